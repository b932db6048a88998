package termination

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/sat"
	"lazuli/engine/internal/term"
)

// A search gives up after this many conflicts, so that one hard case leaves time for the others.
const mostConflicts = 6000

func (d deadline) allows(conflicts int) bool {
	return conflicts < mostConflicts && (conflicts%32 != 0 || !d.passed())
}

// project is the subterm criterion: it picks one argument of each call so that no pair makes it grow.
// Either all are replacing, and then they terminate and shrink to subterms at replacing positions, or
// none is, and then nothing rewrites them and any subterm will do.
func project(pairs []rule, active bool, end deadline) *decrease {
	solver := sat.New()
	picks := map[*term.Symbol][]sat.Literal{}
	var heads []*term.Symbol
	for _, pair := range pairs {
		if sym := pair.lhs.Sym; picks[sym] == nil {
			picks[sym], heads = pickOne(solver, sym, active), append(heads, sym)
		}
	}
	var someStrict []sat.Literal
	for _, pair := range pairs {
		strict := solver.Variable()
		someStrict = append(someStrict, strict)
		for i, left := range picks[pair.lhs.Sym] {
			for j, right := range picks[pair.rhs.Sym] {
				if before, after := pair.lhs.Arg(i), pair.rhs.Arg(j); !within(after, before, active) {
					solver.Add(left.Not(), right.Not())
				} else if term.Equal(before, after) {
					solver.Add(left.Not(), right.Not(), strict.Not())
				}
			}
		}
	}
	solver.Add(someStrict...)
	if !solver.Solve(end.allows) {
		return nil
	}
	return projection(pairs, heads, active, func(sym *term.Symbol) int { return slices.IndexFunc(picks[sym], solver.Holds) })
}

func pickOne(solver *sat.Solver, sym *term.Symbol, active bool) []sat.Literal {
	picks := make([]sat.Literal, sym.Arity)
	for i := range picks {
		picks[i] = sat.False
		if replacing(sym, i) == active {
			picks[i] = solver.Variable()
		}
		for _, other := range picks[:i] {
			solver.Add(other.Not(), picks[i].Not())
		}
	}
	solver.Add(picks...)
	return picks
}

// projection checks what the solver found, and describes it.
func projection(pairs []rule, heads []*term.Symbol, active bool, picked func(*term.Symbol) int) *decrease {
	found := &decrease{Step: Step{Title: "Subterm criterion", Text: "In each pair the chosen argument stays the same or becomes a part of itself."}}
	for _, pair := range pairs {
		before := pair.lhs.Arg(picked(pair.lhs.Sym))
		after := pair.rhs.Arg(picked(pair.rhs.Sym))
		if !within(after, before, active) {
			return nil
		}
		found.strict = append(found.strict, !term.Equal(before, after))
	}
	for _, sym := range heads {
		found.Lines = append(found.Lines, sym.Name+": argument "+strconv.Itoa(picked(sym)+1))
	}
	if !slices.Contains(found.strict, true) {
		return nil
	}
	return found
}
