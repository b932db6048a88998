package machine

// This file moves the control: down into an argument, down to a demanded position, and back up. On the
// way back each node that it passes gets its sort and its canonical form brought up to date.

import (
	"lazuli/engine/internal/term"
)

// Enter evaluates an argument, counted from 1, of the term at a place. Under an associative or
// commutative operator no argument has a number of its own, so it evaluates them all.
func (m *Machine) Enter(at *Place, argument int) {
	t := at.Term()
	switch {
	case t.Sym.Assoc || t.Sym.Comm:
		m.Push(&enterEach{at: at, next: 1, last: t.Arity()})
	case t.Sym.Reshapes():
		m.Push(&enterEach{at: at, next: argument, last: argument})
	default:
		m.evaluateChild(at, argument)
	}
}

func (m *Machine) evaluateChild(at *Place, argument int) {
	// Going into a settled argument would only tell events.
	if m.Observe == nil && Has(at.Term().Arg(argument-1), Settled) && m.Share == ShareNone {
		return
	}
	child := at.Child(argument)
	m.Emit(Event{Kind: Enter, At: child})
	m.Push(m.Strategy.Evaluate(child))
}

// enterEach evaluates arguments, and then regroups their parent.
type enterEach struct {
	at         *Place
	next, last int // counted from 1
}

func (e *enterEach) Resume(m *Machine) {
	t := e.at.Term()
	for i := t.NextLoose(e.next - 1); i < e.last; i = t.NextLoose(i + 1) {
		if !Has(t.Arg(i), Evaluated) {
			argument := i + 1
			e.next = argument + 1
			m.evaluateChild(e.at, argument)
			return
		}
	}
	m.Pop()
	m.Refresh(e.at)
}

// refreshSort computes a node's sort again from those of its arguments. A sort that a membership gave stays.
func (m *Machine) refreshSort(t *term.Term) {
	sort := t.LeastSort()
	byMembership := m.HasMemberships() && Has(t, Evaluated) && t.Sort.Leq(sort)
	if sort != t.Sort && !byMembership {
		m.touch(t)
		t.Sort = sort
	}
}

// refreshSortsAbove does for a run that is cut short what its way back to the root would have done.
func (m *Machine) refreshSortsAbove(at *Place) {
	for at.Scope != nil {
		at = at.Scope.Redex
	}
	for above := at.Parent; above != nil; above = above.Parent {
		m.refreshSort(above.Term())
	}
}

// refreshParent leaves a parent that reshapes its arguments to enterEach or unwind, which regroup it.
func (m *Machine) refreshParent(at *Place) {
	if at.Parent != nil && !at.Parent.Term().Sym.Reshapes() {
		m.refreshSort(at.Parent.Term())
	}
}

// Ending says what a strategy knows of a node when it is done with it.
type Ending uint8

// The endings.
const (
	MayBeRedex Ending = iota
	NoRedex           // every equation was tried on it after its arguments last changed
)

// Leave ends the task that evaluates a place.
func (m *Machine) Leave(at *Place, ending Ending) {
	m.Pop()
	m.Complete(at, ending)
}

// Complete marks the term at a place as evaluated, and applies memberships to it.
func (m *Machine) Complete(at *Place, ending Ending) {
	t := at.Term()
	first := !Has(t, Evaluated)
	if first {
		m.Raise(t, Evaluated)
		isStuck := ending == NoRedex || m.inert(t.Sym)
		m.setFlag(t, Settled, isStuck && argumentsSettled(t) && !m.awaitsObservation(at))
	}
	m.refreshParent(at)
	m.Emit(Event{Kind: Return, At: at})
	if first && len(m.Module.Memberships(t.Sym)) > 0 {
		m.Push(&refine{at: at})
	}
}

// inert reports whether nothing can rewrite a term at this symbol.
func (m *Machine) inert(sym *term.Symbol) bool {
	return (sym.Builtin == "" || sym.Class != term.Operator) && len(m.Module.Equations(sym)) == 0
}

func argumentsSettled(t *term.Term) bool { return t.NextLoose(0) == t.Arity() }

// Visit evaluates a place some way beneath another, and then brings the nodes between up to date.
// It leaves those nodes' annotations alone. An overlined one loses its overline on the way back.
func (m *Machine) Visit(from, target *Place) {
	m.Push(&unwind{at: target.Parent, home: from})
	m.Push(m.Strategy.Evaluate(target))
}

// unwind climbs from the parent of a demanded position to the call that demanded it, a node at a time.
type unwind struct{ at, home *Place }

func (u *unwind) Resume(m *Machine) {
	at := u.at
	if at == u.home {
		m.Pop()
	}
	u.at = at.Parent
	t := at.Term()
	if Has(t, Overlined) {
		m.Lower(t, Overlined)
		m.Emit(Event{Kind: Unwind, At: at})
	}
	m.Refresh(at)
}
