// Package term holds sorts, symbols and terms.
//
// One type serves as pattern and as the graph that a machine rewrites. A term's symbol and arguments
// never change. A rewrite forwards the redex to its contractum, so every parent of a shared redex
// sees the result, and Arg follows those links. Machines work on copies: the terms of a module are
// never forwarded. Nothing here recurses on the depth of a term.
package term

import "slices"

// Term is a node and, through its arguments, the term below it.
type Term struct {
	Sym   *Symbol
	Value *Literal // set for numbers, strings and quoted identifiers
	args  []*Term
	next  *Term // what this node was rewritten to
	Sort  *Sort // the least sort known
	// ID is a node's identity in a run, and a variable's slot in a rule. In a run it is 0 for a node that
	// a matcher or a built-in operation has made up, until the machine adopts that.
	ID   uint32
	Mark Mark
}

// Mark is what a strategy has noted on a node.
type Mark struct {
	Next  uint16 // how much of the annotation is used up
	Decl  uint8  // the overload whose annotation is followed
	Flags uint8  // the bits of machine.Flag
}

// New applies a symbol to arguments as they stand, and keeps the slice. Canonical respects axioms.
func New(sym *Symbol, args ...*Term) *Term {
	t := &Term{Sym: sym, args: args}
	t.Sort = t.LeastSort()
	return t
}

// WithArgs returns a new node like t over other arguments, and keeps the slice.
func (t *Term) WithArgs(args []*Term) *Term {
	n := &Term{Sym: t.Sym, Value: t.Value, args: args, Sort: t.Sort, ID: t.ID}
	if len(args) > 0 {
		n.Sort = n.LeastSort()
	}
	return n
}

// WithStored returns a twin of t, with its sort and marks, that holds other links in the place of
// Stored. They must stand for equal terms. It keeps the slice.
func (t *Term) WithStored(links []*Term) *Term {
	twin := *t
	twin.args = links
	return &twin
}

// SettledFlag is the bit of Mark.Flags that says that a subterm will never be rewritten.
const SettledFlag = 1 << 1

// IsSettled reports whether a machine has found that no equation applies anywhere in the subterm.
func (t *Term) IsSettled() bool { return t.Mark.Flags&SettledFlag != 0 }

// Arity returns the number of arguments. An associative operator may have more than two.
func (t *Term) Arity() int {
	if t.IsPacked() {
		return t.args[0].count()
	}
	return len(t.args)
}

// Arg returns the argument at i, counted from 0.
func (t *Term) Arg(i int) *Term { return t.Link(i).Current() }

// Link returns the node that was first put at argument i, before any rewrite of it.
func (t *Term) Link(i int) *Term {
	if t.IsPacked() {
		return t.args[0].at(i)
	}
	return t.args[i]
}

// Args returns the arguments in a new slice.
func (t *Term) Args() []*Term {
	args := make([]*Term, 0, t.Arity())
	if t.IsPacked() {
		return t.args[0].appendTo(args)
	}
	return t.appendTo(args)
}

// ReadOnlyArgs returns the arguments in a slice that is not to be changed. It spares most lists the copy.
func (t *Term) ReadOnlyArgs() []*Term {
	if t.IsPacked() || slices.ContainsFunc(t.args, isForwarded) {
		return t.Args()
	}
	return slices.Clip(t.args)
}

func isForwarded(t *Term) bool { return t.next != nil }

// IsVariable reports whether t is a variable.
func (t *Term) IsVariable() bool { return t.Sym.Class == Variable }

// Current returns what t has been rewritten to, or t.
func (t *Term) Current() *Term {
	for t.next != nil {
		t = t.next
	}
	return t
}

// Forward makes t stand for another node.
func (t *Term) Forward(to *Term) { t.next = to }

// Release lets go of the arguments of a forwarded node that no history needs.
func (t *Term) Release() { t.args = nil }

// State is all of a node that a run changes.
type State struct {
	next *Term
	sort *Sort
	mark Mark
}

// State returns the node's present state.
func (t *Term) State() State { return State{t.next, t.Sort, t.Mark} }

// Restore puts a state back.
func (t *Term) Restore(s State) {
	t.next = s.next
	t.Sort = s.sort
	t.Mark = s.mark
}

// LeastSort computes the sort of t from the declarations and its arguments' sorts.
func (t *Term) LeastSort() *Sort {
	switch {
	case len(t.args) == 0 && t.Sort != nil:
		return t.Sort
	case t.IsPacked():
		return t.args[0].sortUnder(t.Sym)
	case t.Sym.Assoc:
		return sortOfSequence(t.Sym, t.args)
	}
	var buffer [4]*Sort
	return t.Sym.ResultSort(t.argSorts(buffer[:0])...)
}

// sortOfSequence returns the least sort of an associative symbol applied to one argument or more.
func sortOfSequence(sym *Symbol, args []*Term) *Sort {
	sort := args[0].Current().Sort
	// An argument of this sort is known to leave sort as it is. That spares most of a long list the look-up.
	var neutral *Sort
	for _, arg := range args[1:] {
		argSort := arg.Current().Sort
		if argSort == neutral {
			continue
		}
		before := sort
		sort = sym.ResultSort(sort, argSort)
		neutral = nil
		if sort == before {
			neutral = argSort
		}
	}
	return sort
}

// LeastDecl returns the index of the overload that fits t best, or else of the last.
func (t *Term) LeastDecl() int {
	last := len(t.Sym.Decls) - 1
	if last == 0 {
		return 0
	}
	var buffer [4]*Sort
	if i := t.Sym.LeastDecl(t.argSorts(buffer[:0])); i >= 0 {
		return i
	}
	return last
}

// argSorts appends the sorts of as many arguments as the symbol is declared with.
func (t *Term) argSorts(sorts []*Sort) []*Sort {
	for i := range t.Sym.Arity {
		sorts = append(sorts, t.Arg(i).Sort)
	}
	return sorts
}
