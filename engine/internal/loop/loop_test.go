package loop

import (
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
