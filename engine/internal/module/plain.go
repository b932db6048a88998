package module

import (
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
		for i := range t.Arity() {
			arg := t.Arg(i)
			if arg.IsVariable() && testsSort(t.Sym, i, arg.Sort) {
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

// testsSort reports whether a well-sorted argument of sym can fail to have this sort.
func testsSort(sym *term.Symbol, argument int, sort *term.Sort) bool {
	for _, d := range sym.Decls {
		if !d.Domain[argument].Leq(sort) {
			return true
		}
	}
	return false
}
