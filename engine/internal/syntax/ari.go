package syntax

import (
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// System is a rewrite system in the ARI format.
type System struct {
	Span      diag.Span
	Functions []Function
	Rules     []SystemRule
	Broken    bool
}

// Function is a symbol of a System.
type Function struct {
	Name  Token
	Arity int
	Strat term.Strat // nil without a replacement map
	Span  diag.Span
}

// SystemRule holds the tokens of a rule's two sides, which are S-expressions.
type SystemRule struct {
	Left, Right []Token
	Span        diag.Span
}

// WithoutBars returns an ARI name as it is typed in a term.
func WithoutBars(name string) string {
	if len(name) > 2 && name[0] == '|' && strings.HasSuffix(name, "|") {
		return name[1 : len(name)-1]
	}
	return name
}

func (p *parser) ariSystem() {
	s := &System{}
	for !p.done() && !p.stopped {
		p.step(func() { p.ariEntry(s) }, []string{"("})
	}
	s.Span = diag.Span{File: p.last.Span.File, To: p.last.Span.To}
	s.Broken = p.errors > 0
	p.add(s)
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
		s.Rules = append(s.Rules, SystemRule{c.sExpression(), c.sExpression(), span})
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
	const mostArguments = 10_000
	if c.done() || c.tokens[0].Nesting() != 0 {
		panic(c.expected("a name"))
	}
	f := Function{Name: c.take(1)[0], Arity: c.number("an arity"), Span: span}
	if f.Arity > mostArguments {
		panic(diag.Errorf(c.last.Span, "a symbol may have at most %d arguments", mostArguments))
	}
	if c.accept(":replacement-map") {
		for inside := c.group("("); !inside.done(); {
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

func (c *cursor) sExpression() []Token {
	if c.done() {
		panic(c.expected("a term"))
	}
	return c.take(max(Closing(c.tokens, 0), 0) + 1)
}
