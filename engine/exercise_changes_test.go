package engine_test

import (
	"strings"
	"testing"

	"lazuli/engine"
)

// gradeEdit returns the verdict on a program in which one piece of text has been replaced.
func gradeEdit(t *testing.T, exercise engine.Exercise, old, replacement string) string {
	t.Helper()
	attempt := exercise.Start
	wantPart(t, attempt.Source.Text, old)
	attempt.Source.Text = strings.Replace(attempt.Source.Text, old, replacement, 1)
	verdict, err := engine.Grade(exercise, attempt)
	if err != nil {
		t.Fatal(err)
	}
	return verdict.Message
}

func firstCommandOf(text string) engine.Job {
	return engine.Job{Source: engine.Source{Text: text}, Command: 1}
}

func TestAnAnswerMayNotChangeWhatTheRulesMean(t *testing.T) {
	t.Parallel()
	exercise := engine.Exercise{
		Start: firstCommandOf(`obj M is sorts A B . subsort A < B . op a : -> A . ops b k done : -> B .
			op f : B B -> B [strat (0)] . op g : B -> B [strat (0)] . var X : A .
			eq k = a . eq f(b, X) = done . endo
			red f(b, k) .`),
		MayChange: []string{engine.ChangeAnnotations},
		Result:    "done",
	}
	wantPart(t, gradeEdit(t, exercise, "(0)", "(2 0)"), "Right")
	for _, edit := range [][2]string{
		{"var X : A", "var X : B"},
		{"[strat (0)]", "[comm]"},
		{"[strat (0)]", "[id: k]"},
	} {
		wantPart(t, gradeEdit(t, exercise, edit[0], edit[1]), "Leave the equations")
	}
}

func TestAnAnswerMayNotChangeTheCommand(t *testing.T) {
	t.Parallel()
	const module = "mod M is sort S . ops a b c : -> S . eq c = c . rl a => b . rl b => a . endm\n"
	for _, c := range []struct{ command, other, result string }{
		{"red c", "parse c", ""},
		{"red a", "rew [1] a", "b"},
		{"rew [2] a", "rew [1] a", "b"},
		{"search a =>* a", "search a =>* b", "b"},
		{"search a =>* X:S", "search a =>1 X:S", "b"},
		{"search a =>* X:S", "search a =>* X:S such that X:S =/= a", "b"},
	} {
		exercise := engine.Exercise{Start: firstCommandOf(module + c.command + " ."), MayChange: []string{engine.ChangeEquations}, Result: c.result}
		wantPart(t, gradeEdit(t, exercise, c.command, c.other), "Leave the term")
		exercise.MayChange = []string{engine.ChangeTerm}
		wantPart(t, gradeEdit(t, exercise, c.command, c.other), "Right")
	}
}

func TestATypedTermIsTheSameAsItsCommand(t *testing.T) {
	t.Parallel()
	start := firstCommandOf("fmod M is sort S . op a : -> S . endfm red a .")
	verdict, err := engine.Grade(engine.Exercise{Start: start, Result: "a"}, engine.Job{Source: start.Source, Term: "a"})
	if err != nil || !verdict.Passed {
		t.Errorf("got %+v, %v", verdict, err)
	}
}

func TestCafeOBJsAnnotationsFollowTheEquations(t *testing.T) {
	t.Parallel()
	exercise := engine.Exercise{
		Start:     firstCommandOf("mod! M { [S] ops a b : -> S  op f : S S -> S  eq f(a, X:S) = a . }\nred in M : f(b, a) ."),
		MayChange: []string{engine.ChangeEquations},
		Result:    "a",
	}
	wantPart(t, gradeEdit(t, exercise, "= a . }", "= a . eq f(X:S, a) = a . }"), "Right")
	wantPart(t, gradeEdit(t, exercise, "S S -> S", "S S -> S {strat: (0)}"), "Leave the annotations")
}

func TestAnAnnotationIsComparedWhateverItsOperatorsSorts(t *testing.T) {
	t.Parallel()
	exercise := engine.Exercise{
		Start: firstCommandOf(`obj M is sorts A B . subsort A < B . ops a k : -> A .
			op f : B -> B [strat (0)] . op g : B -> B . eq k = a . eq f(a) = a . endo
			red f(k) .`),
		MayChange: []string{engine.ChangeEquations},
		Result:    "a",
	}
	wantPart(t, gradeEdit(t, exercise, "[strat (0)]", "[strat (0) memo]"), "Leave the annotations")
	wantPart(t, gradeEdit(t, exercise, "f : B -> B [strat (0)]", "f : A -> A [strat (1 0)]"), "Leave the annotations")
	wantPart(t, gradeEdit(t, exercise, "eq k = a", "op f : A -> A [strat (1 0)] . eq k = a"), "Leave the annotations")
	wantPart(t, gradeEdit(t, exercise, "eq k = a", "op g : A -> A . eq f(k) = a . eq k = a"), "Right")
}
