package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"strings"
	"time"

	"lazuli/engine"
)

// jobFlags declares the flags that say how a term is evaluated.
func jobFlags(flags *flag.FlagSet, job *engine.Job) {
	flags.StringVar(&job.Strategy, "strategy", engine.StrategyOnDemand, "the strategy's `ID`, on-demand by default: see \"lazuli strategies\"")
	flags.BoolVar(&job.Norm, "norm", false, "go on inside the arguments of the result")
	flags.StringVar(&job.Share, "share", "", "the sharing `MODE`: none (the default), variables or subterms")
	flags.IntVar(&job.MaxRewrites, "max-rewrites", 0, "stop after `N` rewrites; 0 for no limit")
	flags.StringVar(&job.Term, "term", "", "run the term or command `T` in place of the file's commands")
	flags.StringVar(&job.Module, "module", "", "the module `M` of --term, the last by default")
}

// isGiven reports whether a flag stands on the command line.
func isGiven(flags *flag.FlagSet, name string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

func (c *console) run(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	jobFlags(flags, &job)
	flags.BoolVar(&job.Trace, "trace", false, "list the rule and position of each rewrite")
	flags.BoolVar(&job.Transformed, "transformed", false, "under thunk, show the run of the transformed system")
	asJSON := flags.Bool("json", false, "print one JSON object a line")
	operands, status := c.parse(flags, args, "FILE")
	if operands == nil {
		return status
	}
	err := job.CheckOptions()
	if err != nil {
		return c.misuse(err)
	}
	job.Cautious = !isGiven(flags, "max-rewrites")
	in := c.load(operands[0])
	if in == nil {
		return exitBadInput
	}
	in.texts[engine.TermFile] = job.Term
	r := runs{console: c, in: in, asJSON: *asJSON}
	if isGiven(flags, "term") {
		r.evaluate(job, engine.Command{Kind: engine.CommandReduce, Text: job.Term})
	} else {
		r.commands(job)
	}
	return r.status()
}

// runs carries out the jobs of one invocation.
type runs struct {
	*console
	in                   *input
	asJSON               bool
	stopped, interrupted bool
}

func (r *runs) status() int {
	switch {
	case r.in.failed:
		return exitBadInput
	case r.stopped:
		return exitLimit
	}
	return exitDone
}

// commands runs the file's commands: all of them, or those in the job's module.
func (r *runs) commands(job engine.Job) {
	for i, command := range r.in.Commands() {
		if !r.interrupted && (job.Module == "" || job.Module == command.Module) {
			job.Command = i + 1
			r.evaluate(job, command)
		}
	}
	switch {
	case job.Command > 0 || r.in.failed:
	case job.Module != "":
		r.fail(r.in, fmt.Errorf("%s has no command in a module %s: give a term with --term", r.in.name, job.Module))
	default:
		fmt.Fprintf(r.err, "lazuli: %s has no command to run: add `red TERM .` to it, or use --term\n", r.in.name)
	}
}

func (r *runs) evaluate(job engine.Job, command engine.Command) {
	evaluation, err := r.in.Evaluate(job)
	if err != nil {
		r.fail(r.in, err)
		return
	}
	outcome := r.finish(evaluation)
	command.Kind = cmp.Or(outcome.Kind, command.Kind)
	if job.Norm && command.Kind == engine.CommandReduce {
		command.Kind = engine.CommandNormalise
	}
	r.print(command, outcome)
}

// Progress is first shown after progressAfter, and then at every progressEvery.
const (
	progressAfter = time.Second
	progressEvery = time.Second / 4
)

// finish runs an evaluation to its end or to Ctrl-C, and shows its progress on a terminal.
func (r *runs) finish(evaluation *engine.Evaluation) engine.Outcome {
	release := r.catchInterrupt()
	defer release()
	shown := false
	next := time.Now().Add(progressAfter)
	defer func() {
		if shown {
			fmt.Fprint(r.err, "\r\033[K")
		}
	}()
	for {
		progress := evaluation.Advance()
		switch {
		case !progress.Pending:
			return *progress.Outcome
		case len(r.interrupt) > 0:
			r.interrupted = true
			return evaluation.Interrupt()
		case r.terminal && time.Now().After(next):
			r.showProgress(progress)
			shown = true
			next = time.Now().Add(progressEvery)
		}
	}
}

func (r *runs) showProgress(progress engine.Progress) {
	states := ""
	if progress.States > 0 {
		states = fmt.Sprintf("%d states and ", progress.States)
	}
	fmt.Fprintf(r.err, "\r%s%d rewrites so far (Ctrl-C stops)", states, progress.Rewrites)
}

func (c *console) printJSON(value any) {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	if err != nil {
		fmt.Fprintf(c.err, "lazuli: %v\n", err)
	}
}

func (c *console) strategies(args []string) int {
	operands, status := c.parse(flag.NewFlagSet("strategies", flag.ContinueOnError), args)
	if operands == nil {
		return status
	}
	for _, s := range engine.Strategies() {
		fmt.Fprintf(c.out, "%-20s %s (%s)\n", s.ID, strings.TrimSuffix(s.Summary, "."), s.Source)
	}
	return exitDone
}
