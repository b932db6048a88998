package machine

// An Attempt applies the first match of a rule whose conditions hold. Matches goes on to the others,
// by backtracking into the same check as if a last condition had failed.

import (
	"slices"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Matches enumerates the matches of a rule at a place whose conditions hold.
type Matches struct {
	At   *Place
	Rule *module.Rule
	// Whole forbids extension: the left side must match all the arguments of an associative operator.
	Whole bool
	// Count is the number of matches found so far.
	Count int

	candidate *candidate // nil before the first call of Next
	atMatch   bool       // the last call of Next found one
}

// Next looks for the next match. It answers Pending when it has pushed a task, which must end before
// it is called again. It is not to be called once it has answered Exhausted.
func (x *Matches) Next(m *Machine) explore.Status {
	possible := true
	if x.candidate == nil {
		possible = x.start(m)
	} else if x.atMatch {
		x.atMatch = false
		x.candidate.rejected = 0
		possible = x.candidate.backtrack(m)
	}
	outcome := unsatisfied
	if possible {
		outcome = x.candidate.run(m)
	}
	switch {
	case m.Stop != "":
		return explore.Stopped
	case outcome == undecided:
		return explore.Pending
	case outcome == unsatisfied:
		return explore.Exhausted
	}
	x.atMatch = true
	x.Count++
	return explore.Found
}

// start moves to the first match of the left side, and reports whether there is one.
func (x *Matches) start(m *Machine) bool {
	if !x.Whole {
		x.candidate = m.matchRule(x.At, x.Rule)
		return x.candidate != nil
	}
	x.candidate = newCandidate(x.At, x.Rule)
	return x.candidate.search(m, leftSide, x.Rule.LHS, x.At.Term(), wholeSubject)
}

func newCandidate(at *Place, rule *module.Rule) *candidate {
	return &candidate{at: at, rule: rule, bindings: make([]*term.Term, len(rule.Variables)), searches: make([]match.Search, 1)}
}

// Bindings returns what each of the rule's variables stands for in the match that was just found.
func (x *Matches) Bindings() []*term.Term { return slices.Clone(x.candidate.bindings) }

// Replacement returns what the match that was just found would put at the place: the right side, and
// the arguments that extension left out. The term stays as it is.
func (x *Matches) Replacement(m *Machine) *term.Term {
	contractum := m.build(x.Rule.RHS, &instance{bindings: x.candidate.bindings})
	return x.candidate.inContext(m, contractum)
}

// Apply rewrites with the match that was just found.
func (x *Matches) Apply(m *Machine) {
	m.applyRule(x.candidate)
	// The candidate is still in use here, so it is not storage to spare.
	m.spareCandidate = nil
}
