package termination

// Small recursions on lists and on integers, drawn as text. Whether one is proved or said to loop, it is run.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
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

func callsOnLists() []string {
	var calls []string
	for _, list := range []string{"nil", "a", "b", "a ; a", "a ; b", "b ; a ; a", "box(a) ; b", "box(a ; b) ; box(nil) ; a", "g(a) ; b ; b"} {
		for _, root := range []string{"f", "g", ""} {
			calls = append(calls, root+"("+list+")")
		}
	}
	return calls
}

// drawCountdown draws a recursion on two integers, from the guards and steps that are easiest to get wrong.
func drawCountdown(t *rapid.T) string {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	number := func() string { return pick("M", "N", "N", "0", "1", "2", "(N rem 2)", "(M + 1)", "(N quo 2)", "k") }
	step := func(x string) string {
		return "(" + strings.ReplaceAll(pick("X", "X", "X - 1", "X - 2", "X + 1", "sd(X, 1)", "sd(X, 2)", "X quo 2", "X rem 3",
			"M rem N", "N quo M", "M - N", "- X", "X * 2", "M", "N", "h(X)"), "X", x) + ")"
	}
	comparison := func() string {
		return "(" + pick("M", "N", "N", number()) + " " + pick("<", "<=", ">", ">", ">=", "==", "=/=") + " " + pick("0", "1", number()) + ")"
	}
	guard := func() string {
		return pick(comparison(), comparison(), "(not "+comparison()+")", "("+comparison()+pick(" and ", " or ")+comparison()+")")
	}
	call := func() string { return "f(" + step("M") + ", " + step("N") + ")" }
	equations := []string{pick("eq k = 3 .", "eq k = 3 .", ""), pick("eq h(N) = N .", "ceq h(N) = 0 if N > 1 .")}
	for range 1 + random.IntN(2) {
		equations = append(equations, pick(
			"eq f(M, 0) = 0 .\neq f(M, N) = "+call()+" .",
			"ceq f(M, N) = "+call()+" if "+guard()+" .",
			"ceq f(M, N) = 0 if "+guard()+" .\neq f(M, N) = "+call()+" .",
			"eq f(M, N) = if "+guard()+" then 0 else "+call()+" fi .",
			"eq f(M, N) = if "+guard()+" then "+call()+" else 1 fi .",
		))
	}
	form := pick(
		"mod! M { pr(INT)\nop k : -> %[1]s\nop h : %[1]s -> %[1]s\nop f : %[1]s %[1]s -> %[1]s\nvars M N : %[1]s\n%[2]s\n}",
		"fmod M is pr INT . op k : -> %[1]s . op h : %[1]s -> %[1]s . op f : %[1]s %[1]s -> %[1]s . vars M N : %[1]s .\n%[2]s\nendfm",
	)
	return fmt.Sprintf(form, pick("Nat", "Int"), strings.Join(equations, "\n"))
}

func callsOnIntegers() []string {
	var calls []string
	values := []string{"0", "1", "2", "5", "-1", "-4", "k", "h(0)"}
	for _, first := range values {
		for _, second := range values {
			calls = append(calls, "f("+first+", "+second+")")
		}
	}
	return calls
}

// quota is how many modules are drawn, and how many of them must get the verdict that is tested.
type quota struct{ drawn, least int }

var recursions = []struct {
	name          string
	draw          func(*rapid.T) string
	calls         []string
	strategies    []string
	rungs         int
	proofs, loops quota
}{
	{
		name: "lists", draw: drawLists, calls: callsOnLists(), rungs: search.Cheap + 3,
		strategies: []string{"on-demand", "on-demand", "innermost", "outermost"},
		proofs:     quota{200, 50}, loops: quota{30, 3},
	},
	{
		name: "integers", draw: drawCountdown, calls: callsOnIntegers(), rungs: search.Cheap,
		strategies: []string{"on-demand", "on-demand", "jit", "lazy", "innermost", "outermost"},
		proofs:     quota{150, 10}, loops: quota{30, 3},
	},
}

// fill draws modules, and counts those that get the verdict. A text that does not load is passed over: a
// left side may have come down to a variable, or a term may be ill-sorted.
func (q quota) fill(t *testing.T, draw func(*rapid.T) string, getsVerdict func(*rapid.T, *load.Module) bool) {
	t.Helper()
	count := 0
	generate.Check(t, q.drawn, func(t *rapid.T) {
		source := draw(t)
		t.Log(source)
		loaded, problem := load.Load(load.Source{Text: source}).Module("M")
		if problem != nil || loaded.Broken {
			return
		}
		if getsVerdict(t, loaded) {
			count++
		}
	})
	if count < q.least {
		t.Errorf("only %d of %d modules got the verdict", count, q.drawn)
	}
}

func TestAProvedRecursionEnds(t *testing.T) {
	t.Parallel()
	for _, family := range recursions {
		t.Run(family.name, func(t *testing.T) {
			t.Parallel()
			family.proofs.fill(t, family.draw, func(t *rapid.T, m *load.Module) bool {
				var starts []*term.Term
				for _, call := range family.calls {
					start, problem := m.ParseTerm(call)
					if problem == nil && !start.Sort.IsKind() {
						starts = append(starts, start)
					}
				}
				id := rapid.SampledFrom(family.strategies).Draw(t, "strategy")
				return requireEnds(t, m.Runnable(), id, family.rungs, starts)
			})
		})
	}
}

func TestARecursionThatIsSaidToLoopDoesNotEnd(t *testing.T) {
	t.Parallel()
	for _, family := range recursions {
		t.Run(family.name, func(t *testing.T) {
			t.Parallel()
			family.loops.fill(t, family.draw, func(t *rapid.T, m *load.Module) bool {
				found := loop.NewSearch(m.Runnable(), strategy.Options{}, never).Round()
				if found == nil {
					return false
				}
				run, _ := strategy.Start(m.Runnable(), found.Start, strategy.Options{})
				run.Advance(20_000)
				if run.Stop == limits.Done {
					t.Fatalf("%s ends, but %s", printer.Term(found.Start), found.Reason())
				}
				return true
			})
		})
	}
}
