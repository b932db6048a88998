package transform

// The cuts of a left side, from which the conditional form makes its demands (conditional.go). A cut keeps
// the top of the left side, and has holes at some positions that are not positive. With `cons` annotated
// (1 -2), the left side f(cons(X, cons(Y, nil))) has two cuts with a hole □, beside the one that is itself:
//
//	f(cons(X, □))      f(cons(X, cons(Y, □)))
//
// Left sides are at most mostPatternNodes in size, so the functions here may recurse.

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// A hole stands in a cut for a subterm that is yet to become what the rule wants there.
type hole struct {
	variable *term.Term
	test     testKey // for a subterm that is a call, and not yet what the rule wants
	onDemand bool
	// ranks says of each edge down to the hole where its index stands in the annotation. Definition 3
	// demands in the lexicographic order of these.
	ranks []int
}

// A cut is a left side with holes.
type cut struct {
	rule    *module.Rule
	pattern *term.Term
	holes   []hole
}

// target returns the hole that is demanded, or nil if none is on demand.
func (c cut) target() *hole {
	var least *hole
	for i := range c.holes {
		h := &c.holes[i]
		if h.onDemand && (least == nil || slices.Compare(h.ranks, least.ranks) < 0) {
			least = h
		}
	}
	return least
}

// sameAs reports whether two cuts give the same equation.
func (c cut) sameAs(other cut) bool {
	sameHole := func(a, b hole) bool {
		return slices.Equal(a.ranks, b.ranks) && a.onDemand == b.onDemand && a.test == b.test
	}
	samePattern := unify.Subsumes(c.pattern, other.pattern) && unify.Subsumes(other.pattern, c.pattern)
	return samePattern && slices.EqualFunc(c.holes, other.holes, sameHole) && samePlaces(c, other)
}

// samePlaces reports whether two cuts with the same pattern have their holes at the same positions.
func samePlaces(a, b cut) bool {
	for p, t := range a.pattern.Subterms() {
		isHole := func(c cut, t *term.Term) bool {
			return slices.ContainsFunc(c.holes, func(h hole) bool { return h.variable.Sym == t.Sym })
		}
		if isHole(a, t) != isHole(b, b.pattern.At(p)) {
			return false
		}
	}
	return true
}

// demandingCuts lists the cuts of a rule's left side that have a hole on demand.
func (sim *simulator) demandingCuts(r *module.Rule, active term.Strat) ([]cut, error) {
	if r.LHS.Sym.HasAxioms() {
		return nil, nil
	}
	cuts := sim.cutsBelow(linear(r.LHS), active, term.Positive, nil)
	if cuts == nil {
		return nil, tooManyCases(r)
	}
	cuts = slices.DeleteFunc(cuts, func(candidate cut) bool { return candidate.target() == nil })
	for i := range cuts {
		cuts[i].rule = r
	}
	return cuts, nil
}

// cutsBelow lists the cuts of a pattern that keep its head, or returns nil if there are too many. The
// pattern has this annotation, and stands in this region.
func (sim *simulator) cutsBelow(pattern *term.Term, strat term.Strat, region term.Region, ranks []int) []cut {
	switch {
	case pattern.Sym.Collapses():
		return []cut{{pattern: sim.anyTerm(pattern.Sort.Kind)}}
	case pattern.Sym.HasAxioms():
		// A demand does not look beneath it, so any term under this operator agrees.
		return []cut{{pattern: sim.callOnAnyTerms(pattern.Sym)}}
	}
	cuts := []cut{{pattern: pattern}}
	for i := range pattern.Arity() {
		rank := rankIn(strat, i+1)
		choices := sim.cutsOfArgument(pattern, i+1, max(region, strat.Region(i+1)), append(slices.Clone(ranks), rank))
		if choices == nil || len(cuts)*len(choices) > mostCases {
			return nil
		}
		var combined []cut
		for _, earlier := range cuts {
			for _, choice := range choices {
				args := earlier.pattern.Args()
				args[i] = choice.pattern
				combined = append(combined, cut{pattern: pattern.WithArgs(args), holes: slices.Concat(earlier.holes, choice.holes)})
			}
		}
		cuts = combined
	}
	return cuts
}

// cutsOfArgument lists the cuts of an argument, counted from 1. The last is a hole, if it may be one.
func (sim *simulator) cutsOfArgument(parent *term.Term, argument int, region term.Region, ranks []int) []cut {
	wanted := parent.Arg(argument - 1)
	cuts := sim.cutsBelow(wanted, wanted.Sym.Decls[0].Strat, region, ranks)
	if cuts == nil || region == term.Positive || !sim.inspects(parent, argument) {
		return cuts
	}
	variable := sim.anyTermAt(parent.Sym, argument)
	return append(cuts, cut{pattern: variable, holes: []hole{{variable, sim.tests.keyFor(wanted), region == term.OnDemand, ranks}}})
}
