package stage

// A trial finds out whether a rule's conditions hold for a call, without touching the run. It copies
// the call, with its marks, sorts and sharing, into a machine of its own that has the run's strategy,
// and records that machine while it tries the one rule. The reasons are then read from its events.

import (
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

const (
	// trialWork bounds one trial, and allTrialsWork those made for one answer.
	trialWork     = 100_000
	allTrialsWork = 400_000
	// After each slice of work, a trial gives up if it is more than mostRounds conditions deep, and has
	// come back to the same call.
	trialSlice = 1000
	mostRounds = 50
	// largestTrial bounds the nodes that are copied.
	largestTrial = 100_000
)

type trialOutcome uint8

const (
	undecided trialOutcome = iota // the work ran out
	callsItself
	held
	failed
)

type trialResult struct {
	outcome trialOutcome
	// failure says what the first condition that failed came to, and is empty if only a sort test did.
	failure string
	// failures counts the conditions that failed: there can be several where the rule matches in several ways.
	failures int
}

// attemptTask is the one task of a trial.
type attemptTask struct{ machine.Attempt }

func (a *attemptTask) Resume(m *machine.Machine) {
	ended := a.Run(m)
	if ended {
		m.Pop()
	}
}

func (j *judge) try(r *module.Rule, call *term.Term) trialResult {
	copied := copyGraph(standardForm(call))
	if j.work >= allTrialsWork || copied == nil {
		return trialResult{}
	}
	// The machine wants a start term, and any will do.
	m := machine.New(j.Machine.Module, firstLeaf(call), machine.Config{Strategy: j.Machine.Strategy, Share: j.Machine.Share, Watched: true})
	m.Replace(m.Root, copied)
	history := Record(m, j.Setting)
	// Whether an `owise` or a behavioural equation may be used here is for the caller to say.
	plain := *r
	plain.Owise = false
	plain.Behavioural = false
	task := &attemptTask{machine.Attempt{At: m.Root, Rules: []*module.Rule{&plain}}}
	m.Push(task)
	endless := false
	for m.Stop == "" && m.Work < trialWork && !endless {
		m.Advance(trialSlice)
		scope := history.event(history.Events()).At.Scope
		endless = m.Stop == "" && scope != nil && scope.Depth > mostRounds && repeatsACall(scope)
	}
	j.work += m.Work
	switch {
	case endless:
		return trialResult{outcome: callsItself}
	case task.Applied && (m.Stop == "" || m.Stop == limits.Done):
		return trialResult{outcome: held}
	case m.Stop == limits.Done:
		return history.failedTrial()
	}
	return trialResult{}
}

func (h *History) failedTrial() trialResult {
	result := trialResult{outcome: failed}
	for index := range h.count {
		e := h.event(index)
		if e.Kind != machine.Fails || e.At.Scope != nil {
			continue
		}
		result.failures++
		if result.failures == 1 {
			result.failure = h.outcomeOf(h.show(index), "gives")
		}
	}
	return result
}

func firstLeaf(t *term.Term) *term.Term {
	for t.Arity() > 0 {
		t = t.Arg(0)
	}
	return t
}

// copyGraph copies a term node for node. It returns nil if the term is too large.
func copyGraph(t *term.Term) *term.Term {
	copies := map[*term.Term]*term.Term{}
	known := func(t *term.Term) (*term.Term, bool) {
		if len(copies) > largestTrial {
			return t, true
		}
		return copies[t], copies[t] != nil
	}
	copied := term.FoldPruned(t, known, func(t *term.Term, args []*term.Term) *term.Term {
		n := t.WithArgs(slices.Clone(args))
		n.ID = max(t.ID, 1) // the matcher takes a node without an id for one of its own making
		n.Sort = t.Sort
		n.Mark = t.Mark
		// The trial has no task to finish an evaluation that is under way, so that begins afresh.
		if !machine.Has(t, machine.Evaluated) {
			n.Mark.Next = 0
		}
		copies[t] = n
		return n
	})
	if len(copies) > largestTrial {
		return nil
	}
	return copied
}
