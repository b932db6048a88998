package search

// Usable rules, with regard to the arguments that an interpretation looks at.
//
// Between two pairs of a chain, rules rewrite the arguments of a call, so a measure must not let those
// rules make it grow. Only the usable ones matter: those of the operators that the pairs' right sides
// call where the measure looks, and so on through their own right sides. In
// `sort(N L) → sort(less(N, L))` the rules of `less` are usable, and those of `_<_` in its conditions
// are not. An operator's axioms count as its rules, and are usable wherever it stands.
//
// Two things need more. To look at an opaque operator, the measure must give all built-in values one size.
// And a variable may wake: it passes from a frozen position to an active one, and so may bring any call
// along. To look at such a variable, the measure must respect all that may be called, and every operator
// that a rule has frozen (Gutiérrez, Lucas and Urbain).

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// inequality asks that the left side be at least each of the right sides.
type inequality struct {
	left   *term
	rights []*term
}

// A right side with more outcomes than this is not measured.
const mostOutcomes = 64

// outcomes returns what a term may become once each active conditional has chosen a branch or got
// stuck, or nil if there are too many. A conditional that remains is measured by a constant.
func outcomes(t *term) []*term {
	if t.Variable != nil {
		return []*term{t}
	}
	all := []*term{t}
	for i, arg := range t.Args {
		if !t.Op.Replacing[i] || t.Op.Conditional && i == 0 {
			continue
		}
		choices := outcomes(arg)
		switch {
		case choices == nil:
			return nil
		case t.Op.Conditional:
			all = append(all, choices...)
		case len(choices) > 1:
			all = withEach(all, i, choices)
		}
		if len(all) > mostOutcomes {
			return nil
		}
	}
	return all
}

func withEach(terms []*term, i int, args []*term) []*term {
	var all []*term
	for _, t := range terms {
		for _, arg := range args {
			all = append(all, withArg(t, i, arg))
		}
	}
	return all
}

func hasAxioms(o *op) bool { return o.Assoc || o.Comm || o.LeftID != nil || o.RightID != nil }

// obligations returns what an interpretation must respect if an operator is usable.
func (s *system) obligations(o *op) []inequality {
	var all []inequality
	for _, r := range s.byRoot[o] {
		if r.RHS != nil {
			all = append(all, inequality{r.LHS, outcomes(r.RHS)})
		}
	}
	equation := func(a, b *term) {
		all = append(all, inequality{a, []*term{b}}, inequality{b, []*term{a}})
	}
	x := fresh("x")
	y := fresh("y")
	z := fresh("z")
	if o.Assoc {
		equation(proof.Apply(o, proof.Apply(o, x, y), z), proof.Apply(o, x, proof.Apply(o, y, z)))
	}
	if o.Comm {
		equation(proof.Apply(o, x, y), proof.Apply(o, y, x))
	}
	if o.Idem {
		all = append(all, inequality{proof.Apply(o, x, x), []*term{x}})
	}
	if o.LeftID != nil {
		equation(proof.Apply(o, o.LeftID, x), x)
	}
	if o.RightID != nil {
		equation(proof.Apply(o, x, o.RightID), x)
	}
	return all
}

// needs is told what looking at each part of an inequality requires. A value of C says under which
// condition the interpretation looks there.
type needs[C any] struct {
	*system
	// enter returns the condition for an argument, and false if it can never hold.
	enter  func(condition C, o *op, argument int) (C, bool)
	usable func(condition C, o *op)
	wakes  func(condition C)
}

// of goes through both sides of an inequality, which is asked for under this condition.
func (n needs[C]) of(q inequality, condition C) {
	inLeft := occurrencesIn(q.left)
	var visit func(t *term, evaluated bool, condition C)
	visit = func(t *term, evaluated bool, condition C) {
		if t.Variable != nil {
			if evaluated && inLeft[t.Variable].frozen > 0 {
				n.wakes(condition)
			}
			return
		}
		if t.Op.Conditional {
			return
		}
		if t.Op.Opaque || hasAxioms(t.Op) || evaluated && len(n.byRoot[t.Op]) > 0 {
			n.usable(condition, t.Op)
		}
		for i, arg := range t.Args {
			inside, possible := n.enter(condition, t.Op, i)
			if possible {
				visit(arg, evaluated && t.Op.Replacing[i], inside)
			}
		}
	}
	visit(q.left, false, condition)
	for _, right := range q.rights {
		visit(right, true, condition)
	}
}

// usableOps returns the operators that are usable for an interpretation that looks at these arguments,
// and whether it looks at a variable that wakes.
func (s *system) usableOps(pairs []*pair, looksAt func(o *op, argument int) bool) (ops []*op, wakes bool) {
	type always struct{}
	n := needs[always]{
		system: s,
		enter:  func(_ always, o *op, argument int) (always, bool) { return always{}, looksAt(o, argument) },
		usable: func(_ always, o *op) { ops = appendNew(ops, o) },
		wakes:  func(always) { wakes = true },
	}
	for _, p := range pairs {
		n.of(inequality{p.LHS, outcomes(p.RHS)}, always{})
	}
	for i := 0; i < len(ops); i++ { //nolint:intrange // the loop adds to ops
		if ops[i].Opaque {
			continue
		}
		for _, q := range s.obligations(ops[i]) {
			n.of(q, always{})
		}
	}
	return ops, wakes
}

// hiddenOps returns the operators that are usable if a variable may wake, and false if one of them has
// more to it than its rules.
func (s *system) hiddenOps(pairs []*pair) (ops []*op, plain bool) {
	plain = true
	note := func(t *term, _ bool) {
		if t.Op != nil {
			ops = appendNew(ops, t.Op)
		}
	}
	noteFrozen := func(t *term, active bool) {
		if !active {
			note(t, active)
		}
	}
	for _, r := range s.rules {
		for _, side := range evaluatedBy(r) {
			walk(side, noteFrozen)
		}
	}
	follow := func(lhs, rhs *term) {
		plain = plain && !contains(lhs, isSpecial) && !contains(rhs, isSpecial)
		walk(lhs, noteFrozen)
		walk(rhs, note)
	}
	for _, p := range pairs {
		follow(p.LHS, p.RHS)
	}
	for i := 0; i < len(ops); i++ { //nolint:intrange // the loop adds to ops
		plain = plain && !isSpecial(proof.Apply(ops[i]))
		for _, r := range s.byRoot[ops[i]] {
			if r.RHS != nil {
				follow(r.LHS, r.RHS)
			}
		}
	}
	return slices.DeleteFunc(ops, func(o *op) bool { return len(s.byRoot[o]) == 0 }), plain
}
