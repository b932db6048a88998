package machine

// This file is layered normalisation, the command `norm` of Durán et al.: evaluate the term, and then do the
// same inside each argument of the result, as a term of its own with fresh annotations. For a list with
// a lazy tail, the first layer gives `cons(0, take(1, from(1)))`, and the next goes on inside the tail.
//
// Before a layer begins, the marks that earlier layers left in its term must go. Walking the term for them
// would take quadratic time in a long lazy list. So a run that is not watched lists each node as it gets a
// mark, and clears the listed nodes. That also clears those of later layers, which would lose their marks
// in any case. A watched run walks, so that a mark stays in view until its own layer begins.

import (
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// Normalise returns the task of layered normalisation.
func Normalise(at *Place) Task { return &layer{at: at, outermost: true} }

// layer evaluates the term at a place, and then gives each argument of the result a layer of its own.
type layer struct {
	at        *Place
	outermost bool
	started   bool
	entered   int // how many arguments have had their turn
}

func (l *layer) Resume(m *Machine) {
	if !l.started {
		l.started = true
		m.Push(m.Strategy.Evaluate(l.at))
		return
	}
	t := l.at.Term()
	if l.outermost && l.entered == 0 && !m.Watched {
		m.startListingMarks(t)
	}
	next := t.NextLoose(l.entered)
	if next >= t.Arity() {
		l.end(m)
		return
	}
	l.entered = next + 1
	if !Has(t.Arg(next), layered) {
		l.enter(m, l.at.Child(l.entered))
	}
}

func (l *layer) enter(m *Machine, child *Place) {
	if m.marked.listing {
		m.reopenListed(l.at.Term())
	} else {
		m.reopenThroughout(child.Term())
	}
	m.Raise(child.Term(), Activated)
	m.Emit(Event{Kind: Layer, At: child})
	m.Push(&layer{at: child})
}

func (l *layer) end(m *Machine) {
	m.Pop()
	m.Refresh(l.at)
	m.Raise(l.at.Term(), layered)
	if l.outermost {
		m.marked = markedNodes{}
	}
}

// markedNodes lists the nodes that have been given a mark since marks were last cleared.
type markedNodes struct {
	listing bool
	nodes   []*term.Term
	// pruneAt is the length at which the nodes that no longer matter are dropped.
	pruneAt int
}

// leastPruned spares a short list the pruning.
const leastPruned = 1 << 10

// startListingMarks clears the marks beneath the first layer's result, and lists all marks from then on.
func (m *Machine) startListingMarks(result *term.Term) {
	mark := result.Mark
	m.reopenThroughout(result)
	result.Mark = mark
	m.marked = markedNodes{listing: true, pruneAt: leastPruned}
}

// noteMarked must be called before a node's mark is changed.
func (m *Machine) noteMarked(t *term.Term) {
	if m.marked.listing && t.Mark == (term.Mark{}) {
		m.marked.add(t)
	}
}

// inherit gives a new node the mark of the one that it stands for.
func (m *Machine) inherit(t *term.Term, mark term.Mark) {
	t.Mark = mark
	if m.marked.listing && mark != (term.Mark{}) {
		m.marked.add(t)
	}
}

func (list *markedNodes) add(t *term.Term) {
	list.nodes = append(list.nodes, t)
	if len(list.nodes) < list.pruneAt {
		return
	}
	list.nodes = slices.DeleteFunc(list.nodes, func(t *term.Term) bool { return t.Current() != t || Has(t, Settled) })
	list.pruneAt = 2*len(list.nodes) + leastPruned
	// Most of so many are garbage that the list keeps alive, and the layers go back to walking.
	if len(list.nodes) > limits.Nodes/4 {
		*list = markedNodes{}
	}
}

// reopenListed takes the marks off the listed nodes, but for the one whose arguments are being normalised.
func (m *Machine) reopenListed(parent *term.Term) {
	for _, t := range m.marked.nodes {
		if t != parent && !Has(t, Settled|layered) {
			m.Reopen(t)
		}
	}
	m.marked.nodes = slices.Delete(m.marked.nodes, 0, len(m.marked.nodes))
}

// reopenThroughout takes the marks off a subterm. Evaluating a settled part again would do nothing.
func (m *Machine) reopenThroughout(t *term.Term) {
	m.eachNode([]*term.Term{t}, func(t *term.Term) bool {
		if Has(t, Settled|layered) {
			return false
		}
		m.Reopen(t)
		return true
	})
}
