package load_test

import (
	"strings"
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/term"
)

func declarationOfF(t *testing.T, source string) *term.Decl {
	p := load.Load(load.Source{Text: source})
	m, _ := p.Module("")
	for _, sym := range m.Runnable().Sig.Symbols {
		if sym.Name == "f" && len(p.Diagnostics) == 0 {
			return &sym.Decls[0]
		}
	}
	t.Fatalf("%s has no f, or has problems: %v", source, p.Diagnostics)
	return nil
}

func TestTheAnnotationInForce(t *testing.T) {
	t.Parallel()
	const cafe = "mod! M { [S] op a : -> S vars X Y Z : S op f : S S S -> S "
	for source, want := range map[string]string{
		"obj M is sort S . op f : S S -> S . endo":                 "(1 2 0)",
		"obj M is sort S . op f : S S -> S [strat (1 -2)] . endo":  "(1 -2)",
		"fmod M is sort S . op f : S S -> S [strat (0 1)] . endfm": "(0 1 0)",
		"(format CSTRS)(fun f 3 :replacement-map (1 3))":           "(1 3 0)",
		cafe + "}":                     "(1 2 3 0)",
		cafe + "{strat: (1)} }":        "(1 0)",
		cafe + "eq f(X, a, Y) = X . }": "(2 0 1 3)",
		cafe + "eq f(X, a, Y) = X . eq f(a, Y, Z) = a . }":  "(1 2 0 3)",
		cafe + "eq f(X, X, a) = X . }":                      "(3 0 1 2 0)",
		cafe + "} mod! N { pr(M) eq f(X:S, Y:S, a) = X . }": "(3 0 1 2)",
	} {
		if got := declarationOfF(t, source).Strat.String(); got != want {
			t.Errorf("%s gives %s, want %s", source, got, want)
		}
	}
}

func TestAnAnnotationIsEditedForOneOperatorAlone(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"fmod M is sort S . op f : S -> S . endfm":                      "op f : S -> S [strat (-1 0)] .",
		"fmod M is sort S . op f : S -> S [memo] . endfm":               "op f : S -> S [memo strat (-1 0)] .",
		"obj M is sort S . op f : S -> S [strat (1) memo] . endo":       "op f : S -> S [strat (-1 0) memo] .",
		"fmod M is sort S .\n  ops g f h : S -> S [strat (0)] .\nendfm": "ops g h : S -> S [strat (0)] .\n  op f : S -> S [strat (-1 0)] .",
		"mod! M { [S]\nops f g : S -> S\n}":                             "op g : S -> S\nop f : S -> S {strat: (-1 0)}\n}",
	} {
		edit, _ := declarationOfF(t, source).Annotate(term.Indices(-1, 0))
		source = source[:edit.Span.From] + edit.Insert + source[edit.Span.To:]
		if !strings.Contains(source, want) {
			t.Errorf("got %q, want it to hold %q", source, want)
		}
	}
}
