package engine_test

import (
	"strings"
	"testing"

	"lazuli/engine"
)

func TestAttemptsAreGraded(t *testing.T) {
	t.Parallel()
	solved := read(t, "second.obj")
	job := func(old, replacement string) engine.Job {
		return engine.Job{Source: engine.Source{Text: strings.Replace(solved, old, replacement, 1)}, Term: "2nd(from(0))"}
	}
	one := 1
	exercise := engine.Exercise{Start: job("(1 -2)", "(1)"), MayChange: []string{"annotations"}, Result: "s( 0 )", MostChanges: &one}
	otherStrategy := exercise.Start
	otherStrategy.Strategy = "outermost"
	for message, attempt := range map[string]engine.Job{
		"Right: the run ends with `s(0)` after 3": job("", ""),
		"should end with `s(0)`":                  exercise.Start,
		"does not end":                            job("(1 -2)", "(1 2)"),
		"has errors":                              job("(1 -2)", "(1 -3)"),
		"Leave the equations":                     job("= Y .", "= s(0) ."),
		"Leave the strategy":                      otherStrategy,
		"may change only 1":                       job("(1 0)", "(-1 0)"),
	} {
		verdict, err := engine.Grade(exercise, attempt)
		if err != nil {
			t.Fatal(err)
		}
		wantPart(t, verdict.Message, message)
		want(t, verdict.Passed, strings.HasPrefix(message, "Right"))
	}
}

func TestAnAnswerMustGetEveryTermRight(t *testing.T) {
	t.Parallel()
	job := func(equations string) engine.Job {
		text := "fmod D is protecting NAT . op double : Nat -> Nat . var N : Nat . " + equations + " endfm"
		return engine.Job{Source: engine.Source{Text: text}, Term: "double(2)"}
	}
	exercise := engine.Exercise{
		Start:     job(""),
		MayChange: []string{engine.ChangeEquations},
		Result:    "4",
		Cases:     []engine.ExerciseCase{{Term: "double(0)", Result: "0"}, {Term: "double(3)", Result: "(6)"}},
	}
	watchingACase := job("eq double(N) = N + N .")
	watchingACase.Term = "double(3)"
	for _, c := range []struct {
		attempt       engine.Job
		message, term string
	}{
		{job("eq double(N) = 4 ."), "`double(0)` ends with `4`, and should end with `0`", "double(0)"},
		{job("eq double(N) = N * N ."), "`double(3)` ends with `9`, and should end with `6`", "double(3)"},
		{job("eq double(2) = 4 . eq double(0) = double(0) ."), "`double(0)` does not end", "double(0)"},
		{job("eq double(N) = N ."), "Not yet: the run ends with `2`", ""},
		{watchingACase, "Right: the run ends with `4` after 2 rewrites. The 2 other terms come out right too.", ""},
	} {
		verdict, err := engine.Grade(exercise, c.attempt)
		if err != nil {
			t.Fatal(err)
		}
		wantPart(t, verdict.Message, c.message)
		want(t, verdict.Term, c.term)
		want(t, verdict.Passed, strings.HasPrefix(c.message, "Right"))
	}
}

func TestASearchWithoutASolutionIsToldSo(t *testing.T) {
	t.Parallel()
	source := engine.Source{Text: "mod M is sort S . ops a b c : -> S . rl a => b . endm"}
	finding := engine.Job{Source: source, Term: "search a =>* b"}
	failing := engine.Job{Source: source, Term: "search a =>* c"}
	for message, exercise := range map[string]engine.Exercise{
		"Not yet: the search finds no solution, and should find `c`.": {Start: failing, Result: "c"},
		"Right: the run finds no solution in 1 rewrite.":              {Start: failing},
		"`search a =>* c` finds no solution, and should find `c`":     {Start: finding, Cases: []engine.ExerciseCase{{Term: failing.Term, Result: "c"}}},
	} {
		verdict, err := engine.Grade(exercise, exercise.Start)
		if err != nil {
			t.Fatal(err)
		}
		wantPart(t, verdict.Message, message)
	}
}
