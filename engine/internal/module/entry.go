package module

// This file says which equations an entry of an annotation tries, for every machine alike.
//
// A 0 tries the ordinary equations of the operator, and a name tries the equations with that label. An
// `owise` equation must not fire while another can still come to match, so it is kept for the last entry
// that tries any rule. That entry then tries every ordinary equation first, as a 0 would.
//
// With `eq f(a) = yes` and `eq f(X) = no [owise]`, the first 0 of (0 1 0) tries only the first equation,
// and the second 0 tries both. So `f(k)` gives `yes` if k evaluates to a.

import (
	"slices"

	"lazuli/engine/internal/term"
)

// RulesAt returns the equations that an entry of sym's annotation tries. The entry is counted from 0, and
// is a 0 or a name. A strategy turns to the `owise` equations only when the ordinary ones have failed
// and nothing is left to demand. It tries the built-in operation where TriesBuiltin says so.
func (m *Module) RulesAt(sym *term.Symbol, strat term.Strat, entry int) (ordinary, owise []*Rule) {
	own := m.of(sym)
	ordinary = own.equations[:own.ordinary:own.ordinary]
	hasOwise := own.ordinary < len(own.equations)
	if hasOwise && !slices.ContainsFunc(strat[entry+1:], triesRules) {
		owise = mentioned(own.equations[own.ordinary:], strat)
	}
	if len(owise) == 0 {
		ordinary = mentioned(ordinary, strat[entry:entry+1])
	}
	return ordinary, owise
}

// TriesBuiltin reports whether an entry that tries these `owise` equations also tries the operator's
// built-in operation: it does if it is a 0, or acts as one.
func TriesBuiltin(item term.Item, owise []*Rule) bool { return item.Rule == "" || len(owise) > 0 }

func triesRules(item term.Item) bool { return item.Index == 0 }

// mentioned returns the rules that these entries name, which is all of them if one entry is a 0.
func mentioned(rules []*Rule, entries term.Strat) []*Rule {
	if slices.Contains(entries, term.Item{}) {
		return rules
	}
	return slices.DeleteFunc(slices.Clone(rules), func(r *Rule) bool { return !slices.Contains(entries, term.Item{Rule: r.Name}) })
}

// NamesRules reports whether an annotation names a rule, as those of van de Pol do.
func NamesRules(strat term.Strat) bool {
	return slices.ContainsFunc(strat, func(item term.Item) bool { return item.Rule != "" })
}

// BuiltinLast reports whether sym's built-in operation comes after its ordinary equations, where
// otherwise it comes before them. In CafeOBJ `:is`, `==` and `=/=` are themselves defined by imported
// equations that match every term, and a user's equations are tried before those.
func (m *Module) BuiltinLast(sym *term.Symbol) bool {
	matchesEveryTerm := sym.Tested != nil || sym.IsEquality()
	return matchesEveryTerm && m.Sig.Dialect == term.CafeOBJ && m.of(sym).ordinary > 0
}
