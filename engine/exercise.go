package engine

// Grading has three parts, and the first that fails gives the verdict: the attempt changes only what it
// may (exercise_changes.go), its run meets the goals, and each further term gives its result.

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/printer"
)

// Exercise asks for a change to a job, after which its run ends and meets each goal that is given.
type Exercise struct {
	// Start is the job as the learner finds it.
	Start Job `json:"start"`
	// MayChange holds some of "annotations", "equations", "term", "strategy" and "options".
	MayChange []string `json:"may_change" ts:"Changeable[]"`
	// Result is the term that the run must end with.
	Result string `json:"result,omitempty"`
	// Cases are further terms that the attempt is run on. With them, an equation that only gives the
	// one result away does not pass.
	Cases []ExerciseCase `json:"cases,omitempty"`
	// MostRewrites bounds the run, and not the cases.
	MostRewrites *int `json:"most_rewrites,omitempty"`
	// MostChanges bounds the operators whose annotations differ from the start.
	MostChanges *int `json:"most_changes,omitempty"`
}

// ExerciseCase is a further term of an exercise. Its run must end, and with the result if one is given.
type ExerciseCase struct {
	Term   string `json:"term"`
	Result string `json:"result"`
}

// Verdict is the answer to an attempt at an exercise.
type Verdict struct {
	Passed  bool   `json:"passed"`
	Message string `json:"message"`
	// Term is the first of the exercise's cases that fails, if that is why the attempt does.
	Term string `json:"term,omitempty"`
}

// An attempt that takes more than gradedRewrites counts as endless, unless the exercise allows more.
const gradedRewrites = 20_000

// Grade checks an attempt, which has its own Source. A wrong answer gets a Verdict, whatever is wrong with
// it. There is an error only if the exercise's own start cannot be run.
func Grade(exercise Exercise, attempt Job) (Verdict, error) {
	start, err := Load(exercise.Start.Source).resolve(exercise.Start)
	if err != nil {
		return Verdict{}, fmt.Errorf("the exercise does not load: %w", err)
	}
	attempt = exercise.asGraded(attempt)
	program := Load(attempt.Source)
	run, err := program.Evaluate(attempt)
	if err == nil {
		// A module with errors runs without its faulty lines, but it is no answer.
		err = program.checkFaultless(run.task.module)
	}
	if err != nil {
		return Verdict{Message: "Not yet: " + err.Error() + "."}, nil
	}
	complaint := exercise.checkChanges(start, run.task)
	if complaint != "" {
		return Verdict{Message: complaint}, nil
	}
	asked := shorten(printer.Term(run.task.start))
	verdict := exercise.checkGoals(run)
	if !verdict.Passed || len(exercise.Cases) == 0 {
		return verdict, nil
	}
	for _, c := range exercise.Cases {
		complaint = c.check(program, attempt)
		if complaint != "" {
			return Verdict{Message: fmt.Sprintf("Not yet: `%s` comes out right, but %s.", asked, complaint), Term: c.Term}, nil
		}
	}
	verdict.Message += " " + exercise.casesPass()
	return verdict, nil
}

func (e Exercise) casesPass() string {
	if len(e.Cases) == 1 {
		return "The other term comes out right too."
	}
	return fmt.Sprintf("The %d other terms come out right too.", len(e.Cases))
}

// asGraded sets aside how the learner happens to be looking at the run.
func (e Exercise) asGraded(attempt Job) Job {
	attempt.ByHand = ""
	attempt.Transformed = false
	attempt.MaxRewrites = gradedRewrites
	if e.MostRewrites != nil {
		attempt.MaxRewrites = max(gradedRewrites, *e.MostRewrites)
	}
	watchesACase := slices.ContainsFunc(e.Cases, func(c ExerciseCase) bool { return c.Term == attempt.Term })
	if watchesACase && !slices.Contains(e.MayChange, ChangeTerm) {
		attempt.Term = e.Start.Term
		attempt.Command = e.Start.Command
	}
	return attempt
}

// check says what is wrong with the attempt's run on this term, or nothing.
func (c ExerciseCase) check(program *Program, attempt Job) (complaint string) {
	attempt.Term = c.Term
	asked := "`" + shorten(c.Term) + "`"
	run, err := program.Evaluate(attempt)
	if err != nil {
		return asked + " cannot be run: " + err.Error()
	}
	expected := printedAsResult(run, c.Result)
	o := run.Finish()
	switch {
	case o.Stop != StopDone:
		return asked + " does not end (" + o.Reason + ")"
	case c.Result != "" && o.Result == "":
		return fmt.Sprintf("%s finds no solution, and should find `%s`", asked, shorten(expected))
	case c.Result != "" && o.Result != expected:
		return fmt.Sprintf("%s ends with `%s`, and should end with `%s`", asked, shorten(o.Result), shorten(expected))
	}
	return ""
}

// printedAsResult spells an expected term as a run would, so that spaces and parentheses do not count.
func printedAsResult(run *Evaluation, expected string) string {
	t, problem := run.task.module.ParseTerm(expected)
	if problem != nil {
		return expected
	}
	return printer.Term(t)
}

// checkGoals runs the attempt on the exercise's own term.
func (e Exercise) checkGoals(run *Evaluation) Verdict {
	o := run.Finish()
	ends := fmt.Sprintf("ends with `%s` after %s", shorten(o.Result), printer.Count(o.Rewrites, "rewrite"))
	if o.Result == "" { // only a search can end without one
		ends = "finds no solution in " + printer.Count(o.Rewrites, "rewrite")
	}
	expected := printedAsResult(run, e.Result)
	switch {
	case o.Stop != StopDone:
		return Verdict{Message: "Not yet: the run does not end (" + o.Reason + ")."}
	case e.Result != "" && o.Result == "":
		return Verdict{Message: fmt.Sprintf("Not yet: the search finds no solution, and should find `%s`.", shorten(expected))}
	case e.Result != "" && o.Result != expected:
		return Verdict{Message: fmt.Sprintf("Not yet: the run %s, and should end with `%s`.", ends, shorten(expected))}
	case e.MostRewrites != nil && o.Rewrites > *e.MostRewrites:
		return Verdict{Message: fmt.Sprintf("Nearly: the run %s, and may take only %d.", ends, *e.MostRewrites)}
	}
	return Verdict{Passed: true, Message: "Right: the run " + ends + "."}
}

// shorten cuts a term to about a line, for a message.
func shorten(text string) string {
	const mostBytes = 120
	if len(text) <= mostBytes {
		return text
	}
	return strings.ToValidUTF8(text[:mostBytes], "") + "…"
}
