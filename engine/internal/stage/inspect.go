package stage

import (
	"errors"
	"fmt"
	"slices"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

var errNoNode = errors.New("the term has no such node at that step")

const detailLength = 300

// Inspect describes a node.
func (h *History) Inspect(event int, node string) (frame.NodeDetails, error) {
	at := h.find(event, node)
	if at == nil {
		return frame.NodeDetails{}, errNoNode
	}
	m := h.Machine
	t := at.Term()
	_, region := h.barrier(at.Top(), at)
	details := frame.NodeDetails{
		Term: printer.Brief(t, detailLength), Position: positionText(at), Sort: t.Sort.Name, Region: region.String(),
		Annotation: m.Annotation(t).String(), State: m.Strategy.State(m, t), Rules: []frame.RuleVerdict{},
	}
	for _, r := range slices.Concat(m.Module.Equations(t.Sym), m.Module.Transitions(t.Sym)) {
		v := frame.RuleVerdict{Rule: r.Name, Text: printer.Rule(r), Demands: []string{}}
		demanded, verdict := h.judge(r, at)
		for _, p := range demanded {
			v.Demands = append(v.Demands, positionText(p))
		}
		v.Verdict = verdict
		details.Rules = append(details.Rules, v)
	}
	return details, nil
}

// judge returns the positions that a rule demands of a call (Alpuente's DP), and says what it finds.
func (h *History) judge(r *module.Rule, at *machine.Place) (demanded []*machine.Place, verdict string) {
	mod := h.Machine.Module
	for d := range match.Disagreements(mod, r.LHS, at.Term()) {
		target := at.Below(d.Position)
		if !mod.Defined(d.Subject.Sym) {
			return nil, fmt.Sprintf("cannot match: it needs %s at %s, and %s there will not change", wanted(d.Pattern), where(target), headOf(d.Subject))
		}
		demanded = append(demanded, target)
	}
	switch {
	case demanded != nil || !strategy.Matches(r, at.Term()):
		_, verdict = h.clash(r, at)
	case len(r.Conditions) > 0:
		verdict = "matches, and applies if its condition holds"
	default:
		verdict = "matches"
	}
	return demanded, verdict
}

// Predict says whether a node is the redex of the rewrite after an event, and why. That rewrite must
// be recorded if there is one.
func (h *History) Predict(event int, node string) (right bool, reason string, err error) {
	at := h.find(event, node)
	if at == nil {
		return false, "", errNoNode
	}
	next := h.RewritesAt(event) + 1
	if next > h.Rewrites() {
		return false, "The run makes no more rewrites. " + h.whyNot(at), nil
	}
	e := h.event(h.rewrites[next])
	chosen := at.Term().ID
	switch {
	case e.Rewritten.Redex.ID == chosen:
		return true, h.whyNext(next), nil
	case e.At.Scope != at.Scope && slices.ContainsFunc(callers(e.At), func(p *machine.Place) bool { return p.Term().ID == chosen }):
		return true, "A rule matches there, and the next rewrite is in its condition.", nil
	}
	return false, h.whyNot(at), nil
}

// callers lists the redexes whose conditions a place is inside.
func callers(at *machine.Place) (redexes []*machine.Place) {
	for scope := at.Scope; scope != nil; scope = scope.Redex.Scope {
		redexes = append(redexes, scope.Redex)
	}
	return redexes
}

func (h *History) whyNext(rewrite int) string {
	reason := ""
	if leading := h.Leading(rewrite); len(leading) > 0 {
		reason = h.Happening(leading[len(leading)-1]).Narration + " "
	}
	return reason + h.Happening(h.rewrites[rewrite]).Narration
}

func (h *History) whyNot(at *machine.Place) string {
	m := h.Machine
	t := at.Term()
	rules := slices.Concat(m.Module.Equations(t.Sym), m.Module.Transitions(t.Sym))
	if len(strategy.ChoicesAt(m, at)) == 0 {
		switch {
		case len(rules) == 0 && t.Sym.Builtin == "":
			return fmt.Sprintf("No rule rewrites %s, so %s is no redex.", headOf(t), codeOf(t))
		case len(rules) == 0:
			return fmt.Sprintf("%s needs values for its arguments first.", headOf(t))
		}
		_, verdict := h.judge(rules[0], at)
		return fmt.Sprintf("%s is no redex as it stands: %s %s.", codeOf(t), ruleName(rules[0], false), verdict)
	}
	redex := codeOf(t) + " is a redex, but "
	switch below, region := h.barrier(at.Top(), at); region {
	case term.Lazy:
		return redex + "it is lazy: " + h.edgeReason(below) + "."
	case term.OnDemand:
		return redex + "it is on-demand, and no rule demands it now."
	}
	switch h.style() {
	case argumentsFirst, byActivation:
		return redex + "one inside it or to its left comes first."
	case bySearch:
		return redex + "one above it or to its left comes first."
	}
	return redex + "the annotations do not try its rules now."
}

// edgeReason says why the edge above a place is not positive.
func (h *History) edgeReason(below *machine.Place) string {
	m := h.Machine
	parent := below.Parent.Term()
	argument := int(below.Argument)
	has := fmt.Sprintf("%s has the annotation %s", headOf(parent), code(m.Annotation(parent).String()))
	switch written := m.Written(parent, argument); {
	case written == term.Lazy:
		return fmt.Sprintf("%s, which leaves out argument %d", has, argument)
	case written == term.OnDemand && h.edge(below) == term.Lazy:
		return fmt.Sprintf("%s, and this strategy passes over -%d", has, argument)
	}
	return fmt.Sprintf("%s, which makes argument %d wait for a demand", has, argument)
}

const mostChoices = 200

// Choices lists the steps allowed on the last term.
func (h *History) Choices() []frame.Choice {
	choices := []frame.Choice{}
	for _, c := range strategy.Choices(h.Final(), mostChoices) {
		choice := frame.Choice{Rule: machine.BuiltinStep, Position: c.At.Position().String(), Node: nodeID(c.At.Term())}
		choice.Text = printer.Brief(c.At.Term(), briefLength)
		if c.Rule != nil {
			choice.Rule, choice.Text = c.Rule.Name, printer.Rule(c.Rule)
		}
		choices = append(choices, choice)
	}
	return choices
}
