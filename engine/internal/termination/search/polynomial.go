package search

// Polynomials, over known numbers or over numbers that the solver is yet to choose.
//
// An interpretation gives each operator a vector of polynomials in the numbers of its arguments. Linear
// ones make a matrix interpretation (Endrullis, Waldmann and Zantema). Where the sum is the maximum and
// the product is the sum, they make a max-plus or arctic one (Koprowski and Waldmann). A term denotes
// the composition: with [s](x) = x + 1 and [f](x, y) = x·y, the term f(s(X), Y) denotes X·Y + Y. One
// term is at least another if each of its coefficients is.

import "slices"

// shape is a family of interpretations.
type shape struct {
	dimension             int
	maxPlus               bool // the number 0 then stands for minus infinity, and n+1 for n
	products              bool // an operator of two arguments may multiply them
	coefficient, constant int  // the largest of each
	ceiling               int  // the search passes over interpretations under which a right side reaches this
}

func (s shape) plus(a, b int) int {
	if s.maxPlus {
		return max(a, b)
	}
	return a + b
}

func (s shape) times(a, b int) int {
	if s.maxPlus && a > 0 && b > 0 {
		return a + b - 1
	}
	return a * b
}

// A monomial is a sorted string of factors, and the empty one is the constant.
type monomial string

func factor(index int) monomial { return monomial(rune(index)) }

func (m monomial) times(other monomial) monomial {
	if m == "" || other == "" {
		return m + other
	}
	factors := []rune(m + other)
	slices.Sort(factors)
	return monomial(factors)
}

type summand[N any] struct {
	monomial    monomial
	coefficient N
}

// A polynomial has each monomial at most once. The zero value of N is zero.
type polynomial[N any] []summand[N]

func (p polynomial[N]) coefficient(m monomial) N {
	for _, s := range p {
		if s.monomial == m {
			return s.coefficient
		}
	}
	var zero N
	return zero
}

// Products are given up where a polynomial grows beyond this many summands.
const mostSummands = 64

// algebra evaluates terms to polynomials whose coefficients are of the type N.
type algebra[N any] struct {
	shape
	one           N
	isZero        func(N) bool
	add, multiply func(a, b N) N
	function      func(*op) []polynomial[N]
	// least is 1 or 0, as the variable is known to be positive or not. A positive X is read as X + 1.
	least func(*variable) N
	// overflowed is set if a polynomial was cut short.
	overflowed bool
}

// evaluate returns the first rows of the vector that a term denotes, in these variables.
func (a *algebra[N]) evaluate(t *term, variables []*variable, rows int) []polynomial[N] {
	result := make([]polynomial[N], rows)
	if t.Variable != nil {
		first := slices.Index(variables, t.Variable) * a.dimension
		for row := range result {
			result[row] = polynomial[N]{{factor(first + row), a.one}}
		}
		result[0] = a.accumulate(result[0], "", a.least(t.Variable))
		return result
	}
	arguments := make([][]polynomial[N], len(t.Args)) // each is evaluated when it is first needed
	for row, f := range a.function(t.Op)[:rows] {
		for _, s := range f {
			product := polynomial[N]{{"", s.coefficient}}
			for _, index := range s.monomial {
				i := int(index) / a.dimension
				if arguments[i] == nil {
					arguments[i] = a.evaluate(t.Args[i], variables, a.dimension)
				}
				product = a.product(product, arguments[i][int(index)%a.dimension])
			}
			for _, part := range product {
				result[row] = a.accumulate(result[row], part.monomial, part.coefficient)
			}
		}
	}
	return result
}

func (a *algebra[N]) accumulate(p polynomial[N], m monomial, coefficient N) polynomial[N] {
	if a.isZero(coefficient) {
		return p
	}
	for i := range p {
		if p[i].monomial == m {
			p[i].coefficient = a.add(p[i].coefficient, coefficient)
			return p
		}
	}
	return append(p, summand[N]{m, coefficient})
}

func (a *algebra[N]) product(p, q polynomial[N]) polynomial[N] {
	if len(p) > 1 && len(p)*len(q) > mostSummands {
		a.overflowed = true
		return nil
	}
	var result polynomial[N]
	for _, x := range p {
		for _, y := range q {
			result = a.accumulate(result, x.monomial.times(y.monomial), a.multiply(x.coefficient, y.coefficient))
		}
	}
	return result
}
