package vm

// This is term.Compare on the heap: heads first, and then the arguments from the left. Two collections
// go by their sizes and then by their elements, whatever the shapes of their trees.
//
// The first term may be a probe, which is a term that breaks off: one of its nodes has fewer arguments
// than its symbol takes. A probe compares as equal to every term that begins like it.

import (
	"cmp"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// After this many nodes a comparison remembers the pairs it has met, so that two graphs are never
// compared as the far larger trees that they stand for.
const rememberPairsAfter = 1 << 22

// comparison is a pair of nodes with equal heads, whose arguments from next up to end are still to compare.
type comparison struct {
	a, b      uint32
	next, end uint32
	trees     *trees // set for collections
}

// compare orders two terms. It decides the commonest cases itself: integers, different symbols, and
// nodes whose first arguments are different integers.
func (m *Machine) compare(a, b uint32) int {
	base := m.base
	x := *word(base, a)
	y := *word(base, b)
	switch {
	case a == b:
		return 0
	case x&y&1 == 0 || (x|y)&code.Fresh != 0:
	case x&code.TagMask == code.Small && y&code.TagMask == code.Small:
		return compareIntegers(*integer(base, a), *integer(base, b))
	case (x|y)&code.Raw != 0:
	case (x^y)&code.TagMask != 0:
		return cmp.Compare(m.ranks[code.Symbol(x)], m.ranks[code.Symbol(y)])
	case code.Words(x) == 0:
		return 0
	default:
		first := *field(base, a, 0)
		other := *field(base, b, 0)
		if first&1 == 0 && *word(base, first)&code.TagMask == code.Small && *word(base, other)&code.TagMask == code.Small {
			order := compareIntegers(*integer(base, first), *integer(base, other))
			if order != 0 || code.Words(x) == 1 {
				return order
			}
		}
	}
	return m.compareDeeply(a, b)
}

// compareIntegers puts 0 first, then the positive numbers, and then the negative ones by their magnitude.
func compareIntegers(x, y int64) int {
	if x|y >= 0 {
		return cmp.Compare(x, y)
	}
	return cmp.Compare(y, x)
}

func (m *Machine) compareDeeply(a, b uint32) int {
	var met map[[2]uint32]bool
	pending := m.comparisons[:0]
	for steps := 0; ; steps++ {
		m.effort += 4
		inside, order := m.compareHeads(a, b)
		switch {
		case order != 0:
			return order
		case inside.end == brokenOff:
			return 0
		case inside.next == probed:
			// Nothing that comes after the probe's last argument counts.
			inside.next = 0
			pending = append(pending[:0], inside)
		case inside.end == 0:
		case steps > rememberPairsAfter && inside.end > 1:
			if met == nil {
				met = map[[2]uint32]bool{}
			}
			if !met[[2]uint32{inside.a, inside.b}] {
				pending = append(pending, inside)
			}
			met[[2]uint32{inside.a, inside.b}] = true
		default:
			pending = append(pending, inside)
		}
		if len(pending) == 0 {
			return 0
		}
		m.comparisons = pending
		top := &pending[len(pending)-1]
		a, b = m.nextArguments(top)
		if top.next == top.end {
			pending = pending[:len(pending)-1]
		}
	}
}

// What compareHeads says of a probe: in next that it lacks some arguments, in end that it lacks all.
const (
	probed    = 1
	brokenOff = 1<<32 - 1
)

// compareHeads orders two nodes if their heads decide, and else says which arguments to compare.
func (m *Machine) compareHeads(a, b uint32) (inside comparison, order int) {
	a, x := follow(m.base, a)
	b, y := follow(m.base, b)
	if a == b {
		return inside, 0
	}
	m.comparedFresh = m.comparedFresh || (x|y)&code.Fresh != 0
	if (x|y)&code.Raw != 0 {
		return inside, m.compareLiterals(a, b)
	}
	order = cmp.Compare(m.ranks[code.Symbol(x)], m.ranks[code.Symbol(y)])
	if order != 0 {
		return inside, order
	}
	if x&code.Uncanonical == code.Uncanonical || y&code.Uncanonical == code.Uncanonical {
		m.giveUp("it compares an unevaluated term modulo axioms")
		return inside, 1
	}
	inside = comparison{a: a, b: b, end: code.Words(x)}
	switch {
	case code.Words(x) == 0 && code.Words(y) > 0:
		inside.end = brokenOff
	case code.Words(x) < code.Words(y):
		inside.next = probed
	case code.Words(x) > code.Words(y):
		order = 1 // sums of different lengths, in a term that is being read back
	case code.Words(x) > 0 && *field(m.base, a, 0)&1 == 1:
		inside.trees = m.treesOf[code.Symbol(x)]
		inside.end = inside.trees.size(a)
		order = cmp.Compare(inside.end, inside.trees.size(b))
	}
	return inside, order
}

func (m *Machine) nextArguments(c *comparison) (a, b uint32) {
	if c.trees == nil {
		c.next++
		return *field(m.base, c.a, uintptr(c.next-1)), *field(m.base, c.b, uintptr(c.next-1))
	}
	first := c.trees.leafAt(c.a, c.next)
	second := c.trees.leafAt(c.b, c.next)
	c.next = min(first.end, second.end)
	return first.element, second.element
}

// compareLiterals orders two nodes of which at least one is a literal.
func (m *Machine) compareLiterals(a, b uint32) int {
	x := *word(m.base, a) & code.TagMask
	y := *word(m.base, b) & code.TagMask
	switch {
	case x == code.Small && y == code.Small:
		return compareIntegers(*integer(m.base, a), *integer(m.base, b))
	case x == y && *field(m.base, a, 0) == *field(m.base, b, 0):
		return 0
	case x != code.Boxed && y != code.Boxed:
		return cmp.Compare(m.rank(a), m.rank(b))
	case x == code.Busy || y == code.Busy:
		return cmp.Compare(x, y)
	}
	return term.Compare(m.sample(a), m.sample(b))
}

func (m *Machine) rank(node uint32) int32 {
	header := *word(m.base, node)
	if header&code.TagMask == code.Small {
		return m.program.IntegerRanks[cmp.Compare(*integer(m.base, node), 0)+1]
	}
	return m.ranks[code.Symbol(header)]
}

// sample returns a term that has a node's head.
func (m *Machine) sample(node uint32) *term.Term {
	p := m.program
	words := m.heap[node/4:]
	switch words[0] & code.TagMask {
	case code.Boxed:
		return p.Literals.Boxed(words[1])
	case code.Small:
		return p.Literals.Term(p.Sig, words)
	}
	return p.Operators[code.Symbol(words[0])].Sample
}
