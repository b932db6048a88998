package transform

// A transformation changes when subterms are evaluated. In an orthogonal system that cannot change a
// value. In others it can, because a program has ways to see whether a term has been evaluated yet:
//
//   - Two equations compete. With `f(a) = yes` before `f(X) = no`, the call f(k) gives `no` unless k
//     has been evaluated first.
//   - A pattern has a defined symbol, as in f(g(X)), which matches only until g is evaluated.
//   - Terms are compared, by `==`, a condition or a repeated variable, and have lazy parts.
//   - A variable asks for a sort that only the value has.
//
// A survey finds these.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

type survey struct {
	*module.Module
	// equations are the user's and those of the built-in containers, in the order they are tried.
	equations []*module.Rule
	// illSorted says that a rule can build a term with no sort, which a variable matches only once
	// it is evaluated. A start term is taken to have a sort.
	illSorted bool
	// lazyKinds holds the kinds whose values can have unevaluated parts.
	lazyKinds map[*term.Sort]bool
}

func newSurvey(m *module.Module) *survey {
	s := &survey{Module: m, illSorted: analysis.SortRaising(m) != nil, lazyKinds: map[*term.Sort]bool{}}
	for _, r := range m.InOrder() {
		if r.IsEquation() && !m.IsBasic(r) {
			s.equations = append(s.equations, r)
		}
	}
	for _, r := range m.Own() {
		s.illSorted = s.illSorted || anywhereBuilt(r, func(t *term.Term) bool { return t.Sort.IsKind() && !t.IsVariable() })
	}
	s.findLazyKinds()
	return s
}

// anywhereBuilt reports whether a subterm of a rule's right side or conditions passes a test.
func anywhereBuilt(r *module.Rule, passes func(*term.Term) bool) bool {
	return anyContains(r.Body(), passes)
}

func anyContains(terms []*term.Term, passes func(*term.Term) bool) bool {
	return slices.ContainsFunc(terms, func(t *term.Term) bool { return contains(t, passes) })
}

// findLazyKinds starts from the constructors with an argument that is not positive, and goes on to
// those that can hold such a term. A defined operator counts if a pattern has it.
func (s *survey) findLazyKinds() {
	constructors := slices.DeleteFunc(slices.Clone(s.Sig.Symbols), func(sym *term.Symbol) bool {
		return s.Defined(sym) && !sym.HasAxioms() && !s.insideLeftSide(sym)
	})
	for changed := true; changed; {
		changed = false
		for _, sym := range constructors {
			if !s.lazyKinds[sym.Kind()] && s.holdsLazyParts(sym) {
				s.lazyKinds[sym.Kind()] = true
				changed = true
			}
		}
	}
}

func (s *survey) holdsLazyParts(sym *term.Symbol) bool {
	for i, sort := range sym.Decls[0].Domain {
		if weakestEdge(sym, i+1) != term.Positive || s.lazyKinds[sort.Kind] {
			return true
		}
	}
	return false
}

// insideLeftSide reports whether a pattern has sym anywhere but at the root of an equation.
func (s *survey) insideLeftSide(sym *term.Symbol) bool {
	isSym := func(t *term.Term) bool { return t.Sym == sym }
	return slices.ContainsFunc(s.Rules, func(r *module.Rule) bool { return anyContains(r.Patterns(), isSym) })
}

// edge says how an annotation treats the edge from sym down to an argument, counted from 1. Under
// `assoc` or `comm` an index stands for all the arguments.
func edge(sym *term.Symbol, strat term.Strat, argument int) term.Region {
	if sym.Assoc || sym.Comm {
		return min(strat.Region(1), strat.Region(2))
	}
	return strat.Region(argument)
}

// weakestEdge says how an argument is treated by the overload that evaluates it least.
func weakestEdge(sym *term.Symbol, argument int) term.Region {
	region := term.Positive
	for _, d := range sym.Decls {
		region = max(region, edge(sym, d.Strat, argument))
	}
	return region
}

// regionBelow returns the region of a position within the argument that it lies in. It leaves out the edge
// from the root, since the region of that one depends on the round.
func regionBelow(pattern *term.Term, p term.Position) term.Region {
	region := term.Positive
	t := pattern.Arg(p[0] - 1)
	for _, argument := range p[1:] {
		region = max(region, weakestEdge(t.Sym, argument))
		t = t.Arg(argument - 1)
	}
	return region
}

func annotationsDiffer(sym *term.Symbol) bool {
	return slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return !slices.Equal(d.Strat, sym.Decls[0].Strat) })
}

