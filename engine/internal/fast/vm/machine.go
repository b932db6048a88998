// Package vm runs a code.Program: it owns the heap and the stack, interprets the instructions, and
// turns the heap back into terms.
//
// A run goes in slices. In a slice a back end executes instructions until it must pause, the machine
// removes the cause, such as a full heap, and the back end goes on. The files are:
//
//   - machine.go, interpret.go and help.go, which run the instructions;
//   - memory.go and collect.go, which keep the heap and the stack;
//   - tree.go, list.go and bag.go for the collections, and compare.go for the order of terms;
//   - primitive.go and integers.go for the built-in operations;
//   - redex.go and graph.go for `rew` and `search`;
//   - export.go, which makes terms of the result.
package vm

import (
	"strconv"
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
)

// Machine is one run.
type Machine struct {
	registers code.Registers
	Rewrites  int
	Stop      limits.Stop
	Reason    string
	// GaveUp, if set, says what the run has met that only the step machines do.
	GaveUp string
	// Accelerator, if set, does the interpreter's work faster.
	Accelerator code.Backend
	// Graph is set in a search.
	Graph *Graph

	program     *code.Program
	code        []code.Instr // the program's, or its ReadBackCode
	maxRewrites int
	stack       []uint32
	heap, spare []uint32       // the collector copies into spare
	base        unsafe.Pointer // of heap
	heapRoom    uint32         // the bytes of heap, without its margin
	heapEnd     uint32         // where the next collection is due
	literalsEnd int            // the size of the literals at which it is due
	generations
	sharing     bool
	readingBack bool // see export.go

	trees             []trees            // by collection
	treesOf           []*trees           // by symbol
	ranks             []uint32           // by symbol
	integerOperations []integerOperation // by symbol
	redexes           redexSearch

	// granted is the Budget with which the back end last started.
	granted int32
	// effort is the time that Help has spent since, in bytes of fuel. Past mostEffort it ends the slice.
	effort, mostEffort int

	// Storage that single instructions need.
	frameLimit    uintptr                    // Registers.StackLimit as a pointer
	operands      [code.MostArity + 1]uint32 // words on their way from one place to another
	comparisons   []comparison               // the stack of compareDeeply
	comparedFresh bool                       // a comparison has looked at a fresh node
}

// bottom is the address of the first frame. The word below it, in the place of a caller, is not code.UpdateSite.
const bottom = 4

// New prepares a run. A limit of 0 rewrites is no limit. At most bound `rl` rules are applied, unless
// it is negative. The machine takes over the program's Image, so a program runs only once.
func New(p *code.Program, maxRewrites, bound int) *Machine {
	m := &Machine{program: p, code: p.Code, sharing: p.Sharing, maxRewrites: maxRewrites}
	m.literalsEnd = p.Literals.Bytes + leastLiterals
	m.redexes = redexSearch{left: bound, turns: make([]int, len(p.Heads))}
	m.registers = code.Registers{Next: p.Main, Frame: bottom, Free: uint32(4 * len(p.Image))}
	room := firstHeap + len(p.Image)/4
	m.setHeap(make([]uint32, len(p.Image)+room+heapMargin))
	m.heapEnd = m.heapRoom
	m.oldEnd = p.Statics
	copy(m.heap, p.Image)
	m.stack = make([]uint32, firstStack+m.stackMargin())
	m.stack[0] = p.Main
	m.stack[1] = p.Start
	p.Image = nil
	m.indexOperators()
	return m
}

// indexOperators builds the tables that are looked up by a node's symbol.
func (m *Machine) indexOperators() {
	p := m.program
	m.trees = make([]trees, len(p.Collections))
	m.treesOf = make([]*trees, len(p.Operators))
	for i, c := range p.Collections {
		m.trees[i] = newTrees(m, c)
		m.treesOf[code.Symbol(c.Tree)] = &m.trees[i]
	}
	m.ranks = p.Data[p.Ranks:]
	m.integerOperations = make([]integerOperation, len(p.Operators))
	for i := code.FirstSymbol; i < len(p.Operators); i++ {
		m.integerOperations[i] = integerOperations[p.Operators[i].Symbol.Builtin]
	}
}

// For each unit of fuel a slice makes one rewrite, or takes this many bytes of heap or stack. Help counts
// its effort in the same bytes. Other work that does none of these ends soon: a call that rewrites
// nothing builds a node.
const bytesPerFuel = 64

// A slice has enough fuel to get somewhere, and so little that its bytes fit in an address.
const (
	leastFuel = 16
	mostFuel  = 1 << 24
)

