package vm

// A bag is a balanced tree whose leaves are in the order of terms, which is the order in which the step
// machines keep and try its elements. Each node knows its least element, so the tree is a search tree,
// and its number of elements, so a match can name an element by its position and go on from there.
//
// Terms are ordered by their symbol and then by their arguments from the left. The elements that match
// `K |-> V` for a known K are therefore neighbours, and a search for the probe `K |-> ` finds the first.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
)

// copies returns the bag of so many copies of an element, or none.
func (t *trees) copies(element, copies uint32) uint32 {
	switch {
	case copies == 0:
		return none
	case copies == 1, t.Symbol.Idem:
		return element
	}
	// The sort of the copies, by repeated squaring. Both variables hold a sort where a header has it.
	power := t.at(element).header
	sort := power
	for left := copies - 1; left > 0; left /= 2 {
		if left%2 == 1 {
			sort = t.sortOver(sort, power) << code.SortShift
		}
		power = t.sortOver(power, power) << code.SortShift
	}
	node := t.m.allocate(t.nodeBytes)
	*t.at(node) = treeNode{
		header: code.WithSort(t.Tree, sort>>code.SortShift), measure: newMeasure(copies, 0) | code.Repeats,
		left: element, right: element, least: element,
	}
	return node
}

// least returns the first element of a bag.
func (t *trees) least(bag uint32) uint32 {
	if b := t.at(bag); b.header&code.TagMask == t.tag {
		return b.least
	}
	return bag
}

// insert adds a leaf, whose element is given too, to a bag.
func (t *trees) insert(bag, added, element uint32) uint32 {
	b := t.at(bag)
	if t.measureOf(b).shape() > 0 {
		if t.m.compare(element, t.least(b.right)) < 0 {
			return t.rotate(t.insert(b.left, added, element), b.right)
		}
		return t.rotate(b.left, t.insert(b.right, added, element))
	}
	switch order := t.m.compare(element, t.least(bag)); {
	case order < 0:
		return t.pair(added, bag)
	case order > 0:
		return t.pair(bag, added)
	}
	return t.copies(t.least(bag), t.size(bag)+t.size(added))
}

// A bag no higher than this is added to another leaf by leaf.
const lowHeight = 2

// union returns the bag that has the elements of two. Either may be none. It cuts the higher where the
// lower divides, and so takes time m log(n/m) for sizes m ≤ n.
func (t *trees) union(a, b uint32) uint32 {
	if a == none || b == none {
		return a | b // the other one, since none is 0
	}
	if t.height(a) < t.height(b) {
		a, b = b, a
	}
	low := t.at(b)
	switch height := t.height(b); {
	case height == 0:
		return t.insert(a, b, t.least(b))
	case height <= lowHeight:
		return t.union(t.union(a, low.left), low.right)
	}
	before, from := t.cut(a, t.least(low.right))
	return t.concat(t.union(before, low.left), t.union(from, low.right))
}

// cut returns the elements of a bag that come before an element, and the others. Either may be none.
func (t *trees) cut(bag, element uint32) (before, from uint32) {
	b := t.at(bag)
	switch {
	case t.m.compare(element, t.least(bag)) <= 0:
		return none, bag
	case t.measureOf(b).shape() == 0:
		return bag, none
	case t.m.compare(element, t.least(b.right)) <= 0:
		before, from = t.cut(b.left, element)
		return before, t.concat(from, b.right)
	}
	before, from = t.cut(b.right, element)
	return t.concat(b.left, before), from
}

// remove returns a bag without so many copies of the element at a position, or none.
func (t *trees) remove(bag, position, copies uint32) uint32 {
	b := t.at(bag)
	if whole := t.measureOf(b); whole.shape() == 0 {
		return t.copies(t.least(bag), whole.size()-copies)
	}
	left := b.left
	right := b.right
	if size := t.size(left); position < size {
		left = t.remove(left, position, copies)
	} else {
		right = t.remove(right, position-size, copies)
	}
	if left == none || right == none {
		return left | right
	}
	return t.rotate(left, right)
}

// removeAll returns a bag without the elements at some positions, or none. It reorders the positions.
func (t *trees) removeAll(bag uint32, positions []uint32) uint32 {
	if len(positions) > 1 {
		slices.Sort(positions)
	}
	for i := len(positions) - 1; i >= 0; i-- {
		bag = t.remove(bag, positions[i], 1)
	}
	return bag
}

