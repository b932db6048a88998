//go:build peer

package peer

import (
	"testing"

	"lazuli/engine"
)

// Both peers share subterms, and neither reads an annotation as Lazuli does. So this asks them, and not
// Lazuli, to run the conditional form of an export.
func TestTheConditionalFormRunsInThePeers(t *testing.T) {
	t.Parallel()
	const source = `obj M is
		sorts A S . subsort A < S . op a : -> A . ops b k yes no : -> S .
		op cons : S S -> S [strat (1 -2)] .
		ops low second : S -> S [strat (-1 0)] .
		op named : S S -> S [strat (-1 special 2 general)] .
		vars X Y : S . var Low : A .
		eq k = a .
		eq low(Low) = yes .
		eq low(X) = no [owise] .
		eq second(cons(X, cons(a, Y))) = yes .
		eq second(X) = no [owise] .
		eq [general] : named(X, Y) = Y .
		eq [special] : named(a, Y) = yes .
	endo`
	program := engine.Load(engine.Source{Text: source})
	for format, extension := range map[string]string{engine.ExportMaude: ".maude", engine.ExportCafeOBJ: ".cafe"} {
		text, err := program.Export("", format)
		if err != nil {
			t.Fatal(err)
		}
		for term, want := range map[string]string{
			"low(k)": "yes", "low(b)": "no", "second(cons(b, cons(k, b)))": "yes", "second(cons(b, k))": "no",
			"named(k, b)": "yes", "named(b, k)": "a",
		} {
			if got := answerOf(t, extension, text, "M", term); got != want {
				t.Errorf("%s in %s gives %s, want %s", term, format, got, want)
			}
		}
	}
}
