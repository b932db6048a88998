package main

import (
	"flag"
	"fmt"

	"lazuli/engine"
)

// disassemble prints what the fast machine compiles each command to, or why it declines to.
func (c *console) disassemble(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("disassemble", flag.ContinueOnError)
	jobFlags(flags, &job)
	alsoRun := flags.Bool("run", false, "run the code too, and say if the fast machine hands over to a step machine")
	operands, status := c.parse(flags, args, "FILE")
	if operands == nil {
		return status
	}
	r, status := c.openJob(flags, &job, operands[0])
	if r == nil {
		return status
	}
	if isGiven(flags, "term") {
		r.disassembleJob(job, *alsoRun)
	} else {
		r.disassembleCommands(job, *alsoRun)
	}
	return r.status()
}

func (r *runs) disassembleCommands(job engine.Job, alsoRun bool) {
	commands := r.in.commandsIn(job.Module)
	for _, command := range commands {
		job.Command = command.number
		fmt.Fprintf(r.out, "*** command %d\n", job.Command)
		r.disassembleJob(job, alsoRun)
	}
	switch {
	case len(commands) > 0 || r.in.failed:
	case job.Module != "":
		r.fail(r.in, r.in.noCommandIn(job.Module))
	default:
		r.fail(r.in, fmt.Errorf("%s has no command to compile: add `red TERM .` to it, or use --term", r.in.name))
	}
}

func (r *runs) disassembleJob(job engine.Job, alsoRun bool) {
	evaluation, err := r.in.Evaluate(job)
	if err != nil {
		r.fail(r.in, err)
		return
	}
	listing, declined := r.in.Disassemble(job)
	if declined != nil {
		fmt.Fprintf(r.out, "*** %v\n", declined)
		return
	}
	fmt.Fprint(r.out, listing)
	if !alsoRun {
		return
	}
	progress := evaluation.Advance()
	for progress.Pending && evaluation.HandedOver() == "" {
		progress = evaluation.Advance()
	}
	if reason := evaluation.HandedOver(); reason != "" {
		fmt.Fprintf(r.out, "*** the fast machine hands over: %s\n", reason)
	} else {
		fmt.Fprintf(r.out, "*** %s after %d rewrites\n", progress.Outcome.Stop, progress.Rewrites)
	}
}
