package generate

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

func (g *generator) annotation(m *module.Module, sym *term.Symbol) term.Strat {
	var strat term.Strat
	for argument := 1; argument <= sym.Arity; argument++ {
		if index := g.index(m, sym, argument); index != 0 {
			strat = slices.Insert(strat, g.below(len(strat)+1), term.Item{Index: index})
		}
	}
	switch {
	case !m.Defined(sym):
		return strat
	case g.Annotations == FullInTime:
		return g.insertRules(strat, m.Equations(sym))
	case g.below(4) == 0:
		strat = slices.Insert(strat, g.below(len(strat)+1), term.Item{})
	}
	if g.Annotations > PositiveOnly || g.below(12) > 0 {
		strat = append(strat, term.Item{})
	}
	return strat
}

// index returns the argument's index with its sign, or 0 to leave it out.
func (g *generator) index(m *module.Module, sym *term.Symbol, argument int) int {
	options := []int{argument, argument, -argument, -argument, 0}
	switch inspected := isInspected(m, sym, argument); {
	case g.Annotations == FullInTime, g.Annotations == CanonicalPositive && inspected:
		return argument
	case g.Annotations == Canonical && inspected:
		options = options[:4]
	case g.Annotations == PositiveOnly:
		options = []int{argument, argument, 0}
	}
	return options[g.below(len(options))]
}

func isInspected(m *module.Module, sym *term.Symbol, argument int) bool {
	for _, r := range m.Rules {
		for _, t := range r.LHS.Subterms() {
			if t.Sym == sym && !t.Arg(argument-1).IsVariable() {
				return true
			}
		}
	}
	return false
}

func (g *generator) insertRules(strat term.Strat, rules []*module.Rule) term.Strat {
	for _, r := range rules {
		earliest := len(strat)
		for earliest > 0 && (strat[earliest-1].Index == 0 || !r.Needs(strat[earliest-1].Index)) {
			earliest--
		}
		strat = slices.Insert(strat, earliest+g.below(len(strat)-earliest+1), term.Item{Rule: r.Name})
	}
	return strat
}
