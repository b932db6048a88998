package emit

// code.Arithmetic, on the locals x and y. Where an operation has one operand, both hold it.

import "lazuli/engine/internal/fast/code"

// arithmetic reads both operands into x and y, and leaves for V wherever the interpreter would.
func (e *emitter) arithmetic(in *code.Instr) wasm {
	operand := func(index uint16, into local) wasm {
		notSmall := differs(masked(header.get(), code.TagMask), i32(code.Small))
		return seq(
			e.visit(slot(index)),
			e.branch(notSmall, in.V),
			into.set(access(i64Load, 4, pointer.get())),
		)
	}
	fails, result := operation(in.X)
	body := seq(operand(in.B, x), operand(in.C, y), e.branch(fails, in.V))
	if in.U > 0 {
		body = seq(body, e.countRewrite())
	}
	if code.Compares(in.X) {
		return seq(body, setSlot(in.A, choose(result, i32(e.True), i32(e.False))), e.jump(in.T, 0))
	}
	headers := e.Literals.Integers
	notNegative := choose(apply(i64Eqz, x.get()), i32(headers[1]), i32(headers[2]))
	return seq(
		body,
		x.set(result),
		allocate(code.LiteralBytes),
		store(pointer.get(), 0, choose(negative(x.get()), i32(headers[0]), notNegative)),
		access(i64Store, 4, pointer.get(), x.get()),
		setSlot(in.A, node.get()),
		e.jump(in.T, 0),
	)
}

// negative tests a number of 64 bits.
func negative(n wasm) wasm { return apply(i64LtS, n, i64(0)) }

// operation returns when an operation on x and y fails, and else what it gives.
func operation(which uint32) (fails, result wasm) {
	both := func(opcode byte) wasm { return apply(opcode, x.get(), y.get()) }
	// Shifted up by the bound, an operand within it lies from 0 to twice the bound. One test does for both.
	shifted := func(l local) wasm { return apply(i64Add, l.get(), i64(code.OperandBound)) }
	large := apply(i64GeU, apply(i64Or, shifted(x), shifted(y)), i64(2*code.OperandBound))
	unnatural := or(large, negative(both(i64Or)))
	notPositive := apply(i64LeS, y.get(), i64(0))
	switch which {
	case code.Successor:
		return unnatural, apply(i64Add, x.get(), i64(1))
	case code.Predecessor:
		return notPositive, apply(i64Sub, x.get(), i64(1))
	case code.Negate:
		return notPositive, apply(i64Sub, i64(0), x.get())
	case code.Distance:
		return unnatural, choose(both(i64LtS), apply(i64Sub, y.get(), x.get()), both(i64Sub))
	case code.Minimum:
		return large, choose(both(i64LtS), x.get(), y.get())
	case code.Maximum:
		return large, choose(both(i64LtS), y.get(), x.get())
	case code.Multiply:
		return apply(i64GeU, both(i64Or), i64(1<<31)), both(i64Mul)
	case code.Quotient, code.Remainder:
		return or(negative(x.get()), notPositive), both(opcodes[which])
	}
	return large, both(opcodes[which])
}

// opcodes has the operations that are a single instruction of WebAssembly.
var opcodes = [...]byte{
	code.Add: i64Add, code.Difference: i64Sub, code.Quotient: i64DivS, code.Remainder: i64RemS,
	code.Less: i64LtS, code.LessOrEqual: i64LeS, code.Greater: i64GtS, code.GreaterOrEqual: i64GeS,
}
