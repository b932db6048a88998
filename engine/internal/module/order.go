package module

import (
	"cmp"

	"lazuli/engine/internal/term"
)

// compareTurns orders rules as they are tried. Every `owise` rule comes after all the others. In CafeOBJ
// a rule on a narrower overload comes before one on a wider. Otherwise the lower Turn comes first.
func compareTurns(a, b *Rule) int {
	switch {
	case a.Owise == b.Owise:
		return cmp.Or(cmp.Compare(widerOverloads(b.LHS), widerOverloads(a.LHS)), cmp.Compare(a.Turn, b.Turn))
	case a.Owise:
		return 1
	default:
		return -1
	}
}

// widerOverloads counts, in CafeOBJ, the declarations of a user's operator that are wider than the one
// that a left side fits best.
func widerOverloads(pattern *term.Term) int {
	sym := pattern.Sym
	if sym.Sig.Dialect != term.CafeOBJ || sym.Prelude || pattern.Arity() == 0 {
		return 0
	}
	own := &sym.Decls[pattern.LeastDecl()]
	count := 0
	for i := range sym.Decls {
		other := &sym.Decls[i]
		if other.Accepts(own.Domain) && !own.Accepts(other.Domain) {
			count++
		}
	}
	return count
}
