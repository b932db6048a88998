package strategy

import (
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// loaded returns the last module of a source, and a term of it.
func loaded(t *testing.T, source, text string) (*module.Module, *term.Term) {
	t.Helper()
	program := load.Load(load.Source{Text: source})
	m, problem := program.Module("")
	if problem != nil || m.Broken {
		t.Fatalf("the module does not load: %v", program.Diagnostics)
	}
	parsed, problem := m.ParseTerm(text)
	if problem != nil {
		t.Fatal(problem)
	}
	return m.Runnable(), parsed
}

// The marks of `innermost` and `jit` count entries of other lists than the annotation, which is all
// that the evaluation of a condition can read them as.
func TestChoicesDoNotDependOnTheMarksOfARun(t *testing.T) {
	t.Parallel()
	m, start := loaded(t, `mod MARKS is
		sort S .
		ops a b : -> S .
		op c : S S S -> S [strat (-3)] .
		op stuck : S -> S [strat (0)] .
		ops f g : S -> S .
		vars X Y : S .
		eq stuck(b) = b .
		eq g(c(X, Y, b)) = b .
		crl [go] : f(X) => a if g(X) =/= b .
	endm`, "f(c(a, a, stuck(a)))")
	for _, id := range []string{"on-demand", "innermost", "jit"} {
		run, err := Start(m, start, Options{ID: id})
		if err != nil {
			t.Fatal(err)
		}
		run.Finish()
		if choices := Choices(run, 10); len(choices) != 1 || choices[0].Name() != "go" {
			t.Errorf("after %s the choices are %v", id, choices)
		}
	}
}
