package load

// The annotation in force is the written one, completed as its dialect does, or else the dialect's default.
//
//	                  no annotation              `(1)` is read as
//	Maude             (1 … k 0)                  (1 0)
//	OBJ               (1 … k 0)                  (1)
//	CafeOBJ           computed from the rules    (1 0)

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// annotationOf returns the annotation in force, but for CafeOBJ's default, which depends on the rules.
func annotationOf(d *opDecl) term.Strat {
	strat := d.Strat
	if strat == nil {
		return term.Eager(len(d.domain))
	}
	endsInZero := len(strat) > 0 && strat[len(strat)-1].Index == 0
	if d.dialect == term.Maude && !endsInZero || d.dialect == term.CafeOBJ && !strat.Has(0) {
		return append(slices.Clone(strat), term.Item{})
	}
	return strat
}

func (s *signature) applyCafeDefaults(m *module.Module) {
	for sym, decls := range s.decls {
		for i, d := range decls {
			if d.dialect == term.CafeOBJ && d.Strat == nil && !sym.Prelude && !sym.HasAxioms() {
				sym.Decls[i].Strat = cafeDefault(m, sym, i)
			}
		}
	}
}

// cafeDefault evaluates the arguments where some rule has a pattern or a variable of a subsort, tries the
// rules, and evaluates the other arguments. It tries the rules again if those can have made one apply.
// Only the rules that fit this overload best count, and an overload that has a wider one is eager.
func cafeDefault(m *module.Module, sym *term.Symbol, overload int) term.Strat {
	own := &sym.Decls[overload]
	wider := func(other term.Decl) bool { return other.Accepts(own.Domain) && !own.Accepts(other.Domain) }
	belongsElsewhere := func(r *module.Rule) bool {
		return r.LHS.Sym != sym || !slices.Equal(sym.Decls[r.LHS.LeastDecl()].Domain, own.Domain)
	}
	rules := slices.DeleteFunc(slices.Concat(m.Equations(sym), m.Transitions(sym)), belongsElsewhere)
	if len(rules) == 0 || slices.ContainsFunc(sym.Decls, wider) {
		return term.Eager(sym.Arity)
	}
	var before, after []int
	again := false
	for i := range sym.Arity {
		looksAtIt := func(r *module.Rule) bool { return !r.LHS.Arg(i).IsVariable() || !own.Domain[i].Leq(r.LHS.Arg(i).Sort) }
		if slices.ContainsFunc(rules, looksAtIt) {
			before = append(before, i+1)
			continue
		}
		after = append(after, i+1)
		mayComeToApply := func(r *module.Rule) bool { return r.Needs(i+1) || hasRelatives(m.Sig, r.LHS.Arg(i).Sort) }
		again = again || slices.ContainsFunc(rules, mayComeToApply)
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

// checkAnnotation reports and mends what only the finished module can tell about a written annotation.
func (b *builder) checkAnnotation(d *opDecl) {
	sym := b.signature.symbol(&d.opRef)
	if sym == nil || d.Strat == nil {
		return
	}
	mended := term.Strat{}
	for i, item := range d.Strat {
		t := d.StratItems[i]
		if item.Index < 0 && sym.HasAxioms() {
			problem := diag.Errorf(t.Span, "an on-demand index has no meaning on an operator with `assoc`, `comm`, `id:` or `idem`")
			b.report(problem.Suggest("Make it positive", t.Span, t.Plain()[1:]).Recovered(diag.Repaired))
			item.Index = -item.Index
		}
		if item.Rule != "" && !slices.Contains(labelsOf(sym, b.allRules()), item.Rule) {
			b.reportUnknownLabel(t, sym, b.allRules())
			continue
		}
		mended = append(mended, item)
	}
	if slices.Equal(mended, d.Strat) {
		return
	}
	d.Strat = mended
	if at := slices.Index(b.signature.decls[sym], d); at >= 0 {
		sym.Decls[at].Strat = annotationOf(d)
	}
}

// labelsOf lists the labels of the equations that may rewrite a term headed by sym.
func labelsOf(sym *term.Symbol, rules []*module.Rule) (labels []string) {
	for _, r := range rules {
		mayMatch := r.LHS.Sym == sym || r.LHS.IsVariable() || r.LHS.Sym.Reshapes()
		if r.Label != "" && !r.Transition && r.Sort == nil && mayMatch {
			labels = append(labels, r.Label)
		}
	}
	return labels
}

// reportUnknownLabel passes over the label of an equation that has been left out.
func (b *builder) reportUnknownLabel(t syntax.Token, sym *term.Symbol, rules []*module.Rule) {
	isLeftOut := func(s *syntax.Statement) bool {
		isRule := func(r *module.Rule) bool { return r.Span == s.Span }
		return s.Label == t.Text && !s.Nonexec && !slices.ContainsFunc(rules, isRule)
	}
	if slices.ContainsFunc(b.text.Statements, isLeftOut) {
		return
	}
	problem := diag.Errorf(t.Span, "expected an index, or the label of an equation for `%s`, and found %s", sym.Name, t.Quoted())
	b.report(syntax.DidYouMean(problem, t, append(labelsOf(sym, rules), "0")).Recovered(diag.PartLeftOut))
}
