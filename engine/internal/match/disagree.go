package match

// This file says where a match fails, which is what a strategy needs to know to demand a position. It lays the
// pattern over the subject, and binds nothing. So a repeated variable is never a disagreement.
//
// `2nd(cons(X, cons(Y, Z)))` disagrees with `2nd(cons(0, from(1)))` at 1.2 alone.

import (
	"iter"

	"lazuli/engine/internal/term"
)

// Definitions tells defined symbols from constructors, as a module does.
type Definitions interface{ Defined(*term.Symbol) bool }

// Disagreement is a position at which a subject does not have what a pattern asks for.
type Disagreement struct {
	Position         term.Position // reused: clone it to keep it
	Pattern, Subject *term.Term
}

// Disagreements yields the outermost disagreements from the left. It does not look beneath an
// operator with axioms, where positions say nothing.
func Disagreements(m Definitions, pattern, subject *term.Term) iter.Seq[Disagreement] {
	return func(yield func(Disagreement) bool) {
		Overlay(pattern, subject, func(p term.Position, pattern, subject *term.Term) (descend, goOn bool) {
			if Disagrees(m, pattern, subject) {
				return false, yield(Disagreement{p, pattern, subject})
			}
			return true, true
		})
	}
}

// Overlay visits the positions that a pattern and a subject have in common, from the top and the
// left, going down only through equal free symbols. At each, visit says whether to look beneath it, and
// whether to go on at all. The position is reused.
func Overlay(pattern, subject *term.Term, visit func(p term.Position, pattern, subject *term.Term) (descend, goOn bool)) {
	var buffer [8]pair
	parents := buffer[:0] // parents[i] is the pair at p[:i]
	p := make(term.Position, 0, 8)
	for {
		descend, goOn := visit(p, pattern, subject)
		if !goOn {
			return
		}
		if descend && pattern.Sym == subject.Sym && !pattern.Sym.HasAxioms() {
			parents = append(parents, pair{pattern, subject})
			p = append(p, 0)
		}
		for len(p) > 0 && p[len(p)-1] == parents[len(p)-1].pattern.Arity() {
			parents = parents[:len(p)-1]
			p = p[:len(p)-1]
		}
		if len(p) == 0 {
			return
		}
		parent := parents[len(p)-1]
		i := p[len(p)-1]
		pattern = parent.pattern.Arg(i)
		subject = parent.subject.Arg(i)
		p[len(p)-1] = i + 1
	}
}

// Disagrees reports whether the subject's head, or its sort, is not what the pattern asks for.
func Disagrees(m Definitions, pattern, subject *term.Term) bool {
	switch {
	case pattern.IsVariable():
		return !subject.Sort.Leq(pattern.Sort)
	case term.SameHead(pattern, subject):
		return false
	case pattern.Sym.Collapses():
		// The pattern may match under any head, but a call could still come to something that suits it better.
		return m.Defined(subject.Sym)
	default:
		return !isNumberOfShape(pattern, subject)
	}
}

// isNumberOfShape reports whether the subject is a number that fits a pattern such as `s s N`. Of a
// fraction it looks at the numerator only.
func isNumberOfShape(pattern, subject *term.Term) bool {
	for pattern.Arity() > 0 {
		parts := numberParts(pattern.Sym, subject)
		if parts == nil {
			return false
		}
		pattern = pattern.Arg(0)
		subject = parts[0]
	}
	return term.SameHead(pattern, subject) || pattern.IsVariable() && subject.Sort.Leq(pattern.Sort)
}
