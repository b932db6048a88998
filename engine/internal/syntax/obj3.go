package syntax

// This file reads the forms that OBJ3 has and Maude lacks.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

var objDeclarations = fields("vars-of define dfn psort principal-sort op-as as")

// declaration = "vars-of" [ expression ] | "define" sort "is" expression | "psort" sort | "let" …
func (p *parser) objDeclaration(m *Module, keyword Token) {
	switch keyword.Text {
	case "let":
		m.Lets = append(m.Lets, p.sentence(beforeKeyword, objAfterStatement).let())
	case "as":
		p.sentence(beforeKeyword, objAfterStatement)
		p.report(diag.Warningf(keyword.Span, "this sort constraint has no effect, as in OBJ3: in an `fmod`, use `cmb`"))
	case "op-as":
		p.objPartialOperator(m, keyword)
	case "vars-of":
		body := p.sentence(atFirstPeriod, maudeInModule)
		if !body.done() {
			m.VariablesOf = append(m.VariablesOf, body.wholeExpression())
		}
	case "define", "dfn":
		body := p.sentence(atFirstPeriod, maudeInModule)
		sort := body.sort()
		body.expect("is")
		m.Imports = append(m.Imports, Import{Module: body.wholeExpression(), Defines: sort})
	default:
		body := p.sentence(atFirstPeriod, maudeInModule)
		m.Principal = body.sort()
		body.expectEnd("the period")
	}
}

// partialOperator = "op-as" name ":" rank "for" tokens "if" tokens [ attributes ]
//
// OBJ3 reads the condition and does not check it.
func (p *parser) objPartialOperator(m *Module, keyword Token) {
	body := p.sentence(beforeKeyword, objAfterStatement)
	declaration := body.until("for")
	attributes := body.tokens[body.distanceTo(body.startsAttributes):]
	keyword.Text = "op"
	p.report(diag.Warningf(keyword.Span, "the condition of `op-as` has no effect, as in OBJ3"))
	p.operators(m, keyword, body.over(slices.Concat(declaration, attributes)))
}

// atLabel reports whether a statement with its labels before it comes next, as in `[left] eq …`.
func (p *parser) atLabel() bool {
	const longest = 20 // tokens
	if !p.at("[") {
		return false
	}
	end := Closing(p.tokens[:min(longest, len(p.tokens))], 0)
	return end > 1 && (slices.Contains(maudeStatements, p.peekAt(end+1)) || p.peekAt(end+1) == "let")
}

// labelled = "[" label { "," label } "]" statement
func (p *parser) objLabelled(m *Module) {
	bracket := p.tokens[0]
	label := p.group("[").next()
	keyword := p.next()
	before := len(m.Statements)
	// The lines after this one are indented by where the label starts.
	p.last.column = bracket.column
	p.maudeDeclarationAfter(m, keyword)
	for _, s := range m.Statements[before:] {
		s.Label = label.Text
		s.First = bracket
	}
}

// make = "make" name [ "[" parameters "]" ] "is" expression "endm"
func (p *parser) objMake() {
	m := &Module{Keyword: "make", Span: p.next().Span, Dialect: term.OBJ}
	m.Name = p.name("the module's name")
	if p.at("[") {
		m.Parameters = p.group("[").parameters(false)
	}
	p.expect("is")
	m.Imports = []Import{{Module: p.expression()}}
	p.accept(".")
	p.expect("endm")
	m.Span = m.Span.Until(p.last.Span)
	p.add(m)
}

// test = "test" "reduction" [ "in" expression ":" ] tokens "expect:" tokens
//
// It is run as a `red`, and the reader compares.
func (p *parser) objTest(keyword Token) {
	body := p.sentence(atLineEnd, commandStarts)
	body.expect("reduction", "red")
	p.command(Reduce, keyword, body.part(body.distanceToWord("expect:")))
}

// skipLisp passes over one Lisp expression.
func (p *parser) skipLisp() {
	if !p.done() {
		p.take(max(Closing(p.tokens, 0), 0) + 1)
	}
}

// member = "(" tokens ")" "." name
//
// It is an operator or a sort of a module, as the argument `(sq_).FNS` is. The cursor then stands at
// the module's name. It returns nil for any other argument.
func (c *cursor) member() []Token {
	if !c.at("(") {
		return nil
	}
	end := Closing(c.tokens, 0)
	qualifier := c.peekAt(end + 1)
	if end < 2 || len(qualifier) < 2 || c.tokens[end+1].Text[0] != '.' {
		return nil
	}
	member := c.group("(").tokens
	_, module := c.tokens[0].Cut(1)
	c.replace(0, module)
	return member
}
