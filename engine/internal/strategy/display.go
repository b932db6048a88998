package strategy

// This file has the parts from which a strategy puts together what it shows on the tree: the region of an
// edge, and the state of a node. A strategy embeds the ones that suit it.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// written gives a strategy the regions that the annotations spell out.
type written struct{}

func (written) Edge(m *machine.Machine, t *term.Term, argument int) term.Region {
	return m.Written(t, argument)
}

// positiveOrLazy is for strategies under which a negative index is as good as none.
type positiveOrLazy struct{}

func (positiveOrLazy) Edge(m *machine.Machine, t *term.Term, argument int) term.Region {
	if m.Written(t, argument) == term.Positive {
		return term.Positive
	}
	return term.Lazy
}

// everywhere is for strategies that ignore annotations.
type everywhere struct{}

func (everywhere) Edge(*machine.Machine, *term.Term, int) term.Region { return term.Positive }

// stateless is for strategies that keep nothing on a node.
type stateless struct{}

func (stateless) State(*machine.Machine, *term.Term) string { return "" }

// lists splits a node's annotation into the indices used up, without zeros, and the entries to come.
func lists(m *machine.Machine, t *term.Term) (used, remaining term.Strat) {
	strat := m.Annotation(t)
	used = slices.DeleteFunc(slices.Clone(strat[:t.Mark.Next]), func(item term.Item) bool { return item.Index == 0 })
	return used, strat[t.Mark.Next:]
}

// listText writes the empty list as the papers do.
func listText(list term.Strat) string {
	if len(list) == 0 {
		return "nil"
	}
	return list.String()
}
