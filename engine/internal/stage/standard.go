package stage

// In the middle of a run, the nodes above the last rewrite are out of date: the machine regroups them,
// and works out their sorts again, only on its way back up. `rev(2) 1` may have become `(nil 2) 1`.
// A reason must be true of the term itself, so it is judged on the standard form, here `2 1`.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// mostRefreshed bounds the nodes that are looked at for one standard form.
const mostRefreshed = 1000

// standardForm returns a term modulo its axioms and with its least sorts. It makes new nodes where it
// must, and returns the term itself if that is up to date.
func standardForm(t *term.Term) *term.Term {
	visited := 0
	upToDate := func(t *term.Term) (*term.Term, bool) {
		visited++
		return t, t.Arity() == 0 || machine.Has(t, machine.Settled) || visited > mostRefreshed
	}
	return term.FoldPruned(t, upToDate, func(t *term.Term, args []*term.Term) *term.Term {
		fresh := term.Canonical(t.Sym, slices.Clone(args)...)
		sameShape := fresh.Sym == t.Sym && slices.Equal(fresh.ReadOnlyArgs(), t.ReadOnlyArgs())
		// Only a membership gives an evaluated node a lower sort than its declarations do.
		sameSort := fresh.Sort == t.Sort || machine.Has(t, machine.Evaluated) && t.Sort.Leq(fresh.Sort)
		if sameShape && sameSort {
			return t
		}
		return fresh
	})
}
