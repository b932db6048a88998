package term

// This file orders terms. The order is lexicographic: by the heads, and then by the arguments from the left.
// Heads are ordered as in Maude, so that a pattern picks the same element from a set. Symbols go by their
// arity, and then by the order of their declarations. Variables come after the constants. A number counts as
// the term under `s_`, `-_` or `_/_` that it is in Maude, so 0 < 1 < 2 < -1 < -2 < 1/2 in this order.

import (
	"cmp"
	"strings"
)

// Equal reports whether two canonical terms are the same.
func Equal(a, b *Term) bool { return Compare(a, b) == 0 }

// SameHead reports whether two nodes have the same symbol or literal.
func SameHead(a, b *Term) bool {
	return a.Sym == b.Sym && (a.Value == nil || a.Value.Compare(b.Value) == 0)
}

// After this many nodes a comparison remembers the pairs it has met, so that two graphs are never
// compared as the far larger trees that they stand for.
const rememberPairsAfter = 1 << 16

// Compare orders terms totally. The arguments of a commutative operator are kept in this order.
func Compare(a, b *Term) int {
	if len(a.args) == 0 || len(b.args) == 0 {
		return compareHeads(a, b)
	}
	var buffer [16][2]*Term
	var met map[[2]*Term]bool
	pending := append(buffer[:0], [2]*Term{a, b})
	for steps := 0; len(pending) > 0; steps++ {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		a := pair[0]
		b := pair[1]
		if a == b {
			continue
		}
		if order := compareHeads(a, b); order != 0 {
			return order
		}
		if steps > rememberPairsAfter && a.Arity() > 1 {
			if met[pair] {
				continue
			}
			if met == nil {
				met = map[[2]*Term]bool{}
			}
			met[pair] = true
		}
		for i := a.Arity() - 1; i >= 0; i-- {
			pending = append(pending, [2]*Term{a.Arg(i), b.Arg(i)})
		}
	}
	return 0
}

// CompareWithPattern places a term among the instances of a pattern, in the order of Compare. The answer
// is 0 for every term that the pattern may match, and those terms are neighbours. It reads the pattern from
// the left, up to the first variable that is not bound or the first operator that reshapes its arguments.
func CompareWithPattern(t, pattern *Term, bindings []*Term) int {
	var buffer [8][2]*Term
	pending := append(buffer[:0], [2]*Term{t, pattern})
	for len(pending) > 0 {
		subject := pending[len(pending)-1][0]
		wanted := pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		isUnbound := wanted.IsVariable() && bindings[wanted.ID] == nil
		if isUnbound || wanted.Sym.Reshapes() || wanted.Sym.Builtin == Division {
			return 0
		}
		var order int
		if wanted.IsVariable() {
			order = Compare(subject, bindings[wanted.ID].Current())
		} else {
			order = compareHeads(subject, wanted)
		}
		if order != 0 {
			return order
		}
		for i := wanted.Arity() - 1; i >= 0; i-- {
			pending = append(pending, [2]*Term{subject.Arg(i), wanted.Arg(i)})
		}
	}
	return 0
}

func compareHeads(a, b *Term) int {
	f := a.Sym
	g := b.Sym
	switch {
	case f == g && f.Class == Number:
		return compareNumbers(a.Value, b.Value)
	case f == g && a.Value != nil:
		return a.Value.Compare(b.Value)
	case f == g:
		return cmp.Compare(a.Arity(), b.Arity())
	case a.IsVariable() && b.IsVariable():
		return cmp.Or(cmp.Compare(a.Sort.Index, b.Sort.Index), strings.Compare(f.Name, g.Name))
	}
	// As an unsigned number, a variable's index is the greatest.
	return cmp.Or(cmp.Compare(a.orderArity(), b.orderArity()), cmp.Compare(uint(f.Index), uint(g.Index)))
}

// orderArity is the arity that t's head has in Maude.
func (t *Term) orderArity() int {
	if t.Sym.Class == Number {
		return t.Value.orderArity()
	}
	return t.Sym.Arity
}

func (l *Literal) orderArity() int {
	switch {
	case l.Den != nil:
		return 2
	case l.Int.Sign() != 0:
		return 1
	default:
		return 0
	}
}

func compareNumbers(a, b *Literal) int {
	if a.Den == nil && b.Den == nil && a.Int.Sign() > 0 && b.Int.Sign() > 0 { // the usual case
		return a.Int.CmpAbs(b.Int)
	}
	order := cmp.Or(a.orderArity()-b.orderArity(), b.Int.Sign()-a.Int.Sign(), a.Int.CmpAbs(b.Int))
	if order == 0 && a.Den != nil {
		return a.Den.Cmp(b.Den)
	}
	return order
}
