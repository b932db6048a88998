package term

// This file lets a long list or bag change at a cost that is logarithmic in its length.
//
// A node under an associative operator usually keeps its arguments in a slice. A packed node keeps them
// in a rope: a persistent AVL tree whose leaves hold short runs of arguments. Slicing and joining ropes
// copies one path, and shares the rest. Arity, Arg and all that is built on them hide the difference.
//
// The nodes of a rope, its parts, are Terms with symbols of their own, so that a packed node needs no
// field that other nodes lack: it has one stored argument, the root part, where a node under an associative
// operator otherwise has two or more. In a part, ID counts the arguments beneath and Mark.Next is the height.
//
// A part is settled if all its arguments were settled, and in canonical form, when it was made. Those can
// never change, so a settled part keeps its sort, and nothing looks inside it again. The other arguments
// are loose, and stand in leaves of their own. To evaluate `L f(a)`, where L is a long list of values,
// the machine finds the one loose argument, rewrites it, and joins the result to the settled parts.

import "slices"

const (
	// packFrom is the least number of arguments that is worth a rope. One that shrinks to half is unpacked.
	packFrom = 32
	// leafSize is the most arguments that a leaf holds.
	leafSize = 8
)

var (
	leafSymbol   = &Symbol{Name: "leaf", Index: -1}
	branchSymbol = &Symbol{Name: "branch", Index: -1}
)

// IsPacked reports whether t keeps its arguments in a rope.
func (t *Term) IsPacked() bool { return len(t.args) == 1 && t.Sym.Assoc }

// IsPart reports whether t is no term but a node of a rope. Only Stored and FoldStored lead to one.
func (t *Term) IsPart() bool { return t.Sym == leafSymbol || t.Sym == branchSymbol }

// Stored returns the links that a node really holds: its arguments, or the parts of its rope. The slice
// is not to be changed, and its nodes may have been forwarded.
func (t *Term) Stored() []*Term { return t.args }

// Pack moves the arguments of a canonical node into a rope, if there are many and most are settled. From
// then on no node of the term may be put back into an earlier State.
func (t *Term) Pack() {
	if len(t.args) < packFrom || !t.Sym.packs() {
		return
	}
	args := t.ReadOnlyArgs()
	settled := 0
	for _, arg := range args {
		if arg.IsSettled() {
			settled++
		}
	}
	if 2*settled >= len(args) && t.IsFlat() {
		t.args = []*Term{ropeOf(t.Sym, args)}
	}
}

// packs leaves out the operators for which dropping or adding one argument has an effect on its neighbours.
func (s *Symbol) packs() bool {
	oneSided := !s.Comm && (s.LeftID == nil) != (s.RightID == nil)
	return s.Assoc && !s.Idem && !oneSided && s.Builtin == ""
}

// NextLoose returns the index of the first argument from i on that is not settled, or the arity.
func (t *Term) NextLoose(i int) int {
	if t.IsPacked() {
		return t.args[0].nextLoose(i)
	}
	for i < len(t.args) && t.Arg(i).IsSettled() {
		i++
	}
	return min(i, len(t.args))
}

// count and height are of a part.
func (t *Term) count() int  { return int(t.ID) }
func (t *Term) height() int { return int(t.Mark.Next) }

func newLeaf(sym *Symbol, args []*Term, settled bool) *Term {
	leaf := &Term{Sym: leafSymbol, args: args, ID: uint32(len(args))}
	if settled {
		leaf.Sort = sortOfSequence(sym, args)
		leaf.Mark.Flags = SettledFlag
	}
	return leaf
}

func newBranch(sym *Symbol, left, right *Term) *Term {
	branch := &Term{Sym: branchSymbol, args: []*Term{left, right}, ID: left.ID + right.ID}
	branch.Mark.Next = max(left.Mark.Next, right.Mark.Next) + 1
	if left.IsSettled() && right.IsSettled() {
		branch.Sort = sym.ResultSort(left.Sort, right.Sort)
		branch.Mark.Flags = SettledFlag
	}
	return branch
}

// ropeOf makes a rope of canonical arguments, and keeps the slice. The empty rope is nil.
func ropeOf(sym *Symbol, args []*Term) *Term {
	if len(args) == 0 {
		return nil
	}
	settled := args[0].IsSettled()
	isUnlikeFirst := func(arg *Term) bool { return arg.IsSettled() != settled }
	if len(args) <= leafSize && !slices.ContainsFunc(args, isUnlikeFirst) {
		return newLeaf(sym, args, settled)
	}
	half := len(args) / 2
	return concat(sym, ropeOf(sym, args[:half]), ropeOf(sym, args[half:]))
}

// concat joins two ropes. A lone leaf is taken down to its neighbour, so that short leaves can merge.
func concat(sym *Symbol, left, right *Term) *Term {
	switch {
	case left == nil:
		return right
	case right == nil:
		return left
	case mergeable(left, right):
		return newLeaf(sym, slices.Concat(left.args, right.args), left.IsSettled())
	case outweighs(left, right):
		return balance(sym, left.args[0], concat(sym, left.args[1], right))
	case outweighs(right, left):
		return balance(sym, concat(sym, left, right.args[0]), right.args[1])
	default:
		return newBranch(sym, left, right)
	}
}

