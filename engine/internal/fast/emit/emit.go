// Package emit translates a code.Program to a WebAssembly module, for the browser to compile. Go's own
// WebAssembly sends every branch through a table, which makes an interpreter several times slower there
// than natively.
//
// The module imports the memory that the heap and the stack are in. It exports `run`, a code.Backend that
// takes the address of the registers. So a run can pass between it and the interpreter at any pause.
//
// The translation is by templates: each instruction becomes a fixed piece of code (instruction.go), and
// frames stay on the machine's own stack. The functions of this package run nothing. Each returns the
// bytes of some WebAssembly, so `when(above(a, b), ...)` is to be read as the code for `if a > b {...}`.
//
// # Jumps
//
// WebAssembly has no goto. A branch can only leave a block that it is in, or repeat a loop. So the code is
// one loop around nested blocks, with an instruction after the end of each. For three instructions:
//
//	block loop block block block block
//	        br_table next          the centre: it leaves the block before the instruction wanted
//	      end  instruction 0
//	    end    instruction 1
//	  end      instruction 2
//	end        the way out, to another part
//	end end    the way out, to pause
//
// A jump forward leaves blocks, which costs no more than a native jump. A jump backward, a return and the
// start set `next` and repeat the loop, and so go through the table at the centre. That table has two
// entries for each instruction: entry 2i goes to instruction i, and entry 2i+1 returns to the call at i.
//
// The program is cut into parts with one such function each, since browsers optimise a huge function
// slowly or never. For an entry that is not in its table a part returns to `run`, which calls the part that
// has it.
package emit

import "lazuli/engine/internal/fast/code"

// The parameters and the locals of a part. An address in memory counts from the start of the memory,
// whereas the address of a node counts from the start of the heap.
const (
	registers local = iota // the address in memory of the code.Registers
	next                   // the entry of the table to go to; on pausing, the instruction
	pause                  // what the part returns

	// Copies of the registers. The first four are addresses in memory.
	frame
	stackLimit
	heap
	data
	pointer // the address in memory of node
	free
	heapLimit
	budget

	// What one instruction works with. Only node outlasts it, as the result of a routine.
	node
	header // of node
	other
	count
	x // this and y have 64 bits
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
	var parts []function
	for first := 0; first < len(p.Code); first += o.PartSize {
		end := min(first+o.PartSize, len(p.Code))
		parts = append(parts, newEmitter(p, first, end).part())
	}
	firstPart := firstCollectionIndex + functionsPerCollection*len(p.Collections)
	functions := []function{runFunction(firstPart, len(parts), o.PartSize), equalFunction(), compareFunction(p)}
	for i := range p.Collections {
		functions = append(functions, treesOf(p, uint32(i)).functions()...)
	}
	return module(o.CallsHelp, append(functions, parts...)...)
}

// runFunction is the export `run`. It calls the part that has the next entry, until a part pauses.
func runFunction(firstPart, parts, partSize int) function {
	var entries []wasm
	for i := range parts {
		entries = append(entries, unsigned(i))
	}
	partNumber := apply(i32DivU, next.get(), i32(uint32(2*partSize)))
	body := seq(openBlocks(parts), brTable(partNumber, entries, 0))
	for i := range parts {
		returned := pause.tee(call(firstPart+i, registers.get(), next.get()))
		blocksOpen := parts - 1 - i
		body = append(body, opEnd)
		body = append(body, next.set(sub(returned, i32(elsewhere)))...)
		body = append(body, brIf(atLeast(pause.get(), i32(elsewhere)), blocksOpen)...)
		body = append(body, returnWith(pause.get())...)
	}
	start := next.set(entryOf(register(nextRegister)))
	return function{parameters: 1, locals32: 2, body: seq(start, loop(body), pause.get())}
}

func newEmitter(p *code.Program, first, end int) *emitter {
	e := &emitter{Program: p, first: first, end: end, blocks: []int{0}}
	for i, in := range p.Code[first:end] {
		blocks := 1
		if calls(in.Op) {
			blocks = 2
		}
		e.blocks = append(e.blocks, e.blocks[i]+blocks)
	}
	return e
}

// part returns the function of a part. Its parameters are registers and next.
func (e *emitter) part() function {
	body := seq(loadRegisters(), block(loop(e.body())), storeRegisters(), pause.get())
	return function{parameters: 2, locals32: int(x - pause), locals64: 2, body: body}
}

// calls reports whether a routine can return to an instruction.
func calls(op code.Op) bool { return op == code.Call || op == code.CallMany || op == code.Eval }

func (e *emitter) lastBlock() int { return e.blocks[len(e.blocks)-1] }

// body returns what is inside the loop of a part.
func (e *emitter) body() wasm {
	body := seq(openBlocks(e.lastBlock()+1), e.table())
	for index := e.first; index < e.end; index++ {
		in := &e.Code[index]
		e.index = index
		e.block = e.blocks[index-e.first]
		body = append(body, opEnd)
		body = append(body, e.instruction(in)...)
		if calls(in.Op) {
			e.block++
			body = append(body, opEnd)
			body = append(body, takeResult(in)...)
		}
	}
	// The last instruction may run on into the next part.
	runOn := next.set(i32(uint32(2 * e.end)))
	leavePart := pause.set(add(next.get(), i32(elsewhere)))
	return seq(body, runOn, wasm{opEnd}, leavePart)
}

// takeResult is where a routine returns to: it drops the routine's frame, and stores its result.
func takeResult(call *code.Instr) wasm {
	return seq(frame.add(-(4 * uint32(call.K))), setSlot(call.A, node.get()))
}

// table has two entries for each instruction: to go to it, and to return to it.
func (e *emitter) table() wasm {
	var entries []wasm
	for i := range e.end - e.first {
		entries = append(entries, unsigned(e.blocks[i]), unsigned(e.blocks[i+1]-1))
	}
	return brTable(sub(next.get(), i32(uint32(2*e.first))), entries, e.lastBlock())
}

// entryOf returns the entry of the table that goes to an instruction.
func entryOf(instruction wasm) wasm { return shiftLeft(instruction, 1) }

// WebAssembly names the target of a branch by how many blocks lie between. So the methods that branch take
// `inside`, the number of blocks that the instruction's own code has opened around them. Each `when` is one.

// dispatch goes to an entry through the table.
func (e *emitter) dispatch(entry wasm, inside int) wasm {
	return seq(next.set(entry), br(e.lastBlock()-e.block+inside))
}

// jump goes to an instruction: directly if that comes later in this part, and else through the table.
func (e *emitter) jump(to uint32, inside int) wasm {
	if e.index < int(to) && int(to) < e.end {
		return br(e.blocks[int(to)-e.first] - 1 - e.block + inside)
	}
	return e.dispatch(i32(2*to), inside)
}

func (e *emitter) branch(condition wasm, to uint32) wasm { return when(condition, e.jump(to, 1)) }

// leave returns the node from the routine.
func (e *emitter) leave(inside int) wasm { return e.dispatch(add(entryOf(caller()), i32(1)), inside) }

// stop pauses before the instruction that is being written.
func (e *emitter) stop(why code.Pause, inside int) wasm {
	return seq(
		next.set(i32(uint32(e.index))),
		pause.set(i32(uint32(why))),
		br(e.lastBlock()+1-e.block+inside),
	)
}

func (e *emitter) stopIf(condition wasm, why code.Pause) wasm { return when(condition, e.stop(why, 1)) }
