package term

// This file has the walks over a term. Each keeps a stack of its own, so a term may be of any depth. They
// read a graph as the tree that it stands for: a shared node is visited once for each path to it, unless
// FoldPruned is told its result.

import (
	"iter"
	"slices"
	"strconv"
)

// Position is a path from the root. Arguments are counted from 1.
type Position []int

func (p Position) String() string {
	if len(p) == 0 {
		return "root"
	}
	var text []byte
	for _, argument := range p {
		text = append(strconv.AppendInt(text, int64(argument), 10), '.')
	}
	return string(text[:len(text)-1])
}

// At returns the subterm at p, or nil if t has no such position.
func (t *Term) At(p Position) *Term {
	for _, argument := range p {
		if argument < 1 || argument > t.Arity() {
			return nil
		}
		t = t.Arg(argument - 1)
	}
	return t
}

// Replace returns t with another subterm at p. It leaves t as it is.
func (t *Term) Replace(p Position, subterm *Term) *Term {
	path := make([]*Term, len(p))
	for i, argument := range p {
		path[i] = t
		t = t.Arg(argument - 1)
	}
	for i, parent := range slices.Backward(path) {
		args := parent.Args()
		args[p[i]-1] = subterm
		subterm = Canonical(parent.Sym, args...)
	}
	return subterm
}

// Subterms visits each position of t from the top and from the left. The position is reused: clone
// it to keep it.
func (t *Term) Subterms() iter.Seq2[Position, *Term] {
	return func(yield func(Position, *Term) bool) {
		var p Position
		var parents []*Term // parents[i] is the term at p[:i]
		node := t
		for yield(p, node) {
			// Go down to just before the first argument, and up again past each node that has none left.
			parents = Push(parents, node)
			p = Push(p, 0)
			for len(p) > 0 && p[len(p)-1] == parents[len(p)-1].Arity() {
				parents = parents[:len(p)-1]
				p = p[:len(p)-1]
			}
			if len(p) == 0 {
				return
			}
			last := len(p) - 1
			p[last]++
			node = parents[last].Arg(p[last] - 1)
		}
	}
}

// Push appends an item to a stack, and doubles a full one, where append would copy a long one many times.
func Push[T any](stack []T, item T) []T {
	if len(stack) == cap(stack) {
		stack = slices.Grow(stack, len(stack))
	}
	return append(stack, item)
}

// Fold combines the results for a term's arguments into one for the term, from the leaves up and
// from the left. The slice that combine receives is reused.
func Fold[R any](t *Term, combine func(t *Term, args []R) R) R {
	return FoldPruned(t, nil, combine)
}

// FoldPruned is Fold, but does not look inside a subterm for which known has the result.
func FoldPruned[R any](t *Term, known func(*Term) (R, bool), combine func(t *Term, args []R) R) R {
	return fold(t, alongArguments, known, combine)
}

// FoldStored is FoldPruned along the links that nodes really hold, so it meets the parts of a packed node
// and can pass over a settled one at once.
func FoldStored[R any](t *Term, known func(*Term) (R, bool), combine func(t *Term, links []R) R) R {
	return fold(t, alongStored, known, combine)
}

// route says what a fold takes for the children of a node. The two differ only at a packed node.
type route uint8

const (
	alongArguments route = iota
	alongStored
)

// fold is a walk in postorder. The results for the children of the nodes on its stack wait on a second stack.
func fold[R any](t *Term, along route, known func(*Term) (R, bool), combine func(t *Term, args []R) R) R {
	type visit struct {
		node *Term
		next int // how many of its children have been begun
	}
	var buffer [8]visit
	stack := append(buffer[:0], visit{node: t})
	results := make([]R, 0, 8)
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.next == 0 && known != nil {
			if result, ok := known(top.node); ok {
				stack = stack[:len(stack)-1]
				results = append(results, result)
				continue
			}
		}
		if child := top.node.child(top.next, along); child != nil {
			top.next++
			stack = Push(stack, visit{node: child})
			continue
		}
		base := len(results) - top.next
		results = append(results[:base], combine(top.node, results[base:]))
		stack = stack[:len(stack)-1]
	}
	return results[0]
}

// child returns argument i, or stored link i, or nil if there are not so many.
func (t *Term) child(i int, along route) *Term {
	if along == alongArguments && t.IsPacked() && i < t.Arity() {
		return t.Arg(i)
	}
	if i < len(t.args) {
		return t.args[i].Current()
	}
	return nil
}

// Size counts the positions of t, and stops counting at most.
func (t *Term) Size(most int) int {
	size := 0
	for pending := []*Term{t}; len(pending) > 0 && size < most; size++ {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i := range node.Arity() {
			pending = append(pending, node.Arg(i))
		}
	}
	return size
}

// Substitute returns the canonical instance of a rule's term, with each variable replaced by what
// is bound to its slot.
func (t *Term) Substitute(bindings []*Term) *Term {
	return Fold(t, func(t *Term, args []*Term) *Term {
		switch {
		case t.IsVariable():
			return bindings[t.ID]
		case len(args) == 0:
			return t
		}
		return Canonical(t.Sym, slices.Clone(args)...)
	})
}
