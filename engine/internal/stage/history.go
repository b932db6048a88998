// Package stage turns a watched run into what a person sees: a folded tree at any event, the rule in
// use, a sentence for each event, and the reasons why a step was taken or the run stopped.
//
// The method is record and replay. A History keeps every event of a step machine, and the machine
// keeps a journal of every change to a node. To show an event, the History rewinds the journal to
// that moment, so the machine's own terms and the strategy's own functions answer every question
// about it. Nothing is copied for a frame, and a move costs only the changes that lie between.
//
// Two invariants follow. An event's places and terms mean what they meant at the event only while
// that event is the one shown, so each exported method begins by showing its event. And the package
// never changes the run: to learn whether a condition holds, it evaluates a copy (trial.go).
//
// With `eq f(X) = g(X, X)` and the term `f(a)`, the history holds the events start, enter 1, note,
// return, rewrite and so on. At the rewrite, Picture draws `g(a, a)`, ties the two X of the right
// side to its two leaves, and Happening says "Rule 1 rewrites `f(a)` at the root to `g(a, a)`."
//
// The files go in four groups:
//
//   - moving about: history, moves, compare, derivation;
//   - drawing: picture, position, fold, chain, text, insets, rule, written, overlay, landing;
//   - telling: happening, narrate, condition, abridge, words;
//   - giving reasons: standard, mismatch, trial, verdict, inspect, predict, explain, leftovers,
//     transitions, repetition, annotate.
package stage

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
)

// Setting is what the stage must know of a run besides its events.
type Setting struct {
	Traits strategy.Traits
	// ByHand says that the user chooses the steps.
	ByHand bool
	// Transitions says that the run may apply `rl` rules: at most Bound of them, unless that is negative.
	Transitions bool
	Bound       int
	// Norm says that the run normalises layer by layer.
	Norm bool
	// Source, if set, returns a piece of the program's text.
	Source func(diag.Span) string
}

// History is a run and all its events so far. Event 0 is the start.
type History struct {
	Machine *machine.Machine
	Setting

	pages    [][]machine.Event // in pages, so that growing never copies
	count    int
	rewrites []int // the event of each rewrite; rewrite 0 is the start
	shown    int   // the event that was shown last
	// openings has the event that begins each side of a condition. A sort test has none,
	// and nor has a state from which a search takes its steps.
	openings map[*machine.Scope]int
	// runaways has the rewrites after which conditions nest on and on, with no further rewrite.
	runaways map[int]bool
	// lastRunaway is the event at which the last of them was noticed.
	lastRunaway int
	// questions keeps the text of conditions, since finding it means a rewind to their beginning.
	questions map[*machine.Scope]question
	written   map[*module.Rule]writtenRule
	digests   digests
	// powers is of the terms as they are shown.
	powers powers
}

const eventPage = 1 << 10

// Record begins the history of a watched machine that has not yet run.
func Record(m *machine.Machine, setting Setting) *History {
	h := &History{
		Machine:   m,
		Setting:   setting,
		rewrites:  []int{0},
		openings:  map[*machine.Scope]int{},
		runaways:  map[int]bool{},
		written:   map[*module.Rule]writtenRule{},
		questions: map[*machine.Scope]question{},
	}
	h.add(machine.Event{Kind: machine.Start, At: m.Root, Changes: int32(m.Changes())})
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
	if e.Kind == machine.Condition {
		h.openings[e.At.Scope] = h.count
		h.watchForRunaway(e.At)
	}
	*h.event(h.count) = e
	h.count++
}

func (h *History) event(index int) *machine.Event {
	return &h.pages[index/eventPage][index%eventPage]
}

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
	err := limits.CheckMemory()
	if err != nil {
		m.Fail(err)
	}
	if h.count > limits.HistoryEvents || m.Recorded() > limits.HistoryNodes {
		m.Halt(limits.SizeLimit, "the history is full after "+strconv.Itoa(h.Rewrites())+" rewrites"+limits.BudgetNote()+", and Finish goes on without one")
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

// show puts the machine's terms as they were at an event.
func (h *History) show(index int) *machine.Event {
	e := h.event(index)
	if h.powers == nil || index != h.shown {
		h.powers = powers{}
	}
	h.shown = index
	h.Machine.Rewind(int(e.Changes))
	return e
}

// Final returns the machine with its terms as they are at the last event.
func (h *History) Final() *machine.Machine {
	h.show(h.count - 1)
	return h.Machine
}
