package term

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
	var buffer [16][2]*Term
	var met map[[2]*Term]bool
	pending := append(buffer[:0], [2]*Term{a, b})
	for steps := 0; len(pending) > 0; steps++ {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		a, b := pair[0], pair[1]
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

func compareHeads(a, b *Term) int {
	f, g := a.Sym, b.Sym
	switch {
	case f == g && a.Value != nil:
		return a.Value.Compare(b.Value)
	case f == g:
		return cmp.Compare(a.Arity(), b.Arity())
	case a.IsVariable() && b.IsVariable():
		return cmp.Or(cmp.Compare(a.Sort.Index, b.Sort.Index), strings.Compare(f.Name, g.Name))
	}
	return cmp.Or(cmp.Compare(f.Arity, g.Arity), cmp.Compare(uint(f.Index), uint(g.Index)))
}
