package stage

// The findings about what a finished run has left: a call that is stuck, and a redex that was not rewritten.
// Where an annotation is the cause, a finding names the edge that is in the way, and offers to change it.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

func (h *History) leftovers(s survey) (findings []Finding) {
	explained := nodeSet{}
	var uncovered []Finding
	var stuckForGood []site
	for _, call := range s.stuck {
		finding, redex := h.blockedDemand(call, s.redexes)
		switch {
		case redex != nil:
			findings = append(findings, finding)
			explained.add(redex.Term())
		case holdsAny(call.Place, s.redexes) && call.isStuckForGood():
			findings = append(findings, h.uncovered(call))
			stuckForGood = append(stuckForGood, call)
		case holdsAny(call.Place, s.redexes):
			// The redex inside is the news.
		case reasons(call.verdicts) == "" && holdsAny(call.Place, s.stuck):
			// A built-in operation only passes on the failure of its argument.
		default:
			uncovered = append(uncovered, h.uncovered(call))
		}
	}
	for _, redex := range s.redexes {
		if explained[redex.Term()] {
			continue
		}
		finding := h.leftRedex(redex)
		// Another annotation would evaluate this redex, and leave the call above it as stuck as it is.
		if slices.ContainsFunc(stuckForGood, func(call site) bool { return within(redex.Place, call.Place) }) {
			finding.Fix = nil
		}
		findings = append(findings, finding)
	}
	// A stuck call inside another is the cause of both.
	slices.Reverse(uncovered)
	return append(findings, uncovered...)
}

// blockedDemand finds a rule that needs a subterm which could be rewritten, if an annotation allowed
// it. It also returns the redex in that subterm.
func (h *History) blockedDemand(call site, redexes []site) (Finding, *machine.Place) {
	for _, v := range call.verdicts {
		if v.final {
			continue
		}
		for _, m := range v.mismatches {
			inside := slices.IndexFunc(redexes, func(redex site) bool { return within(redex.Place, m.at) })
			below, region := h.barrier(call.Place, m.at)
			if inside < 0 || region != term.Lazy || m.kind == unequalValues {
				continue
			}
			needed := wanted(m.pattern)
			if m.kind == shapeClash {
				needed = codeOf(m.wanted)
			}
			message := fmt.Sprintf("%s needs %s at %s and finds %s. That is never evaluated, because %s.",
				ruleTitle(v.rule), needed, where(m.at), codeOf(m.at.Term()), h.edgeReason(below))
			fix, _ := h.annotateEdge(below, h.regionThatDemands())
			return Finding{Message: message, Node: nodeID(m.at.Term()), Fix: fix}, redexes[inside].Place
		}
	}
	return Finding{}, nil
}

// regionThatDemands is the laziest region in which this strategy evaluates what a rule needs.
func (h *History) regionThatDemands() term.Region {
	if h.Traits.Demands == strategy.DemandsNothing {
		return term.Positive
	}
	return term.OnDemand
}

func (h *History) uncovered(call site) Finding {
	t := call.Term()
	place := codeOf(t) + " at " + where(call.Place)
	because := reasons(call.verdicts)
	word := h.equationWord()
	finding := Finding{Node: nodeID(t)}
	switch {
	case because == "":
		finding.Message = fmt.Sprintf("The built-in %s has no value for %s.", headOf(t), place)
	case call.has(conditionFails) || call.has(unobserved):
		finding.Message = fmt.Sprintf("No %s applies to %s.%s", word, place, because)
	default:
		finding.Message = fmt.Sprintf("No %s covers %s, and no annotation is in the way.%s", word, place, because)
	}
	return finding
}

func (h *History) leftRedex(redex site) Finding {
	t := redex.Term()
	finding := Finding{Node: nodeID(t)}
	is := fmt.Sprintf("%s at %s is a redex", codeOf(t), where(redex.Place))
	strat := h.Machine.Annotation(t)
	below, _ := h.barrier(redex.Top(), redex.Place)
	takesEntries := h.Traits.Follows == strategy.Entries || h.Traits.Follows == strategy.JITPlans && module.NamesRules(strat)
	evaluated := machine.Has(t, machine.Evaluated)
	switch {
	case h.ByHand:
		finding.Message = is + "."
	case evaluated && takesEntries && !endsWithAllRules(strat):
		finding.Message = fmt.Sprintf("%s, but the annotation %s of %s %s.", is, code(strat.String()), headOf(t), redex.whyMissedBy(strat))
		finding.Fix, _ = h.annotate(t, append(slices.Clone(strat), term.Item{}), "Add a final 0 to the annotation of "+headOf(t))
	case below != nil && (!evaluated || !takesEntries):
		finding.Message = fmt.Sprintf("%s, left as it is because %s.", is, h.edgeReason(below))
		finding.Norm = !h.Norm
		finding.Fix, _ = h.annotateEdge(below, term.Positive)
	case evaluated:
		finding.Message = is + ", but the strategy had finished with it before it became one."
	default:
		finding.Message = is + ", but the strategy did not come to it."
	}
	return finding
}

// whyMissedBy says how an annotation that has no final 0 has missed a redex. For one that names rules, these
// are van de Pol's two ways: it is not full, or it is not in time.
func (s site) whyMissedBy(strat term.Strat) string {
	const noFinalZero = "does not end by trying all its rules"
	applicable := ofKind(s.verdicts, applies)
	if !module.NamesRules(strat) || len(applicable) == 0 {
		return noFinalZero
	}
	r := applicable[0].rule
	tooLate := 0
	for _, entry := range slices.Backward(strat) {
		triesIt := entry.Index == 0 && (entry.Rule == "" || entry.Rule == r.Name)
		switch {
		case triesIt && tooLate == 0:
			return noFinalZero
		case triesIt:
			return fmt.Sprintf("tries %s only before it evaluates argument %d, which that rule needs", ruleName(r), tooLate)
		case entry.Index > 0 && r.Needs(entry.Index):
			tooLate = entry.Index
		}
	}
	return "never tries " + ruleName(r)
}

func endsWithAllRules(strat term.Strat) bool {
	return len(strat) > 0 && strat[len(strat)-1] == term.Item{}
}
