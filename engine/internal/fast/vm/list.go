package vm

// A list is a tree that is allowed to be out of balance near its root. Joining two lists makes one node
// over them, and taking the first element rotates the left edge away. A list that is built or used up at
// one end is so a chain of cells, and each step takes constant time. For example, taking a from
// `((a b) c) d` leaves `b (c d)`, from which b and c come off without a new node.
//
// A node that is out of balance is called loose, and a loose tree's measure counts its loose nodes. When
// that count would no longer fit, the balanced subtrees beneath them are put together as one balanced
// tree. That takes time in proportion to the count plus the height, so it adds a constant to each step
// that made a loose node. No single step takes longer than that, however the lists are shared.

import "lazuli/engine/internal/fast/code"

// looseness returns how many loose nodes a tree of this shape has.
func looseness(shape uint32) uint32 { return max(shape, code.Loose) - code.Loose }

// link returns the list that has the elements of two lists.
func (t *trees) link(left, right uint32) uint32 {
	l := t.measureOf(t.at(left))
	r := t.measureOf(t.at(right))
	shape := max(l.shape(), r.shape()) + 1
	// The node is loose if a side is, or if the heights of the sides differ by more than one.
	if shape > code.Loose || shape > min(l.shape(), r.shape())+2 {
		shape = code.Loose + looseness(l.shape()) + looseness(r.shape()) + 1
	}
	if shape > code.MostShape {
		return t.balance(left, right)
	}
	return t.node(left, right, newMeasure(l.size()+r.size(), shape))
}

// balance returns a balanced tree with the elements of two lists.
func (t *trees) balance(left, right uint32) uint32 {
	t.pieces = t.pieces[:0]
	t.addPieces(left)
	t.addPieces(right)
	var whole uint32 = none
	for i := len(t.pieces) - 1; i >= 0; i-- {
		whole = t.concat(t.pieces[i], whole)
	}
	return whole
}

// addPieces pushes the balanced subtrees of a list from the left. As in a binary counter, the heights on
// the stack only fall, so that each concat is of trees of about one height.
func (t *trees) addPieces(list uint32) {
	for t.height(list) >= code.Loose {
		b := t.at(list)
		t.addPieces(b.left)
		list = b.right
	}
	stack := t.pieces
	height := t.height(list)
	var lower uint32 = none
	for len(stack) > 0 && t.height(stack[len(stack)-1]) < height {
		lower = t.concat(stack[len(stack)-1], lower)
		stack = stack[:len(stack)-1]
	}
	list = t.concat(lower, list)
	for len(stack) > 0 && t.height(stack[len(stack)-1]) <= t.height(list) {
		list = t.concat(stack[len(stack)-1], list)
		stack = stack[:len(stack)-1]
	}
	t.pieces = append(stack, list)
}

// splitFirst returns a list's first element, and the list of the others or none.
func (t *trees) splitFirst(list uint32) (first, others uint32) {
	for b := t.at(list); b.header&code.TagMask == t.tag; b = t.at(list) {
		others = t.linkAny(b.right, others)
		list = b.left
	}
	return list, others
}

// splitLast returns a list's last element, and the list of the others or none.
func (t *trees) splitLast(list uint32) (last, others uint32) {
	for b := t.at(list); b.header&code.TagMask == t.tag; b = t.at(list) {
		others = t.linkAny(others, b.left)
		list = b.right
	}
	return list, others
}

// linkAny is link for lists that may be none.
func (t *trees) linkAny(left, right uint32) uint32 {
	switch {
	case left == none:
		return right
	case right == none:
		return left
	}
	return t.link(left, right)
}

// take returns the first count elements of a list. Both lists may be none.
func (t *trees) take(list, count uint32) uint32 {
	var taken uint32 = none
	for count > 0 && count < t.length(list) {
		b := t.at(list)
		list = b.left
		if size := t.size(b.left); count >= size {
			taken = t.linkAny(taken, b.left)
			count -= size
			list = b.right
		}
	}
	if count == 0 {
		return taken
	}
	return t.linkAny(taken, list)
}

// drop returns a list without its first count elements. Both lists may be none.
func (t *trees) drop(list, count uint32) uint32 {
	if count >= t.length(list) {
		return none
	}
	var kept uint32 = none
	for count > 0 {
		b := t.at(list)
		if size := t.size(b.left); count >= size {
			count -= size
			list = b.right
		} else {
			kept = t.linkAny(b.right, kept)
			list = b.left
		}
	}
	return t.linkAny(list, kept)
}
