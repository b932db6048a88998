package search

// A search keeps only the number of the state that each step leads to, since it may take millions.
// For the few steps that are shown, the rule and the position are found again, by listing the state's
// steps once more on a step machine.

import (
	"errors"
	"math"
	"slices"

	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Edge is a step that the search has taken, with the state that it leads to.
type Edge struct {
	strategy.Move
	To int
}

// Retracing finds the steps from one state again. It works in slices.
type Retracing struct {
	run     *Run
	targets []int32
	listing *strategy.Listing // nil if the search took no step from the state
}

// Retrace begins to find the steps that were taken from a state.
func (r *Run) Retrace(state int) (*Retracing, error) {
	retracing := &Retracing{run: r}
	if r.walk == nil || len(r.walk.Targets(state)) == 0 {
		return retracing, nil
	}
	retracing.targets = r.walk.Targets(state)
	// The search has done this work once, so it ends.
	listing, err := r.rules.List(r.Term(state), len(retracing.targets), math.MaxInt)
	retracing.listing = listing
	return retracing, err
}

// Advance works for a moment, and reports whether the steps are known.
func (t *Retracing) Advance() (ended bool) {
	if t.listing == nil {
		return true
	}
	t.listing.Advance(sliceWork)
	return t.listing.Ended
}

// Steps returns the steps, once Advance has ended.
func (t *Retracing) Steps() []Edge {
	if t.listing == nil {
		return nil
	}
	var steps []Edge
	for i, move := range t.listing.Moves {
		// The same step is at the same index, unless two machines order the matches of a rule differently.
		targets := slices.Concat(t.targets[i:i+1], t.targets)
		found := slices.IndexFunc(targets, func(target int32) bool { return term.Equal(t.run.Term(int(target)), move.Result) })
		if found >= 0 {
			steps = append(steps, Edge{Move: move, To: int(targets[found])})
		}
	}
	return steps
}

// StepsFrom returns the steps that were taken from a state.
func (r *Run) StepsFrom(state int) ([]Edge, error) {
	retracing, err := r.Retrace(state)
	if err != nil {
		return nil, err
	}
	for ended := false; !ended; {
		ended = retracing.Advance()
	}
	return retracing.Steps(), nil
}

// StepsTo returns the steps of a shortest path from state 0 to a state.
func (r *Run) StepsTo(state int) ([]Edge, error) {
	path := r.Path(state)
	var taken []Edge
	for i, to := range path[1:] {
		steps, err := r.StepsFrom(path[i])
		if err != nil {
			return nil, err
		}
		found := slices.IndexFunc(steps, func(step Edge) bool { return step.To == to })
		if found < 0 {
			return nil, errLostStep
		}
		taken = append(taken, steps[found])
	}
	return taken, nil
}

var errLostStep = errors.New("a step of the path could not be taken again, so the path cannot be shown")
