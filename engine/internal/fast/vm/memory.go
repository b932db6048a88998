package vm

import (
	"runtime/debug"
	"strconv"
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
)

// The collector is Cheney's. It copies what the stack can reach into a second space, mostly breadth first,
// so it needs no stack of its own, and drops forwarded nodes on the way. The static nodes are the same in
// both spaces. The next collection is due after a multiple of the work that this one took. A small term so
// stays in two spaces that fit the processor's cache.
//
// A collection happens only between instructions. An instruction that needs more room than is left makes
// the heap larger instead, which changes no address.

// Sizes in words.
const (
	firstHeap = 1 << 12
	leastHeap = 1 << 16
	// Beyond its capacity a space has room for all but the largest instructions.
	heapMargin = 1 << 12
	firstStack = 1 << 10
	// Go is asked to free a block this large at once, for WebAssembly's memory never shrinks.
	hugeBlock = 1 << 22
)

const leastLiterals = 4 << 20

func largest() int { return limits.FastHeapBytes / 4 * 3 / 2 }

func megabytes(bytes int) string { return strconv.Itoa(bytes>>20) + " MB" }

func (m *Machine) setHeap(space []uint32) {
	m.heap = space
	m.base = unsafe.Pointer(&space[0])
	m.heapRoom = uint32(4 * (len(space) - heapMargin))
	m.registers.Heap = linear(space)
}

// allocate returns the address of a new node, for an instruction that is being helped.
func (m *Machine) allocate(bytes uint32) uint32 {
	node := m.registers.Free
	if node > m.heapRoom+2*heapMargin {
		m.growHeap()
	}
	m.registers.Free = node + bytes
	return node
}

func (m *Machine) growHeap() {
	larger := make([]uint32, len(m.heap)+len(m.heap)/2)
	copy(larger, m.heap)
	m.setHeap(larger)
}

func (m *Machine) makeNode(header uint32, words ...uint32) uint32 {
	node := m.allocate(uint32(4 + 4*len(words)))
	m.heap[node/4] = header
	copy(m.heap[node/4+1:], words)
	return node
}

func (m *Machine) stackMargin() int { return 3*m.program.Slots + code.Scratch }

func (m *Machine) stackEnd() uint32 { return uint32(4 * (len(m.stack) - m.stackMargin())) }

// frames visits each frame from the top, with its slots in use.
func (m *Machine) frames(visit func(frame uint32, site *code.Site, live []uint16)) {
	sites := m.program.Sites
	frame := m.registers.Frame / 4
	site := &sites[m.registers.Next]
	visit(frame, site, site.Live)
	for frame > bottom/4 {
		call := m.stack[frame-1]
		site = &sites[call]
		frame -= uint32(m.code[call].K)
		visit(frame, site, site.Kept)
	}
}

func (m *Machine) growStack() {
	conditions := 0
	m.frames(func(_ uint32, site *code.Site, _ []uint16) {
		if site.InCondition {
			conditions++
		}
	})
	switch size := int(m.stackEnd()); {
	case m.readingBack:
	case conditions > limits.ConditionDepth:
		m.exceed("conditions are nested more than " + strconv.Itoa(limits.ConditionDepth) + " deep: a condition may be calling itself")
		return
	case size >= limits.FastStackBytes:
		m.exceed("the term has grown too deep: the calls that wait for an argument take more than " + megabytes(size) + limits.BudgetNote())
		return
	}
	old := m.stack
	m.stack = make([]uint32, int(m.stackEnd())/2+m.stackMargin())
	copied := copy(m.stack, old)
	if copied >= hugeBlock {
		debug.FreeOSMemory()
	}
}

// Collect reclaims the nodes that are no longer needed. The machine does so itself when that is due.
func (m *Machine) Collect() {
	r := &m.registers
	literals := &m.program.Literals
	used := int(r.Free / 4)
	depth := int(r.Frame / 4)
	m.prepareSpare(max(min(used+max(used/2, depth), largest()), used+firstHeap, leastHeap))
	c := copier{from: unsafe.Pointer(&m.heap[0]), to: unsafe.Pointer(&m.spare[0]), statics: m.program.Statics}
	c.free = c.statics
	m.moveRoots(&c)
	c.scan(literals)
	from := m.heap
	m.setHeap(m.spare)
	m.spare = from
	r.Free = c.free
	live := int(c.free)
	m.heapEnd = uint32(min(int(m.heapRoom), max(3*live+8*depth, 4*leastHeap)))
	if m.readingBack {
		return
	}
	literals.Sweep()
	m.literalsEnd = 2*literals.Bytes + leastLiterals
	m.checkSize(live + literals.Bytes)
}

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
		for i, state := range m.Graph.states {
			m.Graph.states[i] = c.move(state)
		}
	}
}

func (m *Machine) checkSize(bytes int) {
	what := "the term has"
	if m.Graph != nil {
		what = "the states have"
		bytes += m.Graph.bytes()
	}
	if bytes > limits.FastHeapBytes {
		m.exceed(what + " grown past " + megabytes(limits.FastHeapBytes) + limits.BudgetNote())
	}
}

// prepareSpare makes the second space at least this large. It leaves room to grow, which costs
// nothing until it is touched.
func (m *Machine) prepareSpare(words int) {
	if len(m.spare) >= words+heapMargin {
		return
	}
	huge := len(m.spare) >= hugeBlock
	m.spare = nil
	if huge {
		debug.FreeOSMemory()
	}
	m.spare = make([]uint32, max(min(2*words, largest()+firstHeap), words)+heapMargin)
	copy(m.spare, m.heap[:m.program.Statics/4])
}

type copier struct {
	from, to      unsafe.Pointer
	statics, free uint32
}

// moved marks a word that holds a node's address in the second space. Like an address it is even.
const moved = 2

// move returns where a node is in the second space, and copies it there if need be. It leaves a number as it is.
func (c *copier) move(node uint32) uint32 {
	for node >= c.statics && node&1 == 0 {
		header := *word(c.from, node)
		if header&1 == 1 {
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
	free := c.free
	for header&1 == 1 {
		words := code.Words(header)
		*word(from, node) = free | moved
		*word(to, free) = header
		*integer(to, free) = *integer(from, node) // two words at once, whether or not the node has them
		for i := uintptr(2); i < uintptr(words); i++ {
			*field(to, free, i) = *field(from, node, i)
		}
		free += 4 + 4*words
		node = *word(to, free-4)
		if words == 0 || header&code.Raw != 0 || node < c.statics {
			break
		}
		header = *word(from, node)
	}
	c.free = free
}

// scan moves the arguments of the nodes that have moved, until there are no more.
func (c *copier) scan(literals *code.Literals) {
	for node := c.statics; node < c.free; {
		header := *word(c.to, node)
		end := node + 4 + 4*code.Words(header)
		if header&code.Raw == 0 {
			node += 4
			for ; node < end; node += 4 {
				*word(c.to, node) = c.move(*word(c.to, node))
			}
		} else if header&code.TagMask == code.Boxed {
			literals.Keep(*field(c.to, node, 0))
		}
		node = end
	}
}
