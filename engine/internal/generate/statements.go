package generate

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// statements draws the equations, rules and memberships of a program, in the order they are written.
func (d *drawer) statements() []*module.Rule {
	var rules []*module.Rule
	for _, sym := range d.functions {
		rules = append(rules, d.definition(sym)...)
	}
	if d.Features.Has(Axioms) && !d.ConstructorSystem {
		for range d.below(3) {
			rules = append(rules, d.simplification())
		}
	}
	if d.Features.Has(NamedRules) {
		for i, r := range rules {
			r.Label = "r" + strconv.Itoa(i+1)
		}
	}
	if d.Features.Has(Memberships) {
		for range 1 + d.below(2) {
			rules = append(rules, d.membership())
		}
	}
	if d.Features.Has(Transitions) {
		for i := range 2 + d.below(4) {
			rules = append(rules, d.transition("t"+strconv.Itoa(i+1)))
		}
	}
	return rules
}

// begin forgets the last statement, and lets the next call these functions.
func (d *drawer) begin(callable []*term.Symbol) {
	d.variables = nil
	d.smaller = nil
	d.callable = callable
}

// definition draws the equations of a function. An `owise` equation may stand anywhere among them.
func (d *drawer) definition(sym *term.Symbol) []*module.Rule {
	var rules []*module.Rule
	for range 1 + d.below(3) {
		rules = append(rules, d.equation(sym, func(sort *term.Sort) *term.Term { return d.pattern(sort, 2) }))
	}
	if d.oneIn(3) {
		rules = append(rules, d.equation(sym, d.freshVariable))
	} else if d.Features.Has(Owise) && !d.oneIn(4) {
		last := d.equation(sym, d.mostlyVariable)
		last.Owise = true
		rules = slices.Insert(rules, d.below(len(rules)+1), last)
	}
	return rules
}

func (d *drawer) mostlyVariable(sort *term.Sort) *term.Term {
	if d.oneIn(4) {
		return d.pattern(sort, 1)
	}
	return d.freshVariable(sort)
}

// equation draws an equation of a function, with patterns that argument draws.
func (d *drawer) equation(sym *term.Symbol, argument func(*term.Sort) *term.Term) *module.Rule {
	d.begin(d.functions)
	r := &module.Rule{LHS: d.apply(sym, argument)}
	if d.Terminating {
		d.callable = d.functions[:slices.Index(d.functions, sym)]
		d.recursing = sym
		d.smaller = smallerVariables(r.LHS)
	}
	r.Conditions = d.conditions()
	r.RHS = d.term(resultOf(sym), 2)
	return r
}

// smallerVariables lists the variables that stand strictly inside a call's first argument and could
// take its place. No pattern collapses to one of its variables, so their values are smaller.
func smallerVariables(call *term.Term) []*term.Term {
	if call.Arity() == 0 {
		return nil
	}
	var smaller []*term.Term
	for position, t := range call.Arg(0).Subterms() {
		if len(position) > 0 && t.IsVariable() && fits(t, call.Sym.Decls[0].Domain[0]) {
			smaller = append(smaller, t)
		}
	}
	return smaller
}

func (d *drawer) conditions() []module.Condition {
	if !d.Features.Has(Conditions) || !d.oneIn(3) {
		return nil
	}
	conditions := []module.Condition{d.condition()}
	if d.oneIn(4) {
		conditions = append(conditions, d.condition())
	}
	return conditions
}

// condition draws one conjunct. A Boolean one has no right side.
func (d *drawer) condition() module.Condition {
	choice := d.below(6)
	switch {
	case choice < 3 || d.Dialect != term.Maude:
		tests := d.withRole(operation, d.sig.Sort("Bool"))
		return module.Condition{Left: d.apply(pick(d.dice, tests), func(sort *term.Sort) *term.Term { return d.term(sort, 1) })}
	case choice == 3:
		value := d.term(d.top, 1)
		return module.Condition{Kind: module.Match, Left: d.constructorPattern(), Right: value}
	case choice == 4 && d.Features.Has(Subsorts):
		return module.Condition{Kind: module.HasSort, Left: d.term(d.top, 1), Sort: d.sig.Sort("Mid")}
	default:
		return module.Condition{Left: d.term(d.top, 1), Right: d.term(d.top, 1)}
	}
}

// constructorPattern draws a pattern of the sort S with a constructor at its top.
func (d *drawer) constructorPattern() *term.Term {
	return d.patternUnder(pick(d.dice, d.constructorsOf(d.top, d.below(3))), 1)
}

var associativeNames = []string{"_&_", "__", "_;_"}

// simplification draws an equation on an associative operator, which matches any two neighbours and
// leaves one of them.
func (d *drawer) simplification() *module.Rule {
	d.begin(nil)
	join := d.symbol(pick(d.dice, associativeNames))
	left := d.element(join)
	right := d.element(join)
	return &module.Rule{LHS: term.New(join, left, right), RHS: pick(d.dice, []*term.Term{left, right})}
}

// element draws a pattern for one argument of an associative operator.
func (d *drawer) element(join *term.Symbol) *term.Term {
	switch join.Name {
	case "__":
		return d.patternUnder(d.symbol("item"), 1)
	case "_;_":
		return d.patternUnder(d.symbol("e"), 1)
	default:
		return d.patternUnder(d.symbol(pick(d.dice, []string{"a", "b", "w"})), 1)
	}
}

func (d *drawer) membership() *module.Rule {
	d.begin(nil)
	r := &module.Rule{LHS: d.patternUnder(d.symbol(pick(d.dice, []string{"w", "c"})), 1)}
	r.Sort = d.sig.Sort(pick(d.dice, subsorts["S"]))
	variables := fitting(d.variables, d.top)
	// A condition that built a term could ask for this very membership, and never end.
	if d.Features.Has(Conditions) && len(variables) > 0 && d.oneIn(2) {
		isNotB := term.New(d.symbol("_=/=_"), variables[0], term.New(d.symbol("b")))
		r.Conditions = []module.Condition{{Left: isNotB}}
	}
	return r
}

func (d *drawer) transition(label string) *module.Rule {
	d.begin(d.functions)
	r := &module.Rule{Label: label, Transition: true}
	if d.Features.Has(Axioms) && d.oneIn(2) {
		join := d.symbol(pick(d.dice, associativeNames))
		r.LHS = term.New(join, d.element(join), d.element(join))
	} else {
		r.LHS = d.constructorPattern()
	}
	r.Conditions = d.conditions()
	if d.Terminating {
		r.RHS = d.noLarger(r.LHS)
	} else {
		r.RHS = d.term(resultOf(r.LHS.Sym), 2)
	}
	return r
}

// noLarger draws a term of a pattern's sort that is no larger than it, whatever its variables stand for.
func (d *drawer) noLarger(pattern *term.Term) *term.Term {
	sort := resultOf(pattern.Sym)
	sameSorts := pattern.Arity() > 0 && !slices.ContainsFunc(pattern.Sym.Decls[0].Domain, func(s *term.Sort) bool { return s != sort })
	choice := d.below(3)
	switch {
	case choice == 0 || !sameSorts:
		return term.New(pick(d.dice, d.constructorsOf(sort, 0)))
	case choice == 1 || pattern.Arity() == 1:
		return pick(d.dice, pattern.Args())
	default:
		return term.New(pattern.Sym, pattern.Arg(1), pattern.Arg(0))
	}
}
