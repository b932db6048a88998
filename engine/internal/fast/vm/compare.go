package vm

// This is term.Compare on the heap: heads first, and then the arguments from the left. Two collections
// go by their sizes and then by their elements, whatever the shapes of their trees.
//
// The first term may be a probe, which is a term that breaks off: one of its nodes has fewer arguments
// than its symbol takes, and nothing follows that node. A probe is equal to every term that begins like it.
//
// Nearly all comparisons are decided within a few levels, where recursion is quickest. Below those, the
// pairs that wait are kept on a stack of the machine's own.

import (
	"cmp"
	"strings"
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

const (
	recursiveLevels = 4
	// After this many nodes a comparison remembers the pairs it has met, so that two graphs are never
	// compared as the far larger trees that they stand for.
	rememberPairsAfter = 1 << 22
	// About how long a pair of nodes takes, in bytes of fuel.
	pairEffort = 4
)

// compare returns a negative number if a comes first, 0 if the terms are equal, and else a positive one.
func (m *Machine) compare(a, b uint32) int {
	return m.compareWithin(a, b, recursiveLevels)
}

// compareWithin recurses for at most so many levels, and only through finished nodes of free symbols.
func (m *Machine) compareWithin(a, b uint32, levels int) int {
	base := m.base
	for a != b {
		x := *word(base, a)
		y := *word(base, b)
		switch {
		case code.Forwarded(x&y) || (x|y)&code.Fresh != 0: // either is forwarded or fresh
			return m.compareDeeply(a, b)
		case (x|y)&code.Raw != 0:
			if x&code.TagMask == code.Small && y&code.TagMask == code.Small {
				return compareIntegers(*integer(base, a), *integer(base, b))
			}
			return m.compareLiterals(a, b)
		case (x^y)&code.TagMask != 0:
			return int(m.ranks[code.Symbol(x)]) - int(m.ranks[code.Symbol(y)])
		case code.Words(x) == 0:
			return 0
		case levels == 0 || isTree(base, a):
			return m.compareDeeply(a, b)
		}
		levels--
		last := uintptr(code.Words(x) - 1)
		for i := range last {
			order := m.compareWithin(*field(base, a, i), *field(base, b, i), levels)
			if order != 0 {
				return order
			}
		}
		a = *field(base, a, last)
		b = *field(base, b, last)
	}
	return 0
}

// isTree reports whether a node with arguments belongs to a tree. Its first word is then a measure, which is
// odd, and no address.
func isTree(heap unsafe.Pointer, node uint32) bool { return *field(heap, node, 0)&1 == 1 }

// compareIntegers puts 0 first, then the positive numbers, and then the negative ones by their magnitude.
func compareIntegers(x, y int64) int {
	switch {
	case x == y:
		return 0
	case (x < y) == (x|y >= 0): // the usual order, but reversed if either is negative
		return -1
	}
	return 1
}

// comparison is a pair of nodes with equal heads, whose arguments from next up to end are still to compare.
type comparison struct {
	a, b      uint32
	next, end uint32
	trees     *trees // set for collections
}

// compareDeeply orders any two terms, without recursion.
func (m *Machine) compareDeeply(a, b uint32) int {
	var met map[[2]uint32]bool
	m.comparisons = m.comparisons[:0]
	for steps := 0; ; steps++ {
		m.effort += pairEffort
		var inside comparison
		order := m.compareHeads(a, b, &inside)
		if order != 0 {
			return order
		}
		if steps > rememberPairsAfter && inside.end > 1 {
			if met == nil {
				met = map[[2]uint32]bool{}
			}
			pair := [2]uint32{inside.a, inside.b}
			if met[pair] {
				inside.end = 0 // it was equal, or the comparison would have ended
			}
			met[pair] = true
		}
		if inside.end > 0 {
			m.comparisons = append(m.comparisons, inside)
		}
		if len(m.comparisons) == 0 {
			return 0
		}
		a, b = m.nextArguments()
	}
}

// compareHeads orders two nodes if their heads decide, and else fills in which arguments to compare.
func (m *Machine) compareHeads(a, b uint32, inside *comparison) int {
	a, x := follow(m.base, a)
	b, y := follow(m.base, b)
	if a == b {
		return 0
	}
	m.comparedFresh = m.comparedFresh || (x|y)&code.Fresh != 0
	if (x|y)&code.Raw != 0 {
		return m.compareLiterals(a, b)
	}
	if order := cmp.Compare(m.ranks[code.Symbol(x)], m.ranks[code.Symbol(y)]); order != 0 {
		return order
	}
	if x&code.Uncanonical == code.Uncanonical || y&code.Uncanonical == code.Uncanonical {
		m.giveUp("it compares an unevaluated term modulo axioms")
		return 1
	}
	inside.a = a
	inside.b = b
	inside.end = min(code.Words(x), code.Words(y))
	if inside.end == 0 || !isTree(m.base, a) {
		return 0
	}
	inside.trees = m.treesOf[code.Symbol(x)]
	inside.end = inside.trees.size(a)
	return cmp.Compare(inside.end, inside.trees.size(b))
}

// nextArguments takes the next pair of arguments from the comparison that is on top.
func (m *Machine) nextArguments() (a, b uint32) {
	c := &m.comparisons[len(m.comparisons)-1]
	if c.trees == nil {
		a = *field(m.base, c.a, uintptr(c.next))
		b = *field(m.base, c.b, uintptr(c.next))
		c.next++
	} else {
		a, b = c.nextParts()
	}
	if c.next == c.end {
		m.comparisons = m.comparisons[:len(m.comparisons)-1]
	}
	return a, b
}

// nextParts returns the next elements of two collections of one size. Where the trees divide at the same
// place it returns their halves instead, which is quicker, and at once finds the subtrees that they share.
func (c *comparison) nextParts() (a, b uint32) {
	t := c.trees
	first := t.at(c.a)
	second := t.at(c.b)
	if first.measure.shape() > 0 && second.measure.shape() > 0 && t.size(first.left) == t.size(second.left) {
		if c.next == 0 {
			c.next = t.size(first.left)
			return first.left, second.left
		}
		c.next = c.end
		return first.right, second.right
	}
	one := t.leafAt(c.a, c.next)
	other := t.leafAt(c.b, c.next)
	c.next = min(one.end, other.end)
	return one.element, other.element
}

// compareLiterals orders two nodes of which at least one is a literal.
func (m *Machine) compareLiterals(a, b uint32) int {
	x := *word(m.base, a) & code.TagMask
	y := *word(m.base, b) & code.TagMask
	if x == code.Small && y == code.Small {
		return compareIntegers(*integer(m.base, a), *integer(m.base, b))
	}
	first := m.rank(a, x)
	second := m.rank(b, y)
	switch {
	case first != 0 && second != 0:
		return int(first) - int(second)
	case x == code.Boxed && y == code.Boxed:
		return m.compareBoxed(*field(m.base, a, 0), *field(m.base, b, 0))
	case x == code.Busy || y == code.Busy: // code.Missing, in a term that was cut off
		return cmp.Compare(x, y)
	}
	return term.Compare(m.sample(a), m.sample(b))
}

// compareBoxed orders two entries of the table of literals. Names and strings, the common keys, go a shorter way.
func (m *Machine) compareBoxed(first, second uint32) int {
	if first == second {
		return 0
	}
	a := m.program.Literals.Boxed(first)
	b := m.program.Literals.Boxed(second)
	if a.Sym == b.Sym && (a.Sym.Class == term.Qid || a.Sym.Class == term.String) {
		return strings.Compare(a.Value.Text, b.Value.Text)
	}
	return term.Compare(a, b)
}

// rank returns the rank of a node with this tag, or 0 if it has none.
func (m *Machine) rank(node, tag uint32) uint32 {
	switch tag {
	case code.Small:
		return m.program.IntegerRanks[cmp.Compare(*integer(m.base, node), 0)+1]
	case code.Boxed:
		return *field(m.base, node, 1)
	}
	return m.ranks[code.Symbol(tag)]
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
