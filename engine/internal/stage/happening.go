package stage

import (
	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
)

var kindNames = [...]string{
	machine.Start:     "start",
	machine.Enter:     "enter",
	machine.Note:      "note",
	machine.Clash:     "clash",
	machine.Demand:    "demand",
	machine.Activate:  "activate",
	machine.Rewrite:   "rewrite",
	machine.Regroup:   "regroup",
	machine.Condition: "condition",
	machine.Holds:     "condition",
	machine.Fails:     "condition",
	machine.Sorted:    "sort",
	machine.Return:    "return",
	machine.Unwind:    "return",
	machine.Layer:     "enter",
	machine.End:       "stop",
}

// Happening describes an event.
func (h *History) Happening(event int) frame.Happening {
	narration := h.narrate(event)
	e := h.show(event)
	what := frame.Happening{Kind: kindNames[e.Kind], Narration: narration, Node: nodeID(e.At.Term())}
	if e.Rule != nil {
		what.Rule = e.Rule.Name
	}
	if e.Rule != nil && e.Rule.Prelude == "" && e.Rule.Span.To > 0 {
		span := frame.Span(e.Rule.Span)
		what.RuleSpan = &span
	}
	switch e.Kind {
	case machine.Demand, machine.Activate:
		what.Target = nodeID(e.Target.Term())
	case machine.Clash:
		m, _ := h.decisiveMismatch(e.Rule, e.At)
		what.Target = nodeID(m.at.Term())
	case machine.Rewrite:
		h.describeRewrite(e, &what)
	default:
	}
	return what
}

func (h *History) describeRewrite(e *machine.Event, what *frame.Happening) {
	l := h.landingOf(e)
	what.Rule = e.Rewritten.Name
	what.Node = nodeID(l.at.Term())
	what.Contractum = nodeIDs(l.parts)
	what.Matched = nodeIDs(matchedNodes(e))
	for slot, value := range e.Rewritten.Bindings {
		if value != nil {
			binding := frame.Binding{Variable: e.Rule.Variables[slot].Name, Node: nodeID(value.Current()), Term: h.powers.abridged(value.Current())}
			what.Bindings = append(what.Bindings, binding)
		}
	}
}
