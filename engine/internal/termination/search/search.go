// Package search looks for termination proofs. Nothing that it finds counts until package verify has
// checked it.
//
// An attempt forms the dependency pairs of a system, and keeps a list of the cycles that are still
// open. The techniques stand in a ladder, the cheapest first. Each call of Advance lets every cycle go
// up to some rung. When a technique removes pairs from a cycle, the cycles that are left of it start
// again from the bottom. So a caller can let several attempts take turns, and none spends long on
// matrices while another needs only the subterm criterion.
package search

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

const (
	// More pairs than this are not analysed.
	mostPairs = 2000
	// The solver gives up after this many conflicts, so that one hard case leaves time for the others.
	mostConflicts = 6000
)

// A technique returns steps that remove some of a cycle's pairs, or nil. If there are several steps,
// they leave nothing of the cycle.
type technique func(a *Attempt, cycle []*pair) []proof.Inference

func interpreting(family shape) technique {
	return func(a *Attempt, cycle []*pair) []proof.Inference { return a.interpret(cycle, family) }
}

// refining is for cycles of at most so many pairs.
func refining(most int, then ...technique) technique {
	return func(a *Attempt, cycle []*pair) []proof.Inference {
		if len(cycle) > most {
			return nil
		}
		return a.refine(cycle, then)
	}
}

// Rungs is the number of techniques.
const Rungs = 15

// Cheap is the number of techniques that take no more than milliseconds.
const Cheap = 5

// ladder lists the techniques. A rung is an index in it.
func ladder() [Rungs]technique {
	sums := interpreting(shape{dimension: 1, coefficient: 1, constant: 2, ceiling: 8})
	maxima := interpreting(shape{dimension: 1, maxPlus: true, coefficient: 3, constant: 3, ceiling: 7})
	return [Rungs]technique{
		(*Attempt).project,
		(*Attempt).rank,
		(*Attempt).countInversions,
		refining(8, (*Attempt).project),
		sums,
		maxima,
		interpreting(shape{dimension: 1, coefficient: 2, constant: 3, ceiling: 12}),
		interpreting(shape{dimension: 1, products: true, coefficient: 1, constant: 1, ceiling: 5}),
		interpreting(shape{dimension: 2, coefficient: 1, constant: 1, ceiling: 4}),
		interpreting(shape{dimension: 2, maxPlus: true, coefficient: 2, constant: 2, ceiling: 5}),
		interpreting(shape{dimension: 1, products: true, coefficient: 2, constant: 2, ceiling: 12}),
		refining(20, (*Attempt).project, sums, maxima),
		interpreting(shape{dimension: 3, coefficient: 1, constant: 1, ceiling: 3}),
		interpreting(shape{dimension: 2, coefficient: 2, constant: 2, ceiling: 9}),
		interpreting(shape{dimension: 1, coefficient: 4, constant: 4, ceiling: 24}),
	}
}

// Hooks are what a search asks of its caller.
type Hooks struct {
	// Expired says that the time is up.
	Expired func() bool
	// Confirms says whether what a step says of integers is right.
	Confirms func(proof.Inference) bool
}

// Attempt is a proof under way.
type Attempt struct {
	Hooks
	// Proof has the steps so far.
	Proof *proof.Proof

	*system
	graph     graph // nil until the work begins
	open      []openCycle
	abandoned bool // there were too many pairs, or no time to make their graph
}

type openCycle struct {
	pairs []*pair
	rung  int // how many techniques have failed on it
}

// New prepares an attempt.
func New(s *proof.System, hooks Hooks) *Attempt {
	return &Attempt{Hooks: hooks, Proof: &proof.Proof{System: s}, system: newSystem(s.Rules, s.Unhide)}
}

// WithFewerRules returns an attempt that begins by removing rules, or nil if none can be removed.
func (a *Attempt) WithFewerRules() *Attempt {
	if a.hopeless() || slices.ContainsFunc(a.rules, isSpecialRule) {
		return nil
	}
	fewer := New(a.Proof.System, a.Hooks)
	for len(fewer.rules) > 0 {
		removal := fewer.removeRules(shape{dimension: 1, coefficient: 2, constant: 2, ceiling: 12})
		if removal == nil {
			break
		}
		fewer.Proof.Removals = append(fewer.Proof.Removals, *removal)
		fewer.system = newSystem(without(fewer.rules, removal.Rules), fewer.unhide)
	}
	if len(fewer.Proof.Removals) == 0 {
		return nil
	}
	return fewer
}

// allows tells the solver whether to go on after so many conflicts.
func (a *Attempt) allows(conflicts int) bool {
	const conflictsPerLook = 32 // at the clock
	return conflicts < mostConflicts && (conflicts%conflictsPerLook != 0 || !a.Expired())
}

// Advance works with the techniques up to this rung, and reports whether the proof is complete.
func (a *Attempt) Advance(rung int) bool {
	if a.graph == nil && !a.abandoned {
		a.begin()
	}
	if a.hopeless() {
		return false
	}
	techniques := ladder()
	for len(a.open) > 0 {
		cycle := a.open[0]
		if cycle.rung > rung || a.Expired() {
			return false
		}
		steps := techniques[cycle.rung](a, cycle.pairs)
		if steps == nil {
			a.open[0].rung++
			continue
		}
		a.open = a.open[1:]
		a.Proof.Inferences = append(a.Proof.Inferences, steps...)
		// A refinement has dealt with the whole cycle, its new pairs too. Any other step may leave some.
		if len(steps) == 1 && len(steps[0].Added) == 0 {
			a.reopen(without(cycle.pairs, steps[0].Removed))
		}
	}
	return true
}

func (a *Attempt) begin() {
	a.orthogonal = a.needsOrthogonality() && a.isOrthogonal()
	a.Proof.Orthogonal = a.orthogonal
	a.Proof.Pairs = a.dependencyPairs()
	if len(a.Proof.Pairs) <= mostPairs {
		a.graph = a.graphOf(a.Proof.Pairs, a.Expired)
	}
	a.abandoned = a.graph == nil
	if !a.abandoned {
		a.reopen(a.Proof.Pairs)
	}
}

// needsOrthogonality reports whether some replacing argument of a left side is not known to be finished.
func (a *Attempt) needsOrthogonality() bool {
	unfinished := func(t *term) bool { return t.Op != nil && !slices.Equal(t.Op.Replacing, t.Op.Finished) }
	return slices.ContainsFunc(a.rules, func(r *rule) bool { return contains(r.LHS, unfinished) })
}

// reopen puts the cycles among these pairs at the front of the work.
func (a *Attempt) reopen(among []*pair) {
	var cycles []openCycle
	for _, pairs := range a.graph.cycles(among) {
		cycles = append(cycles, openCycle{pairs: pairs})
	}
	a.open = append(cycles, a.open...)
}

// hopeless reports whether no technique can complete the proof.
func (a *Attempt) hopeless() bool { return a.abandoned || slices.ContainsFunc(a.open, hasEndlessPair) }

// hasEndlessPair reports whether a pair without facts can follow itself for ever.
func hasEndlessPair(c openCycle) bool {
	return slices.ContainsFunc(c.pairs, func(p *pair) bool {
		return len(p.Facts) == 0 && match(p.LHS, p.RHS, map[*variable]*term{})
	})
}

// Stuck returns the cycle at which the attempt has stopped, or nil.
func (a *Attempt) Stuck() []*pair {
	if len(a.open) == 0 {
		return nil
	}
	return a.open[max(slices.IndexFunc(a.open, hasEndlessPair), 0)].pairs
}
