package stage

// Places in the term as it is shown: their regions, and the way from a drawn node back to its place.

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

func nodeID(t *term.Term) string { return strconv.FormatUint(uint64(t.ID), 10) }

// mostIDs bounds the ids of one list's elements. Those in its middle are left out, as in its picture.
const mostIDs = 1000

// nodeIDs never returns nil, which would be null in JSON.
func nodeIDs(nodes []*term.Term) []string {
	if len(nodes) > mostIDs {
		nodes = slices.Concat(nodes[:mostIDs/2], nodes[len(nodes)-mostIDs/2:])
	}
	ids := make([]string, len(nodes))
	for i, t := range nodes {
		ids[i] = nodeID(t)
	}
	return ids
}

// edge returns what the strategy makes of the edge above a place.
func (h *History) edge(at *machine.Place) term.Region {
	if at.Parent == nil {
		return term.Positive
	}
	return h.Machine.Strategy.Edge(h.Machine, at.Parent.Term(), int(at.Argument))
}

// barrier returns the place below the highest of the most restrictive edges between two places, and
// that edge's region. The place is nil if every edge is positive.
func (h *History) barrier(from, to *machine.Place) (*machine.Place, term.Region) {
	var below *machine.Place
	region := term.Positive
	for p := to; p.Depth > from.Depth; p = p.Parent {
		edge := h.edge(p)
		if edge >= region && edge != term.Positive {
			below = p
			region = edge
		}
	}
	return below, region
}

// places visits each node under a place once, from the top and the left, until visit returns false.
func (h *History) places(top *machine.Place, visit func(*machine.Place) bool) {
	seen := map[*term.Term]bool{}
	pending := []*machine.Place{top}
	for len(pending) > 0 {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		t := at.Term()
		if seen[t] {
			continue
		}
		if h.Machine.Share != machine.ShareNone {
			seen[t] = true
		}
		goOn := visit(at)
		if !goOn {
			return
		}
		for argument := t.Arity(); argument > 0; argument-- {
			pending = append(pending, at.Child(argument))
		}
	}
}

// first returns the first place under top, from the top and the left, whose term passes a test.
func (h *History) first(top *machine.Place, test func(*term.Term) bool) *machine.Place {
	var found *machine.Place
	h.places(top, func(at *machine.Place) bool {
		if test(at.Term()) {
			found = at
		}
		return found == nil
	})
	return found
}

// within reports whether one place is at or beneath another's node.
func within(inner, outer *machine.Place) bool {
	for inner.Depth > outer.Depth {
		inner = inner.Parent
	}
	return inner.Term() == outer.Term()
}

var errNoNode = errors.New("the term has no such node at that step")

// find shows an event, and returns the place of a drawn node in it. It looks in the event's own term
// first, and then in the others that a picture with insets has.
func (h *History) find(event int, node string) (*machine.Place, error) {
	if event < 0 || event >= h.count {
		return nil, errNoNode
	}
	e := h.show(event)
	roots := []*machine.Place{e.At.Top()}
	for _, level := range shownLevels(e) {
		roots = append(roots, level.focus.Top())
	}
	id, argument := splitID(node)
	for _, root := range roots {
		found := h.first(root, func(t *term.Term) bool { return t.ID == id })
		if found == nil {
			continue
		}
		if argument > 0 && argument <= found.Term().Arity() {
			return found.Child(argument), nil
		}
		return found, nil
	}
	return nil, errNoNode
}

// splitID reads the id of a drawn node. A leaf that stands for a shared node is named after its
// parent and its argument, as in "12.2". For any other node the argument is 0.
func splitID(node string) (id uint32, argument int) {
	suffix := strings.TrimLeft(node, "0123456789")
	number, _ := strconv.ParseUint(strings.TrimSuffix(node, suffix), 10, 32)
	argument, _ = strconv.Atoi(strings.TrimPrefix(suffix, "."))
	return uint32(number), argument
}
