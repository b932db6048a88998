package emit

// The functions of a bag, and the order of terms: see vm/bag.go and vm/compare.go.

import "lazuli/engine/internal/fast/code"

const (
	runFunction = sharedFunctions + iota
	insertFunction
	removeFunction
	findFunction
	nextFunction
	pickFunction
)

// none is what a function returns for an empty bag, or for no element.
var none = i32(code.Missing)

func (t trees) bagFunctions() []function {
	insertOne := func(left, right wasm) wasm {
		return join(
			unless(t.isTree(left), answer(t.call(insertFunction, right, left))),
			when(t.isTree(right), fail(left)),
			t.call(insertFunction, left, right),
		)
	}
	return []function{t.joinBy(insertOne), t.run(), t.insert(), t.remove(), t.find(), t.next(), t.pick()}
}

// run fails unless all runs of the element have one sort.
func (t trees) run() function {
	const (
		element local = iota
		copies
		sort
		place
	)
	one := element.get()
	if t.Symbol.Idem {
		return function{parameters: 2, body: choose(copies.get(), one, none)}
	}
	measure := or(shiftLeft(copies.get(), code.SizeShift), i32(code.Repeats|1))
	return function{parameters: 2, words: 2, body: join(
		when(above(i32(2), copies.get()), answer(choose(copies.get(), one, none))),
		sort.set(t.sortOver(sortOf(one), sortOf(one))),
		unless(equals(t.sortOver(sort.get(), sortOf(one)), sort.get()), fail(one)),
		t.newNode(place, sort.get(), measure, one, one, one),
	)}
}

func compareTerms(a, b wasm) wasm { return call(compareIndex, a, b, i32(compareLevels)) }

func isNegative(n wasm) wasm { return apply(i32LtS, n, i32(0)) }

func (t trees) insert() function {
	const (
		bag local = iota
		element
		order
		left
		right
	)
	insertInto := func(side local) wasm { return t.call(insertFunction, side.get(), element.get()) }
	return function{parameters: 2, words: 3, body: join(
		when(t.shape(bag.get()),
			left.set(leftOf(bag.get())),
			right.set(rightOf(bag.get())),
			when(isNegative(compareTerms(element.get(), t.least(right.get()))),
				answer(t.call(rotateFunction, insertInto(left), right.get()))),
			answer(t.call(rotateFunction, left.get(), insertInto(right)))),
		order.set(compareTerms(element.get(), t.least(bag.get()))),
		when(isNegative(order.get()), answer(t.call(pairFunction, element.get(), bag.get()))),
		when(order.get(), answer(t.call(pairFunction, bag.get(), element.get()))),
		t.call(runFunction, t.least(bag.get()), add(t.size(bag.get()), i32(1))),
	)}
}

func (t trees) remove() function {
	const (
		bag local = iota
		position
		left
		right
		size
	)
	return function{parameters: 2, words: 3, body: join(
		unless(t.shape(bag.get()), answer(t.call(runFunction, t.least(bag.get()), apply(i32Sub, t.size(bag.get()), i32(1))))),
		left.set(leftOf(bag.get())),
		right.set(rightOf(bag.get())),
		size.set(t.size(left.get())),
		when(above(size.get(), position.get()),
			unless(left.tee(t.call(removeFunction, left.get(), position.get())), answer(right.get())),
			answer(t.call(rotateFunction, left.get(), right.get()))),
		unless(right.tee(t.call(removeFunction, right.get(), apply(i32Sub, position.get(), size.get()))), answer(left.get())),
		t.call(rotateFunction, left.get(), right.get()),
	)}
}

// find returns the first element that begins like a probe, or none. It sets leafStart and leafEnd.
func (t trees) find() function {
	const (
		bag local = iota
		probe
		start
		middle
		order
		match
		matchStart
	)
	return function{parameters: 2, words: 5, body: join(
		while(t.shape(bag.get()),
			order.set(compareTerms(probe.get(), t.least(rightOf(bag.get())))),
			middle.set(add(start.get(), t.size(leftOf(bag.get())))),
			unless(order.get(), match.set(rightOf(bag.get())), matchStart.set(middle.get())),
			order.set(apply(i32LtS, i32(0), order.get())),
			start.set(choose(order.get(), middle.get(), start.get())),
			bag.set(choose(order.get(), rightOf(bag.get()), leftOf(bag.get())))),
		unless(compareTerms(probe.get(), t.least(bag.get())), answer(t.leaf(bag, start))),
		unless(match.get(), answer(none)),
		while(t.shape(match.get()), match.set(leftOf(match.get()))),
		t.leaf(match, matchStart),
	)}
}

