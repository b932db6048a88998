package stage

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Finding is one reason why a run stopped where it did, or does not stop.
type Finding struct {
	Message string
	Node    string
	Fix     *diag.Fix
	Norm    bool // `norm` would go on from here
}

const (
	mostFindings = 4
	// The search for leftovers looks at no more calls than this.
	mostCalls = 200
)

// Explain says why the run stopped, or what repeats in a run that has not ended.
func (h *History) Explain() (summary string, findings []Finding) {
	m := h.Final()
	if m.Stop != limits.Done {
		return h.explainRepetition()
	}
	var redexes, stuck []*machine.Place
	h.places(m.Root, func(at *machine.Place) bool {
		if m.Module.Defined(at.Term().Sym) {
			if slices.ContainsFunc(strategy.ChoicesAt(m, at), isEquation) {
				redexes = append(redexes, at)
			} else if isStuckCall(at.Term()) {
				stuck = append(stuck, at)
			}
		}
		return len(redexes)+len(stuck) < mostCalls
	})
	findings = h.leftovers(redexes, stuck)
	switch {
	case len(redexes) > 0:
		summary = "The strategy has finished, but the result is not a normal form: a rule still applies at " + where(redexes[0]) + "."
	case len(stuck) == mostCalls:
		summary = "The strategy has finished, and the result holds many calls to which no rule applies."
	case len(stuck) > 0:
		summary = "The result is a normal form, but it holds a call to which no rule applies."
	default:
		summary = "The result is a normal form: no equation applies anywhere in it."
	}
	return summary, findings[:min(len(findings), mostFindings)]
}

func isEquation(c strategy.Choice) bool { return c.Rule == nil || !c.Rule.Transition }

// isStuckCall leaves out constructors that equations merely tidy, such as the union of sets.
func isStuckCall(t *term.Term) bool {
	return !slices.ContainsFunc(t.Sym.Decls, func(d term.Decl) bool { return d.Ctor }) && (t.Sym.Builtin != "" || !t.Sym.HasAxioms())
}

func (h *History) leftovers(redexes, stuck []*machine.Place) (findings []Finding) {
	explained := map[*term.Term]bool{}
	var uncovered []Finding
	for _, call := range stuck {
		if finding, blocked := h.blockedDemand(call, redexes); blocked != nil {
			findings = append(findings, finding)
			explained[blocked.Term()] = true
		} else if !slices.ContainsFunc(redexes, func(redex *machine.Place) bool { return within(redex, call) }) {
			uncovered = append(uncovered, h.uncovered(call))
		}
	}
	for _, redex := range redexes {
		if !explained[redex.Term()] {
			findings = append(findings, h.leftRedex(redex))
		}
	}
	// A stuck call inside another is the cause of both.
	slices.Reverse(uncovered)
	return append(findings, uncovered...)
}

func within(inner, outer *machine.Place) bool {
	for inner.Depth > outer.Depth {
		inner = inner.Parent
	}
	return inner.Term() == outer.Term()
}

// blockedDemand finds a rule that needs a subterm which could be rewritten, if an annotation allowed it.
func (h *History) blockedDemand(call *machine.Place, redexes []*machine.Place) (Finding, *machine.Place) {
	for _, r := range h.Machine.Module.Equations(call.Term().Sym) {
		demanded, _ := h.judge(r, call)
		for _, target := range demanded {
			i := slices.IndexFunc(redexes, func(redex *machine.Place) bool { return within(redex, target) })
			below, region := h.barrier(call, target)
			if i < 0 || region != term.Lazy {
				continue
			}
			pattern := r.LHS.At(target.Position()[call.Depth:])
			message := fmt.Sprintf("%s needs %s at %s and finds %s. That is never evaluated, because %s.",
				ruleName(r, true), wanted(pattern), where(target), codeOf(target.Term()), h.edgeReason(below))
			fix, _ := h.annotateEdge(below, h.regionThatDemands())
			return Finding{Message: message, Node: nodeID(target.Term()), Fix: fix}, redexes[i]
		}
	}
	return Finding{}, nil
}

// regionThatDemands is the laziest region in which this strategy evaluates what a rule needs.
func (h *History) regionThatDemands() term.Region {
	if h.strategy == "positive" || h.strategy == "context-sensitive" || h.strategy == "jit" {
		return term.Positive
	}
	return term.OnDemand
}

func (h *History) uncovered(call *machine.Place) Finding {
	t := call.Term()
	message := fmt.Sprintf("No rule covers %s at %s, and no annotation is in the way", codeOf(t), where(call))
	if rules := h.Machine.Module.Equations(t.Sym); len(rules) == 1 && len(rules[0].Conditions) == 0 {
		_, why := h.clash(rules[0], call)
		message += ": " + ruleName(rules[0], false) + " " + why
	}
	return Finding{Message: message + ".", Node: nodeID(t)}
}

func (h *History) leftRedex(at *machine.Place) Finding {
	t := at.Term()
	finding := Finding{Node: nodeID(t)}
	redex := fmt.Sprintf("%s at %s is a redex", codeOf(t), where(at))
	strat := h.Machine.Annotation(t)
	switch below, _ := h.barrier(at.Top(), at); {
	case h.strategy == "":
		finding.Message = redex + "."
	case below != nil:
		finding.Message = fmt.Sprintf("%s, left as it is because %s.", redex, h.edgeReason(below))
		finding.Norm = true
		finding.Fix, _ = h.annotateEdge(below, term.Positive)
	case len(strat) == 0 || strat[len(strat)-1] != term.Item{}:
		finding.Message = fmt.Sprintf("%s, but the annotation %s of %s does not end by trying all its rules.", redex, code(strat.String()), headOf(t))
		finding.Fix, _ = h.annotate(t, append(slices.Clone(strat), term.Item{}), "Add a final 0 to the annotation of "+headOf(t))
	default:
		finding.Message = redex + ", but it became one only after its rules had been tried."
	}
	return finding
}
