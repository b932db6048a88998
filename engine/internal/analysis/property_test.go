package analysis

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// reducts returns what one step of plain rewriting makes of t, and whether a step is at the root.
func reducts(m *module.Module, t *term.Term) (all []*term.Term, atRoot bool) {
	for p, part := range t.Subterms() {
		for _, r := range m.Equations(part.Sym) {
			bindings := make([]*term.Term, len(r.Variables))
			if ok, _ := match.Matches(r.LHS, part, bindings); ok {
				all = append(all, t.Replace(p, r.RHS.Substitute(bindings)))
				atRoot = atRoot || len(p) == 0
			}
		}
	}
	return all, atRoot
}

// reachesRedex searches the first terms that t rewrites to for a redex.
func reachesRedex(m *module.Module, t *term.Term) bool {
	queue := []*term.Term{t}
	for i := 0; i < len(queue) && i < 40 && queue[i].Size(200) < 200; i++ {
		next, atRoot := reducts(m, queue[i])
		queue = append(queue, next...)
		if atRoot {
			return true
		}
	}
	return false
}

func drawShape(t *rapid.T) generate.Shape {
	mostly := func(label string) bool { return rapid.Bool().Draw(t, label) || rapid.Bool().Draw(t, label+", again") }
	styles := []generate.Annotations{generate.Canonical, generate.CanonicalPositive, generate.FullInTime, generate.Arbitrary}
	return generate.Shape{LeftLinear: mostly("linear"), ConstructorSystem: mostly("constructors"), Annotations: rapid.SampledFrom(styles).Draw(t, "style")}
}

func finish(m *module.Module, start *term.Term, o strategy.Options) (run *machine.Machine, ended bool) {
	o.MaxRewrites = 40
	run, err := strategy.Start(m, start, o)
	if err != nil {
		return nil, false
	}
	run.Advance(20_000)
	return run, run.Stop == limits.Done && run.Term().Size(200) < 200
}

func TestResultsAreWhatIsPromised(t *testing.T) {
	t.Parallel()
	kept := map[Guarantee]int{}
	generate.Check(t, 400, func(t *rapid.T) {
		m := generate.System(t, drawShape(t))
		starts := []*term.Term{generate.Term(t, m), generate.Term(t, m), generate.Term(t, m)}
		share := rapid.SampledFrom([]machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms}).Draw(t, "share")
		for _, info := range strategy.All {
			guarantee := Check(m, info.ID, nil).Guarantee
			for _, start := range starts {
				run, ended := finish(m, start, strategy.Options{ID: info.ID, Share: share})
				if !ended || guarantee == None {
					continue
				}
				kept[guarantee]++
				if next, _ := reducts(m, run.Term()); guarantee == NormalForm && len(next) > 0 || reachesRedex(m, run.Term()) {
					t.Fatalf("%s, share %s: %s gives %s, which is no %s of\n%s",
						info.ID, share, printer.Term(start), printer.Term(run.Term()), guarantee, printer.Module(m, term.OBJ))
				}
			}
		}
	})
	if kept[NormalForm] < 500 || kept[HeadNormalForm] < 500 {
		t.Errorf("too few promises were tested: %v", kept)
	}
}

func TestIdleNegativeIndicesCanBeDropped(t *testing.T) {
	t.Parallel()
	dropped := 0
	generate.Check(t, 500, func(t *rapid.T) {
		m := generate.System(t, generate.Shape{})
		start := generate.Term(t, m)
		before, ended := finish(m, start, strategy.Options{})
		if !ended {
			return
		}
		source := printer.Module(m, term.OBJ)
		c := newChecker(m, strategy.Default)
		result := printer.Term(before.Term())
		for _, sym := range m.Sig.Symbols {
			if problem, mended := c.idleNegatives(sym, sym.Decls[0].Strat); problem != "" {
				sym.Decls[0].Strat = slices.Clone(mended)
				dropped++
			}
		}
		if after, _ := finish(m, start, strategy.Options{}); after.Rewrites != before.Rewrites || printer.Term(after.Term()) != result {
			t.Fatalf("the run of %s has changed in\n%s", printer.Term(start), source)
		}
	})
	if dropped < 100 {
		t.Errorf("only %d annotations had an idle index", dropped)
	}
}
