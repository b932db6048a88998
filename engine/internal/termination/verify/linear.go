package verify

// Fourier-Motzkin elimination, with rounding.
//
// An inequality says that a sum is at least 0. An unknown is eliminated by adding each inequality in
// which it is positive to each in which it is negative, in the proportion that cancels it. The unknowns
// are integers, so an inequality may be divided by the common factor of its coefficients and its
// constant rounded down: 2x − 1 ≥ 0 becomes x − 1 ≥ 0. Every inequality that is derived follows from
// those given, so one that says −1 ≥ 0 refutes them. Dropping an inequality is always safe, and is what
// happens where numbers or lists grow too large.

import (
	"encoding/binary"
	"maps"
	"slices"
)

const (
	// The product of two numbers up to this fits in 64 bits, and so does the sum of two such products.
	largestNumber    = 1<<31 - 1
	mostInequalities = 100
)

// A sum maps each unknown, numbered from 1, to its coefficient, and 0 to the constant.
type sum map[int]int64

func constant(n int64) sum { return sum{0: n} }

func (s sum) isConstant() bool { return len(s.unknowns()) == 0 }

func (s sum) unknowns() []int {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(x int) bool { return x == 0 || s[x] == 0 })
}

func (s sum) tooLarge() bool {
	for _, n := range s {
		if n > largestNumber || n < -largestNumber {
			return true
		}
	}
	return false
}

func (s sum) times(k int64) sum {
	result := sum{}
	for x, n := range s {
		result[x] = k * n
	}
	return result
}

func (s sum) plus(other sum) sum {
	result := s.times(1)
	for x, n := range other {
		result[x] += n
	}
	return result
}

func (s sum) minus(other sum) sum { return s.plus(other.times(-1)) }

// rounded divides an inequality by the common factor of its coefficients, and drops those that are 0.
func (s sum) rounded() sum {
	unknowns := s.unknowns()
	factor := int64(0)
	for _, x := range unknowns {
		factor = gcd(factor, max(s[x], -s[x]))
	}
	factor = max(factor, 1)
	result := constant(s[0] / factor)
	if s[0]%factor < 0 {
		result[0]--
	}
	for _, x := range unknowns {
		result[x] = s[x] / factor
	}
	return result
}

func gcd(a, b int64) int64 {
	if b == 0 {
		return a
	}
	return gcd(b, a%b)
}

// direction spells the coefficients of an inequality. Of two with one direction, the lower constant says more.
func (s sum) direction() string {
	var spelling []byte
	for _, x := range s.unknowns() {
		spelling = binary.AppendVarint(spelling, int64(x))
		spelling = binary.AppendVarint(spelling, s[x])
	}
	return string(spelling)
}

// tightest rounds the inequalities and keeps one for each direction. It reports whether one is false.
func tightest(inequalities []sum) (kept []sum, refuted bool) {
	places := map[string]int{}
	for _, s := range inequalities {
		s = s.rounded()
		direction := s.direction()
		place, known := places[direction]
		switch {
		case direction == "" && s[0] < 0:
			return nil, true
		case direction == "" || s.tooLarge():
		case known && s[0] < kept[place][0]:
			kept[place] = s
		case !known && len(kept) < mostInequalities:
			places[direction] = len(kept)
			kept = append(kept, s)
		}
	}
	return kept, false
}

// infeasible reports whether it can show that the inequalities have no solution in integers, and how
// many inequalities it has handled.
func infeasible(inequalities []sum) (refuted bool, work int) {
	for len(inequalities) > 0 {
		work += len(inequalities)
		open, refuted := tightest(inequalities)
		if len(open) == 0 {
			return refuted, work
		}
		inequalities = eliminate(cheapest(open), open)
	}
	return false, work
}

// cheapest returns the unknown to eliminate next. It prefers one whose coefficients are all 1 or −1,
// since then nothing is lost of the others being integers, and then one that makes few inequalities.
func cheapest(inequalities []sum) int {
	type tally struct{ positive, negative, penalty int }
	tallies := map[int]tally{}
	for _, s := range inequalities {
		for _, x := range s.unknowns() {
			t := tallies[x]
			if s[x] > 0 {
				t.positive++
			} else {
				t.negative++
			}
			if s[x] > 1 || s[x] < -1 {
				t.penalty = mostInequalities
			}
			tallies[x] = t
		}
	}
	cost := func(x int) int { return tallies[x].positive*tallies[x].negative + tallies[x].penalty }
	return slices.MinFunc(slices.Sorted(maps.Keys(tallies)), func(x, y int) int { return cost(x) - cost(y) })
}

func eliminate(x int, inequalities []sum) []sum {
	var result []sum
	for _, lower := range inequalities {
		if lower[x] == 0 {
			result = append(result, lower)
		}
		if lower[x] <= 0 {
			continue
		}
		for _, upper := range inequalities {
			if upper[x] < 0 {
				result = append(result, lower.times(-upper[x]).plus(upper.times(lower[x])))
			}
		}
	}
	return result
}
