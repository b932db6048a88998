package transform

// Maude and CafeOBJ read less of an annotation than Lazuli does. Neither knows the names of rules.
// Maude takes a negative index for a positive one, adds a final 0, and has one annotation for all of
// an operator's overloads. CafeOBJ has no `owise`. The functions here bring a module within those
// bounds, and keep its values. Patterns for numbers differ too (numerals.go).

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// ForMaude returns a module whose annotations have positive indices only, and end in 0.
func ForMaude(m *module.Module) (*module.Module, error) {
	for _, sym := range analysis.Operators(m) {
		if annotationsDiffer(sym) {
			return nil, diag.Errorf(sym.Decls[0].Source.Span, "Maude has one annotation for all the overloads of an operator, and those of `%s` differ", sym.Name)
		}
	}
	if err := checkNumeralsForMaude(m); err != nil {
		return nil, err
	}
	if newSurvey(m).orthogonal() {
		unnamed := withoutRuleNames(m)
		if newSurvey(unnamed).suitsPrimes() {
			return withPrimes(unnamed)
		}
	}
	sim := newSimulator(m, term.Maude)
	rules, err := sim.simulate(func(sym *term.Symbol) bool {
		return sim.demands(sym) || namesRules(sym) || sim.finalZeroMatters(sym)
	})
	if err != nil {
		return nil, err
	}
	sim.dropNegatives()
	return sim.finishChecked(rules)
}

func namesRules(sym *term.Symbol) bool {
	return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return module.NamesRules(d.Strat) })
}

// finalZeroMatters reports whether a 0 at the end of sym's annotation could apply an equation that
// would otherwise not apply, or not then.
func (s *survey) finalZeroMatters(sym *term.Symbol) bool {
	strat := sym.Decls[0].Strat
	rounds := roundsOf(s.Module, sym, strat)
	switch {
	case len(strat) > 0 && strat[len(strat)-1].Index == 0:
		return false
	case len(rounds) < 2:
		return true
	}
	tail := rounds[len(rounds)-1].indices
	inTail := func(p term.Position) bool { return edge(sym, tail, p[0]) == term.Positive }
	return slices.ContainsFunc(s.Equations(sym), func(r *module.Rule) bool {
		return r.Owise || slices.ContainsFunc(s.examined(r.LHS), inTail)
	})
}

// ForCafeOBJ returns a module whose annotations name no rules, whose patterns need not match numerals, and
// in which an `owise` equation means what an ordinary one at the end would.
func ForCafeOBJ(m *module.Module) (*module.Module, error) {
	if err := checkNumeralsForCafeOBJ(m); err != nil {
		return nil, err
	}
	if m.Sig.Dialect != term.CafeOBJ {
		m = withLeastOverloads(m)
	}
	if newSurvey(m).orthogonal() {
		return withoutSuccessorPatterns(withoutRuleNames(m)), nil
	}
	sim := newSimulator(m, term.CafeOBJ)
	// CafeOBJ does not apply an equation with a variable of a kind to a call that has a sort.
	sim.sortedOnly = true
	rules, err := sim.simulate(func(sym *term.Symbol) bool { return namesRules(sym) || sim.owiseWaits(sym) || neverTries(sym) })
	if err != nil {
		return nil, err
	}
	for _, r := range rules {
		isNew := r.Name == "" // since a rule gets its name from a module
		ofKind := contains(r.LHS, func(t *term.Term) bool { return t.IsVariable() && t.Sort.IsKind() })
		if isNew && (ofKind || sim.illSorted) {
			return nil, diag.Errorf(m.Span, "`%s` needs the conditional form, which in CafeOBJ takes a greatest sort that every term has", r.LHS.Sym.Name)
		}
	}
	simulated, err := sim.finishChecked(rules)
	if err != nil {
		return nil, err
	}
	return withoutSuccessorPatterns(simulated), nil
}

// withLeastOverloads declares each operator on the arguments that two of its overloads both take. Maude's
// lists have `__` on `NeList List` and on `List NeList`. Unless it is on `NeList NeList` too, CafeOBJ gives
// `1 2` no sort.
func withLeastOverloads(m *module.Module) *module.Module {
	d := newDraft(m)
	for _, sym := range d.Sig.Symbols {
		given := slices.Clone(sym.Decls)
		for i, one := range given {
			for _, other := range given[:i] {
				if !one.Basic || !other.Basic {
					d.declareOnCommonArguments(sym, one, other)
				}
			}
		}
	}
	return d.finish(d.Rules)
}

// declareOnCommonArguments adds an overload on the greatest sorts that two others both take, if there are
// such sorts and it is not there yet. It has the result and the annotation that those arguments have now.
func (d *draft) declareOnCommonArguments(sym *term.Symbol, one, other term.Decl) {
	var common []*term.Sort
	for i, sort := range one.Domain {
		common = append(common, d.Sig.Meet(sort, other.Domain[i]))
	}
	isDeclared := slices.ContainsFunc(sym.Decls, func(decl term.Decl) bool { return slices.Equal(decl.Domain, common) })
	if isDeclared || !one.Accepts(common) || !other.Accepts(common) {
		return
	}
	added := sym.Decls[sym.LeastDecl(common)]
	added.Domain = common
	added.Basic = false
	sym.Decls = append(sym.Decls, added)
}

// owiseWaits reports whether sym has an `owise` equation that waits for a demand or for a later round.
func (s *survey) owiseWaits(sym *term.Symbol) bool {
	hasOwise := slices.ContainsFunc(s.Equations(sym), func(r *module.Rule) bool { return r.Owise })
	triesAgain := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool {
		rounds := roundsOf(s.Module, sym, d.Strat)
		return len(rounds) > 1 && len(rounds[0].owise) == 0
	})
	return hasOwise && (triesAgain || s.demands(sym))
}

// neverTries reports whether sym's annotation has no 0, which CafeOBJ would add.
func neverTries(sym *term.Symbol) bool {
	return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return !d.Strat.Has(0) })
}

// withoutRuleNames puts a 0 wherever annotations name rules.
func withoutRuleNames(m *module.Module) *module.Module {
	d := newDraft(m)
	for _, sym := range analysis.Operators(d.Module) {
		for i, decl := range sym.Decls {
			strat := slices.Clone(decl.Strat)
			for j := range strat {
				strat[j].Rule = ""
			}
			sym.Decls[i].Strat = slices.Compact(strat)
		}
	}
	return d.finish(d.Rules)
}
