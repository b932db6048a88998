package strategy

import (
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// flagged is what the two strategies with on-demand flags have in common.
type flagged struct{}

// Edge shows a flagged argument as on-demand even where the annotation would keep it lazy.
func (flagged) Edge(m *machine.Machine, t *term.Term, argument int) term.Region {
	region := m.Written(t, argument)
	if machine.Has(t.Arg(argument-1), machine.Demandable) {
		return min(region, term.OnDemand)
	}
	return region
}

func (flagged) State(m *machine.Machine, t *term.Term) string {
	_, remaining := lists(m, t)
	if machine.Has(t, machine.Demandable) {
		return listText(remaining) + " flag 1"
	}
	return listText(remaining) + " flag 0"
}

// raiseFlags uses up a negative index, and flags every operator in that argument.
func (c *cursor) raiseFlags(m *machine.Machine, item term.Item) {
	m.RaiseThroughout(c.at.Term().Arg(-item.Index-1), machine.Demandable)
	c.note(m, item)
}
