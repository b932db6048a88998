package generate

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/term"
)

// Wide and Parse fail the test on a program or a term that does not load.
func TestWideProgramsLoadAndUseTheirFeatures(t *testing.T) {
	t.Parallel()
	signs := map[term.Dialect][]string{
		term.Maude:   {"including LEFT", "[owise]", "Lo1", " := ", "id: nil", "[r1] :", " + ", "crl ", "frozen", "mb ", "memo"},
		term.OBJ:     {"obj MAIN", "[owise]", "ceq "},
		term.CafeOBJ: {"including(LEFT)", "strat: ", "ctrans ", "id: nil"},
	}
	for dialect, wanted := range signs {
		var all strings.Builder
		Check(t, 60, func(t *rapid.T) {
			annotations := Annotations(dice{t}.below(int(Unwritten) + 1))
			p := Wide(t, Recipe{Features: Some(t, AllFeatures), Dialect: dialect, Annotations: annotations, Terminating: bit.Draw(t, "ends")})
			p.Term(t)
			p.State(t)
			all.WriteString(p.Text)
		})
		for _, sign := range wanted {
			if !strings.Contains(all.String(), sign) {
				t.Errorf("no %s program has %q", dialect, sign)
			}
		}
	}
}

func TestWideProgramsKeepToTheirRecipe(t *testing.T) {
	t.Parallel()
	Check(t, 60, func(t *rapid.T) {
		p := Wide(t, Recipe{Features: Some(t, AllFeatures), LeftLinear: true, ConstructorSystem: true})
		for _, r := range p.Module.Own() {
			if r.Repeated() != nil {
				t.Fatalf("rule %s is not left-linear", r.Name)
			}
			for position, subterm := range r.LHS.Subterms() {
				if len(position) > 0 && !subterm.Sym.Prelude && p.Module.Defined(subterm.Sym) {
					t.Fatalf("rule %s has a function inside its left side", r.Name)
				}
			}
		}
	})
}
