package search

// The solver's answer, read back as an interpretation with known numbers.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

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
