package hint

// Small terms to test with.
//
// The constructor terms are listed by size, with a few of each sort. Those alone would come late to a
// case such as f(s(s(s(s(0))))), so there are also the instances of each left side, and their near
// misses: an instance in which one subterm is exchanged for another small term.

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

const (
	deepest          = 3  // constructors above a constant
	mostPerDecl      = 6  // new terms of one declaration in each round
	mostOfOneSort    = 14 // that are used
	mostNumerals     = 12
	mostConstructors = 400 // declarations
	// A sort of the user's that holds literals too takes this many of them before its other terms.
	leadingLiterals = 2
)

type samples struct {
	*module.Module
	// inPatterns has the operators that stand inside some left side.
	inPatterns map[*term.Symbol]bool
	all        []*term.Term                // the smallest first
	bySort     map[*term.Sort][]*term.Term // what `of` has found since the last terms were added
}

func newSamples(m *module.Module) *samples {
	s := &samples{Module: m, inPatterns: map[*term.Symbol]bool{}, bySort: map[*term.Sort][]*term.Term{}}
	for _, r := range m.Own() {
		for position, t := range r.LHS.Subterms() {
			s.inPatterns[t.Sym] = s.inPatterns[t.Sym] || len(position) > 0
		}
	}
	s.all = s.literals()
	constructors := s.constructors()
	for range deepest + 1 {
		s.grow(constructors)
	}
	return s
}

// literals returns 0, 1, 2 and -1, the numbers near those that the rules test for, and a few of each other kind.
func (s *samples) literals() []*term.Term {
	numbers := []int64{0, 1, 2, -1}
	var others []*term.Term
	note := func(side *term.Term) {
		for _, t := range side.Subterms() {
			if n := t.Integer(); n != nil && n.IsInt64() {
				numbers = append(numbers, n.Int64(), n.Int64()+1, n.Int64()-1)
			} else if t.Value != nil {
				others = append(others, t)
			}
		}
	}
	for _, r := range s.Own() {
		note(r.LHS)
		for _, c := range r.Conditions {
			note(c.Left)
			if c.Right != nil {
				note(c.Right)
			}
		}
	}
	var literals []*term.Term
	for _, n := range append(numbers, 3) {
		if len(literals) < mostNumerals {
			literals = appendNew(literals, s.Sig.Int(big.NewInt(n)))
		}
	}
	common := []*term.Term{s.Sig.Str("a"), s.Sig.Str(""), s.Sig.Qid("a"), s.Sig.Qid("b"), s.Sig.Float(0), s.Sig.Float(1), s.Sig.Float(-1)}
	for _, t := range append(common, others[:min(len(others), mostNumerals)]...) {
		literals = appendNew(literals, t)
	}
	return literals
}

// appendNew appends a term unless it is nil or is there already.
func appendNew(terms []*term.Term, t *term.Term) []*term.Term {
	if t == nil || slices.ContainsFunc(terms, func(other *term.Term) bool { return other.Sym == t.Sym && term.Equal(other, t) }) {
		return terms
	}
	return append(terms, t)
}

type declaration struct {
	sym *term.Symbol
	term.Decl
}

// buildsData reports whether an operator is meant to stand in results, though it may have equations.
func (s *samples) buildsData(sym *term.Symbol) bool {
	if !s.Defined(sym) || s.inPatterns[sym] || slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return d.Ctor }) {
		return true
	}
	// An equation such as `X ; X = X` tidies a collection, and does not define it.
	tidies := func(r *module.Rule) bool { return r.Repeated() != nil || len(r.Conditions) > 0 }
	return sym.HasAxioms() && (sym.Identity() != nil || sym.Assoc && slices.ContainsFunc(s.Equations(sym), tidies))
}

