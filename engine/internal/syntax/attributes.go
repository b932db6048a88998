package syntax

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

var attributeWords = fields(`assoc associative comm commutative idem idempotent ctor constructor constr memo iter iterated
	ditto id: idr: left right prec prec: precedence gather strat strat: strategy strategy: frozen format metadata latex
	l-assoc r-assoc demod coherent config configuration obj object msg message poly special builtin`)

// attributes reads them if they are there, and says where an annotation stands or would go.
func (p *parser) attributes(c *cursor, arity int) (a Attributes, slot term.DeclSource) {
	open := "["
	closing := "]"
	keyword := "strat "
	if p.dialect == term.CafeOBJ {
		open = "{"
		closing = "}"
		keyword = "strat: "
	}
	after := func(t Token) diag.Span { return diag.Span{File: t.Span.File, From: t.Span.To, To: t.Span.To} }
	a.Prec = -1
	if !c.at(open) {
		return a, term.DeclSource{Slot: after(c.last), Before: " " + open + keyword, After: closing}
	}
	inside := c.group(open)
	for !inside.done() {
		// The operator is still declared after a bad attribute, so that its uses raise no more errors.
		if !p.attempt(func() { inside.attribute(&a, arity, &slot) }) {
			break
		}
	}
	if !slot.Written {
		slot = term.DeclSource{Slot: after(inside.last), Before: " " + keyword}
	}
	return a, slot
}

func (c *cursor) attribute(a *Attributes, arity int, slot *term.DeclSource) {
	if word := c.tokens[0]; strings.Contains(strings.TrimSuffix(word.Text, ":"), ":") {
		name, value := word.Cut(strings.Index(word.Text, ":") + 1)
		c.tokens = append([]Token{name, value}, c.tokens[1:]...)
	}
	if !c.at(attributeWords...) && !c.at(",") {
		panic(c.expectedOneOf("an attribute", attributeWords))
	}
	word := c.take(1)[0]
	switch strings.TrimSuffix(word.Plain(), ":") {
	case "assoc", "associative":
		needsTwoArguments(word, arity)
		a.Assoc = true
	case "comm", "commutative":
		needsTwoArguments(word, arity)
		a.Comm = true
	case "idem", "idempotent":
		needsTwoArguments(word, arity)
		a.Idem = true
	case "id", "idr", "left", "right":
		needsTwoArguments(word, arity)
		c.identity(a, word.Text)
	case "ctor", "constructor", "constr":
		a.Ctor = true
	case "coherent":
		a.Behavioural = true
	case "obj", "object":
		a.Object = true
	case "msg", "message":
		a.Message = true
	case "config", "configuration":
		a.Config = true
	case "memo":
		a.Memo = true
	case "iter", "iterated":
		a.Iter = arity == 1
	case "ditto":
		a.Ditto = true
	case "strat", "strategy":
		start := c.tokens
		c.strat(a, arity)
		*slot = term.DeclSource{Written: true, Slot: start[0].Span.Until(c.last.Span)}
	case "frozen":
		a.Frozen = c.frozen(arity)
	default:
		c.notation(a, word, arity)
	}
}

func needsTwoArguments(attribute Token, arity int) {
	if arity != 2 {
		panic(diag.Errorf(attribute.Span, "%s needs an operator with two arguments", attribute.Quoted()))
	}
}

// notation reads the attributes that have no bearing on evaluation.
func (c *cursor) notation(a *Attributes, word Token, arity int) {
	switch strings.TrimSuffix(word.Plain(), ":") {
	case "prec", "precedence":
		a.Prec = c.number("a precedence")
	case "gather":
		a.Gather = c.gather(arity)
	case "l-assoc", "r-assoc":
		if arity >= 2 {
			a.Gather = slices.Repeat([]term.Gather{term.GatherAny}, arity)
			a.Gather[0] = term.GatherEqual
			a.Gather[arity-1] = term.GatherLess
			if word.Text == "r-assoc" {
				slices.Reverse(a.Gather)
			}
		}
	case "format", "latex":
		c.group("(")
	case "metadata":
		c.name("a string")
	case "builtin", "poly", "special":
		if word.Span.File != diag.PreludeFile {
			panic(diag.Errorf(word.Span, "Lazuli does not support the attribute %s", word.Quoted()))
		}
		a.Builtin = c.group("(").peek()
	}
}

// identity = [ "left" | "right" ] ( "id:" | "idr:" ) term
func (c *cursor) identity(a *Attributes, word string) {
	if word == "left" || word == "right" {
		c.expect("id:")
	}
	if c.done() {
		panic(c.expected("the identity element"))
	}
	a.Identity = c.take(c.distanceTo(func(i int) bool { return i > 0 && slices.Contains(attributeWords, c.peekAt(i)) }))
	a.LeftID = word != "right"
	a.RightID = word != "left"
	a.IdentityRules = word == "idr:"
}

// strat = "(" { index | rule's name } ")"
func (c *cursor) strat(a *Attributes, arity int) {
	inside := c.group("(")
	var strat term.Strat
	var items []Token
	for !inside.done() {
		if inside.accept(",") {
			continue
		}
		t := inside.name("an index")
		if t.Plain() == "-" && isDigits(inside.peek()) {
			t = Join([]Token{t, inside.take(1)[0]})
		}
		index, err := strconv.Atoi(t.Plain())
		switch {
		case err != nil:
			strat = append(strat, term.Item{Rule: t.Text})
		case index > arity || index < -arity:
			problem := diag.Errorf(t.Span, "there is no argument %d: this operator has %d", max(index, -index), arity)
			panic(problem.Suggest("Remove "+t.Text, t.Span, ""))
		default:
			strat = append(strat, term.Item{Index: index})
		}
		items = append(items, t)
	}
	const longest = 1000
	if len(strat) > longest {
		panic(diag.Errorf(c.last.Span, "an annotation may have at most %d entries", longest))
	}
	a.Strat = append(term.Strat{}, strat...)
	a.StratItems = items
}

func (c *cursor) gather(arity int) (gather []term.Gather) {
	inside := c.group("(")
	for range arity {
		if !inside.at("e", "E", "&") {
			panic(inside.expected("`e`, `E` or `&` for each argument"))
		}
		gather = append(gather, term.Gather(inside.take(1)[0].Plain()[0]))
	}
	inside.expectEnd("`)`")
	return gather
}

func (c *cursor) frozen(arity int) (arguments []int) {
	if !c.at("(") {
		for i := range arity {
			arguments = append(arguments, i+1)
		}
		return arguments
	}
	for inside := c.group("("); !inside.done(); {
		arguments = append(arguments, inside.number("an argument's number"))
	}
	return arguments
}
