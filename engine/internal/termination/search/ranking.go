package search

// Ranking functions for recursion on built-in integers, by guessing and testing.
//
// The quantities of a call are its integer arguments, the integers inside their constructors, and what
// its guards observe of an argument, such as its length. The guesses are a quantity, its negation, its
// absolute value, and sums and differences of two. Each pair is tried on sample values that satisfy its
// facts, and a guess survives if it never grows on them. For `count(I, N) → count(I + 1, N)` with the
// fact I < N, the survivor N − I shrinks, and is never below 1. Samples prove nothing, so a survivor is
// only proposed: it counts if the checker, which reasons about all integers, confirms it.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/termination/proof"
)

const (
	mostProposals = 12     // to the checker, over one search
	mostChoices   = 20_000 // of a guess for an operator, over one search
)

// ranker chooses a measure for each operator of a cycle, one after the other.
type ranker struct {
	*Attempt
	cycle     []*pair
	roots     []*op
	samples   map[*pair][]sample
	ranking   proof.Ranking
	choices   int
	proposals int
}

func (a *Attempt) rank(cycle []*pair) []proof.Inference {
	if !slices.ContainsFunc(cycle, func(p *pair) bool { return len(p.Facts) > 0 || contains(p.LHS, isInteger) }) {
		return nil
	}
	r := &ranker{Attempt: a, cycle: cycle, samples: map[*pair][]sample{}}
	r.ranking.Measures = map[*op]*term{}
	for _, p := range cycle {
		r.roots = appendNew(r.roots, p.LHS.Op)
		r.samples[p] = drawSamples(p)
		for len(r.ranking.Arguments) < len(p.LHS.Args) {
			r.ranking.Arguments = append(r.ranking.Arguments, &variable{Integer: true})
		}
	}
	return r.choose(r.roots)
}

// quantities lists the integers that the left sides with this root hold, as terms over the arguments.
func (r *ranker) quantities(root *op) []*term {
	const most = 8
	var found []*term
	var spellings []string
	add := func(quantity *term, spelling string) {
		if !slices.Contains(spellings, spelling) && len(found) < most {
			found = append(found, quantity)
			spellings = append(spellings, spelling)
		}
	}
	for _, p := range r.cycle {
		if p.LHS.Op != root || len(r.samples[p]) == 0 {
			continue
		}
		var visit func(t, path *term, spelling string)
		visit = func(t, path *term, spelling string) {
			if compute(t, r.samples[p][0]).known {
				add(path, spelling)
				return
			}
			for _, observed := range unknownsOf(p) {
				if observed.Op != nil && observed.Args[0].Variable == t.Variable {
					add(proof.Apply(observed.Op, path), spelling+" "+observed.Op.Name)
				}
			}
			for i := 0; i < len(t.Args) && t.Op.Constructor; i++ {
				part := &op{Meaning: proof.Part, Arity: 1, Of: t.Op, Value: i}
				visit(t.Args[i], proof.Apply(part, path), spelling+" "+t.Op.Name+strconv.Itoa(i))
			}
		}
		for i, arg := range p.LHS.Args {
			visit(arg, proof.Var(r.ranking.Arguments[i]), strconv.Itoa(i))
		}
	}
	return found
}

// Measure returns what a ranking makes of a call, in the terms of that call.
func Measure(ranking *proof.Ranking, call *proof.Term) *proof.Term {
	var instantiate func(t *term) *term
	instantiate = func(t *term) *term {
		if t.Variable != nil {
			return call.Args[slices.Index(ranking.Arguments, t.Variable)]
		}
		instance := mapArgs(t, func(_ int, arg *term) *term { return instantiate(arg) })
		if t.Op.Meaning == proof.Part && instance.Args[0].Op == t.Op.Of {
			return instance.Args[0].Args[t.Op.Value]
		}
		return instance
	}
	return instantiate(ranking.Measures[call.Op])
}

// guesses lists the measures to try for an operator, the simplest first. The constant is for pairs
// whose facts contradict each other.
func (r *ranker) guesses(root *op) []*term {
	numeric := r.quantities(root)
	guesses := slices.Clone(numeric)
	for i, x := range numeric {
		for _, y := range numeric[:i] {
			guesses = append(guesses, proof.Compute(proof.Difference, x, y), proof.Compute(proof.Difference, y, x))
		}
	}
	for i, x := range numeric {
		guesses = append(guesses, proof.Compute(proof.Negation, x), proof.Compute(proof.Absolute, x))
		for _, y := range numeric[:i] {
			guesses = append(guesses, proof.Compute(proof.Sum, y, x), proof.Compute(proof.Distance, y, x))
		}
	}
	return append(guesses, proof.Number(0))
}

// choose backtracks over the guesses for the remaining operators.
func (r *ranker) choose(roots []*op) []proof.Inference {
	if len(roots) == 0 {
		return r.propose()
	}
	root := roots[0]
	grows := func(p *pair) bool {
		chosen := r.ranking.Measures[p.LHS.Op] != nil && r.ranking.Measures[p.RHS.Op] != nil
		return chosen && (p.LHS.Op == root || p.RHS.Op == root) && r.trendOf(p).grows
	}
	for _, guess := range r.guesses(root) {
		r.choices++
		if r.choices > mostChoices || r.proposals > mostProposals || r.Expired() {
			break
		}
		r.ranking.Measures[root] = guess
		if slices.ContainsFunc(r.cycle, grows) {
			continue
		}
		steps := r.choose(roots[1:])
		if steps != nil {
			return steps
		}
	}
	delete(r.ranking.Measures, root)
	return nil
}

// trend is what a pair's samples show of the measures.
type trend struct {
	grows, stays bool
	least        int64 // of the measure before the pair
}

func (r *ranker) trendOf(p *pair) trend {
	ofLeft := Measure(&r.ranking, p.LHS)
	ofRight := Measure(&r.ranking, p.RHS)
	seen := trend{least: farOut}
	undefined := 0
	for _, s := range r.samples[p] {
		before := compute(ofLeft, s)
		after := compute(ofRight, s)
		if !before.known || !after.known {
			undefined++ // as after a division by zero
			continue
		}
		if after.n > before.n {
			return trend{grows: true}
		}
		seen.stays = seen.stays || after.n == before.n
		seen.least = min(seen.least, before.n)
	}
	seen.grows = undefined > 0 && undefined == len(r.samples[p])
	return seen
}

// propose asks the checker about the pairs that seem to shrink: all together, and then one by one. It
// offers the least value seen as the floor, and then a far lower one.
func (r *ranker) propose() []proof.Inference {
	const lowFloor = -1 << 30
	var shrinking []*pair
	least := int64(0)
	for _, p := range r.cycle {
		seen := r.trendOf(p)
		if !seen.stays && seen.least >= lowFloor {
			shrinking = append(shrinking, p)
			least = min(least, seen.least)
		}
	}
	if len(shrinking) == 0 {
		return nil
	}
	r.proposals++
	sets := [][]*pair{shrinking}
	if len(shrinking) > 1 {
		sets = slices.AppendSeq(sets, slices.Chunk(shrinking, 1))
	}
	for _, removed := range sets {
		for _, floor := range []int{int(least), lowFloor} {
			ranking := r.ranking
			ranking.Floor = floor
			step := proof.Inference{Cycle: r.cycle, Removed: removed, Ranking: &ranking}
			if !r.Expired() && r.Confirms(step) {
				return []proof.Inference{step}
			}
		}
	}
	return nil
}
