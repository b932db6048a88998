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
	try := flags.Bool("run", false, "run the code too, and say if the fast machine gives up")
	operands, status := c.parse(flags, args, "FILE")
	if operands == nil {
		return status
	}
	if err := job.CheckOptions(); err != nil {
		return c.misuse(err)
	}
	job.Cautious = !isGiven(flags, "max-rewrites")
	in := c.load(operands[0])
	if in == nil {
		return exitBadInput
	}
	in.texts[engine.TermFile] = job.Term
	switch {
	case isGiven(flags, "term"):
		c.disassembleJob(in, job, *try)
	case len(in.Commands()) == 0 && !in.failed:
		c.fail(in, fmt.Errorf("%s has no command to compile: add `red TERM .` to it, or use --term", in.name))
	default:
		for i := range in.Commands() {
			job.Command = i + 1
			fmt.Fprintf(c.out, "*** command %d\n", job.Command)
			c.disassembleJob(in, job, *try)
		}
	}
	if in.failed {
		return exitBadInput
	}
	return exitDone
}

func (c *console) disassembleJob(in *input, job engine.Job, try bool) {
	evaluation, err := in.Evaluate(job)
	if err != nil {
		c.fail(in, err)
		return
	}
	listing, declined := in.Disassemble(job)
	if declined != nil {
		fmt.Fprintf(c.out, "*** %v\n", declined)
		return
	}
	fmt.Fprint(c.out, listing)
	if !try {
		return
	}
	progress := evaluation.Advance()
	for progress.Pending && evaluation.HandedOver() == "" {
		progress = evaluation.Advance()
	}
	if reason := evaluation.HandedOver(); reason != "" {
		fmt.Fprintf(c.out, "*** the fast machine gives up: %s\n", reason)
	} else {
		fmt.Fprintf(c.out, "*** %s after %d rewrites\n", progress.Outcome.Stop, progress.Rewrites)
	}
}
