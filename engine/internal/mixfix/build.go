package mixfix

// This file turns a reading, which is a tree of the chart's nodes, into a term. It walks the tree with a
// stack of its own, and notes the ties that it passes. Building again with the other side of one tie
// gives the second reading that an ambiguity's message shows.

import (
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// tie is a place where a node has a second reading: its own rival, or that of one of its items.
type tie struct {
	node *node
	item *item
}

// builder turns a reading into a term.
type builder struct {
	instead tie // take the second reading here
	ties    []tie
	size    int // of what iterated operators add
}

func (b *builder) build(root *node) *term.Term {
	type visit struct {
		node *node
		base int // of its arguments among the results, or -1 before they are pushed
	}
	if root.leaf != nil && root.rival == nil {
		return root.leaf
	}
	results := make([]*term.Term, 0, 8)
	stack := append(make([]visit, 0, 8), visit{root, -1})
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.base >= 0 {
			results = append(results[:top.base], b.apply(top.node, slices.Clone(results[top.base:])))
			stack = stack[:len(stack)-1]
			continue
		}
		top.node = b.inside(top.node)
		top.base = len(results)
		for _, arg := range slices.Backward(b.arguments(top.node)) {
			stack = append(stack, visit{arg, -1})
		}
	}
	return results[0]
}

// inside looks through parentheses.
func (b *builder) inside(n *node) *node {
	for {
		if n.rival != nil {
			b.note(tie{node: n})
			if b.instead == (tie{node: n}) {
				n = n.rival
			}
		}
		if n.last == nil || n.last.production.sym != nil {
			return n
		}
		n = b.reversedArguments(n, nil)[0]
	}
}

func (b *builder) note(t tie) {
	const mostTies = 8
	if len(b.ties) < mostTies && !slices.Contains(b.ties, t) {
		b.ties = append(b.ties, t)
	}
}

func (b *builder) reversedArguments(n *node, args []*node) []*node {
	for it := n.last; it != nil && it.arg != nil; it = it.prev {
		if it.rival != nil {
			b.note(tie{n, it})
			if b.instead.item == it {
				it = it.rival
			}
		}
		args = append(args, it.arg)
	}
	return args
}

// arguments flattens an associative operator, which would take quadratic time a level at a time.
func (b *builder) arguments(n *node) (args []*node) {
	for pending := b.reversedArguments(n, nil); len(pending) > 0; {
		sym := n.last.production.sym
		arg := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if sym.Assoc {
			if inner := b.inside(arg); inner.last != nil && inner.last.production.sym == sym {
				pending = b.reversedArguments(inner, pending)
				continue
			}
		}
		args = append(args, arg)
	}
	return args
}

func (b *builder) apply(n *node, args []*term.Term) *term.Term {
	if n.leaf != nil {
		return n.leaf
	}
	p := n.last.production
	t := term.Canonical(p.sym, args...)
	for i := 1; i < p.times && b.size <= limits.Nodes; i++ {
		t = term.Canonical(p.sym, t)
		b.size++
	}
	return t
}
