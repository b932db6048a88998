package stage

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// A deep position is shown by its last positionTail arguments and its depth. A sentence has less room.
const (
	longPosition    = 100
	longInASentence = 12
	positionTail    = 3
)

func positionText(at *machine.Place) string { return positionWithin(at, longPosition) }

func positionWithin(at *machine.Place, depth int32) string {
	if at.Depth <= depth {
		return at.Position().String()
	}
	var tail term.Position
	for p := at; len(tail) < positionTail; p = p.Parent {
		tail = append(tail, int(p.Argument))
	}
	slices.Reverse(tail)
	return "…" + tail.String() + " (depth " + strconv.Itoa(int(at.Depth)) + ")"
}

// where says a place as part of a sentence.
func where(at *machine.Place) string {
	if at.Parent == nil {
		return "the root"
	}
	return positionWithin(at, longInASentence)
}

func nodeID(t *term.Term) string { return strconv.FormatUint(uint64(t.ID), 10) }

func code(text string) string    { return "`" + strings.ReplaceAll(text, "`", "") + "`" }
func codeOf(t *term.Term) string { return code(abridged(t)) }
func headOf(t *term.Term) string { return code(printer.Label(t)) }
func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// edge returns what the strategy makes of the edge above a place.
func (h *History) edge(at *machine.Place) term.Region {
	if at.Parent == nil {
		return term.Positive
	}
	return h.Machine.Strategy.Edge(h.Machine, at.Parent.Term(), int(at.Argument))
}

// barrier returns the highest of the most restrictive edges between two places, and its region.
func (h *History) barrier(from, to *machine.Place) (*machine.Place, term.Region) {
	var below *machine.Place
	region := term.Positive
	for p := to; p.Depth > from.Depth; p = p.Parent {
		if edge := h.edge(p); edge >= region && edge != term.Positive {
			below = p
			region = edge
		}
	}
	return below, region
}

// places visits each node under a place once, from the top and the left, until visit returns false.
func (h *History) places(top *machine.Place, visit func(*machine.Place) bool) {
	seen := map[*term.Term]bool{}
	for pending := []*machine.Place{top}; len(pending) > 0; {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		t := at.Term()
		if h.Machine.Share != machine.ShareNone {
			if seen[t] {
				continue
			}
			seen[t] = true
		}
		if !visit(at) {
			return
		}
		for argument := t.Arity(); argument > 0; argument-- {
			pending = append(pending, at.Child(argument))
		}
	}
}

// find shows an event, and returns the place of a drawn node in it, or nil.
func (h *History) find(event int, node string) (found *machine.Place) {
	if event < 0 || event >= h.count {
		return nil
	}
	id, suffix := splitID(node)
	// A leaf that stands for a shared node is named after its parent and its argument.
	argument, _ := strconv.Atoi(strings.TrimPrefix(suffix, "."))
	h.places(h.show(event).At.Top(), func(at *machine.Place) bool {
		if at.Term().ID == id {
			found = at
		}
		return found == nil
	})
	if found != nil && argument > 0 && argument <= found.Term().Arity() {
		return found.Child(argument)
	}
	return found
}

func splitID(node string) (id uint32, suffix string) {
	suffix = strings.TrimLeft(node, "0123456789")
	n, _ := strconv.ParseUint(node[:len(node)-len(suffix)], 10, 32)
	return uint32(n), suffix
}
