package syntax

// The ARI format of the termination and confluence competitions, in which all is an S-expression.

import (
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// WithoutBars returns an ARI name as it is typed in a term.
func WithoutBars(name string) string {
	if len(name) > 2 && name[0] == '|' && strings.HasSuffix(name, "|") {
		return name[1 : len(name)-1]
	}
	return name
}

func (p *parser) ariEntries() *System {
	s := &System{Format: FormatARI}
	for !p.done() && !p.stopped {
		p.step(func() { p.ariEntry(s) }, []string{"("})
	}
	return s
}

// entry = "(" ( "format" name | "fun" function | "rule" term term | "meta-info" … ) ")"
func (p *parser) ariEntry(s *System) {
	start := p.tokens[0].Span
	c := p.group("(")
	span := start.Until(p.last.Span)
	switch {
	case c.accept("format"):
		if format := c.name("a format"); format.Text != "TRS" && format.Text != "CSTRS" {
			p.stopped = true
			panic(diag.Errorf(format.Span, "Lazuli reads the ARI formats TRS and CSTRS, and not %s", format.Quoted()))
		}
	case c.accept("fun"):
		s.Functions = append(s.Functions, c.function(span))
	case c.accept("rule"):
		left := c.sExpression()
		right := c.sExpression()
		s.Rules = append(s.Rules, SystemRule{Left: left, Right: right, Span: span})
		if c.accept(":cost") {
			c.number("a cost")
		}
	case c.accept("meta-info"):
		return
	default:
		panic(c.expectedOneOf("`format`, `fun` or `rule`", fields("format fun rule")))
	}
	c.expectEnd("`)`")
}

// function = name arity [ ":replacement-map" "(" { number } ")" ]
func (c *cursor) function(span diag.Span) Function {
	if c.done() || c.tokens[0].Nesting() != 0 {
		panic(c.expected("a name"))
	}
	f := Function{Span: span}
	f.Name = c.take(1)[0]
	f.Name.Text = WithoutBars(f.Name.Text)
	f.Arity = c.number("an arity")
	if f.Arity > mostArguments {
		panic(diag.Errorf(c.last.Span, "a symbol may have at most %d arguments", mostArguments))
	}
	if c.accept(":replacement-map") {
		inside := c.group("(")
		for !inside.done() {
			index := inside.number("an argument's number")
			if index < 1 || index > f.Arity {
				panic(diag.Errorf(inside.last.Span, "there is no argument %d: %s has %d", index, f.Name.Quoted(), f.Arity))
			}
			f.Strat = append(f.Strat, term.Item{Index: index})
		}
		f.Strat = append(f.Strat, term.Item{})
	}
	return f
}

func (c *cursor) sExpression() SystemTerm {
	if c.done() {
		panic(c.expected("a term"))
	}
	written := c.take(max(Closing(c.tokens, 0), 0) + 1)
	t, problem := SExpression(written)
	if problem != nil {
		panic(problem)
	}
	return t
}

// SExpression reads one or more tokens as a term such as `(f (g x) y)`.
func SExpression(tokens []Token) (SystemTerm, *diag.Diagnostic) {
	var t SystemTerm
	var open []Occurrence // the calls that have begun, with their arguments so far
	for i := 0; i < len(tokens); i++ {
		token := tokens[i]
		finished := Occurrence{Name: token}
		switch {
		case len(open) == 0 && i > 0:
			return nil, diag.Errorf(token.Span, "the term ends before %s", token.Quoted())
		case token.Text == "(" && i+1 < len(tokens) && tokens[i+1].Nesting() == 0:
			i++
			open = append(open, Occurrence{Name: tokens[i]})
			continue
		case token.Text == ")" && len(open) > 0:
			finished = open[len(open)-1]
			open = open[:len(open)-1]
		case token.Nesting() != 0:
			return nil, diag.Errorf(token.Span, "expected a symbol after %s", token.Quoted())
		}
		finished.Name.Text = WithoutBars(finished.Name.Text)
		t = append(t, finished)
		if len(open) > 0 {
			open[len(open)-1].Arity++
		}
	}
	if len(open) > 0 {
		return nil, diag.Errorf(open[0].Name.Span, "expected `)`")
	}
	return t, nil
}
