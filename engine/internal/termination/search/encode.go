package search

// The search for an interpretation as a formula for the SAT solver.
//
// An unknown number is written in unary, which is known as the order encoding: its k-th literal says
// that it is more than k. Left sides are bounded from below and right sides from above, so each sum and
// product needs the clauses of one direction only. For c = a + b from above those are "a ≥ i and b ≥ j
// imply c ≥ i + j". Numbers are cut off at the shape's ceiling, which no right side may reach.

import (
	"slices"

	"lazuli/engine/internal/sat"
	"lazuli/engine/internal/termination/proof"
)

// A formula of more literals than this is not solved.
const mostLiterals = 3_000_000

// number is an unknown in the order encoding. Its length is the most that it can be.
type number []sat.Literal

func (n number) atLeast(k int) sat.Literal {
	switch {
	case k <= 0:
		return sat.True
	case k > len(n):
		return sat.False
	}
	return n[k-1]
}

// encoder builds the formula for one shape of interpretation.
type encoder struct {
	*sat.Solver
	shape
	below, above *algebra[number]
	ops          []*op // that have unknowns, in the order they were met
	unknowns     map[*op][]polynomial[number]
	looksAt      map[*op][]sat.Literal // for each argument, one that holds if a coefficient of it is not 0
	// listHasIdentity says that some pattern may hold less than it seems to, so that it pays to know
	// which sorts are positive.
	listHasIdentity bool
	sorts           []*proof.Sort
	positive        map[*proof.Sort]sat.Literal
}

func newEncoder(family shape) *encoder {
	e := &encoder{
		Solver:   sat.New(),
		shape:    family,
		unknowns: map[*op][]polynomial[number]{},
		looksAt:  map[*op][]sat.Literal{},
		positive: map[*proof.Sort]sat.Literal{},
	}
	e.below = e.bounding(fromBelow)
	e.above = e.bounding(fromAbove)
	return e
}

func (e *encoder) tooLarge() bool {
	return e.Size() > mostLiterals || e.below.overflowed || e.above.overflowed
}

// require asks that the inequality holds in its first rows if weak does, and strictly if strict does.
func (e *encoder) require(q inequality, weak, strict sat.Literal, rows int) {
	if q.rights == nil {
		e.Add(weak.Not())
		return
	}
	variables := variablesOf(q.left)
	left := e.below.evaluate(q.left, variables, rows)
	for _, side := range q.rights {
		for row, right := range e.above.evaluate(side, variables, rows) {
			for _, s := range right {
				e.requireAtLeast(left[row].coefficient(s.monomial), s.coefficient, weak)
			}
			if row == 0 && strict != sat.False {
				e.requireGreater(left[row], right, strict)
			}
		}
	}
}

func (e *encoder) requireAtLeast(left, right number, condition sat.Literal) {
	e.Add(condition.Not(), right.atLeast(e.ceiling).Not())
	for k := 1; k <= len(right); k++ {
		e.Add(condition.Not(), right.atLeast(k).Not(), left.atLeast(k))
	}
}

// requireGreater asks for a greater constant or, in a maximum, for all that is finite to be greater.
func (e *encoder) requireGreater(left, right polynomial[number], condition sat.Literal) {
	exceed := func(m monomial, from int) {
		smaller := right.coefficient(m)
		for k := from; k <= len(smaller); k++ {
			e.Add(condition.Not(), smaller.atLeast(k).Not(), left.coefficient(m).atLeast(k+1))
		}
	}
	if !e.maxPlus {
		exceed("", 0)
		return
	}
	for _, s := range right {
		exceed(s.monomial, 1)
	}
}

// bound says from which side a number is bounded.
type bound uint8

const (
	fromBelow bound = iota
	fromAbove
)

func (e *encoder) bounding(side bound) *algebra[number] {
	isOne := func(n number) bool { return len(n) == 1 && n[0] == sat.True }
	return &algebra[number]{
		shape:    e.shape,
		one:      number{sat.True},
		isZero:   func(n number) bool { return len(n) == 0 },
		function: e.function,
		least:    e.least,
		add:      func(a, b number) number { return e.combine(a, b, e.plus, side) },
		multiply: func(a, b number) number {
			if isOne(b) {
				return a
			}
			return e.combine(a, b, e.times, side)
		},
	}
}

