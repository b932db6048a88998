package machine

// This file is `frew`: Maude's position-fair rewriting.
//
// It goes over the term in passes, depth first, from the leaves up and from the left. Each position
// that the term had when the pass came down to it gets one turn, with at most `gas` steps. A node whose
// arguments have changed is regrouped and evaluated only when the pass comes back up to it, so the
// positions beneath it keep their numbers meanwhile. Passes go on until one takes no step.
//
// With `rl at(N) => at(s N)`, two steps lead from `pair(at(0), at(0))` to `pair(at(1), at(1))`, where
// `rew` reaches `pair(at(2), at(0))`.

import (
	"slices"

	"lazuli/engine/internal/term"
)

// FairTransitions returns the task of `frew`, which takes at most bound steps if that is not negative.
func FairTransitions(root *Place, bound, gas int) Task {
	return &fair{root: root, stepsLeft: bound, gas: max(gas, 1), turns: turns{}, progress: true}
}

type fair struct {
	root      *Place
	stepsLeft int // negative for no bound
	gas       int // the most steps that a position takes in one turn
	turns     turns
	evaluated bool           // the start term has been evaluated
	progress  bool           // the pass has taken a step
	path      []fairPosition // from the root down to the position that has its turn
	attempt   *turnAttempt
	delivery  *delivery
}

// fairPosition is a position on the way down of a pass.
type fairPosition struct {
	at       *Place
	argument int  // how many of its arguments have had their turns
	lazy     bool // no equations are applied here
	stale    bool // a step has been taken beneath it
	arrived  bool // its arguments are done with, and it has its own turn
	gas      int  // how many more steps it may take in this turn
}

func (f *fair) Resume(m *Machine) {
	switch {
	case !f.evaluated:
		f.evaluated = true
		m.Push(m.Strategy.Evaluate(f.root))
	case f.attempt != nil:
		f.resumeAttempt(m)
	case f.delivery != nil:
		f.resumeDelivery(m)
	case f.stepsLeft == 0:
		f.stopAtBound(m)
	case len(f.path) > 0:
		f.move(m)
	case f.progress:
		f.progress = false
		f.path = append(f.path, fairPosition{at: f.root, gas: f.gas})
	default:
		m.Pop()
	}
}

func (f *fair) here() *fairPosition { return &f.path[len(f.path)-1] }

// move goes down to the next argument, begins a step, or goes up.
func (f *fair) move(m *Machine) {
	here := f.here()
	t := here.at.Term()
	switch {
	case !here.arrived && here.argument < t.Arity():
		here.argument++
		if !Frozen(t, here.argument) {
			lazy := here.lazy || m.Strategy.Edge(m, t, here.argument) != term.Positive
			f.path = append(f.path, fairPosition{at: here.at.Child(here.argument), lazy: lazy, gas: f.gas})
		}
	case !here.arrived:
		here.arrived = true
		if here.stale {
			m.Refresh(here.at)
			f.evaluateHere(m)
		}
	case here.gas == 0 || len(m.Module.Transitions(t.Sym)) == 0:
		f.path = f.path[:len(f.path)-1]
	case hasActors(t):
		f.delivery = newDelivery(m, t)
	default:
		f.attempt = f.turns.attempt(here.at, turnKey{sym: t.Sym}, m.Module.Transitions(t.Sym))
	}
}

func (f *fair) evaluateHere(m *Machine) {
	here := f.here()
	if !here.lazy {
		m.Push(m.Strategy.Evaluate(here.at))
	}
}

func (f *fair) resumeAttempt(m *Machine) {
	ended := f.attempt.run(m)
	if !ended {
		return
	}
	applied := f.attempt.Applied
	f.attempt = nil
	if applied {
		f.followStep(m)
	}
	f.endTurn(applied)
}

// followStep moves the path on to the nodes that a step has rebuilt, and evaluates its result.
func (f *fair) followStep(m *Machine) {
	for i := 1; i < len(f.path); i++ {
		above := &f.path[i-1]
		above.stale = true
		f.path[i].at = above.at.Child(above.argument)
	}
	f.evaluateHere(m)
}

// endTurn counts a step, or else ends the position's turn.
func (f *fair) endTurn(stepped bool) {
	here := f.here()
	if !stepped {
		here.gas = 0
		return
	}
	here.gas--
	f.stepsLeft--
	f.progress = true
}

// stopAtBound regroups the nodes above the last step. Like Maude, it does not evaluate them.
func (f *fair) stopAtBound(m *Machine) {
	for _, position := range slices.Backward(f.path) {
		m.Refresh(position.at)
	}
	m.Pop()
}

// regroupsLate reports whether the transition being made at a place is one of `frew`, which regroups
// the nodes above it later.
func (m *Machine) regroupsLate(at *Place) bool {
	if at.Scope != nil || len(m.tasks) == 0 {
		return false
	}
	_, isFair := m.tasks[len(m.tasks)-1].(*fair)
	return isFair
}
