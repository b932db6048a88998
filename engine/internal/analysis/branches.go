package analysis

// The condition `branches-reached`: no built-in conditional can be stuck with a redex in a branch. CafeOBJ's
// `if N = 3 then 1 + 1 else 0 fi` is stuck where its test is, and then keeps the `1 + 1`. With `==` for a
// test it never is, and Maude's `if` goes on to evaluate its branches.

import (
	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

func isIf(sym *term.Symbol) bool { return sym.Builtin == builtin.Conditional }

// isConditional reports whether a built-in operator tries its rules before its second argument.
func isConditional(sym *term.Symbol) bool {
	strat := sym.Decls[0].Strat
	return sym.Prelude && sym.Arity > 1 && len(strat) > 1 && strat[1] == term.Item{}
}

// leavesArguments reports whether the strategy may leave an argument of a stuck conditional unevaluated.
func (c checker) leavesArguments(sym *term.Symbol) bool {
	switch {
	case !isConditional(sym), c.traits.Follows == strategy.NoAnnotation, c.traits.Follows == strategy.JITPlans:
		return false
	case isIf(sym) && c.traits.Follows == strategy.Signs:
		return true
	}
	return !isPositive(sym, 2)
}

// alwaysDecides reports whether a test gives a truth value whatever its arguments are.
func alwaysDecides(test *term.Term) bool {
	return test.Sym.IsEquality() || test.Sym.Tested != nil
}

// unreachedBranches finds the conditionals that may be stuck with a redex in a branch.
func (c checker) unreachedBranches() []*diag.Diagnostic {
	var findings []*diag.Diagnostic
	for _, r := range c.reachableRules() {
		for _, t := range subterms(r.Body()) {
			if c.leavesArguments(t.Sym) && (!alwaysDecides(t.Arg(0)) || len(c.Equations(t.Arg(0).Sym)) > 0) {
				findings = append(findings, diag.Warningf(r.Span,
					"rule %s has `%s`, whose branches stay unevaluated if its test is stuck", r.Name, t.Sym.Name))
				break
			}
		}
	}
	return findings
}
