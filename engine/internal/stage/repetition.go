package stage

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

const (
	longestRound = 60
	leastRounds  = 3
	recentSteps  = 400
)

// explainRepetition looks at the last rewrites for a round of rules that repeats, and for growth.
func (h *History) explainRepetition() (summary string, findings []Finding) {
	last := h.Rewrites()
	summary = "No end is in sight in the first " + counted(last, "rewrite") + "."
	if end := h.event(max(h.count-2, 0)).At; end.Nesting() > recentSteps {
		message := fmt.Sprintf("%s keeps starting again before it is decided.", capital(conditionName(end.Scope.Rule, end.Scope.Condition)))
		return summary, []Finding{{Message: message}}
	}
	if last < leastRounds {
		return summary, nil
	}
	if round := h.roundLength(); round > 0 {
		first := h.firstRound(round)
		return summary, h.explainRound(first, first+round)
	}
	from := max(last-recentSteps, last/2)
	message := fmt.Sprintf("The last %s used %s. The term went from %d to %s.",
		counted(last-from, "rewrite"), h.ruleList(from, last), h.sizeAfter(from), counted(h.sizeAfter(last), "node"))
	return summary, []Finding{{Message: message}}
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

// firstRound returns the rewrite at which the repetition sets in, where the terms are still small.
func (h *History) firstRound(round int) int {
	first := h.Rewrites() - round
	for first > 1 && h.ruleOf(first-1) == h.ruleOf(first-1+round) {
		first--
	}
	// A round that is not yet like the later ones, such as one that goes no deeper, would mislead.
	descent := func(from int) int32 {
		return h.event(h.rewrites[from+round]).At.Depth - h.event(h.rewrites[from]).At.Depth
	}
	for descent(first) != descent(h.Rewrites()-round) {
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
	var names []string
	for _, index := range h.rewrites[from+1 : to+1] {
		if name := labelOf(h.event(index).Rewritten.Name); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 1 {
		return "rule " + names[0]
	}
	return "rules " + strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

func (h *History) explainRound(from, to int) []Finding {
	growth := h.sizeAfter(h.Rewrites()) - h.sizeAfter(h.Rewrites()-(to-from))
	before := h.show(h.rewrites[from])
	first := codeOf(before.Rewritten.Redex)
	after := h.show(h.rewrites[to])
	message := fmt.Sprintf("It keeps repeating %s: %s leads to %s", h.ruleList(from, to), first, codeOf(after.Rewritten.Redex))
	switch {
	case growth > 0:
		message += ", and the term grows each time"
	case growth < 0:
		message += ". The term shrinks each time, so the run may yet end"
	}
	findings := []Finding{{Message: message + ".", Node: nodeID(after.At.Term())}}
	if after.At.Scope == before.At.Scope && after.At.Depth > before.At.Depth {
		findings = append(findings, h.explainDescent(after.At, before.At.Depth)...)
	}
	return findings
}

// explainDescent names the edge by which each round goes deeper: a constructor's, if there is one.
func (h *History) explainDescent(at *machine.Place, depth int32) []Finding {
	m := h.Machine
	below := at
	for p := at; p.Depth > depth; p = p.Parent {
		if !m.Module.Defined(p.Parent.Term().Sym) {
			below = p
		}
	}
	parent := below.Parent.Term()
	finding := Finding{Node: nodeID(below.Term()), Message: fmt.Sprintf("Each round goes deeper, into argument %d of %s", below.Argument, headOf(parent))}
	switch {
	case h.strategy == "innermost" || h.strategy == "outermost" || h.strategy == "jit":
		finding.Message += ". This strategy evaluates it whatever its index says."
	case m.Written(parent, int(below.Argument)) == term.Positive:
		finding.Message += ", which its annotation makes positive."
		finding.Fix, _ = h.annotateEdge(below, term.OnDemand)
	default:
		finding.Message += ". A demand, or `norm`, takes it there."
	}
	return []Finding{finding}
}
