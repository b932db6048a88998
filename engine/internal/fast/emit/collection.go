package emit

// An instruction on a collection first tries the module's own functions (trees.go). Where those fail, or do
// not cover it, the machine helps:
//
//	block
//	  the fast path, which jumps to the next instruction, or leaves the block if it has failed
//	end
//	call for help

import "lazuli/engine/internal/fast/code"

const (
	// balance may go this far into the heap's margin. No other function makes more than 2 kB of nodes.
	balanceRoom = 8 << 10
	// A step that makes no node takes this much from the heap's limit, so that a slice stays short.
	lookupCost = 16
)

func (e *emitter) collection(in *code.Instr) wasm {
	fastPath := e.fastPath(in, treesOf(e.Program, in.X))
	if fastPath == nil {
		return e.helped(in)
	}
	return seq(
		e.stopIf(atLeast(free.get(), heapLimit.get()), code.OutOfHeap),
		block(e.visit(slot(in.B)), fastPath),
		failed.set(i32(0)),
		e.helped(in),
	)
}

// fastPath returns code that carries the instruction out on the subject in node, and goes to the next. It
// leaves its block if it cannot. fastPath returns nil if it never can.
func (e *emitter) fastPath(in *code.Instr, t trees) wasm {
	subject := node.get()
	withSecond := seq(other.set(node.get()), e.visit(slot(in.C))) // puts the subject in other, and C in node
	finish := seq(setSlot(in.A, node.get()), e.jump(uint32(e.index+1), 1))
	finishWithTwo := seq(setSlot(in.A, node.get()), setSlot(in.K, secondResult.get()), e.jump(in.T, 1))
	missIf := func(condition wasm) wasm { return when(condition, e.jump(in.V, 2)) }
	splitBy := func(function int) wasm {
		return seq(missIf(t.isEmpty(subject)), chargeLookup(), e.callAllocating(t, t.call(function, subject)), finishWithTwo)
	}
	switch {
	case in.Op == code.Join:
		return seq(withSecond, e.callAllocating(t, t.call(joinFunction, other.get(), node.get())), finish)
	case in.Op == code.SplitFirst && !t.Symbol.Comm:
		return splitBy(splitFirstFunction)
	case in.Op == code.SplitLast:
		return splitBy(splitLastFunction)
	case in.Op == code.Before:
		return seq(withSecond, e.shortPrefix(t), finish)
	case in.Op == code.Longer:
		longer := above(t.length(other.get()), add(t.length(node.get()), i32(in.U)))
		return seq(withSecond, when(longer, e.jump(in.T, 2)), e.jump(in.V, 1))
	case in.Op == code.PickRepeated:
		// Only the common answer is quick: that nothing is repeated.
		return missIf(isZero(masked(t.measure(subject), code.Repeats)))
	case in.Op == code.Pick && e.Data[in.U] <= mostTaken:
		return seq(
			chargeLookup(),
			node.set(e.pick(in, t)),
			brIf(failed.get(), 0),
			missIf(isZero(node.get())),
			finishWithTwo,
		)
	case in.Op == code.Remove && e.Data[in.U] <= mostTaken:
		emptyIfNone := node.set(choose(node.get(), node.get(), i32(t.Empty)))
		return seq(e.callAllocating(t, e.remove(in, t)), emptyIfNone, finish)
	}
	return nil
}

// callAllocating sets node to the result of a call that makes nodes, and leaves the block if that fails.
func (e *emitter) callAllocating(t trees, call wasm) wasm {
	prepare := freeNode.set(free.get())
	if !t.Symbol.Comm {
		prepare = seq(prepare, nodeCeiling.set(add(heapLimit.get(), i32(balanceRoom))), scratchBase.set(e.scratch()))
	}
	return seq(prepare, node.set(call), brIf(failed.get(), 0), free.set(freeNode.get()))
}

// scratch is the address in memory of the code.Scratch words above the frame.
func (e *emitter) scratch() wasm { return add(frame.get(), i32(uint32(4*e.Slots))) }

// chargeLookup charges for a step that may make no node.
func chargeLookup() wasm {
	return heapLimit.set(sub(larger(heapLimit.get(), i32(lookupCost)), i32(lookupCost)))
}

// shortPrefix sets node to what the list in other has before that in node, if that is at most one element.
// Otherwise it leaves the block.
func (e *emitter) shortPrefix(t trees) wasm {
	return seq(
		count.set(sub(t.length(other.get()), t.length(node.get()))),
		brIf(above(count.get(), i32(1)), 0),
		node.set(i32(t.Empty)),
		when(count.get(), node.set(t.call(leafAtFunction, other.get(), i32(0)))),
	)
}

// pick returns the call that carries out code.Pick.
func (e *emitter) pick(in *code.Instr, t trees) wasm {
	args := []wasm{node.get(), slot(in.C), slot(in.D)}
	taken := e.listed(in.U+1, e.Data[in.U])
	for _, index := range taken {
		args = append(args, slot(index))
	}
	for range mostTaken - len(taken) {
		args = append(args, i32(notTaken))
	}
	return t.call(pickFunction, args...)
}

// remove takes the elements out one after another. Each moves down those that come after it.
func (e *emitter) remove(in *code.Instr, t trees) wasm {
	bag := node.get()
	taken := e.listed(in.U+1, e.Data[in.U])
	for i, index := range taken {
		position := shiftRight(slot(index), 1)
		for _, earlier := range taken[:i] {
			position = sub(position, above(slot(index), slot(earlier)))
		}
		bag = t.call(removeFunction, bag, position)
	}
	return bag
}
