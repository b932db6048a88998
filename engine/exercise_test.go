package engine_test

import (
	"strings"
	"testing"

	"lazuli/engine"
)

func TestAttemptsAreGraded(t *testing.T) {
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
