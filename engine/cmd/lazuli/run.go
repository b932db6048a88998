package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"strings"
	"time"

	"lazuli/engine"
)

func (c *console) run(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	flags.StringVar(&job.Strategy, "strategy", "on-demand", "the strategy's `ID`, on-demand by default: see \"lazuli strategies\"")
	flags.BoolVar(&job.Norm, "norm", false, "go on inside the arguments of the result")
	flags.StringVar(&job.Share, "share", "", "the sharing `MODE`: none (the default), variables or subterms")
	flags.IntVar(&job.MaxRewrites, "max-rewrites", 0, "stop after `N` rewrites; 0 for no limit")
	flags.StringVar(&job.Term, "term", "", "run the term `T` in place of the file's commands")
	flags.StringVar(&job.Module, "module", "", "the module `M` of --term, the last by default")
	flags.BoolVar(&job.Trace, "trace", false, "list the rule and position of each rewrite")
	flags.BoolVar(&job.Transformed, "transformed", false, "under thunk, show the run of the transformed system")
	asJSON := flags.Bool("json", false, "print one JSON object a line")
	operands, status := c.parse(flags, args, "FILE")
	if operands == nil {
		return status
	}
	if err := job.CheckOptions(); err != nil {
		return c.misuse(err)
	}
	given := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { given[f.Name] = true })
	job.Cautious = !given["max-rewrites"]
	in := c.load(operands[0])
	if in == nil {
		return exitBadInput
	}
	in.texts[engine.TermFile] = job.Term
	r := runs{console: c, in: in, asJSON: *asJSON}
	if given["term"] {
		r.evaluate(job, engine.Command{Kind: "red"})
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
	switch {
	case command.Kind == "parse" && r.asJSON:
		fmt.Fprintf(r.err, "%s: %s\n", outcome.Sort, outcome.Result)
	case command.Kind == "parse":
		fmt.Fprintf(r.out, "%s: %s\n", outcome.Sort, outcome.Result)
	default:
		if job.Norm && command.Kind == "red" {
			command.Kind = "norm"
		}
		r.print(command, outcome)
	}
}

const progressEvery = time.Second

func (r *runs) finish(evaluation *engine.Evaluation) engine.Outcome {
	defer r.catchInterrupt()()
	shown := false
	next := time.Now().Add(progressEvery)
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
			fmt.Fprintf(r.err, "\r%d rewrites so far (Ctrl-C stops)", progress.Rewrites)
			shown = true
			next = time.Now().Add(progressEvery / 4)
		}
	}
}

func (r *runs) print(command engine.Command, o engine.Outcome) {
	label := "result"
	if o.Stop != "done" {
		r.stopped = true
		label = "reached"
		advice := ""
		if o.Stop == "rewrite-limit" && !r.interrupted {
			advice = "; --max-rewrites sets another limit, and 0 lifts it"
		}
		defer fmt.Fprintf(r.err, "lazuli: stopped (%s): %s%s\n", o.Stop, o.Reason, advice)
	}
	if o.Share != "" {
		fmt.Fprintf(r.err, "lazuli: this run was too long without sharing, so it was made with --share %s, as CafeOBJ makes it\n", o.Share)
	}
	if r.asJSON {
		r.printJSON(o)
		return
	}
	if command.Module != "" {
		command.Kind += " in " + command.Module + " :"
	}
	fmt.Fprintln(r.out, command.Kind, o.Term)
	for i, step := range o.Trace {
		fmt.Fprintf(r.out, "%4d. rule %s at %s\n", i+1, step.Rule, step.Position)
	}
	fmt.Fprintf(r.out, "rewrites: %d\n%s %s: %s\n", o.Rewrites, label, o.Sort, o.Result)
}

func (c *console) printJSON(value any) {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		fmt.Fprintf(c.err, "lazuli: %v\n", err)
	}
}

func (c *console) strategies(args []string) int {
	if operands, status := c.parse(flag.NewFlagSet("strategies", flag.ContinueOnError), args); operands == nil {
		return status
	}
	for _, s := range engine.Strategies() {
		fmt.Fprintf(c.out, "%-20s %s (%s)\n", s.ID, strings.TrimSuffix(s.Summary, "."), s.Source)
	}
	return exitDone
}
