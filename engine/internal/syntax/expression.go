package syntax

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

const deepestExpression = 100

// expression = summand { "+" summand }
func (c *cursor) expression() *Expr {
	c.deeper()
	defer func(depth int) { c.depth = depth }(c.depth - 1)
	first := c.summand()
	if !c.at("+") {
		return first
	}
	sum := &Expr{Sum: []*Expr{first}}
	for c.accept("+") {
		sum.Sum = append(sum.Sum, c.summand())
	}
	sum.Span = first.Span.Until(c.last.Span)
	return sum
}

func (c *cursor) deeper() {
	c.depth++
	if c.depth > deepestExpression {
		panic(diag.Errorf(c.last.Span, "this module expression is nested more than %d deep", deepestExpression))
	}
}

// summand = ( name | "(" expression ")" ) { arguments | "*" renaming }
func (c *cursor) summand() *Expr {
	defer func(depth int) { c.depth = depth }(c.depth)
	var e *Expr
	if c.at("(") {
		e = c.group("(").wholeExpression()
	} else {
		name := c.name("a module's name")
		e = &Expr{Name: name, Span: name.Span}
	}
	for ; ; c.deeper() {
		next := &Expr{Base: e}
		switch cafe := c.dialect == term.CafeOBJ; {
		case cafe && c.accept("*"):
			next.Renaming = c.group("{").mappings()
		case c.accept("*"):
			next.Renaming = c.group("(").mappings()
		case cafe && c.at("(") && !c.tokens[0].first, !cafe && c.at("{", "["):
			next.Arguments = c.group(c.peek()).arguments()
		default:
			return e
		}
		next.Span = e.Span.Until(c.last.Span)
		e = next
	}
}

func (c *cursor) wholeExpression() *Expr {
	e := c.expression()
	c.expectEnd("the end of the module expression")
	return e
}

// argument = [ name "<=" ] [ "view" [ "from" expression ] "to" ] expression [ mappings ]
func (c *cursor) arguments() (arguments []Argument) {
	for more := true; more; more = c.accept(",") {
		var a Argument
		if c.peekAt(1) == "<=" {
			a.Parameter = c.take(2)[0]
		}
		if c.accept("view") {
			if c.accept("from") {
				c.expression()
			}
			c.expect("to")
		}
		a.Expr = c.expression()
		if c.at("{") {
			a.Mappings = c.group("{").mappings()
		} else if c.accept("is") {
			a.Mappings = c.part(len(c.tokens) - min(1, len(c.tokens))).mappings()
			c.expect("endv")
		}
		arguments = append(arguments, a)
	}
	c.expectEnd("`,`")
	return arguments
}

// parameters = name { name } "::" expression { "," … }
func (c *cursor) parameters(braced bool) (parameters []Parameter) {
	for more := true; more; more = c.accept(",") {
		c.accept("pr", "protecting", "ex", "extending", "us", "using", "inc", "including")
		var names []Token
		for !c.done() && !strings.Contains(c.peek(), "::") {
			names = append(names, c.name("a parameter's name"))
		}
		if before, after, found := strings.Cut(c.peek(), "::"); found && before+after != "" {
			name, rest := c.tokens[0].Cut(strings.Index(c.tokens[0].Text, "::"))
			colons, theory := rest.Cut(2)
			split := slices.DeleteFunc([]Token{colons, theory}, func(t Token) bool { return t.Text == "" })
			c.tokens = append(split, c.tokens[1:]...)
			if before != "" {
				names = append(names, name)
			}
		}
		c.expect("::")
		theory := c.expression()
		for _, name := range names {
			parameters = append(parameters, Parameter{name, theory, braced})
		}
	}
	c.expectEnd("`,`")
	return parameters
}

var mappingWords = fields("sort hsort op bop var vars label")

// mappings = { ( "sort" sort to sort | "op" tokens [ ":" rank ] to tokens | "var" variables ) [ "," | "." ] }
func (c *cursor) mappings() []Mapping {
	mappings := []Mapping{}
	var variables []Variable
	for !c.done() {
		if !c.accept(mappingWords...) {
			panic(c.expectedOneOf("`sort` or `op`", mappingWords))
		}
		keyword := c.last.Text
		entry := c.part(c.distanceTo(c.endsMapping))
		c.accept(",", ".")
		switch keyword {
		case "var", "vars":
			variables = append(variables, entry.variables()...)
		case "sort", "hsort":
			from := entry.sort()
			entry.expect(entry.mapsTo())
			mappings = append(mappings, Mapping{Sort: true, From: []Token{from}, To: []Token{entry.sort()}})
		case "op", "bop":
			mappings = append(mappings, entry.operatorMapping(variables))
		default:
			continue
		}
		entry.expectEnd("the end of this mapping")
	}
	return mappings
}

func (c *cursor) endsMapping(i int) bool {
	startsOne := func(i int) bool { return slices.Contains(mappingWords, c.peekAt(i)) }
	if word := c.peekAt(i); word == "," || word == "." {
		return i+1 == len(c.tokens) || startsOne(i+1)
	}
	return c.dialect == term.CafeOBJ && i > 0 && startsOne(i) && c.peekAt(i-1) != "->"
}

func (c *cursor) mapsTo() string {
	if c.dialect == term.CafeOBJ {
		return "->"
	}
	return "to"
}

func (c *cursor) operatorMapping(variables []Variable) Mapping {
	m := Mapping{Variables: variables, Attributes: Attributes{Prec: -1}}
	if len(Outermost(c.tokens, ":")) > 0 && len(Outermost(c.tokens, "->"))+len(Outermost(c.tokens, "~>"))+len(Outermost(c.tokens, "to")) > 1 {
		m.From = c.until(":")
		c.take(1)
		rank := c.rank(false)
		m.Rank = &rank
	} else {
		m.From = c.until(c.mapsTo())
	}
	c.expect(c.mapsTo())
	if len(c.tokens) > 1 {
		c.accept("term")
	}
	m.To = c.take(c.distanceTo(func(i int) bool {
		return i > 0 && c.peekAt(i) == "[" && slices.Contains(fields("prec gather format"), c.peekAt(i+1))
	}))
	if len(m.From) == 0 || len(m.To) == 0 {
		panic(c.expected("an operator on each side"))
	}
	if !c.done() {
		for inside := c.group("["); !inside.done(); {
			inside.notation(&m.Attributes, inside.take(1)[0], strings.Count(OperatorName(m.To), "_"))
		}
	}
	return m
}
