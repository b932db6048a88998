package match

import "lazuli/engine/internal/term"

// flat is a match under an associative operator: the patterns and the subjects still to pair. Both sides
// are flattened, so a variable may take several subjects, or none if it can stand for the identity.
type flat struct {
	sym       *term.Symbol
	patterns  []*term.Term
	subjects  term.Row
	total     int  // how many subjects there were at first
	extension bool // subjects may be left over
}

// associative returns the goal for a pattern under an associative operator.
func associative(pattern, subject *term.Term, extension bool) goal {
	f := flat{sym: pattern.Sym, patterns: pattern.ReadOnlyArgs(), extension: extension}
	f.subjects = f.items(subject)
	f.total = f.subjects.Len()
	switch {
	case f.sym.Comm:
		return &bag{f}
	case extension:
		return &offset{f}
	default:
		return &sequence{flat: f, atStart: true}
	}
}

// items returns what a term adds to the operator's arguments.
func (f *flat) items(t *term.Term) term.Row {
	if t.Sym == f.sym {
		return t.Row()
	}
	twoSided := f.sym.Comm || f.sym.LeftID != nil && f.sym.RightID != nil
	identity := f.sym.Identity()
	if identity != nil && twoSided && term.Equal(t, identity) {
		return term.Row{}
	}
	return term.RowOf(t)
}

// join is the reverse of items. It returns nil for no items and no identity.
func (f *flat) join(s *Search, items term.Row) *term.Term {
	switch items.Len() {
	case 0:
		return f.sym.Identity()
	case 1:
		return items.At(0)
	default:
		s.charge(items.Cost())
		return items.Under(f.sym)
	}
}

// collects reports whether a pattern is a variable that can stand for several arguments.
func (f *flat) collects(s *Search, pattern *term.Term) bool {
	if !pattern.IsVariable() {
		return false
	}
	for i := range f.sym.Decls {
		if f.sym.Decls[i].Range.Leq(pattern.Sort) {
			return true
		}
	}
	return s.MayLowerSort != nil && s.MayLowerSort(&term.Term{Sym: f.sym})
}

// vanishes reports whether a pattern is a variable that can stand for the identity. Any other pattern
// takes a subject, even if the identity is an instance of it. The termination prover relies on that.
func (f *flat) vanishes(pattern *term.Term) bool {
	identity := f.sym.Identity()
	return pattern.IsVariable() && identity != nil && admitsIdentity(pattern, identity)
}

// finish accepts what is left over. A part of fewer than two arguments is matched at its own position.
func (f *flat) finish(s *Search, before term.Row) bool {
	left := before.Len() + f.subjects.Len()
	if left > 0 && (!f.extension || f.total-left < 2) {
		return false
	}
	if f.extension {
		s.Before = before.Arguments()
		s.After = f.subjects.Arguments()
	}
	return true
}

// mayMatch is false where the heads alone rule a match out.
func mayMatch(pattern, subject *term.Term) bool {
	return pattern.IsVariable() || pattern.Sym == subject.Sym || pattern.Sym.Collapses() || subject.Value != nil
}
