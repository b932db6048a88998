package transform

// An annotation is followed in rounds. A round evaluates some arguments, and then tries equations at a
// 0 or at a rule's name. So `(1 alpha 2 -3 0 4)` has three rounds: `1 alpha`, `2 -3 0`, and a last
// one that evaluates 4 and tries nothing.

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

type round struct {
	// indices are the nonzero entries since the round before.
	indices term.Strat
	// active is the list by which Alpuente's Definition 3 judges the arguments at the round's end: the
	// entries so far or, while there is no index among those, the whole annotation.
	active term.Strat
	// soFar is the annotation up to the round's end.
	soFar           term.Strat
	ordinary, owise []*module.Rule
}

func roundsOf(m *module.Module, sym *term.Symbol, strat term.Strat) []round {
	var rounds []round
	start := 0
	for entry, item := range strat {
		if item.Index != 0 {
			continue
		}
		r := round{indices: strat[start:entry], active: strat, soFar: strat[:entry]}
		if slices.ContainsFunc(r.soFar, func(item term.Item) bool { return item.Index != 0 }) {
			r.active = r.soFar
		}
		r.ordinary, r.owise = m.RulesAt(sym, strat, entry)
		rounds = append(rounds, r)
		start = entry + 1
	}
	if start < len(strat) {
		rounds = append(rounds, round{indices: strat[start:], active: strat, soFar: strat})
	}
	return rounds
}

// tried lists the round's equations in order.
func (r round) tried() []*module.Rule { return slices.Concat(r.ordinary, r.owise) }

// triesOnceAtTheEnd reports whether an annotation is some indices and then one 0.
func triesOnceAtTheEnd(strat term.Strat) bool {
	first := slices.IndexFunc(strat, func(item term.Item) bool { return item.Index == 0 })
	return first >= 0 && first == len(strat)-1 && strat[first].Rule == ""
}
