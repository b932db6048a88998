package builtin

// `random(n)` is the number at place n, from 0, in the output of the Mersenne Twister MT19937
// (Matsumoto and Nishimura, 1998) with the seed 0, as it is in Maude. The generator cannot jump, so
// a call twists its way there from the start.

import "lazuli/engine/internal/term"

const (
	twisterWords = 624
	// mostRandomPlace keeps one call to a few milliseconds. A call beyond it stays as it is.
	mostRandomPlace = 10_000_000
)

// twister is the generator's state. The constants in this file are those of its definition.
type twister [twisterWords]uint32

func random(sig *term.Signature, v values) *term.Term {
	place := index(v[0], mostRandomPlace+1)
	if place > mostRandomPlace {
		return nil
	}
	state := seededTwister()
	for range place/twisterWords + 1 {
		state.twist()
	}
	return integer(sig, int(temper(state[place%twisterWords])))
}

func seededTwister() *twister {
	var state twister
	for i := 1; i < twisterWords; i++ {
		previous := state[i-1]
		state[i] = 1812433253*(previous^previous>>30) + uint32(i)
	}
	return &state
}

// twist makes the next 624 words.
func (state *twister) twist() {
	const topBit = 1 << 31
	for i := range state {
		joined := state[i]&topBit | state[(i+1)%twisterWords]&^topBit
		state[i] = state[(i+397)%twisterWords] ^ joined>>1 ^ joined&1*0x9908b0df
	}
}

func temper(word uint32) uint32 {
	word ^= word >> 11
	word ^= word << 7 & 0x9d2c5680
	word ^= word << 15 & 0xefc60000
	return word ^ word>>18
}
