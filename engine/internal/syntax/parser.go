// Package syntax reads Maude, OBJ3, CafeOBJ and rewrite systems into syntax trees.
//
// The parser is by recursive descent, with each function's grammar rule above it. It reads modules,
// declarations and commands, and leaves each term as a list of tokens, because a term's grammar depends
// on the declarations around it: `eq 0 + N = N .` becomes a Statement with the tokens `0 + N = N`, for
// package mixfix to read.
//
// The parser goes on after an error. Where the mistake is a plain one, such as a missing space, it
// reports it and reads what was meant (slips.go). Otherwise it panics with the diagnostic, which
// attempt catches, and moves on to the next line that starts with a keyword.
package syntax

import (
	"maps"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

type parser struct {
	*cursor
	items   []Item
	source  string
	stopped bool // by `eof` or `quit`
	opened  bool // an `open` has had no `close` yet
	// declared holds the tokens of the operators so far, and endsName those that end a name.
	declared, endsName map[string]bool
	// periodIsOperator is set unless it is sure that no term of the text has a period in it.
	periodIsOperator bool
}

func newParser(tokens []Token, source string, dialect term.Dialect) *parser {
	return &parser{
		cursor: &cursor{tokens: tokens, dialect: dialect, problemLog: &problemLog{}},
		source: source, declared: map[string]bool{}, endsName: map[string]bool{},
	}
}

// Parse reads a text. The name of the main text's file is empty.
func Parse(file, source string, dialect term.Dialect) *File {
	tokens, unclosed := Tokens(file, source, dialect)
	p := newParser(tokens, source, dialect)
	p.periodIsOperator = file != "" || mayDeclarePeriod(tokens)
	switch dialect {
	case term.ARI:
		p.ariSystem()
	case term.CafeOBJ:
		p.readItems(p.cafeItem, cafeItems)
	default:
		p.readItems(p.maudeItem, maudeItems)
	}
	if unclosed != nil && !p.stopped {
		p.report(unclosed)
	}
	return &File{Dialect: dialect, Items: p.items, Problems: p.problems}
}

func (p *parser) readItems(readItem func(), keywords []string) {
	for !p.done() && !p.stopped {
		p.step(readItem, keywords)
	}
}

// step reads one item or declaration. After an error it moves on to a line that starts another.
func (p *parser) step(read func(), keywords []string) {
	before := len(p.tokens)
	ok := p.attempt(read)
	if ok {
		return
	}
	if len(p.tokens) == before {
		p.next()
	}
	if p.last.Text != "." {
		p.skipToLine(keywords)
	}
}

func (p *parser) add(item Item) { p.items = append(p.items, item) }

// addition reads a declaration that stands outside any module. Those in a row make one Addition.
func (p *parser) addition(dialect term.Dialect, read func(*Module), keywords []string) {
	var added *Addition
	if len(p.items) > 0 {
		added, _ = p.items[len(p.items)-1].(*Addition)
	}
	if added == nil {
		added = &Addition{&Module{Dialect: dialect, Span: p.tokens[0].Span}}
		p.add(added)
	}
	p.within(added.Module, func() {
		p.step(func() { read(added.Module) }, keywords)
	})
}

// within runs read, and gives the module the errors that it reports.
func (p *parser) within(m *Module, read func()) {
	before := len(p.problems)
	read()
	for _, problem := range p.problems[before:] {
		if problem.Severity == diag.Error {
			m.Faults = append(m.Faults, problem)
		}
	}
	m.Span = m.Span.Until(p.last.Span)
}

// declaration reads the tokens of c, and notes the names among them as lost if it cannot.
func (p *parser) declaration(m *Module, c *cursor, read func()) {
	tokens := c.tokens
	ok := p.attempt(read)
	if ok {
		return
	}
	for _, t := range tokens {
		name, _, isLast := strings.Cut(t.Text, ":")
		m.Lost = append(m.Lost, NameParts(name)...)
		if isLast {
			break
		}
	}
}

// load takes the rest of the line as a file's name.
func (p *parser) load() {
	keyword := p.next()
	line := p.restOfLine()
	if len(line) == 0 {
		panic(diag.Errorf(keyword.Span, "expected the name of a file after %s", keyword.Quoted()))
	}
	item := &Load{Once: keyword.Text == "require" || keyword.Text == "sload"}
	if line[len(line)-1].Text == "." && len(line) > 1 {
		line = line[:len(line)-1]
	}
	if keyword.Text == "require" {
		item.Feature = line[0].Text
	}
	if item.Feature != "" && len(line) > 1 && !line[0].Touches(line[1]) {
		line = line[1:]
	}
	item.Span = SpanOf(line)
	item.Name = strings.Trim(p.written(item.Span), `"`)
	p.add(item)
}

// open = "open" [ expression ] [ "." ]
func (p *parser) open(keyword Token) {
	open := &Open{Span: keyword.Span, Retained: keyword.Text == "openr"}
	p.opened = true
	if !p.done() && !p.at(".") && !p.tokens[0].first {
		p.detachPeriod()
		open.Module = p.expression()
	}
	p.accept(".")
	p.add(open)
}

func (p *parser) close() {
	p.opened = false
	p.add(&Close{p.next().Span})
}

// let = "let" name [ ":" sort ] "=" tokens
func (c *cursor) let() *Let {
	name := c.name("a name")
	if c.at(":") {
		c.next()
		c.sort()
	}
	c.expect("=")
	if c.done() {
		panic(c.expected("a term"))
	}
	return &Let{name, c.tokens}
}

// written returns the source text of a span.
func (p *parser) written(span diag.Span) string { return p.source[span.From:span.To] }

func isDigits(word string) bool { return word != "" && strings.Trim(word, "0123456789") == "" }

func fields(words string) []string { return strings.Fields(words) }

func keys[V any](table map[string]V) []string { return slices.Sorted(maps.Keys(table)) }
