package vm

// The heap, the collector's spare space and the stack are slices of words, and grow by being copied. Memory
// that is never touched costs nothing, so the first two grow in large steps.
//
// The heap may move whenever a node is allocated. The address of a node is an offset, and stays valid. A Go
// pointer into the heap then leads to the old copy, which is good for reading but not for writing.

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
	m.registers.Heap = memoryAddress(space)
	for i := range m.trees {
		m.trees[i].base = m.base
	}
}

// wordsWithRoom returns how many words to take where so many bytes are needed: four times as much, but
// near the limit only an eighth more.
func wordsWithRoom(bytes uint32) int {
	// The old nodes and the new ones can each pass the limit by a quarter before a collection finds that out.
	most := limits.FastHeapBytes * 3 / 2
	wanted := min(4*int(bytes), most)
	least := int(bytes) + int(bytes)/8
	return max(wanted, least)/4 + heapMargin
}

// reserve makes the heap's room at least this large.
func (m *Machine) reserve(bytes uint32) {
	if bytes <= m.heapRoom {
		return
	}
	larger := make([]uint32, wordsWithRoom(bytes))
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
	m.spare = make([]uint32, wordsWithRoom(bytes))
}

// allocate returns the address of a new node, for an instruction that is being helped.
func (m *Machine) allocate(bytes uint32) uint32 {
	const halfMarginBytes = 4 * heapMargin / 2
	node := m.registers.Free
	if node > m.heapRoom+halfMarginBytes {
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

// checkSize ends the run if so many bytes of live nodes and literals are too much.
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

// stackMargin is how many words lie beyond the stack's end: for the last frame that begins within the stack,
// one more that it calls with an update between them, and the scratch space.
func (m *Machine) stackMargin() int { return 3*m.program.Slots + code.Scratch }

func (m *Machine) stackEnd() uint32 { return uint32(4 * (len(m.stack) - m.stackMargin())) }

// frames visits each frame from the top, by its index in the stack, with its slots in use.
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

// growStack doubles the stack, or ends the run at a limit. Counting the open conditions takes a walk over
// the stack, so their limit is tested only here, and a run may pass it by as much again.
func (m *Machine) growStack() {
	bytes := int(m.stackEnd())
	switch {
	case m.readingBack:
	case m.openConditions() > limits.ConditionDepth:
		m.exceed("conditions are nested more than " + strconv.Itoa(limits.ConditionDepth) + " deep: a condition may be calling itself")
		return
	case bytes >= limits.FastStackBytes:
		m.exceed("the term has grown too deep: the calls that wait for an argument take more than " + megabytes(bytes) + limits.BudgetNote())
		return
	}
	old := m.stack
	doubled := 2 * bytes / 4
	// Reading a term back may need a little more than the limit.
	most := max(limits.FastStackBytes/4, len(old)+firstStack)
	m.stack = make([]uint32, min(doubled, most)+m.stackMargin())
	copied := copy(m.stack, old)
	if copied >= hugeBlock {
		debug.FreeOSMemory()
	}
}

func (m *Machine) openConditions() int {
	conditions := 0
	m.frames(func(_ uint32, site *code.Site, _ []uint16) {
		if site.InCondition {
			conditions++
		}
	})
	return conditions
}
