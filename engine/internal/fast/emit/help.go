package emit

// The module leaves its rare and its large instructions to vm.Machine.Help.

import "lazuli/engine/internal/fast/code"

// helped has the machine carry out an instruction, and goes on where that says.
func (e *emitter) helped(in *code.Instr) wasm {
	went := func(to uint32) wasm { return equals(register(nextRegister), i32(to)) }
	switch {
	case in.Op == code.Halt, in.Op == code.GiveUp, in.Op == code.NextRedex:
		return seq(e.callHelp(), e.goToNext(0))
	case in.V == 0: // it has no targets, and the next instruction follows
		return e.callHelp()
	}
	return seq(e.callHelp(), e.branch(went(in.T), in.T), e.jump(in.V, 0))
}

// callHelp hands the registers to the machine, calls it, and takes up those that it may have changed. If
// the machine asks for a pause, the part returns.
func (e *emitter) callHelp() wasm {
	return seq(
		setRegister(nextRegister, i32(uint32(e.index))),
		setRegister(frameRegister, sub(frame.get(), register(stackRegister))),
		setRegister(freeRegister, free.get()),
		setRegister(heapLimitRegister, heapLimit.get()),
		setRegister(budgetRegister, budget.get()),
		when(differs(pause.tee(call(helpIndex)), i32(uint32(code.NoPause))), returnWith(pause.get())),
		heapBase.set(heap.tee(register(heapRegister))),
		free.set(register(freeRegister)),
		budget.set(register(budgetRegister)),
	)
}

// goToNext goes to the instruction that the machine has left in the registers.
func (e *emitter) goToNext(inside int) wasm {
	return e.dispatch(entryOf(register(nextRegister)), inside)
}
