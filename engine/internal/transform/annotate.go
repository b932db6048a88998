package transform

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A scheme of Alpuente's Section 7 gives an argument's index a sign, or 0 to leave it out. It is told
// how often the operator occurs in left sides, and how many of those have a pattern at the argument.
type scheme func(occurrences, patterns int) (sign int)

func eager(int, int) int { return 1 }

func canonical(_, patterns int) int { return min(patterns, 1) }

func onDemand(occurrences, patterns int) int {
	switch patterns {
	case 0:
		return 0
	case occurrences:
		return 1
	}
	return -1
}

func annotateWith(sign scheme) func(*module.Module) (*module.Module, error) {
	return func(m *module.Module) (*module.Module, error) {
		d := newDraft(m)
		usages := analysis.Usages(m)
		for _, sym := range analysis.Operators(d.Module) {
			if !d.Defined(sym) {
				continue
			}
			var indices []int
			for i, patterns := range usages[sym.Index].Patterns {
				// Under these axioms arguments have no fixed places, so all are evaluated.
				if sym.Assoc || sym.Comm {
					indices = append(indices, i+1)
				} else if s := sign(usages[sym.Index].Occurrences, patterns); s != 0 {
					indices = append(indices, s*(i+1))
				}
			}
			annotate(sym, term.Indices(append(indices, 0)...))
		}
		return d.finish(d.Rules), nil
	}
}

// annotateJustInTime writes out van de Pol's annotation of Section 4.1, and labels the rules it names.
func annotateJustInTime(m *module.Module) (*module.Module, error) {
	d := newDraft(m)
	uses := map[string]int{}
	for _, r := range d.Rules {
		uses[r.Label]++
	}
	for _, sym := range analysis.Operators(d.Module) {
		rules := d.Equations(sym)
		if sym.HasAxioms() || slices.ContainsFunc(rules, func(r *module.Rule) bool { return r.LHS.Sym != sym || r.Prelude != "" }) {
			annotate(sym, term.Eager(sym.Arity))
			continue
		}
		for i, r := range rules {
			if _, err := strconv.Atoi(r.Label); r.Label == "" || uses[r.Label] > 1 || err == nil {
				r.Label = d.unused(stem(sym) + "-" + strconv.Itoa(i+1))
			}
		}
		var strat term.Strat
		for _, step := range d.JustInTime(sym) {
			item := term.Item{Index: step.Argument}
			if step.Argument == 0 {
				item.Rule = step.Rules[0].Label
			}
			strat = append(strat, item)
		}
		if len(strat) > 0 {
			annotate(sym, strat)
		}
	}
	return d.finish(d.Rules), nil
}

// WithoutRuleNames puts a 0 wherever annotations name rules, which only Lazuli reads.
func WithoutRuleNames(m *module.Module) *module.Module {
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
