package termination

// What the prover knows of a module and of how a strategy runs it. Everything here is read off the
// strategy's traits, and a strategy whose traits promise nothing is taken to rewrite anywhere, in any
// order.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// subject is a module under a strategy.
type subject struct {
	*module.Module
	id     string
	traits strategy.Traits

	raisesSorts    bool // a well-sorted term may become ill-sorted
	hasMemberships bool
	namesRules     bool // some annotation does
	// extended has the operators whose evaluation may come to one of the user's own statements.
	extended map[*term.Symbol]bool

	naturals, integers *term.Sort  // integers is nil if the prover may not reason about them
	stuck              *stuckTerms // nil until it is asked for
}

func newSubject(m *module.Module, id string) *subject {
	s := &subject{Module: m, id: id, traits: strategy.TraitsOf(id), raisesSorts: analysis.SortRaising(m) != nil}
	s.hasMemberships = m.HasMemberships()
	s.namesRules = anyEntry(m, func(item term.Item) bool { return item.Rule != "" })
	s.extended = extendedOperators(m)
	s.naturals = leastBasicSortAbove(m.Sig, m.Sig.Zero, m.Sig.NzNat)
	s.integers = leastBasicSortAbove(m.Sig, m.Sig.Zero, m.Sig.NzInt)
	if s.integers == nil {
		s.integers = s.naturals
	}
	if s.mixesIntegerSorts() {
		s.integers = nil
	}
	return s
}

// mixesIntegerSorts reports whether the user's subsorts have changed what the sorts of integers say, as
// `subsort NzInt < Nat` does. A term's sort then tells nothing of its value.
func (s *subject) mixesIntegerSorts() bool {
	if s.integers == nil {
		return false
	}
	sig := s.Sig
	nonZero := cmp.Or(sig.NzInt, sig.NzNat)
	spoils := func(sort *term.Sort) bool {
		holdsOtherValues := sort.Basic && sort.Leq(s.integers) && !s.isBuiltinIntegerSort(sort)
		return holdsOtherValues || sort.Leq(sig.Zero) && sort.Leq(nonZero)
	}
	return slices.ContainsFunc(sig.Sorts, spoils) || sig.NzInt != nil && sig.NzInt.Leq(s.naturals)
}

// isBuiltinIntegerSort reports whether a sort is Zero, NzNat, Nat, NzInt or Int.
func (s *subject) isBuiltinIntegerSort(sort *term.Sort) bool {
	return slices.Contains([]*term.Sort{s.Sig.Zero, s.Sig.NzNat, s.naturals, s.Sig.NzInt, s.integers}, sort)
}

func leastBasicSortAbove(sig *term.Signature, a, b *term.Sort) *term.Sort {
	var least *term.Sort
	for _, sort := range sig.Sorts {
		above := a != nil && b != nil && sort.Basic && a.Leq(sort) && b.Leq(sort)
		if above && (least == nil || sort.Leq(least)) {
			least = sort
		}
	}
	return least
}

func anyEntry(m *module.Module, is func(term.Item) bool) bool {
	return slices.ContainsFunc(m.Sig.Symbols, func(sym *term.Symbol) bool {
		return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return slices.ContainsFunc(d.Strat, is) })
	})
}

func everyDecl(sym *term.Symbol, holds func(term.Strat) bool) bool {
	return !slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return !holds(d.Strat) })
}

func contains(t *term.Term, is func(*term.Term) bool) bool {
	for _, part := range t.Subterms() {
		if is(part) {
			return true
		}
	}
	return false
}

func isConditional(t *term.Term) bool { return t.Sym.Builtin == builtin.Conditional }

// evaluatedBy lists the terms that applying a rule may evaluate.
func evaluatedBy(r *module.Rule) []*term.Term {
	var terms []*term.Term
	for _, c := range r.Conditions {
		if c.Kind != module.Match {
			terms = append(terms, c.Left)
		}
		if c.Right != nil {
			terms = append(terms, c.Right)
		}
	}
	if r.RHS != nil {
		terms = append(terms, r.RHS)
	}
	return terms
}

