package stage

// The explanation of a run that has not ended looks for a period in the names of its last rules, by
// trying each length in turn. It then tells the first round that is like the later ones, where the
// terms are still small. This is a description and no proof: package termination has those.
//
// With `eq from(N) = cons(N, from(s(N)))` and an eager tail, the period is 1, and the story is that
// `from(0)` leads to `from(s(0))`, one level deeper each time.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

const (
	longestRound = 60
	leastRounds  = 3
	recentSteps  = 400
)

func (h *History) explainRepetition() (summary string, findings []Finding) {
	last := h.Rewrites()
	summary = "No end is in sight in the first " + printer.Count(last, "rewrite") + "."
	if last == 0 {
		summary = "No end is in sight, and no rewrite has been made."
	}
	scope := h.lastScope()
	if scope != nil && scope.Depth > recentSteps {
		return summary, []Finding{h.explainNest(scope)}
	}
	if last < leastRounds {
		return summary, nil
	}
	round := h.roundLength()
	if round > 0 {
		first := h.firstRound(round)
		return summary, h.explainRound(first, first+round)
	}
	from := max(last-recentSteps, last/2)
	message := fmt.Sprintf("The last %s used %s. The term went from %d to %s.",
		printer.Count(last-from, "rewrite"), h.ruleList(from, last), h.sizeAfter(from), printer.Count(h.sizeAfter(last), "node"))
	return summary, []Finding{{Message: message}}
}

// explainNest tells a deep nest of conditions by its innermost one.
func (h *History) explainNest(scope *machine.Scope) Finding {
	name := capital(h.conditionName(scope))
	if !repeatsACall(scope) || h.isSortTest(scope) {
		return Finding{Message: fmt.Sprintf("%s begins before the conditions round it are decided, and they are nested %d deep by now.", name, scope.Depth)}
	}
	call := codeOf(scope.Redex.Term())
	return Finding{Message: fmt.Sprintf("%s keeps starting again before it is decided: %s needs %s, which needs %s again.", name, call, code(h.questionOf(scope).whole), call)}
}

// roundLength returns the period of the recent rules, or 0.
func (h *History) roundLength() int {
	last := h.Rewrites()
	recent := min(recentSteps, last-last/3)
	for round := 1; round <= longestRound && round*leastRounds <= recent; round++ {
		n := last
		for n-round > last-recent && h.ruleOf(n) == h.ruleOf(n-round) {
			n--
		}
		if n-round == last-recent {
			return round
		}
	}
	return 0
}

// firstRound returns the rewrite at which the repetition sets in.
func (h *History) firstRound(round int) int {
	lastRound := h.Rewrites() - round
	first := lastRound
	for first > 1 && h.ruleOf(first-1) == h.ruleOf(first-1+round) {
		first--
	}
	// A round that is not yet like the later ones, such as one that goes no deeper, would mislead.
	descent := func(from int) int32 {
		return h.event(h.rewrites[from+round]).At.Depth - h.event(h.rewrites[from]).At.Depth
	}
	for descent(first) != descent(lastRound) {
		first++
	}
	return first
}

func (h *History) ruleOf(rewrite int) string { return h.event(h.rewrites[rewrite]).Rewritten.Name }

func (h *History) sizeAfter(rewrite int) int {
	h.show(h.rewrites[rewrite])
	return h.size([]*term.Term{h.Machine.Term()}, nil)
}

// ruleList names the rules of the rewrites after from, up to to.
func (h *History) ruleList(from, to int) string {
	var labels, others []string
	for _, index := range h.rewrites[from+1 : to+1] {
		e := h.event(index)
		if e.Rule == nil || e.Rule.Prelude != "" {
			others = appendNew(others, stepName(e))
		} else {
			labels = appendNew(labels, labelOf(e.Rule.Name))
		}
	}
	if len(labels) == 1 {
		labels[0] = "rule " + labels[0]
	}
	if len(labels) > 1 {
		labels[0] = "rules " + labels[0]
	}
	return listed(append(labels, others...))
}

func appendNew(phrases []string, phrase string) []string {
	if slices.Contains(phrases, phrase) {
		return phrases
	}
	return append(phrases, phrase)
}

func (h *History) explainRound(from, to int) []Finding {
	trend := h.trend(to - from)
	before := h.show(h.rewrites[from])
	first := codeOf(before.Rewritten.Redex)
	after := h.show(h.rewrites[to])
	message := fmt.Sprintf("It keeps repeating %s: %s leads to %s%s.", h.ruleList(from, to), first, codeOf(after.Rewritten.Redex), trend)
	findings := []Finding{{Message: message, Node: nodeID(h.focusOf(after).Term())}}
	if after.At.Scope == before.At.Scope && after.At.Depth > before.At.Depth && !isTransition(after) {
		findings = append(findings, h.explainDescent(after.At, before.At.Depth))
	}
	return findings
}

// trend says whether the term grew, or shrank, in each of the last rounds.
func (h *History) trend(round int) string {
	grew := 0
	shrank := 0
	later := h.sizeAfter(h.Rewrites())
	for back := 1; back <= leastRounds; back++ {
		earlier := h.sizeAfter(h.Rewrites() - back*round)
		if later > earlier {
			grew++
		}
		if later < earlier {
			shrank++
		}
		later = earlier
	}
	if grew == leastRounds {
		return ", and the term grows each time"
	}
	if shrank == leastRounds {
		return ". The term shrinks each time, so the run may yet end"
	}
	return ""
}

// explainDescent names the edge by which each round goes deeper: a constructor's, if there is one.
func (h *History) explainDescent(at *machine.Place, depth int32) Finding {
	m := h.Machine
	below := at
	for p := at; p.Depth > depth; p = p.Parent {
		if !m.Module.Defined(p.Parent.Term().Sym) {
			below = p
		}
	}
	parent := below.Parent.Term()
	finding := Finding{Node: nodeID(below.Term())}
	finding.Message = fmt.Sprintf("Each round goes deeper, into argument %d of %s", below.Argument, headOf(parent))
	switch {
	case h.Traits.Follows == strategy.NoAnnotation || h.Traits.Follows == strategy.JITPlans:
		finding.Message += ". This strategy evaluates it whatever its index says."
	case m.Written(parent, int(below.Argument)) == term.Positive:
		finding.Message += ", which its annotation makes positive."
		finding.Fix, _ = h.annotateEdge(below, term.OnDemand)
	case h.Norm:
		finding.Message += ". A demand, or `norm`, takes it there."
	default:
		finding.Message += ". A demand takes it there."
	}
	return finding
}
