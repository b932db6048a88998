package machine

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Observed reports whether the term at a place can be told from another only by what is observed of it,
// so that a behavioural equation (CafeOBJ's `beq`) may be applied there. That is so of a term of a visible
// sort. A term of a hidden sort must lie beneath behavioural operators only, up to one that gives a visible
// sort, or up to the root in a run of `bred`.
func (m *Machine) Observed(at *Place) bool {
	for at.Term().Sort.Hidden {
		if at.Parent == nil {
			return m.Behavioural
		}
		at = at.Parent
		if !at.Term().Sym.Behavioural {
			return false
		}
	}
	return true
}

func isBehavioural(rule *module.Rule) bool { return rule.Behavioural }

// awaitsObservation reports whether a behavioural equation might apply to the term at a place, if it stood elsewhere.
func (m *Machine) awaitsObservation(at *Place) bool {
	return m.hasBehaviouralRules && slices.ContainsFunc(m.Module.Equations(at.Term().Sym), isBehavioural) && !m.Observed(at)
}

// reopenHidden lets a term of a hidden sort that a rule moves be evaluated again, since it may now be observed.
func (m *Machine) reopenHidden(t *term.Term) {
	if !m.hasBehaviouralRules {
		return
	}
	m.eachNode([]*term.Term{t}, func(t *term.Term) bool {
		if t.IsPart() || !t.Sort.Hidden || !Has(t, Evaluated) || Has(t, Settled) {
			return false
		}
		m.Reopen(t)
		return t.Sym.Behavioural
	})
}
