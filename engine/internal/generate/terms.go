package generate

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/term"
)

// drawer draws the terms and statements of a wide program.
type drawer struct {
	dice
	Recipe
	*vocabulary

	declared []*term.Term // the variables of all statements so far

	// What the statement being drawn may use.
	variables []*term.Term
	callable  []*term.Symbol
	// In a terminating program a function calls itself only with one of smaller as its first argument.
	recursing *term.Symbol
	smaller   []*term.Term
}

func (d *drawer) apply(sym *term.Symbol, argument func(*term.Sort) *term.Term) *term.Term {
	var args []*term.Term
	for _, sort := range sym.Decls[0].Domain {
		args = append(args, argument(sort))
	}
	return term.New(sym, args...)
}

// fitting lists the variables that may stand where a sort is expected.
func fitting(variables []*term.Term, sort *term.Sort) []*term.Term {
	return slices.DeleteFunc(slices.Clone(variables), func(x *term.Term) bool { return !fits(x, sort) })
}

// term draws a term of a sort over the variables that are bound so far.
func (d *drawer) term(sort *term.Sort, depth int) *term.Term {
	variables := fitting(d.variables, sort)
	if len(variables) > 0 && d.below(5) < 2 {
		return pick(d.dice, variables)
	}
	if depth > 0 && d.mayRecurse(sort) && d.oneIn(3) {
		return d.recursiveCall(depth)
	}
	return d.apply(d.head(sort, depth), func(sort *term.Sort) *term.Term { return d.term(sort, depth-1) })
}

// head draws the top symbol of a term.
func (d *drawer) head(sort *term.Sort, depth int) *term.Symbol {
	var among []*term.Symbol
	choice := d.below(10)
	switch {
	case choice < 2: // a constructor of any depth, as below
	case choice < 5:
		among = d.constructorsOf(sort, depth)
	case choice == 5 || choice < 8 && sort != d.top:
		among = d.withRole(operation, sort)
	default:
		among = slices.Clone(d.callable)
	}
	among = slices.DeleteFunc(among, func(sym *term.Symbol) bool { return resultOf(sym) != sort || depth == 0 && sym.Arity > 0 })
	if len(among) == 0 {
		among = d.constructorsOf(sort, d.below(depth+1))
	}
	return pick(d.dice, among)
}

func (d *drawer) mayRecurse(sort *term.Sort) bool {
	return len(d.smaller) > 0 && resultOf(d.recursing) == sort
}

func (d *drawer) recursiveCall(depth int) *term.Term {
	args := []*term.Term{pick(d.dice, d.smaller)}
	for _, sort := range d.recursing.Decls[0].Domain[1:] {
		args = append(args, d.term(sort, depth-1))
	}
	return term.New(d.recursing, args...)
}

// pattern draws a pattern of a sort, and notes the variables that it binds.
func (d *drawer) pattern(sort *term.Sort, depth int) *term.Term {
	if d.below(2) == 0 {
		return d.patternVariable(sort)
	}
	among := d.constructorsOf(sort, d.below(2)*depth)
	if !d.ConstructorSystem && sort == d.top && depth > 0 && d.oneIn(8) {
		among = d.withRole(function, sort)
	}
	return d.patternUnder(pick(d.dice, among), depth)
}

func (d *drawer) patternUnder(sym *term.Symbol, depth int) *term.Term {
	if sym.Name == "__" || sym.Name == "_;_" {
		return d.collectionPattern(sym, depth)
	}
	if sym.Name == "_&_" && d.OneCollector {
		element := d.element(sym)
		return term.New(sym, element, d.pattern(d.top, depth-1))
	}
	return d.apply(sym, func(sort *term.Sort) *term.Term { return d.pattern(sort, depth-1) })
}

// collectionPattern draws a pattern of the kind that people write on lists and bags: an element or two,
// and variables for the rest.
func (d *drawer) collectionPattern(join *term.Symbol, depth int) *term.Term {
	// In a layout, e is an element and r is a variable for the rest.
	layouts := []string{"er", "re", "rer", "eer", "ere", "ee"}
	element := d.symbol("item")
	if join.Name == "_;_" {
		layouts = []string{"er", "er", "eer", "ee"}
		element = d.symbol("e")
	}
	var joined *term.Term
	for _, letter := range pick(d.dice, layouts) {
		var part *term.Term
		if letter == 'e' {
			part = d.patternUnder(element, depth)
		} else {
			part = d.patternVariable(resultOf(join))
		}
		if joined == nil {
			joined = part
		} else {
			joined = term.New(join, joined, part)
		}
	}
	return joined
}

func (d *drawer) patternVariable(sort *term.Sort) *term.Term {
	bound := fitting(d.variables, sort)
	if !d.LeftLinear && len(bound) > 0 && d.oneIn(6) {
		return pick(d.dice, bound)
	}
	lower := subsorts[sort.Name]
	if lower != nil && d.Features.Has(Subsorts) && d.oneIn(3) {
		sort = d.sig.Sort(pick(d.dice, lower))
	}
	return d.freshVariable(sort)
}

func (d *drawer) freshVariable(sort *term.Sort) *term.Term {
	variable := term.New(d.sig.Variable(sort.Name+strconv.Itoa(len(d.variables)+1), sort))
	d.variables = append(d.variables, variable)
	d.declared = append(d.declared, variable)
	return variable
}
