package load

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// annotationOf returns the annotation in force, but for CafeOBJ's default, which depends on the rules.
func annotationOf(d *opDecl) term.Strat {
	switch strat := d.Strat; {
	case strat == nil:
		return term.Eager(len(d.domain))
	case d.dialect == term.Maude && (len(strat) == 0 || strat[len(strat)-1].Index != 0),
		d.dialect == term.CafeOBJ && !strat.Has(0):
		return append(slices.Clone(strat), term.Item{})
	default:
		return strat
	}
}

func (s *signature) applyCafeDefaults(m *module.Module) {
	for sym, decls := range s.decls {
		for i, d := range decls {
			if d.dialect == term.CafeOBJ && d.Strat == nil && !sym.Prelude && !sym.HasAxioms() {
				sym.Decls[i].Strat = cafeDefault(m, sym)
			}
		}
	}
}

// cafeDefault evaluates the arguments where some rule has a pattern, tries the rules, and evaluates the
// other arguments. It tries the rules again if those can have made one apply.
func cafeDefault(m *module.Module, sym *term.Symbol) term.Strat {
	rules := slices.DeleteFunc(slices.Concat(m.Equations(sym), m.Transitions(sym)), func(r *module.Rule) bool { return r.LHS.Sym != sym })
	if len(rules) == 0 {
		return term.Eager(sym.Arity)
	}
	var before, after []int
	again := false
	for i := range sym.Arity {
		if slices.ContainsFunc(rules, func(r *module.Rule) bool { return !r.LHS.Arg(i).IsVariable() }) {
			before = append(before, i+1)
			continue
		}
		after = append(after, i+1)
		again = again || slices.ContainsFunc(rules, func(r *module.Rule) bool { return r.Needs(i+1) || hasRelatives(m.Sig, r.LHS.Arg(i).Sort) })
	}
	if again {
		after = append(after, 0)
	}
	return term.Indices(slices.Concat(before, []int{0}, after)...)
}

// hasRelatives reports whether a term of this sort's kind can lack the sort until it is evaluated.
func hasRelatives(sig *term.Signature, sort *term.Sort) bool {
	return slices.ContainsFunc(sig.Sorts, func(other *term.Sort) bool { return other != sort && other.Kind == sort.Kind })
}

// checkAnnotation reports what only the finished module can tell about a written annotation.
func (l *loader) checkAnnotation(m *module.Module, sym *term.Symbol, d *opDecl) {
	var labels []string
	for _, r := range m.Equations(sym) {
		labels = append(labels, r.Label)
	}
	for i, item := range d.Strat {
		switch t := d.StratItems[i]; {
		case item.Index < 0 && sym.HasAxioms():
			problem := diag.Errorf(t.Span, "an on-demand index has no meaning on an operator with `assoc`, `comm`, `id:` or `idem`")
			l.report(problem.Suggest("Make it positive", t.Span, t.Plain()[1:]))
		case item.Rule != "" && !slices.Contains(labels, item.Rule):
			problem := diag.Errorf(t.Span, "expected an index, or the label of an equation for `%s`, and found %s", sym.Name, t.Quoted())
			l.report(syntax.DidYouMean(problem, t, append(labels, "0")))
		}
	}
}
