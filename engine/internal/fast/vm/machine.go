// Package vm runs a code.Program: it owns the heap and the stack, interprets the instructions, and
// turns the heap back into terms.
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
	// GaveUp says that the run met something that only the step machines do.
	GaveUp bool
	// Accelerator, if set, does the interpreter's work faster.
	Accelerator code.Backend

	program     *code.Program
	code        []code.Instr
	maxRewrites int
	stack       []uint32
	heap, spare []uint32
	heapEnd     uint32 // where the next collection is due
	literalsEnd int    // the size of the literals at which it is due
	frozen      bool

	// Storage that single instructions need.
	sharing    bool
	frameLimit uintptr
	passing    [code.MostArity + 1]uint32
	pairs      [][2]uint32
}

// The bottom frame lies above a word that is not code.UpdateSite.
const bottom = 4

// New prepares a run. A limit of 0 rewrites is no limit.
func New(p *code.Program, maxRewrites int) *Machine {
	m := &Machine{program: p, code: p.Code, sharing: p.Sharing, maxRewrites: maxRewrites, literalsEnd: p.Literals.Bytes + leastLiterals}
	m.heap = make([]uint32, 2*len(p.Image)+firstHeap+heapMargin)
	m.heapEnd = m.capacity(m.heap)
	m.stack = make([]uint32, firstStack+m.stackMargin())
	m.stack[0] = p.Main
	m.stack[1] = p.Start
	m.registers = code.Registers{Next: p.Main, Frame: bottom, Free: uint32(4 * copy(m.heap, p.Image))}
	p.Image = nil
	return m
}

// For each unit of fuel a slice makes one rewrite, or takes this many bytes of heap or stack. Work that
// does none of these ends soon: a call that rewrites nothing builds a node.
const bytesPerFuel = 64

// Advance does a bounded slice of work, and reports whether the run has ended.
func (m *Machine) Advance(fuel int) (ended bool) {
	fuel = min(max(fuel, 16), 1<<24)
	s := slice{rewrites: fuel, bytes: fuel * bytesPerFuel, stack: m.registers.Frame + uint32(fuel*bytesPerFuel)}
	for accelerate := true; m.Stop == "" && !m.GaveUp && s.bytes > 0; {
		pause := m.run(&s, accelerate)
		m.resume(pause, &s)
		if pause == code.NeedsHelp {
			// Such steps tend to come in numbers, and going to and fro would cost more than it gains.
			accelerate = false
		}
	}
	return m.Stop != "" || m.GaveUp
}

// slice is what is left of a call of Advance.
type slice struct {
	rewrites, bytes int
	stack           uint32
}

func (m *Machine) run(s *slice, accelerate bool) code.Pause {
	r := &m.registers
	budget := s.rewrites
	if m.maxRewrites > 0 {
		budget = min(budget, m.maxRewrites-m.Rewrites)
	}
	r.Budget, r.HeapLimit, r.StackLimit = int32(budget), min(m.heapEnd, r.Free+uint32(s.bytes)), min(m.stackEnd(), s.stack)
	room := int(r.HeapLimit) - int(r.Free)
	var pause code.Pause
	if accelerate && m.Accelerator != nil {
		r.Heap, r.Stack, r.Data = linear(m.heap), linear(m.stack), linear(m.program.Data)
		pause = m.Accelerator(r)
	} else {
		pause = m.interpret()
	}
	made := budget - int(r.Budget)
	m.Rewrites = m.Rewrites + made
	s.rewrites = s.rewrites - made
	s.bytes -= room - (int(r.HeapLimit) - int(r.Free))
	return pause
}

// linear returns where words lie in a WebAssembly memory.
func linear(words []uint32) uint32 { return uint32(uintptr(unsafe.Pointer(unsafe.SliceData(words)))) }

// resume removes the cause of a pause, or ends the slice or the run.
func (m *Machine) resume(pause code.Pause, s *slice) {
	r := &m.registers
	switch pause {
	case code.OutOfRewrites:
		m.mayRewrite()
		s.bytes = 0
	case code.OutOfHeap:
		if r.Free >= m.heapEnd {
			m.Collect()
		}
	case code.OutOfStack:
		if r.Frame >= m.stackEnd() {
			m.growStack()
		} else {
			s.bytes = 0
		}
	case code.NeedsHelp:
		s.bytes -= m.help()
	}
}

// help carries out an instruction that the back ends leave alone, and returns its cost in bytes.
func (m *Machine) help() (cost int) {
	switch in := &m.code[m.registers.Next]; in.Op {
	case code.Equal:
		equal, steps := m.equal(*m.slot(in.B), *m.slot(in.C))
		m.registers.Next = in.V
		if equal {
			m.registers.Next = in.T
		}
		return 4 * steps
	case code.Primitive:
		return m.primitive(in)
	case code.GiveUp:
		m.GaveUp = true
	default:
		m.Stop = limits.Done
	}
	return 0
}

func (m *Machine) slot(index uint16) *uint32 { return &m.stack[m.registers.Frame/4+uint32(index)] }

// resolve follows a node's forwarding.
func (m *Machine) resolve(node uint32) uint32 {
	for code.Forwarded(m.heap[node/4]) {
		node = m.heap[node/4]
	}
	return node
}

// mayRewrite stops the run if it has used up its rewrites.
func (m *Machine) mayRewrite() bool {
	if m.maxRewrites > 0 && m.Rewrites >= m.maxRewrites {
		m.Stop, m.Reason = limits.RewriteLimit, "reached the limit of "+strconv.Itoa(m.maxRewrites)+" rewrites"
	}
	return m.Stop == ""
}

func (m *Machine) exceed(reason string) {
	if m.Stop == "" {
		m.Stop = limits.SizeLimit
		m.Reason = reason
	}
}
