package term

import "slices"

// Row is some of the arguments of an associative operator, in their order. It is a value, and never
// changes. A row of a packed node is a window on its rope, so no operation on it copies the arguments.
type Row struct {
	flat []*Term
	// A packed row has no flat arguments.
	sym      *Symbol
	rope     *Term
	from, to int32
}

// RowOf returns the row of these terms, and keeps the slice.
func RowOf(terms ...*Term) Row { return Row{flat: terms} }

// Row returns all of t's arguments.
func (t *Term) Row() Row {
	if t.IsPacked() {
		return ropeRow(t.Sym, t.args[0])
	}
	return Row{flat: t.args}
}

func ropeRow(sym *Symbol, rope *Term) Row {
	if rope == nil {
		return Row{}
	}
	return Row{sym: sym, rope: rope, to: int32(rope.count())}
}

// Len returns the number of terms.
func (r Row) Len() int { return len(r.flat) + int(r.to-r.from) }

// At returns the term at i, counted from 0.
func (r Row) At(i int) *Term {
	if r.rope != nil {
		return r.rope.at(int(r.from) + i).Current()
	}
	return r.flat[i].Current()
}

// Slice returns the terms from one index up to another.
func (r Row) Slice(from, to int) Row {
	if r.rope == nil {
		return Row{flat: r.flat[from:to:to]}
	}
	return Row{sym: r.sym, rope: r.rope, from: r.from + int32(from), to: r.from + int32(to)}
}

// window returns the rope of just the row's terms.
func (r Row) window() *Term { return r.rope.slice(r.sym, int(r.from), int(r.to)) }

// Without returns the row less the term at i.
func (r Row) Without(i int) Row {
	if r.rope == nil {
		return Row{flat: slices.Concat(r.flat[:i], r.flat[i+1:])}
	}
	return ropeRow(r.sym, r.window().edit(r.sym, i, 1, nil))
}

// Terms returns the terms in a new slice, or nil if there are none.
func (r Row) Terms() []*Term {
	terms := slices.Grow([]*Term(nil), r.Len())
	for i := range r.Len() {
		terms = append(terms, r.At(i))
	}
	return terms
}

// Under returns a new node that applies the associative symbol to the row, which has two terms or more.
func (r Row) Under(sym *Symbol) *Term {
	if r.rope != nil {
		return packedNode(sym, r.window())
	}
	// A journal can take a link back to an earlier term, and the new node is to hold the present ones.
	if slices.ContainsFunc(r.flat, isForwarded) {
		return New(sym, r.Terms()...)
	}
	return New(sym, r.flat...)
}

// Arguments returns arguments of the row's symbol that flatten to the row: its terms, or for a long
// packed row one new node that holds them.
func (r Row) Arguments() []*Term {
	if r.rope != nil && r.Len() >= packFrom/2 {
		return []*Term{r.Under(r.sym)}
	}
	return r.Terms()
}

// Cost measures the work of Without, Under or Arguments, in arguments copied.
func (r Row) Cost() int {
	if r.rope != nil {
		return leafSize * r.rope.height()
	}
	return len(r.flat)
}

// Searchable reports whether the row is long, and sure to be still in the canonical order of a bag.
func (r Row) Searchable() bool { return r.rope != nil && r.rope.IsSettled() }

// NextRepeat returns the first index from i on whose term equals the next one, or the length.
func (r Row) NextRepeat(i int) int {
	if r.rope == nil {
		return nextRepeatIn(r.flat, i)
	}
	found := r.rope.nextRepeat(int(r.from)+i) - int(r.from)
	if found+1 >= r.Len() {
		return r.Len()
	}
	return found
}
