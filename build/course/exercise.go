package course

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"

	"lazuli/engine"
)

// An Exercise is a run that the learner must change until it meets some goals.
type Exercise struct {
	ID, Title, Task, Hint string
	Setting               `yaml:",inline"`
	View                  `yaml:",inline"`
	MayChange             []string `yaml:"may_change"`
	Result                string
	// Cases are further terms, each with the result that an answer must give.
	Cases        []engine.ExerciseCase
	MostRewrites *int `yaml:"most_rewrites"`
	MostChanges  *int `yaml:"most_changes"`
	// Solution is laid over the exercise's own setting.
	Solution struct {
		Setting `yaml:",inline"`
		Why     string
	}

	Stage Stage `yaml:"-"`
}

// assignment is the Assignment of web/src/example/example.ts.
type assignment struct {
	engine.Exercise
	// ID names the exercise in the reader's record of those that are solved, as in "tour#exercise".
	ID       string     `json:"id"`
	Task     string     `json:"task"`
	Hint     string     `json:"hint"`
	Solution engine.Job `json:"solution"`
}

func (e *Exercise) check(project fs.FS) error {
	if e.Title == "" || e.Task == "" || e.Hint == "" || e.Solution.Why == "" {
		return errors.New("an exercise needs a title, a task, a hint, and a solution that says why")
	}
	start, err := buildJob(project, e.Setting)
	if err != nil {
		return err
	}
	solution, err := buildJob(project, e.Setting, e.Solution.Setting)
	if err != nil {
		return at("the solution", err)
	}
	goals := engine.Exercise{
		Start:        start,
		MayChange:    e.MayChange,
		Result:       e.Result,
		Cases:        e.Cases,
		MostRewrites: e.MostRewrites,
		MostChanges:  e.MostChanges,
	}
	e.Stage = Stage{ID: cmp.Or(e.ID, "exercise"), Title: e.Title, Job: start, View: e.View}
	e.Stage.Exercise = &assignment{Exercise: goals, Task: e.Task, Hint: e.Hint, Solution: solution}
	return verifyExercise(goals, solution)
}

// verifyExercise makes sure that there is something to do, and that the solution does it.
func verifyExercise(goals engine.Exercise, solution engine.Job) error {
	verdict, err := grade(goals, goals.Start)
	if err != nil {
		return err
	}
	if verdict.Passed {
		return fmt.Errorf("the start already passes: %s", verdict.Message)
	}
	verdict, err = grade(goals, solution)
	if err != nil {
		return at("the solution", err)
	}
	if !verdict.Passed {
		return fmt.Errorf("the solution does not pass: %s", verdict.Message)
	}
	return nil
}

// grade is engine.Grade for an attempt whose program must load cleanly.
func grade(goals engine.Exercise, attempt engine.Job) (engine.Verdict, error) {
	_, err := load(attempt.Source)
	if err != nil {
		return engine.Verdict{}, err
	}
	return engine.Grade(goals, attempt)
}

func (*Exercise) claims() []Claim { return nil }
