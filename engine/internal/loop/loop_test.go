package loop

import (
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

func drawRun(t *rapid.T) (*module.Module, *term.Term) {
	if rapid.Bool().Draw(t, "plain") {
		m := generate.System(t, generate.Shape{LeftLinear: true, Conditions: rapid.Bool().Draw(t, "conditions")})
		return m, generate.Term(t, m)
	}
	p := generate.Wide(t, generate.Recipe{
		Features:   generate.Some(t, generate.AllFeatures&^generate.Memo),
		Dialect:    rapid.SampledFrom([]term.Dialect{term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
		LeftLinear: rapid.Bool().Draw(t, "linear"),
	})
	return p.Module, p.Term(t)
}

func TestARunThatIsSaidToLoopDoesNotEnd(t *testing.T) {
	t.Parallel()
	loops := map[string]int{}
	generate.Check(t, 150, func(t *rapid.T) {
		m, start := drawRun(t)
		share := rapid.SampledFrom([]machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms}).Draw(t, "share")
		norm := rapid.Bool().Draw(t, "norm")
		for _, info := range strategy.All {
			o := strategy.Options{ID: info.ID, Share: share, Norm: norm}
			found := newDetector(m, o).run(start, shortRun)
			if found == nil {
				continue
			}
			loops[info.ID]++
			run, err := strategy.Start(m, start, o)
			if err != nil {
				t.Fatal(err)
			}
			run.Advance(10_000)
			if run.Stop == limits.Done {
				t.Fatalf("%+v: %s ends after %d rewrites, but %s, in\n%s", o, printer.Term(start), run.Rewrites, found.Reason(), printer.Module(m, term.OBJ))
			}
		}
	})
	for _, info := range strategy.All {
		if loops[info.ID] < 2 && !info.Transforms {
			t.Errorf("only %d loops were found under %s", loops[info.ID], info.ID)
		}
	}
}

func TestTheReasonSaysWhatAHoleIs(t *testing.T) {
	t.Parallel()
	program := load.Load(load.Source{Text: "obj M is sort S . op a : -> S . ops f s : S -> S . eq f(X:S) = f(s(X:S)) . endo red f(a) ."})
	command := program.Commands[0]
	reason, _ := NeverEnds(command.Module.Runnable(), command.Term, strategy.Options{}, 1)
	const want = "evaluating any `f(s(□1))` leads to evaluating `f(s(s(□1)))`, and so on for ever, where a `□` stands for any term of its sort"
	if reason != want {
		t.Errorf("got %q", reason)
	}
}
