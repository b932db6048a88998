package machine

// This file applies memberships. One that matches, and whose conditions hold, lowers the sort of a node and
// rewrites nothing. With `cmb N : Even if N rem 2 = 0`, the 4 in `half(4)` gets the sort Even once it is
// evaluated, and then `half(E:Even)` matches.
//
// A subterm must be sorted from the leaves up. Its places are pushed as tasks level by level from the top, so
// the deepest run first.

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/module"
)

// HasMemberships reports whether sorts can change other than by rewriting.
func (m *Machine) HasMemberships() bool { return m.mayLowerSort != nil }

// SortBeneath applies memberships throughout a subterm, from the leaves up, and evaluates nothing.
func (m *Machine) SortBeneath(at *Place) {
	if !m.HasMemberships() {
		return
	}
	for pending := []*Place{at}; len(pending) > 0; pending = pending[1:] {
		m.Push(&refine{at: pending[0]})
		for i := range pending[0].Term().Arity() {
			pending = append(pending, pending[0].Child(i+1))
		}
	}
}

// SortArguments has memberships applied throughout the arguments that are not evaluated, as Maude does
// before it tries equations on a call. It reports whether it has pushed tasks for that.
func (m *Machine) SortArguments(at *Place) (pushed bool) {
	if !m.HasMemberships() || at.Term().Sym.Builtin == builtin.Conditional {
		return false
	}
	for pending := []*Place{at}; len(pending) > 0; pending = pending[1:] {
		parent := pending[0]
		t := parent.Term()
		for i := t.NextLoose(0); i < t.Arity(); i = t.NextLoose(i + 1) {
			arg := t.Arg(i)
			if Has(arg, Evaluated|sorted) {
				continue
			}
			m.Raise(arg, sorted)
			child := parent.Child(i + 1)
			m.Push(&refine{at: child})
			pending = append(pending, child)
			pushed = true
		}
	}
	return pushed
}

// refine applies the memberships at a place until none gives a lower sort.
type refine struct {
	at      *Place
	attempt *Attempt
}

func (r *refine) Resume(m *Machine) {
	if r.attempt == nil {
		t := r.at.Term()
		lowersNothing := func(rule *module.Rule) bool { return m.Module.Sig.Meet(t.Sort, rule.Sort) == t.Sort }
		memberships := slices.Clone(m.Module.Memberships(t.Sym))
		r.attempt = &Attempt{At: r.at, Rules: slices.DeleteFunc(memberships, lowersNothing)}
	}
	ended := r.attempt.Run(m)
	if !ended {
		return
	}
	if !r.attempt.Applied {
		m.Pop()
		if r.at.Parent != nil {
			m.refreshSort(r.at.Parent.Term())
		}
	}
	r.attempt = nil
}
