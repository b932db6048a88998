// Package search runs the commands `search` and `match`.
//
// A breadth-first search (package explore) offers candidate states. Each is copied to a step machine
// and matched against the goal, and every match whose condition holds is a solution. So one state can
// give several solutions, as it does in Maude. A `match` is the same with one candidate: its subject,
// as it is written.
package search

import (
	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/fast"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Query is what a run looks for.
type Query struct {
	// Query has no Arrow for a match.
	explore.Query
	// Goal has the pattern as its left side, and the condition.
	Goal *module.Rule
	// Solutions is the number at which to stop, or explore.Unbounded.
	Solutions int
	// Extension lets the pattern match just some arguments of an associative operator, as `xmatch` does.
	Extension bool
}

// Solution is one match of the goal.
type Solution struct {
	State int
	// Bindings holds a value for each of the goal's variables, or nil for one that only the start term
	// and the condition have.
	Bindings []*term.Term
	// Matched is the part of the subject that a match with extension has matched, or else nil.
	Matched *term.Term
}

// Run is one search.
type Run struct {
	Query     Query
	Solutions []Solution

	start   *term.Term
	options strategy.Options
	rules   *strategy.Relation // finds again the steps that are shown
	space   explore.Space      // nil for a match
	walk    *explore.Search    // nil for a match

	goal      *machine.Machine // matches the goal, and evaluates its condition
	candidate int              // the state that it holds
	matches   *machine.Matches // of the goal in the candidate, or nil between candidates

	stop   limits.Stop
	reason string
}

// Start prepares a run. It fails where the strategy cannot be used with the module.
func Start(mod *module.Module, start *term.Term, options strategy.Options, query Query) (*Run, error) {
	goal, err := strategy.StartIdle(mod, start, options)
	if err != nil {
		return nil, err
	}
	rules, err := strategy.NewRelation(mod, strategy.Rules, options)
	if err != nil {
		return nil, err
	}
	r := &Run{Query: query, start: start, options: options, rules: rules, goal: goal}
	if query.Arrow == "" {
		goal.SortBeneath(goal.Root)
		r.matches = r.matchGoal()
		return r, nil
	}
	// At its bound on depth, `=>!` takes only the first step from a state, and the fast machine takes all.
	if query.Arrow == explore.ToFinal && query.Depth != explore.Unbounded {
		return r, r.useStepMachine()
	}
	log, declined := exploreFast(mod, start, options, query)
	if declined != nil {
		return r, r.useStepMachine()
	}
	r.space = &fastSpace{log: log}
	r.walk = explore.NewSearch(r.space, query.Query)
	return r, nil
}

// exploreFast lets the fast machine test the goal too, unless only the final states are to be tested.
func exploreFast(mod *module.Module, start *term.Term, options strategy.Options, query Query) (*fast.Space, error) {
	if query.Arrow == explore.ToFinal {
		return fast.Explore(mod, start, options)
	}
	return fast.ExploreFor(mod, start, options, query.Goal)
}

// useStepMachine begins the search, or begins it again, on a step machine.
func (r *Run) useStepMachine() (err error) {
	r.space, err = strategy.StartSpace(r.goal.Module, r.start, r.options)
	if err != nil {
		return err
	}
	r.walk = explore.NewSearch(r.space, r.Query.Query)
	r.Solutions = nil
	r.goal.Rewrites = 0
	return nil
}

func (r *Run) matchGoal() *machine.Matches {
	return &machine.Matches{At: r.goal.Root, Rule: r.Query.Goal, Whole: !r.Query.Extension}
}

// sliceWork bounds what a step machine does in one call of Advance.
const sliceWork = 20_000

// Advance works for a moment, and reports whether the run has ended.
func (r *Run) Advance() (ended bool) {
	switch {
	case r.stop != "":
	case len(r.Solutions) == r.Query.Solutions:
		r.stop = limits.Done
	case r.matches != nil:
		r.nextSolution()
	case r.walk == nil:
		r.stop = limits.Done
	default:
		r.nextCandidate()
	}
	return r.stop != ""
}

func (r *Run) nextCandidate() {
	state, status := r.walk.Next(sliceWork)
	switch status {
	case explore.Pending:
	case explore.Found:
		r.offer(state)
	case explore.Exhausted:
		r.stop = limits.Done
	case explore.Stopped:
		r.stopWithSpace()
	}
}

// offer begins to match the goal in a state, unless the fast machine has found that there is no match.
func (r *Run) offer(state int) {
	if compiled, isFast := r.space.(*fastSpace); isFast {
		rewrites, misses := compiled.log.Misses(state)
		withinLimit := r.options.MaxRewrites == 0 || r.goal.Rewrites+rewrites <= r.options.MaxRewrites
		if misses && withinLimit {
			r.goal.Rewrites += rewrites
			return
		}
	}
	r.candidate = state
	r.goal.Take(r.space.Term(state))
	r.matches = r.matchGoal()
}

// stopWithSpace ends the run at the Space's limit, unless the fast machine only hands over to a step machine.
func (r *Run) stopWithSpace() {
	compiled, isFast := r.space.(*fastSpace)
	if !isFast || !compiled.log.GaveUp() {
		r.Halt(r.space.Stop())
		return
	}
	err := r.useStepMachine()
	if err != nil {
		r.Halt(limits.SizeLimit, err.Error())
	}
}

func (r *Run) nextSolution() {
	switch r.goal.Drive(sliceWork, r.matches.Next) {
	case explore.Pending:
	case explore.Found:
		solution := Solution{State: r.candidate, Bindings: r.matches.Bindings()}
		if r.Query.Extension {
			solution.Matched = r.Query.Goal.LHS.Substitute(solution.Bindings)
		}
		r.Solutions = append(r.Solutions, solution)
	case explore.Exhausted:
		r.matches = nil
	case explore.Stopped:
		r.Halt(r.goal.Stop, r.goal.Reason)
	}
}

// Halt ends the run where it is, unless it has ended. What it has found stays.
func (r *Run) Halt(stop limits.Stop, reason string) {
	if r.stop == "" {
		r.stop = stop
		r.reason = reason
	}
}

// Stop says why the run ended, and at which limit. It is empty while the run goes on.
func (r *Run) Stop() (stop limits.Stop, reason string) { return r.stop, r.reason }

// Rewrites counts the equations and rules applied, those of the goal's condition too.
func (r *Run) Rewrites() int {
	if r.walk == nil {
		return r.goal.Rewrites
	}
	return r.space.Rewrites() + r.goal.Rewrites
}

// States returns the number of different states met.
func (r *Run) States() int {
	if r.walk == nil {
		return 1
	}
	return r.walk.States()
}

// Term returns a state that has been met.
func (r *Run) Term(state int) *term.Term {
	if r.walk == nil {
		return r.goal.Term()
	}
	return r.space.Term(state)
}

// Path returns the states on a shortest path from state 0 to a state, both included.
func (r *Run) Path(state int) []int {
	if r.walk == nil {
		return []int{0}
	}
	return r.walk.Path(state)
}

// Expanded reports whether every step from a state has been taken.
func (r *Run) Expanded(state int) bool { return r.walk != nil && r.walk.Expanded(state) }

// Complete reports whether the run has met every state that can be reached.
func (r *Run) Complete() bool { return r.walk != nil && r.walk.Complete() }