// statementsAt lists what evaluates something at a term with this root: the equations, and the
// memberships that have conditions.
func statementsAt(m *module.Module, sym *term.Symbol) []*module.Rule {
	unconditional := func(r *module.Rule) bool { return len(r.Conditions) == 0 }
	return slices.Concat(m.Equations(sym), slices.DeleteFunc(slices.Clone(m.Memberships(sym)), unconditional))
}

// extendedOperators finds the operators that have a statement of the user's, and those whose built-in
// equations call such an operator. The built-in modules by themselves end.
func extendedOperators(m *module.Module) map[*term.Symbol]bool {
	extended := map[*term.Symbol]bool{}
	callsExtended := func(side *term.Term) bool {
		return contains(side, func(t *term.Term) bool { return extended[t.Sym] })
	}
	extends := func(r *module.Rule) bool {
		return r.Prelude == "" || slices.ContainsFunc(evaluatedBy(r), callsExtended)
	}
	for grown := true; grown; {
		grown = false
		for _, sym := range m.Sig.Symbols {
			if !extended[sym] && slices.ContainsFunc(statementsAt(m, sym), extends) {
				extended[sym] = true
				grown = true
			}
		}
	}
	return extended
}

// predictable reports whether a subterm's value depends on nothing but that subterm, and stays once it
// has been reached. Only then does a guard say anything of the call behind it.
func (s *subject) predictable() bool {
	t := s.traits
	return t.Local && t.Memoryless && !t.Transforms && t.Follows != strategy.UnknownGuide && !s.hasMemberships
}

// evaluates reports whether an argument, counted from 1, is evaluated whenever its parent is.
func (s *subject) evaluates(sym *term.Symbol, argument int) bool {
	switch s.traits.Follows {
	case strategy.NoAnnotation:
		return true
	case strategy.JITPlans:
		return !s.namesRules
	case strategy.Entries, strategy.Signs:
		return everyDecl(sym, func(strat term.Strat) bool { return strat.Has(argument) })
	}
	return false
}

// evaluatesFirst reports whether an argument is evaluated before any rule is tried at its parent.
func (s *subject) evaluatesFirst(sym *term.Symbol, argument int) bool {
	if !s.predictable() || s.traits.Follows == strategy.JITPlans {
		return false
	}
	arguments := []int{argument}
	if sym.Assoc || sym.Comm {
		arguments = []int{1, 2}
	}
	for _, i := range arguments {
		comesFirst := func(strat term.Strat) bool {
			firstTry := slices.IndexFunc(strat, func(item term.Item) bool { return item.Index == 0 })
			return firstTry < 0 || strat[:firstTry].Has(i)
		}
		if !s.evaluates(sym, i) || s.traits.Follows == strategy.Entries && !everyDecl(sym, comesFirst) {
			return false
		}
	}
	return true
}

// evaluatesBeforeGivingUp reports whether an argument has its value when all rules are tried for the
// last time.
func (s *subject) evaluatesBeforeGivingUp(sym *term.Symbol, argument int) bool {
	inTime := func(strat term.Strat) bool {
		for i, item := range slices.Backward(strat) {
			if item == (term.Item{}) {
				return strat[:i].Has(argument)
			}
		}
		return false
	}
	return s.evaluates(sym, argument) && (s.traits.Follows != strategy.Entries || everyDecl(sym, inTime))
}

// triesEveryRule reports whether a call is left as it is only after all its rules have failed.
func (s *subject) triesEveryRule(sym *term.Symbol) bool {
	if s.traits.Follows == strategy.Entries {
		return everyDecl(sym, func(strat term.Strat) bool { return slices.Contains(strat, term.Item{}) })
	}
	return s.traits.Follows != strategy.JITPlans || !s.namesRules
}

// waitsForTest reports whether the branches of `if_then_else_fi` are left alone while its test is evaluated.
func (s *subject) waitsForTest() bool {
	return s.predictable() && s.traits.Follows != strategy.NoAnnotation
}

// entersStuckBranches reports whether both branches are evaluated if the test gives no truth value.
func (s *subject) entersStuckBranches(conditional *term.Symbol) bool {
	namesBranch := func(d term.Decl) bool { return d.Strat.Has(2) || d.Strat.Has(3) }
	return s.traits.Follows == strategy.JITPlans ||
		s.traits.Follows == strategy.Entries && slices.ContainsFunc(conditional.Decls, namesBranch)
}

