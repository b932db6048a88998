package termination

// The search for an interpretation is a formula for the solver. An unknown number is written in unary:
// its k-th literal says that it is more than k. Left sides are bounded from below and right sides from
// above, so each sum and product needs the clauses of one direction only.

import (
	"slices"

	"lazuli/engine/internal/sat"
	"lazuli/engine/internal/term"
)

// A formula of more literals than this is not solved.
const mostLiterals = 3_000_000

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

type encoder struct {
	*sat.Solver
	shape
	unknowns map[*term.Symbol]function[number]
	regarded map[*term.Symbol][]sat.Literal
}

// interpret looks for an interpretation of this shape under which some of the pairs decrease.
func (s *system) interpret(pairs []rule, family shape, end deadline) *decrease {
	symbols, conservative := s.usable(pairs)
	e := &encoder{sat.New(), family, map[*term.Symbol]function[number]{}, map[*term.Symbol][]sat.Literal{}}
	usable := map[*term.Symbol]sat.Literal{}
	for _, sym := range symbols {
		usable[sym] = sat.True
		if conservative {
			usable[sym] = e.Variable()
		}
	}
	require := func(r rule, guard, strict sat.Literal, rows int) bool {
		e.orient(r, guard, strict, rows)
		calls(s, r.rhs, true, guard, e.narrow, func(sym *term.Symbol, condition sat.Literal) {
			if s.opaque[sym] {
				e.Add(condition.Not())
			} else {
				e.Add(condition.Not(), usable[sym])
			}
		})
		return e.Size() < mostLiterals && !end.passed()
	}
	var someStrict []sat.Literal
	for i, pair := range pairs {
		someStrict = append(someStrict, e.Variable())
		if !require(pair, sat.True, someStrict[i], 1) {
			return nil
		}
	}
	for _, sym := range symbols {
		if slices.ContainsFunc(s.byRoot[sym], func(r rule) bool { return !require(r, usable[sym], sat.False, e.dimension) }) {
			return nil
		}
	}
	e.Add(someStrict...)
	if !e.Solve(end.allows) {
		return nil
	}
	return e.model().check(s, pairs, symbols, conservative)
}

// orient requires, if guard holds, that the left side is at least the right, and greater if strict does.
func (e *encoder) orient(r rule, guard, strict sat.Literal, rows int) {
	left := e.bounding(false).evaluate(r.lhs, r.variables(), rows)
	right := e.bounding(true).evaluate(r.rhs, r.variables(), rows)
	for row := range rows {
		for column, n := range right[row] {
			e.Add(guard.Not(), n.atLeast(e.ceiling).Not())
			for k := 0; k <= len(n); k++ {
				e.Add(guard.Not(), n.atLeast(k).Not(), left[row][column].atLeast(k))
				if e.arctic && k > 0 || !e.arctic && column == 0 {
					e.Add(strict.Not(), n.atLeast(k).Not(), left[row][column].atLeast(k+1))
				}
			}
		}
	}
}

func (e *encoder) bounding(above bool) arithmetic[number] {
	isOne := func(n number) bool { return len(n) == 1 && n[0] == sat.True }
	return arithmetic[number]{
		shape: e.shape, one: number{sat.True}, of: e.function,
		plus: func(a, b number) number {
			if len(a) == 0 || len(b) == 0 {
				return slices.Concat(a, b)
			}
			return e.combine(a, b, e.plus, above)
		},
		times: func(a, b number) number {
			if isOne(b) {
				return a
			}
			return e.combine(a, b, e.times, above)
		},
	}
}

// combine returns a bound, from above or below, on a monotonic operation.
func (e *encoder) combine(a, b number, operation func(a, b int) int, above bool) number {
	value := func(i, j int) int { return min(operation(i, j), e.ceiling) }
	result := e.number(value(len(a), len(b)))
	for i := 0; i <= len(a) && len(result) > 0; i++ {
		for j := 0; j <= len(b); j++ {
			// A clause is left out where its neighbour says more.
			switch v := value(i, j); {
			case above && (i == 0 || value(i-1, j) < v) && (j == 0 || value(i, j-1) < v):
				e.Add(a.atLeast(i).Not(), b.atLeast(j).Not(), result.atLeast(v))
			case !above && (i == len(a) || value(i+1, j) > v) && (j == len(b) || value(i, j+1) > v):
				e.Add(a.atLeast(i+1), b.atLeast(j+1), result.atLeast(v+1).Not())
			}
		}
	}
	return result
}

func (e *encoder) number(most int) number {
	n := make(number, most)
	for k := range n {
		n[k] = e.Variable()
		e.Add(n[k].Not(), n.atLeast(k))
	}
	return n
}

func (e *encoder) function(sym *term.Symbol) function[number] {
	if e.unknowns[sym] != nil {
		return e.unknowns[sym]
	}
	regarded := make([]sat.Literal, sym.Arity)
	for i := range regarded {
		regarded[i] = e.Variable()
	}
	f := make(function[number], e.dimension)
	for row := range f {
		f[row] = []number{e.number(e.constant)}
		for column := range sym.Arity * e.dimension {
			f[row] = append(f[row], e.number(e.coefficient))
			e.Add(f[row][1+column].atLeast(1).Not(), regarded[column/e.dimension])
		}
	}
	if e.arctic {
		e.Add(f[0][0].atLeast(1))
	}
	e.unknowns[sym] = f
	e.regarded[sym] = regarded
	return f
}

// narrow returns a literal that holds if condition does and the interpretation regards this argument.
func (e *encoder) narrow(condition sat.Literal, sym *term.Symbol, i int) sat.Literal {
	both := e.Variable()
	e.Add(condition.Not(), e.regarded[sym][i].Not(), both)
	return both
}

func (e *encoder) model() *measure {
	m := &measure{shape: e.shape, functions: map[*term.Symbol]function[int]{}}
	for sym, f := range e.unknowns {
		for _, unknowns := range f {
			row := make([]int, len(unknowns))
			for column, n := range unknowns {
				for e.Holds(n.atLeast(row[column] + 1)) {
					row[column]++
				}
			}
			m.functions[sym] = append(m.functions[sym], row)
		}
	}
	return m
}
