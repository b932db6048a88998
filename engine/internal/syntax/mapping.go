package syntax

// This file reads the mappings of views and renamings.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/term"
)

var mappingWords = fields("sort hsort op bop var vars label")

// mappings = { ( "sort" sort to sort | "op" tokens [ ":" rank ] to tokens | "var" variables ) [ "," | "." ] }
func (c *cursor) mappings() []Mapping {
	mappings := []Mapping{}
	var variables []Variable
	for !c.done() {
		if !c.at(mappingWords...) {
			panic(c.expectedOneOf("`sort` or `op`", mappingWords))
		}
		keyword := c.next().Text
		entry := c.part(c.distanceTo(c.endsMapping))
		c.accept(",", ".")
		switch keyword {
		case "var", "vars":
			variables = append(variables, entry.variables()...)
		case "sort", "hsort":
			mappings = append(mappings, entry.sortMapping())
		case "op", "bop":
			mappings = append(mappings, entry.operatorMapping(variables))
		default:
			continue // a label keeps its name
		}
		entry.expectEnd("the end of this mapping")
	}
	return mappings
}

// endsMapping reports whether the token at i follows a mapping. In CafeOBJ the comma may be left out.
func (c *cursor) endsMapping(i int) bool {
	startsOne := func(i int) bool { return slices.Contains(mappingWords, c.peekAt(i)) }
	if word := c.peekAt(i); word == "," || word == "." {
		return i+1 == len(c.tokens) || startsOne(i+1)
	}
	return c.dialect == term.CafeOBJ && i > 0 && startsOne(i) && c.peekAt(i-1) != "->"
}

// mapsTo is the word between the two sides of a mapping.
func (c *cursor) mapsTo() string {
	if c.dialect == term.CafeOBJ {
		return "->"
	}
	return "to"
}

func (c *cursor) sortMapping() Mapping {
	from := c.sort()
	c.expect(c.mapsTo())
	return Mapping{Sort: true, From: []Token{from}, To: []Token{c.sort()}}
}

func (c *cursor) operatorMapping(variables []Variable) Mapping {
	m := Mapping{Variables: variables, Attributes: Attributes{Prec: -1}}
	if c.hasRank() {
		m.From = c.until(":")
		c.next()
		rank := c.strictRank()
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
	if c.done() {
		return m
	}
	arity := strings.Count(OperatorName(m.To), "_")
	for inside := c.group("["); !inside.done(); {
		inside.notation(&m.Attributes, inside.next(), arity)
	}
	return m
}

// hasRank reports whether an operator's mapping gives its sorts: it then has a colon, and an arrow
// beside the word between the two sides.
func (c *cursor) hasRank() bool {
	arrows := 0
	for _, word := range fields("-> ~> to") {
		arrows += len(Outermost(c.tokens, word))
	}
	return c.has(":") && arrows > 1
}
