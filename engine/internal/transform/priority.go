package transform

// Before a module's annotations are replaced, this file checks that they decide no result.
//
// They decide none if each call gets the equation that it would get with all its arguments evaluated:
// the first that matches, in some fixed order of priority. For a 0 that is the order in which the
// equations are tried. An annotation that names rules can give another, and the equations are then put
// in that order.
//
// With `f(a) = yes` before `f(X) = no`, the annotation (1 0) decides nothing. Under (-1 0) the second equation
// takes f(k) before k has become a: it overtakes the first, and the module is refused.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// draftByPriority returns a draft whose equations stand in their order of priority.
func draftByPriority(m *module.Module) (*draft, error) {
	s := newSurvey(m)
	if readers := s.lazyReaders(); len(readers) > 0 {
		return nil, diag.Errorf(readers[0].Span, "rule %s looks at parts of a term that may not be evaluated yet, so other annotations could change its result", readers[0].Name)
	}
	ordered := slices.Clone(m.InOrder())
	for _, sym := range analysis.Operators(m) {
		rules := s.byPriority(sym)
		if err := s.checkPriority(sym, rules); err != nil {
			return nil, err
		}
		if namesRules(sym) {
			ordered = rearranged(ordered, rules)
		}
	}
	d := newDraft(m)
	if slices.Equal(ordered, m.InOrder()) {
		return d, nil
	}
	for i, r := range ordered {
		ordered[i] = r.Map(d.Sig.Adopt)
	}
	d.Module = d.finishInOrder(ordered)
	return d, nil
}

// rearranged puts some of the rules, in their given order, into the places that they have among all.
func rearranged(all, some []*module.Rule) []*module.Rule {
	result := slices.Clone(all)
	next := 0
	for i, r := range all {
		if slices.Contains(some, r) {
			result[i] = some[next]
			next++
		}
	}
	return result
}

// lazyReaders lists the rules whose result can depend on how much of a value has been evaluated.
func (s *survey) lazyReaders() []*module.Rule {
	var readers []*module.Rule
	for _, r := range s.InOrder() {
		if !s.IsBasic(r) && (s.comparesLazyParts(r) || s.matchesUnevaluatedCall(r)) {
			readers = append(readers, r)
		}
	}
	return readers
}

// matchesUnevaluatedCall reports whether a left side has a defined symbol at a position that is not
// always evaluated when the rule is tried.
func (s *survey) matchesUnevaluatedCall(r *module.Rule) bool {
	for p, t := range r.LHS.Subterms() {
		if len(p) > 0 && s.isCall(t) && (regionBelow(r.LHS, p) != term.Positive || !s.evaluatedBefore(r, p[0])) {
			return true
		}
	}
	return false
}

// evaluatedBefore reports whether an argument is evaluated whenever a rule is tried.
func (s *survey) evaluatedBefore(r *module.Rule, argument int) bool {
	sym := r.LHS.Sym
	for _, d := range sym.Decls {
		for _, current := range roundsOf(s.Module, sym, d.Strat) {
			if slices.Contains(current.tried(), r) && edge(sym, current.soFar, argument) != term.Positive {
				return false
			}
		}
	}
	return true
}

// readsLazyPatterns reports whether some left side inspects a position that nothing will evaluate for it.
func (s *survey) readsLazyPatterns() bool {
	for _, r := range s.Rules {
		demands := r.IsEquation() && !hasAxioms(r.LHS)
		for _, p := range s.examined(r.LHS) {
			region := regionBelow(r.LHS, p)
			if region == term.Lazy || region == term.OnDemand && !demands {
				return true
			}
		}
	}
	return false
}

