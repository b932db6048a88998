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
	hidden := sat.False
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
	usable := map[*op]sat.Literal{}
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

// model is the interpretation that the solver found. It notes which operators it is asked for.
type model struct {
	algebra[int]
	functions map[*op][]polynomial[int]
	used      []*op
	positive  []*proof.Sort
}

func newModel(e *encoder) *model {
	m := &model{functions: map[*op][]polynomial[int]{}}
	for o, rows := range e.unknowns {
		for _, unknown := range rows {
			var known polynomial[int]
			for _, s := range unknown {
				if value := e.value(s.coefficient); value > 0 {
					known = append(known, summand[int]{s.monomial, value})
				}
			}
			m.functions[o] = append(m.functions[o], known)
		}
	}
	const huge = 1 << 14 // far above any ceiling, so a left side may stop growing here
	m.algebra = algebra[int]{
		shape:    e.shape,
		one:      1,
		isZero:   func(n int) bool { return n == 0 },
		add:      func(a, b int) int { return min(e.plus(a, b), huge) },
		multiply: func(a, b int) int { return min(e.times(a, b), huge) },
		function: func(o *op) []polynomial[int] {
			m.used = appendNew(m.used, o)
			return m.functions[o]
		},
		least: func(x *variable) int {
			literal, known := e.positive[x.Sort]
			if !known || !e.Holds(literal) {
				return 0
			}
			m.positive = appendNew(m.positive, x.Sort)
			return 1
		},
	}
	return m
}

func (m *model) looksAt(o *op, argument int) bool {
	for _, row := range m.functions[o] {
		for _, s := range row {
			if slices.ContainsFunc([]rune(s.monomial), func(index rune) bool { return int(index)/m.dimension == argument }) {
				return true
			}
		}
	}
	return false
}

// visit notes the operators that an inequality needs.
func (m *model) visit(q inequality) {
	for _, side := range append([]*term{q.left}, q.rights...) {
		m.evaluate(side, variablesOf(q.left), m.dimension)
	}
}

// shrinks reports whether an inequality that holds does so strictly.
func (m *model) shrinks(q inequality) bool {
	variables := variablesOf(q.left)
	left := m.evaluate(q.left, variables, 1)[0]
	strict := true
	for _, side := range q.rights {
		right := m.evaluate(side, variables, 1)[0]
		reaches := func(s summand[int]) bool { return s.coefficient >= left.coefficient(s.monomial) }
		if m.maxPlus {
			strict = strict && !slices.ContainsFunc(right, reaches)
		} else {
			strict = strict && left.coefficient("") > right.coefficient("")
		}
	}
	return strict
}

func (m *model) interpretation() *proof.Interpretation {
	result := &proof.Interpretation{
		Dimension: m.dimension,
		MaxPlus:   m.maxPlus,
		Functions: map[*op][]proof.Polynomial{},
		Positive:  m.positive,
	}
	for _, o := range m.used {
		for _, row := range m.functions[o] {
			var written proof.Polynomial
			for _, s := range row {
				written = append(written, m.written(s))
			}
			result.Functions[o] = append(result.Functions[o], written)
		}
	}
	return result
}

func (m *model) written(s summand[int]) proof.Monomial {
	result := proof.Monomial{Coefficient: s.coefficient}
	if m.maxPlus {
		result.Coefficient--
	}
	for _, index := range s.monomial {
		result.Factors = append(result.Factors, int(index))
	}
	return result
}
