package vm

// A finished term under an associative operator is a binary tree whose leaves are its elements, as in a
// rope. Every subtree is itself a term of the operator and carries its own sort, and a collection of one
// element is just that element. Nodes never change, so a part of a collection shares all but a few of its
// nodes with the whole. The idea of keeping such terms as persistent trees is Eker's, in
// "Associative-Commutative Rewriting on Large Terms".
//
// This file has what lists and bags have in common: AVL trees with the elements at the leaves. The heights
// of a balanced node's subtrees differ by at most one, so code.MostElements need a height of at most 33,
// and the functions here may recurse. For example the list `a b c` can be
//
//	  size 3, height 2
//	 /                \
//	a           size 2, height 1
//	             /            \
//	            b              c
//
// In a bag, the copies of an element are one leaf, called a run: a node of height 0 that counts them.
//
// The functions take and return the addresses of nodes. Package emit has the common ones again as
// WebAssembly, and each back end works on the trees that the other has made.

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
)

// trees works on the terms of one associative operator.
type trees struct {
	code.Collection
	m         *Machine
	base      unsafe.Pointer // of the machine's heap
	sorts     unsafe.Pointer // the table of sorts
	tag       uint32
	nodeBytes uint32
	isBag     bool
	pieces    []uint32 // storage for balance
}

// treeNode is the layout of a tree's node. A list's node ends before least. A run has its element in
// left, right and least.
type treeNode struct {
	header      uint32
	measure     measure
	left, right uint32
	least       uint32
}

// measure packs the size and the shape of a tree, as package code lays them out.
type measure uint32

// none is the empty tree, which has no node. Only the functions that say so take or return it.
const none = code.Missing

func newMeasure(size, shape uint32) measure {
	return measure(size<<code.SizeShift | shape<<code.ShapeShift | 1)
}

func (m measure) size() uint32  { return uint32(m >> code.SizeShift) }
func (m measure) shape() uint32 { return uint32(m>>code.ShapeShift) & code.MostShape }
func (m measure) repeats() bool { return m&code.Repeats != 0 }

func newTrees(m *Machine, c *code.Collection) trees {
	return trees{
		Collection: *c, m: m, base: m.base, sorts: unsafe.Pointer(&m.program.Data[c.Sorts]),
		tag: c.Tree & code.TagMask, nodeBytes: 4 + 4*code.Words(c.Tree), isBag: c.Symbol.Comm,
	}
}

// at returns a node as that of a tree. Of an element only the header means anything.
func (t *trees) at(node uint32) *treeNode { return (*treeNode)(unsafe.Add(t.base, node)) }

func (t *trees) measureOf(b *treeNode) measure {
	if b.header&code.TagMask == t.tag {
		return b.measure
	}
	return code.ElementMeasure
}

// height returns the shape of a tree, which is its height if it is balanced.
func (t *trees) height(node uint32) uint32 { return t.measureOf(t.at(node)).shape() }

func (t *trees) size(node uint32) uint32 { return t.measureOf(t.at(node)).size() }

// asTree returns the tree that a term stands for, which is none for the identity.
func (t *trees) asTree(node uint32) uint32 {
	node, header := follow(t.base, node)
	if header&code.TagMask == t.EmptyTag {
		return none
	}
	return node
}

// asTerm is the reverse of asTree.
func (t *trees) asTerm(tree uint32) uint32 {
	if tree == none {
		return t.Empty
	}
	return tree
}

// length is size for a tree that may be none.
func (t *trees) length(tree uint32) uint32 {
	if tree == none {
		return 0
	}
	return t.size(tree)
}

// sortOver returns the sort of a join of two nodes with these headers.
func (t *trees) sortOver(left, right uint32) uint32 {
	if t.Sorts == 0 {
		return 0
	}
	return *word(t.sorts, 4*(left>>code.SortShift*t.Width+right>>code.SortShift))
}

// pair makes a node over two balanced trees whose heights differ by at most one.
func (t *trees) pair(left, right uint32) uint32 {
	l := t.measureOf(t.at(left))
	r := t.measureOf(t.at(right))
	return t.node(left, right, measureOver(l, r))
}

