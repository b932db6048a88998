package unify_test

import (
	"strings"
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

const source = `fmod M is pr NAT . sorts Low Other S . subsorts Low Other < S .
  op a : -> Low . op b : -> S . op g : S -> S . op g : Low -> Low . op f : S S -> S . op n : Nat -> S .
  vars X Y Z : S . var L : Low . var O : Other .
endfm`

// parsePair reads two terms with " ~ " between them.
func parsePair(t *testing.T, text string) (a, b *term.Term) {
	t.Helper()
	m, problem := load.Load(load.Source{Text: source}).Module("M")
	if problem != nil {
		t.Fatal(problem)
	}
	pair, problem := m.ParseTerm("f(" + strings.Replace(text, " ~ ", ", ", 1) + ")")
	if problem != nil {
		t.Fatal(problem)
	}
	return pair.Arg(0), pair.Arg(1)
}

func TestTerms(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"f(X, b) ~ f(a, Y)":       "f(a, b)",
		"f(X, X) ~ f(g(Y), g(b))": "f(g(b), g(b))",
		"f(X, Y) ~ f(Y, g(Z))":    "f(g(Z), g(Z))",
		"X ~ L":                   "L",
		"L ~ X":                   "L",
		"n(1) ~ n(1)":             "n(1)",
		"n(1) ~ n(2)":             "",
		"f(X, X) ~ f(a, b)":       "",
		"X ~ g(X)":                "",
		"f(X, Y) ~ f(g(Y), g(X))": "",
		"L ~ b":                   "",
		"L ~ O":                   "",
	} {
		a, b := parsePair(t, text)
		unifier, unifies := unify.Terms(a, b)
		if unifies != (want != "") {
			t.Errorf("%s: unifies is %v", text, unifies)
			continue
		}
		if unifies && (printer.Term(unifier.Apply(a)) != want || printer.Term(unifier.Apply(b)) != want) {
			t.Errorf("%s: got %s and %s, want %s", text, printer.Term(unifier.Apply(a)), printer.Term(unifier.Apply(b)), want)
		}
	}
}

func TestAVariableUnifiesWithATermThatAnOverloadMayGiveItsSort(t *testing.T) {
	t.Parallel()
	if !unify.Possible(parsePair(t, "L ~ g(X)")) {
		t.Error("g(a) has the sort Low, and is an instance of both")
	}
}

func TestApartKeepsRepeatedVariablesTogether(t *testing.T) {
	t.Parallel()
	a, b := parsePair(t, "f(X, X) ~ f(g(X), g(X))")
	apart := unify.Apart(a)
	if unify.Possible(a, b) || !unify.Possible(apart, b) || apart.Arg(0).Sym != apart.Arg(1).Sym {
		t.Errorf("got %s", printer.Term(apart))
	}
}

func TestSubsumes(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]bool{
		"f(X, Y) ~ f(a, a)": true,
		"f(X, X) ~ f(Y, Y)": true,
		"X ~ g(X)":          true,
		"L ~ g(a)":          true,
		"f(X, X) ~ f(Y, Z)": false,
		"f(a, Y) ~ f(X, Y)": false,
		"L ~ X":             false,
	} {
		if unify.Subsumes(parsePair(t, text)) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
