package syntax

// This file reads module expressions, such as `LIST{Nat} * (sort List{Nat} to NatList) + QID`.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

const deepestExpression = 100

// expression = summand { "+" summand }
func (c *cursor) expression() *Expr {
	outerDepth := c.depth
	defer func() { c.depth = outerDepth }()
	c.deeper()
	first := c.summand()
	if !c.at("+") {
		return first
	}
	sum := &Expr{Sum: []*Expr{first}}
	for c.at("+") {
		c.next()
		sum.Sum = append(sum.Sum, c.summand())
	}
	sum.Span = first.Span.Until(c.last.Span)
	return sum
}

// namedExpression = [ name "is" ] expression
func (c *cursor) namedExpression() *Expr {
	if c.peekAt(1) != "is" {
		return c.expression()
	}
	alias := c.take(2)[0]
	base := c.expression()
	return &Expr{Base: base, Alias: alias, Span: base.Span}
}

func (c *cursor) wholeExpression() *Expr {
	e := c.expression()
	c.expectEnd("the end of the module expression")
	return e
}

func (c *cursor) deeper() {
	c.depth++
	if c.depth > deepestExpression {
		panic(diag.Errorf(c.last.Span, "this module expression is nested more than %d deep", deepestExpression))
	}
}

// summand = ( name | "(" expression ")" ) { arguments | "*" renaming }
func (c *cursor) summand() *Expr {
	outerDepth := c.depth
	defer func() { c.depth = outerDepth }()
	e := c.nameOrGroup()
	for {
		next := &Expr{Base: e}
		switch {
		case c.atRenaming():
			c.next()
			next.Renaming = c.group(c.peek()).mappings()
		case c.atArguments():
			next.Arguments = c.group(c.peek()).arguments()
		default:
			return e
		}
		next.Span = e.Span.Until(c.last.Span)
		e = next
		c.deeper()
	}
}

func (c *cursor) nameOrGroup() *Expr {
	if c.at("(") {
		return c.group("(").wholeExpression()
	}
	// In `LIST*(op …)` the star starts a renaming, while Maude's `LIST*{Nat}` has it in the name.
	isGlued := len(c.peek()) > 1 && strings.HasSuffix(c.tokens[0].Text, "*")
	if isGlued && c.peekAt(1) == c.renamingBracket() && slices.Contains(mappingWords, c.peekAt(2)) && c.dialect != term.CafeOBJ {
		name, star := c.tokens[0].Cut(len(c.tokens[0].Text) - 1)
		c.replace(0, name, star)
	}
	name := c.name("a module's name")
	return &Expr{Name: name, Span: name.Span}
}

func (c *cursor) renamingBracket() string {
	if c.dialect == term.CafeOBJ {
		return "{"
	}
	return "("
}

func (c *cursor) atRenaming() bool { return c.at("*") && c.peekAt(1) == c.renamingBracket() }

func (c *cursor) atArguments() bool {
	if c.dialect == term.CafeOBJ {
		// The old syntax has brackets, which after a space would declare sorts.
		return c.at("(") && !c.tokens[0].first || c.at("[") && c.last.Touches(c.tokens[0])
	}
	return c.at("{", "[")
}

// commaSeparated reads one or more things with commas between them.
func (c *cursor) commaSeparated(read func()) {
	read()
	for c.at(",") {
		c.next()
		read()
	}
}

func (c *cursor) arguments() (arguments []Argument) {
	c.commaSeparated(func() { arguments = append(arguments, c.argument()) })
	c.expectEnd("`,`")
	return arguments
}

// argument = [ name "<=" ] [ "view" [ "from" expression ] "to" ] [ member ] expression [ mappings ]
func (c *cursor) argument() (a Argument) {
	if c.peekAt(1) == "<=" {
		a.Parameter = c.take(2)[0]
	}
	if c.at("view") {
		c.next()
		if c.at("from") {
			c.next()
			c.expression()
		}
		c.expect("to")
	}
	a.Member = c.member()
	a.Expr = c.expression()
	switch {
	case c.at("{"):
		a.Mappings = c.group("{").mappings()
	case c.at("is"):
		c.next()
		a.Mappings = c.over(c.until(viewEnds...)).mappings()
		c.expect(viewEnds...)
	}
	return a
}

// parameters = name { name } "::" expression { "," … }
func (c *cursor) parameters(braced bool) (parameters []Parameter) {
	c.commaSeparated(func() {
		c.accept(cafeImports...)
		names := c.parameterNames()
		theory := c.expression()
		for _, name := range names {
			parameters = append(parameters, Parameter{name, theory, braced})
		}
	})
	c.expectEnd("`,`")
	return parameters
}

// parameterNames reads up to and past the `::`, which needs no spaces round it.
func (c *cursor) parameterNames() (names []Token) {
	for !c.at("::") {
		switch {
		case c.at(":") && names != nil:
			colon := c.next().Span
			c.repair(diag.Errorf(colon, "a parameter has `::` before its theory").Suggest("Change to ::", colon, "::"))
			return names
		case strings.Contains(c.peek(), "::") && strings.Contains(c.tokens[0].Text, "::"):
			c.replace(0, cutAround(c.tokens[0], "::")...)
		default:
			names = append(names, c.name("a parameter's name, or `::`"))
		}
	}
	c.next()
	return names
}
