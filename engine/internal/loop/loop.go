// Package loop shows that a run never ends.
//
// When a rule has been applied at a position, what a strategy does there next depends only on the
// subterm and on the marks that it bears. Call that a state. The detector watches a real run, takes two
// states of which the later arose inside the earlier, and keeps what they have in common: a pattern,
// with holes where they differ (their least general generalisation). It then runs the pattern itself,
// which is the rehearsal. If that run never looks into a hole, and reaches an instance of the pattern,
// then every instance of the pattern reaches another before it is finished, and none ends. The real
// run has reached one.
//
// For example, with `from(X) = cons(X, from(s(X)))` and an eager `cons`, the states from(s(0)) and
// from(s(s(0))) give the pattern from(s(□1)), whose run reaches from(s(s(□1))).
//
// Reaching a limit is never taken for a loop.
package loop

import (
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// Loop is a pattern that leads to an instance of itself, with the run in which it was seen.
type Loop struct {
	Start             *term.Term
	Pattern, Instance string
	// First and Again are the two subterms of the run that suggested the pattern.
	First, Again Sighting
	// OnStuckNumbers says that some holes of the pattern stand only for numbers that are stuck.
	OnStuckNumbers bool

	normalising bool // the states are layers of `norm`
}

// Sighting is a subterm that a run began to evaluate after so many rewrites.
type Sighting struct {
	Term     string
	Rewrites int
}

// Reason says in a clause why the run never ends.
func (l *Loop) Reason() string {
	verb := "evaluating"
	if l.normalising {
		verb = "normalising"
	}
	holes := ""
	if strings.Contains(l.Pattern, holeSign) && !l.OnStuckNumbers {
		holes = ", where a `" + holeSign + "` stands for any term of its sort"
	}
	if l.Pattern == l.Instance {
		return verb + " `" + l.Pattern + "` leads to " + verb + " it again, for ever" + holes
	}
	if l.OnStuckNumbers {
		return "an argument is stuck, and so never becomes the number at which the recursion would stop"
	}
	return verb + " any `" + l.Pattern + "` leads to " + verb + " `" + l.Instance + "`, and so on for ever" + holes
}

func newLoop(p *pattern, instance string, first, again state) *Loop {
	return &Loop{
		Pattern:        show(p.root),
		Instance:       instance,
		First:          Sighting{show(first.term), first.rewrites},
		Again:          Sighting{show(again.term), again.rewrites},
		OnStuckNumbers: len(p.stuck) > 0,
		normalising:    first.kind == machine.Layer,
	}
}

const shownBytes = 300 // of a term

func show(t *term.Term) string { return printer.Brief(t, shownBytes) }

func contains(t *term.Term, is func(*term.Term) bool) bool {
	for _, part := range t.Subterms() {
		if is(part) {
			return true
		}
	}
	return false
}

// hasCall reports whether a term has an operator that the user defined.
func hasCall(m *module.Module, t *term.Term) bool {
	return contains(t, func(part *term.Term) bool { return !part.Sym.Prelude && m.Defined(part.Sym) })
}
