package vm

// The states of a search. Each successor is looked up in a hash table with linear probing, by a hash of
// its symbols in preorder. Collections are in canonical order, so terms that are equal modulo the axioms
// have one hash, whatever the shapes of their trees. States are numbered as they are first met and
// expanded in that order, which makes the search breadth first.

import (
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
)

// Edge is one application of an `rl` rule to a state.
type Edge struct {
	From, To int
	Rule     *module.Rule
	// Rewrites counts all rewrites of the search, up to the evaluation of this edge's target.
	Rewrites int
}

// Graph is the part of a state space that has been explored.
type Graph struct {
	// Edges are those that have been found. Whoever reads them may take them away.
	Edges []Edge
	// RewritesAfter has an entry for each state all of whose edges have been found: how many rewrites the
	// search had made by then.
	RewritesAfter []int
	// GoalRewrites has an entry for each state after the first that has been tested against the goal: how many
	// rewrites it took to find that the state does not meet the goal, or -1 if it does.
	GoalRewrites []int
	// StartRewrites is what evaluating the start term took.
	StartRewrites int

	states         []uint32 // the node of each
	begun          int      // how many states are expanded or being expanded
	table          []tableEntry
	rewritesAtEdge int      // the count when the last edge was found
	walk           []uint32 // storage for hash
}

type tableEntry struct {
	hash  uint32
	state uint32 // its number plus one, or 0 in an empty entry
}

// States returns how many states have been met.
func (g *Graph) States() int { return len(g.states) }

func (g *Graph) hasUnexpanded() bool { return g.begun < len(g.states) }

func (g *Graph) nextToExpand() uint32 {
	g.begun++
	return g.states[g.begun-1]
}

// bytes returns the memory that the graph takes outside the heap.
func (g *Graph) bytes() int {
	return 4*cap(g.states) + 8*len(g.table) + 8*cap(g.RewritesAfter) + 8*cap(g.GoalRewrites)
}

// finishExpanding notes that the state whose edges were being found has no more.
func (m *Machine) finishExpanding() {
	if g := m.Graph; g != nil && len(g.RewritesAfter) < g.begun {
		g.RewritesAfter = append(g.RewritesAfter, m.rewritesSoFar())
	}
}

// addEdge logs the edge to an evaluated state by the rule that was offered last, and reports whether that
// state is new. The start state has no edge.
func (m *Machine) addEdge(state uint32) (isNew bool) {
	g := m.Graph
	known := len(g.states)
	to := m.intern(state)
	switch {
	case m.ended():
	case g.begun == 0:
		g.StartRewrites = m.rewritesSoFar()
	default:
		redex := m.redexes.queue[m.redexes.at].node
		rule := m.program.Transitions[m.offeredRule(m.symbolOf(redex))]
		g.Edges = append(g.Edges, Edge{From: g.begun - 1, To: to, Rule: rule, Rewrites: m.rewritesSoFar()})
	}
	g.rewritesAtEdge = m.rewritesSoFar()
	return to == known
}

// judge notes whether the newest state meets the goal. What the goal's conditions have taken is no part of
// the count, since the search may never ask about that state.
func (m *Machine) judge(meets bool) {
	g := m.Graph
	spent := m.rewritesSoFar() - g.rewritesAtEdge
	m.Rewrites -= spent
	if meets {
		spent = -1
	}
	g.GoalRewrites = append(g.GoalRewrites, spent)
}

// intern returns the number of a state, and gives it one if it is new.
func (m *Machine) intern(state uint32) int {
	g := m.Graph
	if 2*len(g.states) >= len(g.table) {
		g.growTable()
	}
	hash := m.hash(state)
	for i := int(hash); ; i++ {
		entry := &g.table[i&(len(g.table)-1)]
		if entry.state == 0 {
			g.states = append(g.states, state)
			*entry = tableEntry{hash: hash, state: uint32(len(g.states))}
			return len(g.states) - 1
		}
		if entry.hash == hash && m.compare(state, g.states[entry.state-1]) == 0 {
			return int(entry.state - 1)
		}
	}
}

func (g *Graph) growTable() {
	old := g.table
	g.table = make([]tableEntry, max(2*len(old), 64))
	mask := len(g.table) - 1
	for _, entry := range old {
		if entry.state == 0 {
			continue
		}
		i := int(entry.hash) & mask
		for g.table[i].state != 0 {
			i = (i + 1) & mask
		}
		g.table[i] = entry
	}
}

// A hash stops after so many symbols, since a graph may stand for a far larger tree.
const mostHashed = 1 << 20

// hash is Fibonacci hashing, folded over the symbols and the literals of a state.
func (m *Machine) hash(state uint32) uint32 {
	const multiplier = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	const symbolEffort = 8                // in bytes of fuel
	base := m.base
	var hash uint64
	hashed := 0
	pending := append(m.Graph.walk[:0], state)
	for len(pending) > 0 && hashed < mostHashed {
		node, header := follow(base, pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		value := uint64(header & code.TagMask)
		switch words := code.Words(header); {
		case header&code.Raw != 0:
			value += uint64(*integer(base, node)) << 16
		case words > 0 && isTree(base, node):
			// An inner node adds nothing, since its shape is chance. A run adds its count and its element.
			b := (*treeNode)(pointer(base, node))
			pending = append(pending, b.right)
			if b.measure.shape() > 0 {
				pending = append(pending, b.left)
				continue
			}
			value += uint64(b.measure.size()) << 16
		default:
			for i := words; i > 0; i-- {
				pending = append(pending, *field(base, node, uintptr(i-1)))
			}
		}
		// Such a node would change after the state is stored, or has no canonical form to hash.
		if header&code.Fresh != 0 && (m.sharing || header&code.Uncanonical == code.Uncanonical) {
			m.giveUp("a state has an unevaluated subterm that is shared, or has axioms")
		}
		hash = (hash>>32 + hash + value) * multiplier
		hashed++
	}
	m.Graph.walk = pending
	m.effort += symbolEffort * hashed
	return uint32(hash >> 32)
}
