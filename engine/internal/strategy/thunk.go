package strategy

import (
	"errors"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/thunk"
)

var thunkEntry = Info{
	ID:      "thunk",
	Title:   "Thunkification",
	Summary: "Wraps lazy arguments in thunks, and rewrites innermost.",
	Source:  "Nguyen, Sections 4 to 7",
	Traits: Traits{
		Follows:         Signs,
		Demands:         DemandsPatterns,
		Guarantee:       ByActivation,
		Told:            ToldByActivation,
		Memoryless:      true,
		Local:           true,
		RespectsClashes: true,
		NeedsLeftLinear: true,
		Transforms:      true,
	},
	start: startThunk,
}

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
	inner.Push(inner.Strategy.Evaluate(inner.Root))
	if o.Transformed {
		return inner, nil
	}
	outer := machine.New(m, t, o.config(lazy{}))
	outer.Push(&mapBack{system: system, inner: inner, transformed: inner.Root, original: outer.Root})
	return outer, nil
}

// lazynorm is Figure 8: it opens each outermost thunk of a normal form, and normalises that.
type lazynorm struct {
	system  *thunk.System
	at      *machine.Place
	entered int // how many arguments have had their turn
}

func (l *lazynorm) Resume(m *machine.Machine) {
	t := l.at.Term()
	switch {
	case t.Sym == l.system.Theta:
		twin := t.WithArgs(t.Args())
		twin.ID = 0 // Replace forwards t, so the thunk under `inst` must be a new node
		m.Replace(l.at, term.New(l.system.Inst, twin))
		m.Emit(machine.Event{Kind: machine.Layer, At: l.at})
		m.Push(m.Strategy.Evaluate(l.at))
	case l.entered < t.Arity():
		l.entered++
		m.Push(&lazynorm{system: l.system, at: l.at.Child(l.entered)})
	default:
		m.Pop()
	}
}
