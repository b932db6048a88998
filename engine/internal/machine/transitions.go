package machine

// This file is `rew`: evaluate the term, apply one `rl` rule, and so on.
//
// Like Maude it looks for a redex breadth first, level by level from the top and from the left, and
// begins again at the root after each step. So with `rl at(N) => at(s N)` every step from
// `pair(at(0), at(0))` is taken in the first argument.

import (
	"lazuli/engine/internal/term"
)

// Transitions returns the task of `rew`, which takes at most bound steps if that is not negative.
func Transitions(root *Place, bound int) Task {
	return &transitions{root: root, stepsLeft: bound, turns: turns{}}
}

type transitions struct {
	root      *Place
	stepsLeft int // negative for no bound
	turns     turns
	evaluated bool     // the term has been evaluated since the last step
	queue     []*Place // the first is having its turn
	attempt   *turnAttempt
}

func (w *transitions) Resume(m *Machine) {
	switch {
	case !w.evaluated:
		w.evaluated = true
		w.queue = []*Place{w.root}
		m.Push(m.Strategy.Evaluate(w.root))
	case w.stepsLeft == 0 || len(w.queue) == 0:
		m.Pop()
	case w.attempt == nil:
		sym := w.queue[0].Term().Sym
		w.attempt = w.turns.attempt(w.queue[0], turnKey{sym: sym}, m.Module.Transitions(sym))
	default:
		ended := w.attempt.run(m)
		if ended {
			w.conclude()
		}
	}
}

// conclude begins again after a step, or else queues the arguments of the position that was tried.
func (w *transitions) conclude() {
	attempt := w.attempt
	w.attempt = nil
	if attempt.Applied {
		w.stepsLeft--
		w.evaluated = false
		return
	}
	w.queue = w.queue[1:]
	t := attempt.At.Term()
	for argument := 1; argument <= t.Arity(); argument++ {
		if !Frozen(t, argument) {
			w.queue = append(w.queue, attempt.At.Child(argument))
		}
	}
}

// replaceOnly changes one occurrence of a node, by rebuilding the path above it. Copies of a term are
// equal, but each makes its own transitions. The new path is not yet evaluated.
func (m *Machine) replaceOnly(at *Place, with *term.Term) {
	regroup := !m.regroupsLate(at)
	for ; at.Parent != nil; at = at.Parent {
		parent := at.Parent.Term()
		args := parent.Args()
		args[at.Argument-1] = with
		if regroup {
			with = term.Canonical(parent.Sym, args...)
		} else {
			with = term.New(parent.Sym, args...)
		}
		if with.ID != 0 {
			continue // the parent has collapsed to a node that the machine has
		}
		m.enrol(with)
		if m.Share == ShareNone {
			// The old node has no other parent, so in the picture the new one takes its place.
			with.ID = parent.ID
		}
	}
	// The old root may be settled, and so in use elsewhere: it is let go, not forwarded.
	m.touch(at.node)
	at.node.Forward(with)
}
