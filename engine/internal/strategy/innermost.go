package strategy

import (
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

var innermostEntry = Info{
	ID:      "innermost",
	Title:   "Innermost",
	Summary: "Rewrites the leftmost innermost redex, whatever the annotations say.",
	Source:  "standard",
	Traits: Traits{
		Follows:         NoAnnotation,
		Demands:         DemandsNothing,
		Guarantee:       AlwaysNormalForm,
		Compiled:        CompiledInnermost,
		Told:            ToldArgumentsFirst,
		Memoryless:      true,
		Local:           true,
		FirstRuleWins:   true,
		RespectsClashes: true,
	},
	start: always(innermost{}),
}

// innermost is leftmost-innermost rewriting: Definition 1 with (1 … k 0) on every operator.
type innermost struct {
	everywhere
	stateless
}

func (innermost) Evaluate(at *machine.Place) machine.Task { return &innermostTask{cursor{at: at}} }

type innermostTask struct{ cursor }

// eagerByArity spares the usual operators an allocation at each step.
var eagerByArity = []term.Strat{term.Eager(0), term.Eager(1), term.Eager(2), term.Eager(3)}

func (i *innermostTask) Resume(m *machine.Machine) {
	arity := i.at.Term().Sym.Arity
	if arity < len(eagerByArity) {
		i.follow(m, eagerByArity[arity])
	} else {
		i.follow(m, term.Eager(arity))
	}
}
