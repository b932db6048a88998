package machine

// A run is one task at the bottom of the stack, and ends with it. A search instead puts many questions
// to one machine, from outside. This file has what it needs for that.

import (
	"slices"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/term"
)

// Drive asks an enumeration for its next answer. While that is Pending it runs the tasks that the
// enumeration has pushed, and asks again, for about this much work.
func (m *Machine) Drive(work int, next func(*Machine) explore.Status) explore.Status {
	for until := m.Work + work; m.Stop == "" && m.Work < until; m.Work++ {
		if len(m.tasks) > 0 {
			m.resumeTopmost()
			continue
		}
		status := next(m)
		if status != explore.Pending {
			return status
		}
	}
	if m.Stop != "" {
		return explore.Stopped
	}
	return explore.Pending
}

// DropTasks gives up whatever the machine was doing, also after a stop. Its term stays.
func (m *Machine) DropTasks() {
	m.tasks = nil
	m.openRoots = nil
	m.Stop = ""
	m.Reason = ""
	m.Err = nil
}

// Take makes a copy of another machine's term the machine's own, with the marks on its nodes, so that
// what is evaluated there counts as evaluated here.
func (m *Machine) Take(t *term.Term) {
	own := m.adopt(m.copyState(t))
	m.Root = &Place{node: anchor(own)}
}

// ClearMarks takes the marks off the term that Take has copied, under FullCopies.
func (m *Machine) ClearMarks() {
	if m.Stop != "" {
		return // the copy met the limit on size, and holds nodes of the other machine
	}
	m.eachNode([]*term.Term{m.Term()}, func(t *term.Term) bool {
		m.Reopen(t)
		return true
	})
}

// copyState duplicates what evaluation may still change in a term. In a run with sharing, a node that
// has several parents has one copy.
func (m *Machine) copyState(t *term.Term) *term.Term {
	if m.Share == ShareNone {
		return m.copy(t, &instance{})
	}
	copies := map[*term.Term]*term.Term{}
	known := func(t *term.Term) (*term.Term, bool) {
		if !m.FullCopies && Has(t, Settled) {
			return t, true
		}
		return copies[t], copies[t] != nil
	}
	return term.FoldPruned(t, known, func(t *term.Term, args []*term.Term) *term.Term {
		twin := m.enrol(t.WithArgs(slices.Clone(args)))
		twin.Sort = t.Sort
		twin.Mark = t.Mark
		copies[t] = twin
		return twin
	})
}
