package thunk

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// checkConditions names the first rule or operator that the paper's transformations do not cover.
func checkConditions(m *module.Module) error {
	if beyond := m.BeyondPlain(); beyond != nil {
		return diag.Errorf(beyond.Span, "thunkification needs a plain rewrite system, and %s", beyond.Message)
	}
	for _, sym := range m.Sig.Symbols {
		for _, d := range sym.Decls {
			if !sym.Prelude && !sameEagerArguments(sym, d.Strat) {
				return diag.Errorf(d.Source.Span, "thunkification needs one annotation for all the overloads of `%s`", sym.Name)
			}
		}
	}
	activates := slices.ContainsFunc(m.Own(), func(r *module.Rule) bool { return len(lazyPatterns(r.LHS)) > 0 })
	for _, r := range m.Own() {
		if x := r.Repeated(); x != nil {
			return diag.Errorf(r.Span, "thunkification needs left-linear rules, and rule %s has `%s` twice in its left side", r.Name, x.Name)
		}
		for p, t := range r.LHS.Subterms() {
			if activates && len(p) > 0 && m.Defined(t.Sym) {
				return diag.Errorf(r.Span, "the preliminary transformation needs a constructor system, and rule %s has the defined `%s` inside its left side", r.Name, t.Sym.Name)
			}
		}
	}
	return nil
}

// sameEagerArguments reports whether an overload's annotation makes eager what the first one's does.
func sameEagerArguments(sym *term.Symbol, strat term.Strat) bool {
	for argument := 1; argument <= sym.Arity; argument++ {
		if strat.Has(argument) != isEager(sym, argument) {
			return false
		}
	}
	return true
}
