package termination

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/search"
)

// listDrawer draws recursions on one kind of list, in which sizes are close, so that a proof and a loop
// are often one element apart.
type listDrawer struct {
	*rand.Rand
	bound []string
}

func (d *listDrawer) pick(options ...string) string { return options[d.IntN(len(options))] }

func (d *listDrawer) list(least, most int, item func() string) string {
	var items []string
	for range least + d.IntN(most-least+1) {
		items = append(items, item())
	}
	return "(" + strings.Join(items, " ; ") + ")"
}

func (d *listDrawer) patternItem() string {
	item := d.pick("E", "E", "F", "L", "L", "K", "a", "b", "box(L)")
	for _, x := range []string{"E", "F", "L", "K"} {
		if strings.Contains(item, x) {
			d.bound = append(d.bound, x)
		}
	}
	return item
}

func (d *listDrawer) item(depth int) string {
	if depth > 0 && d.IntN(3) == 0 {
		return d.pick("f", "f", "g", "box") + d.list(1, 2, func() string { return d.item(depth - 1) })
	}
	return d.pick(slices.Concat(d.bound, d.bound, []string{"a", "b", "nil"})...)
}

func (d *listDrawer) equation() string {
	d.bound = nil
	root := d.pick("f", "f", "f", "g", "g", "")
	least := 1
	if root == "" {
		least = 2
	}
	lhs := root + d.list(least, 3, d.patternItem)
	rhs := d.list(1, 2, func() string { return d.item(2) })
	if root == "f" && d.IntN(2) == 0 {
		rhs = "f" + rhs
	}
	return "eq " + lhs + " = " + rhs + " ."
}

func drawLists(t *rapid.T) string {
	d := &listDrawer{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
	var equations []string
	for range 1 + d.IntN(3) {
		equations = append(equations, d.equation())
	}
	axioms := d.pick("assoc id: nil", "assoc id: nil", "assoc comm id: nil", "assoc comm id: nil", "assoc", "assoc comm", "comm", "id: nil",
		"assoc comm idem id: nil")
	form := d.pick(
		"fmod M is sorts E L . subsort E < L . ops a b : -> E . op nil : -> %s . op box : L -> E . ops f g : L -> L .\n"+
			"op _;_ : L L -> L [%s gather (e E)] . vars E F : E . vars K L : L .\n%s\nendfm",
		"mod! M { [E < L]\nops a b : -> E\nop nil : -> %s\nop box : L -> E\nops f g : L -> L\n"+
			"op _;_ : L L -> L {%s r-assoc}\nvars E F : E\nvars K L : L\n%s\n}",
	)
	return fmt.Sprintf(form, d.pick("L", "L", "L", "E"), axioms, strings.Join(equations, "\n"))
}

func TestAProvedRecursionOnListsEnds(t *testing.T) {
	t.Parallel()
	proofs := 0
	generate.Check(t, 200, func(t *rapid.T) {
		source := drawLists(t)
		t.Log(source)
		loaded, problem := load.Load(load.Source{Text: source}).Module("M")
		if problem != nil || loaded.Broken {
			return // as a left side may come down to a variable
		}
		var starts []*term.Term
		for _, list := range []string{"nil", "a", "b", "a ; a", "a ; b", "b ; a ; a", "box(a) ; b", "box(a ; b) ; box(nil) ; a", "g(a) ; b ; b"} {
			for _, root := range []string{"f", "g", ""} {
				start, _ := loaded.ParseTerm(root + "(" + list + ")")
				starts = append(starts, start)
			}
		}
		id := rapid.SampledFrom([]string{"on-demand", "on-demand", "innermost", "outermost"}).Draw(t, "strategy")
		if requireEnds(t, loaded.Module, id, search.Cheap+3, starts) {
			proofs++
		}
	})
	t.Log(proofs)
	if proofs < 50 {
		t.Errorf("only %d proofs", proofs)
	}
}

func TestARecursionOnListsThatIsSaidToLoopDoesNotEnd(t *testing.T) {
	t.Parallel()
	loops := 0
	generate.Check(t, 60, func(t *rapid.T) {
		if requireEndless(t, drawLists(t)) != nil {
			loops++
		}
	})
	if loops < 5 {
		t.Errorf("only %d loops", loops)
	}
}
