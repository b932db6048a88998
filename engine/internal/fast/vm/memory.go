package vm

// The heap, the collector's spare space and the stack are slices of words, and grow by being copied. Memory
// that is never touched costs nothing, so the first two grow in large steps.

import (
	"runtime/debug"
	"strconv"
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
)

// Sizes in words.
const (
	firstHeap = 1 << 12
	// Beyond its room the heap has a margin, which is enough for all but the largest instructions.
	heapMargin = 1 << 12
	firstStack = 1 << 10
	// Go is asked to free a block this large at once, for WebAssembly's memory never shrinks.
	hugeBlock = 1 << 22
)

func megabytes(bytes int) string { return strconv.Itoa(bytes>>20) + " MB" }

func (m *Machine) setHeap(space []uint32) {
	m.heap = space
	m.base = unsafe.Pointer(&space[0])
	m.heapRoom = uint32(4 * (len(space) - heapMargin))
	m.registers.Heap = linear(space)
	for i := range m.trees {
		m.trees[i].base = m.base
	}
}

// generously returns how many words to take where so many bytes are needed.
func generously(bytes uint32) int {
	// The old nodes and the new ones can each pass the limit by a quarter before a collection finds that out.
	most := limits.FastHeapBytes * 3 / 2
	words := max(min(4*int(bytes), most), int(bytes)+int(bytes)/8) / 4
	return words + heapMargin
}

// reserve makes the heap's room at least this large.
func (m *Machine) reserve(bytes uint32) {
	if bytes <= m.heapRoom {
		return
	}
	larger := make([]uint32, generously(bytes))
	copied := copy(larger, m.heap[:m.registers.Free/4])
	m.setHeap(larger)
	if copied >= hugeBlock {
		debug.FreeOSMemory()
	}
}

// prepareSpare makes the spare space at least this large.
func (m *Machine) prepareSpare(bytes uint32) {
	if len(m.spare) >= int(bytes/4)+heapMargin {
		return
	}
	huge := len(m.spare) >= hugeBlock
	m.spare = nil
	if huge {
		debug.FreeOSMemory()
	}
	m.spare = make([]uint32, generously(bytes))
}

// allocate returns the address of a new node, for an instruction that is being helped.
func (m *Machine) allocate(bytes uint32) uint32 {
	node := m.registers.Free
	if node > m.heapRoom+2*heapMargin {
		m.reserve(node)
	}
	m.registers.Free = node + bytes
	return node
}

func (m *Machine) makeNode(header uint32, words ...uint32) uint32 {
	node := m.allocate(uint32(4 + 4*len(words)))
	m.heap[node/4] = header
	copy(m.heap[node/4+1:], words)
	return node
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
	// Twice the bytes are half as many words.
	m.stack = make([]uint32, min(int(m.stackEnd())/2, max(limits.FastStackBytes/4, len(old)+firstStack))+m.stackMargin())
	copied := copy(m.stack, old)
	if copied >= hugeBlock {
		debug.FreeOSMemory()
	}
}
