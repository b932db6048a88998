package strategy

import (
	"errors"
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/thunk"
)

// mapBack is the task of `thunk`. It runs the transformed system on a machine of its own, and repeats on
// the original term each step that stands for one there, at the same position (Nguyen, Theorem 4.9). A
// rule of S0 stands for a rule of the user's, or for an activation. The steps of S1 to S3 only open
// thunks, and stand for nothing.
type mapBack struct {
	system *thunk.System
	inner  *machine.Machine
	// The place of the last step, in each of the two terms.
	transformed, original *machine.Place
}

func (b *mapBack) Resume(m *machine.Machine) {
	work := b.inner.Work
	e, running := b.inner.NextEvent()
	m.Work += b.inner.Work - work
	origin, inS0 := b.system.Origins[e.Rule]
	switch {
	case !running:
		b.follow(m, b.inner.Root)
		m.Halt(b.inner.Stop, b.inner.Reason)
	case e.Kind == machine.Layer:
		at := b.follow(m, e.At)
		m.Raise(at.Term(), machine.Activated)
		m.Emit(machine.Event{Kind: machine.Layer, At: at})
	case e.Kind == machine.Rewrite && inS0:
		at := b.follow(m, e.At)
		b.repeat(m, at, origin)
	}
}

// follow returns the original term's place at the same position. It goes there from the last one, so
// that a step deep in a term costs no more than one at its root.
func (b *mapBack) follow(m *machine.Machine, target *machine.Place) *machine.Place {
	// Climb from both ends to their common ancestor, and note the way down from there to the target.
	var down term.Position
	for p := target; p != b.transformed; m.Work++ {
		if p.Depth > b.transformed.Depth {
			down = append(down, int(p.Argument))
			p = p.Parent
			continue
		}
		b.transformed = b.transformed.Parent
		b.original = b.original.Parent
		m.Refresh(b.original)
	}
	slices.Reverse(down)
	b.transformed = target
	b.original = b.original.Below(down)
	return b.original
}

// repeat makes the activation or the rewrite that a rule of S0 stands for.
func (b *mapBack) repeat(m *machine.Machine, at *machine.Place, origin thunk.Origin) {
	if origin.Activates != nil {
		activate(m, at, at.Below(origin.Activates), origin.Rule)
		return
	}
	attempt := machine.Attempt{At: at, Rules: []*module.Rule{origin.Rule}}
	ended := attempt.Run(m)
	if ended && !attempt.Applied {
		m.Fail(errors.New("rule " + origin.Rule.Name + " applies in the transformed system, but its sorts do not fit the original term"))
	}
}