// measureOver returns the measure of a balanced node over two trees.
func measureOver(l, r measure) measure {
	height := max(l.shape(), r.shape()) + 1
	return newMeasure(l.size()+r.size(), height) | (l|r)&code.Repeats
}

// node makes the node with a measure over two trees.
func (t *trees) node(left, right uint32, whole measure) uint32 {
	l := t.at(left)
	least := left
	if l.header&code.TagMask == t.tag {
		least = l.least // a list's node has none, and this word falls outside it
	}
	header := t.Tree | t.sortOver(l.header, t.at(right).header)<<code.SortShift
	node := t.m.allocate(t.nodeBytes)
	*t.at(node) = treeNode{header: header, measure: whole, left: left, right: right, least: least}
	return node
}

// rotate makes a balanced tree of two whose heights differ by at most two, by the single or the double
// rotation of an AVL tree.
func (t *trees) rotate(left, right uint32) uint32 {
	l := t.measureOf(t.at(left))
	r := t.measureOf(t.at(right))
	switch {
	case l.shape() > r.shape()+1:
		high := t.at(left)
		if t.height(high.left) >= t.height(high.right) {
			return t.pair(high.left, t.pair(high.right, right))
		}
		inner := t.at(high.right)
		return t.pair(t.pair(high.left, inner.left), t.pair(inner.right, right))
	case r.shape() > l.shape()+1:
		high := t.at(right)
		if t.height(high.right) >= t.height(high.left) {
			return t.pair(t.pair(left, high.left), high.right)
		}
		inner := t.at(high.left)
		return t.pair(t.pair(left, inner.left), t.pair(inner.right, high.right))
	}
	return t.node(left, right, measureOver(l, r))
}

// concat puts two balanced trees side by side, in time proportional to the difference of their heights.
// Either may be none.
func (t *trees) concat(left, right uint32) uint32 {
	switch {
	case left == none:
		return right
	case right == none:
		return left
	case t.height(left) > t.height(right)+1:
		high := t.at(left)
		return t.rotate(high.left, t.concat(high.right, right))
	case t.height(right) > t.height(left)+1:
		high := t.at(right)
		return t.rotate(t.concat(left, high.left), high.right)
	}
	return t.pair(left, right)
}

// leaf is an element of a tree, whose copies have the positions from start up to end.
type leaf struct{ element, start, end uint32 }

// leafAt returns the leaf that has a position, counted from 0.
func (t *trees) leafAt(tree, position uint32) leaf {
	var start uint32
	for {
		b := t.at(tree)
		if b.header&code.TagMask != t.tag {
			return leaf{element: tree, start: start, end: start + 1}
		}
		if b.measure.shape() == 0 {
			return leaf{element: b.least, start: start, end: start + b.measure.size()}
		}
		tree = b.left
		if middle := start + t.size(b.left); position >= middle {
			start = middle
			tree = b.right
		}
	}
}

// join returns the term that has the elements of two finished terms.
func (t *trees) join(a, b uint32) uint32 {
	left := t.asTree(a)
	right := t.asTree(b)
	switch {
	case left == none:
		return t.asTerm(right)
	case right == none:
		return left
	case t.size(left)+t.size(right) > code.MostElements:
		t.m.exceed(tooManyElements)
		return left
	case t.isBag:
		return t.union(left, right)
	}
	return t.link(left, right)
}

// The number is code.MostElements.
const tooManyElements = "the term has grown past 8,388,607 arguments under one associative operator"

// freshJoin is join for terms that may be fresh. It evaluates and orders nothing.
func (t *trees) freshJoin(a, b uint32) uint32 {
	switch {
	case t.isEmpty(a):
		return b
	case t.isEmpty(b):
		return a
	}
	sort := t.sortOver(t.m.header(a), t.m.header(b))
	return t.m.makeNode(code.WithSort(t.Join, sort), a, b)
}

func (t *trees) isEmpty(node uint32) bool { return t.m.header(node)&code.TagMask == t.EmptyTag }
