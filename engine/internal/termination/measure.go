package termination

// An interpretation gives each operator a linear function on vectors of numbers: a matrix for each
// argument, and a constant. With vectors of one number that is a linear polynomial. Over the arctic
// numbers, where the sum is the maximum and the product is the sum, it is a maximum of shifted arguments.
// A call is measured by the first number of its vector.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/term"
)

// shape is a family of interpretations.
type shape struct {
	dimension             int
	arctic                bool // 0 stands for minus infinity, and n+1 for n
	coefficient, constant int  // the largest of each
	ceiling               int  // the search passes over interpretations under which a right side reaches this
}

// interpretationShapes are tried in this order.
var interpretationShapes = []shape{
	{dimension: 1, coefficient: 1, constant: 2, ceiling: 6},
	{dimension: 1, arctic: true, coefficient: 3, constant: 3, ceiling: 7},
	{dimension: 1, coefficient: 2, constant: 3, ceiling: 12},
	{dimension: 2, coefficient: 1, constant: 1, ceiling: 4},
	{dimension: 2, arctic: true, coefficient: 2, constant: 2, ceiling: 5},
	{dimension: 3, coefficient: 1, constant: 1, ceiling: 3},
	{dimension: 2, coefficient: 2, constant: 2, ceiling: 9},
}

func (s shape) plus(a, b int) int {
	if s.arctic {
		return max(a, b)
	}
	return a + b
}

func (s shape) times(a, b int) int {
	if s.arctic && a > 0 && b > 0 {
		return a + b - 1
	}
	return a * b
}

// A function has a row for each number of its result. A row holds the constant, and then the
// coefficient of each number of each variable. The zero value of N is zero.
type function[N any] [][]N

// arithmetic computes with known numbers, or with unknown ones for the solver.
type arithmetic[N any] struct {
	shape
	one         N
	plus, times func(a, b N) N
	of          func(*term.Symbol) function[N]
}

// evaluate returns the first rows of the function that a term denotes, in these variables.
func (a arithmetic[N]) evaluate(t *term.Term, variables []*term.Symbol, rows int) function[N] {
	result := make(function[N], rows)
	for row := range result {
		result[row] = make([]N, 1+len(variables)*a.dimension)
	}
	if t.IsVariable() {
		for row := range result {
			result[row][1+slices.Index(variables, t.Sym)*a.dimension+row] = a.one
		}
		return result
	}
	f := a.of(t.Sym)
	for row := range result {
		result[row][0] = f[row][0]
	}
	for i := range t.Arity() {
		for k, argument := range a.evaluate(t.Arg(i), variables, a.dimension) {
			for row := range result {
				for column, n := range argument {
					result[row][column] = a.plus(result[row][column], a.times(f[row][1+i*a.dimension+k], n))
				}
			}
		}
	}
	return result
}

func (r rule) variables() []*term.Symbol {
	var variables []*term.Symbol
	for _, t := range r.lhs.Subterms() {
		if t.IsVariable() && !slices.Contains(variables, t.Sym) {
			variables = append(variables, t.Sym)
		}
	}
	return variables
}

// measure is an interpretation in known numbers. What the solver finds counts only once it has been
// checked here.
type measure struct {
	shape
	functions map[*term.Symbol]function[int]
	used      []*term.Symbol
}

// Numbers stop growing here, and a right side that gets this far fails.
const huge = 1 << 14

// compare reports whether the left side is at least the right in its first rows, and whether it is greater.
func (m *measure) compare(r rule, rows int) (weak, strict bool) {
	a := arithmetic[int]{
		shape: m.shape, one: 1, of: m.function,
		plus:  func(a, b int) int { return min(m.plus(a, b), huge) },
		times: func(a, b int) int { return min(m.times(a, b), huge) },
	}
	left := a.evaluate(r.lhs, r.variables(), rows)
	right := a.evaluate(r.rhs, r.variables(), rows)
	strict = true
	for row := range rows {
		for column, n := range right[row] {
			if left[row][column] < n || n == huge {
				return false, false
			}
			if left[row][column] == n && (m.arctic && n > 0 || !m.arctic && column == 0) {
				strict = false
			}
		}
	}
	return true, strict
}

func (m *measure) function(sym *term.Symbol) function[int] {
	if !slices.Contains(m.used, sym) {
		m.used = append(m.used, sym)
	}
	return m.functions[sym]
}

