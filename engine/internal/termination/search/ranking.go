package search

// Ranking functions for recursion on built-in integers, by guessing and testing.
//
// The guesses are an argument, its negation, its absolute value, and sums and differences of two
// arguments. Each pair is tried on sample values that satisfy its facts, and a guess survives if it
// never grows on them. For `count(I, N) → count(I + 1, N)` with the fact I < N, the survivor N − I
// shrinks, and is never below 1. Samples prove nothing, so a survivor is only proposed: it counts if
// the checker, which reasons about all integers, confirms it.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

const (
	mostSamples   = 150 // that are kept of each pair
	samplesDrawn  = 3000
	mostProposals = 12
	mostChoices   = 20_000 // of a guess for an operator, over one search
	// farOut is a sample value that shows whether a measure has a floor.
	farOut = 1 << 34
)

// value is an integer, or nothing that arithmetic knows of.
type value struct {
	n     int64
	known bool
}

// sample is one way in which a pair may be used: the values of the arguments on each side.
type sample struct{ before, after []value }

// compute evaluates a term of arithmetic. A fact is 1 or 0.
func compute(t *term, values map[*variable]value) value {
	if t.Variable != nil {
		return values[t.Variable]
	}
	if t.Op.Meaning == proof.NoMeaning {
		return value{}
	}
	args := make([]int64, len(t.Args), len(t.Args)+2)
	for i, arg := range t.Args {
		v := compute(arg, values)
		if !v.known && t.Op.Meaning < proof.And {
			return value{}
		}
		args[i] = v.n
	}
	switch t.Op.Meaning {
	case proof.Numeral:
		return value{int64(t.Op.Value), true}
	case proof.And:
		return truth(!slices.Contains(args, 0))
	case proof.Or:
		return truth(slices.Contains(args, 1))
	}
	args = append(args, 0)
	return operate(t.Op.Meaning, args[0], args[1])
}

func truth(holds bool) value {
	if holds {
		return value{1, true}
	}
	return value{0, true}
}

func operate(meaning proof.Meaning, a, b int64) value {
	known := func(n int64) value { return value{n, true} }
	switch meaning {
	case proof.Successor:
		return known(a + 1)
	case proof.Predecessor:
		return known(a - 1)
	case proof.Negation:
		return known(-a)
	case proof.Absolute, proof.Distance:
		return known(max(a-b, b-a))
	case proof.Sum:
		return known(a + b)
	case proof.Difference:
		return known(a - b)
	case proof.Product:
		const bound = 1 << 61
		return known(int64(max(-bound, min(float64(a)*float64(b), bound))))
	case proof.Minimum:
		return known(min(a, b))
	case proof.Maximum:
		return known(max(a, b))
	case proof.Less:
		return truth(a < b)
	case proof.AtMost:
		return truth(a <= b)
	case proof.Equal:
		return truth(a == b)
	case proof.Unequal:
		return truth(a != b)
	}
	if b == 0 {
		return value{}
	}
	if meaning == proof.Quotient {
		return known(a / b)
	}
	return known(a % b)
}

// pool returns the values to draw from: small ones, those near a pair's numerals, and two far out.
func pool(p *pair) []int64 {
	values := []int64{0, 1, 2, 3, 4, 5, 7, -1, -2, -5, farOut, -farOut}
	for _, fact := range p.Facts {
		contains(fact, func(t *term) bool {
			if v := compute(t, nil); v.known {
				values = appendNew(appendNew(appendNew(values, v.n-1), v.n), v.n+1)
			}
			return false
		})
	}
	return values
}

func drawSamples(p *pair) []sample {
	from := pool(p)
	integers := slices.DeleteFunc(variablesOf(p.LHS), func(x *variable) bool { return !x.Integer })
	values := map[*variable]value{}
	computeEach := func(terms []*term) []value {
		results := make([]value, len(terms))
		for i, t := range terms {
			results[i] = compute(t, values)
		}
		return results
	}
	var samples []sample
	seed := uint64(1)
	for drawn := 0; drawn < samplesDrawn && len(samples) < mostSamples; drawn++ {
		for _, x := range integers {
			seed = seed*6364136223846793005 + 1442695040888963407
			values[x] = value{from[int(seed>>33)%len(from)], true}
		}
		if !slices.Contains(computeEach(p.Facts), truth(false)) {
			samples = append(samples, sample{computeEach(p.LHS.Args), computeEach(p.RHS.Args)})
		}
	}
	return samples
}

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

func (a *Attempt) rank(cycle []*pair) []proof.Step {
	isInteger := func(t *term) bool { return t.Variable != nil && t.Variable.Integer }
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

// guesses lists the measures to try for an operator, the simplest first. The constant is for pairs
// whose facts contradict each other.
func (r *ranker) guesses(root *op) []*term {
	var numeric []*term
	for i := range root.Arity {
		isNumber := func(p *pair) bool {
			return p.LHS.Op == root && slices.ContainsFunc(r.samples[p], func(s sample) bool { return s.before[i].known })
		}
		if slices.ContainsFunc(r.cycle, isNumber) {
			numeric = append(numeric, proof.Var(r.ranking.Arguments[i]))
		}
	}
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
func (r *ranker) choose(roots []*op) []proof.Step {
	if len(roots) == 0 {
		return r.propose()
	}
	root := roots[0]
	grows := func(p *pair) bool {
		chosen := r.ranking.Measures[p.LHS.Op] != nil && r.ranking.Measures[p.RHS.Op] != nil
		return chosen && (p.LHS.Op == root || p.RHS.Op == root) && r.observe(p).grows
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

// observation is what a pair's samples show of the measures.
type observation struct {
	grows, stays bool
	least        int64 // of the measure before the pair
}

func (r *ranker) observe(p *pair) observation {
	values := map[*variable]value{}
	measure := func(root *op, args []value) value {
		for i, v := range args {
			values[r.ranking.Arguments[i]] = v
		}
		return compute(r.ranking.Measures[root], values)
	}
	seen := observation{least: farOut}
	unknown := 0
	for _, s := range r.samples[p] {
		before := measure(p.LHS.Op, s.before)
		after := measure(p.RHS.Op, s.after)
		if !before.known || !after.known {
			unknown++ // as after a division by zero
			continue
		}
		if after.n > before.n {
			return observation{grows: true}
		}
		seen.stays = seen.stays || after.n == before.n
		seen.least = min(seen.least, before.n)
	}
	seen.grows = unknown > 0 && unknown == len(r.samples[p])
	return seen
}

// propose asks the checker about the pairs that seem to shrink: all together, and then one by one. It
// offers the least value seen as the floor, and then a far lower one.
func (r *ranker) propose() []proof.Step {
	const lowFloor = -1 << 30
	var shrinking []*pair
	least := int64(0)
	for _, p := range r.cycle {
		seen := r.observe(p)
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
			step := proof.Step{Cycle: r.cycle, Removed: removed, Ranking: &ranking}
			if r.Confirms(step) {
				return []proof.Step{step}
			}
		}
	}
	return nil
}
