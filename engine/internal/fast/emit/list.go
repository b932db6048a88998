package emit

// The functions of a list: see vm/list.go.

import "lazuli/engine/internal/fast/code"

const (
	linkFunction = sharedFunctions + iota
	splitFirstFunction
	splitLastFunction
	concatFunction
	gatherFunction
	balanceFunction
)

// looseShape is code.Loose at its place in a measure.
const looseShape = code.Loose << code.ShapeShift

// listFunctions lists join and then the functions above, in their order.
func (t trees) listFunctions() []function {
	link := func(left, right wasm) wasm { return t.call(linkFunction, left, right) }
	linkReversed := func(right, left wasm) wasm { return link(left, right) }
	return []function{
		t.joinBy(link), t.link(), t.split(leftOf, rightOf, link), t.split(rightOf, leftOf, linkReversed),
		t.concat(), t.gather(), t.balance(),
	}
}

// link returns the list that has the elements of two lists.
func (t trees) link() function {
	const (
		left local = iota
		right
		leftMeasure
		rightMeasure
		shape
	)
	leftShape := masked(leftMeasure.get(), shapeMask)
	rightShape := masked(rightMeasure.get(), shapeMask)
	unbalanced := or(above(shape.get(), i32(looseShape)), or(higher(leftShape, rightShape), higher(rightShape, leftShape)))
	// Each side counts its loose nodes from looseShape, so their sum has that once too often.
	bothSides := add(larger(leftShape, i32(looseShape)), larger(rightShape, i32(looseShape)))
	loose := add(bothSides, i32(1<<32+oneLevel-looseShape))
	piecesEnd := t.call(gatherFunction, right.get(), t.call(gatherFunction, left.get(), scratchBase.get()))
	return function{parameters: 2, locals32: 3, body: seq(
		leftMeasure.set(t.measure(left.get())),
		rightMeasure.set(t.measure(right.get())),
		shape.set(heightOver(leftMeasure, rightMeasure)),
		when(unbalanced, shape.set(loose)),
		when(above(shape.get(), i32(shapeMask)), returnWith(t.call(balanceFunction, scratchBase.get(), piecesEnd))),
		t.call(nodeFunction, left.get(), right.get(), measureOver(leftMeasure, rightMeasure, shape.get())),
	)}
}

// split returns the element at the near end of a list, and sets secondResult to the others.
func (t trees) split(near, far func(wasm) wasm, link func(nearer, further wasm) wasm) function {
	const (
		list local = iota
		others
	)
	return function{parameters: 1, locals32: 1, body: seq(
		secondResult.set(i32(t.Empty)),
		unless(t.isTree(list.get()), returnWith(list.get())),
		others.set(far(list.get())),
		list.set(near(list.get())),
		while(t.isTree(list.get()),
			others.set(link(far(list.get()), others.get())),
			list.set(near(list.get()))),
		secondResult.set(others.get()),
		list.get(),
	)}
}

// concat puts two balanced trees side by side. Neither may be empty.
func (t trees) concat() function {
	const (
		left local = iota
		right
	)
	concat := func(a, b wasm) wasm { return t.call(concatFunction, a, b) }
	return function{parameters: 2, body: seq(
		when(higher(t.shape(left.get()), t.shape(right.get())),
			returnWith(t.call(rotateFunction, leftOf(left.get()), concat(rightOf(left.get()), right.get())))),
		when(higher(t.shape(right.get()), t.shape(left.get())),
			returnWith(t.call(rotateFunction, concat(left.get(), leftOf(right.get())), rightOf(right.get())))),
		t.call(pairFunction, left.get(), right.get()),
	)}
}

// gather writes the balanced subtrees of a list from an address on, and returns the address after them.
// Two lists have fewer than code.Scratch.
func (t trees) gather() function {
	const (
		list local = iota
		end
	)
	return function{parameters: 2, body: seq(
		while(above(t.shape(list.get()), i32(looseShape)),
			end.set(t.call(gatherFunction, leftOf(list.get()), end.get())),
			list.set(rightOf(list.get()))),
		store(end.get(), 0, list.get()),
		add(end.get(), i32(4)),
	)}
}

// balance puts the trees between two addresses together, half by half.
func (t trees) balance() function {
	const (
		from local = iota
		to
		middle
		left
		right
	)
	return function{parameters: 2, locals32: 3, body: seq(
		when(equals(add(from.get(), i32(4)), to.get()), returnWith(load(from.get(), 0))),
		middle.set(add(from.get(), timesFour(shiftRight(sub(to.get(), from.get()), 3)))),
		left.set(t.call(balanceFunction, from.get(), middle.get())),
		right.set(t.call(balanceFunction, middle.get(), to.get())),
		when(above(freeNode.get(), nodeCeiling.get()), fail(left.get())),
		t.call(concatFunction, left.get(), right.get()),
	)}
}
