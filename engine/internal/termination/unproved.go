package termination

// A loop, or a search that has found nothing, told for a student.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/termination/proof"
)

func (d *decision) tellLoop(l *loop.Loop) Result {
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
	if l.OnStuckNumbers {
		why = "A `□` stands for a term of a number's sort to which no equation applies. Such a term is equal to no number, " +
			"and arithmetic on it is stuck too. So the same steps follow again, and the first is never finished."
	}
	return Result{
		Verdict: Loops,
		Loop:    l,
		Summary: fmt.Sprintf("Under `%s` the evaluation of `%s` never ends: %s.", d.id, show(l.Start), l.Reason()),
		Paragraphs: []Paragraph{
			{"The run", "The run of `" + show(l.Start) + "` comes to evaluate `" + l.First.Term + "`, and inside that `" + l.Again.Term + "`.",
				[]string{after(l.First), after(l.Again)}},
			{"Why it never ends", "Both have the form `" + l.Pattern + "`. " + why, []string{l.Pattern + " →⁺ … " + l.Instance + " …"}},
		},
	}
}

func (d *decision) tellUnknown() Result {
	result := Result{Verdict: Unknown, Summary: "Neither a proof nor a loop was found."}
	switch {
	case d.obstacle != nil:
		result.Summary = "No loop was found, and the prover does not reach this module: " + d.obstacle.Error() + "."
	case d.expired():
		result.Summary = "The time ran out before a proof or a loop was found."
	}
	if a := d.furthest(); a != nil {
		result.Paragraphs = append(a.tellSteps(), a.tellStop())
	}
	searched := fmt.Sprintf("None of the %d start terms that were run came back to an earlier state.", d.loops.Tried)
	result.Paragraphs = append(result.Paragraphs, Paragraph{Title: "Search for a loop", Text: searched})
	return result
}

// furthest returns the attempt to show. Of those that read most like the module, the last follows the
// strategy most closely.
func (d *decision) furthest() *attempt {
	var best *attempt
	for _, a := range d.attempts {
		if (a.Stuck() != nil || a.rejection != nil) && (best == nil || !a.unravels && len(a.Proof.Removals) == 0) {
			best = a
		}
	}
	return best
}

func (a *attempt) tellStop() Paragraph {
	stop := Paragraph{Title: "Where the proof stops"}
	if a.rejection != nil {
		stop.Text = "The checker did not accept this argument: " + a.rejection.Error() + "."
		return stop
	}
	stuck := a.Stuck()
	lhs, rhs := namedApart(stuck[0])
	stop.Text = fmt.Sprintf("Nothing was found that gets smaller round the cycle through %s, in which `%s` calls `%s`.",
		a.names(stuck), format(lhs), format(rhs))
	stop.Lines = formatPairs(stuck, formatPairWithFacts)
	countsDown := slices.ContainsFunc(stuck, func(p *proof.Pair) bool { return anyPart(p.LHS, isInteger) })
	if s := a.from.stuck; countsDown && s != nil && s.culprit != nil {
		stop.Text += fmt.Sprintf(" A test on numbers says less here than it seems to, because a call of `%s` may be stuck and so be no number.", s.culprit.Name)
	}
	return stop
}
