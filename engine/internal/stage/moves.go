package stage

// Searches through the recorded events for the target of a move. Each returns -1 if the history does
// not yet hold one, so that the caller can extend it and ask again.

import (
	"slices"

	"lazuli/engine/internal/machine"
)

// Skip says which rewrites do not count as steps.
type Skip struct {
	Conditions bool // those inside conditions
	BuiltIns   bool // built-in operations, and the rules of built-in modules
}

// runawayDepth is how much deeper conditions must nest, with no rewrite, to count as a runaway. In
// `ceq c(N) = 0 if c(N) > 0` no rewrite ever comes, so the beginning of each round is a step.
const runawayDepth = 2000

func (h *History) watchForRunaway(side *machine.Place) {
	last := h.Rewrites()
	if side.Nesting() == h.event(h.rewrites[last]).At.Nesting()+runawayDepth {
		h.runaways[last] = true
		h.lastRunaway = h.count
	}
}

// CallsItself reports whether the recorded run ends in a runaway that has come back to the same
// call, so that it is no use waiting for another rewrite.
func (h *History) CallsItself() bool {
	if !h.runaways[h.Rewrites()] {
		return false
	}
	scope := h.lastScope()
	return scope != nil && repeatsACall(scope)
}

// lastScope shows the last event before the end, and returns the condition that is open there.
func (h *History) lastScope() *machine.Scope {
	index := h.Events()
	if h.Complete() {
		index--
	}
	return h.show(index).At.Scope
}

func (h *History) isStep(index int, skip Skip) bool {
	e := h.event(index)
	if e.Kind == machine.Condition {
		return len(h.runaways) > 0 && h.runaways[h.RewritesAt(index)]
	}
	return e.Kind == machine.Rewrite && !skip.covers(e)
}

func (s Skip) covers(e *machine.Event) bool {
	return s.Conditions && e.At.Scope != nil || s.BuiltIns && isBuiltIn(e)
}

func isBuiltIn(e *machine.Event) bool {
	if e.Rule != nil {
		return e.Rule.Prelude != ""
	}
	return e.Kind == machine.Rewrite && e.Rewritten.Name == machine.BuiltinStep
}

// Next returns the first recorded step after an event. It looks no earlier than at the event from,
// unless a runaway has made steps of events that an earlier search passed over.
func (h *History) Next(after, from int, skip Skip) int {
	if h.lastRunaway > from {
		from = after
	}
	for index := max(after, from) + 1; index < h.count; index++ {
		if h.isStep(index, skip) {
			return index
		}
	}
	return -1
}

// Previous returns the last step before an event, or the start.
func (h *History) Previous(before int, skip Skip) int {
	for index := before - 1; index > 0; index-- {
		if h.isStep(index, skip) {
			return index
		}
	}
	return 0
}

// Breakpoint returns the first recorded rewrite after an event by one of these rules.
func (h *History) Breakpoint(after int, rules []string) int {
	for _, index := range h.rewrites[h.RewritesAt(after)+1:] {
		if slices.Contains(rules, h.event(index).Rewritten.Name) {
			return index
		}
	}
	return -1
}

// Over returns the first recorded event at which the control has finished with the subterm that is
// under evaluation at an event. It looks no earlier than at the event from.
func (h *History) Over(event, from int) int {
	at := underEvaluation(h.event(event))
	for index := max(event+1, from); index < h.count; index++ {
		if hasLeft(h.event(index), at) {
			return index
		}
	}
	return -1
}

func underEvaluation(e *machine.Event) *machine.Place {
	if e.Kind == machine.Return && e.At.Parent != nil {
		return e.At.Parent
	}
	return attention(e)
}

// attention returns the place that an event turns to.
func attention(e *machine.Event) *machine.Place {
	if e.Kind == machine.Demand || e.Kind == machine.Activate {
		return e.Target
	}
	return e.At
}

func hasLeft(e *machine.Event, at *machine.Place) bool {
	if e.At.Scope != at.Scope {
		return e.At.Nesting() < at.Nesting()
	}
	return e.At.Depth < at.Depth || e.At.Depth == at.Depth && e.Kind == machine.Return
}

const mostLeading = 4

// Leading lists the last events that led up to a step since the step before: demands, activations,
// conditions, regroupings, and the built-in operations that were skipped.
func (h *History) Leading(step int, skip Skip) []int {
	var events []int
	regrouped := false
	for index := step - 1; index > 0 && len(events) < mostLeading; index-- {
		if h.isStep(index, skip) {
			break
		}
		e := h.event(index)
		if !leads(e) || skip.Conditions && e.At.Scope != nil {
			continue
		}
		// Of several regroupings on the way up, the last shows the outcome of all.
		if e.Kind != machine.Regroup || !regrouped {
			events = append(events, index)
		}
		regrouped = regrouped || e.Kind == machine.Regroup
	}
	slices.Reverse(events)
	return events
}

var leadingKinds = []machine.Kind{
	machine.Demand, machine.Activate, machine.Condition, machine.Holds, machine.Fails, machine.Regroup, machine.Rewrite,
}

func leads(e *machine.Event) bool { return slices.Contains(leadingKinds, e.Kind) }
