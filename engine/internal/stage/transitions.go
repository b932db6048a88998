package stage

// The part of a stop's explanation that is about `rl` rules. Each rule gets one finding, from the
// place in the result at which it comes nearest to applying.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
)

// An approach is the nearest that a transition comes to applying. Its place is nil if the result has
// no node that the rule could be tried on.
type approach struct {
	verdict
	at *machine.Place
}

// nearness orders verdicts by how little stands in the rule's way.
var nearness = []verdictKind{applies, beyondBound, unused, frozen, conditionUndecided, conditionFails, noMatch}

func (a approach) rank() int {
	if a.at == nil {
		return len(nearness)
	}
	return slices.Index(nearness, a.kind)
}

// approaches lists the module's own transitions, the nearest to applying first.
func (h *History) approaches(s survey) []approach {
	nearest := map[*module.Rule]approach{}
	for _, site := range s.transitions {
		for _, v := range site.verdicts {
			candidate := approach{v, site.Place}
			if candidate.rank() < nearest[v.rule].rank() {
				nearest[v.rule] = candidate
			}
		}
	}
	var approaches []approach
	for _, r := range h.Machine.Module.Rules {
		if r.Transition && r.Prelude == "" {
			a := nearest[r]
			a.rule = r
			approaches = append(approaches, a)
		}
	}
	slices.SortStableFunc(approaches, func(a, b approach) int { return a.rank() - b.rank() })
	return approaches
}

// explainTransitions puts what became of the transitions before or after the summary on equations.
func (h *History) explainTransitions(s survey, equations string) (summary string, findings []Finding) {
	approaches := h.approaches(s)
	nearest := approaches[0]
	for _, a := range approaches {
		// Under `red`, and where a rule could go on, the others are beside the point.
		couldApply := a.at != nil && a.rank() <= slices.Index(nearness, unused)
		dead := h.Transitions && nearest.rank() > slices.Index(nearness, unused)
		if couldApply || dead && (a.at != nil || !s.partial) {
			findings = append(findings, a.finding())
		}
	}
	keyword, command := h.transitionWords()
	switch {
	case nearest.at != nil && nearest.kind == unused:
		return fmt.Sprintf("%s A rule could take a step, but `red` does not use `%s` rules: `%s` does.", equations, keyword, command), findings
	case !h.Transitions:
		return equations, findings
	}
	summary = h.transitionSummary(nearest, s.partial)
	if len(s.redexes)+len(s.stuck) > 0 || s.partial {
		summary += " " + equations
	}
	return summary, findings
}

func (h *History) transitionSummary(nearest approach, partial bool) string {
	name := ruleName(nearest.rule)
	switch {
	case nearest.at != nil && nearest.kind == applies:
		return fmt.Sprintf("The run could go on: %s applies at %s.", name, where(nearest.at))
	case h.boundIsMet() && nearest.at != nil && nearest.kind == beyondBound:
		return fmt.Sprintf("The run has met its bound of %s, and %s still applies.", printer.Count(h.Bound, "step"), name)
	case h.boundIsMet() && (partial || nearest.kind == conditionUndecided):
		return fmt.Sprintf("The run has met its bound of %s.", printer.Count(h.Bound, "step"))
	case partial || nearest.kind == conditionUndecided:
		return "No rule that was tried on the result applies."
	case nearest.kind == frozen:
		return fmt.Sprintf("No rule can take a step: %s matches, but only beneath a `frozen` argument.", name)
	case nearest.kind == conditionFails:
		return fmt.Sprintf("No rule can take a step: the condition of %s fails.", name)
	}
	return "No rule can take a step: none matches anywhere in the result."
}

func (a approach) finding() Finding {
	if a.at == nil {
		return Finding{Message: fmt.Sprintf("%s needs %s, and the result has no such subterm.", ruleTitle(a.rule), codeOf(a.rule.LHS))}
	}
	t := a.at.Term()
	reason := a.reason
	if a.kind == noMatch {
		reason = a.mismatches[0].String()
	}
	message := fmt.Sprintf("For %s at %s, %s %s.", codeOf(t), where(a.at), ruleName(a.rule), reason)
	if a.kind == unused {
		message = fmt.Sprintf("%s matches %s at %s.", ruleTitle(a.rule), codeOf(t), where(a.at))
	}
	if a.kind == noMatch && a.mismatches[0].at == a.at {
		message = fmt.Sprintf("%s %s.", ruleTitle(a.rule), reason)
	}
	return Finding{Message: message, Node: nodeID(t)}
}
