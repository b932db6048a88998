package verify

// Facts about integers, and the rankings that rest on them.
//
// A claim follows from some facts if the facts contradict its negation. Each fact becomes a formula of
// linear inequalities. An operation that is not linear gets a new unknown, with a formula that says
// what is known of it: for d = sd(a, b), that a ≥ b and d = a − b, or else a < b and d = b − a. The
// formulas are split into cases, and every case must be refuted by the elimination in linear.go.

import (
	"errors"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// A search for a contradiction gives up once it has handled this many inequalities.
const mostWork = 20_000

// formula holds if all of its inequalities do, and one alternative of each of its choices.
type formula struct {
	inequalities []sum
	choices      [][]formula
}

func atLeast(a, b sum) formula { return formula{inequalities: []sum{a.minus(b)}} }

func above(a, b sum) formula { return atLeast(a, b.plus(constant(1))) }

func equals(a, b sum) formula { return both(atLeast(a, b), atLeast(b, a)) }

func either(alternatives ...formula) formula { return formula{choices: [][]formula{alternatives}} }

func both(parts ...formula) formula {
	var all formula
	for _, f := range parts {
		all.inequalities = append(all.inequalities, f.inequalities...)
		all.choices = append(all.choices, f.choices...)
	}
	return all
}

// theory turns terms into sums, and collects what is known of their unknowns.
type theory struct {
	known        formula
	unknowns     int
	values       map[*variable]sum
	observations map[observed]sum
	// defined says that terms are taken to have a value, so that no divisor is 0.
	defined bool
	// foreign is set on meeting a term that is not an integer.
	foreign bool
	work    int
}

type observed struct {
	observer *op
	of       *variable
}

func newTheory(facts []*term) *theory {
	t := &theory{values: map[*variable]sum{}, observations: map[observed]sum{}}
	for _, fact := range facts {
		t.assume(t.formula(fact))
	}
	return t
}

func (t *theory) assume(f formula) { t.known = both(t.known, f) }

func (t *theory) unknown() sum {
	t.unknowns++
	return sum{t.unknowns: 1}
}

// formula gives the empty formula, which says nothing, for a comparison of anything but integers.
func (t *theory) formula(fact *term) formula {
	if meaning := fact.Op.Meaning; meaning.IsConnective() {
		var parts []formula
		for _, part := range fact.Args {
			parts = append(parts, t.formula(part))
		}
		if meaning == proof.And {
			return both(parts...)
		}
		return either(parts...)
	}
	t.foreign = false
	a := t.sum(fact.Args[0])
	b := t.sum(fact.Args[1])
	if t.foreign {
		return formula{}
	}
	switch fact.Op.Meaning {
	case proof.Less:
		return above(b, a)
	case proof.AtMost:
		return atLeast(b, a)
	case proof.Equal:
		return equals(a, b)
	case proof.Unequal:
		return either(above(a, b), above(b, a))
	}
	return formula{}
}

// withoutParts takes the parts that a measure asks for. One that is not there is left, and is no integer.
func withoutParts(e *term) *term {
	if e.Op == nil || e.Op.Meaning != proof.Part {
		return e
	}
	whole := withoutParts(e.Args[0])
	if whole.Op != e.Op.Of || !whole.Op.Constructor {
		return e
	}
	return whole.Args[e.Op.Value]
}

// observe returns the one unknown for what an operator, or nil for the length, gives of a variable.
func (t *theory) observe(observer *op, of *term) sum {
	key := observed{observer, of.Variable}
	if of.Variable == nil || !of.Variable.Fixed {
		t.foreign = true
		return t.unknown()
	}
	if t.observations[key] == nil {
		t.observations[key] = t.unknown()
	}
	return t.observations[key]
}

// length is for a fixed string, or a substring: what is left after its start, but no more than was asked for.
func (t *theory) length(text *term) sum {
	text = withoutParts(text)
	zero := sum{}
	if text.Op == nil || text.Op.Meaning != proof.Substring {
		length := t.observe(nil, text)
		t.assume(atLeast(length, zero))
		return length
	}
	rest := t.length(text.Args[0]).minus(t.sum(text.Args[1]))
	rest = t.choose(rest, zero, rest, zero)
	most := t.sum(text.Args[2])
	most = t.choose(most, zero, most, zero)
	return t.choose(rest, most, most, rest)
}

// sum returns the value of a term of arithmetic, and sets foreign if it may have none.
func (t *theory) sum(e *term) sum {
	e = withoutParts(e)
	if x := e.Variable; x != nil {
		t.foreign = t.foreign || !x.Integer
		if t.values[x] == nil {
			t.values[x] = t.unknown()
		}
		return t.values[x]
	}
	if e.Op.Meaning == proof.Observation {
		return t.observe(e.Op, withoutParts(e.Args[0]))
	}
	if e.Op.Meaning == proof.Length {
		return t.length(e.Args[0])
	}
	args := []sum{{}, {}}
	for i, arg := range e.Args[:min(len(e.Args), 2)] {
		args[i] = t.sum(arg)
	}
	result := t.operation(e.Op, args[0], args[1])
	if result == nil {
		t.foreign = true
	}
	if result == nil || result.tooLarge() {
		return t.unknown()
	}
	return result
}

// operation returns nil for an operator that has no meaning on integers.
func (t *theory) operation(o *op, a, b sum) sum {
	switch o.Meaning {
	case proof.Numeral:
		return constant(int64(o.Value))
	case proof.Successor:
		return a.plus(constant(1))
	case proof.Predecessor:
		return a.minus(constant(1))
	case proof.Negation:
		return a.times(-1)
	case proof.Sum:
		return a.plus(b)
	case proof.Difference:
		return a.minus(b)
	case proof.Absolute, proof.Distance:
		return t.choose(a, b, a.minus(b), b.minus(a))
	case proof.Maximum:
		return t.choose(a, b, a, b)
	case proof.Minimum:
		return t.choose(a, b, b, a)
	case proof.Product:
		return t.product(a, b)
	case proof.Quotient:
		quotient, _ := t.divide(a, b)
		return quotient
	case proof.Remainder:
		_, remainder := t.divide(a, b)
		return remainder
	}
	return nil
}

// choose returns an unknown that is the one result if a ≥ b, and otherwise the other.
func (t *theory) choose(a, b, ifAtLeast, ifBelow sum) sum {
	result := t.unknown()
	t.assume(either(both(atLeast(a, b), equals(result, ifAtLeast)), both(above(b, a), equals(result, ifBelow))))
	return result
}

func (t *theory) product(a, b sum) sum {
	if a.isConstant() {
		return b.times(a[0])
	}
	if b.isConstant() {
		return a.times(b[0])
	}
	// For positive a and b, (a − 1)(b − 1) ≥ 0 gives a·b > a + b − 2. Nothing is said of negative ones.
	p := t.unknown()
	zero := sum{}
	t.assume(either(
		both(equals(a, zero), equals(p, zero)),
		both(equals(b, zero), equals(p, zero)),
		both(above(a, zero), above(b, zero), above(p, a.plus(b).minus(constant(2)))),
		above(zero, a),
		above(zero, b),
	))
	return p
}

// divide rounds towards zero, so the remainder has the sign of a.
func (t *theory) divide(a, b sum) (quotient, remainder sum) {
	q := t.unknown()
	r := t.unknown()
	zero := sum{}
	one := constant(1)
	if b.isConstant() && b[0] != 0 {
		size := constant(max(b[0], -b[0]))
		t.assume(equals(a, q.times(b[0]).plus(r)))
		t.assume(either(
			both(atLeast(a, zero), atLeast(r, zero), above(size, r)),
			both(above(zero, a), atLeast(zero, r), above(r, size.times(-1))),
		))
		return q, r
	}
	size := t.choose(b, zero, b, b.times(-1))
	smallRemainder := both(above(size, r), above(r, size.times(-1)))
	ofNaturals := both(atLeast(a, zero), atLeast(r, zero), atLeast(a, r), atLeast(q, zero))
	alternatives := []formula{
		both(equals(b, one), equals(q, a), equals(r, zero)),
		both(above(b, one), ofNaturals, smallRemainder, atLeast(a, q.times(2).plus(r))),
		both(above(b, one), above(zero, a), atLeast(zero, r), smallRemainder),
		both(above(zero, b), smallRemainder),
	}
	if !t.defined {
		alternatives = append(alternatives, equals(b, zero))
	}
	t.assume(either(alternatives...))
	return q, r
}

// refutes reports whether what is known contradicts a formula.
func (t *theory) refutes(f formula) bool {
	t.work = 0
	return t.refuteCases(both(f, t.known))
}

func (t *theory) refuteCases(f formula) bool {
	refuted, work := infeasible(f.inequalities)
	t.work += 1 + work
	if refuted || len(f.choices) == 0 || t.work > mostWork {
		return refuted
	}
	inequalities, _ := tightest(f.inequalities)
	rest := formula{inequalities, f.choices[1:]}
	for _, alternative := range f.choices[0] {
		refuted := t.refuteCases(both(alternative, rest))
		if !refuted {
			return false
		}
	}
	return true
}

// Contradictory reports whether it can show that no integers satisfy all the facts.
func Contradictory(facts []*proof.Term) bool { return newTheory(facts).refutes(formula{}) }

// checkRanking requires that no pair makes the measure grow, and that the removed ones make it shrink
// from a value that is at least the floor.
func checkRanking(step proof.Inference) error {
	ranking := step.Ranking
	for _, p := range step.Cycle {
		t := newTheory(p.Facts)
		if t.refutes(formula{}) {
			continue // the pair is never used
		}
		// A call with a division by zero in a measured argument matches no rule, so the chain ends.
		t.defined = true
		t.foreign = false
		before := t.measure(ranking, p.LHS)
		after := t.measure(ranking, p.RHS)
		if t.foreign {
			return errors.New("a measured argument need not be an integer")
		}
		if !t.refutes(above(after, before)) {
			return errors.New("the measure may grow")
		}
		if !slices.Contains(step.Removed, p) {
			continue
		}
		if !t.refutes(atLeast(after, before)) {
			return errors.New("the measure need not shrink")
		}
		if !t.refutes(above(constant(int64(ranking.Floor)), before)) {
			return errors.New("the measure has no floor")
		}
	}
	return nil
}

func (t *theory) measure(ranking *proof.Ranking, call *term) sum {
	values := bindings{}
	for i, arg := range call.Args[:min(len(call.Args), len(ranking.Arguments))] {
		values[ranking.Arguments[i]] = arg
	}
	measure := ranking.Measures[call.Op]
	if measure == nil {
		t.foreign = true
		return sum{}
	}
	return t.sum(values.of(measure))
}
