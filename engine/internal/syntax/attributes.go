package syntax

// This file reads the attributes of an operator: `[assoc id: nil strat (1 0)]`, or in CafeOBJ the same in braces.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

var attributeWords = fields(`assoc associative comm commutative idem idempotent ctor constructor constr memo iter iterated
	ditto id: idr: left right prec prec: precedence gather strat strat: strategy strategy: frozen format metadata latex
	l-assoc r-assoc demod coherent config configuration obj object msg message poly special builtin intrinsic polymorphic portal pconst rpo`)

// startsAttributes reports whether the attributes of a declaration start at i. In Maude a bracket may
// also start a kind.
func (c *cursor) startsAttributes(i int) bool {
	if c.dialect == term.CafeOBJ {
		return c.peekAt(i) == "{"
	}
	isKind := c.peekAt(i+2) == "]" || c.peekAt(i+2) == "," || c.peekAt(i+2) == "{"
	name, _, _ := strings.Cut(c.peekAt(i+1), ":")
	isAttribute := slices.Contains(attributeWords, name) || slices.Contains(attributeWords, name+":")
	afterResult := i > 1 && slices.Contains(rankArrows, c.peekAt(i-2))
	afterArrow := slices.Contains(rankArrows, c.peekAt(max(i-1, 0)))
	return c.peekAt(i) == "[" && (afterResult || !isKind || isAttribute && !afterArrow)
}

// attributes reads them if they are there, and says where an annotation stands or would go. After a bad
// attribute the operator is still declared, so that its uses raise no more errors.
func (c *cursor) attributes(arity int) (a Attributes, slot term.DeclSource) {
	open := "["
	keyword := "strat "
	if c.dialect == term.CafeOBJ {
		open = "{"
		keyword = "strat: "
	}
	a.Prec = -1
	if !c.at(open) {
		return a, term.DeclSource{Slot: c.last.Span.End(), Before: " " + open + keyword, After: closers[open]}
	}
	inside := c.attributeGroup(open)
	for !inside.done() && !a.unsupported {
		before := len(inside.tokens)
		problem := catch(func() { inside.attribute(&a, arity, &slot) })
		if problem == nil {
			continue
		}
		if !a.unsupported {
			problem.Recovery = diag.PartLeftOut
		}
		c.report(problem)
		if len(inside.tokens) == before {
			inside.next()
		}
		inside.until(attributeWords...)
	}
	if !slot.Written {
		slot = term.DeclSource{Slot: inside.last.Span.End(), Before: " " + keyword}
	}
	return a, slot
}

// attributeGroup repairs a bracket that is never closed, where the declaration ends with its attributes.
func (c *cursor) attributeGroup(open string) *cursor {
	if Closing(c.tokens, 0) >= 0 {
		return c.group(open)
	}
	problem := diag.Errorf(c.next().Span, "this `%s` is never closed", open)
	inside := c.part(len(c.tokens))
	c.repair(problem.Suggest("Add "+closers[open], c.last.Span.End(), closers[open]))
	return inside
}

func (c *cursor) attribute(a *Attributes, arity int, slot *term.DeclSource) {
	// In `prec:30`, the value touches the colon.
	if word := c.tokens[0]; strings.Contains(strings.TrimSuffix(word.Text, ":"), ":") {
		name, value := word.Cut(strings.Index(word.Text, ":") + 1)
		c.replace(0, name, value)
	}
	if !c.at(attributeWords...) && !c.at(",") {
		panic(c.expectedOneOf("an attribute", attributeWords))
	}
	word := c.next()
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
	case "rpo":
		c.number("a number")
	case "metadata":
		c.name("a string")
	case "builtin", "poly", "polymorphic", "special":
		if word.Span.File != diag.PreludeFile {
			a.unsupported = true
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
		if inside.at(",") {
			inside.next()
			continue
		}
		t := inside.name("an index")
		if t.Plain() == "-" && isDigits(inside.peek()) {
			t = Join([]Token{t, inside.next()})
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
		gather = append(gather, term.Gather(inside.next().Plain()[0]))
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
