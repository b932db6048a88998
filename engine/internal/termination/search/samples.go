package search

// Sample values for the integers of a pair. They are drawn from a fixed series, and kept if they satisfy
// the pair's facts. For `N ≥ 10` the pool has 9, 10 and 11 beside the small numbers, so some are kept.

import (
	"maps"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

const (
	samplesDrawn = 3000 // for each pair
	mostSamples  = 150  // of those that are kept
	// farOut is a sample value that shows whether a measure has a floor.
	farOut = 1 << 34
)

// value is an integer, or nothing that arithmetic knows of.
type value struct {
	n     int64
	known bool
}

// unknown is an integer variable, or what an operator observes of a variable. A length has no operator.
type unknown struct {
	observer *op
	of       *variable
}

// sample is one way in which a pair may be used.
type sample map[unknown]int64

// unknownAt returns the unknown that a term is, if it is one.
func unknownAt(t *term) (unknown, bool) {
	if t.Variable != nil {
		return unknown{of: t.Variable}, t.Variable.Integer
	}
	observes := t.Op.Meaning == proof.Observation || t.Op.Meaning == proof.Length
	if !observes || t.Args[0].Variable == nil || !t.Args[0].Variable.Fixed {
		return unknown{}, false
	}
	if t.Op.Meaning == proof.Length {
		return unknown{of: t.Args[0].Variable}, true
	}
	return unknown{t.Op, t.Args[0].Variable}, true
}

// compute evaluates a term of arithmetic. A fact is 1 or 0.
func compute(t *term, values sample) value {
	if u, isUnknown := unknownAt(t); isUnknown {
		n, known := values[u]
		return value{n, known}
	}
	if t.Variable != nil {
		return value{}
	}
	switch t.Op.Meaning {
	case proof.NoMeaning, proof.Observation, proof.Substring, proof.Part:
		return value{}
	case proof.Length:
		return computeLength(t.Args[0], values)
	}
	args := make([]int64, len(t.Args), len(t.Args)+2)
	for i, arg := range t.Args {
		v := compute(arg, values)
		if !v.known && !t.Op.Meaning.IsConnective() {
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
	args = append(args, 0) // the second operand of an operation that has only one
	return operate(t.Op.Meaning, args[0], args[1])
}

func computeLength(text *term, values sample) value {
	if text.Op == nil || text.Op.Meaning != proof.Substring {
		return value{}
	}
	whole := compute(proof.Compute(proof.Length, text.Args[0]), values)
	from := compute(text.Args[1], values)
	most := compute(text.Args[2], values)
	return value{max(min(whole.n-from.n, most.n), 0), whole.known && from.known && most.known}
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
		for _, t := range subterms(fact) {
			v := compute(t, nil)
			if !v.known {
				continue
			}
			for _, near := range []int64{v.n - 1, v.n, v.n + 1} {
				values = appendNew(values, near)
			}
		}
	}
	return values
}

// unknownsOf lists the unknowns of a pair's left side and of its facts, each as the term that it is.
func unknownsOf(p *pair) []*term {
	var found []*term
	for _, t := range append([]*term{p.LHS}, p.Facts...) {
		for _, part := range subterms(t) {
			u, isUnknown := unknownAt(part)
			isListed := slices.ContainsFunc(found, func(other *term) bool {
				listed, _ := unknownAt(other)
				return listed == u
			})
			if isUnknown && !isListed {
				found = append(found, part)
			}
		}
	}
	return found
}

func drawSamples(p *pair) []sample {
	from := pool(p)
	unknowns := unknownsOf(p)
	var samples []sample
	values := sample{}
	seed := uint64(1)
	for drawn := 0; drawn < samplesDrawn && len(samples) < mostSamples; drawn++ {
		for _, t := range unknowns {
			// Knuth's linear congruential generator, whose high bits are the better ones.
			seed = seed*6364136223846793005 + 1442695040888963407
			n := from[int(seed>>33)%len(from)]
			if t.Op != nil && t.Op.Meaning == proof.Length {
				n = max(n, -n)
			}
			u, _ := unknownAt(t)
			values[u] = n
		}
		fails := func(fact *term) bool { return compute(fact, values) == truth(false) }
		if !slices.ContainsFunc(p.Facts, fails) {
			samples = append(samples, maps.Clone(values))
		}
	}
	return samples
}
