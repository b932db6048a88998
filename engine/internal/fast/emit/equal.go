package emit

import "lazuli/engine/internal/fast/code"

// A comparison that visits more pairs than this, or sets aside more than code.Scratch holds, is left to
// the machine. So is one that meets a collection, or a fresh node with axioms.
const mostPairs = 1 << 20

// compare sets count to twice the pairs visited, plus one if the terms are equal. It takes the time
// spent from the heap's limit, so that a slice stays short.
func (e *emitter) compare(in *code.Instr) wasm {
	spent := apply(i32Shl, count.get(), i32(1))
	return join(
		count.set(call(equalIndex, heap.get(), slot(in.B), slot(in.C), e.scratch())),
		when(apply(i32LtS, count.get(), i32(0)), e.callHelp(), e.goToNext(1)),
		heapLimit.set(choose(apply(i32LtU, spent, heapLimit.get()), apply(i32Sub, heapLimit.get(), spent), i32(0))),
	)
}

// equalFunction compares two terms from the first argument on, and sets the other arguments aside.
func equalFunction() function {
	const (
		heap local = iota
		a
		b
		bottom
		top
		header
		otherHeader
		offset
		visited
	)
	follow := func(node, header local) wasm {
		return while(forwarded(header.tee(load(node.tee(add(heap.get(), node.get())), 0))), node.set(header.get()))
	}
	answerIf := func(condition, value wasm) wasm { return when(condition, answer(value)) }
	raw := masked(header.get(), code.Raw)
	setAside := while(apply(i32GtU, offset.get(), i32(4)),
		store(top.get(), 0, load(add(a.get(), offset.get()), 0)), store(top.get(), 4, load(add(b.get(), offset.get()), 0)),
		top.add(8), offset.set(apply(i32Sub, offset.get(), i32(4))))
	full := apply(i32GtU, apply(i32Sub, top.get(), bottom.get()), i32(4*code.Scratch-8*code.MostArity))
	long := apply(i32GtU, visited.get(), i32(2*mostPairs))
	uncanonical := func(header local) wasm {
		return apply(i32Eq, masked(header.get(), code.Uncanonical), i32(code.Uncanonical))
	}
	isTree := masked(load(a.get(), 4), 1)
	return function{parameters: 4, words: 5, body: join(top.set(bottom.get()), loop(
		follow(a, header), follow(b, otherHeader), visited.add(2),
		when(apply(i32Ne, a.get(), b.get()),
			answerIf(apply(i32Or, uncanonical(header), uncanonical(otherHeader)), i32(1<<31)),
			answerIf(masked(apply(i32Xor, header.get(), otherHeader.get()), code.TagMask), visited.get()),
			when(raw, answerIf(apply(i64Ne, access(i64Load, 4, a.get()), access(i64Load, 4, b.get())), visited.get())),
			when(offset.tee(choose(raw, i32(0), timesFour(words(header.get())))),
				answerIf(apply(i32Or, full, apply(i32Or, long, isTree)), i32(1<<31)),
				setAside, a.set(load(a.get(), 4)), b.set(load(b.get(), 4)), br(2))),
		when(apply(i32Ne, top.get(), bottom.get()),
			top.set(apply(i32Sub, top.get(), i32(8))), a.set(load(top.get(), 0)), b.set(load(top.get(), 4)), br(1)),
	), add(visited.get(), i32(1)))}
}
