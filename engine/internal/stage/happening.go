package stage

import (
	"slices"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

var kindNames = [...]string{
	machine.Start: "start", machine.Enter: "enter", machine.Note: "note", machine.Clash: "clash",
	machine.Demand: "demand", machine.Activate: "activate", machine.Rewrite: "rewrite", machine.Regroup: "regroup",
	machine.Condition: "condition", machine.Holds: "condition", machine.Fails: "condition", machine.Sorted: "sort",
	machine.Return: "return", machine.Unwind: "return", machine.Layer: "enter", machine.End: "stop",
}

// Happening describes an event.
func (h *History) Happening(event int) frame.Happening {
	e := h.show(event)
	what := frame.Happening{Kind: kindNames[e.Kind], Narration: h.narrate(e, event), Node: nodeID(e.At.Term())}
	if e.Rule != nil {
		what.Rule = e.Rule.Name
		if e.Rule.Prelude == "" && e.Rule.Span.To > 0 {
			span := frame.Span(e.Rule.Span)
			what.RuleSpan = &span
		}
	}
	switch e.Kind {
	case machine.Demand, machine.Activate:
		what.Target = nodeID(e.Target.Term())
	case machine.Clash:
		if target, _ := h.clash(e.Rule, e.At); target != nil {
			what.Target = nodeID(target.Term())
		}
	case machine.Rewrite:
		what.Rule, what.Matched = e.Rewritten.Name, matched(e)
		for slot, value := range e.Rewritten.Bindings {
			if value != nil {
				what.Bindings = append(what.Bindings, frame.Binding{Variable: e.Rule.Variables[slot].Name, Node: nodeID(value), Term: printer.Brief(value, briefLength)})
			}
		}
	}
	return what
}

const mostLeading = 4

var leadingKinds = []machine.Kind{machine.Demand, machine.Activate, machine.Condition, machine.Holds, machine.Fails}

// Leading lists the last demands, activations and conditions between a rewrite and the one before.
func (h *History) Leading(rewrite int) (events []int) {
	if rewrite == 0 {
		return nil
	}
	for index := h.rewrites[rewrite]; index > h.rewrites[rewrite-1] && len(events) < mostLeading; index-- {
		if slices.Contains(leadingKinds, h.event(index).Kind) {
			events = append(events, index)
		}
	}
	slices.Reverse(events)
	return events
}

// matched lists the nodes of a redex that neither a variable nor an extension carried over.
func matched(e *machine.Event) (ids []string) {
	carried := map[*term.Term]bool{}
	redex := e.Rewritten.Redex
	carry := func(t *term.Term, withArguments bool) {
		carried[t] = true
		for i := 0; withArguments && i < t.Arity(); i++ {
			carried[t.Arg(i)] = true
		}
	}
	for _, value := range e.Rewritten.Bindings {
		if value != nil {
			carry(value, value.ID == 0)
		}
	}
	carry(e.At.Term(), redex.Sym.Assoc)
	for pending := []*term.Term{redex}; len(pending) > 0 && len(ids) < defaultNodes; pending = pending[1:] {
		if t := pending[0]; !carried[t] && (e.Rule != nil || t == redex || t.Arity() == 0) {
			ids = append(ids, nodeID(t))
			pending = append(pending, t.Args()...)
		}
	}
	return ids
}

const rowLength = 2000

// Row describes a rewrite that has been recorded. Row 0 has the start term.
func (h *History) Row(rewrite int) frame.DerivationRow {
	e := h.show(h.rewrites[rewrite])
	row := frame.DerivationRow{Rewrite: rewrite, Event: h.rewrites[rewrite], Term: printer.Brief(e.At.Top().Term(), rowLength), Depth: e.At.Nesting()}
	if rewrite > 0 {
		row.Rule, row.Position = e.Rewritten.Name, e.At.Position().String()
		row.Contractum = abridged(e.At.Term())
	}
	return row
}

// Final returns the machine with its terms as they are at the last event.
func (h *History) Final() *machine.Machine {
	h.show(h.count - 1)
	return h.Machine
}
