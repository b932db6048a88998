package transform

// Demands are removed in one of two forms. That of the paper (primes.go) is short, and evaluates a
// little more or less than Definition 3 does. That is harmless in an orthogonal system. Any other
// system gets the conditional form (conditional.go), which evaluates just what Definition 3 would.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// RemoveDemand returns a module without negative indices that has the same values.
func RemoveDemand(m *module.Module) (*module.Module, error) {
	s := newSurvey(m)
	if s.suitsPrimes() {
		return withPrimes(m)
	}
	sim := newSimulator(m, m.Sig.Dialect)
	rules, err := sim.simulate(sim.demands)
	if err != nil {
		return nil, err
	}
	sim.dropNegatives()
	return sim.finishChecked(rules)
}

// demands reports whether an equation of sym can demand a position.
func (s *survey) demands(sym *term.Symbol) bool {
	return slices.ContainsFunc(s.Equations(sym), func(r *module.Rule) bool {
		return r.LHS.Sym == sym && s.inspectsRegion(r.LHS, term.OnDemand)
	})
}

// inspectsRegion reports whether a left side inspects a position of this region, under the overloads
// that evaluate most. Like a demand, it does not look beneath an operator with axioms.
func (s *survey) inspectsRegion(lhs *term.Term, wanted term.Region) bool {
	type place struct {
		pattern *term.Term
		region  term.Region
	}
	pending := []place{{lhs, term.Positive}}
	for len(pending) > 0 {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if at.pattern.Sym.HasAxioms() {
			continue
		}
		for i := range at.pattern.Arity() {
			region := max(at.region, analysis.Edge(at.pattern.Sym, i+1))
			mayBeNegative := wanted == term.OnDemand && region != term.Lazy && hasIndex(at.pattern.Sym, -(i+1))
			if mayBeNegative && annotationsDiffer(at.pattern.Sym) {
				region = term.OnDemand
			}
			if region == wanted && s.inspects(at.pattern, i+1) {
				return true
			}
			pending = append(pending, place{at.pattern.Arg(i), region})
		}
	}
	return false
}

func hasIndex(sym *term.Symbol, index int) bool {
	return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return d.Strat.Has(index) })
}

// suitsPrimes reports whether the paper's form keeps the module's values.
func (s *survey) suitsPrimes() bool {
	return s.orthogonal() && !slices.ContainsFunc(s.Sig.Symbols, func(sym *term.Symbol) bool {
		return s.demands(sym) && !s.demandsPlainly(sym)
	})
}

// demandsPlainly reports whether the paper's form makes each demand of sym's equations that can matter.
func (s *survey) demandsPlainly(sym *term.Symbol) bool {
	rules := s.Equations(sym)
	if !triesOnceAtTheEnd(sym.Decls[0].Strat) || sym.Prelude {
		return false
	}
	hasSuccessor := false
	hasNumeral := false
	for _, r := range rules {
		// Such a rule can demand and then not apply, which leaves the evaluated subterm to the others.
		if len(rules) > 1 && s.inspectsRegion(r.LHS, term.Lazy) {
			return false
		}
		for _, t := range r.LHS.Subterms() {
			if annotationsDiffer(t.Sym) || t.Arity() > 0 && hasBothSigns(t.Sym) {
				return false
			}
			hasSuccessor = hasSuccessor || t.Sym.Builtin != ""
			hasNumeral = hasNumeral || t.Sym.Class == term.Number && t.Value.Int.Sign() != 0
		}
	}
	// The phases are found by unification, which does not know that 1 is `s 0`.
	return !hasSuccessor || !hasNumeral
}

func hasBothSigns(sym *term.Symbol) bool {
	strat := sym.Decls[0].Strat
	return slices.ContainsFunc(strat, func(item term.Item) bool { return item.Index < 0 && strat.Has(-item.Index) })
}
