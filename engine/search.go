package engine

// The commands that search: `search`, `match`, CafeOBJ's predicates, and those that show a part of the
// last search. Package search does the work, and this file puts its findings into an Outcome.

import (
	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/search"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Solution is one match of a search's pattern whose condition holds.
type Solution struct {
	// State is the number of the state that matched. States are numbered from 0 as they are met.
	State int `json:"state"`
	// Bindings gives the value of each variable, under its name as the command has it: "N" or "J:Jugs".
	Bindings map[string]string `json:"bindings"`
	// Matched is the part of the subject that an `xmatch` has matched.
	Matched string `json:"matched,omitempty"`
	// Trace holds the `rl` steps of a shortest path to the state, if the job asks for a trace.
	Trace []Step `json:"trace,omitzero"`
}

// finishedSearch is a search with what it was asked.
type finishedSearch struct {
	command *load.Search
	start   *term.Term
	options strategy.Options
	run     *search.Run
}

// answers reports whether this is the search that a task would make. The receiver may be nil.
func (f *finishedSearch) answers(t *task) bool {
	return f != nil && f.command == t.command.Search && f.start == t.start && f.options == t.options
}

// searches reports whether evaluating the task means a search, and not one run.
func (t *task) searches() bool { return t.command.Search != nil && !t.byHand }

// statesMet counts the states that the task's search has met, if it has begun one.
func (t *task) statesMet() int {
	if t.search == nil {
		return 0
	}
	return t.search.run.States()
}

// searchRunner is the runner of a search. For a command that shows a part of it, it goes on to write that.
type searchRunner struct {
	task    *task
	run     *search.Run
	listing *listing // nil unless the command shows something
}

// startSearch begins the task's search. A command that shows the last search takes that as it ended.
func (t *task) startSearch() (*searchRunner, error) {
	runner := &searchRunner{task: t}
	last := t.program.lastSearch
	if t.command.Kind.Shows() && last.answers(t) {
		runner.run = last.run
	} else {
		// The states of two large searches need not fit in memory together.
		t.program.lastSearch = nil
		run, err := search.Start(t.module.Runnable(), t.start, t.options, t.query())
		if err != nil {
			return nil, err
		}
		runner.run = run
	}
	if t.command.Kind.Shows() {
		runner.listing = &listing{run: runner.run, command: t.command}
	}
	t.search = runner
	return runner, nil
}

func (t *task) query() search.Query {
	written := t.command.Search
	return search.Query{
		Query:     explore.Query{Arrow: explore.Arrow(written.Arrow), Depth: written.Depth, NoReturn: written.Predicate != nil},
		Goal:      written.Goal,
		Solutions: written.Solutions,
		Extension: t.command.Kind == syntax.ExtendedMatch,
	}
}

// searchRounds is how often a search is advanced between two looks at the clock.
const searchRounds = 8

func (s *searchRunner) Advance(int) (ended bool) {
	for round := 0; round < searchRounds && !ended; round++ {
		ended = s.run.Advance()
	}
	if ended && s.lists() {
		return s.listing.advance()
	}
	return ended
}

// lists reports whether the command's answer is a listing, which it never is on a map.
func (s *searchRunner) lists() bool { return s.listing != nil && !s.task.mapped }

func (s *searchRunner) Rewrites() int               { return s.run.Rewrites() }
func (s *searchRunner) Stop() (limits.Stop, string) { return s.run.Stop() }
func (s *searchRunner) Term() *term.Term            { return s.task.start }

// end stops the search if it is still going, and keeps it for the commands that show it.
func (s *searchRunner) end(stop limits.Stop, reason string) {
	t := s.task
	s.run.Halt(stop, reason)
	t.program.lastSearch = &finishedSearch{command: t.command.Search, start: t.start, options: t.options, run: s.run}
}

// outcome ends the search, and says what it has found.
func (s *searchRunner) outcome(stop limits.Stop, reason string) *Outcome {
	s.end(stop, reason)
	o := s.task.newOutcome(s.run.Rewrites())
	o.Stop = string(stop)
	o.Reason = reason
	o.States = s.run.States()
	if s.lists() {
		o.Listing = s.listing.text.String()
		o.Summary = s.listing.problem
		return o
	}
	o.Summary = summary(s.run)
	if s.task.mapped {
		o.Solutions = s.solutions(listedSolutions, listedBytes)
	} else {
		o.Solutions = s.solutions(len(s.run.Solutions), limits.PrintedBytes)
	}
	result := s.result(stop)
	if result != nil {
		o.Result = printer.Brief(result, limits.PrintedBytes)
		o.Sort = result.Sort.Name
	}
	return o
}

// result returns the first solution's state, or the value of a predicate. It is nil where there is
// neither: a predicate whose search was cut short without a solution is not false.
func (s *searchRunner) result(stop limits.Stop) *term.Term {
	found := len(s.run.Solutions) > 0
	isPredicate := s.task.command.Search.Predicate != nil
	switch {
	case isPredicate && (found || stop == limits.Done):
		return s.task.module.Runnable().Sig.Bool(found)
	case found:
		return s.run.Term(s.run.Solutions[0].State)
	}
	return nil
}

// solutions prints the first so many solutions, each value within so many bytes.
func (s *searchRunner) solutions(most, bytes int) []Solution {
	printed := []Solution{}
	for _, found := range s.run.Solutions[:min(most, len(s.run.Solutions))] {
		solution := Solution{State: found.State, Bindings: map[string]string{}}
		for slot, value := range found.Bindings {
			if value != nil {
				variable := term.New(s.run.Query.Goal.Variables[slot])
				solution.Bindings[printer.Term(variable)] = printer.Brief(value.Current(), bytes)
			}
		}
		if found.Matched != nil {
			solution.Matched = printer.Brief(found.Matched, bytes)
		}
		if s.task.traced {
			solution.Trace = s.traceTo(found.State)
		}
		printed = append(printed, solution)
	}
	return printed
}

// traceTo returns the steps to a state, or nil if they cannot be found again.
func (s *searchRunner) traceTo(state int) []Step {
	steps, err := s.run.StepsTo(state)
	if err != nil {
		return nil
	}
	trace := []Step{}
	for _, step := range steps {
		trace = append(trace, stepOf(step.Entry))
	}
	return trace
}

// summary says in a sentence or two what a search has found. Only one that has run its course says that
// there is no solution.
func summary(run *search.Run) string {
	stop, reason := run.Stop()
	found := len(run.Solutions)
	solutions := printer.Count(found, "solution")
	states := printer.Count(run.States(), "state")
	isMatch := run.Query.Arrow == ""
	switch {
	case isMatch && stop != limits.Done:
		return "The match was cut short after " + solutions + ": " + reason + "."
	case isMatch && found == 0:
		return "No match."
	case isMatch:
		return solutions + "."
	case stop != limits.Done && found == 0:
		return "The search was cut short after " + states + ": " + reason + ". It had found nothing by then."
	case stop != limits.Done:
		return "The search was cut short after " + states + ": " + reason + ". It had found " + solutions + " by then, and there may be more."
	case found == run.Query.Solutions:
		return solutions + ", as asked for, among the first " + states + "."
	}
	if found == 0 {
		solutions = "No solution"
	}
	switch {
	case run.Query.Arrow == explore.OneStep:
		return solutions + " in one step, among " + states + "."
	case run.Query.Depth != explore.Unbounded && !run.Complete():
		return solutions + " within " + printer.Count(run.Query.Depth, "step") + ", among " + states + "."
	case run.States() == 1:
		return solutions + ": the start is the only state that can be reached."
	}
	return solutions + " among " + states + ", which are all that can be reached."
}
