package search

import (
	"slices"
	"testing"

	"lazuli/engine/internal/termination/proof"
)

// Whole proofs are tested in package termination, where modules can be loaded.

func TestCyclesAreTheComponentsThatHaveAnArc(t *testing.T) {
	t.Parallel()
	p := []*pair{{}, {}, {}, {}, {}}
	g := graph{p[0]: {p[1]}, p[1]: {p[2]}, p[2]: {p[1], p[3]}, p[3]: {p[4]}, p[4]: {p[4]}}
	same := func(got [][]*pair, want ...[]*pair) bool { return slices.EqualFunc(got, want, slices.Equal) }
	if !same(g.cycles(p), p[4:], p[1:3]) {
		t.Error("the cycles should be {4} and {1, 2}")
	}
	if !same(g.cycles(without(p, p[2:3])), p[4:]) {
		t.Error("without 2, the one cycle should be {4}")
	}
}

func TestAListIsAProperPartOnlyIfSomethingSolidIsLeftOver(t *testing.T) {
	t.Parallel()
	empty := proof.Apply(&op{Identity: true})
	join := func(comm bool) func(a, b *term) *term {
		o := &op{Arity: 2, Replacing: []bool{true, true}, Assoc: true, Comm: comm, LeftID: empty, RightID: empty}
		return func(a, b *term) *term { return proof.Apply(o, a, b) }
	}
	list := join(false)
	bag := join(true)
	n := proof.Var(&variable{Sort: &proof.Sort{Solid: true}})
	k := fresh("K")
	l := fresh("L")
	for _, c := range []struct {
		name       string
		t, pattern *term
		want       relation
	}{
		{"L in N L", l, list(n, l), properPart},
		{"N in N L", n, list(n, l), part},
		{"L in K L", l, list(k, l), part},
		{"K L in N K L", list(k, l), list(list(n, k), l), properPart},
		{"K L in K N L", list(k, l), list(list(k, n), l), unrelated},
		{"L ; K in K ; N ; L", bag(l, k), bag(bag(k, n), l), properPart},
		{"L ; L in N ; L", bag(l, l), bag(n, l), unrelated},
	} {
		if got := relate(c.t, c.pattern, false); got != c.want {
			t.Errorf("%s: got %d, want %d", c.name, got, c.want)
		}
	}
}
