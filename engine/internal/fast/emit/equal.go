package emit

// code.Equal, as a walk over two terms in preorder. It goes on with the first arguments of two nodes, and
// puts the other pairs on a stack, which is the scratch space above the frame.

import "lazuli/engine/internal/fast/code"

// A comparison that visits more pairs than this, or sets aside more than code.Scratch holds, is left to
// the machine. So is one that meets a collection, or a fresh node with axioms.
const mostPairs = 1 << 20

// undecided is what equalFunction returns in those cases. It is negative.
const undecided = 1 << 31

// callEqual sets count to what equalFunction returns, or lets the machine carry out the instruction. It
// takes the time spent from the heap's limit, so that a slice stays short.
func (e *emitter) callEqual(in *code.Instr) wasm {
	spent := shiftLeft(count.get(), 1)
	lowered := choose(apply(i32LtU, spent, heapLimit.get()), sub(heapLimit.get(), spent), i32(0))
	return seq(
		count.set(call(equalIndex, heap.get(), slot(in.B), slot(in.C), e.scratch())),
		when(isNegative(count.get()),
			e.callHelp(),
			e.goToNext(1)),
		heapLimit.set(lowered),
	)
}

// equalFunction returns twice the number of pairs that it has visited, plus one if the terms are equal.
func equalFunction() function {
	const (
		heap local = iota
		a          // a node, which follow turns into its address in memory
		b
		bottom // of the stack of pairs
		top
		headerA
		headerB
		offset  // of an argument in a and b
		visited // twice the number of pairs
	)
	follow := func(node, header local) wasm {
		inMemory := node.tee(add(heap.get(), node.get()))
		return while(forwarded(header.tee(load(inMemory, 0))), node.set(header.get()))
	}
	uncanonical := func(header local) wasm {
		return equals(masked(header.get(), code.Uncanonical), i32(code.Uncanonical))
	}
	isLiteral := masked(headerA.get(), code.Raw)
	tagsDiffer := masked(apply(i32Xor, headerA.get(), headerB.get()), code.TagMask)
	literalsDiffer := apply(i64Ne, access(i64Load, 4, a.get()), access(i64Load, 4, b.get()))
	compareHeads := seq(
		when(or(uncanonical(headerA), uncanonical(headerB)), returnWith(i32(undecided))),
		when(tagsDiffer, returnWith(visited.get())),
		when(isLiteral, when(literalsDiffer, returnWith(visited.get()))),
	)

	// A pair takes 8 bytes, and there must be room for those of one more node.
	stackFull := above(sub(top.get(), bottom.get()), i32(4*code.Scratch-8*code.MostArity))
	tooLong := above(visited.get(), i32(2*mostPairs))
	isTree := masked(load(a.get(), 4), 1)
	pushAllButFirst := while(above(offset.get(), i32(4)),
		store(top.get(), 0, load(add(a.get(), offset.get()), 0)),
		store(top.get(), 4, load(add(b.get(), offset.get()), 0)),
		top.add(8),
		offset.set(sub(offset.get(), i32(4))))
	lastArgument := choose(isLiteral, i32(0), timesFour(words(headerA.get())))
	descend := when(offset.tee(lastArgument),
		when(or(stackFull, or(tooLong, isTree)), returnWith(i32(undecided))),
		pushAllButFirst,
		a.set(load(a.get(), 4)),
		b.set(load(b.get(), 4)),
		br(2)) // repeats the loop
	pop := when(differs(top.get(), bottom.get()),
		top.set(sub(top.get(), i32(8))),
		a.set(load(top.get(), 0)),
		b.set(load(top.get(), 4)),
		br(1)) // likewise

	return function{parameters: 4, locals32: 5, body: seq(
		top.set(bottom.get()),
		loop(
			follow(a, headerA),
			follow(b, headerB),
			visited.add(2),
			when(differs(a.get(), b.get()), compareHeads, descend),
			pop),
		add(visited.get(), i32(1)),
	)}
}
