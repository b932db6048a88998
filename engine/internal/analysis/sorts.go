package analysis

// The test that rules never raise a sort, which is known as sort-decreasingness. With
// `f : Nat -> Nat` and `_-_ : Int Int -> Int`, the rule `f(N) = N - 1` fails it.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A rule with more choices of sorts for its variables than this is taken to raise a sort.
const mostSortings = 4096

// SortRaising returns an equation that may turn a term into one of a greater sort, evaluate an ill-sorted
// condition, or give one of the user's operators an argument of too great a sort. If it returns nil, then
// in the run of a well-sorted term every argument of such an operator has the sort that is declared for it.
func SortRaising(m *module.Module) *module.Rule {
	for _, r := range m.Own() {
		if raisesSort(m.Sig, r) || illSortedPart(r) != nil {
			return r
		}
	}
	return nil
}

// sortWarning says what is wrong with a rule that SortRaising has returned.
func sortWarning(sig *term.Signature, r *module.Rule) *diag.Diagnostic {
	if raisesSort(sig, r) {
		return diag.Warningf(r.Span, "rule %s may give a term a greater sort than it had", r.Name)
	}
	return diag.Warningf(r.Span, "rule %s may give `%s` an argument of a greater sort than it takes", r.Name, illSortedPart(r).Sym.Name)
}

// illSortedPart returns a subterm beyond the left side that fits no declaration of the user's operator at its
// head, or nil. The sort of the whole need not show it, since `f(N - 1) == 0` is a Bool whatever f takes.
func illSortedPart(r *module.Rule) *term.Term {
	for _, t := range subterms(r.Body()) {
		accepts := func(d term.Decl) bool { return acceptsArguments(d, t) }
		if t.Sort.IsKind() && !t.Sym.Prelude && !slices.ContainsFunc(t.Sym.Decls, accepts) {
			return t
		}
	}
	return nil
}

func acceptsArguments(d term.Decl, t *term.Term) bool {
	for i, arg := range t.Args() {
		if !arg.Sort.Leq(d.Domain[min(i, len(d.Domain)-1)]) {
			return false
		}
	}
	return true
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
	for sorting := range sortings {
		digits := sorting // of a number that has one digit for each variable
		for slot, choice := range choices {
			sorts[slot] = choice[digits%len(choice)]
			digits /= len(choice)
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

// sortUnder returns the least sort of a rule's term, if its variables have these sorts, by slot.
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
	return !pattern.Arg(argument-1).IsVariable() || module.TestsSort(pattern, argument)
}
