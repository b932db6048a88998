// Package termination decides, where it can, whether a strategy ends on every term of a module.
//
// A proof goes through a context-sensitive system that can follow every step of the strategy, and
// shows by dependency pairs that this system terminates. A loop is a start term whose run, on the real
// machine, comes back to a state it is still inside. The two searches take turns, each trying harder
// than before, until one succeeds or the time is up.
package termination

import (
	"fmt"
	"slices"
	"time"

	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Verdict is one of the three answers.
type Verdict string

// The verdicts.
const (
	Proved  Verdict = "proved"
	Loops   Verdict = "loops"
	Unknown Verdict = "unknown"
)

// Result is a verdict with its evidence.
type Result struct {
	Verdict Verdict
	Summary string
	Steps   []Step
	// For a loop: a start term, and how many of its rewrites show the repetition.
	Start    *term.Term
	Rewrites int
}

// Step is a part of an argument: prose, and then rules, pairs or interpretations.
type Step struct {
	Title, Text string
	Lines       []string
}

type deadline time.Time

func (d deadline) passed() bool { return time.Now().After(time.Time(d)) }

// Decide looks for a proof or a loop, for runs without sharing and without `norm`.
func Decide(m *module.Module, id string, budget time.Duration) Result {
	end := deadline(time.Now().Add(budget))
	proofs, obstacle := attempts(m, id, end)
	loops := loop.NewSearch(m, strategy.Options{ID: id}, end.passed)
	for effort := 0; effort <= len(interpretationShapes) && loops.Refusal == nil && !end.passed(); effort++ {
		for _, p := range proofs {
			if p.advance(effort) {
				return Result{Verdict: Proved, Summary: p.claim, Steps: p.steps}
			}
		}
		found := loops.Round()
		if found != nil {
			return looping(found, id)
		}
	}
	return undecided(proofs, obstacle, loops, end)
}

func looping(l *loop.Loop, id string) Result {
	after := func(at loop.Sighting) string {
		if at.Rewrites == 1 {
			return "after 1 rewrite: " + at.Term
		}
		return fmt.Sprintf("after %d rewrites: %s", at.Rewrites, at.Term)
	}
	why := "The strategy is then in the same state as before, and has not finished with the first."
	if l.Pattern != l.Instance {
		why = "No step in between depends on what a `□` stands for, so the same steps follow again, and the first is never finished."
	}
	return Result{
		Verdict: Loops, Start: l.Start, Rewrites: l.Again.Rewrites,
		Summary: fmt.Sprintf("Under `%s` the evaluation of `%s` never ends: %s.", id, show(l.Start), l.Reason()),
		Steps: []Step{
			{"The run", "The run of `" + show(l.Start) + "` comes to evaluate these two subterms.", []string{after(l.First), after(l.Again)}},
			{"Why it never ends", "Both have the form on the left, which leads to the form on the right. " + why, []string{l.Pattern + " →⁺ … " + l.Instance + " …"}},
		},
	}
}

func undecided(proofs []*proof, obstacle error, loops *loop.Search, end deadline) Result {
	result := Result{Verdict: Unknown}
	switch {
	case loops.Refusal != nil:
		result.Summary = "Nothing can be run: " + loops.Refusal.Error() + "."
		return result
	case obstacle != nil:
		result.Summary = "No loop was found, and the prover does not reach this module: " + obstacle.Error() + "."
	case end.passed():
		result.Summary = "The time ran out before a proof or a loop was found. The ARI export can be taken to AProVE or MU-TERM."
	default:
		result.Summary = "Neither a proof nor a loop was found. The ARI export can be taken to AProVE or MU-TERM."
	}
	if len(proofs) > 0 {
		// The last attempt follows the strategy most closely.
		result.Steps = proofs[len(proofs)-1].unfinished()
	}
	searched := fmt.Sprintf("None of the %d start terms that were run came back to an earlier state.", loops.Tried)
	result.Steps = append(slices.Clone(result.Steps), Step{Title: "Search for a loop", Text: searched})
	return result
}

// NeverEnds reports whether the run of a term is proved never to end, and why. Its work is bounded.
func NeverEnds(m *module.Module, start *term.Term, o strategy.Options) (reason string, ok bool) {
	return loop.NeverEnds(m, start, o)
}

const shownBytes = 300 // of a term

func show(t *term.Term) string { return printer.Brief(t, shownBytes) }
