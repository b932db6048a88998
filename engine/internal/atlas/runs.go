package atlas

// This file records the run of a strategy as a list of terms. The run is the step machine's own,
// without sharing, so that each rewrite is one step on one term.

import (
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// The names of the two runs under the relation "rules".
const (
	rewRun  = "rew"
	frewRun = "frew"
)

// Bounds on the record of a run.
const (
	recordedSteps = 200
	recordedWork  = 1_000_000
	// recordedSlice is small, so that the machine does little once the record is full.
	recordedSlice = 10
	// stateWork is for evaluating one state of a run under the relation "rules".
	stateWork = 100_000
)

// run is the beginning of a strategy's run.
type run struct {
	steps    []runStep
	rewrites int  // the steps that are no activations
	ended    bool // the strategy has no further step
	stalled  bool // it has taken too long over its next step, or its term is too large
	refusal  error
}

// runStep is a rewrite with the term after it, or an activation, which has no term.
type runStep struct {
	rule     string
	position term.Position
	result   *term.Term
}

// runsAmong keeps, each once, the names of runs that can be laid over this map. A search's has none.
func (a *Atlas) runsAmong(names []string) []string {
	var kept []string
	for _, name := range names {
		appliesRules := name == rewRun || name == frewRun
		if a.search == nil && appliesRules == (a.relation.Name == strategy.Rules) && !slices.Contains(kept, name) {
			kept = append(kept, name)
		}
	}
	return kept
}

// runOf returns the run with a name, and records it if that has not been done.
func (a *Atlas) runOf(name string) *run {
	if a.runs[name] == nil {
		a.runs[name] = a.record(name)
	}
	return a.runs[name]
}

func (a *Atlas) startRun(name string) (*machine.Machine, error) {
	options := strategy.Options{ID: name, Norm: a.options.Norm}
	if a.relation.Name == strategy.Rules {
		options = strategy.Options{ID: a.options.ID, Rew: true, Fair: name == frewRun, Bound: -1, Gas: a.options.Gas}
	}
	return strategy.Start(a.module, a.start, options)
}

func (a *Atlas) record(name string) *run {
	m, err := a.startRun(name)
	if err != nil {
		return &run{refusal: err}
	}
	r := &run{}
	m.Observe = func(e machine.Event) {
		if r.wantsMore() && e.At.Scope == nil {
			a.observe(r, m, e)
		}
	}
	for m.Stop == "" && r.wantsMore() && m.Work < recordedWork {
		m.Advance(recordedSlice)
	}
	r.ended = m.Stop == limits.Done && r.wantsMore()
	r.stalled = !r.ended && r.rewrites < recordedSteps
	return r
}

func (r *run) wantsMore() bool { return r.rewrites < recordedSteps && !r.stalled }

func (a *Atlas) observe(r *run, m *machine.Machine, e machine.Event) {
	if e.Kind == machine.Activate && a.relation.Labels() != 0 {
		r.steps = append(r.steps, runStep{rule: strategy.ActivateStep, position: e.Target.Position()})
	}
	if e.Kind != machine.Rewrite {
		return
	}
	isTransition := e.Rule != nil && e.Rule.Transition
	if a.relation.Name == strategy.Rules && !isTransition {
		return
	}
	result := a.stateAfter(m)
	if result == nil {
		r.stalled = true
		return
	}
	r.steps = append(r.steps, runStep{rule: e.Rewritten.Name, position: e.At.Position(), result: result})
	r.rewrites++
}

// stateAfter returns the machine's term as a state of the map, or nil if that is too much work.
func (a *Atlas) stateAfter(m *machine.Machine) *term.Term {
	if m.Term().Size(mostNodes) == mostNodes {
		return nil
	}
	// The machine regroups an operator with axioms only when it comes back up to it.
	copied := term.Fold(m.Term(), func(t *term.Term, args []*term.Term) *term.Term {
		if len(args) == 0 {
			return t.WithArgs(nil)
		}
		return term.Canonical(t.Sym, slices.Clone(args)...)
	})
	if a.relation.Name != strategy.Rules {
		return copied
	}
	evaluation, err := a.relation.ListOrigin(copied, stateWork)
	for err == nil && !evaluation.Ended {
		evaluation.Advance(sliceWork)
	}
	if err != nil || len(evaluation.Moves) == 0 {
		return nil
	}
	return evaluation.Moves[0].Result
}
