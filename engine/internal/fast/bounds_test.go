package fast

// The compiler treats a program differently beyond some sizes, which no drawn program reaches.

import (
	"strconv"
	"strings"
	"testing"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/strategy"
)

// numbered lists so many copies of a text, each with its number for #.
func numbered(count int, text, separator string) string {
	copies := make([]string, count)
	for i := range copies {
		copies[i] = strings.ReplaceAll(text, "#", strconv.Itoa(i))
	}
	return strings.Join(copies, separator)
}

func TestOperatorsAgreeUpToTheMostArguments(t *testing.T) {
	t.Parallel()
	for _, arity := range []int{code.MostArity, code.MostArity + 1} {
		variables := numbered(arity, "N#:Nat", ", ")
		m, start := parse(t, `fmod WIDE is protecting NAT . sort T .
		  ops c f : `+numbered(arity, "Nat", " ")+` -> T . op later : T -> T [strat (0)] .
		  eq later(X:T) = X:T .
		  eq f(`+variables+`) = c(`+numbered(arity, "N#:Nat + 1", ", ")+`) .
		endfm`, "later(f("+numbered(arity, "#", ", ")+"))")
		var n tally
		n.everyWay(t, m, start, strategy.Options{MaxRewrites: 100})
		if arity == code.MostArity {
			n.require(t, 100)
		} else if n.fast > 0 {
			t.Errorf("an operator with %d arguments was compiled", arity)
		}
	}
}

func TestRightSidesTooDeepForCallsAgree(t *testing.T) {
	t.Parallel()
	const depth = 120
	m, start := parse(t, `fmod DEEP is protecting NAT . ops f g : Nat -> Nat . var N : Nat .
	  eq g(N) = N + 1 .
	  eq f(N) = `+strings.Repeat("g(", depth)+"N"+strings.Repeat(")", depth)+` .
	endfm`, "f(1)")
	var n tally
	n.everyWay(t, m, start, strategy.Options{MaxRewrites: depth})
	n.everyWay(t, m, start, strategy.Options{MaxRewrites: 3 * depth})
	n.require(t, 100)
}
