package machine

// This file keeps terms in canonical form modulo axioms while their arguments are rewritten.
//
// A node is regrouped (flattened, sorted, rid of identities) when the control comes back to it from its
// arguments. Without sharing, every node that the control is not inside is then canonical. With sharing a
// node that waits in a lazy place may not be, for two reasons. One of its arguments may have been evaluated
// through another parent. And a call that a variable brings under its own associative operator is not
// flattened until it is evaluated, since flattening would copy it: with K bound to `4 + 2`, the right side
// `K :: evens(K + 2)` has one node for K, and becomes `6 :: evens(6 + 2)`. Such nodes are regrouped when a
// pattern looks at them, and at the end of the run.

import (
	"slices"

	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Refresh brings the term at a place up to date after a change beneath it: its sort, and its form
// modulo axioms.
func (m *Machine) Refresh(at *Place) {
	m.Lower(at.Term(), sorted)
	regrouped := m.regroup(at)
	if regrouped {
		m.Emit(Event{Kind: Regroup, At: at})
	} else {
		m.refreshSort(at.Term())
	}
}

// regroup puts the node at a place into canonical form, and reports whether that changed it.
func (m *Machine) regroup(at *Place) bool {
	t := at.Term()
	m.Work += t.Row().Cost() / argumentsPerWork
	if !t.Sym.Reshapes() {
		return false
	}
	if t.IsFlat() {
		m.pack(t)
		return false
	}
	canonical := t.Regrouped()
	if !t.IsPacked() && sameNodes(canonical, t) {
		return false
	}
	if canonical.ID == 0 { // it is a new node, which goes on as t in the picture and in its annotation
		m.pack(canonical)
		m.noteMade(canonical)
		canonical.ID = t.ID
		if canonical.Sym == t.Sym {
			m.inherit(canonical, t.Mark)
		}
	}
	m.Replace(at, canonical)
	return true
}

// pack gives a long list or bag the form in which it changes cheaply. A watched run goes without, since
// it goes back to times at which the arguments were not settled.
func (m *Machine) pack(t *term.Term) {
	if t.Sym.Assoc && !m.Watched {
		t.Pack()
	}
}

func sameNodes(a, b *term.Term) bool {
	if a.Sym != b.Sym || a.Arity() != b.Arity() {
		return false
	}
	for i := range a.Arity() {
		if a.Arg(i) != b.Arg(i) {
			return false
		}
	}
	return true
}

// staysWhole reports whether an argument of sym is a shared call of sym that flattening would take apart.
func (m *Machine) staysWhole(sym *term.Symbol, arg *term.Term, in *instance) bool {
	return arg.Sym == sym && sym.Assoc && m.Share != ShareNone && arg.ID <= in.lastOldID &&
		!Has(arg, Evaluated) && m.Module.Defined(sym)
}

// regroupInspected regroups the waiting nodes beneath a place whose form matters to a left side.
func (m *Machine) regroupInspected(at *Place, rule *module.Rule) {
	var waiting []term.Position
	match.Overlay(rule.LHS, at.Term(), func(p term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		if len(p) > 0 && !Has(subject, Evaluated) && m.formMatters(pattern, subject) {
			waiting = append(waiting, slices.Clone(p))
		}
		return true, true
	})
	for _, p := range slices.Backward(waiting) {
		m.Refresh(at.Below(p))
	}
}

// formMatters reports whether a pattern has an operator with axioms, or else disagrees with a node that is
// about to collapse, as the pattern `b` disagrees with `nil b`.
func (m *Machine) formMatters(pattern, subject *term.Term) bool {
	if pattern.Sym.Reshapes() {
		return true
	}
	if !subject.Sym.Collapses() || subject.IsFlat() || !match.Disagrees(m.Module, pattern, subject) {
		return false
	}
	return subject.Regrouped().Sym != subject.Sym
}

// refreshThroughout brings the form and the sort of every node of a term up to date, from the leaves up.
// It tells no event.
func (m *Machine) refreshThroughout(root *term.Term) {
	done := map[*term.Term]bool{}
	known := func(t *term.Term) (struct{}, bool) { return struct{}{}, Has(t, Settled) || t.Arity() == 0 || done[t] }
	term.FoldPruned(root, known, func(t *term.Term, _ []struct{}) struct{} {
		m.regroup(&Place{node: t})
		t = t.Current()
		if !Has(t, sorted) { // or else it would lose a sort that a membership gave
			m.refreshSort(t)
		}
		done[t] = true
		return struct{}{}
	})
}
