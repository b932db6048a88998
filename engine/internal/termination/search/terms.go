package search

// Syntactic operations on terms: traversal, substitution, and unification by Robinson's algorithm.
// None of them knows of axioms. Callers first replace what is loose by fresh variables, after which
// two terms that are equal modulo the axioms are equal as they stand.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

type (
	term     = proof.Term
	op       = proof.Op
	variable = proof.Variable
	pair     = proof.Pair
	rule     = proof.Rule
)

func fresh(name string) *term { return proof.Var(&variable{Name: name}) }

func equal(a, b *term) bool {
	return a.Variable == b.Variable && a.Op == b.Op && slices.EqualFunc(a.Args, b.Args, equal)
}

func size(t *term) int {
	nodes := 1
	for _, arg := range t.Args {
		nodes += size(arg)
	}
	return nodes
}

func contains(t *term, is func(*term) bool) bool {
	return is(t) || slices.ContainsFunc(t.Args, func(arg *term) bool { return contains(arg, is) })
}

// subterms lists a term and all its parts, from the left. Unlike walk, it takes a fact too.
func subterms(t *term) []*term {
	all := []*term{t}
	for _, arg := range t.Args {
		all = append(all, subterms(arg)...)
	}
	return all
}

// walk visits each subterm, and says whether its position is active.
func walk(t *term, visit func(t *term, active bool)) { walkFrom(t, true, visit) }

// walkFrom is walk for a term whose own position may be frozen.
func walkFrom(t *term, active bool, visit func(t *term, active bool)) {
	visit(t, active)
	for i, arg := range t.Args {
		walkFrom(arg, active && t.Op.Replacing[i], visit)
	}
}

// occurrences counts where a variable stands in a term.
type occurrences struct{ active, frozen int }

func occurrencesIn(t *term) map[*variable]occurrences {
	counts := map[*variable]occurrences{}
	walk(t, func(part *term, active bool) {
		if part.Variable == nil {
			return
		}
		count := counts[part.Variable]
		if active {
			count.active++
		} else {
			count.frozen++
		}
		counts[part.Variable] = count
	})
	return counts
}

func linear(t *term) bool {
	for _, count := range occurrencesIn(t) {
		if count.active+count.frozen > 1 {
			return false
		}
	}
	return true
}

// variablesOf lists the variables of a term once each, from the left.
func variablesOf(t *term) []*variable {
	var found []*variable
	walk(t, func(part *term, _ bool) {
		if part.Variable != nil && !slices.Contains(found, part.Variable) {
			found = append(found, part.Variable)
		}
	})
	return found
}

// items returns the arguments of a term, with nested lists of an associative operator spliced in.
func items(t *term) []*term {
	if t.Op == nil || !t.Op.Assoc {
		return t.Args
	}
	var flat []*term
	for _, arg := range t.Args {
		if arg.Op == t.Op {
			flat = append(flat, items(arg)...)
		} else {
			flat = append(flat, arg)
		}
	}
	return flat
}

func mapArgs(t *term, f func(i int, arg *term) *term) *term {
	args := make([]*term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = f(i, arg)
	}
	return proof.Apply(t.Op, args...)
}

func withArg(t *term, i int, arg *term) *term {
	args := slices.Clone(t.Args)
	args[i] = arg
	return proof.Apply(t.Op, args...)
}

// renaming gives each variable a fresh one, of which nothing is known, the first time it is met.
type renaming map[*variable]*term

func (r renaming) apply(t *term) *term {
	if t.Variable == nil {
		return mapArgs(t, func(_ int, arg *term) *term { return r.apply(arg) })
	}
	if r[t.Variable] == nil {
		r[t.Variable] = fresh(t.Variable.Name)
	}
	return r[t.Variable]
}

// tighten replaces each loose subterm by a fresh variable.
func tighten(t *term) *term {
	if t.Variable != nil {
		return t
	}
	if t.Op.Loose {
		return fresh("")
	}
	return mapArgs(t, func(_ int, arg *term) *term { return tighten(arg) })
}

// asPattern returns a left side with fresh variables, ready to be unified.
func asPattern(lhs *term) *term { return tighten(renaming{}.apply(lhs)) }

// substitution binds variables to terms, which may hold further bound variables.
type substitution map[*variable]*term

func (s substitution) resolve(t *term) *term {
	for t.Variable != nil && s[t.Variable] != nil {
		t = s[t.Variable]
	}
	return t
}

func (s substitution) apply(t *term) *term {
	t = s.resolve(t)
	if t.Variable != nil {
		return t
	}
	return mapArgs(t, func(_ int, arg *term) *term { return s.apply(arg) })
}

func (s substitution) occurs(x *variable, t *term) bool {
	t = s.resolve(t)
	return t.Variable == x || slices.ContainsFunc(t.Args, func(arg *term) bool { return s.occurs(x, arg) })
}

// unify returns the most general unifier, or nil. Of two variables it binds the pattern's.
func unify(pattern, t *term) substitution {
	if pattern.Op != nil && t.Op != nil && pattern.Op != t.Op {
		return nil
	}
	s := substitution{}
	unified := s.extend(pattern, t)
	if !unified {
		return nil
	}
	return s
}

func (s substitution) extend(a, b *term) bool {
	a = s.resolve(a)
	b = s.resolve(b)
	if a.Variable == nil && b.Variable != nil {
		a, b = b, a
	}
	if a.Variable != nil {
		if a.Variable == b.Variable {
			return true
		}
		if s.occurs(a.Variable, b) {
			return false
		}
		s[a.Variable] = b
		return true
	}
	if a.Op != b.Op {
		return false
	}
	for i := range a.Args {
		unified := s.extend(a.Args[i], b.Args[i])
		if !unified {
			return false
		}
	}
	return true
}

// match extends the bindings so that they turn the pattern into t, and reports whether it could.
func match(pattern, t *term, bindings map[*variable]*term) bool {
	if x := pattern.Variable; x != nil {
		if bindings[x] == nil {
			bindings[x] = t
		}
		return equal(bindings[x], t)
	}
	if pattern.Op != t.Op {
		return false
	}
	for i, arg := range pattern.Args {
		matched := match(arg, t.Args[i], bindings)
		if !matched {
			return false
		}
	}
	return true
}

func isInteger(t *term) bool { return t.Variable != nil && t.Variable.Integer }

// isSpecial reports whether there is more to a term's root than the rules say.
func isSpecial(t *term) bool { return t.Op != nil && (t.Op.Loose || t.Op.Opaque || t.Op.Conditional) }

// isSpecialRule reports whether a rule is more than a plain one: it has conditions, or a special operator.
func isSpecialRule(r *rule) bool {
	return len(r.Conditions) > 0 || r.RHS == nil || contains(r.LHS, isSpecial) || contains(r.RHS, isSpecial)
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func without[T comparable](all, some []T) []T {
	return slices.DeleteFunc(slices.Clone(all), func(item T) bool { return slices.Contains(some, item) })
}
