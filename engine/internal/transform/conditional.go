package transform

// The conditional form simulates Alpuente's Definition 3 with equations that need no negative index
// and name no rule. It is Lazuli's own.
//
// A demand becomes an equation that evaluates one subterm, in a matching condition, and starts the
// call again with the value in its place. For `f(cons(X, nil)) = a`, with `cons` annotated (1 -2):
//
//	ceq f(cons(X, V)) = f(cons(X, V2)) if call(V) /\ V2 := V /\ call(V2) = false .
//
// `call` looks at its argument without evaluating it, and is true if that is headed by a defined
// symbol. The first test says that evaluation could help. The last fails if V is stuck, for then it
// has had its chance.
//
// A rule demands only while each place where it disagrees with the call holds such a subterm. So a
// left side gives one equation for each cut (cuts.go): each way to put holes at positions that are not positive.
// The equation tests all its holes, and evaluates the least one that is on demand. These equations
// stand after those that give a result and before the `owise` ones, ordered by the position demanded.
//
// An annotation with several rounds (rounds.go) becomes a chain of operators f, f', f'2 with one round
// each. The last equation of each hands the call on to the next.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// simulator writes the conditional form. Its survey is of the draft as it was at the start.
type simulator struct {
	*draft
	*survey
	tests testers
}

func newSimulator(m *module.Module, target term.Dialect) *simulator {
	d := newDraft(m)
	return &simulator{draft: d, survey: newSurvey(d.Module), tests: testers{draft: d, target: target}}
}

// simulate returns the module's rules in order, with the equations of the chosen operators replaced by
// their simulation. It changes those operators' annotations.
func (sim *simulator) simulate(chosen func(*term.Symbol) bool) ([]*module.Rule, error) {
	m := sim.draft.Module
	replacements := map[*term.Symbol][]*module.Rule{}
	annotations := map[*term.Symbol]term.Strat{}
	for _, sym := range slices.Clone(m.Sig.Symbols) {
		if len(m.Equations(sym)) == 0 || !chosen(sym) {
			continue
		}
		rules, strat, err := sim.simulateOperator(sym)
		if err != nil {
			return nil, err
		}
		replacements[sym] = rules
		annotations[sym] = strat
	}
	// The cuts of one operator read the annotations of others, so those change only now.
	for sym, strat := range annotations {
		annotate(sym, strat)
	}
	var rules []*module.Rule
	for _, r := range m.InOrder() {
		replacement, replaced := replacements[r.LHS.Sym]
		if !replaced || !r.IsEquation() {
			rules = append(rules, r)
			continue
		}
		rules = append(rules, replacement...)
		replacements[r.LHS.Sym] = nil // they stand where the first of the old equations did
	}
	return append(rules, sim.tests.rules...), nil
}

// finishChecked returns the module that tries the rules in the order given. CafeOBJ tries the equations
// of a narrower overload first, whatever their order, which can put a demand before a result.
func (sim *simulator) finishChecked(rules []*module.Rule) (*module.Module, error) {
	if sim.tests.target == term.Maude {
		sim.draft.Sig.Dialect = term.Maude // so that the module tries its equations as Maude will
	}
	m := sim.finishInOrder(rules)
	if _, sooner := Reordered(m); sooner != nil {
		return nil, diag.Errorf(sooner.Span, "the new equations of `%s` must be tried in order, and CafeOBJ would start with those of its narrowest overload", sooner.LHS.Sym.Name)
	}
	return m, nil
}

// simulateOperator returns the equations and the annotation that take the place of sym's.
func (sim *simulator) simulateOperator(sym *term.Symbol) ([]*module.Rule, term.Strat, error) {
	m := sim.draft.Module
	rounds := roundsOf(m, sym, sym.Decls[0].Strat)
	if err := sim.checkSimulable(sym, len(rounds)); err != nil {
		return nil, nil, err
	}
	if len(rounds) == 0 {
		return nil, term.Indices(0), nil
	}
	chain := []*term.Symbol{sym}
	for _, later := range rounds[1:] {
		next := sim.declarePrimed(sym, later.annotation())
		next.Frozen = sym.Frozen
		chain = append(chain, next)
	}
	var rules []*module.Rule
	for i, current := range rounds {
		own, err := sim.simulateRound(sym, current)
		if err != nil {
			return nil, nil, err
		}
		for _, r := range own {
			rules = append(rules, sim.named(r.under(chain[i])))
		}
		if i+1 < len(rounds) {
			rules = append(rules, sim.named(sim.handOn(chain[i], chain[i+1])))
		}
	}
	return rules, rounds[0].annotation(), nil
}

