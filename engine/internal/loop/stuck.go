package loop

// Holes that stand for stuck numbers.
//
// With `fact(N) = if N == 0 then 1 else N * fact(sd(N, 1)) fi`, the run of fact(head(nil)) never ends. An
// ordinary hole cannot show that, since the test looks into it. But all stuck numbers behave alike: none
// equals a numeral or matches one, and arithmetic on one is stuck too. A variable behaves in just that
// way, so a rehearsal may let such steps look at a hole, if the hole is filled only with stuck numbers.
// A step that could tell two stuck numbers apart, such as `□1 == □2`, still spoils the rehearsal.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// stuckNumbersAreAlike reports whether nothing but built-in operations applies to arithmetic, and whether
// the strategy never returns to an evaluated term. CafeOBJ has equations such as `N + 0 = N`.
func stuckNumbersAreAlike(m *module.Module, traits strategy.Traits) bool {
	evaluatesOnce := traits.Local && (traits.Follows == strategy.Entries || traits.Follows == strategy.NoAnnotation)
	if m.Sig.Numbers == nil || !evaluatesOnce {
		return false
	}
	for _, sym := range m.Sig.Symbols {
		demands := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool {
			return slices.ContainsFunc(d.Strat, func(item term.Item) bool { return item.Index < 0 })
		})
		if demands || sym.Builtin != "" && len(m.Equations(sym)) > 0 {
			return false
		}
	}
	return true
}

// isStuckNumber reports whether a term has a sort of numbers, can never be seen as one, and has no call
// that is yet to be evaluated. It has been evaluated, or is arithmetic on such a term.
func (p *pattern) isStuckNumber(t *term.Term) bool {
	if p.isStuckHole(t) {
		return true
	}
	hasNumberSort := t.Sort.Kind == p.module.Sig.Numbers.Kind() && t.Sort.Basic
	if t.IsVariable() || t.Value != nil || !hasNumberSort || t.Sym.BuildsNumbers() {
		return false
	}
	isOther := func(arg *term.Term) bool { return arg.Value == nil && !p.isStuckNumber(arg) }
	isArithmetic := needsLiterals(t.Sym) && slices.ContainsFunc(t.Args(), p.isStuckNumber) && !slices.ContainsFunc(t.Args(), isOther)
	return machine.Has(t, machine.Evaluated) || isArithmetic
}

// commutes reports whether the order of a node's arguments is of no account. A hole is not ordered as
// its filling is.
func (p *pattern) commutes(t *term.Term) bool {
	return p.keepsStuck && t.Sym.Comm && needsLiterals(t.Sym)
}

func isNumeralPattern(pattern *term.Term) bool {
	return pattern.Sym.Class == term.Number || pattern.Sym.BuildsNumbers()
}

// needsLiterals reports whether a built-in operation does nothing unless its arguments are literals.
func needsLiterals(sym *term.Symbol) bool {
	return slices.Contains([]string{
		term.Successor, term.Minus, "add", "subtract", "multiply", "distance", "quotient", "remainder", "power", "absolute",
		"minimum", "maximum", "less", "less-or-equal", "greater", "greater-or-equal", "divides",
	}, sym.Builtin)
}

func (p *pattern) isStuckHole(t *term.Term) bool {
	return t.IsVariable() && slices.Contains(p.stuck, t.Sym)
}

// hasOpenHole reports whether a term has a hole that may be filled with any term.
func (p *pattern) hasOpenHole(t *term.Term) bool {
	return len(p.holes) > 0 && contains(t, func(part *term.Term) bool { return p.isHole(part) && !p.isStuckHole(part) })
}

// staysStuck reports whether a term is a stuck number for every filling, before and after evaluation.
func (p *pattern) staysStuck(t *term.Term) bool {
	return p.isStuckHole(t) || needsLiterals(t.Sym) && !t.Sym.BuildsNumbers() && slices.ContainsFunc(t.Args(), p.staysStuck)
}

// showsHole reports whether a hole of some kind is in a term, and may still be there once it is evaluated.
// What a comparison gives, or a call that is yet to be evaluated, is looked at when it returns.
func (p *pattern) showsHole(t *term.Term, ofKind func(hole *term.Term) bool) bool {
	if p.isHole(t) {
		return ofKind(t)
	}
	pending := t.Sym.IsEquality() || !t.Sym.Prelude && p.module.Defined(t.Sym) && !machine.Has(t, machine.Evaluated)
	return !pending && slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return p.showsHole(arg, ofKind) })
}

func (p *pattern) showsStuckHole(t *term.Term) bool { return p.showsHole(t, p.isStuckHole) }

// tellsStuckApart reports whether a built-in operator could treat two fillings of a stuck hole differently.
func (p *pattern) tellsStuckApart(t *term.Term) bool {
	if len(p.stuck) == 0 || needsLiterals(t.Sym) || !slices.ContainsFunc(t.Args(), p.showsStuckHole) {
		return false
	}
	comparesWithLiteral := t.Sym.IsEquality() && (t.Arg(0).Value != nil || t.Arg(1).Value != nil)
	return !comparesWithLiteral
}

// testsForConstants reports whether each condition of a rule asks for a literal or a truth value.
func testsForConstants(r *module.Rule) bool {
	return r != nil && !slices.ContainsFunc(r.Conditions, func(c module.Condition) bool {
		sig := c.Left.Sym.Sig
		return c.Kind != module.Equal || c.Right.Value == nil && c.Right.Sym != sig.True && c.Right.Sym != sig.False
	})
}