// constructors lists the declarations to build terms from. Where some of a kind are marked `ctor`, an
// operator that is not marked, and that no pattern has, is taken for a function that is yet to be written.
func (s *samples) constructors() []declaration {
	marked := map[*term.Sort]bool{}
	var all []declaration
	for _, sym := range s.Sig.Symbols {
		if sym.Class != term.Operator || sym.Builtin != "" || !s.buildsData(sym) {
			continue
		}
		for _, d := range sym.Decls {
			all = append(all, declaration{sym, d})
			marked[d.Range.Kind] = marked[d.Range.Kind] || d.Ctor && !d.Basic
		}
	}
	all = slices.DeleteFunc(all, func(d declaration) bool {
		isCtor := slices.ContainsFunc(d.sym.Decls, func(other term.Decl) bool { return other.Ctor })
		unmarked := (marked[d.Range.Kind] || d.Range.Basic) && !isCtor && !s.inPatterns[d.sym] && !d.sym.HasAxioms()
		return d.Range.IsKind() || unmarked
	})
	return all[:min(len(all), mostConstructors)]
}

// grow adds terms with one more constructor on top.
func (s *samples) grow(constructors []declaration) {
	var added []*term.Term
	for _, d := range constructors {
		for _, args := range s.tuples(d.Domain, mostPerDecl) {
			added = append(added, term.Canonical(d.sym, args...))
		}
	}
	for _, t := range added {
		s.all = appendNew(s.all, t)
	}
	slices.SortStableFunc(s.all, bySize)
	clear(s.bySort)
}

// of returns small terms of a sort. Literals do not crowd out the others.
func (s *samples) of(sort *term.Sort) []*term.Term {
	if found, known := s.bySort[sort]; known {
		return found
	}
	var first, later []*term.Term
	literals := 0
	for _, t := range s.all {
		switch {
		case !t.Sort.Leq(sort) || t.Sort.IsKind():
		case t.Value != nil && literals >= leadingLiterals && !sort.Basic:
			later = append(later, t)
		default:
			first = append(first, t)
			if t.Value != nil {
				literals++
			}
		}
	}
	found := append(first, later...)
	s.bySort[sort] = found[:min(len(found), mostOfOneSort)]
	return s.bySort[sort]
}

// tuples returns at most so many ways to choose a term of each sort, those of the earliest terms first:
// they are ordered by the sum of the places that their terms have in the lists of their sorts.
func (s *samples) tuples(sorts []*term.Sort, most int) [][]*term.Term {
	// room[i] is the greatest sum of the places that can be chosen from argument i on.
	room := make([]int, len(sorts)+1)
	for i, sort := range slices.Backward(sorts) {
		if len(s.of(sort)) == 0 {
			return nil
		}
		room[i] = room[i+1] + len(s.of(sort)) - 1
	}
	var tuples [][]*term.Term
	var extend func(chosen []*term.Term, sum int)
	extend = func(chosen []*term.Term, sum int) {
		i := len(chosen)
		if i == len(sorts) {
			tuples = append(tuples, slices.Clone(chosen))
			return
		}
		for place, t := range s.of(sorts[i]) {
			if place <= sum && sum-place <= room[i+1] && len(tuples) < most {
				extend(append(chosen, t), sum-place)
			}
		}
	}
	for sum := 0; sum <= room[0] && len(tuples) < most; sum++ {
		extend(nil, sum)
	}
	return tuples
}

// instances returns at most so many instances of a pattern that have no variables.
func (s *samples) instances(pattern *term.Term, most int) []*term.Term {
	var variables []*term.Symbol
	var sorts []*term.Sort
	for _, t := range pattern.Subterms() {
		if t.IsVariable() && !slices.Contains(variables, t.Sym) {
			variables = append(variables, t.Sym)
			sorts = append(sorts, t.Sort)
		}
	}
	var instances []*term.Term
	for _, values := range s.tuples(sorts, most) {
		instance := unify.MapVariables(pattern, func(x *term.Term) *term.Term { return values[slices.Index(variables, x.Sym)] })
		if !instance.Sort.IsKind() && isSmall(instance) {
			instances = append(instances, instance)
		}
	}
	return instances
}

// nearMisses returns a call with each of its proper subterms in turn exchanged for a few small terms.
func (s *samples) nearMisses(call *term.Term) []*term.Term {
	const each = 4
	var misses []*term.Term
	for position := range call.Subterms() {
		if len(position) == 0 {
			continue
		}
		last := len(position) - 1
		parent := call.At(position[:last]).Sym
		for _, d := range parent.Decls {
			others := s.of(d.Domain[min(position[last], parent.Arity)-1])
			for _, other := range others[:min(len(others), each)] {
				misses = append(misses, call.Replace(position, other))
			}
		}
	}
	return misses
}
