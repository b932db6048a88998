package syntax

import (
	"slices"
	"strings"

	"lazuli/engine/internal/term"
)

var statementKinds = map[string]StatementKind{
	"eq": Equation, "ceq": Equation, "cq": Equation, "beq": Equation, "bceq": Equation, "cbeq": Equation, "bcq": Equation,
	"rl": Transition, "crl": Transition, "rule": Transition, "crule": Transition, "trans": Transition, "ctrans": Transition,
	"tr": Transition, "ctr": Transition, "btrans": Transition, "bctrans": Transition,
	"mb": Membership, "cmb": Membership,
}

var statementAttributes = fields("owise otherwise label metadata nonexec variant narrowing print")

// statement = keyword [ "[" label "]" ":" ] tokens [ "[" attributes "]" ]
func (p *parser) statement(m *Module, keyword Token, c *cursor) {
	s := &Statement{
		Kind: statementKinds[keyword.Text], Keyword: keyword, Span: keyword.Span.Until(p.last.Span),
		Conditional: strings.Contains(keyword.Text, "c"), Behavioural: strings.Contains(keyword.Text, "b") && statementKinds[keyword.Text] != Membership,
	}
	c.label(s)
	if p.dialect != term.CafeOBJ {
		c.trailingAttributes(s)
	}
	if c.done() {
		panic(c.expected("a term"))
	}
	s.Tokens = c.tokens
	m.Statements = append(m.Statements, s)
}

func (c *cursor) label(s *Statement) {
	if !c.at("[") {
		return
	}
	end := Closing(c.tokens, 0)
	if end < 0 || c.peekAt(end+1) != ":" || end != 2 && c.dialect != term.CafeOBJ {
		return
	}
	for _, word := range c.group("[").tokens {
		if word.Text == ":nonexec" || word.Text == ":non-exec" {
			s.Nonexec = true
		} else if s.Label == "" && word.Text[0] != ':' {
			s.Label = word.Text
		}
	}
	c.take(1)
}

func (c *cursor) trailingAttributes(s *Statement) {
	open := len(c.tokens) - 1
	depth := 0
	if open < 0 || c.tokens[open].Text != "]" {
		return
	}
	for ; open > 0; open-- {
		depth += c.tokens[open].Nesting()
		if depth == 0 {
			break
		}
	}
	if open == 0 || !slices.Contains(statementAttributes, c.peekAt(open+1)) {
		return
	}
	inside := &cursor{tokens: c.tokens[open+1 : len(c.tokens)-1]}
	c.tokens = c.tokens[:open]
	for !inside.done() {
		switch {
		case inside.accept("owise", "otherwise"):
			s.Owise = true
		case inside.accept("nonexec"):
			s.Nonexec = true
		case inside.accept("label"):
			s.Label = inside.name("a label").Text
		case inside.accept("metadata", "print"):
			inside.until(statementAttributes...)
		case !inside.accept("variant", "narrowing"):
			panic(inside.expectedOneOf("an attribute of a statement", statementAttributes))
		}
	}
}
