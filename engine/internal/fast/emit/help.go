package emit

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
)

// helped has the machine carry out an instruction, and goes on where that says.
func (e *emitter) helped(in *code.Instr) wasm {
	went := func(to uint32) wasm { return apply(i32Eq, register(unsafe.Offsetof(layout.Next)), i32(to)) }
	switch {
	case in.Op == code.Halt, in.Op == code.GiveUp, in.Op == code.NextRedex:
		return join(e.callHelp(), e.goToNext(0))
	case in.V == 0:
		return e.callHelp()
	}
	return join(e.callHelp(), e.branch(went(in.T), in.T), e.jump(in.V, 0))
}

// callHelp hands the registers to the machine, calls it, and takes up those that it may have changed. If
// the machine asks for a pause, the part returns.
func (e *emitter) callHelp() wasm {
	return join(
		setRegister(unsafe.Offsetof(layout.Next), i32(uint32(e.index))),
		setRegister(unsafe.Offsetof(layout.Frame), apply(i32Sub, frame.get(), register(unsafe.Offsetof(layout.Stack)))),
		setRegister(unsafe.Offsetof(layout.Free), free.get()),
		setRegister(unsafe.Offsetof(layout.HeapLimit), heapLimit.get()),
		setRegister(unsafe.Offsetof(layout.Budget), budget.get()),
		when(apply(i32Ne, pause.tee(call(helpIndex)), i32(uint32(code.NoPause))), pause.get(), wasm{opReturn}),
		heapBase.set(heap.tee(register(unsafe.Offsetof(layout.Heap)))),
		free.set(register(unsafe.Offsetof(layout.Free))),
		budget.set(register(unsafe.Offsetof(layout.Budget))),
	)
}

// goToNext goes to the instruction that the machine has left in the registers.
func (e *emitter) goToNext(inside int) wasm {
	return e.dispatch(entryOf(register(unsafe.Offsetof(layout.Next))), inside)
}