// checkSimulable refuses an operator whose calls cannot be told apart, or given another head.
func (sim *simulator) checkSimulable(sym *term.Symbol, rounds int) error {
	m := sim.draft.Module
	for _, r := range m.Equations(sym) {
		for _, t := range r.LHS.Subterms() {
			if annotationsDiffer(t.Sym) {
				return diag.Errorf(r.Span, "rule %s has `%s`, whose overloads have different annotations, and equations cannot tell which of them a call follows", r.Name, t.Sym.Name)
			}
		}
		if r.LHS.Size(mostPatternNodes) == mostPatternNodes {
			return tooManyCases(r)
		}
		// An equation that collapses onto sym belongs to another operator, and stays where it is.
		if r.LHS.Sym != sym {
			return diag.Errorf(r.Span, "rule %s can match a call of `%s` by an identity, so the equations of `%s` cannot be rearranged", r.Name, sym.Name, sym.Name)
		}
	}
	first := m.Equations(sym)[0]
	switch {
	case rounds <= 1:
	case sym.HasAxioms() || sym.Prelude:
		return diag.Errorf(first.Span, "the annotation of `%s` tries rules in several rounds, which takes a copy of it for each, and an operator that has axioms or is built in cannot be copied", sym.Name)
	case sim.insideLeftSide(sym):
		return diag.Errorf(first.Span, "the annotation of `%s` tries rules in several rounds, which takes a copy of it for each, and a pattern with `%s` would not match the copies", sym.Name, sym.Name)
	}
	return nil
}

// annotation returns that of an operator which does just this round.
func (r round) annotation() term.Strat { return append(withoutNegatives(r.indices), term.Item{}) }

// equation is one of a round, still under the original operator.
type equation struct {
	module.Rule
	restarts bool // its right side is the same call again
}

// under returns the equation for one operator of the chain.
func (e equation) under(sym *term.Symbol) *module.Rule {
	r := e.Rule
	r.LHS = relabel(r.LHS, nil, sym)
	if e.restarts {
		r.RHS = relabel(r.RHS, nil, sym)
	}
	return &r
}

// simulateRound returns the equations of a round: the ordinary ones, the demands, and the `owise` ones.
func (sim *simulator) simulateRound(sym *term.Symbol, current round) ([]equation, error) {
	var demands []cut
	for _, r := range current.tried() {
		cuts, err := sim.demandingCuts(r, current.active)
		if err != nil {
			return nil, err
		}
		for _, candidate := range cuts {
			if !slices.ContainsFunc(demands, candidate.sameAs) {
				demands = append(demands, candidate)
			}
		}
	}
	if len(demands) > 0 && sym.Sig.True == nil {
		return nil, diag.Errorf(demands[0].rule.Span, "rule %s makes a demand that only a conditional equation can stand for, and the module has no BOOL", demands[0].rule.Name)
	}
	slices.SortStableFunc(demands, func(a, b cut) int { return slices.Compare(a.target().ranks, b.target().ranks) })

	var equations []equation
	for _, r := range current.ordinary {
		equations = append(equations, equation{Rule: *r})
	}
	for _, demand := range demands {
		equations = append(equations, sim.demandEquation(demand))
	}
	for _, r := range current.owise {
		equations = append(equations, equation{Rule: *r})
	}
	return equations, nil
}

// demandEquation returns the equation that evaluates the target of a cut, and starts the call again.
func (sim *simulator) demandEquation(demand cut) equation {
	sig := demand.pattern.Sym.Sig
	r := module.Rule{LHS: demand.pattern, Span: demand.rule.Span}
	for _, h := range demand.holes {
		awaited := sim.tests.apply(h.test, h.variable)
		r.Conditions = append(r.Conditions, module.Condition{Left: awaited, Right: sig.Bool(true)})
	}
	target := demand.target()
	value := unify.Fresh(sig, "", target.variable.Sort)
	r.Conditions = append(r.Conditions,
		module.Condition{Kind: module.Match, Left: value, Right: target.variable},
		module.Condition{Left: sim.tests.apply(target.test, value), Right: sig.Bool(false)})
	r.RHS = unify.Substitution{target.variable.Sym: value}.Apply(demand.pattern)
	return equation{Rule: r, restarts: true}
}

// handOn returns the equation by which a call that nothing else matches goes to the next round.
func (sim *simulator) handOn(from, to *term.Symbol) *module.Rule {
	call := sim.callOnAnyTerms(from)
	return &module.Rule{LHS: call, RHS: term.New(to, call.Args()...), Owise: true}
}
