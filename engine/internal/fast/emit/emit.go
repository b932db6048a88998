// Package emit translates a code.Program to a WebAssembly module, for the browser to compile. Go's own
// WebAssembly sends every branch through a table, which makes an interpreter several times slower there
// than natively.
//
// The module imports the memory that the heap and the stack are in. It exports `run`, a code.Backend that
// takes the address of the registers. So a run can pass between it and the interpreter at any pause.
//
// The program is cut into parts, since browsers optimise a huge function slowly or never. The function of
// a part is one loop around nested blocks, with an instruction after the end of each. A jump forward leaves
// a block. A jump backward, a return and the start go through a table at the centre. For an entry that is
// not in its table a part returns to `run`, which calls the part that has it.
package emit

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
)

// The parameters and the locals of a part.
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

// A part returns a code.Pause, or this much more than an entry to go on with.
const elsewhere = uint32(code.NoPause) + 1

// The functions of a module.
const (
	helpIndex = iota
	runIndex
	equalIndex
	compareIndex
	firstCollectionIndex // the parts follow the functions of the collections
)

// emitter writes the part with the instructions from first up to end.
type emitter struct {
	*code.Program
	first, end int
	// An instruction has a block, and one that calls has another for the code that takes the result.
	// A last block leads out of the part.
	blocks []int // the first of each instruction, and then that last one
	index  int   // the instruction being written
	block  int   // the one after whose end it is being written
}

// Options say how a program is translated.
type Options struct {
	PartSize int // the most instructions in a part
	// CallsHelp makes the module import `env.help`, which is vm.Machine.Help. Without it, the module pauses
	// at each instruction that needs help.
	CallsHelp bool
}

// Module returns the module for a program.
func Module(p *code.Program, o Options) []byte {
	partSize := o.PartSize
	var parts []function
	for first := 0; first < len(p.Code); first += partSize {
		e := &emitter{Program: p, first: first, end: min(first+partSize, len(p.Code)), blocks: []int{0}}
		for i, in := range p.Code[e.first:e.end] {
			e.blocks = append(e.blocks, e.blocks[i]+1)
			if calls(in.Op) {
				e.blocks[i+1]++
			}
		}
		body := join(takeUp(), nest(opBlock, []wasm{loop(e.body())}), handBack())
		parts = append(parts, function{parameters: 2, words: int(x - pause), longs: 2, body: body})
	}
	firstPart := firstCollectionIndex + functionsPerCollection*len(p.Collections)
	functions := []function{entryFunction(firstPart, len(parts), partSize), equalFunction(), compareFunction(p)}
	for i := range p.Collections {
		functions = append(functions, treesOf(p, uint32(i)).functions()...)
	}
	return module(o.CallsHelp, append(functions, parts...)...)
}

// entryFunction is the export `run`.
func entryFunction(firstPart, parts, partSize int) function {
	var body wasm
	var entries []wasm
	for i := range parts {
		body = append(body, opBlock, typeNone)
		entries = append(entries, unsigned(i))
	}
	body = join(body, apply(i32DivU, next.get(), i32(uint32(2*partSize))), wasm{opBrTable}, vector(entries...), unsigned(0))
	for i := range parts {
		body = append(append(body, opEnd), join(
			next.set(apply(i32Sub, pause.tee(call(firstPart+i, registers.get(), next.get())), i32(elsewhere))),
			brIf(apply(i32GeU, pause.get(), i32(elsewhere)), parts-1-i),
			pause.get(), wasm{opReturn})...)
	}
	start := next.set(entryOf(register(unsafe.Offsetof(layout.Next))))
	return function{parameters: 1, words: 2, body: join(start, loop(body), pause.get())}
}

func calls(op code.Op) bool { return op == code.Call || op == code.CallMany || op == code.Eval }

func (e *emitter) lastBlock() int { return e.blocks[len(e.blocks)-1] }

func (e *emitter) body() wasm {
	var body wasm
	for range e.lastBlock() + 1 {
		body = append(body, opBlock, typeNone)
	}
	body = append(body, e.table()...)
	for index := e.first; index < e.end; index++ {
		e.index = index
		in := &e.Code[e.index]
		e.block = e.blocks[e.index-e.first]
		body = append(append(body, opEnd), e.instruction(in)...)
		if calls(in.Op) {
			e.block++
			body = append(append(body, opEnd), join(frame.add(-(4*uint32(in.K))), setSlot(in.A, node.get()))...)
		}
	}
	return join(body, next.set(i32(uint32(2*e.end))), wasm{opEnd}, pause.set(add(next.get(), i32(elsewhere))))
}

// table has two entries for each instruction: to go to it, and to return to it.
func (e *emitter) table() wasm {
	var entries []wasm
	for i := range e.end - e.first {
		entries = append(entries, unsigned(e.blocks[i]), unsigned(e.blocks[i+1]-1))
	}
	return join(apply(i32Sub, next.get(), i32(uint32(2*e.first))), wasm{opBrTable}, vector(entries...), unsigned(e.lastBlock()))
}

func entryOf(instruction wasm) wasm { return apply(i32Shl, instruction, i32(1)) }

// The methods that branch take the number of blocks that are open inside the instruction's code.

func (e *emitter) dispatch(entry wasm, inside int) wasm {
	return join(next.set(entry), br(e.lastBlock()-e.block+inside))
}

func (e *emitter) jump(to uint32, inside int) wasm {
	if e.index < int(to) && int(to) < e.end {
		return br(e.blocks[int(to)-e.first] - 1 - e.block + inside)
	}
	return e.dispatch(i32(2*to), inside)
}

func (e *emitter) branch(condition wasm, to uint32) wasm { return when(condition, e.jump(to, 1)) }

// leave returns the node from the routine.
func (e *emitter) leave(inside int) wasm { return e.dispatch(add(entryOf(caller()), i32(1)), inside) }

func (e *emitter) stop(why code.Pause, inside int) wasm {
	return join(next.set(i32(uint32(e.index))), pause.set(i32(uint32(why))), br(e.lastBlock()+1-e.block+inside))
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
		frame.set(add(stack, register(unsafe.Offsetof(layout.Frame)))),
		stackLimit.set(add(stack, register(unsafe.Offsetof(layout.StackLimit)))),
		node.set(register(unsafe.Offsetof(layout.Result))),
		heapBase.set(heap.tee(register(unsafe.Offsetof(layout.Heap)))),
		dataBase.set(data.tee(register(unsafe.Offsetof(layout.Data)))),
		free.set(register(unsafe.Offsetof(layout.Free))),
		heapLimit.set(register(unsafe.Offsetof(layout.HeapLimit))),
		budget.set(register(unsafe.Offsetof(layout.Budget))),
	)
}

func handBack() wasm {
	return join(
		setRegister(unsafe.Offsetof(layout.Next), next.get()),
		setRegister(unsafe.Offsetof(layout.Frame), apply(i32Sub, frame.get(), register(unsafe.Offsetof(layout.Stack)))),
		setRegister(unsafe.Offsetof(layout.Result), node.get()),
		setRegister(unsafe.Offsetof(layout.Free), free.get()),
		setRegister(unsafe.Offsetof(layout.HeapLimit), heapLimit.get()),
		setRegister(unsafe.Offsetof(layout.Budget), budget.get()),
		pause.get(),
	)
}
