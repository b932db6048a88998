package emit

// The common steps on lists and bags, as WebAssembly functions. They do what the functions of the same names
// in package vm do, and those explain the trees. Go's own WebAssembly takes several times as long.
//
// Each collection has its own copy of the functions, with its tag and its table of sorts built in. A function
// that meets a rare case, such as a deep comparison, raises the global `failed` and returns some valid tree.
// The instruction then drops all that was made, which nothing else has seen, and calls for help.

import "lazuli/engine/internal/fast/code"

// The globals of a module.
const (
	heapBase global = iota // the addresses in memory of the heap and the data
	dataBase
	freeNode    // the address of the next node
	nodeCeiling // beyond which balance makes no nodes
	scratchBase // where gather may write
	failed
	secondResult // of a function that has two
	leafStart    // the positions of the leaf that was found last
	leafEnd
	globals // how many there are
)

// The functions of a collection. A list and a bag each have their own after those that they share.
const (
	nodeFunction = iota
	pairFunction
	rotateFunction
	leafAtFunction
	joinFunction
	sharedFunctions
	functionsPerCollection = sharedFunctions + 6
)

// The parts of a tree's node, in bytes.
const (
	measureField = 4
	leftField    = 8
	rightField   = 12
	leastField   = 16
)

const (
	shapeMask = code.MostShape << code.ShapeShift
	sizeMask  = 1<<32 - 1<<code.SizeShift
	// oneLevel is a difference in height of one, within a measure.
	oneLevel = 1 << code.ShapeShift
)

// trees writes the functions of one collection.
type trees struct {
	*code.Collection
	first int // the index of its first function
}

func treesOf(p *code.Program, collection uint32) trees {
	return trees{p.Collections[collection], firstCollectionIndex + functionsPerCollection*int(collection)}
}

func (t trees) functions() []function {
	shared := []function{t.node(), t.pair(), t.rotate(), t.leafAt()}
	if t.Symbol.Comm {
		return append(shared, t.bagFunctions()...)
	}
	return append(shared, t.listFunctions()...)
}

func (t trees) call(function int, args ...wasm) wasm { return call(t.first+function, args...) }

// The expressions below may evaluate their operand more than once, so it must have no effect.

func wordOf(node wasm, offset uint32) wasm { return load(add(heapBase.get(), node), offset) }

func tagOf(node wasm) wasm { return masked(wordOf(node, 0), code.TagMask) }

func leftOf(node wasm) wasm  { return wordOf(node, leftField) }
func rightOf(node wasm) wasm { return wordOf(node, rightField) }

func (t trees) isTree(node wasm) wasm  { return equals(tagOf(node), i32(t.Tree&code.TagMask)) }
func (t trees) isEmpty(node wasm) wasm { return equals(tagOf(node), i32(t.EmptyTag)) }

func (t trees) measure(node wasm) wasm {
	return choose(t.isTree(node), wordOf(node, measureField), i32(code.ElementMeasure))
}

// shape leaves the shape where it is in the measure.
func (t trees) shape(node wasm) wasm { return masked(t.measure(node), shapeMask) }
func (t trees) size(node wasm) wasm  { return shiftRight(t.measure(node), code.SizeShift) }

func (t trees) length(node wasm) wasm { return choose(t.isEmpty(node), i32(0), t.size(node)) }

func (t trees) least(node wasm) wasm { return choose(t.isTree(node), wordOf(node, leastField), node) }

func sortOf(node wasm) wasm { return shiftRight(wordOf(node, 0), code.SortShift) }

func (t trees) sortOver(left, right wasm) wasm {
	if t.Sorts == 0 {
		return i32(0)
	}
	cell := add(apply(i32Mul, left, i32(t.Width)), right)
	return load(add(dataBase.get(), timesFour(cell)), 4*t.Sorts)
}

// newNode writes a node at freeNode, and leaves its address. It needs a local for its own use.
func (t trees) newNode(pointer local, sort, measure, left, right, least wasm) wasm {
	body := seq(
		pointer.set(add(heapBase.get(), freeNode.get())),
		store(pointer.get(), 0, or(i32(t.Tree), shiftLeft(sort, code.SortShift))),
		store(pointer.get(), measureField, measure),
		store(pointer.get(), leftField, left),
		store(pointer.get(), rightField, right),
	)
	if t.Symbol.Comm {
		body = seq(body, store(pointer.get(), leastField, least))
	}
	return seq(body, freeNode.get(), freeNode.set(add(freeNode.get(), i32(4+4*code.Words(t.Tree)))))
}

// fail raises the global `failed`, and returns from the function.
func fail(result wasm) wasm { return seq(failed.set(i32(1)), returnWith(result)) }

