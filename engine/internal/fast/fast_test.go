package fast

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

var (
	strategies = []string{"on-demand", "positive", "jit", "innermost"}
	cases      = 25 // of each property
	sharings   = []machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms}
)

func canonical(t *term.Term) *term.Term {
	made := map[*term.Term]*term.Term{}
	known := func(t *term.Term) (*term.Term, bool) { return made[t], made[t] != nil }
	return term.FoldPruned(t, known, func(t *term.Term, args []*term.Term) *term.Term {
		made[t] = t
		if len(args) > 0 {
			made[t] = term.Canonical(t.Sym, slices.Clone(args)...)
		}
		return made[t]
	})
}

// tally counts the runs that were compared, and those that the fast machine finished by itself.
type tally struct{ compared, fast int }

// agree compares a run with the step machine's, unless that does not end soon.
func (n *tally) agree(t rapid.TB, m *module.Module, start *term.Term, o Options) {
	t.Helper()
	steps, err := strategy.Start(m, start, strategy.Options{ID: o.Strategy, Norm: o.Norm, Share: o.Share, MaxRewrites: o.MaxRewrites})
	if err != nil {
		t.Fatal(err)
	}
	if !steps.Advance(200*o.MaxRewrites+2000) || steps.Stop == limits.SizeLimit {
		return
	}
	n.compared++
	run, ok := Start(m, start, o)
	if !ok {
		return
	}
	for slice := 0; !run.Advance(16); slice++ {
		if slice == 1 {
			run.Term() // which must leave the run as it is
		}
		if run.fast != nil {
			run.fast.Collect() // and so must this, which small runs would never come to
		}
	}
	if run.steps == nil {
		n.fast++
	}
	want := canonical(steps.Term())
	got := canonical(run.Term())
	if stop, reason := run.Stop(); stop != steps.Stop || reason != steps.Reason || run.Rewrites() != steps.Rewrites || !term.Equal(got, want) {
		t.Fatalf("%s\n%s with %+v:\n got %s, %s after %d\nwant %s, %s after %d", printer.Module(m, term.OBJ), printer.Term(start), o,
			printer.Brief(got, 500), stop, run.Rewrites(), printer.Brief(want, 500), steps.Stop, steps.Rewrites)
	}
}

// everyWay compares the runs under each strategy and way of sharing, with and without `norm`.
func (n *tally) everyWay(t rapid.TB, m *module.Module, start *term.Term, maxRewrites int) {
	t.Helper()
	for _, id := range strategies {
		for _, share := range sharings {
			n.agree(t, m, start, Options{id, false, share, maxRewrites})
			n.agree(t, m, start, Options{id, true, share, maxRewrites})
		}
	}
}

func (n *tally) require(t *testing.T, percent int) {
	t.Helper()
	t.Logf("the fast machine finished %d of %d runs", n.fast, n.compared)
	if n.compared == 0 || 100*n.fast < percent*n.compared {
		t.Errorf("want at least %d%% of them", percent)
	}
}

// opened puts variables for some of a term's leaves.
func opened(t *rapid.T, start *term.Term) *term.Term {
	return term.Fold(start, func(node *term.Term, args []*term.Term) *term.Term {
		if len(args) == 0 && rapid.IntRange(0, 3).Draw(t, "leaf") == 3 {
			return term.New(node.Sym.Sig.Variable(rapid.SampledFrom([]string{"U", "V"}).Draw(t, "name"), node.Sort))
		}
		return node.WithArgs(slices.Clone(args))
	})
}

func TestRandomSystemsAgree(t *testing.T) {
	for name, shape := range map[string]generate.Shape{
		"arbitrary":    {},
		"conditional":  {Conditions: true},
		"constructors": {LeftLinear: true, ConstructorSystem: true, Annotations: generate.Canonical},
		"named rules":  {Conditions: true, Annotations: generate.FullInTime},
	} {
		t.Run(name, func(t *testing.T) {
			var n tally
			generate.Check(t, cases, func(t *rapid.T) {
				m := generate.System(t, shape)
				limit := rapid.IntRange(1, 80).Draw(t, "limit")
				n.everyWay(t, m, generate.Term(t, m), limit)
				n.everyWay(t, m, opened(t, generate.Term(t, m)), 81-limit)
			})
			n.require(t, 50)
		})
	}
}
