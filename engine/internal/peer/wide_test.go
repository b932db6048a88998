//go:build peer

package peer

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/term"
)

// The peers know neither negative indices nor the names of rules in an annotation, and Maude wants one
// annotation for all the overloads of an operator.
// What else the tests leave out is under "Where Maude and CafeOBJ differ" in docs/strategies.md.
const peerFeatures = generate.AllFeatures &^ (generate.NamedRules | generate.Overloads)

const commandsPerProgram = 6

func TestWideProgramsAgreeWithMaude(t *testing.T) {
	t.Parallel()
	agreeOnWidePrograms(t, 400, "wide.maude", func(r *rapid.T) generate.Recipe {
		annotations := rapid.SampledFrom([]generate.Annotations{generate.Unwritten, generate.PositiveOnly}).Draw(r, "annotations")
		return generate.Recipe{Features: generate.Some(r, peerFeatures), Annotations: annotations, OneCollector: true, Terminating: true}
	})
}

func TestWideProgramsAgreeWithCafeOBJ(t *testing.T) {
	t.Parallel()
	agreeOnWidePrograms(t, 60, "wide.cafe", func(r *rapid.T) generate.Recipe {
		features := generate.Some(r, peerFeatures&^generate.Memberships)
		if features.Has(generate.Subsorts) {
			features &^= generate.Imports
		}
		annotations := generate.Unwritten
		if !features.Has(generate.Conditions | generate.Memo | generate.Axioms | generate.Subsorts) {
			annotations = rapid.SampledFrom([]generate.Annotations{generate.Unwritten, generate.PositiveOnly}).Draw(r, "annotations")
		}
		return generate.Recipe{Features: features, Dialect: term.CafeOBJ, Annotations: annotations, OneCollector: true, Terminating: true}
	})
}

func agreeOnWidePrograms(t *testing.T, programs int, name string, recipe func(*rapid.T) generate.Recipe) {
	file := filepath.Join(t.TempDir(), name)
	generate.Check(t, programs, func(r *rapid.T) {
		p := generate.Wide(r, recipe(r))
		text := p.Text + commands(r, p)
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			r.Fatal(err)
		}
		answers, err := Ask(t.Context(), file)
		if err != nil {
			r.Fatal(err)
		}
		compare(r, text, answers)
	})
}

func commands(r *rapid.T, p *generate.Program) string {
	var text strings.Builder
	for i := range commandsPerProgram {
		if i%2 == 1 && p.Features.Has(generate.Transitions) && p.Dialect == term.Maude {
			fmt.Fprintf(&text, "rew [%d] in MAIN : %s .\n", i, p.StateText(r))
		} else {
			fmt.Fprintf(&text, "red in MAIN : %s .\n", p.TermText(r))
		}
	}
	return text.String()
}
