package machine

// This file checks the conditions of a rule whose left side has matched.
//
// The method is chronological backtracking. The conditions are taken from the left. Each side of one is
// built as a term of its own, in a new Scope, and is evaluated by the strategy in force; meanwhile the
// check waits on the stack. The choice points are the matches that can have several solutions: that of
// the left side, and that of each `:=`. When a condition fails, the latest of them that has another
// solution takes it, and the check goes on from there.
//
// For `ceq big(N ; B) = N if N > 1` and the term `big(1 ; 2)`, the first match binds N to 1 and `1 > 1`
// gives false. The left side's next match binds N to 2, the condition holds, and the rule applies.
//
// While condition i is checked, the bindings hold the variables of the left side and of the `:=`
// conditions before i, and no others.

import (
	"math"
	"slices"
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// candidate is a match of a rule's left side, with the check of its conditions as far as that has come.
type candidate struct {
	at       *Place
	rule     *module.Rule
	bindings []*term.Term
	// searches[0] is the left side's, and searches[i+1] that of condition i if it is a `:=`.
	searches  []match.Search
	reaches   []*reach // for each condition with `=>`, its search while that is under way
	condition int      // the one to check next
	sides     []*Place // its sides that are evaluated or under evaluation
	rejected  int      // matches that have been given up
	sortSlot  int      // the variable whose sort is to be checked next
	refining  *Place   // a copy of that variable's value, to which memberships are being applied
	// What watchRewrites notes: the id of the newest node, and the machine's oldestRewritten.
	lastOldID, outerOldest uint32
}

// decision is the outcome of checking a condition, or all of them.
type decision uint8

const (
	undecided decision = iota // ask again, after any task that has been pushed
	satisfied
	unsatisfied
)

var errTooDeep = limits.Exceeded("conditions are nested more than " + strconv.Itoa(limits.ConditionDepth) +
	" deep: a condition may be calling itself")

// leftSide is the index of the left side's search.
const leftSide = 0

// extent says how much of a subject under an associative operator a pattern must match.
type extent uint8

const (
	wholeSubject extent = iota
	withExtension
)

// search starts the search with this index, and moves to its first solution if it has one.
func (c *candidate) search(m *Machine, index int, pattern, subject *term.Term, extent extent) bool {
	for len(c.searches) <= index {
		c.searches = append(c.searches, match.Search{})
	}
	s := &c.searches[index]
	s.MayLowerSort = m.mayLowerSort
	s.Start(pattern, subject, c.bindings, extent == withExtension)
	return c.nextSolution(m, index)
}

// nextSolution moves a search to its next solution, and reports whether there is one.
func (c *candidate) nextSolution(m *Machine, index int) bool {
	s := &c.searches[index]
	found, err := s.Next()
	for found && index == leftSide && c.rule.ExcludedBy(c.bindings) != nil {
		found, err = s.Next()
	}
	m.Work += s.TakeSteps()
	if err != nil {
		m.Fail(err)
	}
	c.sortSlot = 0
	if found && index == leftSide {
		c.detach(c.at.Term())
	}
	return found
}

// detach keeps a redex out of its own contractum. A pattern that collapses can bind all of it.
func (c *candidate) detach(redex *term.Term) {
	for slot, value := range c.bindings {
		if value == redex {
			twin := redex.WithArgs(redex.Args())
			twin.ID = 0
			twin.Sort = redex.Sort
			c.bindings[slot] = twin
		}
	}
}

// watchRewrites begins to note whether the conditions rewrite a node that was there before them.
func (c *candidate) watchRewrites(m *Machine) {
	c.lastOldID = m.lastID
	c.outerOldest = m.oldestRewritten
	m.oldestRewritten = math.MaxUint32
}

// endWatch reports whether they did, which takes sharing.
func (c *candidate) endWatch(m *Machine) (disturbed bool) {
	disturbed = m.Share != ShareNone && m.oldestRewritten <= c.lastOldID
	m.oldestRewritten = min(m.oldestRewritten, c.outerOldest)
	return disturbed
}

// run goes on until all conditions hold, no match is left, or a term must be evaluated.
func (c *candidate) run(m *Machine) decision {
	for m.Stop == "" {
		outcome := c.checkSorts(m)
		if outcome == satisfied {
			if c.condition == len(c.rule.Conditions) {
				return satisfied
			}
			outcome = c.checkCondition(m)
		}
		if outcome == undecided {
			return undecided
		}
		if outcome == unsatisfied {
			found := c.backtrack(m)
			if !found {
				return unsatisfied
			}
		}
	}
	return undecided
}

// backtrack moves the latest choice point that has another solution to it, and reports whether one had.
func (c *candidate) backtrack(m *Machine) bool {
	c.rejected++
	if c.rejected > limits.MatchesTried {
		ways := strconv.Itoa(limits.MatchesTried)
		m.Fail(limits.Exceeded("rule " + c.rule.Name + " matches in more than " + ways + " ways, and its condition has failed for each"))
		return false
	}
	// Each round looks at the condition before c.condition, whose search has the index c.condition.
	for ; c.condition > 0; c.condition-- {
		kind := c.rule.Conditions[c.condition-1].Kind
		if kind != module.Match && kind != module.Rewrites {
			continue
		}
		found := c.nextSolution(m, c.condition)
		if found {
			return true
		}
		if kind == module.Rewrites {
			// Checking it again takes its search on to the next state.
			c.condition--
			return true
		}
	}
	return c.nextSolution(m, leftSide)
}

// checkSorts applies memberships to the parts of lists that the matcher bound whatever their sort.
func (c *candidate) checkSorts(m *Machine) decision {
	if !m.HasMemberships() {
		return satisfied
	}
	for ; c.sortSlot < len(c.bindings); c.sortSlot++ {
		value := c.bindings[c.sortSlot]
		sort := c.rule.Variables[c.sortSlot].Decls[0].Range
		if value == nil || value.Sort.Leq(sort) {
			continue
		}
		if c.rule.Sort != nil && term.Equal(value, c.at.Term()) {
			// The membership has collapsed, and asks for the sort of the very term that it is to sort.
			if !c.at.Term().Sort.Leq(sort) {
				return unsatisfied
			}
			value.Sort = c.at.Term().Sort
			continue
		}
		if c.refining == nil {
			twin := m.copy(value, &instance{})
			c.refining = c.open(m, twin)
			m.Push(&refine{at: c.refining})
			return undecided
		}
		found := c.refining.Term().Sort
		c.refining = nil
		m.closeRoots(1)
		if !found.Leq(sort) {
			return unsatisfied
		}
		value.Sort = found
	}
	return satisfied
}

// checkCondition has the next side of the current condition evaluated, or else decides the condition.
func (c *candidate) checkCondition(m *Machine) decision {
	condition := c.rule.Conditions[c.condition]
	if condition.Kind == module.Rewrites {
		return c.checkRewrites(m)
	}
	templates := m.sidesToEvaluate(condition)
	if len(c.sides) < len(templates) {
		c.evaluateSide(m, templates[len(c.sides)])
		return undecided
	}
	holds := c.decide(m, condition)
	m.closeRoots(len(c.sides))
	event := Event{Kind: Fails, At: c.at, Target: c.sides[len(c.sides)-1], Rule: c.rule, Index: int16(c.condition)}
	c.sides = c.sides[:0]
	if !holds {
		m.Emit(event)
		return unsatisfied
	}
	event.Kind = Holds
	m.Emit(event)
	c.condition++
	return satisfied
}

// sidesToEvaluate lists the templates of a condition that must be built and evaluated, in that order.
func (m *Machine) sidesToEvaluate(condition module.Condition) []*term.Term {
	switch {
	case condition.Kind == module.Match:
		return []*term.Term{condition.Right}
	case condition.Kind == module.HasSort, m.isValue(condition.Right):
		return []*term.Term{condition.Left}
	default:
		return []*term.Term{condition.Left, condition.Right}
	}
}

// isValue reports whether a side of a condition is a constant with nothing to evaluate, such as `true`.
func (m *Machine) isValue(t *term.Term) bool {
	return t.Arity() == 0 && !t.IsVariable() && len(m.Module.Equations(t.Sym)) == 0
}

func (c *candidate) evaluateSide(m *Machine, template *term.Term) {
	built := m.build(template, &instance{bindings: c.bindings})
	side := c.open(m, built)
	if len(c.sides) > 0 {
		side.Scope.Earlier = c.sides[0]
	}
	c.sides = append(c.sides, side)
	m.Emit(Event{Kind: Condition, At: side, Rule: c.rule, Index: int16(c.condition)})
	m.Push(m.Strategy.Evaluate(side))
}

// decide judges a condition whose sides are evaluated. A `:=` that holds binds its variables.
func (c *candidate) decide(m *Machine, condition module.Condition) bool {
	value := c.sides[0].Term()
	switch {
	case condition.Kind == module.Match:
		return c.search(m, c.condition+1, condition.Left, value, wholeSubject)
	case condition.Kind == module.HasSort:
		return value.Sort.Leq(condition.Sort)
	case len(c.sides) == 1:
		return term.Equal(value, condition.Right)
	default:
		return term.Equal(value, c.sides[1].Term())
	}
}

// open makes a term the root of a new scope.
func (c *candidate) open(m *Machine, t *term.Term) *Place {
	scope := &Scope{Redex: c.at, Rule: c.rule, Condition: c.condition, Depth: c.at.Nesting() + 1, Match: c.record(m)}
	if scope.Depth > limits.ConditionDepth {
		m.Fail(errTooDeep)
	}
	root := &Place{Scope: scope, node: t}
	m.openRoots = append(m.openRoots, root)
	return root
}

// inContext returns what takes the place of the redex: the contractum, between the arguments that a match
// with extension left out.
func (c *candidate) inContext(m *Machine, contractum *term.Term) *term.Term {
	left := &c.searches[leftSide]
	if len(left.Before)+len(left.After) == 0 {
		return contractum
	}
	return m.apply(c.at.Term(), slices.Concat(left.Before, []*term.Term{contractum}, left.After))
}

// record copies the match as it stands, if the run is watched.
func (c *candidate) record(m *Machine) Match {
	if !m.Watched {
		return Match{}
	}
	left := &c.searches[leftSide]
	return Match{Bindings: slices.Clone(c.bindings), Before: slices.Clone(left.Before), After: slices.Clone(left.After)}
}

// closeRoots lets go of the n terms that were opened last.
func (m *Machine) closeRoots(n int) {
	count := len(m.openRoots)
	m.openRoots = slices.Delete(m.openRoots, count-n, count)
}
