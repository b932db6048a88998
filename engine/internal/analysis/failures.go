package analysis

// The condition `failures-final`: a rule that has failed cannot come to apply through steps in a lazy
// argument. A test such as `N < 3`, on an evaluated N, is false or stuck for good. But `S == from(0)` may be
// false only because the two streams are evaluated to different depths.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// impermanentFailures finds what could let a stuck call become a redex through steps in a lazy argument.
func (c checker) impermanentFailures() []*diag.Diagnostic {
	if r := SortRaising(c.Module); r != nil {
		return []*diag.Diagnostic{sortWarning(c.Sig, r)}
	}
	var findings []*diag.Diagnostic
	for _, r := range c.Rules {
		if r.Sort != nil {
			findings = append(findings, diag.Warningf(r.Span, "a membership may give a term a new sort once a lazy argument is evaluated"))
		}
	}
	for _, r := range c.Own() {
		if why := c.whyImpermanent(r); why != "" {
			findings = append(findings, diag.Warningf(r.Span, "rule %s %s", r.Name, why))
		}
	}
	return findings
}

// whyImpermanent says how an equation that has failed could come to apply, or returns "".
func (c checker) whyImpermanent(r *module.Rule) string {
	if r.LHS.IsVariable() || r.LHS.Sym.Prelude || r.LHS.Sym.HasAxioms() {
		return "is for a built-in operator, or for one with axioms"
	}
	if r.LHS.Size(mostPatternNodes) == mostPatternNodes {
		return "has a left side that is too large to examine"
	}
	for position, t := range r.LHS.Subterms() {
		if len(position) == 0 {
			continue
		}
		last := len(position) - 1
		parent := r.LHS.At(position[:last])
		testsSort := module.TestsSort(parent, position[last])
		if testsSort && (!isPositivePath(r.LHS, position) || c.lazyArgumentDecidesSort()) {
			return "asks for the subsort of `" + t.Sym.Name + "`, which a lazy argument may decide"
		}
		if t.Sym.HasAxioms() && !c.positiveAt(c.isInCanonicalMap) {
			return "matches modulo axioms, beneath which nothing is demanded"
		}
	}
	for _, condition := range r.Conditions {
		truth := condition.Kind == module.Equal && condition.Right.Sym == c.Sig.True
		if !truth || !c.isComparison(condition.Left, r.LHS) {
			return "has a condition that is more than a comparison of evaluated numbers"
		}
	}
	for _, t := range subterms(r.Body()) {
		if t.Sym.Prelude && !c.staysStuck(t.Sym) {
			return "uses `" + t.Sym.Name + "`, which may come to apply once two stuck terms are the same"
		}
	}
	return ""
}

// isPositivePath reports whether every edge down to a position has a positive index in every overload.
func isPositivePath(t *term.Term, position term.Position) bool {
	for _, argument := range position {
		if !isPositive(t.Sym, min(argument, t.Sym.Arity)) {
			return false
		}
		t = t.Arg(argument - 1)
	}
	return true
}

// lazyArgumentDecidesSort reports whether some operator has several result sorts, and an argument that
// is not always evaluated. The sort of a stuck `if` is that of its branches.
func (c checker) lazyArgumentDecidesSort() bool {
	for _, sym := range c.operators {
		several := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return d.Range != sym.Decls[0].Range })
		for argument := 1; argument <= sym.Arity; argument++ {
			if several && !isPositive(sym, argument) || c.leavesArguments(sym) {
				return true
			}
		}
	}
	return false
}

// isComparison reports whether a test compares the order of terms of arithmetic, over variables that the
// left side has evaluated. It is then false or stuck for good.
func (c checker) isComparison(test, lhs *term.Term) bool {
	if !slices.Contains([]string{"less", "less-or-equal", "greater", "greater-or-equal"}, test.Sym.Builtin) {
		return false
	}
	evaluated := map[*term.Symbol]bool{}
	for position, t := range lhs.Subterms() {
		evaluated[t.Sym] = t.IsVariable() && isPositivePath(lhs, position)
	}
	return !slices.ContainsFunc(subterms([]*term.Term{test}), func(t *term.Term) bool {
		isArithmetic := t.Sym.Builtin != "" && !isIf(t.Sym) && !alwaysDecides(t)
		return t.Value == nil && !evaluated[t.Sym] && !isArithmetic
	})
}

// staysStuck reports whether a built-in operator that is stuck on head-normal forms is one itself. That
// is so unless it, or one that its equations call, compares two subterms.
func (c checker) staysStuck(sym *term.Symbol) bool {
	reached := []*term.Symbol{sym}
	for i := 0; i < len(reached); i++ { //nolint:intrange // the loop adds to reached
		if reached[i].Builtin == "same" {
			return false
		}
		for _, r := range c.Equations(reached[i]) {
			if r.Repeated() != nil || len(r.Conditions) > 0 {
				return false
			}
			for _, t := range subtermsOfRule(r) {
				if t.Sym.Prelude && !slices.Contains(reached, t.Sym) {
					reached = append(reached, t.Sym)
				}
			}
		}
	}
	return true
}
