package machine

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Transitions returns the task of `rew`: evaluate, apply one `rl` rule, and so on, at most bound times
// if that is not negative. Like Maude it looks for a redex level by level from the top, and lets the
// rules of an operator take turns.
func Transitions(root *Place, bound int) Task {
	return &transitions{root: root, left: bound, turn: map[*term.Symbol]int{}}
}

type transitions struct {
	root      *Place
	left      int
	turn      map[*term.Symbol]int
	evaluated bool
	queue     []*Place
	sym       *term.Symbol
	attempt   *Attempt
}

func (w *transitions) Resume(m *Machine) {
	switch {
	case !w.evaluated:
		w.evaluated, w.queue = true, []*Place{w.root}
		m.Push(m.Strategy.Evaluate(w.root))
	case w.left == 0 || len(w.queue) == 0:
		m.Pop()
	case w.attempt == nil:
		w.sym = w.queue[0].Term().Sym
		rules := m.Module.Transitions(w.sym)
		w.attempt = &Attempt{At: w.queue[0], Rules: slices.Concat(rules[w.turn[w.sym]:], rules[:w.turn[w.sym]])}
	case w.attempt.Run(m):
		w.conclude(m.Module.Transitions(w.sym))
	}
}

func (w *transitions) conclude(rules []*module.Rule) {
	attempt := w.attempt
	w.attempt = nil
	if attempt.Applied {
		w.turn[w.sym] = (w.turn[w.sym] + len(rules) - len(attempt.Rules)) % len(rules)
		w.left--
		w.evaluated = false
		return
	}
	w.queue = w.queue[1:]
	for argument := 1; argument <= attempt.At.Term().Arity(); argument++ {
		if !slices.Contains(w.sym.Frozen, min(argument, w.sym.Arity)) {
			w.queue = append(w.queue, attempt.At.Child(argument))
		}
	}
}

// replaceOnly changes one occurrence of a node, by rebuilding the path above it. Copies of a term are
// equal, but each makes its own transitions. The new path is not yet evaluated.
func (m *Machine) replaceOnly(at *Place, with *term.Term) {
	for ; at.Parent != nil; at = at.Parent {
		parent := at.Parent.Term()
		args := parent.Args()
		args[at.Argument-1] = with
		with = term.Canonical(parent.Sym, args...)
		if with.ID == 0 {
			m.enrol(with).ID = parent.ID
		}
	}
	// The old root may be settled, and so in use elsewhere: it is let go, not forwarded.
	m.touch(at.node)
	at.node.Forward(with)
}