// next returns the element of the leaf that starts at a position, if it begins like a probe, or none. From
// position 0 it searches. It sets leafStart and leafEnd.
func (t trees) next() function {
	const (
		bag local = iota
		from
		probe
		element
	)
	return function{parameters: 3, words: 1, body: join(
		unless(from.get(), when(probe.get(), answer(t.call(findFunction, bag.get(), probe.get())))),
		unless(above(t.size(bag.get()), from.get()), answer(none)),
		element.set(t.call(leafAtFunction, bag.get(), from.get())),
		when(probe.get(), when(compareTerms(probe.get(), element.get()), answer(none))),
		element.get(),
	)}
}

// mostTaken bounds the positions that pick leaves out, and those that one Remove removes.
const mostTaken = 3

// pick is code.Pick. Its positions are Numbers, and one that is not in use is -1. It returns the element
// or none, and sets secondResult to the position.
func (t trees) pick() function {
	const (
		bag local = iota
		last
		probe
		firstTaken
		element = firstTaken + mostTaken
	)
	position := leafStart.get()
	for taken := firstTaken; taken < element; taken++ {
		offset := apply(i32Sub, shiftRight(taken.get(), 1), leafStart.get())
		position = add(position, above(apply(i32Sub, leafEnd.get(), leafStart.get()), offset))
	}
	return function{parameters: int(element), words: 1, body: join(
		when(t.isEmpty(bag.get()), answer(none)),
		leafEnd.set(i32(0)),
		when(last.get(), element.set(t.call(leafAtFunction, bag.get(), shiftRight(last.get(), 1)))),
		while(element.tee(t.call(nextFunction, bag.get(), leafEnd.get(), probe.get())),
			secondResult.set(position),
			when(above(leafEnd.get(), secondResult.get()),
				secondResult.set(or(shiftLeft(secondResult.get(), 1), i32(1))),
				answer(element.get()))),
		none,
	)}
}

// compareLevels is how deep compareFunction goes before it fails.
const compareLevels = 6

// compareFunction orders two finished terms of free symbols and ranked literals, and fails on any others.
func compareFunction(p *code.Program) function {
	const (
		a local = iota
		b
		levels
		x // the headers
		y
		offset
		order
		m // two integers of 64 bits
		n
	)
	isTag := func(header local, tag uint32) wasm { return equals(masked(header.get(), code.TagMask), i32(tag)) }
	integer := func(node local) wasm { return access(i64Load, 4, add(heapBase.get(), node.get())) }
	rank := func(node, header local) wasm {
		ranks := p.IntegerRanks
		notNegative := choose(apply(i64Eqz, integer(node)), i32(ranks[1]), i32(ranks[2]))
		ofInteger := choose(negative(integer(node)), i32(ranks[0]), notNegative)
		ofSymbol := load(add(dataBase.get(), shiftLeft(masked(header.get(), code.TagMask-1), 1)), 4*p.Ranks)
		return choose(isTag(header, code.Small), ofInteger, choose(isTag(header, code.Boxed), wordOf(node.get(), 8), ofSymbol))
	}
	// 0 comes first, then the positive numbers, and then the negative ones by their magnitude.
	orderIntegers := join(
		m.set(integer(a)), n.set(integer(b)),
		order.set(apply(i32Sub, apply(i64GtS, m.get(), n.get()), apply(i64LtS, m.get(), n.get()))),
		answer(choose(negative(apply(i64Or, m.get(), n.get())), apply(i32Sub, i32(0), order.get()), order.get())),
	)
	orderByRank := join(
		x.set(rank(a, x)), y.set(rank(b, y)),
		when(or(apply(i32Eqz, x.get()), apply(i32Eqz, y.get())), fail(i32(0))),
		answer(apply(i32Sub, x.get(), y.get())),
	)
	argument := func(node local) wasm { return wordOf(add(node.get(), offset.get()), 0) }
	either := or(x.get(), y.get())
	return function{parameters: 3, words: 4, longs: 2, body: join(
		when(equals(a.get(), b.get()), answer(i32(0))),
		x.set(wordOf(a.get(), 0)), y.set(wordOf(b.get(), 0)),
		when(apply(i32And, isTag(x, code.Small), isTag(y, code.Small)), orderIntegers),
		when(or(forwarded(apply(i32And, x.get(), y.get())), masked(either, code.Fresh)), fail(i32(0))),
		when(or(masked(either, code.Raw), masked(apply(i32Xor, x.get(), y.get()), code.TagMask)), orderByRank),
		while(above(timesFour(words(x.get())), offset.get()),
			offset.add(4),
			when(or(apply(i32Eqz, levels.get()), masked(argument(a), 1)), fail(i32(0))),
			order.set(call(compareIndex, argument(a), argument(b), apply(i32Sub, levels.get(), i32(1)))),
			when(or(order.get(), failed.get()), answer(order.get()))),
		i32(0),
	)}
}
