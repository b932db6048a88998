package analysis

// The conditions on rules. Two left sides overlap if one unifies with the other, or with a part of it
// that is no variable: f(g(X)) overlaps with g(a) at position 1.

import (
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

const (
	shownBytes = 80 // of a term in a message
	// This many nodes of each left side are examined.
	mostPatternNodes = 200
)

func (c checker) eachRule(check func(*module.Rule) *diag.Diagnostic) []*diag.Diagnostic {
	var findings []*diag.Diagnostic
	for _, r := range c.Own() {
		if finding := check(r); finding != nil {
			findings = append(findings, finding)
		}
	}
	return findings
}

// beyondTheorems finds the first thing that keeps the module from being plain.
func (c checker) beyondTheorems() []*diag.Diagnostic {
	if beyond := c.BeyondPlain(); beyond != nil {
		return []*diag.Diagnostic{beyond}
	}
	for _, sym := range Operators(c.Module) {
		if sym.HasAxioms() {
			return []*diag.Diagnostic{diag.Warningf(sym.Decls[0].Source.Span, "`%s` has axioms", sym.Name)}
		}
	}
	if r := SortRaising(c.Module); r != nil {
		return []*diag.Diagnostic{sortWarning(c.Sig, r)}
	}
	return nil
}

func repeatedVariable(r *module.Rule) *diag.Diagnostic {
	if x := r.Repeated(); x != nil {
		return diag.Warningf(r.Span, "rule %s has `%s` twice in its left side", r.Name, x.Name)
	}
	return nil
}

func (c checker) nestedCall(r *module.Rule) *diag.Diagnostic {
	for p, t := range r.LHS.Subterms() {
		if len(p) > 0 && c.Defined(t.Sym) && !buildsIntegers(t.Sym) {
			return diag.Warningf(r.Span, "rule %s has the defined operator `%s` inside its left side", r.Name, t.Sym.Name)
		}
	}
	return nil
}

// buildsIntegers leaves out `_/_`, which computes on most arguments and so counts as defined.
func buildsIntegers(sym *term.Symbol) bool {
	return sym.Builtin == term.Successor || sym.Builtin == term.Minus
}

// overlaps finds each term in which two rules, or one rule twice, compete for a symbol.
func (c checker) overlaps() []*diag.Diagnostic {
	var findings []*diag.Diagnostic
	apart := map[*module.Rule]*term.Term{}
	earlier := map[*module.Rule]bool{}
	for _, r := range c.Own() {
		apart[r] = unify.Apart(r.LHS)
	}
	for _, outer := range c.Own() {
		nodes := 0
		for p, t := range outer.LHS.Subterms() {
			nodes++
			if nodes > mostPatternNodes || len(findings) >= mostFindings {
				break
			}
			for _, inner := range c.Equations(t.Sym) {
				// At the root each pair is looked at once, and an `owise` rule is meant to overlap the ordinary ones.
				countsAtRoot := earlier[inner] && outer.Owise == inner.Owise
				if inner.Prelude != "" || len(p) == 0 && !countsAtRoot {
					continue
				}
				unifier, overlaps := unify.Terms(t, apart[inner])
				if overlaps {
					findings = append(findings, overlap(outer, inner, p, unifier.Apply(outer.LHS)))
				}
			}
		}
		earlier[outer] = true
	}
	return findings
}

func overlap(outer, inner *module.Rule, p term.Position, both *term.Term) *diag.Diagnostic {
	shown := printer.Brief(both, shownBytes)
	if len(p) == 0 {
		return diag.Warningf(outer.Span, "rules %s and %s both match `%s`; rule %s is tried first", inner.Name, outer.Name, shown, inner.Name)
	}
	return diag.Warningf(outer.Span, "rule %s matches `%s`, and rule %s matches its part at %s", outer.Name, shown, inner.Name, p)
}
