package thunk

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
)

// checkConditions names the first rule or operator that the paper's transformations do not cover.
func checkConditions(m *module.Module) error {
	if beyond := m.BeyondPlain(); beyond != nil {
		return diag.Errorf(beyond.Span, "thunkification needs a plain rewrite system, and %s", beyond.Message)
	}
	for _, sym := range m.Sig.Symbols {
		for _, d := range sym.Decls {
			if !sym.Prelude && !slices.Equal(d.Strat, sym.Decls[0].Strat) {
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
