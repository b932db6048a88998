// Package emit translates a code.Program to a WebAssembly module, for the browser to compile. Go's own
// WebAssembly sends every branch through a table, which makes an interpreter several times slower there
// than natively.
//
// The module imports the memory that the heap and the stack are in. It exports `run`, a code.Backend that
// takes the address of the registers. So a run can pass between it and the interpreter at any pause.
//
// The function is one loop around nested blocks, with an instruction after the end of each. A jump
// forward leaves a block. A jump backward, a return and the start go through a table at the centre.
package emit

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
)

// The parameter and the locals of `run`.
const (
	registers local = iota
	next            // the entry of the table to go to; on pausing, the instruction
	pause
	frame // an address in memory, as are the limit of the stack, the heap, the data and place
	stackLimit
	heap
	data
	place // of node
	free
	heapLimit
	budget
	node
	header
	other
	count
	x // the two of 64 bits
	y
)

// mostInstructions keeps the function within what browsers compile, and compile soon.
const mostInstructions = 25_000

type emitter struct {
	*code.Program
	// An instruction has a block, and one that calls has another for the code that takes the result.
	blocks []int // the first of each instruction, and then their number
	index  int   // the instruction being written
	block  int   // the one after whose end it is being written
}

// Module returns the module for a program, or nil if that is too large.
func Module(p *code.Program) []byte {
	if len(p.Code) > mostInstructions {
		return nil
	}
	e := &emitter{Program: p, blocks: make([]int, len(p.Code)+1)}
	for i, in := range p.Code {
		if e.blocks[i+1] = e.blocks[i] + 1; calls(in.Op) {
			e.blocks[i+1]++
		}
	}
	run := function{parameters: 1, words: int(x - next), longs: 2, body: join(takeUp(), nest(opBlock, []wasm{loop(e.body())}), handBack())}
	return module(run, equalFunction())
}

func calls(op code.Op) bool { return op == code.Call || op == code.CallMany || op == code.Eval }

func (e *emitter) body() wasm {
	var body wasm
	for range e.blocks[len(e.Code)] {
		body = append(body, opBlock, typeNone)
	}
	body = append(body, e.table()...)
	for e.index = range e.Code {
		in := &e.Code[e.index]
		e.block = e.blocks[e.index]
		body = append(append(body, opEnd), e.instruction(in)...)
		if calls(in.Op) {
			e.block++
			body = append(append(body, opEnd), join(frame.add(-(4*uint32(in.K))), setSlot(in.A, node.get()))...)
		}
	}
	return body
}

// table has two entries for each instruction: to go to it, and to return to it.
func (e *emitter) table() wasm {
	var entries []wasm
	for i := range e.Code {
		entries = append(entries, unsigned(e.blocks[i]), unsigned(e.blocks[i+1]-1))
	}
	return join(next.get(), wasm{opBrTable}, vector(entries...), unsigned(0))
}

func entryOf(instruction wasm) wasm { return apply(i32Shl, instruction, i32(1)) }

// The methods that branch take the number of blocks that are open inside the instruction's code.

func (e *emitter) dispatch(entry wasm, inside int) wasm {
	return join(next.set(entry), br(e.blocks[len(e.Code)]-1-e.block+inside))
}

func (e *emitter) jump(to uint32, inside int) wasm {
	if target := e.blocks[to]; target > e.block {
		return br(target - 1 - e.block + inside)
	}
	return e.dispatch(i32(2*to), inside)
}

func (e *emitter) branch(condition wasm, to uint32) wasm { return when(condition, e.jump(to, 1)) }

// leave returns the node from the routine.
func (e *emitter) leave(inside int) wasm { return e.dispatch(add(entryOf(caller()), i32(1)), inside) }

func (e *emitter) stop(why code.Pause, inside int) wasm {
	return join(next.set(i32(uint32(e.index))), pause.set(i32(uint32(why))), br(e.blocks[len(e.Code)]-e.block+inside))
}

func (e *emitter) stopIf(condition wasm, why code.Pause) wasm { return when(condition, e.stop(why, 1)) }

var layout code.Registers

func register(offset uintptr) wasm { return load(registers.get(), uint32(offset)) }

func setRegister(offset uintptr, value wasm) wasm {
	return store(registers.get(), uint32(offset), value)
}

func takeUp() wasm {
	stack := register(unsafe.Offsetof(layout.Stack))
	return join(
		next.set(entryOf(register(unsafe.Offsetof(layout.Next)))),
		frame.set(add(stack, register(unsafe.Offsetof(layout.Frame)))),
		stackLimit.set(add(stack, register(unsafe.Offsetof(layout.StackLimit)))),
		heap.set(register(unsafe.Offsetof(layout.Heap))),
		data.set(register(unsafe.Offsetof(layout.Data))),
		free.set(register(unsafe.Offsetof(layout.Free))),
		heapLimit.set(register(unsafe.Offsetof(layout.HeapLimit))),
		budget.set(register(unsafe.Offsetof(layout.Budget))),
	)
}

func handBack() wasm {
	return join(
		setRegister(unsafe.Offsetof(layout.Next), next.get()),
		setRegister(unsafe.Offsetof(layout.Frame), apply(i32Sub, frame.get(), register(unsafe.Offsetof(layout.Stack)))),
		setRegister(unsafe.Offsetof(layout.Free), free.get()),
		setRegister(unsafe.Offsetof(layout.HeapLimit), heapLimit.get()),
		setRegister(unsafe.Offsetof(layout.Budget), budget.get()),
		pause.get(),
	)
}
