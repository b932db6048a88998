package strategy

import (
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

var positiveEntry = Info{
	ID:      "positive",
	Title:   "Positive only",
	Summary: "Follows positive indices. Negative ones have no effect.",
	Source:  "Nagaya; Alpuente et al., Definition 1",
	Traits: Traits{
		Follows:         Entries,
		Demands:         DemandsNothing,
		Guarantee:       ByPositiveIndices,
		Compiled:        CompiledPositive,
		Told:            ToldByAnnotation,
		Memoryless:      true,
		Local:           true,
		FirstRuleWins:   true,
		RespectsClashes: true,
	},
	start: always(positive{}),
}

// positive is Nagaya's strategy, Alpuente's Definition 1. It passes over negative indices.
type positive struct{ positiveOrLazy }

func (positive) Evaluate(at *machine.Place) machine.Task { return &positiveTask{cursor{at: at}} }

func (positive) State(m *machine.Machine, t *term.Term) string {
	_, remaining := lists(m, t)
	return listText(remaining)
}

type positiveTask struct{ cursor }

func (p *positiveTask) Resume(m *machine.Machine) { p.follow(m, m.Annotation(p.at.Term())) }

// follow takes the next entry of an annotation, as Definition 1 does.
func (c *cursor) follow(m *machine.Machine, strat term.Strat) {
	if c.usedUp(strat) { // case 1
		c.leave(m, strat)
		return
	}
	item := c.due(strat)
	switch {
	case item.Index > 0: // case 2
		c.enter(m, item)
	case item.Index < 0:
		c.note(m, item)
	case c.inOwise:
		c.tryOwise(m, strat)
	default:
		result := c.tryOrdinary(m, strat) // case 4
		if result == noRedex {            // case 3
			c.tryOwise(m, strat)
		}
	}
}
