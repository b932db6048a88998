package transform

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// value runs a term with `norm`, and returns the result if that is made of constructors.
func value(m *module.Module, start *term.Term, id string) (text string, ended, isValue bool) {
	run, err := strategy.Start(m, m.Sig.Adopt(start), strategy.Options{ID: id, Norm: true, MaxRewrites: 300})
	if err != nil || !run.Advance(20_000) || run.Stop != limits.Done {
		return "", false, false
	}
	text = printer.Brief(run.Term(), 2000)
	return text, true, !strings.ContainsAny(text, "kfghm…")
}

// In an orthogonal system a term has at most one value, so every sound transformation gives that one.
func TestThePapersFormKeepsValues(t *testing.T) {
	t.Parallel()
	compared := 0
	generate.Check(t, 300, func(t *rapid.T) {
		m := generate.System(t, generate.Shape{Orthogonal: true, Annotations: generate.Canonical})
		positive, err := withPrimes(m)
		if err != nil && strings.Contains(err.Error(), "too many on-demand patterns") {
			t.Skip(err)
		} else if err != nil {
			t.Fatal(err)
		}
		for _, sym := range positive.Sig.Symbols {
			if slices.ContainsFunc(sym.Decls[0].Strat, func(item term.Item) bool { return item.Index < 0 }) {
				t.Fatalf("%s has a negative index", sym.Name)
			}
		}
		for range 5 {
			start := generate.Term(t, m)
			want, _, isValue := value(m, start, "on-demand")
			got, ended, _ := value(positive, start, "positive")
			if !isValue || !ended {
				continue
			}
			compared++
			if got != want {
				t.Fatalf("%s gives %s, and not %s, in\n%s\nfrom\n%s", printer.Term(start), got, want, printer.Module(positive, term.OBJ), printer.Module(m, term.OBJ))
			}
		}
	})
	if compared < 150 {
		t.Errorf("only %d values were compared", compared)
	}
}
