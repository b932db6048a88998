package strategy

// An `owise` equation, a comparison and a sort test say something of values, so as steps of a relation
// they wait for their arguments.
//
// Under a relation that follows annotations, such a step waits until its arguments hold no step of that
// relation. Plain rewriting must contain the run of every strategy, so there it waits only for what
// every strategy would do first: `positive` evaluation of the arguments that the annotation evaluates
// before it tries the step. With `zero?(0) = true` and `zero?(N) = false [owise]`, the term
// `zero?(0 + 0)` has no plain step to `false` under (1 0). Under (-1 0) it has one, which `positive` takes.

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// speaksOfValues reports whether a step is one that waits.
func (c Choice) speaksOfValues() bool {
	if c.Rule == nil {
		// Adding up the numbers in a sum is right whatever its other arguments come to.
		sym := c.At.Term().Sym
		return builtin.NeedsValues(sym) && !sym.Assoc
	}
	return c.Rule.Owise && !c.Activates
}

// withoutEarly drops from a listing the steps that wait for another step beneath them.
func withoutEarly(choices []Choice) []Choice {
	above := map[*term.Term]bool{} // the nodes that have a step of an equation beneath them
	for _, c := range choices {
		if c.Rule != nil && c.Rule.Transition {
			continue
		}
		for at := c.At.Parent; at != nil && !above[at.Term()]; at = at.Parent {
			above[at.Term()] = true
		}
	}
	return slices.DeleteFunc(choices, func(c Choice) bool { return c.speaksOfValues() && above[c.At.Term()] })
}

// isEarly reports whether every strategy would rewrite in an argument before it takes a step.
func isEarly(m *machine.Machine, c Choice) bool {
	if !c.speaksOfValues() {
		return false
	}
	t := c.At.Term()
	for argument := 1; argument <= t.Arity(); argument++ {
		matters := c.Rule == nil || decidesOwise(m, t, argument)
		if matters && evaluatedBeforeRules(m, t, argument) && rewritable(m.Module, t.Arg(argument-1)) {
			return true
		}
	}
	return false
}

// decidesOwise reports whether an ordinary equation looks at an argument, counted from 1.
func decidesOwise(m *machine.Machine, t *term.Term, argument int) bool {
	needs := func(rule *module.Rule) bool { return !rule.Owise && (t.Sym.HasAxioms() || rule.Needs(argument)) }
	return slices.ContainsFunc(m.Module.Equations(t.Sym), needs)
}

// evaluatedBeforeRules reports whether a positive index stands before the last entry that tries rules.
func evaluatedBeforeRules(m *machine.Machine, t *term.Term, argument int) bool {
	strat := m.Annotation(t)
	index := slices.Index(strat, term.Item{Index: min(argument, t.Sym.Arity)})
	return index >= 0 && strat[index:].Has(0)
}

// rewritable reports whether `positive` evaluation would rewrite the term.
func rewritable(mod *module.Module, t *term.Term) bool {
	m := machine.New(mod, t, machine.Config{Strategy: positive{}})
	const sliceWork = 100 // small, since the first rewrite is all that is wanted
	rewritten := false
	m.Observe = func(e machine.Event) { rewritten = rewritten || e.Kind == machine.Rewrite && e.At.Scope == nil }
	m.Push(m.Strategy.Evaluate(m.Root))
	for !rewritten && m.Work < trialWork && m.Stop == "" {
		m.Advance(sliceWork)
	}
	return rewritten
}
