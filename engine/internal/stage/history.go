// Package stage turns a watched run into what a person sees: a folded tree at any event, a sentence
// for each event, and the reasons why a step was taken or the run stopped.
//
// The history keeps every event. To show one, it rewinds the machine's journal to that moment, so
// the machine's own terms and the strategy's own functions answer every question about it.
package stage

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
)

// History is a run and all its events so far. Event 0 is the start.
type History struct {
	Machine  *machine.Machine
	strategy string // an id, or "" where the user chooses the steps
	pages    [][]machine.Event
	count    int
	rewrites []int // the event of each rewrite; rewrite 0 is the start
}

const eventPage = 1 << 10

// Record begins the history of a watched machine that has not yet run.
func Record(m *machine.Machine, strategy string) *History {
	h := &History{Machine: m, strategy: strategy, rewrites: []int{0}}
	h.add(machine.Event{Kind: machine.Start, At: m.Root})
	m.Observe = h.add
	return h
}

func (h *History) add(e machine.Event) {
	if h.count%eventPage == 0 {
		h.pages = append(h.pages, make([]machine.Event, eventPage))
	}
	if e.Kind == machine.Rewrite {
		h.rewrites = append(h.rewrites, h.count)
	}
	*h.event(h.count) = e
	h.count++
}

func (h *History) event(index int) *machine.Event { return &h.pages[index/eventPage][index%eventPage] }

// Events returns the index of the last event so far.
func (h *History) Events() int { return h.count - 1 }

// Rewrites counts the rewrites so far.
func (h *History) Rewrites() int { return len(h.rewrites) - 1 }

// Complete reports whether the run has stopped.
func (h *History) Complete() bool { return h.event(h.count-1).Kind == machine.End }

// Extend records about this much more work.
func (h *History) Extend(work int) {
	if h.Complete() {
		return
	}
	m := h.Machine
	m.Advance(work)
	if h.count > limits.HistoryEvents || m.Recorded() > limits.HistoryNodes {
		m.Halt(limits.SizeLimit, "the history is full after "+strconv.Itoa(h.Rewrites())+" rewrites, and Finish goes on without one")
	}
	if m.Stop != "" {
		h.add(machine.Event{Kind: machine.End, At: m.Root, Changes: int32(m.Changes())})
	}
}

// EventOf returns the event of a rewrite that has been recorded.
func (h *History) EventOf(rewrite int) int { return h.rewrites[rewrite] }

// RewritesAt counts the rewrites up to and including an event.
func (h *History) RewritesAt(event int) int {
	next, _ := slices.BinarySearch(h.rewrites, event+1)
	return next - 1
}

// Breakpoint returns the first recorded rewrite after an event by one of these rules, or -1.
func (h *History) Breakpoint(after int, rules []string) int {
	for _, index := range h.rewrites[h.RewritesAt(after)+1:] {
		if slices.Contains(rules, h.event(index).Rewritten.Name) {
			return index
		}
	}
	return -1
}

// Over returns the first recorded event at which the control has finished with the subterm that is
// under evaluation at an event, or -1. It looks no earlier than at the event from.
func (h *History) Over(event, from int) int {
	e := h.event(event)
	at := e.At
	if e.Kind == machine.Demand || e.Kind == machine.Activate {
		at = e.Target
	} else if e.Kind == machine.Return && at.Parent != nil {
		at = at.Parent
	}
	for index := max(event+1, from); index < h.count; index++ {
		e := h.event(index)
		left := e.At.Scope == at.Scope && (e.At.Depth < at.Depth || e.At.Depth == at.Depth && e.Kind == machine.Return)
		if left || e.At.Nesting() < at.Nesting() {
			return index
		}
	}
	return -1
}

// show puts the machine's terms as they were at an event.
func (h *History) show(index int) *machine.Event {
	e := h.event(index)
	h.Machine.Rewind(int(e.Changes))
	return e
}

// Parting returns the first of the rewrites that both histories have at which they differ, or at
// which one has ended and the other goes on. It returns 0 if there is none up to most.
func (h *History) Parting(other *History, most int) int {
	common := min(h.Rewrites(), other.Rewrites(), most)
	for n := 1; n <= common; n++ {
		a := h.event(h.rewrites[n])
		b := other.event(other.rewrites[n])
		if a.Rewritten.Name != b.Rewritten.Name || a.At.Nesting() != b.At.Nesting() || !samePosition(a.At, b.At) {
			return n
		}
	}
	for _, pair := range [][2]*History{{h, other}, {other, h}} {
		if common < most && pair[0].Complete() && pair[0].Rewrites() == common && pair[1].Rewrites() > common {
			return common + 1
		}
	}
	return 0
}

func samePosition(a, b *machine.Place) bool {
	for a != nil && b != nil && a.Argument == b.Argument {
		a = a.Parent
		b = b.Parent
	}
	return a == nil && b == nil
}
