package strategy

// This file is all that a new strategy needs, apart from its line in the table: see twelfth_test.go.

import (
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// It claims no trait, so nothing is promised of it.
var rightmostEntry = Info{
	ID:      "rightmost",
	Title:   "Rightmost innermost",
	Summary: "Rewrites the rightmost innermost redex.",
	Source:  "standard",
	start:   always(rightmost{}),
}

type rightmost struct {
	everywhere
	stateless
}

func (rightmost) Evaluate(at *machine.Place) machine.Task { return &rightmostTask{cursor{at: at}} }

type rightmostTask struct{ cursor }

// Resume follows (k … 1 0).
func (r *rightmostTask) Resume(m *machine.Machine) {
	var strat term.Strat
	for argument := r.at.Term().Sym.Arity; argument >= 0; argument-- {
		strat = append(strat, term.Item{Index: argument})
	}
	r.follow(m, strat)
}
