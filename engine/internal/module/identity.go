package module

// This file works out which variables of a left side may not stand for an identity.
//
// Under `id: nil` the pattern `A B` matches a single item, with A or B as nil. Maude takes every such
// match, so `eq len(A B) = len(A) + len(B)` never ends there. OBJ3 and CafeOBJ leave out the matches that
// would plainly loop, by a test that they call identity completion. For each set of variables, put the
// identity in their place throughout the rule. The set is excluded if the left side then is a variable, or
// has an instance in the right side or in a condition. That is CafeOBJ's test, and it excludes some matches
// that would end. OBJ3's is milder, so there an instance counts only if it is the whole right side
// unchanged, or is evaluated at once by a rule without conditions.
//
// With A as nil the example becomes `len(B) = len(nil) + len(B)`, so {A} is excluded, and likewise {B}. In
// `eq len(E L) = 1 + len(L)`, where E is one element, L may be nil: `len(nil)` is no instance of `len(E)`.

import (
	"slices"

	"lazuli/engine/internal/match"
	"lazuli/engine/internal/term"
)

// Vanishing is a variable of a left side, and the identity that it could stand for there.
type Vanishing struct {
	Slot     uint32
	Identity *term.Term
}

// mostVanishing bounds the variables whose subsets are tested.
const mostVanishing = 10

// ExcludedBy returns the excluded set whose variables are all bound to their identities, or nil if the
// rule may be applied with these bindings.
func (r *Rule) ExcludedBy(bindings []*term.Term) []Vanishing {
	for _, set := range r.Excluded {
		if !slices.ContainsFunc(set, func(v Vanishing) bool { return !v.holdsIn(bindings) }) {
			return set
		}
	}
	return nil
}

func (v Vanishing) holdsIn(bindings []*term.Term) bool {
	return term.Equal(bindings[v.Slot].Current(), v.Identity)
}

func completesIdentities(dialect term.Dialect) bool {
	return dialect == term.CafeOBJ || dialect == term.OBJ
}

// excludedSets lists the least sets of variables whose vanishing makes the rule loop.
func excludedSets(r *Rule, dialect term.Dialect) [][]Vanishing {
	variables := vanishingVariables(r.LHS)
	variables = variables[:min(len(variables), mostVanishing)]
	var excluded [][]Vanishing
	var masks []int
	// A subset has a lower mask than its supersets, so it is met first.
	for mask := 1; mask < 1<<len(variables); mask++ {
		if slices.ContainsFunc(masks, func(smaller int) bool { return mask&smaller == smaller }) {
			continue
		}
		var set []Vanishing
		for i, v := range variables {
			if mask&(1<<i) != 0 {
				set = append(set, v)
			}
		}
		if loops(withIdentities(r, set), dialect) {
			excluded = append(excluded, set)
			masks = append(masks, mask)
		}
	}
	return excluded
}

// vanishingVariables lists the variables of a pattern that stand where an identity fits and would drop out.
func vanishingVariables(pattern *term.Term) []Vanishing {
	var found []Vanishing
	for _, t := range pattern.Subterms() {
		identity := t.Sym.Identity()
		if identity == nil {
			continue
		}
		for _, arg := range t.Args() {
			v := Vanishing{arg.ID, identity}
			if arg.IsVariable() && identity.Sort.Leq(arg.Sort) && !slices.Contains(found, v) {
				found = append(found, v)
			}
		}
	}
	return found
}

// withIdentities returns the rule with these variables replaced by their identities.
func withIdentities(r *Rule, set []Vanishing) *Rule {
	bindings := make([]*term.Term, len(r.Variables))
	for slot, sym := range r.Variables {
		bindings[slot] = term.New(sym)
		bindings[slot].ID = uint32(slot)
	}
	for _, v := range set {
		bindings[v.Slot] = v.Identity
	}
	return r.Map(func(t *term.Term) *term.Term { return t.Substitute(bindings) })
}

// loops reports whether a left side is a variable, or has an instance in what the rule goes on to evaluate.
func loops(r *Rule, dialect term.Dialect) bool {
	if r.LHS.IsVariable() || r.RHS != nil && term.Equal(r.LHS, r.RHS) {
		return true
	}
	if dialect == term.OBJ {
		return len(r.Conditions) == 0 && hasInstance(r, r.RHS, evaluatesFirst)
	}
	for _, condition := range r.Conditions {
		if hasInstance(r, condition.Left, everyArgument) || hasInstance(r, condition.Right, everyArgument) {
			return true
		}
	}
	return hasInstance(r, r.RHS, everyArgument)
}

// hasInstance reports whether a term, which may be nil, holds an instance of the left side. It looks only
// into the arguments, counted from 1, that enters picks out.
func hasInstance(r *Rule, t *term.Term, enters func(sym *term.Symbol, argument int) bool) bool {
	if t == nil {
		return false
	}
	for pending := []*term.Term{t}; len(pending) > 0; pending = pending[1:] {
		subterm := pending[0]
		if subterm.Sym == r.LHS.Sym && matchesWithoutIdentities(r, subterm) {
			return true
		}
		for i, arg := range subterm.Args() {
			if enters(subterm.Sym, i+1) {
				pending = append(pending, arg)
			}
		}
	}
	return false
}

func everyArgument(*term.Symbol, int) bool { return true }

// evaluatesFirst reports whether an argument is evaluated before any equation of sym is tried.
func evaluatesFirst(sym *term.Symbol, argument int) bool {
	for _, item := range sym.Decls[0].Strat {
		if item.Index == 0 || item.Index == min(argument, sym.Arity) {
			return item.Index != 0
		}
	}
	return false
}

// matchesWithoutIdentities reports whether the left side has a match in which no variable vanishes.
func matchesWithoutIdentities(r *Rule, t *term.Term) bool {
	vanishing := vanishingVariables(r.LHS)
	var search match.Search
	search.Start(r.LHS, t, make([]*term.Term, len(r.Variables)), false)
	for {
		found, _ := search.Next() // a search that is cut short has found nothing
		if !found {
			return false
		}
		if !slices.ContainsFunc(vanishing, func(v Vanishing) bool { return v.holdsIn(search.Bindings) }) {
			return true
		}
	}
}
