package module

// The just-in-time annotation of van de Pol, "Just-in-time: on Strategy Annotations", evaluates the arguments
// from the left, and tries each rule as soon as those that it needs are evaluated. For the rules
// `if(true, X, Y) = X`, `if(false, X, Y) = Y` and `if(B, X, X) = X`, it evaluates argument 1, tries the first
// two rules, evaluates arguments 2 and 3, and tries the third.

import (
	"slices"

	"lazuli/engine/internal/term"
)

// PlanStep is an entry of an annotation with its rules looked up: an argument, counted from 1, or
// else the rules to try.
type PlanStep struct {
	Argument int
	Rules    []*Rule
}

// JITPlan returns what `jit` does at sym: its own annotation if that names rules, and otherwise the
// just-in-time annotation. A step without an argument also tries sym's built-in operation.
func (m *Module) JITPlan(sym *term.Symbol) []PlanStep {
	strat := sym.Decls[0].Strat
	if !NamesRules(strat) {
		if sym.Builtin == "" && !sym.HasAxioms() {
			return m.JustInTime(sym)
		}
		// Van de Pol says nothing of these, so they keep their own order, and then evaluate the rest.
		strat = slices.Clone(strat)
		for i := 1; i <= sym.Arity; i++ {
			if !strat.Has(i) {
				strat = append(strat, term.Item{Index: i}, term.Item{})
			}
		}
	}
	var plan []PlanStep
	for entry, item := range strat {
		if item.Index > 0 {
			plan = append(plan, PlanStep{Argument: item.Index})
		} else if item.Index == 0 {
			ordinary, owise := m.RulesAt(sym, strat, entry)
			plan = append(plan, PlanStep{Rules: slices.Concat(ordinary, owise)})
		}
	}
	return plan
}

// JustInTime returns van de Pol's annotation of Section 4.1: the arguments from the left, with each
// rule directly after the last argument that it needs. An `owise` rule waits for all the others.
func (m *Module) JustInTime(sym *term.Symbol) []PlanStep {
	after := make([][]*Rule, sym.Arity+1) // the rules to try after each argument; at 0, before any
	latest := 0                           // the last argument that a rule so far needs
	for _, r := range m.Equations(sym) {
		last := sym.Arity
		for r.LHS.Sym == sym && last > 0 && !r.Needs(last) && !TestsSort(r.LHS, last) {
			last--
		}
		latest = max(latest, last)
		if r.Owise {
			last = latest
		}
		after[last] = append(after[last], r)
	}
	var plan []PlanStep
	for argument, rules := range after {
		if argument > 0 {
			plan = append(plan, PlanStep{Argument: argument})
		}
		for _, r := range rules {
			plan = append(plan, PlanStep{Rules: []*Rule{r}})
		}
	}
	return plan
}
