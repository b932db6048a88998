package mixfix_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/term"
)

const signature = `fmod M is
  sorts Low High Other . subsort Low < High .
  op a : -> Low . op b : -> High . op c : -> Other . op both : -> Low . op both : -> Other .
  op f : High -> High . op f : Low -> Low . op low : Low -> High . op g : High Other -> High .
  op h : High -> High . op h : High High -> High . op k : High High -> High [comm] .
  op _,_ : High High -> High . op __ : Other Other -> Other .
endfm`

// Parentheses around a term send it to the chart, which must read what the shortcut reads.
func TestThePrefixShortcutAgreesWithTheChart(t *testing.T) {
	t.Parallel()
	m, problem := load.Load(load.Source{Text: signature}).Module("")
	if problem != nil {
		t.Fatal(problem)
	}
	forms := []string{"a", "b", "c", "both", "f(#)", "f(#)", "low(#)", "g(#, c)", "g(#, #)", "h(#)", "h(#, #)", "k(#, #)", "f(#, #)", "g(#)", "#, #", "f(#", "#)"}
	read := 0
	generate.Check(t, 2000, func(t *rapid.T) {
		text := "#"
		for range rapid.IntRange(1, 5).Draw(t, "size") {
			text = strings.Replace(text, "#", rapid.SampledFrom(forms).Draw(t, "form"), 1)
		}
		text = strings.ReplaceAll(text, "#", "a")
		got, _ := m.ParseTerm(text)
		want, _ := m.ParseTerm("(" + text + ")")
		if got == nil && want == nil {
			return
		}
		read++
		if got == nil || want == nil || !term.Equal(got, want) || got.Sort != want.Sort {
			t.Fatalf("%s is read as %v, and in parentheses as %v", text, got, want)
		}
	})
	if read < 500 {
		t.Errorf("only %d texts were terms", read)
	}
}
