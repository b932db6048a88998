package fast

// Most tests of this package are differential: they draw a program, run it on the fast machine and on a step
// machine, and require the same term, count and stop. This file has the comparison, and the tests on the
// programs of package generate. The other files draw programs that aim at one part of the fast machine.

import (
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode"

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
	// cases scales each property. It is lower as WebAssembly, and higher under the build tag `peer`.
	cases    = 16
	sharings = []machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms}
)

// The tests make much garbage and keep little, so by default a quarter of their time would go to Go's collector.
func TestMain(m *testing.M) {
	debug.SetGCPercent(400)
	m.Run()
}

// canonical returns a term in canonical form throughout. A machine may leave a lazy argument in another.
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
type tally struct {
	compared, fast int
	reasons        map[string]int // for leaving the others to a step machine
}

// leave counts a run that was left to a step machine.
func (n *tally) leave(reason string) {
	if n.reasons == nil {
		n.reasons = map[string]int{}
	}
	n.reasons[strings.Map(withoutDigits, reason)]++
}

func withoutDigits(r rune) rune {
	if unicode.IsDigit(r) {
		return -1
	}
	return r
}

// agree compares a run with the step machine's, unless that does not end soon.
func (n *tally) agree(t rapid.TB, m *module.Module, start *term.Term, o strategy.Options) {
	t.Helper()
	run, declined := Start(m, start, o)
	if declined != nil {
		n.compared++
		n.leave(declined.Error())
		return
	}
	steps, err := strategy.Start(m, start, o)
	if err != nil {
		t.Fatal(err)
	}
	ended := steps.Advance(200*o.MaxRewrites + 2000)
	if !ended || steps.Stop == limits.SizeLimit {
		return
	}
	n.compared++
	for slice := 0; ; slice++ {
		ended := run.Advance(16)
		if ended {
			break
		}
		if run.steps != nil {
			n.leave(run.HandedOver)
			return
		}
		if slice == 1 {
			run.Term() // which must leave the run as it is
		}
		run.fast.collectInTurn(slice) // and so must this, which small runs would never come to
	}
	n.fast++
	want := canonical(steps.Term())
	got := canonical(run.Term())
	stop, reason := run.Stop()
	if stop != steps.Stop || reason != steps.Reason || run.Rewrites() != steps.Rewrites || !term.Equal(got, want) {
		t.Fatalf("%s with %+v:\n got %s, %s after %d\nwant %s, %s after %d", printer.Term(start), o,
			printer.Brief(got, 500), stop, run.Rewrites(), printer.Brief(want, 500), steps.Stop, steps.Rewrites)
	}
}

// collectInTurn makes a major collection and then a few minor ones.
func (e *executor) collectInTurn(slice int) {
	if slice%4 == 0 {
		e.CollectAll()
	} else {
		e.CollectNew()
	}
}

// everyWay compares the runs under each strategy and way of sharing, with and without `norm`.
func (n *tally) everyWay(t rapid.TB, m *module.Module, start *term.Term, o strategy.Options) {
	t.Helper()
	for _, id := range compiledStrategies() {
		for _, share := range sharings {
			for _, norm := range []bool{false, true} {
				o.ID = id
				o.Share = share
				o.Norm = norm
				n.agree(t, m, start, o)
			}
		}
	}
}

// someWay returns the options with a strategy and a way of sharing that are drawn.
func someWay(t *rapid.T, o strategy.Options) strategy.Options {
	o.ID = rapid.SampledFrom(compiledStrategies()).Draw(t, "strategy")
	o.Share = rapid.SampledFrom(sharings).Draw(t, "sharing")
	return o
}

func compiledStrategies() []string {
	var ids []string
	for _, info := range strategy.All {
		if info.Compiled != strategy.NotCompiled {
			ids = append(ids, info.ID)
		}
	}
	return ids
}

// require fails unless the fast machine finished this share of the runs. One that declined all would pass otherwise.
func (n *tally) require(t *testing.T, percent int) {
	t.Helper()
	t.Logf("the fast machine finished %d of %d runs", n.fast, n.compared)
	for _, reason := range slices.Sorted(maps.Keys(n.reasons)) {
		t.Logf("%6d: %s", n.reasons[reason], reason)
	}
	if cases < 10 {
		percent = min(percent, 1) // so few cases say little about the share
	}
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
	t.Parallel()
	for name, shape := range map[string]generate.Shape{
		"arbitrary":    {},
		"conditional":  {Conditions: true},
		"constructors": {LeftLinear: true, ConstructorSystem: true, Annotations: generate.Canonical},
		"named rules":  {Conditions: true, Annotations: generate.FullInTime},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var n tally
			generate.Check(t, cases/2, func(t *rapid.T) {
				m := generate.System(t, shape)
				t.Log(printer.Module(m, term.OBJ))
				limit := rapid.IntRange(1, 80).Draw(t, "limit")
				n.everyWay(t, m, generate.Term(t, m), strategy.Options{MaxRewrites: limit})
				n.everyWay(t, m, opened(t, generate.Term(t, m)), strategy.Options{MaxRewrites: 81 - limit})
			})
			n.require(t, 50)
		})
	}
}

func drawWide(t *rapid.T, features generate.Features) *generate.Program {
	const compiled = generate.AllFeatures &^ (generate.Memberships | generate.Memo | generate.Overloads)
	dialects := []term.Dialect{term.Maude, term.Maude, term.OBJ, term.CafeOBJ}
	styles := []generate.Annotations{generate.Arbitrary, generate.Unwritten, generate.Unwritten, generate.Canonical, generate.FullInTime}
	return generate.Wide(t, generate.Recipe{
		Features:    generate.Some(t, compiled) | features,
		Dialect:     rapid.SampledFrom(dialects).Draw(t, "dialect"),
		Annotations: rapid.SampledFrom(styles).Draw(t, "annotations"),
		Terminating: rapid.Bool().Draw(t, "terminating"),
	})
}

func TestWideProgramsAgree(t *testing.T) {
	t.Parallel()
	for name, features := range map[string]generate.Features{"any": 0, "axioms": generate.Axioms, "owise": generate.Owise | generate.Conditions} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var n tally
			generate.Check(t, 2*cases, func(t *rapid.T) {
				p := drawWide(t, features)
				// The low limits stop a run midway, so that its term is read back.
				for _, limit := range []int{200, 200, 200, 200, 5, 2} {
					o := strategy.Options{MaxRewrites: limit, Norm: rapid.IntRange(0, 4).Draw(t, "norm") == 4}
					n.agree(t, p.Module, p.Term(t), someWay(t, o))
				}
			})
			n.require(t, 30)
		})
	}
}

func TestWideProgramsAgreeUnderRew(t *testing.T) {
	t.Parallel()
	var n tally
	generate.Check(t, 3*cases, func(t *rapid.T) {
		p := drawWide(t, generate.Transitions)
		for range 6 {
			o := strategy.Options{MaxRewrites: 200, Rew: true, Bound: rapid.IntRange(-1, 12).Draw(t, "bound")}
			n.agree(t, p.Module, p.State(t), someWay(t, o))
		}
	})
	n.require(t, 30)
}
