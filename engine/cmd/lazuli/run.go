package main

import (
	"cmp"
	"flag"
	"fmt"

	"lazuli/engine"
)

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
	r, status := c.openJob(flags, &job, operands[0])
	if r == nil {
		return status
	}
	r.asJSON = *asJSON
	if isGiven(flags, "term") {
		r.evaluate(job, engine.Command{Kind: engine.CommandReduce, Text: job.Term})
	} else {
		r.commands(job)
	}
	return r.status()
}

// commands runs the file's commands: all of them, or those in the job's module.
func (r *runs) commands(job engine.Job) {
	commands := r.in.commandsIn(job.Module)
	for _, command := range commands {
		if r.interrupted {
			break
		}
		job.Command = command.number
		r.evaluate(job, command.Command)
	}
	switch {
	case len(commands) > 0 || r.in.failed:
	case job.Module != "":
		r.fail(r.in, r.in.noCommandIn(job.Module))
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
