package analysis

// The test that rules never raise a sort, which is known as sort-decreasingness. With
// `f : Nat -> Nat` and `_-_ : Int Int -> Int`, the rule `f(N) = N - 1` fails it.

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A rule with more choices of sorts for its variables than this is not examined.
const mostSortings = 4096

// SortRaising returns an equation that may turn a term into one of a greater sort, or evaluate an
// ill-sorted condition. If it returns nil, a well-sorted term stays so.
func SortRaising(m *module.Module) *module.Rule {
	for _, r := range m.Own() {
		if raisesSort(m.Sig, r) {
			return r
		}
	}
	return nil
}

// raisesSort tries each subsort for each variable, since overloads may give an instance a lower sort.
func raisesSort(sig *term.Signature, r *module.Rule) bool {
	choices := make([][]*term.Sort, len(r.Variables))
	sortings := 1
	for slot, x := range r.Variables {
		declared := x.Decls[0].Range
		choices[slot] = []*term.Sort{declared}
		for _, s := range sig.Sorts {
			if s != declared && s.Leq(declared) && overloaded(r.LHS) {
				choices[slot] = append(choices[slot], s)
			}
		}
		sortings *= len(choices[slot])
		if sortings > mostSortings {
			return true
		}
	}
	sorts := make([]*term.Sort, len(choices))
	for n := range sortings {
		for slot, choice := range choices {
			sorts[slot] = choice[n%len(choice)]
			n /= len(choice)
		}
		if !sortUnder(r.RHS, sorts).Leq(sortUnder(r.LHS, sorts)) {
			return true
		}
	}
	return slices.ContainsFunc(r.Conditions, func(c module.Condition) bool {
		return c.Left.Sort.IsKind() || c.Right != nil && c.Right.Sort.IsKind()
	})
}

// overloaded reports whether an instance of t can have a lower sort than t.
func overloaded(t *term.Term) bool {
	return t.IsVariable() || t.Sort.IsKind() || len(t.Sym.Decls) > 1
}

func sortUnder(t *term.Term, sorts []*term.Sort) *term.Sort {
	return term.Fold(t, func(t *term.Term, args []*term.Sort) *term.Sort {
		switch {
		case t.IsVariable():
			return sorts[t.ID]
		case len(args) == 0:
			return t.Sort
		}
		sort := t.Sym.ResultSort(args[:t.Sym.Arity]...)
		for _, next := range args[t.Sym.Arity:] {
			sort = t.Sym.ResultSort(sort, next)
		}
		return sort
	})
}

// Inspects reports whether a pattern can fail to match at an argument, counted from 1, of a
// well-sorted term: it has an operator there, or a variable of a subsort.
func Inspects(pattern *term.Term, argument int) bool {
	arg := pattern.Arg(argument - 1)
	declared := min(argument, pattern.Sym.Arity) - 1
	return !arg.IsVariable() || slices.ContainsFunc(pattern.Sym.Decls, func(d term.Decl) bool {
		return !d.Domain[declared].Leq(arg.Sort)
	})
}
