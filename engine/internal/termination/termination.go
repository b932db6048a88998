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
	loops := newLoopSearch(m, id, end)
	for effort := 0; effort <= len(interpretationShapes) && loops.refusal == nil && !end.passed(); effort++ {
		for _, p := range proofs {
			if p.advance(effort) {
				return Result{Verdict: Proved, Summary: p.claim, Steps: p.steps}
			}
		}
		if result, found := loops.advance(effort); found {
			return result
		}
	}
	return undecided(proofs, obstacle, loops, end)
}

func undecided(proofs []*proof, obstacle error, loops *loopSearch, end deadline) Result {
	result := Result{Verdict: Unknown}
	switch {
	case loops.refusal != nil:
		result.Summary = "Nothing can be run: " + loops.refusal.Error() + "."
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
	searched := fmt.Sprintf("None of the %d start terms that were run came back to an earlier state.", loops.tried)
	result.Steps = append(slices.Clone(result.Steps), Step{Title: "Search for a loop", Text: searched})
	return result
}

// NeverEnds reports whether the run of a term is proved never to end, and why. Its work is bounded.
func NeverEnds(m *module.Module, start *term.Term, o strategy.Options) (reason string, ok bool) {
	if l := newDetector(m, o).run(start, longRun); l != nil {
		return l.reason(), true
	}
	return "", false
}

const shownBytes = 300 // of a term

func show(t *term.Term) string { return printer.Brief(t, shownBytes) }
