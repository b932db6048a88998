package module

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// BeyondPlain says what keeps the user's equations from being a plain term rewriting system, the
// kind that the papers' theorems and transformations speak of. It returns nil if nothing does.
func (m *Module) BeyondPlain() *diag.Diagnostic {
	for _, r := range m.Rules {
		if r.Prelude != "" || r.Transition {
			continue
		}
		if what := m.beyondPlain(r); what != "" {
			return diag.Errorf(r.Span, "rule %s %s", r.Name, what)
		}
	}
	return nil
}

func (m *Module) beyondPlain(r *Rule) string {
	switch {
	case r.Sort != nil:
		return "is a membership"
	case len(r.Conditions) > 0:
		return "has a condition"
	case r.LHS.IsVariable():
		return "has a variable as its left side"
	}
	for _, side := range []*term.Term{r.LHS, r.RHS} {
		if what := m.TermBeyondPlain(side); what != "" {
			return what
		}
	}
	for _, t := range r.LHS.Subterms() {
		for i, arg := range t.Args() {
			if TestsSort(t, i+1) {
				return "applies only where `" + arg.Sym.Name + "` has the subsort " + arg.Sort.Name
			}
		}
	}
	return ""
}

// TermBeyondPlain says what in a term is more than a plain operator or variable, or returns "".
func (m *Module) TermBeyondPlain(t *term.Term) string {
	for _, t := range t.Subterms() {
		sym := t.Sym
		switch {
		case t.Value != nil:
			return "uses a built-in value"
		case sym.Prelude && m.Defined(sym):
			return "uses the built-in `" + sym.Name + "`"
		case sym.HasAxioms():
			return "uses `" + sym.Name + "`, which has axioms"
		}
	}
	return ""
}

// TestsSort reports whether a pattern has, at an argument counted from 1, a variable of a subsort: one that
// a well-sorted argument can fail to match.
func TestsSort(pattern *term.Term, argument int) bool {
	arg := pattern.Arg(argument - 1)
	declared := min(argument, pattern.Sym.Arity) - 1 // an associative operator may have more than it declares
	return arg.IsVariable() && slices.ContainsFunc(pattern.Sym.Decls, func(d term.Decl) bool {
		return !d.Domain[declared].Leq(arg.Sort)
	})
}
