package verify

// Interpretations, checked with exact arithmetic. A term is multiplied out to a vector of polynomials,
// and two polynomials are compared coefficient by coefficient. With [s](x) = x + 1 and [f](x, y) = x·y,
// the term f(s(X), Y) is X·Y + Y, which is at least the X·Y of f(X, Y), but has no greater constant.
//
// Why the usable rules are enough: measure a term that ends by the greatest value of its own root over
// its measured arguments, and of all that it rewrites to. That never grows with a step, it is at least
// the polynomial of any left side that matches the term, and by induction on termination it is at most
// the polynomial of a right side in which every operator that is looked at has rules that do not grow.

import (
	"errors"
	"math/big"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// A polynomial maps each product of variables, as a sorted string, to its coefficient. In a max-plus
// polynomial a product that is missing has the coefficient minus infinity.
type polynomial map[string]*big.Int

// reading is an interpretation at work. It collects the operators whose rules it has to respect.
type reading struct {
	*checker
	*proof.Interpretation
	numbers map[*variable]rune // the first of each variable's unknowns, as they are spelt in a product
	usable  []*op
	fault   error // the first reason to refuse the interpretation
}

func (c *checker) newReading(i *proof.Interpretation) *reading {
	r := &reading{checker: c, Interpretation: i, numbers: map[*variable]rune{}}
	for o, rows := range i.Functions {
		r.checkFunction(o, rows)
	}
	for _, sort := range i.Positive {
		for o := range i.Functions {
			if i.MaxPlus || sort.Heads[o] && !r.isPositive(o, sort) {
				r.fail("a term of a positive sort may be 0")
			}
		}
	}
	return r
}

func (r *reading) fail(why string) {
	if r.fault == nil {
		r.fault = errors.New(why)
	}
}

func (r *reading) checkFunction(o *op, rows []proof.Polynomial) {
	for _, m := range slices.Concat(rows...) {
		looksIntoConditional := len(m.Factors) > 0 && o.Conditional
		isMaxPlusProduct := len(m.Factors) > 1 && r.MaxPlus
		if m.Coefficient < 0 || looksIntoConditional || isMaxPlusProduct {
			r.fail("a function has a form that is not allowed")
		}
	}
	isConstant := func(m proof.Monomial) bool { return len(m.Factors) == 0 }
	if len(rows) != r.Dimension || r.MaxPlus && !slices.ContainsFunc(rows[0], isConstant) {
		r.fail("a function may have no value")
	}
}

// has reports whether the first number of an operator's result is at least this product.
func (r *reading) has(o *op, factors ...int) bool {
	return slices.ContainsFunc(r.function(o)[0], func(m proof.Monomial) bool {
		return m.Coefficient > 0 && slices.Equal(m.Factors, factors)
	})
}

// isPositive reports whether a term of the sort with this root is at least 1, if that holds of its arguments.
func (r *reading) isPositive(o *op, sort *proof.Sort) bool {
	passesOn := sort.Inherited[o]
	for i := range o.Arity {
		passesOn = passesOn && r.has(o, i*r.Dimension)
	}
	return passesOn || r.has(o)
}

func (r *reading) function(o *op) []proof.Polynomial {
	if len(r.Functions[o]) == r.Dimension {
		return r.Functions[o]
	}
	return slices.Repeat([]proof.Polynomial{{{Coefficient: 1}}}, r.Dimension)
}

func (r *reading) add(to polynomial, product string, n *big.Int) {
	switch before := to[product]; {
	case before == nil:
		to[product] = n
	case !r.MaxPlus:
		to[product] = new(big.Int).Add(before, n)
	case before.Cmp(n) < 0:
		to[product] = n
	}
}

func (r *reading) multiply(p, q polynomial) polynomial {
	result := polynomial{}
	for x, a := range p {
		for y, b := range q {
			n := new(big.Int).Mul(a, b)
			if r.MaxPlus {
				n.Add(a, b)
			}
			r.add(result, string(slices.Sorted(slices.Values([]rune(x+y)))), n)
		}
	}
	return result
}

// vector multiplies a term out. It looks only at the arguments that the functions have. left is the
// left side that the term is compared with, and evaluated says that steps may be taken in the term.
func (r *reading) vector(t, left *term, evaluated bool) []polynomial {
	if t.Variable != nil {
		if evaluated && !r.Hidden && isFrozenIn(t.Variable, left) {
			r.fail("a variable that is measured passes from a frozen position to an active one")
		}
		return r.variableVector(t.Variable)
	}
	if t.Op.Opaque {
		if !t.Op.Primitive || !r.primitivesAreOne() {
			r.fail("an opaque operator is measured")
		}
		return slices.Repeat([]polynomial{{"": big.NewInt(1)}}, r.Dimension)
	}
	if evaluated || hasAxioms(t.Op) {
		r.use(t.Op)
	}
	arguments := map[int][]polynomial{}
	var rows []polynomial
	for _, f := range r.function(t.Op) {
		row := polynomial{}
		for _, m := range f {
			product := polynomial{"": big.NewInt(int64(m.Coefficient))}
			for _, factor := range m.Factors {
				i := factor / r.Dimension
				if arguments[i] == nil {
					arguments[i] = r.vector(t.Args[i], left, evaluated && t.Op.Replacing[i])
				}
				product = r.multiply(product, arguments[i][factor%r.Dimension])
			}
			for key, n := range product {
				r.add(row, key, n)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// primitivesAreOne reports whether every built-in value has the size 1, as has every operation that gives one.
func (r *reading) primitivesAreOne() bool {
	isOne := func(p proof.Polynomial) bool { return len(p) == 1 && p[0].Coefficient == 1 && len(p[0].Factors) == 0 }
	for o, rows := range r.Functions {
		if o.Primitive && slices.ContainsFunc(rows, func(p proof.Polynomial) bool { return !isOne(p) }) {
			return false
		}
	}
	return !r.MaxPlus && !r.Hidden
}

func (r *reading) variableVector(x *variable) []polynomial {
	if r.numbers[x] == 0 {
		r.numbers[x] = rune(1 + len(r.numbers)*r.Dimension)
	}
	one := big.NewInt(1)
	if r.MaxPlus {
		one = big.NewInt(0)
	}
	var rows []polynomial
	for row := range r.Dimension {
		rows = append(rows, polynomial{string(r.numbers[x] + rune(row)): one})
	}
	if slices.Contains(r.Positive, x.Sort) {
		rows[0][""] = one
	}
	return rows
}

func (r *reading) use(o *op) {
	if !slices.Contains(r.usable, o) {
		r.usable = append(r.usable, o)
	}
}

// branches returns t, and all that it becomes as its active conditionals give way to their branches.
func branches(t *term) []*term {
	if t.Variable != nil {
		return []*term{t}
	}
	if t.Op.Conditional {
		return slices.Concat([]*term{t}, branches(t.Args[1]), branches(t.Args[2]))
	}
	all := []*term{t}
	for i, arg := range t.Args {
		if !t.Op.Replacing[i] {
			continue
		}
		earlier := all
		for _, choice := range branches(arg)[1:] {
			for _, variant := range earlier {
				all = append(all, replace(variant, []int{i}, choice))
			}
		}
	}
	return all
}

// requireAtLeast requires that the left side is at least the right, in every row.
func (r *reading) requireAtLeast(left, right *term) { r.compare(left, right, r.Dimension, false) }

// compare requires that the left side is at least the right in its first rows, and greater if strict.
func (r *reading) compare(left, right *term, rows int, strict bool) {
	before := r.vector(left, left, false)
	for _, outcome := range branches(right) {
		after := r.vector(outcome, left, true)
		for row := range rows {
			for product, n := range after[row] {
				m := before[row][product]
				if m == nil && (r.MaxPlus || n.Sign() > 0) || m != nil && m.Cmp(n) < 0 {
					r.fail("a measure may grow")
					return
				}
			}
		}
		if strict && !r.exceeds(before[0], after[0]) {
			r.fail("a measure need not shrink")
		}
	}
}

// exceeds is for a polynomial p that is known to be at least q.
func (r *reading) exceeds(p, q polynomial) bool {
	if !r.MaxPlus {
		return constantOf(p).Cmp(constantOf(q)) > 0
	}
	for product, n := range q {
		if p[product].Cmp(n) == 0 {
			return false
		}
	}
	return true
}

func constantOf(p polynomial) *big.Int {
	if p[""] == nil {
		return new(big.Int)
	}
	return p[""]
}

func (c *checker) checkInterpretation(step proof.Inference) error {
	r := c.newReading(step.Interpretation)
	if r.fault != nil {
		return r.fault
	}
	for _, p := range step.Cycle {
		r.compare(p.LHS, p.RHS, 1, slices.Contains(step.Removed, p))
	}
	if r.Hidden {
		r.useAllThatMayWake(step.Cycle)
	}
	for i := 0; i < len(r.usable) && r.fault == nil; i++ {
		o := r.usable[i]
		r.respectAxioms(o)
		for _, usable := range c.rulesOf[o] {
			if usable.RHS == nil {
				continue
			}
			r.requireAtLeast(usable.LHS, usable.RHS)
			if r.Hidden {
				r.useAllOf(usable.LHS, usable.RHS)
			}
		}
	}
	return r.fault
}

func (r *reading) respectAxioms(o *op) {
	f := func(a, b *term) *term { return proof.Apply(o, a, b) }
	equal := func(a, b *term) {
		r.requireAtLeast(a, b)
		r.requireAtLeast(b, a)
	}
	x := newVariable()
	y := newVariable()
	z := newVariable()
	if o.Assoc {
		equal(f(x, f(y, z)), f(f(x, y), z))
	}
	if o.Comm {
		equal(f(x, y), f(y, x))
	}
	if o.Idem {
		r.requireAtLeast(f(x, x), x)
	}
	if o.LeftID != nil {
		equal(x, f(o.LeftID, x))
	}
	if o.RightID != nil {
		equal(x, f(x, o.RightID))
	}
	if r.Hidden && (o.Loose || o.Opaque || o.Conditional) {
		r.fail("an operator that is not plain may wake")
	}
}

// useAllThatMayWake makes usable every operator that the cycle calls, or that any rule freezes.
func (r *reading) useAllThatMayWake(cycle []*pair) {
	for _, p := range cycle {
		r.useAllOf(p.LHS, p.RHS)
	}
	for _, each := range r.rules {
		for _, e := range evaluations(each) {
			r.useFrozen(e.term)
		}
	}
}

func (r *reading) useAllOf(lhs, rhs *term) {
	if !isPlain(lhs) {
		r.fail("a left side is not plain")
	}
	r.useFrozen(lhs)
	for _, p := range places(rhs) {
		if p.Op != nil {
			r.use(p.Op)
		}
	}
}

func (r *reading) useFrozen(t *term) {
	for _, p := range places(t) {
		if p.Op != nil && !p.active {
			r.use(p.Op)
		}
	}
}

// checkRemoval gives an operator that stands in no rule the sum of its arguments, which needs no check.
func (c *checker) checkRemoval(removal proof.Removal) error {
	r := c.newReading(removal.Interpretation)
	if r.fault != nil || r.MaxPlus || len(r.Positive) > 0 || !c.allPlain() {
		return errors.New("rules cannot be removed by this interpretation")
	}
	everything := *removal.Interpretation
	everything.Hidden = true // as all rules are respected
	r.Interpretation = &everything
	for _, each := range c.rules {
		r.compare(each.LHS, each.RHS, r.Dimension, slices.Contains(removal.Rules, each))
		for _, p := range slices.Concat(places(each.LHS), places(each.RHS)) {
			for i := range p.Args {
				if p.Op.Replacing[i] && !r.has(p.Op, i*r.Dimension) {
					r.fail("a function does not grow with a replacing argument")
				}
			}
		}
	}
	return r.fault
}
