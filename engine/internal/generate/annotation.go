package generate

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Annotations says which strategy annotations a system gets.
type Annotations uint8

// The styles of annotation.
const (
	Arbitrary         Annotations = iota // any order and signs, gaps, and zeros anywhere
	PositiveOnly                         // the same without negative indices
	Canonical                            // covers the canonical replacement map, and ends in 0
	CanonicalPositive                    // covers it with positive indices
	FullInTime                           // names every rule, after the arguments that it needs
	Unwritten                            // none is written, so the dialect's defaults hold; for Wide only
)

// annotator draws annotations in one style for the operators of a module.
type annotator struct {
	dice
	style  Annotations
	module *module.Module
}

// annotation draws an annotation. With namesRules it has the name of each rule, and no early 0.
func (a annotator) annotation(sym *term.Symbol, namesRules bool) term.Strat {
	m := a.module
	var strat term.Strat
	for argument := 1; argument <= sym.Arity; argument++ {
		if index := a.index(sym, argument); index != 0 {
			strat = slices.Insert(strat, a.below(len(strat)+1), term.Item{Index: index})
		}
	}
	switch {
	case !m.Defined(sym):
		return strat
	case a.style == FullInTime:
		return a.insertRules(strat, m.Equations(sym))
	case namesRules:
		strat = a.scatterRules(strat, m.Equations(sym))
	case a.below(4) == 0:
		strat = slices.Insert(strat, a.below(len(strat)+1), term.Item{})
	}
	// Only these styles may leave out the last 0, and they seldom do.
	mayOmitZero := a.style == Arbitrary || a.style == PositiveOnly
	if !mayOmitZero || a.below(12) > 0 {
		strat = append(strat, term.Item{})
	}
	return strat
}

// index returns the argument's index with its sign, or 0 to leave it out.
func (a annotator) index(sym *term.Symbol, argument int) int {
	options := []int{argument, argument, -argument, -argument, 0} // one that is listed twice is twice as likely
	inspected := isInspected(a.module, sym, argument)
	switch {
	case a.style == FullInTime, a.style == CanonicalPositive && inspected:
		return argument
	case a.style == Canonical && inspected:
		options = []int{argument, argument, -argument, -argument}
	case a.style == PositiveOnly:
		options = []int{argument, argument, 0}
	}
	return options[a.below(len(options))]
}

// isInspected reports whether some left side looks at an argument: the canonical replacement map has those.
func isInspected(m *module.Module, sym *term.Symbol, argument int) bool {
	for _, r := range m.Rules {
		for _, t := range r.LHS.Subterms() {
			if t.Sym == sym && testsTerm(t.Arg(argument-1), sym.Decls[0].Domain[argument-1]) {
				return true
			}
		}
	}
	return false
}

// testsTerm reports whether a pattern can fail to match a term of this sort.
func testsTerm(pattern *term.Term, sort *term.Sort) bool {
	return !pattern.IsVariable() || pattern.Sort != sort
}

// scatterRules puts the name of each rule anywhere.
func (a annotator) scatterRules(strat term.Strat, rules []*module.Rule) term.Strat {
	for _, r := range rules {
		strat = slices.Insert(strat, a.below(len(strat)+1), term.Item{Rule: r.Name})
	}
	return strat
}

// insertRules puts the name of each rule somewhere after the arguments that it needs.
func (a annotator) insertRules(strat term.Strat, rules []*module.Rule) term.Strat {
	for _, r := range rules {
		earliest := len(strat)
		for earliest > 0 && (strat[earliest-1].Index == 0 || !r.Needs(strat[earliest-1].Index)) {
			earliest--
		}
		strat = slices.Insert(strat, earliest+a.below(len(strat)-earliest+1), term.Item{Rule: r.Name})
	}
	return strat
}
