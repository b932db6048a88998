package machine

// This file keeps the term within the limit on size. Counting what is made is cheap, but most of that is soon
// garbage. So the live term is measured only when enough has been made since the last time for it to be too
// large, and at least a quarter of the limit, which keeps the cost of measuring in proportion to the work.

import (
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

type sizeGuard struct {
	made      int // the weight of all the nodes that the run has made
	nextCheck int // the value of made at which the term is measured next
}

var errTooLarge = limits.Exceeded("the term has grown past " + strconv.Itoa(limits.Nodes) + " nodes")

// nodeBytes is about the memory that one node takes.
const nodeBytes = 64

// weight counts a node by its links and its literal, so that wide nodes and long numbers weigh more.
func weight(t *term.Term) int {
	switch {
	case t.Value == nil:
		return len(t.Stored())
	case t.Value.Int != nil:
		return t.Value.Int.BitLen() / (8 * nodeBytes)
	default:
		return len(t.Value.Text) / nodeBytes
	}
}

// noteMade counts a new node, and returns its cost. A packed one stands for about one new path of its rope.
func (m *Machine) noteMade(t *term.Term) (cost int) {
	cost = weight(t)
	if t.IsPacked() {
		cost = t.Row().Cost()
	}
	m.size.made += cost
	if t.Arity() > limits.Nodes {
		m.Fail(errTooLarge)
	}
	return cost
}

func (m *Machine) checkSize() {
	if m.size.made < max(m.size.nextCheck, limits.Nodes) {
		return
	}
	roots := []*term.Term{m.Term()}
	for _, root := range m.openRoots {
		roots = append(roots, root.Term())
	}
	live := 0
	m.eachNode(roots, func(t *term.Term) bool {
		live += weight(t)
		return true
	})
	if live > limits.Nodes {
		m.Fail(errTooLarge)
	}
	m.size.nextCheck = m.size.made + max(limits.Nodes-live, limits.Nodes/4)
}

// eachNode visits each node of a graph once, and goes beneath those for which visit returns true.
// The parts of a packed node count as nodes.
func (m *Machine) eachNode(roots []*term.Term, visit func(*term.Term) bool) {
	var seen []*term.Term
	for pending := roots; len(pending) > 0; m.Work++ {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if Has(t, visited) || !visit(t) {
			continue
		}
		t.Mark.Flags |= uint8(visited)
		seen = append(seen, t)
		for _, link := range t.Stored() {
			pending = append(pending, link.Current())
		}
	}
	for _, t := range seen {
		t.Mark.Flags &^= uint8(visited)
	}
}
