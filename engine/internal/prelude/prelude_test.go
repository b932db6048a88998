package prelude_test

import (
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/term"
)

func TestEveryBuiltInModuleLoadsWithoutAProblem(t *testing.T) {
	t.Parallel()
	// The first line of each text settles its dialect, and QIDL is only OBJ3's.
	for dialect, source := range map[term.Dialect]string{term.Maude: "fmod M is endfm", term.CafeOBJ: "mod M { }", term.OBJ: "select QIDL ."} {
		for _, m := range prelude.Modules(dialect) {
			source += "\nselect " + m.Name.Text + " ."
		}
		p := load.Load(load.Source{Text: source})
		if p.Dialect != dialect {
			t.Errorf("the modules of %s are loaded as %s", dialect, p.Dialect)
		}
		for _, problem := range append(p.Diagnostics, prelude.File(dialect).Problems...) {
			t.Errorf("%s: %s", dialect, problem.Message)
		}
	}
}