// combine returns a bound, from above or below, on a monotonic operation.
func (e *encoder) combine(a, b number, operation func(a, b int) int, side bound) number {
	value := func(i, j int) int { return min(operation(i, j), e.ceiling) }
	result := e.number(value(len(a), len(b)))
	for i := 0; i <= len(a) && len(result) > 0; i++ {
		for j := 0; j <= len(b); j++ {
			// A clause is left out where its neighbour says more.
			v := value(i, j)
			switch {
			case side == fromAbove && (i == 0 || value(i-1, j) < v) && (j == 0 || value(i, j-1) < v):
				e.Add(a.atLeast(i).Not(), b.atLeast(j).Not(), result.atLeast(v))
			case side == fromBelow && (i == len(a) || value(i+1, j) > v) && (j == len(b) || value(i, j+1) > v):
				e.Add(a.atLeast(i+1), b.atLeast(j+1), result.atLeast(v+1).Not())
			}
		}
	}
	return result
}

// number returns a new unknown between 0 and most.
func (e *encoder) number(most int) number {
	n := make(number, most)
	for k := range n {
		n[k] = e.Variable()
		e.Add(n[k].Not(), n.atLeast(k))
	}
	return n
}

// function returns an operator's polynomials, whose coefficients are unknown.
func (e *encoder) function(o *op) []polynomial[number] {
	if e.unknowns[o] != nil {
		return e.unknowns[o]
	}
	looksAt := make([]sat.Literal, o.Arity)
	for i := range looksAt {
		looksAt[i] = e.Variable()
	}
	rows := make([]polynomial[number], e.dimension)
	for row := range rows {
		rows[row] = polynomial[number]{{"", e.number(e.constant)}}
		for _, m := range e.monomials(o) {
			coefficient := e.number(e.coefficient)
			rows[row] = append(rows[row], summand[number]{m, coefficient})
			for _, index := range m {
				e.Add(coefficient.atLeast(1).Not(), looksAt[int(index)/e.dimension])
			}
		}
	}
	if e.maxPlus {
		// The order is well founded only if the first number is never minus infinity.
		e.Add(rows[0].coefficient("").atLeast(1))
	}
	e.ops = append(e.ops, o)
	e.unknowns[o] = rows
	e.looksAt[o] = looksAt
	return rows
}

// monomials lists what an operator's polynomial may have besides its constant.
func (e *encoder) monomials(o *op) []monomial {
	if o.Conditional || o.Opaque {
		return nil
	}
	var all []monomial
	for index := range o.Arity * e.dimension {
		all = append(all, factor(index))
	}
	if e.products && o.Arity == 2 && o.Unmarked == nil {
		all = append(all, factor(0).times(factor(e.dimension)))
	}
	return all
}

// enter returns a literal that holds if condition does and the interpretation looks at this argument.
func (e *encoder) enter(condition sat.Literal, o *op, argument int) (sat.Literal, bool) {
	e.function(o)
	both := e.Variable()
	e.Add(condition.Not(), e.looksAt[o][argument].Not(), both)
	return both, !o.Opaque
}

// least returns 1 if the solver makes the variable's sort positive, and otherwise 0.
func (e *encoder) least(x *variable) number {
	if x.Sort == nil || !x.Sort.Solid || e.maxPlus || !e.listHasIdentity {
		return nil
	}
	if _, known := e.positive[x.Sort]; !known {
		e.sorts = append(e.sorts, x.Sort)
		e.positive[x.Sort] = e.Variable()
	}
	return number{e.positive[x.Sort]}
}

// justifyPositiveSorts lets a sort be positive only if each of its heads gives at least 1. It is called
// last, when all operators are known.
func (e *encoder) justifyPositiveSorts() {
	for _, sort := range e.sorts {
		for _, o := range e.ops {
			if !sort.Heads[o] {
				continue
			}
			first := e.unknowns[o][0]
			hasConstant := first.coefficient("").atLeast(1)
			if !sort.Inherited[o] {
				e.Add(e.positive[sort].Not(), hasConstant)
				continue
			}
			for i := range o.Arity {
				e.Add(e.positive[sort].Not(), hasConstant, first.coefficient(factor(i*e.dimension)).atLeast(1))
			}
		}
	}
}

// equatePrimitives reads every primitive operator as the constant 1, if the condition holds.
func (e *encoder) equatePrimitives(condition sat.Literal) {
	for _, o := range e.ops {
		if !o.Primitive {
			continue
		}
		for _, s := range slices.Concat(e.unknowns[o]...) {
			if s.monomial == "" {
				e.Add(condition.Not(), s.coefficient.atLeast(1))
				e.Add(condition.Not(), s.coefficient.atLeast(2).Not())
			} else {
				e.Add(condition.Not(), s.coefficient.atLeast(1).Not())
			}
		}
	}
}

func (e *encoder) value(n number) int {
	value := 0
	for e.Holds(n.atLeast(value + 1)) {
		value++
	}
	return value
}