// lazilyHeld lists the variables that a right side has beneath an edge of a constructor that is not
// positive, with only constructors between.
func (s *survey) lazilyHeld(r *module.Rule) []*term.Symbol {
	type held struct{ direct, lazily []*term.Symbol }
	return term.Fold(r.RHS, func(t *term.Term, args []held) held {
		if t.IsVariable() {
			return held{direct: []*term.Symbol{t.Sym}}
		}
		var all held
		for i, arg := range args {
			all.lazily = append(all.lazily, arg.lazily...)
			switch {
			case s.Defined(t.Sym):
			case weakestEdge(t.Sym, i+1) == term.Positive:
				all.direct = append(all.direct, arg.direct...)
			default:
				all.lazily = append(all.lazily, arg.direct...)
			}
		}
		return all
	}).lazily
}

// byPriority orders an operator's equations by the first round in which each can see all that it
// examines. One that has no such round comes last.
func (s *survey) byPriority(sym *term.Symbol) []*module.Rule {
	rules := slices.Clone(s.Equations(sym))
	if !namesRules(sym) {
		return rules
	}
	rounds := roundsOf(s.Module, sym, sym.Decls[0].Strat)
	decisive := map[*module.Rule]int{}
	for _, r := range rules {
		decisive[r] = slices.IndexFunc(rounds, func(current round) bool {
			return slices.Contains(current.tried(), r) && s.within(r, s.examined(r.LHS), current, term.OnDemand)
		})
		if decisive[r] < 0 || r.Owise {
			decisive[r] = len(rounds)
		}
	}
	slices.SortStableFunc(rules, func(a, b *module.Rule) int { return decisive[a] - decisive[b] })
	return rules
}

// within reports whether some positions of a left side are all in a region up to most, at the end of a round.
func (s *survey) within(r *module.Rule, positions []term.Position, current round, most term.Region) bool {
	// A demand passes no operator with axioms, and is not made for a repeated variable.
	if hasAxioms(r.LHS) || r.Repeated() != nil {
		most = term.Positive
	}
	return !slices.ContainsFunc(positions, func(p term.Position) bool {
		region := max(edge(r.LHS.Sym, current.soFar, p[0]), regionBelow(r.LHS, p))
		return region > most || region == term.OnDemand && s.beyondDemand(r.LHS.At(p))
	})
}

// deciding lists the positions that one rule examines, and at which a later one may match unevaluated terms.
func (s *survey) deciding(r, later *module.Rule) []term.Position {
	positions := s.examined(r.LHS)
	if hasAxioms(r.LHS) || hasAxioms(later.LHS) {
		return positions
	}
	return slices.DeleteFunc(positions, func(p term.Position) bool {
		own := r.LHS.At(p)
		other := later.LHS.At(p)
		return other != nil && !other.IsVariable() && !own.IsVariable() && term.SameHead(own, other)
	})
}

// checkPriority makes sure that no equation can apply before a competing one with priority has had its chance.
func (s *survey) checkPriority(sym *term.Symbol, rules []*module.Rule) error {
	for i, r := range rules {
		for _, later := range rules[i+1:] {
			overtakes := func(d term.Decl) bool { return s.overtakes(later, r, roundsOf(s.Module, sym, d.Strat)) }
			if Compete(s.Module, r, later) && slices.ContainsFunc(sym.Decls, overtakes) {
				return diag.Errorf(later.Span, "rule %s can apply before rule %s sees the value that it needs, so other annotations could change the result", later.Name, r.Name)
			}
		}
	}
	return nil
}

// overtakes reports whether later can be tried while first may still come to match.
func (s *survey) overtakes(later, first *module.Rule, rounds []round) bool {
	examined := s.examined(first.LHS)
	for _, current := range rounds {
		tried := current.tried()
		firstPlace := slices.Index(tried, first)
		laterPlace := slices.Index(tried, later)
		// All of a round's demands are made before its `owise` equations and before the next round.
		settled := firstPlace >= 0 && s.within(first, examined, current, term.OnDemand)
		precedes := firstPlace >= 0 && firstPlace < laterPlace
		evaluated := s.within(first, s.deciding(first, later), current, term.Positive)
		waitsForDemands := later.Owise && !first.Owise && settled
		hadItsChance := precedes && (evaluated || waitsForDemands)
		if laterPlace >= 0 && !hadItsChance {
			return true
		}
		if settled {
			return false
		}
	}
	return false
}
