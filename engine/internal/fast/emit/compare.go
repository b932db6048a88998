package emit

// The order of terms, for the searches in a bag: see vm/compare.go. This version covers what the elements
// of a bag nearly always are, and leaves all else to the machine.

import "lazuli/engine/internal/fast/code"

// compareLevels is how deep compareFunction goes before it fails.
const compareLevels = 6

// compareTerms gives a number that is negative if a comes first, 0 if neither does, and else positive.
func compareTerms(a, b wasm) wasm { return call(compareIndex, a, b, i32(compareLevels)) }

// isNegative tests a number of 32 bits.
func isNegative(n wasm) wasm { return apply(i32LtS, n, i32(0)) }

func hasTag(header local, tag uint32) wasm {
	return equals(masked(header.get(), code.TagMask), i32(tag))
}

// integerOf reads the value of a Small.
func integerOf(node local) wasm { return access(i64Load, 4, add(heapBase.get(), node.get())) }

// rankOf gives the rank of a node's head, or 0 if it has none.
func rankOf(p *code.Program, node, header local) wasm {
	ranks := p.IntegerRanks
	ofNatural := choose(apply(i64Eqz, integerOf(node)), i32(ranks[1]), i32(ranks[2]))
	ofSmall := choose(negative(integerOf(node)), i32(ranks[0]), ofNatural)
	ofBoxed := wordOf(node.get(), 8)
	// A tag without its lowest bit is twice the symbol's number, and an entry of Data has four bytes.
	symbolOffset := shiftLeft(masked(header.get(), code.TagMask-1), 1)
	ofSymbol := load(add(dataBase.get(), symbolOffset), 4*p.Ranks)
	ofOther := choose(hasTag(header, code.Boxed), ofBoxed, ofSymbol)
	return choose(hasTag(header, code.Small), ofSmall, ofOther)
}

// compareFunction orders two finished terms of free symbols and ranked literals, and fails on any others.
func compareFunction(p *code.Program) function {
	const (
		a local = iota
		b
		levels
		headerA // and later the rank
		headerB
		offset // of the arguments being compared
		order
		integerA // this and the next have 64 bits
		integerB
	)
	// 0 comes first, then the positive numbers, and then the negative ones by their magnitude.
	someNegative := negative(apply(i64Or, integerA.get(), integerB.get()))
	orderIntegers := seq(
		integerA.set(integerOf(a)),
		integerB.set(integerOf(b)),
		order.set(sub(apply(i64GtS, integerA.get(), integerB.get()), apply(i64LtS, integerA.get(), integerB.get()))),
		returnWith(choose(someNegative, sub(i32(0), order.get()), order.get())),
	)
	orderByRank := seq(
		headerA.set(rankOf(p, a, headerA)),
		headerB.set(rankOf(p, b, headerB)),
		when(or(isZero(headerA.get()), isZero(headerB.get())), fail(i32(0))),
		returnWith(sub(headerA.get(), headerB.get())),
	)
	argument := func(node local) wasm { return wordOf(add(node.get(), offset.get()), 0) }
	isTree := masked(argument(a), 1) // the first word of a tree is its measure, which is odd
	orderArguments := while(above(timesFour(words(headerA.get())), offset.get()),
		offset.add(4),
		when(or(isZero(levels.get()), isTree), fail(i32(0))),
		order.set(call(compareIndex, argument(a), argument(b), sub(levels.get(), i32(1)))),
		when(or(order.get(), failed.get()), returnWith(order.get())))

	bothSmall := apply(i32And, hasTag(headerA, code.Small), hasTag(headerB, code.Small))
	someForwarded := forwarded(apply(i32And, headerA.get(), headerB.get()))
	either := or(headerA.get(), headerB.get())
	tagsDiffer := masked(apply(i32Xor, headerA.get(), headerB.get()), code.TagMask)
	return function{parameters: 3, locals32: 4, locals64: 2, body: seq(
		when(equals(a.get(), b.get()), returnWith(i32(0))),
		headerA.set(wordOf(a.get(), 0)),
		headerB.set(wordOf(b.get(), 0)),
		when(bothSmall, orderIntegers),
		when(or(someForwarded, masked(either, code.Fresh)), fail(i32(0))),
		when(or(masked(either, code.Raw), tagsDiffer), orderByRank),
		orderArguments,
		i32(0),
	)}
}
