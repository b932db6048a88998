package transform

// In Maude a numeral matches the patterns `s N`, `- N` and `I / N`. In CafeOBJ it matches none of them. So a
// module for CafeOBJ gets a variable wherever a pattern has the built-in `s_` above one:
//
//	f(s s N) = g(N)    becomes    f(V) = g(sd(V, 2)) if V >= 2
//
// Any other pattern that would match differently in the other language is refused.

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// checkNumeralsForMaude refuses a pattern under CafeOBJ's `s_`, `-_` or `_/_` that in Maude would take numerals
// away from a later equation.
func checkNumeralsForMaude(m *module.Module) error {
	onlyComputes := func(t *term.Term) bool { return t.Sym.OnlyComputes() }
	for _, r := range m.Own() {
		if !anyContains(r.Patterns(), onlyComputes) {
			continue
		}
		rules := m.Equations(r.LHS.Sym)
		for _, later := range rules[slices.Index(rules, r)+1:] {
			if Compete(m, r, later) {
				return diag.Errorf(r.Span, "in Maude a pattern of rule %s would match numerals, which here are left to rule %s", r.Name, later.Name)
			}
		}
	}
	return nil
}

// checkNumeralsForCafeOBJ refuses the patterns for negative numbers and fractions, and equations for `s_`.
func checkNumeralsForCafeOBJ(m *module.Module) error {
	if m.Sig.Dialect == term.CafeOBJ {
		return nil
	}
	isSignOrFraction := func(t *term.Term) bool { return t.Sym.Builtin == term.Minus || t.Sym.Builtin == term.Division }
	for _, r := range m.Rules {
		switch {
		case m.IsBasic(r):
		case r.IsEquation() && r.LHS.Sym.Builtin == term.Successor:
			return diag.Errorf(r.Span, "rule %s is for the built-in `s_`, which in CafeOBJ matches no numeral", r.Name)
		case anyContains(r.Patterns(), isSignOrFraction):
			return diag.Errorf(r.Span, "rule %s has a pattern with `-_` or `_/_`, which in CafeOBJ matches no numeral", r.Name)
		}
	}
	return nil
}

// withoutSuccessorPatterns returns a module in whose patterns no `s_` stands above a variable.
func withoutSuccessorPatterns(m *module.Module) *module.Module {
	d := newDraft(m)
	isSuccessorPattern := func(t *term.Term) bool { return asSuccessorPattern(t) != nil }
	rules := slices.Clone(d.Rules)
	for i, r := range rules {
		if !d.IsBasic(r) && anyContains(r.Patterns(), isSuccessorPattern) {
			remover := successorRemover{draft: d, values: unify.Substitution{}}
			rules[i] = d.named(remover.rule(r))
		}
	}
	return d.finish(rules)
}

// A successorPattern is `s_` so many times above a variable, and the fresh variable that takes its place.
type successorPattern struct {
	pattern, variable, whole *term.Term
	height                   int64
}

// asSuccessorPattern returns nil for a term of any other form.
func asSuccessorPattern(t *term.Term) *successorPattern {
	below := t
	var height int64
	for below.Sym.Builtin == term.Successor {
		below = below.Arg(0)
		height++
	}
	if height == 0 || !below.IsVariable() {
		return nil
	}
	nonzero := t.Sym.Decls[0].Range
	return &successorPattern{pattern: t, variable: below, whole: unify.Fresh(t.Sym.Sig, "", nonzero), height: height}
}

// successorRemover rewrites one rule, in the order in which its parts are matched and evaluated.
type successorRemover struct {
	*draft
	found      []*successorPattern
	values     unify.Substitution // what each variable that is bound so far now stands for
	conditions []module.Condition // of the new rule, so far
}

func (s *successorRemover) rule(r *module.Rule) *module.Rule {
	changed := *r
	lhs, guards := s.pattern(r.LHS)
	changed.LHS = lhs
	s.conditions = guards
	for _, c := range r.Conditions {
		s.addCondition(c)
	}
	changed.Conditions = s.conditions
	changed.RHS = s.restate(r.RHS)
	return &changed
}

func (s *successorRemover) addCondition(c module.Condition) {
	var guards []module.Condition
	if c.Kind == module.Match {
		c.Right = s.restate(c.Right)
		c.Left, guards = s.pattern(c.Left)
	} else {
		c.Left = s.restate(c.Left)
		c.Right = s.restate(c.Right)
	}
	s.conditions = append(s.conditions, c)
	s.conditions = append(s.conditions, guards...)
}

// pattern returns a pattern without successors, and the conditions under which its match is one of the old.
func (s *successorRemover) pattern(old *term.Term) (pattern *term.Term, guards []module.Condition) {
	var found []*successorPattern
	pattern = term.FoldPruned(old, func(t *term.Term) (*term.Term, bool) {
		if p := asSuccessorPattern(t); p != nil {
			found = append(found, p)
			return p.whole, true
		}
		// A variable that has become a difference can no longer stand in a pattern.
		if value := s.values[t.Sym]; value != nil && !value.IsVariable() {
			fresh := unify.Fresh(s.Sig, "", t.Sort)
			guards = append(guards, module.Condition{Left: fresh, Right: value})
			return fresh, true
		}
		return nil, false
	}, rebuilt)
	for _, t := range pattern.Subterms() {
		if t.IsVariable() {
			s.values[t.Sym] = t
		}
	}
	for _, p := range found {
		guards = append(guards, s.bind(p)...)
	}
	s.found = append(s.found, found...)
	return pattern, guards
}

// bind gives the variable of a successor pattern its value, and returns the conditions for that.
func (s *successorRemover) bind(p *successorPattern) (guards []module.Condition) {
	isNonzero := p.variable.Sort == p.whole.Sort
	least := p.height
	if isNonzero {
		least++
	}
	if least > 1 {
		guards = append(guards, module.Condition{Left: s.arithmetic("_>=_", p.whole, least), Right: s.Sig.Bool(true)})
	}
	value := s.arithmetic("sd", p.whole, p.height)
	switch {
	case s.values[p.variable.Sym] != nil:
		guards = append(guards, module.Condition{Left: value, Right: s.values[p.variable.Sym]})
	case isNonzero || value.Sort.Leq(p.variable.Sort):
		s.values[p.variable.Sym] = value
	default: // only a match can test for another subsort
		s.values[p.variable.Sym] = p.variable
		guards = append(guards, module.Condition{Kind: module.Match, Left: p.variable, Right: value})
	}
	return guards
}

// restate writes a term, which may be nil, with the variables of the new patterns.
func (s *successorRemover) restate(t *term.Term) *term.Term {
	if t == nil {
		return nil
	}
	return term.FoldPruned(t, func(t *term.Term) (*term.Term, bool) {
		if i := slices.IndexFunc(s.found, func(p *successorPattern) bool { return term.Equal(p.pattern, t) }); i >= 0 {
			return s.found[i].whole, true
		}
		return s.values[t.Sym], s.values[t.Sym] != nil
	}, rebuilt)
}

func rebuilt(t *term.Term, args []*term.Term) *term.Term { return t.WithArgs(slices.Clone(args)) }

// arithmetic applies a built-in operator on natural numbers to t and a numeral.
func (d *draft) arithmetic(operator string, t *term.Term, n int64) *term.Term {
	i := slices.IndexFunc(d.Sig.Symbols, func(sym *term.Symbol) bool {
		return sym.Prelude && sym.Name == operator && sym.Decls[0].Domain[0].Kind == t.Sort.Kind
	})
	return term.New(d.Sig.Symbols[i], t, d.Sig.Int(big.NewInt(n)))
}
