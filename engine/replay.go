package engine

// Steps that are given by hand or come from a trace: reading them, and taking them.

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Replay takes the job's Chosen steps under its ByHand relation, or by plain rewriting. The error
// names the first step that is not possible.
func (p *Program) Replay(job Job) (Outcome, error) {
	job.ByHand = cmp.Or(job.ByHand, RelationPlain)
	t, err := p.resolve(job)
	if err != nil {
		return Outcome{}, err
	}
	// A position beneath an operator with axioms depends on whether the run regrouped that operator at
	// once or late, and a trace does not say which. So both are tried, and if both fail, the error is
	// that of the one which got further.
	var furthest *machine.Machine
	for _, late := range []bool{true, false} {
		t.script.RegroupLate = late
		m, err := t.machine(false)
		if err != nil {
			return Outcome{}, err
		}
		m.Finish()
		if m.Err == nil {
			return *t.outcome(m.Term(), m.Rewrites, m.Stop, m.Reason), nil
		}
		if furthest == nil || m.Rewrites > furthest.Rewrites {
			furthest = m
		}
	}
	return Outcome{}, furthest.Err
}

func parseSteps(written []Step) ([]strategy.TraceEntry, error) {
	steps := make([]strategy.TraceEntry, len(written))
	for i, step := range written {
		position, isPosition := parsePosition(step.Position)
		if !isPosition {
			return nil, fmt.Errorf("step %d has the position `%s`: expected `root` or numbers such as `1.2`", i+1, step.Position)
		}
		if step.Match < 0 {
			return nil, fmt.Errorf("step %d has the match %d: matches are counted from 0", i+1, step.Match)
		}
		steps[i] = strategy.TraceEntry{Rule: step.Rule, Position: position, Match: step.Match}
	}
	return steps, nil
}

func parsePosition(text string) (position term.Position, ok bool) {
	if text == "root" {
		return nil, true
	}
	for word := range strings.SplitSeq(text, ".") {
		argument, err := strconv.Atoi(word)
		if err != nil || argument < 1 {
			return nil, false
		}
		position = append(position, argument)
	}
	return position, true
}

func stepOf(entry strategy.TraceEntry) Step {
	return Step{Rule: entry.Rule, Position: entry.Position.String(), Match: entry.Match}
}
