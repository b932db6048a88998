package generate

import "pgregory.net/rapid"

// dice draws evenly, which rapid's own integers do not: they lean towards the small. A failing case
// shrinks towards the first choice of every draw.
type dice struct{ *rapid.T }

const diceBits = 6

// below draws a number from 0 to n-1, for an n of at most 2^diceBits.
func (d dice) below(n int) int {
	value := 0
	for range diceBits {
		value *= 2
		if bit.Draw(d.T, "bit") {
			value++
		}
	}
	return value * n >> diceBits
}

var bit = rapid.Bool()

// oneIn is true once in n draws, and shrinks to false.
func (d dice) oneIn(n int) bool { return d.below(n) == n-1 }

func pick[E any](d dice, among []E) E { return among[d.below(len(among))] }
