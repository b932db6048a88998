package stage

import (
	"lazuli/engine/frame"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
)

const detailLength = 300

// Inspect describes a node, and what each rule of its operator makes of it.
func (h *History) Inspect(event int, node string) (frame.NodeDetails, error) {
	at, err := h.find(event, node)
	if err != nil {
		return frame.NodeDetails{}, err
	}
	m := h.Machine
	t := at.Term()
	_, region := h.barrier(at.Top(), at)
	details := frame.NodeDetails{
		Term:       printer.Brief(t, detailLength),
		Position:   positionText(at),
		Sort:       standardForm(t).Sort.Name,
		Region:     region.String(),
		Annotation: m.Annotation(t).String(),
		State:      m.Strategy.State(m, t),
		Rules:      []frame.RuleVerdict{},
	}
	if at.Scope != nil {
		details.Within = h.conditionTitle(at.Scope)
	}
	j := &judge{History: h}
	for _, v := range j.verdicts(at) {
		shown := frame.RuleVerdict{Rule: v.rule.Name, Text: h.ruleText(v.rule), Demands: []string{}, Verdict: v.reason}
		for _, target := range h.demands(v, at) {
			shown.Demands = append(shown.Demands, positionText(target))
		}
		details.Rules = append(details.Rules, shown)
	}
	return details, nil
}

// ruleText prints a rule with its attributes, and without its keyword and label.
func (h *History) ruleText(r *module.Rule) string {
	text := printer.Rule(h.asWritten(r).Rule)
	if r.Owise {
		return text + " [owise]"
	}
	return text
}

const mostChoices = 200

// Choices lists the steps allowed on the last term.
func (h *History) Choices() []frame.Choice {
	choices := []frame.Choice{}
	for _, c := range strategy.Choices(h.Final(), mostChoices) {
		choice := frame.Choice{Rule: c.Name(), Position: c.At.Position().String(), Node: nodeID(c.At.Term()), Match: c.Match}
		choice.Text = abridged(c.At.Term())
		if c.Rule != nil {
			choice.Text = h.ruleText(c.Rule)
		}
		if c.Result != nil {
			choice.Result = abridged(c.Result)
		}
		choices = append(choices, choice)
	}
	return choices
}
