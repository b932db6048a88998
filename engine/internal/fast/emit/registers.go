package emit

// While a part runs it keeps the machine's registers in locals. It writes them back to the code.Registers
// before it returns, and before it calls for help.

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
)

// Where the fields of code.Registers lie in it.
const (
	nextRegister       = unsafe.Offsetof(code.Registers{}.Next)
	frameRegister      = unsafe.Offsetof(code.Registers{}.Frame)
	freeRegister       = unsafe.Offsetof(code.Registers{}.Free)
	budgetRegister     = unsafe.Offsetof(code.Registers{}.Budget)
	heapLimitRegister  = unsafe.Offsetof(code.Registers{}.HeapLimit)
	stackLimitRegister = unsafe.Offsetof(code.Registers{}.StackLimit)
	heapRegister       = unsafe.Offsetof(code.Registers{}.Heap)
	stackRegister      = unsafe.Offsetof(code.Registers{}.Stack)
	dataRegister       = unsafe.Offsetof(code.Registers{}.Data)
	resultRegister     = unsafe.Offsetof(code.Registers{}.Result)
)

func register(offset uintptr) wasm { return load(registers.get(), uint32(offset)) }

func setRegister(offset uintptr, value wasm) wasm {
	return store(registers.get(), uint32(offset), value)
}

func loadRegisters() wasm {
	stack := register(stackRegister)
	return seq(
		frame.set(add(stack, register(frameRegister))),
		stackLimit.set(add(stack, register(stackLimitRegister))),
		node.set(register(resultRegister)),
		heapBase.set(heap.tee(register(heapRegister))),
		dataBase.set(data.tee(register(dataRegister))),
		free.set(register(freeRegister)),
		heapLimit.set(register(heapLimitRegister)),
		budget.set(register(budgetRegister)),
	)
}

func storeRegisters() wasm {
	return seq(
		setRegister(nextRegister, next.get()),
		setRegister(frameRegister, sub(frame.get(), register(stackRegister))),
		setRegister(resultRegister, node.get()),
		setRegister(freeRegister, free.get()),
		setRegister(heapLimitRegister, heapLimit.get()),
		setRegister(budgetRegister, budget.get()),
	)
}
