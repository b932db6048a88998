package transform

// Two equations overlap if some call matches both left sides. Which of them applies then depends on
// their order, and on how much of the call has been evaluated. The tests here err on the side of
// finding an overlap.

import (
	"math/big"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// Compete reports whether two equations may apply to one call and give different terms.
func Compete(a, b *module.Rule) bool {
	if clash(a.LHS, b.LHS) {
		return false
	}
	if len(a.Conditions)+len(b.Conditions) > 0 || hasAxioms(a.LHS) || hasAxioms(b.LHS) {
		return true
	}
	other := renamedApart(b)
	unifier, unifiable := unify.Terms(a.LHS, other.LHS)
	if !unifiable {
		return true // the unifier knows no numerals, and a repeated variable may yet match
	}
	first := unifier.Apply(a.RHS)
	second := unifier.Apply(other.RHS)
	needed, equal := unify.Terms(first, second)
	return !equal || len(needed) > 0
}

// renamedApart returns a rule with fresh variables.
func renamedApart(r *module.Rule) *module.Rule {
	fresh := map[*term.Symbol]*term.Term{}
	rename := func(x *term.Term) *term.Term {
		if fresh[x.Sym] == nil {
			fresh[x.Sym] = unify.Fresh(x.Sym.Sig, x.Sym.Name, x.Sort)
		}
		return fresh[x.Sym]
	}
	return r.Map(func(t *term.Term) *term.Term { return unify.MapVariables(t, rename) })
}

// clash reports whether two patterns ask for different things at some position, so that no term matches both.
func clash(a, b *term.Term) bool {
	pending := [][2]*term.Term{{a, b}}
	for len(pending) > 0 {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p := asSuccessor(pair[0], pair[1])
		q := asSuccessor(pair[1], pair[0])
		switch {
		case collapses(p.Sym) || collapses(q.Sym):
		case p.IsVariable() || q.IsVariable():
			if !hasAxioms(p) && !hasAxioms(q) && !unify.Possible(unify.Apart(p), unify.Apart(q)) {
				return true
			}
		case !term.SameHead(p, q):
			// A negative number or a fraction matches a pattern with `-_` or `_/_`.
			if !isNumberPattern(p, q) && !isNumberPattern(q, p) {
				return true
			}
		case !p.Sym.HasAxioms():
			for i := range p.Arity() {
				pending = append(pending, [2]*term.Term{p.Arg(i), q.Arg(i)})
			}
		}
	}
	return false
}

// asSuccessor writes a positive numeral as `s n` if the pattern beside it has that form.
func asSuccessor(t, beside *term.Term) *term.Term {
	n := t.Integer()
	if n == nil || n.Sign() <= 0 || beside.Sym.Builtin != term.Successor {
		return t
	}
	less := new(big.Int).Sub(n, big.NewInt(1))
	return term.New(beside.Sym, t.Sym.Sig.Int(less))
}

func isNumberPattern(pattern, number *term.Term) bool {
	operation := pattern.Sym.Builtin
	return number.Sym.Class == term.Number && (operation == term.Minus || operation == term.Division)
}

// collapses reports whether a pattern under this operator can match a term under another.
func collapses(sym *term.Symbol) bool { return sym.Idem || sym.LeftID != nil || sym.RightID != nil }

func hasAxioms(t *term.Term) bool {
	return contains(t, func(t *term.Term) bool { return t.Sym.HasAxioms() })
}

// contains reports whether t, or a subterm of it, passes a test.
func contains(t *term.Term, passes func(*term.Term) bool) bool {
	for _, subterm := range t.Subterms() {
		if passes(subterm) {
			return true
		}
	}
	return false
}