// slice is what is left of a call of Advance.
type slice struct {
	rewrites, bytes int
	stackLimit      uint32
	// interpreted says that the accelerator has paused for help. Such pauses tend to come in numbers, and
	// going to and fro would cost more than it gains.
	interpreted bool
}

// Advance does a bounded slice of work, and reports whether the run has ended.
func (m *Machine) Advance(fuel int) (ended bool) {
	fuel = min(max(fuel, leastFuel), mostFuel)
	bytes := fuel * bytesPerFuel
	s := slice{rewrites: fuel, bytes: bytes, stackLimit: m.registers.Frame + uint32(bytes)}
	for !m.ended() && s.bytes > 0 {
		pause := m.runBackend(&s)
		m.handlePause(pause, &s)
	}
	return m.ended()
}

func (m *Machine) ended() bool { return m.Stop != "" || m.GaveUp != "" }

// runBackend lets a back end go on until it pauses, and takes what it has used from the slice.
func (m *Machine) runBackend(s *slice) code.Pause {
	r := &m.registers
	m.granted = int32(s.rewrites)
	if m.maxRewrites > 0 {
		m.granted = int32(min(s.rewrites, m.maxRewrites-m.Rewrites))
	}
	r.Budget = m.granted
	r.HeapLimit = min(m.heapEnd, r.Free+uint32(s.bytes))
	r.StackLimit = min(m.stackEnd(), s.stackLimit)
	m.effort = 0
	m.mostEffort = s.bytes
	roomBefore := int(r.HeapLimit) - int(r.Free)
	var pause code.Pause
	if m.Accelerator != nil && !s.interpreted {
		r.Stack = memoryAddress(m.stack)
		r.Data = memoryAddress(m.program.Data)
		pause = m.Accelerator(r)
	} else {
		pause = m.interpretWithHelp()
	}
	s.rewrites -= int(m.granted - r.Budget)
	roomAfter := int(r.HeapLimit) - int(r.Free)
	s.bytes -= m.effort + roomBefore - roomAfter
	m.Rewrites = m.rewritesSoFar()
	m.granted = r.Budget
	return pause
}

// rewritesSoFar counts also the rewrites of the back end that is running.
func (m *Machine) rewritesSoFar() int { return m.Rewrites + int(m.granted-m.registers.Budget) }

func (m *Machine) interpretWithHelp() code.Pause {
	for {
		pause := m.interpret()
		if pause == code.NeedsHelp {
			pause = m.Help()
		}
		if pause != code.NoPause {
			return pause
		}
	}
}

// memoryAddress returns where words lie in a WebAssembly memory.
func memoryAddress(words []uint32) uint32 {
	return uint32(uintptr(unsafe.Pointer(unsafe.SliceData(words))))
}

// handlePause removes the cause of a pause, or ends the slice or the run.
func (m *Machine) handlePause(pause code.Pause, s *slice) {
	r := &m.registers
	switch pause {
	case code.OutOfRewrites:
		if m.maxRewrites > 0 && m.Rewrites >= m.maxRewrites {
			m.Stop = limits.RewriteLimit
			m.Reason = "reached the limit of " + strconv.Itoa(m.maxRewrites) + " rewrites"
		}
		s.bytes = 0
	case code.OutOfHeap:
		// A back end lowers its limit as it works, and would pause ever sooner if it were left little room.
		if r.Free+leastNursery/4 >= m.heapEnd {
			m.collect()
		}
	case code.OutOfStack:
		if r.Frame >= m.stackEnd() {
			m.growStack()
		} else {
			s.bytes = 0
		}
	case code.NeedsHelp:
		s.interpreted = true
	case code.Interrupted, code.NoPause:
	}
}

// slot returns a slot of the frame on top.
func (m *Machine) slot(index uint16) *uint32 {
	return word(unsafe.Pointer(unsafe.SliceData(m.stack)), m.registers.Frame+4*uint32(index))
}

// header returns the header of a node, past any forwarding.
func (m *Machine) header(node uint32) uint32 {
	_, header := follow(m.base, node)
	return header
}

// exceed ends the run at a limit on size.
func (m *Machine) exceed(reason string) {
	if m.Stop == "" {
		m.Stop = limits.SizeLimit
		m.Reason = reason
	}
}

// giveUp ends the run, unless it only reads a term back: the outcome of no test matters then.
func (m *Machine) giveUp(reason string) {
	if !m.readingBack {
		m.GaveUp = reason
	}
}
