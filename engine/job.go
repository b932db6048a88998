package engine

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Job says what to run, and how. Only a Term or a Command is needed.
type Job struct {
	// Source is for whoever loads the program: a Program's methods do not read it.
	Source Source `json:"source"`
	// Module names the module to run in. It is the last if empty.
	Module string `json:"module,omitempty"`
	// Term is the start term. It may also be a whole command, such as `rew [3] a`, which then says
	// what kind of run this is.
	Term string `json:"term,omitempty"`
	// Command, counted from 1, gives the module, the kind of run and, unless Term is set, the term.
	Command int `json:"command,omitempty"`
	// Strategy is the id of a strategy. It is on-demand if empty.
	Strategy string `json:"strategy"`
	// Norm goes on inside the arguments of the result, layer by layer.
	Norm bool `json:"norm,omitempty"`
	// Share says which equal subterms are evaluated only once. It is none if empty.
	Share string `json:"share,omitempty" ts:"Sharing"`
	// MaxRewrites stops the run after so many rewrites. It is 0 for no limit.
	MaxRewrites int `json:"max_rewrites,omitempty"`
	// Transformed shows, under `thunk`, the run of the transformed system.
	Transformed bool `json:"transformed,omitempty"`
	// ByHand names a relation, under which the Chosen steps are taken in place of a strategy's.
	ByHand string `json:"by_hand,omitempty" ts:"Relation"`
	// Chosen holds the steps that are taken by hand.
	Chosen []Step `json:"chosen,omitempty"`
	// Trace asks Evaluate for the steps taken.
	Trace bool `json:"trace,omitempty"`
	// Cautious is for a user who has named no limit. Evaluate then sets its own, and stops as soon as
	// it can prove that the run never ends.
	Cautious bool `json:"cautious,omitempty"`
}

// Step is one application of a rule.
type Step struct {
	// Rule is the rule's label or number, "built-in", or under lazy rewriting "activate".
	Rule string `json:"rule"`
	// Position is "root", or the numbers of the arguments that lead down from it, as in "1.2".
	Position string `json:"position"`
	// Match picks one of several ways in which the rule matches there. It counts from 0, among those
	// whose conditions hold.
	Match int `json:"match,omitempty"`
}

// CheckOptions says what is wrong with a job whatever the program.
func (job Job) CheckOptions() error {
	switch machine.Sharing(job.Share) {
	case "", machine.ShareNone, machine.ShareVariables, machine.ShareSubterms:
	default:
		return fmt.Errorf("there is no sharing mode `%s`: choose from none, variables, subterms", job.Share)
	}
	if job.MaxRewrites < 0 {
		return errors.New("the limit on rewrites cannot be negative: use 0 for no limit")
	}
	if job.ByHand != "" {
		err := strategy.CheckRelation(job.ByHand)
		if err != nil {
			return err
		}
	}
	_, err := strategy.Find(cmp.Or(job.Strategy, strategy.Default))
	return err
}

// task is a job with its names looked up.
type task struct {
	program *Program
	command load.Command
	typed   bool // the command stands in the job's Term
	module  *load.Module
	start   *term.Term
	options strategy.Options
	script  *strategy.Script // nil where the strategy takes the steps
	byHand  bool
	traced  bool
	mapped  bool          // the search is for a map, which lists only its first solutions and shows no listing
	search  *searchRunner // set once a search has begun
}

func (p *Program) resolve(job Job) (*task, error) {
	err := job.CheckOptions()
	if err != nil {
		return nil, err
	}
	command, err := p.commandOf(job)
	if err != nil {
		return nil, err
	}
	t := &task{program: p, command: command, module: command.Module, start: command.Term, byHand: job.ByHand != "", traced: job.Trace}
	t.typed = command.Span.File == diag.TermFile && command.Kind != ""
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
	command := p.loaded.Commands[job.Command-1]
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
	isPredicate := given.Search != nil && given.Search.Predicate != nil
	if typed.Kind != "" || given.Kind == "" || isPredicate || typed.Module != given.Module {
		return typed, p.checkWhole(typed.Module)
	}
	given.Term = typed.Term
	return given, nil
}

func parseTerm(m *load.Module, text string) (*term.Term, error) {
	t, problem := m.ParseTerm(text)
	if problem != nil {
		return nil, failureInTerm(problem, text)
	}
	return t, nil
}

func failureInTerm(problem *diag.Diagnostic, text string) error {
	inTerm := locator{texts: map[string]string{TermFile: text}}
	return &Failure{Message: problem.Message, Diagnostics: []Diagnostic{inTerm.diagnostic(problem)}}
}

func parseSteps(written []Step) ([]strategy.TraceEntry, error) {
	steps := make([]strategy.TraceEntry, len(written))
	for i, step := range written {
		position, isPosition := parsePosition(step.Position)
		if !isPosition {
			return nil, fmt.Errorf("step %d has the position `%s`: expected `root` or numbers such as `1.2`", i+1, step.Position)
		}
		if step.Match < 0 {
			return nil, fmt.Errorf("step %d has the match %d: matches are counted from 0", i+1, step.Match)
		}
		steps[i] = strategy.TraceEntry{Rule: step.Rule, Position: position, Match: step.Match}
	}
	return steps, nil
}

func parsePosition(text string) (position term.Position, ok bool) {
	if text == "root" {
		return nil, true
	}
	for word := range strings.SplitSeq(text, ".") {
		argument, err := strconv.Atoi(word)
		if err != nil || argument < 1 {
			return nil, false
		}
		position = append(position, argument)
	}
	return position, true
}

func stepOf(entry strategy.TraceEntry) Step {
	return Step{Rule: entry.Rule, Position: entry.Position.String(), Match: entry.Match}
}

// machine returns the step machine for the task. A search is no one run, so its machine holds the
// start term and takes no step.
func (t *task) machine(watched bool) (*machine.Machine, error) {
	if t.searches() {
		return strategy.StartScript(t.module.Module, t.start, strategy.Script{Relation: strategy.Plain, Watched: watched})
	}
	if t.script != nil {
		script := *t.script
		script.Watched = watched
		script.Evaluation = t.options
		return strategy.StartScript(t.module.Module, t.start, script)
	}
	options := t.options
	options.Watched = watched
	return strategy.Start(t.module.Module, t.start, options)
}