func (m *measure) regards(sym *term.Symbol, i int) bool {
	return slices.ContainsFunc(m.functions[sym], func(row []int) bool { return slices.Max(row[1+i*m.dimension:][:m.dimension]) > 0 })
}

// check returns the decrease that the measure shows, or nil. symbols and conservative are from usable.
func (m *measure) check(s *system, pairs []rule, symbols []*term.Symbol, conservative bool) *decrease {
	follow := func(rule) {}
	if conservative {
		symbols = nil
		narrow := func(regarded bool, sym *term.Symbol, i int) bool { return regarded && m.regards(sym, i) }
		follow = func(r rule) {
			calls(s, r.rhs, true, true, narrow, func(sym *term.Symbol, regarded bool) {
				if regarded && !slices.Contains(symbols, sym) {
					symbols = append(symbols, sym)
				}
			})
		}
	}
	found := &decrease{}
	for _, pair := range pairs {
		weak, strict := m.compare(pair, 1)
		if !weak {
			return nil
		}
		found.strict = append(found.strict, strict)
		follow(pair)
	}
	var names []string
	for i := 0; i < len(symbols); i++ { //nolint:intrange // follow adds to symbols
		names = append(names, "`"+symbols[i].Name+"`")
		for _, r := range s.byRoot[symbols[i]] {
			if weak, _ := m.compare(r, m.dimension); !weak {
				return nil
			}
			follow(r)
		}
	}
	// An arctic measure is well founded only if it is never minus infinity.
	bottomless := func(sym *term.Symbol) bool { return m.arctic && m.functions[sym][0][0] == 0 }
	opaque := func(sym *term.Symbol) bool { return s.opaque[sym] }
	if !slices.Contains(found.strict, true) || slices.ContainsFunc(m.used, bottomless) || slices.ContainsFunc(symbols, opaque) {
		return nil
	}
	found.Step = m.describe(names)
	return found
}

func (m *measure) describe(usable []string) Step {
	step := Step{Title: "Polynomial interpretation", Text: "Read each term as a natural number, as below."}
	if m.arctic {
		step.Title = "Max-plus interpretation"
	}
	if m.dimension > 1 {
		step.Title = strings.Replace(step.Title, "Polynomial", "Matrix", 1)
		step.Text = "Read each term as a vector, as below, where `x1.2` is the second number of `x1`. A call is measured by its first number."
	}
	step.Text += " No pair makes the measure grow"
	if len(usable) > 0 {
		step.Text += ", nor does a rule that can be used between two of them: one for " + strings.Join(usable, ", ")
	}
	step.Text += "."
	for _, sym := range m.used {
		var arguments, rows []string
		for i := range sym.Arity {
			arguments = append(arguments, "x"+strconv.Itoa(i+1))
		}
		for _, row := range m.functions[sym] {
			rows = append(rows, m.formula(row, arguments))
		}
		step.Lines = append(step.Lines, "["+sym.Name+"]"+tuple(arguments, 1)+" = "+tuple(rows, 2))
	}
	return step
}

// tuple joins items, and puts them in parentheses if there are at least so many.
func tuple(items []string, least int) string {
	if len(items) < least {
		return strings.Join(items, "")
	}
	return "(" + strings.Join(items, ", ") + ")"
}

func (m *measure) formula(row []int, arguments []string) string {
	var parts []string
	for column, n := range row[1:] {
		x := arguments[column/m.dimension]
		if m.dimension > 1 {
			x += "." + strconv.Itoa(column%m.dimension+1)
		}
		switch {
		case n == 1:
			parts = append(parts, x)
		case n > 1 && m.arctic:
			parts = append(parts, x+" + "+strconv.Itoa(n-1))
		case n > 1:
			parts = append(parts, strconv.Itoa(n)+"·"+x)
		}
	}
	if !m.arctic {
		if row[0] > 0 || len(parts) == 0 {
			parts = append(parts, strconv.Itoa(row[0]))
		}
		return strings.Join(parts, " + ")
	}
	if row[0] > 0 {
		parts = append(parts, strconv.Itoa(row[0]-1))
	}
	if len(parts) < 2 {
		return append(parts, "−∞")[0]
	}
	return "max" + tuple(parts, 2)
}
