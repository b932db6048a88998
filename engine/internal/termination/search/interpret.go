package search

// The reduction pair processor, and the removal of rules: the two uses of an interpretation.
//
// For a cycle, the solver is asked for an interpretation under which no pair and no usable rule grows
// and some pair shrinks. With [f](x) = x, [s](x) = x + 1 and [half](x) = x, the pair
// f(s(X)) → f(half(X)) shrinks, and the rules of `half` do not grow.
//
// For the whole system it is asked for one that grows with every replacing argument, under which no
// rule grows and some rule shrinks. Each step with such a rule then makes the whole term smaller.

import (
	"slices"

	"lazuli/engine/internal/sat"
	"lazuli/engine/internal/termination/proof"
)

func everywhere(*op, int) bool { return true }

func hasIdentity(t *term) bool { return t.Op != nil && (t.Op.LeftID != nil || t.Op.RightID != nil) }

// interpret looks for an interpretation of this shape under which some of the pairs shrink.
func (a *Attempt) interpret(cycle []*pair, family shape) []proof.Inference {
	e := newEncoder(family)
	e.listHasIdentity = slices.ContainsFunc(cycle, func(p *pair) bool { return contains(p.LHS, hasIdentity) })
	candidates, wakes := a.usableOps(cycle, everywhere)
	hidden := sat.False // holds if the interpretation may look at a variable that wakes
	hiddenOps, plain := a.hiddenOps(cycle)
	if wakes && plain {
		hidden = e.Variable()
		for _, o := range hiddenOps {
			candidates = appendNew(candidates, o)
		}
	}
	// A built-in operation may be measured if all that it can give has the same size.
	primitivesAreOne := sat.False
	if !family.maxPlus {
		primitivesAreOne = e.Variable()
		e.Add(primitivesAreOne.Not(), hidden.Not())
	}
	usable := map[*op]sat.Literal{} // holds if the operator's obligations are respected
	for _, o := range candidates {
		usable[o] = sat.False
		if !o.Opaque {
			usable[o] = e.Variable()
		} else if o.Primitive {
			usable[o] = primitivesAreOne
		}
		if slices.Contains(hiddenOps, o) {
			e.Add(hidden.Not(), usable[o])
		}
	}
	n := needs[sat.Literal]{
		system: a.system,
		enter:  e.enter,
		usable: func(condition sat.Literal, o *op) { e.Add(condition.Not(), usable[o]) },
		wakes:  func(condition sat.Literal) { e.Add(condition.Not(), hidden) },
	}
	var someShrinks []sat.Literal
	for _, p := range cycle {
		shrinks := e.Variable()
		someShrinks = append(someShrinks, shrinks)
		q := inequality{p.LHS, outcomes(p.RHS)}
		e.require(q, sat.True, shrinks, 1)
		n.of(q, sat.True)
	}
	for _, o := range candidates {
		if o.Opaque {
			continue
		}
		for _, q := range a.obligations(o) {
			e.require(q, usable[o], sat.False, family.dimension)
			n.of(q, usable[o])
		}
		if e.tooLarge() || a.Expired() {
			return nil
		}
	}
	e.Add(someShrinks...)
	e.justifyPositiveSorts()
	e.equatePrimitives(primitivesAreOne)
	solved := !e.tooLarge() && e.Solve(a.allows)
	if !solved {
		return nil
	}
	return []proof.Inference{a.describe(newModel(e), cycle, hiddenOps)}
}

// describe turns a model into a step, with only the operators that the argument needs.
func (a *Attempt) describe(m *model, cycle []*pair, hiddenOps []*op) proof.Inference {
	step := proof.Inference{Cycle: cycle}
	for _, p := range cycle {
		if m.shrinks(inequality{p.LHS, outcomes(p.RHS)}) {
			step.Removed = append(step.Removed, p)
		}
	}
	usable, wakes := a.usableOps(cycle, m.looksAt)
	if wakes {
		usable = hiddenOps
	}
	for _, o := range usable {
		if o.Opaque {
			continue
		}
		for _, q := range a.obligations(o) {
			m.visit(q)
		}
	}
	step.Interpretation = m.interpretation()
	step.Interpretation.Hidden = wakes
	return step
}

// removeRules looks for an interpretation of this shape under which some of the rules shrink.
func (a *Attempt) removeRules(family shape) *proof.Removal {
	e := newEncoder(family)
	var someShrinks []sat.Literal
	for _, r := range a.rules {
		shrinks := e.Variable()
		someShrinks = append(someShrinks, shrinks)
		e.require(inequality{r.LHS, []*term{r.RHS}}, sat.True, shrinks, family.dimension)
		if e.tooLarge() || a.Expired() {
			return nil
		}
	}
	e.Add(someShrinks...)
	for _, o := range e.ops {
		for i, replacing := range o.Replacing {
			if replacing {
				e.Add(e.unknowns[o][0].coefficient(factor(i * family.dimension)).atLeast(1))
			}
		}
	}
	solved := e.Solve(a.allows)
	if !solved {
		return nil
	}
	m := newModel(e)
	removal := &proof.Removal{}
	for _, r := range a.rules {
		if m.shrinks(inequality{r.LHS, []*term{r.RHS}}) {
			removal.Rules = append(removal.Rules, r)
		}
	}
	m.used = e.ops
	removal.Interpretation = m.interpretation()
	return removal
}
