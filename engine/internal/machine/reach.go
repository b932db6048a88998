package machine

// A condition `t => p` holds for each match of the pattern p in each state that `rl` rules reach from
// t, in no or more steps. The states come from a breadth-first search that runs on the same machine,
// inside the condition's scope, so conditions nest without using the host's stack.
//
// The search is a choice point. When a later condition fails, the check comes back to it for the next
// match in the same state, and then for the next state. It is dropped when it has no more states.

import (
	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/term"
)

// reach is the search of one condition, or of one of CafeOBJ's search predicates.
type reach struct {
	*explore.Search
	space *successors
}

// startReach begins the search of the current condition.
func (c *candidate) startReach(m *Machine, query explore.Query) {
	if c.reaches == nil {
		c.reaches = make([]*reach, len(c.rule.Conditions))
	}
	from := m.build(c.rule.Conditions[c.condition].Left, &instance{bindings: c.bindings})
	space := &successors{m: m, start: from, evaluate: m.Strategy.Evaluate, owner: c}
	c.reaches[c.condition] = &reach{Search: explore.NewSearch(space, query), space: space}
}

// reachWork bounds the steps of a search between two looks at the machine's limits.
const reachWork = 1000

// checkRewrites moves the search of the current condition to its next state, and matches that.
func (c *candidate) checkRewrites(m *Machine) decision {
	condition := c.rule.Conditions[c.condition]
	if c.reaches == nil || c.reaches[c.condition] == nil {
		c.startReach(m, explore.Query{Arrow: explore.AnySteps, Depth: explore.Unbounded})
	}
	search := c.reaches[c.condition]
	state, status := search.Next(reachWork)
	if status == explore.Exhausted {
		c.reaches[c.condition] = nil
		c.tellReached(m, Fails, search.space.Term(0))
		return unsatisfied
	}
	if status != explore.Found {
		return undecided
	}
	// Later conditions may evaluate what the pattern binds, and the state must stay as it is.
	reached := m.copy(search.space.Term(state), &instance{})
	matches := c.search(m, c.condition+1, condition.Right, reached, wholeSubject)
	if !matches {
		return undecided
	}
	c.tellReached(m, Holds, reached)
	c.condition++
	return satisfied
}

// tellReached tells the outcome of the condition, with the state that matched, or else the first.
func (c *candidate) tellReached(m *Machine, outcome Kind, state *term.Term) {
	if m.Observe == nil {
		return
	}
	target := c.open(m, state)
	m.closeRoots(1)
	m.Emit(Event{Kind: outcome, At: c.at, Target: target, Rule: c.rule, Index: int16(c.condition)})
}
