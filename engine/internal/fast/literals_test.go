package fast

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/strategy"
)

// Which element `E , S` takes from a set shows the order of terms, and how many are left shows their equality.
const mixedLiterals = `fmod LITERALS is
  protecting RAT . protecting FLOAT . protecting STRING . protecting QID .
  sorts Elt Set List . subsorts Elt < Set List .
  op n : Rat -> Elt . op x : Float -> Elt . op t : String -> Elt . op q : Qid -> Elt . op c : -> Rat .
  op empty : -> Set . op _,_ : Set Set -> Set [assoc comm idem id: empty] .
  op nil : -> List . op _;_ : List List -> List [assoc id: nil] .
  op list : Set -> List .
  eq list(empty) = nil .
  eq list((E:Elt, S:Set)) = E:Elt ; list(S:Set) .
endfm`

// A literal has one of three forms in the heap: an integer of 64 bits, a literal of the program with a
// rank, or one that the run has made and that has none.
func TestLiteralsOfEveryFormAgreeOnTheirOrder(t *testing.T) {
	t.Parallel()
	m := loadModule(t, mixedLiterals)
	elements := strings.Split(`n(c) | n(0) | n(1) | n(-1) | n(7) | n(-7) | n(1/2) | n(-1/2) | n(7/2) | n(1/3) | n(2 / 4) | `+
		`n(1/2 + 1/2) | n(1/2 - 1) | n(2 ^ 63) | n(2 ^ 63 - 1) | n(- (2 ^ 63)) | n(- (2 ^ 63) - 1) | n(2 ^ 64 - 2 ^ 64) | `+
		`n(9223372036854775808) | n(-9223372036854775808) | n(-9223372036854775809) | n(length("ab")) | `+
		`x(0.0) | x(-0.0) | x(- 0.0) | x(0.0 * -1.0) | x(1.5) | x(1.0 + 0.5) | x(-2.5) | x(10.0) | x(Infinity) | x(1.0e300 * 1.0e300) | `+
		`t("") | t("a") | t("ab") | t("a" + "b") | t("B") | t("é") | t(substr("ab", 1, 1)) | t(string('a)) | `+
		`q('a) | q('ab) | q('B) | q(qid("ab")) | q(qid("b"))`, " | ")
	var n tally
	generate.Check(t, 4*cases, func(t *rapid.T) {
		w := &writer{T: t}
		first := w.below(len(elements))
		var drawn []string
		for range 8 {
			// Neighbours in the list are the most alike.
			drawn = append(drawn, elements[(first+w.below(12))%len(elements)])
		}
		start := read(t, m, "list(("+strings.Join(drawn, ", ")+"))")
		n.agree(t, m.Runnable(), start, someWay(t, strategy.Options{MaxRewrites: 1000}))
	})
	n.require(t, 80)
}
