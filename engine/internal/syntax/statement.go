package syntax

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

var statementKinds = map[string]StatementKind{
	"eq": Equation, "ceq": Equation, "cq": Equation, "beq": Equation, "bceq": Equation, "cbeq": Equation, "bcq": Equation,
	"rl": Transition, "crl": Transition, "rule": Transition, "crule": Transition, "trans": Transition, "ctrans": Transition,
	"tr": Transition, "ctr": Transition, "btrans": Transition, "bctrans": Transition,
	"btr": Transition, "bctr": Transition, "brule": Transition, "bcrule": Transition, "brl": Transition, "bcrl": Transition,
	"mb": Membership, "cmb": Membership,
}

var statementAttributes = fields("owise otherwise label metadata nonexec variant narrowing print dnt")

// statement = keyword [ "[" label "]" ":" ] tokens [ "[" attributes "]" ]
func (p *parser) statement(m *Module, keyword Token, c *cursor) {
	s := &Statement{
		Kind: statementKinds[keyword.Text], Keyword: keyword, First: keyword, Span: keyword.Span.Until(p.last.Span),
	}
	// The keywords are spelt so: `bceq` is a behavioural, conditional equation.
	s.Conditional = strings.Contains(keyword.Text, "c")
	s.Behavioural = strings.Contains(keyword.Text, "b") && s.Kind != Membership
	c.label(s)
	if p.dialect != term.CafeOBJ {
		c.trailingAttributes(s)
	}
	if c.done() {
		panic(c.expected("a term"))
	}
	s.Tokens = c.tokens
	if s.Kind == Transition && (m.Keyword == "fmod" || m.Keyword == "fth") {
		p.report(p.ruleInFunctionalModule(s, c))
	}
	m.Statements = append(m.Statements, s)
}

func (c *cursor) label(s *Statement) {
	if !c.at("[") {
		return
	}
	end := Closing(c.tokens, 0)
	// CafeOBJ may have attributes beside the label, as in `[name :nonexec]`.
	mayBeLabel := end == 2 || end > 0 && c.dialect == term.CafeOBJ
	if !mayBeLabel || c.peekAt(end+1) != ":" {
		return
	}
	for _, word := range c.group("[").tokens {
		if word.Text == ":nonexec" || word.Text == ":non-exec" {
			s.Nonexec = true
		} else if s.Label == "" && word.Text[0] != ':' {
			s.Label = word.Text
		}
	}
	c.next()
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
	inside := c.over(c.tokens[open+1 : len(c.tokens)-1])
	c.tokens = c.tokens[:open]
	for !inside.done() {
		inside.statementAttribute(s)
	}
}

func (c *cursor) statementAttribute(s *Statement) {
	if !c.at(statementAttributes...) {
		panic(c.expectedOneOf("an attribute of a statement", statementAttributes))
	}
	switch word := c.next().Plain(); word {
	case "owise", "otherwise":
		s.Owise = true
	case "nonexec":
		s.Nonexec = true
	case "label":
		s.Label = c.name("a label").Text
	case "metadata", "print":
		c.until(statementAttributes...)
	}
}

// ruleInFunctionalModule is the error for a rule that `red` would pass over. Maude keeps such a rule,
// and so does Lazuli.
func (p *parser) ruleInFunctionalModule(s *Statement, c *cursor) *diag.Diagnostic {
	keyword := strings.Replace(s.Keyword.Text, "rl", "eq", 1)
	problem := diag.Errorf(s.Keyword.Span, "a functional module has no rules, and `red` does not use them: write an equation with `%s` and `=`, or use `mod` and `rew`", keyword)
	if arrows := Outermost(c.tokens, "=>"); len(arrows) == 1 {
		arrow := c.tokens[arrows[0]].Span
		problem.Suggest("Change to an equation", s.Keyword.Span.Until(arrow), keyword+p.source[s.Keyword.Span.To:arrow.From]+"=")
	}
	return problem.Recovered(diag.Kept)
}
