package strategy

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// cursor is what the strategies that follow an annotation have in common: a place, and the attempt
// under way at it. How far the annotation has come is kept on the node, so it moves with the node.
type cursor struct {
	at      *machine.Place
	attempt *machine.Attempt
	// overtaken says that an argument was evaluated after some rule of the last 0 had been tried.
	overtaken bool
}

// next returns the entry of the annotation that is due. If there is none it leaves the place.
func (c *cursor) next(m *machine.Machine, strat term.Strat) (item term.Item, ok bool) {
	if used := int(c.at.Term().Mark.Next); used < len(strat) {
		return strat[used], true
	}
	m.Leave(c.at, !c.overtaken && len(strat) > 0 && strat[len(strat)-1] == term.Item{})
	return term.Item{}, false
}

// enter uses up a positive index, and evaluates that argument.
func (c *cursor) enter(m *machine.Machine, item term.Item) {
	m.Consume(c.at.Term())
	m.Enter(c.at, item.Index)
}

// note uses up an entry that moves nowhere.
func (c *cursor) note(m *machine.Machine, item term.Item) {
	m.Consume(c.at.Term())
	m.Emit(machine.Event{Kind: machine.Note, At: c.at, Index: int16(item.Index)})
}

// noRedex tries the rules of an entry. It is false after a rewrite, and while a condition is evaluated.
func (c *cursor) noRedex(m *machine.Machine, item term.Item) bool {
	if c.attempt == nil {
		if sym := c.at.Term().Sym; sym.Builtin == "" && len(m.Module.Equations(sym)) == 0 {
			return true
		}
		c.attempt = m.Try(c.at, item)
	}
	return c.failed(m)
}

// failed goes on with the attempt, and reports whether it has ended without a rewrite.
func (c *cursor) failed(m *machine.Machine) bool {
	attempt := c.attempt
	if !attempt.Run(m) {
		return false
	}
	c.attempt = nil
	return !attempt.Applied
}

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

func listText(list term.Strat) string {
	if len(list) == 0 {
		return "nil"
	}
	return list.String()
}
