package vm

// The collector is a copying one with two generations, after Cheney and Appel. The heap is
//
//	| static nodes | old nodes | new nodes, up to Free | room |
//
// A collection copies the nodes above some boundary that the stack can reach into a spare space, giving
// them the addresses that follow the boundary, and then copies that block back. It goes mostly breadth
// first, so it needs no stack of its own, and drops forwarded nodes on the way. A minor collection has its
// boundary after the old nodes, and those that survive it are old. A major one has it after the static nodes.
// New nodes so stay within the processor's cache, however large the term is.
//
// A node is made after its arguments, so an old node leads to a new one only if it was forwarded later,
// which happens only to a shared node that was fresh or busy. The machine lists those as they become old,
// so the back ends need not tell it what they write.
//
// A collection happens only between instructions. An instruction that needs more room than is left makes
// the heap larger instead, which changes no address.

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// Sizes in bytes.
const (
	// Between two collections at least this much is allocated.
	leastNursery = 256 << 10
	// So much more is allocated for each byte of the stack, and for each other root.
	nurseryPerStackByte = 2
	nurseryPerRoot      = 32
	// While no more than this is alive, every collection is a major one.
	fewAlive = leastNursery / 4
	// The literals may grow by at least this much before they are swept.
	leastLiterals = 4 << 20
)

// generations is what the collector keeps from one collection to the next.
type generations struct {
	oldEnd   uint32 // the address after the old nodes
	majorEnd uint32 // the oldEnd at which a major collection is due
	// changeable lists the old nodes that may yet be forwarded.
	changeable []uint32
	oldStates  int // how many of the Graph's states are old
}

// collect makes the collection that is due, and sets the time for the next.
func (m *Machine) collect() {
	literals := &m.program.Literals
	if m.oldEnd < m.majorEnd && literals.Bytes < m.literalsEnd {
		m.CollectNew()
	} else {
		m.CollectAll()
	}
	// The next collection must go through the stack and the other roots too, so it waits the longer.
	listedRoots := uint32(len(m.changeable) + len(m.redexes.queue))
	nursery := max(leastNursery, nurseryPerStackByte*m.registers.Frame+nurseryPerRoot*listedRoots)
	m.heapEnd = m.oldEnd + min(nursery, uint32(limits.FastHeapBytes/4))
	m.reserve(m.heapEnd)
}

// CollectNew makes a minor collection.
func (m *Machine) CollectNew() { m.collectAbove(m.oldEnd) }

// CollectAll makes a major collection.
func (m *Machine) CollectAll() {
	literals := &m.program.Literals
	m.changeable = m.changeable[:0]
	m.oldStates = 0
	m.collectAbove(m.program.Statics)
	alive := int(m.oldEnd - m.program.Statics)
	m.majorEnd = 0
	if alive > fewAlive {
		// The old nodes may double before the next one, so that its cost is constant for each new node.
		growth := min(max(alive, 4*leastNursery), limits.FastHeapBytes/4)
		m.majorEnd = m.oldEnd + uint32(growth)
	}
	if m.readingBack {
		// This may be a copy of a machine that runs on, and the two have one table of literals.
		m.literalsEnd = 2 * literals.Bytes
		return
	}
	literals.Sweep()
	m.literalsEnd = 2*literals.Bytes + max(leastLiterals, alive)
	m.checkSize(int(m.oldEnd) + literals.Bytes)
}

// collectAbove keeps the nodes from an address on that the roots can reach, and makes them old.
func (m *Machine) collectAbove(boundary uint32) {
	r := &m.registers
	m.prepareSpare(r.Free - boundary)
	c := copier{from: m.base, to: unsafe.Pointer(&m.spare[0]), boundary: boundary, free: boundary}
	m.moveRoots(&c)
	m.moveChanged(&c)
	m.scan(&c)
	copy(m.heap[boundary/4:], m.spare[:(c.free-boundary)/4])
	r.Free = c.free
	m.oldEnd = c.free
}

// moveRoots moves what the stack, the search for a redex and the new states of a search lead to.
func (m *Machine) moveRoots(c *copier) {
	m.frames(func(frame uint32, _ *code.Site, live []uint16) {
		for _, index := range live {
			root := &m.stack[frame+uint32(index)]
			*root = c.move(*root)
		}
	})
	for i := range m.redexes.queue {
		root := &m.redexes.queue[i].node
		*root = c.move(*root)
	}
	if m.Graph != nil {
		states := m.Graph.states[m.oldStates:]
		for i, state := range states {
			states[i] = c.move(state)
		}
		m.oldStates += len(states)
	}
}

// moveChanged moves what old nodes have been forwarded to. A node is forwarded only once.
func (m *Machine) moveChanged(c *copier) {
	unchanged := m.changeable[:0]
	for _, node := range m.changeable {
		first := word(c.from, node)
		if code.Forwarded(*first) {
			*first = c.move(*first)
		} else {
			unchanged = append(unchanged, node)
		}
	}
	m.changeable = unchanged
}

// scan moves the arguments of the nodes that have moved, until there are no more.
func (m *Machine) scan(c *copier) {
	for node := c.boundary; node < c.free; {
		header := *c.copied(node)
		end := node + 4 + 4*code.Words(header)
		if m.sharing && (header&code.Fresh != 0 || header == code.Busy) {
			m.changeable = term.Push(m.changeable, node)
		}
		if header&code.Raw == 0 {
			for argument := node + 4; argument < end; argument += 4 {
				if target := *c.copied(argument); target >= c.boundary {
					*c.copied(argument) = c.move(target)
				}
			}
		} else if header&code.TagMask == code.Boxed {
			m.program.Literals.Keep(*c.copied(node + 4))
		}
		node = end
	}
}

// copier is one collection. from is the heap, to is the spare space, and free is the next new address.
type copier struct {
	from, to       unsafe.Pointer
	boundary, free uint32
}

// moved marks the first word of a node that has been copied, which then holds its new address. The word is even,
// as it is where a rewrite has forwarded the node. An address is a multiple of 4, so this bit tells the two apart.
const moved = 2

// copied returns the word of the spare space that will have this address.
func (c *copier) copied(address uint32) *uint32 { return word(c.to, address-c.boundary) }

// move returns a node's new address, and copies it if need be. It leaves a number as it is.
func (c *copier) move(node uint32) uint32 {
	for node >= c.boundary && node&1 == 0 {
		header := *word(c.from, node)
		if !code.Forwarded(header) {
			to := c.free
			c.copyChain(node, header)
			return to
		}
		if header&moved != 0 {
			return header &^ moved
		}
		node = header
	}
	return node
}

// copyChain copies a node, its last argument, the last of that, and so on. A numeral or a list so stays
// in one piece, where breadth first would scatter it, with a cache miss for each node.
func (c *copier) copyChain(node, header uint32) {
	from := c.from
	to := c.to
	boundary := c.boundary
	free := c.free
	for !code.Forwarded(header) {
		words := code.Words(header)
		at := free - boundary
		// The first words are copied whether or not the node has them, which is quicker than asking.
		*(*[4]uint32)(pointer(to, at)) = *(*[4]uint32)(pointer(from, node))
		for i := uintptr(3); i < uintptr(words); i++ {
			*field(to, at, i) = *field(from, node, i)
		}
		*word(from, node) = free | moved
		free += 4 + 4*words
		node = *word(to, at+4*words)
		if words == 0 || header&code.Raw != 0 || node < boundary {
			break
		}
		header = *word(from, node)
	}
	c.free = free
}