// node makes the node with a measure over two trees.
func (t trees) node() function {
	const (
		left local = iota
		right
		measure
		pointer
	)
	sort := t.sortOver(sortOf(left.get()), sortOf(right.get()))
	body := t.newNode(pointer, sort, measure.get(), left.get(), right.get(), t.least(left.get()))
	return function{parameters: 3, locals32: 1, body: body}
}

// measureOver returns the measure of a node over two others, given its shape.
func measureOver(left, right local, shape wasm) wasm {
	size := add(masked(left.get(), sizeMask), masked(right.get(), sizeMask))
	return or(or(size, shape), masked(or(left.get(), right.get()), code.Repeats|1))
}

// heightOver returns the shape of a balanced node over trees with these measures.
func heightOver(left, right local) wasm {
	return add(larger(masked(left.get(), shapeMask), masked(right.get(), shapeMask)), i32(oneLevel))
}

func balancedMeasure(left, right local) wasm {
	return measureOver(left, right, heightOver(left, right))
}

// pair makes a node over two balanced trees whose heights differ by at most one.
func (t trees) pair() function {
	const (
		left local = iota
		right
		leftMeasure
		rightMeasure
	)
	return function{parameters: 2, locals32: 2, body: seq(
		leftMeasure.set(t.measure(left.get())),
		rightMeasure.set(t.measure(right.get())),
		t.call(nodeFunction, left.get(), right.get(), balancedMeasure(leftMeasure, rightMeasure)),
	)}
}

// higher is the test that one shape is higher than another by more than one.
func higher(a, b wasm) wasm { return above(a, add(b, i32(oneLevel))) }

// rotate makes a balanced tree of two whose heights differ by at most two.
func (t trees) rotate() function {
	const (
		left local = iota
		right
		leftMeasure
		rightMeasure
		outer // the subtrees of the higher side
		inner
	)
	pair := func(a, b wasm) wasm { return t.call(pairFunction, a, b) }
	innerIsHigher := above(t.shape(inner.get()), t.shape(outer.get()))
	return function{parameters: 2, locals32: 4, body: seq(
		leftMeasure.set(t.measure(left.get())),
		rightMeasure.set(t.measure(right.get())),
		when(higher(masked(leftMeasure.get(), shapeMask), masked(rightMeasure.get(), shapeMask)),
			outer.set(leftOf(left.get())),
			inner.set(rightOf(left.get())),
			when(innerIsHigher,
				returnWith(pair(pair(outer.get(), leftOf(inner.get())), pair(rightOf(inner.get()), right.get())))),
			returnWith(pair(outer.get(), pair(inner.get(), right.get())))),
		when(higher(masked(rightMeasure.get(), shapeMask), masked(leftMeasure.get(), shapeMask)),
			outer.set(rightOf(right.get())),
			inner.set(leftOf(right.get())),
			when(innerIsHigher,
				returnWith(pair(pair(left.get(), leftOf(inner.get())), pair(rightOf(inner.get()), outer.get())))),
			returnWith(pair(pair(left.get(), inner.get()), outer.get()))),
		t.call(nodeFunction, left.get(), right.get(), balancedMeasure(leftMeasure, rightMeasure)),
	)}
}

// leafAt returns the element at a position, and sets leafStart and leafEnd.
func (t trees) leafAt() function {
	const (
		tree local = iota
		position
		start
		middle
	)
	return function{parameters: 2, locals32: 2, body: seq(
		while(t.shape(tree.get()),
			middle.set(add(start.get(), t.size(leftOf(tree.get())))),
			tree.set(choose(above(middle.get(), position.get()), leftOf(tree.get()), rightOf(tree.get()))),
			start.set(choose(above(middle.get(), position.get()), start.get(), middle.get()))),
		t.leaf(tree, start),
	)}
}

// leaf leaves the element of a leaf that has this first position, and sets leafStart and leafEnd.
func (t trees) leaf(tree, start local) wasm {
	return seq(leafStart.set(start.get()), leafEnd.set(add(start.get(), t.size(tree.get()))), t.least(tree.get()))
}

// joinBy returns the function join, which leaves two terms that both have elements to the code given.
func (t trees) joinBy(both func(left, right wasm) wasm) function {
	const (
		left local = iota
		right
	)
	return function{parameters: 2, body: seq(
		when(t.isEmpty(left.get()), returnWith(right.get())),
		when(t.isEmpty(right.get()), returnWith(left.get())),
		when(above(add(t.size(left.get()), t.size(right.get())), i32(code.MostElements)), fail(left.get())),
		both(left.get(), right.get()),
	)}
}