// mergeable reports whether two parts are leaves that fit into one.
func mergeable(a, b *Term) bool {
	return a.height()+b.height() == 0 && a.count()+b.count() <= leafSize && a.IsSettled() == b.IsSettled()
}

// outweighs reports whether concat must go down into a: it is too high to be b's sibling, or b is a lone
// leaf that may merge with one of a's.
func outweighs(a, b *Term) bool {
	return a.height() > b.height()+1 || a.height() == 1 && b.height() == 0
}

// balance joins two ropes whose heights differ by at most two, with the rotations of an AVL tree.
func balance(sym *Symbol, left, right *Term) *Term {
	switch {
	case left.height() > right.height()+1:
		outer := left.args[0]
		inner := left.args[1]
		if outer.height() >= inner.height() {
			return newBranch(sym, outer, newBranch(sym, inner, right))
		}
		return newBranch(sym, newBranch(sym, outer, inner.args[0]), newBranch(sym, inner.args[1], right))
	case right.height() > left.height()+1:
		inner := right.args[0]
		outer := right.args[1]
		if outer.height() >= inner.height() {
			return newBranch(sym, newBranch(sym, left, inner), outer)
		}
		return newBranch(sym, newBranch(sym, left, inner.args[0]), newBranch(sym, inner.args[1], outer))
	default:
		return newBranch(sym, left, right)
	}
}

// at returns the link to argument i of a rope.
func (t *Term) at(i int) *Term {
	for t.Sym == branchSymbol {
		if left := t.args[0]; i < left.count() {
			t = left
		} else {
			i -= left.count()
			t = t.args[1]
		}
	}
	return t.args[i]
}

// slice returns the rope of the arguments from one index up to another. The indices may lie outside it.
func (t *Term) slice(sym *Symbol, from, to int) *Term {
	from = max(from, 0)
	to = min(to, t.count())
	switch {
	case from >= to:
		return nil
	case to-from == t.count():
		return t
	case t.Sym == leafSymbol:
		return newLeaf(sym, t.args[from:to], t.IsSettled())
	default:
		middle := t.args[0].count()
		return concat(sym, t.args[0].slice(sym, from, to), t.args[1].slice(sym, from-middle, to-middle))
	}
}

// edit returns the rope with another, or nothing, put in the place of so many arguments at index i.
// It removes at most one.
func (t *Term) edit(sym *Symbol, i, removed int, inserted *Term) *Term {
	if t.Sym == leafSymbol {
		return concat(sym, concat(sym, t.slice(sym, 0, i), inserted), t.slice(sym, i+removed, t.count()))
	}
	left := t.args[0]
	right := t.args[1]
	if i < left.count() {
		return concat(sym, left.edit(sym, i, removed, inserted), right)
	}
	return concat(sym, left, right.edit(sym, i-left.count(), removed, inserted))
}

// appendTo appends a rope's arguments, as they now stand.
func (t *Term) appendTo(args []*Term) []*Term {
	if t.Sym == branchSymbol {
		return t.args[1].appendTo(t.args[0].appendTo(args))
	}
	for _, arg := range t.args {
		args = append(args, arg.Current())
	}
	return args
}

// nextLoose is NextLoose for a rope.
func (t *Term) nextLoose(i int) int {
	switch {
	case t.IsSettled() || i >= t.count():
		return t.count()
	case t.Sym == leafSymbol:
		return t.NextLoose(i)
	}
	middle := t.args[0].count()
	if found := t.args[0].nextLoose(i); found < middle {
		return found
	}
	return middle + t.args[1].nextLoose(max(i-middle, 0))
}

// sortUnder returns the least sort of sym applied to a rope's arguments. Sorts are associative too.
func (t *Term) sortUnder(sym *Symbol) *Sort {
	switch {
	case t.IsSettled():
		return t.Sort
	case t.Sym == leafSymbol:
		return sortOfSequence(sym, t.args)
	default:
		return sym.ResultSort(t.args[0].sortUnder(sym), t.args[1].sortUnder(sym))
	}
}

// A settled part has this in Mark.Decl once it is known that no two neighbours in it are equal.
const noRepeats = 1

// nextRepeat returns the first index from i on whose argument equals the next one, or the count.
func (t *Term) nextRepeat(i int) int {
	if t.Mark.Decl == noRepeats || i >= t.count() {
		return t.count()
	}
	found := t.findRepeat(i)
	if i == 0 && found == t.count() && t.IsSettled() {
		t.Mark.Decl = noRepeats
	}
	return found
}

func (t *Term) findRepeat(i int) int {
	if t.Sym == leafSymbol {
		return nextRepeatIn(t.args, i)
	}
	middle := t.args[0].count()
	if found := t.args[0].nextRepeat(i); found < middle {
		return found
	}
	if i < middle && Equal(t.at(middle-1).Current(), t.at(middle).Current()) {
		return middle - 1
	}
	return middle + t.args[1].nextRepeat(max(i-middle, 0))
}

func nextRepeatIn(args []*Term, i int) int {
	for ; i+1 < len(args); i++ {
		if Equal(args[i].Current(), args[i+1].Current()) {
			return i
		}
	}
	return len(args)
}
