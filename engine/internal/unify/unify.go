// Package unify unifies terms as they are written, without regard to axioms.
//
// It is Robinson's algorithm, with a list of the pairs of subterms that are still to be made equal, and
// the occurs check. A binding is not applied when it is made, so a bound term may hold bound variables,
// but never its own. f(X, Y) and f(Y, g(Z)) give Y ↦ X and X ↦ g(Z), and Apply then gives f(g(Z), g(Z)).
//
// A variable is bound to a term if some instance of that term may have its sort. So with overloads the
// answer may be yes where no well-sorted unifier exists, and it is never no where one does. That holds of
// the sorts that the declarations give: nothing here knows of memberships, or that `s 0` is 1.
package unify

import (
	"slices"

	"lazuli/engine/internal/term"
)

// Substitution binds variables to terms, which may hold further bound variables.
type Substitution map[*term.Symbol]*term.Term

// Terms returns the most general unifier of two terms. Of two variables of one sort it binds b's.
func Terms(a, b *term.Term) (Substitution, bool) {
	s := Substitution{}
	for pending := [][2]*term.Term{{a, b}}; len(pending) > 0; {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		a := s.resolve(pair[0])
		b := s.resolve(pair[1])
		// If either is a variable, let b be one. Of two, let it be the one of the greater sort.
		if a.IsVariable() && (!b.IsVariable() || !a.Sort.Leq(b.Sort)) {
			a, b = b, a
		}
		switch {
		case a == b || b.IsVariable() && a.Sym == b.Sym:
		case b.IsVariable():
			if !mayHaveSort(a, b.Sort) || s.occurs(b.Sym, a) {
				return nil, false
			}
			s[b.Sym] = a
		case !term.SameHead(a, b) || a.Arity() != b.Arity():
			return nil, false
		default:
			for i := range a.Arity() {
				pending = append(pending, [2]*term.Term{a.Arg(i), b.Arg(i)})
			}
		}
	}
	return s, true
}

// Possible reports whether two terms have a unifier.
func Possible(a, b *term.Term) bool {
	_, ok := Terms(a, b)
	return ok
}

// mayHaveSort reports whether some instance of t can have this sort.
func mayHaveSort(t *term.Term, sort *term.Sort) bool {
	switch {
	case t.Sort.Leq(sort):
		return true
	case t.IsVariable():
		return slices.ContainsFunc(t.Sym.Sig.Sorts, func(s *term.Sort) bool { return s.Leq(sort) && s.Leq(t.Sort) })
	}
	return t.Value == nil && slices.ContainsFunc(t.Sym.Decls, func(d term.Decl) bool { return d.Range.Leq(sort) })
}

// resolve follows the bindings from a variable, to a term that is no bound variable.
func (s Substitution) resolve(t *term.Term) *term.Term {
	for s[t.Sym] != nil {
		t = s[t.Sym]
	}
	return t
}

// occurs reports whether the instance of t has a variable.
func (s Substitution) occurs(variable *term.Symbol, t *term.Term) bool {
	var followed []*term.Symbol
	for pending := []*term.Term{t}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t.Sym == variable {
			return true
		}
		if bound := s[t.Sym]; bound != nil && !slices.Contains(followed, t.Sym) {
			followed = append(followed, t.Sym)
			pending = append(pending, bound)
		}
		for i := range t.Arity() {
			pending = append(pending, t.Arg(i))
		}
	}
	return false
}

// Apply returns the instance of t.
func (s Substitution) Apply(t *term.Term) *term.Term {
	return MapVariables(t, func(variable *term.Term) *term.Term {
		if bound := s[variable.Sym]; bound != nil {
			return s.Apply(bound)
		}
		return variable
	})
}

// MapVariables returns t with each occurrence of a variable replaced, from the left.
func MapVariables(t *term.Term, replace func(variable *term.Term) *term.Term) *term.Term {
	return term.Fold(t, func(t *term.Term, args []*term.Term) *term.Term {
		switch {
		case t.IsVariable():
			return replace(t)
		case len(args) == 0:
			return t
		}
		return term.Canonical(t.Sym, slices.Clone(args)...)
	})
}

// Fresh returns a variable that differs from every other, whatever its name.
func Fresh(sig *term.Signature, name string, sort *term.Sort) *term.Term {
	return term.New(&term.Symbol{Name: name, Index: -1, Class: term.Variable, Decls: []term.Decl{{Range: sort}}, Sig: sig})
}

// Apart returns t with fresh variables.
func Apart(t *term.Term) *term.Term { return Renaming()(t) }

// Renaming returns a function that is like Apart, but gives a variable the same fresh one in every term.
func Renaming() func(*term.Term) *term.Term {
	renamed := map[*term.Symbol]*term.Term{}
	rename := func(x *term.Term) *term.Term {
		if renamed[x.Sym] == nil {
			renamed[x.Sym] = Fresh(x.Sym.Sig, x.Sym.Name, x.Sort)
		}
		return renamed[x.Sym]
	}
	return func(t *term.Term) *term.Term { return MapVariables(t, rename) }
}

// Subsumes reports whether t is an instance of pattern.
func Subsumes(pattern, t *term.Term) bool {
	bound := map[*term.Symbol]*term.Term{}
	for pending := [][2]*term.Term{{pattern, t}}; len(pending) > 0; {
		pattern := pending[len(pending)-1][0]
		t := pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		if pattern.IsVariable() {
			earlier := bound[pattern.Sym]
			if !t.Sort.Leq(pattern.Sort) || earlier != nil && !identical(earlier, t) {
				return false
			}
			bound[pattern.Sym] = t
			continue
		}
		if !term.SameHead(pattern, t) || pattern.Arity() != t.Arity() {
			return false
		}
		for i := range t.Arity() {
			pending = append(pending, [2]*term.Term{pattern.Arg(i), t.Arg(i)})
		}
	}
	return true
}

// identical is term.Equal, but tells fresh variables of one name apart.
func identical(a, b *term.Term) bool {
	if !term.Equal(a, b) {
		return false
	}
	s, ok := Terms(a, b)
	return ok && len(s) == 0
}