// ordered reports whether a rule is applied only after those before it have failed.
func (s *subject) ordered() bool { return s.traits.FirstRuleWins && !s.namesRules }

// appliesToEveryMatch reports whether nothing but its conditions can keep a rule that matches from applying.
func appliesToEveryMatch(r *module.Rule) bool { return !r.Behavioural && len(r.Excluded) == 0 }

// earlierRules lists the equations that have failed whenever r is tried at its own operator.
func (s *subject) earlierRules(r *module.Rule) []*module.Rule {
	rules := s.Equations(r.LHS.Sym)
	index := slices.Index(rules, r)
	// With these axioms, r may be applied to another term than the one at which the others have failed.
	matchesOtherTerms := r.LHS.Sym.Assoc || r.LHS.Sym.Identity() != nil || r.LHS.Sym.Idem
	if !s.ordered() || index < 0 || matchesOtherTerms {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(rules[:index]), func(e *module.Rule) bool { return !appliesToEveryMatch(e) })
}

// idleRules returns the equations that the strategy never applies: those that no annotation tries,
// and those that an earlier equation always comes before.
func (s *subject) idleRules() map[*module.Rule]bool {
	idle := map[*module.Rule]bool{}
	for _, r := range s.Own() {
		if r.LHS.IsVariable() || r.LHS.Sym.Reshapes() {
			continue
		}
		// An entry that tries an `owise` equation tries all the others too.
		mayTry := func(item term.Item) bool { return item.Index == 0 && (item.Rule == "" || item.Rule == r.Name) }
		hasOwise := slices.ContainsFunc(s.Equations(r.LHS.Sym), func(e *module.Rule) bool { return e.Owise })
		untried := everyDecl(r.LHS.Sym, func(strat term.Strat) bool {
			return !slices.ContainsFunc(strat, mayTry) && (!hasOwise || !strat.Has(0))
		})
		shadows := func(e *module.Rule) bool { return len(e.Conditions) == 0 && unify.Subsumes(e.LHS, r.LHS) }
		isShadowed := slices.ContainsFunc(s.earlierRules(r), shadows)
		if isShadowed || untried && s.traits.Follows == strategy.Entries {
			idle[r] = true
		}
	}
	return idle
}

// finishedVariables returns the variables of a pattern that have their values when it is matched.
func (s *subject) finishedVariables(pattern *term.Term) map[*term.Symbol]bool {
	finished := map[*term.Symbol]bool{}
	for position, t := range pattern.Subterms() {
		if !t.IsVariable() {
			continue
		}
		before, seen := finished[t.Sym]
		finished[t.Sym] = (before || !seen) && s.pathFinished(pattern, position)
	}
	return finished
}

// pathFinished reports whether each argument on the way to a position is evaluated first. The elements of a
// list beyond its second count as the second argument.
func (s *subject) pathFinished(t *term.Term, position term.Position) bool {
	for _, argument := range position {
		if !s.evaluatesFirst(t.Sym, min(argument, t.Sym.Arity)) {
			return false
		}
		t = t.Arg(argument - 1)
	}
	return true
}

// looksOnlyAtValues reports whether every rule looks only at arguments that have been evaluated. It then
// makes no difference to a call's value when its other arguments are.
func (s *subject) looksOnlyAtValues() bool {
	if s.raisesSorts || slices.ContainsFunc(s.Rules, func(r *module.Rule) bool { return r.Behavioural }) {
		return false
	}
	if s.traits.Follows == strategy.JITPlans {
		return !s.namesRules
	}
	for _, r := range s.Own() {
		occurrences := map[*term.Symbol]int{}
		for _, t := range r.LHS.Subterms() {
			occurrences[t.Sym]++
		}
		for position, t := range r.LHS.Subterms() {
			if len(position) == 0 {
				continue
			}
			last := len(position) - 1
			looks := analysis.Inspects(r.LHS.At(position[:last]), position[last]) || occurrences[t.Sym] > 1
			if looks && !s.pathFinished(r.LHS, position) {
				return false
			}
		}
	}
	return true
}
