package transform

// Two equations overlap if some call matches both left sides. Which of them applies then depends on
// their order, and on how much of the call has been evaluated. The tests here err on the side of
// finding an overlap.

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// Compete reports whether two equations of a module may apply to one call and give different terms.
func Compete(m *module.Module, a, b *module.Rule) bool {
	if clash(m, a.LHS, b.LHS) {
		return false
	}
	if len(a.Conditions)+len(b.Conditions) > 0 || hasAxioms(a.LHS) || hasAxioms(b.LHS) {
		return true
	}
	other := b.Map(unify.Renaming())
	unifier, unifiable := unify.Terms(a.LHS, other.LHS)
	if !unifiable {
		return true // the unifier knows no numerals or memberships, and a repeated variable may yet match
	}
	first := unifier.Apply(a.RHS)
	second := unifier.Apply(other.RHS)
	needed, equal := unify.Terms(first, second)
	return !equal || len(needed) > 0
}

// Reordered returns two competing equations, in the order in which the module has them, of which it tries
// the second first. That happens in CafeOBJ, which starts with the equations of the narrowest overload.
func Reordered(m *module.Module) (first, second *module.Rule) {
	place := map[*module.Rule]int{}
	for i, r := range m.Rules {
		place[r] = i
	}
	for _, sym := range m.Sig.Symbols {
		tried := slices.DeleteFunc(slices.Clone(m.Equations(sym)), m.IsBasic)
		for i, sooner := range tried {
			for _, later := range tried[i+1:] {
				moved := sooner.Owise == later.Owise && place[later] < place[sooner]
				if moved && Compete(m, later, sooner) {
					return later, sooner
				}
			}
		}
	}
	return nil, nil
}

// clash reports whether two patterns ask for different things at some position, so that no term matches both.
func clash(m *module.Module, a, b *term.Term) bool {
	pending := [][2]*term.Term{{a, b}}
	for len(pending) > 0 {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p := asSuccessor(pair[0], pair[1])
		q := asSuccessor(pair[1], pair[0])
		switch {
		case p.Sym.Collapses() || q.Sym.Collapses():
			if isNeverIdentity(m, p, q) || isNeverIdentity(m, q, p) {
				return true
			}
		case p.IsVariable() || q.IsVariable():
			if sortsClash(m, p, q) {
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

// sortsClash reports whether a variable can match no instance of the other pattern. Axioms and memberships
// can give an instance a sort that the declarations do not show.
func sortsClash(m *module.Module, p, q *term.Term) bool {
	if hasAxioms(p) || hasAxioms(q) {
		return false
	}
	return !unify.Possible(unify.Apart(p), unify.Apart(q)) && !m.HasMemberships()
}

// isNeverIdentity reports whether t is the identity of a pattern's operator, and the pattern cannot match it
// since one of its variables cannot. So `E L` does not match `nil`, where E is one element.
func isNeverIdentity(m *module.Module, pattern, t *term.Term) bool {
	identity := pattern.Sym.Identity()
	if identity == nil || !term.Equal(identity, t) {
		return false
	}
	return slices.ContainsFunc(pattern.Args(), func(arg *term.Term) bool { return arg.IsVariable() && sortsClash(m, arg, t) })
}

// asSuccessor writes a positive numeral as `s n` if the pattern beside it has that form.
func asSuccessor(t, beside *term.Term) *term.Term {
	n := t.Integer()
	if n == nil || n.Sign() <= 0 || !isSuccessor(beside.Sym) {
		return t
	}
	less := new(big.Int).Sub(n, big.NewInt(1))
	return term.New(beside.Sym, t.Sym.Sig.Int(less))
}

// isSuccessor reports whether sym is a built-in `s_`. That of CafeOBJ and OBJ3 matches no numeral, but will
// once the module is written for Maude.
func isSuccessor(sym *term.Symbol) bool {
	return sym.Builtin == term.Successor || sym.Builtin == term.Increment
}

func isNumberPattern(pattern, number *term.Term) bool {
	operation := pattern.Sym.Builtin
	return number.Sym.Class == term.Number && (operation == term.Minus || operation == term.Division)
}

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