// find returns the first leaf whose element begins like a probe.
func (t *trees) find(bag, probe uint32) (found leaf, ok bool) {
	// The search passes the elements that come before the probe. If the first of the others begins like
	// the probe, then it is the least of a right subtree that was compared on the way, or the leaf reached.
	var start, match, matchStart uint32
	for b := t.at(bag); t.measureOf(b).shape() > 0; b = t.at(bag) {
		order := t.m.compare(probe, t.least(b.right))
		if order > 0 {
			start += t.size(b.left)
			bag = b.right
			continue
		}
		if order == 0 {
			match = b.right
			matchStart = start + t.size(b.left)
		}
		bag = b.left
	}
	if t.m.compare(probe, t.least(bag)) == 0 {
		return leaf{element: t.least(bag), start: start, end: start + t.size(bag)}, true
	}
	if match == none {
		return leaf{}, false
	}
	first := t.leafAt(match, 0)
	return leaf{element: first.element, start: matchStart, end: matchStart + first.end}, true
}

// nextRun returns the position of the first run that starts at or after a position, or else the bag's size.
func (t *trees) nextRun(bag, from uint32) uint32 {
	b := t.at(bag)
	whole := t.measureOf(b)
	switch {
	case !whole.repeats() || from >= whole.size():
		return whole.size()
	case whole.shape() == 0 && from > 0: // a run that starts too early
		return whole.size()
	case whole.shape() == 0:
		return 0
	}
	middle := t.size(b.left)
	if inLeft := t.nextRun(b.left, from); inLeft < middle {
		return inLeft
	}
	return middle + t.nextRun(b.right, max(from, middle)-middle)
}

// choice says which element code.Pick is to find.
type choice struct {
	probe  uint32   // or code.Missing
	taken  []uint32 // positions
	copies uint32   // that must be left
}

// pick returns the first element that a choice allows, among the leaves that start at or after a
// position, with the position of its first copy that is not taken.
func (t *trees) pick(bag, from uint32, c *choice) (element, position uint32, ok bool) {
	for size := t.size(bag); ; {
		var next leaf
		if from == 0 && c.probe != code.Missing {
			next, ok = t.find(bag, c.probe)
		} else {
			next, ok = t.leafFrom(bag, from, size, c)
		}
		if !ok {
			return 0, 0, false
		}
		position = next.start
		for _, taken := range c.taken {
			if next.start <= taken && taken < next.end {
				position++
			}
		}
		if position+c.copies <= next.end {
			return next.element, position, true
		}
		from = next.end
	}
}

// leafFrom returns the next leaf that may suit a choice.
func (t *trees) leafFrom(bag, from, size uint32, c *choice) (next leaf, ok bool) {
	if c.copies > 1 {
		from = t.nextRun(bag, from)
	}
	if from >= size {
		return leaf{}, false
	}
	next = t.leafAt(bag, from)
	return next, c.probe == code.Missing || t.m.compare(c.probe, next.element) == 0
}

// subtract returns a bag without the elements of another, if it has them all. All three may be none.
func (t *trees) subtract(bag, part uint32) (rest uint32, ok bool) {
	size := t.length(part)
	if size > t.length(bag) {
		return none, false
	}
	if bag == part {
		return none, true
	}
	for position := uint32(0); position < size; {
		wanted := t.leafAt(part, position)
		copies := wanted.end - wanted.start
		found, has := t.find(bag, wanted.element)
		if !has || found.end-found.start < copies {
			return none, false
		}
		bag = t.remove(bag, found.start, copies)
		position = wanted.end
	}
	return bag, true
}

// portion returns choice number n of a part that a bag has so many times, and the bag without one copy of
// that part. Digit by digit, n says how many fewer than possible to take of each element, so the first
// choice is the largest. All the bags may be none.
//
// For `a a b` and a part that is wanted once, the digit of a has base 3 and that of b base 2. The choices
// 0 to 5 are `a a b`, `a b`, `b`, `a a`, `a` and none.
func (t *trees) portion(bag, times, n uint32) (part, rest uint32, ok bool) {
	if times == 1 {
		rest, ok = t.restOfChoice(bag, n)
		part, _ = t.subtract(bag, rest)
		return part, rest, ok
	}
	for from := uint32(0); bag != none; {
		next, more := t.leafFrom(bag, from, t.size(bag), &choice{copies: times})
		if !more {
			break
		}
		most := (next.end - next.start) / times
		part = t.concat(part, t.copies(next.element, most-n%(most+1)))
		n /= most + 1
		from = next.end
	}
	rest, _ = t.subtract(bag, part)
	return part, rest, n == 0
}

// restOfChoice returns what choice number n of portion leaves, where the part is wanted once. It looks only at as
// many elements as n has digits, so the first choices are quick even in a large bag.
func (t *trees) restOfChoice(bag, n uint32) (rest uint32, ok bool) {
	for from := uint32(0); n > 0 && from < t.length(bag); {
		next := t.leafAt(bag, from)
		copies := next.end - next.start
		rest = t.concat(rest, t.copies(next.element, n%(copies+1)))
		n /= copies + 1
		from = next.end
	}
	return rest, n == 0
}
