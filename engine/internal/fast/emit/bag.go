package emit

// The functions of a bag: see vm/bag.go.

import "lazuli/engine/internal/fast/code"

const (
	copiesFunction = sharedFunctions + iota
	insertFunction
	removeFunction
	findFunction
	nextFunction
	pickFunction
)

// none is what a function returns for an empty bag, or for no element.
var none = i32(code.Missing)

// bagFunctions lists join and then the functions above, in their order. Its join only inserts a single
// element, and leaves the union of two trees to the machine.
func (t trees) bagFunctions() []function {
	insertOne := func(left, right wasm) wasm {
		return seq(
			unless(t.isTree(left), returnWith(t.call(insertFunction, right, left))),
			when(t.isTree(right), fail(left)),
			t.call(insertFunction, left, right),
		)
	}
	return []function{t.joinBy(insertOne), t.copies(), t.insert(), t.remove(), t.find(), t.next(), t.pick()}
}

// copies returns the bag of so many copies of an element, or none. It fails unless two copies and three have
// one sort, for then all longer runs have it too.
func (t trees) copies() function {
	const (
		element local = iota
		copies
		sort
		pointer
	)
	one := element.get()
	if t.Symbol.Idem {
		return function{parameters: 2, body: choose(copies.get(), one, none)}
	}
	measure := or(shiftLeft(copies.get(), code.SizeShift), i32(code.Repeats|1))
	return function{parameters: 2, locals32: 2, body: seq(
		when(above(i32(2), copies.get()), returnWith(choose(copies.get(), one, none))),
		sort.set(t.sortOver(sortOf(one), sortOf(one))),
		unless(equals(t.sortOver(sort.get(), sortOf(one)), sort.get()), fail(one)),
		t.newNode(pointer, sort.get(), measure, one, one, one),
	)}
}

// insert adds one element to a bag that is not empty. A shape other than 0 tells an inner node from a leaf.
func (t trees) insert() function {
	const (
		bag local = iota
		element
		order
		left
		right
	)
	insertInto := func(side local) wasm { return t.call(insertFunction, side.get(), element.get()) }
	return function{parameters: 2, locals32: 3, body: seq(
		when(t.shape(bag.get()),
			left.set(leftOf(bag.get())),
			right.set(rightOf(bag.get())),
			when(isNegative(compareTerms(element.get(), t.least(right.get()))),
				returnWith(t.call(rotateFunction, insertInto(left), right.get()))),
			returnWith(t.call(rotateFunction, left.get(), insertInto(right)))),
		order.set(compareTerms(element.get(), t.least(bag.get()))),
		when(isNegative(order.get()), returnWith(t.call(pairFunction, element.get(), bag.get()))),
		when(order.get(), returnWith(t.call(pairFunction, bag.get(), element.get()))),
		t.call(copiesFunction, t.least(bag.get()), add(t.size(bag.get()), i32(1))),
	)}
}

// remove returns a bag without one copy of the element at a position, or none.
func (t trees) remove() function {
	const (
		bag local = iota
		position
		left
		right
		size
	)
	return function{parameters: 2, locals32: 3, body: seq(
		unless(t.shape(bag.get()),
			returnWith(t.call(copiesFunction, t.least(bag.get()), sub(t.size(bag.get()), i32(1))))),
		left.set(leftOf(bag.get())),
		right.set(rightOf(bag.get())),
		size.set(t.size(left.get())),
		when(above(size.get(), position.get()),
			unless(left.tee(t.call(removeFunction, left.get(), position.get())), returnWith(right.get())),
			returnWith(t.call(rotateFunction, left.get(), right.get()))),
		unless(right.tee(t.call(removeFunction, right.get(), sub(position.get(), size.get()))), returnWith(left.get())),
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
	return function{parameters: 2, locals32: 5, body: seq(
		while(t.shape(bag.get()),
			order.set(compareTerms(probe.get(), t.least(rightOf(bag.get())))),
			middle.set(add(start.get(), t.size(leftOf(bag.get())))),
			unless(order.get(),
				match.set(rightOf(bag.get())),
				matchStart.set(middle.get())),
			// From here on order only says whether to go right. Choosing is quicker than branching.
			order.set(apply(i32LtS, i32(0), order.get())),
			start.set(choose(order.get(), middle.get(), start.get())),
			bag.set(choose(order.get(), rightOf(bag.get()), leftOf(bag.get())))),
		unless(compareTerms(probe.get(), t.least(bag.get())), returnWith(t.leaf(bag, start))),
		unless(match.get(), returnWith(none)),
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
	return function{parameters: 3, locals32: 1, body: seq(
		unless(from.get(), when(probe.get(), returnWith(t.call(findFunction, bag.get(), probe.get())))),
		unless(above(t.size(bag.get()), from.get()), returnWith(none)),
		element.set(t.call(leafAtFunction, bag.get(), from.get())),
		when(probe.get(), when(compareTerms(probe.get(), element.get()), returnWith(none))),
		element.get(),
	)}
}

// mostTaken bounds the positions that pick leaves out, and those that one Remove removes.
const mostTaken = 3

// notTaken stands for a position that is not in use. As a Number it lies beyond every bag.
const notTaken = 1<<32 - 1

// pick is code.Pick. Its positions are Numbers. It returns the element or none, and sets secondResult to
// the position.
func (t trees) pick() function {
	const (
		bag local = iota
		last
		probe
		firstTaken
		element = firstTaken + mostTaken
	)
	// The first free copy of the leaf comes one later for each position taken that lies in the leaf.
	position := leafStart.get()
	for taken := firstTaken; taken < element; taken++ {
		offset := sub(shiftRight(taken.get(), 1), leafStart.get())
		inLeaf := above(sub(leafEnd.get(), leafStart.get()), offset)
		position = add(position, inLeaf)
	}
	return function{parameters: int(element), locals32: 1, body: seq(
		when(t.isEmpty(bag.get()), returnWith(none)),
		leafEnd.set(i32(0)),
		// The search goes on after the leaf that was found last.
		when(last.get(), element.set(t.call(leafAtFunction, bag.get(), shiftRight(last.get(), 1)))),
		while(element.tee(t.call(nextFunction, bag.get(), leafEnd.get(), probe.get())),
			secondResult.set(position),
			when(above(leafEnd.get(), secondResult.get()),
				secondResult.set(or(shiftLeft(secondResult.get(), 1), i32(1))),
				returnWith(element.get()))),
		none,
	)}
}
