package engine

// From a Job to a task. The command to run comes from the source, from the job's Term, or from both:
// with `rew [3] a .` as command 1, the job {Command: 1, Term: "b"} means `rew [3] b`.

import (
	"cmp"
	"strconv"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// task is a job with its names looked up.
type task struct {
	program *Program
	command load.Command
	typed   bool // the command stands in the job's Term
	module  *load.Module
	start   *term.Term
	options strategy.Options
	script  *strategy.Script // the steps chosen by hand, or none for a `parse`; nil where the strategy chooses
	byHand  bool
	traced  bool
	mapped  bool          // the search is for a map, which lists only its first solutions and shows no listing
	search  *searchRunner // set once a search has begun
}

// resolve checks a job, and looks up its module, command and term.
func (p *Program) resolve(job Job) (*task, error) {
	err := job.CheckOptions()
	if err != nil {
		return nil, err
	}
	command, err := p.commandOf(job)
	if err != nil {
		return nil, err
	}
	t := &task{
		program: p,
		command: command,
		typed:   command.Span.File == diag.TermFile && command.Kind != "",
		module:  command.Module,
		start:   command.Term,
		byHand:  job.ByHand != "",
		traced:  job.Trace,
	}
	t.options = strategy.Options{
		ID:          cmp.Or(job.Strategy, strategy.Default),
		Norm:        job.Norm || command.Kind == syntax.Normalise,
		Share:       machine.Sharing(cmp.Or(job.Share, ShareNone)),
		MaxRewrites: job.MaxRewrites,
		Transformed: job.Transformed,
		Rew:         command.Kind == syntax.Rewrite || command.Kind == syntax.FairRewrite,
		Fair:        command.Kind == syntax.FairRewrite,
		Bound:       command.Bound,
		Gas:         command.Gas,
		Behavioural: command.Behavioural,
	}
	if t.byHand {
		steps, err := parseSteps(job.Chosen)
		if err != nil {
			return nil, err
		}
		t.script = &strategy.Script{Relation: job.ByHand, Steps: steps}
	} else if command.Kind == syntax.ParseOnly {
		t.script = &strategy.Script{Relation: strategy.Plain}
	}
	return t, nil
}

// commandOf returns the job's command, with its Term laid over it. For a bare term it has no Kind.
func (p *Program) commandOf(job Job) (load.Command, error) {
	if job.Command < 0 || job.Command > len(p.loaded.Commands) {
		return load.Command{}, &Failure{Message: "the source has no command " + strconv.Itoa(job.Command), Diagnostics: p.errors()}
	}
	if job.Command == 0 {
		m, err := p.usable(job.Module)
		if err != nil {
			return p.commandWithoutModule(job.Term, err)
		}
		return p.typedCommand(load.Command{Module: m}, job.Term)
	}
	command := p.loaded.Command(job.Command - 1)
	err := p.checkWhole(command.Module)
	if err != nil || job.Term == "" {
		return command, err
	}
	return p.typedCommand(command, job.Term)
}

// commandWithoutModule reads a command that names its own module, as `red in NAT : 1 + 1` does. For any
// other text the error is the one that says why there is no module.
func (p *Program) commandWithoutModule(text string, noModule error) (load.Command, error) {
	command, problem := p.loaded.ReadCommand(nil, text)
	if problem != nil {
		return command, noModule
	}
	return command, p.checkWhole(command.Module)
}

// typedCommand reads a typed text. A command stands for itself, and a bare term takes the place of the
// given command's start term.
func (p *Program) typedCommand(given load.Command, text string) (load.Command, error) {
	typed, problem := p.loaded.ReadCommand(given.Module, text)
	if problem != nil {
		return typed, failureInTerm(problem, text)
	}
	// A search predicate is a whole term, so it has no start term to replace.
	isPredicate := given.Search != nil && given.Search.Predicate != nil
	hasStartTerm := given.Kind != "" && !isPredicate
	isBareTerm := typed.Kind == "" && typed.Module == given.Module
	if !hasStartTerm || !isBareTerm {
		return typed, p.checkWhole(typed.Module)
	}
	given.Term = typed.Term
	return given, nil
}

func failureInTerm(problem *diag.Diagnostic, text string) error {
	inTerm := locator{texts: map[string]string{TermFile: text}}
	return &Failure{Message: problem.Message, Diagnostics: []Diagnostic{inTerm.diagnostic(problem)}}
}

// machine returns the step machine for the task. A search is no one run, so its machine holds the
// start term and takes no step.
func (t *task) machine(watched bool) (*machine.Machine, error) {
	if t.searches() {
		return strategy.StartScript(t.module.Runnable(), t.start, strategy.Script{Relation: strategy.Plain, Watched: watched})
	}
	if t.script != nil {
		script := *t.script
		script.Watched = watched
		script.Evaluation = t.options
		return strategy.StartScript(t.module.Runnable(), t.start, script)
	}
	options := t.options
	options.Watched = watched
	return strategy.Start(t.module.Runnable(), t.start, options)
}
