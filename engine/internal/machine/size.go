package machine

import (
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// sizeGuard measures the live term only when enough has been made for it to be too large.
type sizeGuard struct {
	made      int
	nextCheck int
	// conditions holds the terms of the conditions under evaluation, which are live too.
	conditions []*Place
}

var errTooLarge = limits.Exceeded("the term has grown past " + strconv.Itoa(limits.Nodes) + " nodes")

// weight counts a node by its links and its literal, so that wide nodes and long numbers weigh more.
func weight(t *term.Term) int {
	switch {
	case t.Value == nil:
		return len(t.Stored())
	case t.Value.Int != nil:
		return t.Value.Int.BitLen() / 512
	default:
		return len(t.Value.Text) / 64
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
	for _, condition := range m.size.conditions {
		roots = append(roots, condition.Term())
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
		if Has(t, counted) || !visit(t) {
			continue
		}
		t.Mark.Flags |= uint8(counted)
		seen = append(seen, t)
		for _, link := range t.Stored() {
			pending = append(pending, link.Current())
		}
	}
	for _, t := range seen {
		t.Mark.Flags &^= uint8(counted)
	}
}
