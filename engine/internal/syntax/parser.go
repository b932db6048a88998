package syntax

import (
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

type parser struct {
	*cursor
	File
	source  string
	stopped bool // by `eof` or `quit`
	errors  int
	// declared holds the tokens of the operators so far.
	declared map[string]bool
}

// Parse reads a text. It goes on after an error, at the next statement.
func Parse(file, source string, dialect term.Dialect) *File {
	tokens, unclosed := Tokens(file, source, dialect)
	p := &parser{cursor: &cursor{tokens: tokens, dialect: dialect}, File: File{Dialect: dialect}, source: source, declared: map[string]bool{}}
	switch dialect {
	case term.ARI:
		p.ariSystem()
	case term.CafeOBJ:
		p.items(p.cafeItem, cafeItems)
	default:
		p.items(p.maudeItem, maudeItems)
	}
	if unclosed != nil && !p.stopped {
		p.report(unclosed)
	}
	return &p.File
}

func (p *parser) items(item func(), keywords []string) {
	for !p.done() && !p.stopped {
		p.step(item, keywords)
	}
}

// step reads one item or declaration. After an error it moves on to a line that starts another.
func (p *parser) step(read func(), keywords []string) {
	before := len(p.tokens)
	if p.attempt(read) {
		return
	}
	if len(p.tokens) == before {
		p.take(1)
	}
	if p.last.Text != "." {
		p.skipToLine(keywords)
	}
}

func (p *parser) attempt(read func()) (ok bool) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *diag.Diagnostic:
			p.report(caught)
		default:
			panic(caught)
		}
	}()
	read()
	return true
}

func (p *parser) report(problem *diag.Diagnostic) {
	p.Problems = append(p.Problems, problem)
	if problem.Severity == diag.Error {
		p.errors++
	}
}

func (p *parser) add(item Item) { p.Items = append(p.Items, item) }

// addition returns the module that collects declarations outside any module.
func (p *parser) addition(dialect term.Dialect) *Module {
	if n := len(p.Items); n > 0 {
		if last, ok := p.Items[n-1].(*Addition); ok {
			return last.Module
		}
	}
	m := &Module{Dialect: dialect, Span: p.tokens[0].Span}
	p.add(&Addition{m})
	return m
}

// within runs read, and marks the module as broken if that reports an error.
func (p *parser) within(m *Module, read func()) {
	before := p.errors
	read()
	m.Broken = m.Broken || p.errors > before
	m.Span = m.Span.Until(p.last.Span)
}

func (p *parser) skipUnsupported(keyword Token, feature string) {
	p.report(diag.Warningf(keyword.Span, "%s is skipped: Lazuli does not support %s", keyword.Quoted(), feature))
}

// load takes the rest of the line as a file's name.
func (p *parser) load() {
	keyword := p.take(1)[0]
	line := p.restOfLine()
	if len(line) == 0 {
		panic(diag.Errorf(keyword.Span, "expected the name of a file after %s", keyword.Quoted()))
	}
	span := SpanOf(line)
	name := strings.TrimSuffix(p.source[span.From:span.To], " .")
	p.add(&Load{Name: strings.Trim(name, `"`), Span: span})
}

// let = "let" name "=" term
func (p *parser) let(c *cursor) {
	name := c.name("a name")
	c.expect("=")
	if c.done() {
		panic(c.expected("a term"))
	}
	p.add(&Let{name, c.tokens})
}

// set heeds `set include BOOL off` and its like. Other settings concern only the peers' output.
func (p *parser) set(c *cursor) {
	if c.accept("include", "protect", "extend") && len(c.tokens) >= 2 {
		p.add(&Include{Module: c.tokens[0], On: c.peekAt(1) == "on"})
	}
}

func isDigits(word string) bool { return word != "" && strings.Trim(word, "0123456789") == "" }

func fields(words string) []string { return strings.Fields(words) }
