package strategy

import (
	"errors"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/thunk"
)

// startThunk is Nguyen's Sections 4 to 7: it rewrites the transformed system innermost. Unless that
// run is asked for, a second machine repeats each of its S0 steps on the original term, at the same
// position (Theorem 4.9).
func startThunk(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
	system, err := thunk.New(m)
	switch {
	case err != nil:
		return nil, err
	case o.Rew:
		return nil, errors.New("`thunk` transforms equations only, so it cannot run `rew`")
	case o.Share == machine.ShareSubterms:
		return nil, errors.New("`thunk` cannot share subterms: a step on a shared node has no one position to map back to")
	case m.TermBeyondPlain(t) != "":
		return nil, errors.New("thunkification needs a plain rewrite system, and the term " + m.TermBeyondPlain(t))
	}
	// Innermost rewriting binds variables to values, so sharing those would save no rewrite.
	o.Share = machine.ShareNone
	config := machine.Config{Strategy: innermost{}}
	if o.Transformed {
		config = o.config(innermost{})
	}
	config.FullCopies = o.Norm // lazynorm changes settled nodes
	inner := machine.New(system.Module, system.Encode(t), config)
	if o.Norm {
		inner.Push(&lazynorm{system: system, at: inner.Root})
	}
	if inner.Push(inner.Strategy.Evaluate(inner.Root)); o.Transformed {
		return inner, nil
	}
	outer := machine.New(m, t, o.config(lazy{}))
	outer.Push(&mapBack{system: system, inner: inner})
	return outer, nil
}

// lazynorm is Figure 8: it opens each outermost thunk of a normal form, and normalises that.
type lazynorm struct {
	system *thunk.System
	at     *machine.Place
	next   int
}

func (l *lazynorm) Step(m *machine.Machine) {
	switch t := l.at.Term(); {
	case t.Sym == l.system.Theta:
		twin := t.WithArgs(t.Args())
		twin.ID = 0
		m.Replace(l.at, term.New(l.system.Inst, twin))
		m.Emit(machine.Event{Kind: machine.Layer, At: l.at})
		m.Push(m.Strategy.Evaluate(l.at))
	case l.next < t.Arity():
		l.next++
		m.Push(&lazynorm{system: l.system, at: l.at.Child(l.next)})
	default:
		m.Pop()
	}
}

type mapBack struct {
	system *thunk.System
	inner  *machine.Machine
}

func (b *mapBack) Step(m *machine.Machine) {
	work := b.inner.Work
	e, ok := b.inner.Step()
	m.Work += b.inner.Work - work
	switch origin, inS0 := b.system.Origins[e.Rule]; {
	case !ok && b.inner.Stop == limits.Done:
		m.Pop()
	case !ok:
		m.Halt(b.inner.Stop, b.inner.Reason)
	case e.Kind == machine.Layer:
		at := b.place(m, e)
		m.Set(at.Term(), machine.Activated, true)
		m.Emit(machine.Event{Kind: machine.Layer, At: at})
	case e.Kind != machine.Rewrite || !inS0:
	case origin.Activates != nil:
		at := b.place(m, e)
		target := at.Below(origin.Activates)
		m.Set(target.Term(), machine.Activated, true)
		m.Emit(machine.Event{Kind: machine.Activate, At: at, Target: target, Rule: origin.Rule})
	default:
		b.repeat(m, b.place(m, e), origin.Rule)
	}
}

func (b *mapBack) place(m *machine.Machine, e machine.Event) *machine.Place {
	m.Work += int(e.At.Depth)
	return m.Root.Below(e.At.Position())
}

func (b *mapBack) repeat(m *machine.Machine, at *machine.Place, rule *module.Rule) {
	attempt := machine.Attempt{At: at, Rules: []*module.Rule{rule}}
	if attempt.Run(m) && !attempt.Applied {
		m.Fail(errors.New("rule " + rule.Name + " applies in the transformed system, but its sorts do not fit the original term"))
	}
	for at = at.Parent; at != nil; at = at.Parent {
		m.Refresh(at)
	}
}