// inspects reports whether a pattern can fail to match at an argument, counted from 1, whatever the others are.
func (s *survey) inspects(pattern *term.Term, argument int) bool {
	return analysis.Inspects(pattern, argument) || s.illSorted && !pattern.Arg(argument-1).Sort.IsKind()
}

// examined lists the positions that a left side inspects, or compares with another.
func (s *survey) examined(lhs *term.Term) []term.Position {
	repeated := repeatedVariables(lhs)
	var positions []term.Position
	for p, t := range lhs.Subterms() {
		for i := range t.Arity() {
			if s.inspects(t, i+1) || repeated[t.Arg(i).Sym] {
				positions = append(positions, append(slices.Clone(p), i+1))
			}
		}
	}
	return positions
}

// repeatedVariables says of each variable of a left side whether it stands there more than once.
func repeatedVariables(lhs *term.Term) map[*term.Symbol]bool {
	repeated := map[*term.Symbol]bool{}
	for _, t := range lhs.Subterms() {
		if t.IsVariable() {
			_, seen := repeated[t.Sym]
			repeated[t.Sym] = seen
		}
	}
	return repeated
}

// beyondDemand reports whether a term that is no call can come to match a pattern when its arguments
// are evaluated. No demand is made for it: `k nil` under an identity may become `nil`, and the sort of
// `s(k)` may drop.
func (s *survey) beyondDemand(pattern *term.Term) bool {
	lowersSorts := s.illSorted || s.HasMemberships()
	return slices.ContainsFunc(s.Sig.Symbols, func(sym *term.Symbol) bool {
		if sym.Arity == 0 || sym.Kind() != pattern.Sort.Kind || s.Defined(sym) {
			return false
		}
		return sym.Collapses() || pattern.IsVariable() && (lowersSorts || len(sym.Decls) > 1)
	})
}

// isCall reports whether a pattern's symbol is defined. The `s_`, `-_` and `_/_` of numerals are not meant.
func (s *survey) isCall(pattern *term.Term) bool {
	return s.Defined(pattern.Sym) && !pattern.Sym.BuildsNumbers()
}

// comparesLazyParts reports whether a rule looks at the whole of a term that can have unevaluated parts.
func (s *survey) comparesLazyParts(r *module.Rule) bool {
	for x, repeated := range repeatedVariables(r.LHS) {
		if repeated && s.lazyKinds[x.Kind()] {
			return true
		}
	}
	for _, c := range r.Conditions {
		if s.comparesLazily(c.Left, c.Right) {
			return true
		}
	}
	return anywhereBuilt(r, func(t *term.Term) bool {
		switch {
		case t.Sym.Tested != nil:
			return s.comparesLazily(t.Arg(0), nil)
		case t.Sym.IsEquality(), t.Sym.Builtin == "same":
			return s.comparesLazily(t.Arg(0), t.Arg(1))
		}
		return t.Sym.Idem && s.lazyKinds[t.Sort.Kind]
	})
}

// comparesLazily reports whether comparing two terms can meet an unevaluated part. A comparison with a
// constant sees only the head. In a test of sorts, b is nil.
func (s *survey) comparesLazily(a, b *term.Term) bool {
	isConstant := func(t *term.Term) bool { return t != nil && t.Arity() == 0 && !t.IsVariable() && !s.Defined(t.Sym) }
	return s.lazyKinds[a.Sort.Kind] && !isConstant(a) && !isConstant(b)
}

// orthogonal reports whether the module has none of the ways to see what has been evaluated. Equations
// that overlap and agree there are allowed, as in a weakly orthogonal system.
func (s *survey) orthogonal() bool {
	if s.illSorted || s.HasMemberships() {
		return false
	}
	for _, r := range s.equations {
		if r.Repeated() != nil || r.Owise || s.comparesLazyParts(r) || !s.hasPlainPatterns(r.LHS) {
			return false
		}
		for _, other := range s.Equations(r.LHS.Sym) {
			if other != r && Compete(s.Module, r, other) {
				return false
			}
		}
	}
	return true
}

// hasPlainPatterns reports whether a left side is a call on free constructors, numerals and variables
// that take any argument.
func (s *survey) hasPlainPatterns(lhs *term.Term) bool {
	for p, t := range lhs.Subterms() {
		if t.Sym.HasAxioms() || len(p) > 0 && s.isCall(t) {
			return false
		}
		for i := range t.Arity() {
			if t.Arg(i).IsVariable() && s.inspects(t, i+1) {
				return false
			}
		}
	}
	return !lhs.IsVariable()
}
