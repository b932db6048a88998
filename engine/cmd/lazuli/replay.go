package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"strings"

	"lazuli/engine"
)

func (c *console) replay(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("replay", flag.ContinueOnError)
	flags.StringVar(&job.Term, "term", "", "the start term `T`, if the trace does not give it")
	flags.StringVar(&job.Module, "module", "", moduleHelp)
	flags.StringVar(&job.ByHand, "relation", engine.RelationPlain, "allow only the steps of `R`: plain, context-sensitive, on-demand-rewriting, lazy or rules")
	flags.StringVar(&job.Strategy, "strategy", engine.StrategyOnDemand, "under rules, the strategy `ID` that evaluates each state")
	choices := flags.Bool("choices", false, "list the steps that could follow the trace")
	asJSON := flags.Bool("json", false, "print one JSON object a line")
	operands, status := c.parse(flags, args, "FILE", "TRACE")
	if operands == nil {
		return status
	}
	if operands[0] == "-" && operands[1] == "-" {
		return c.misuse(errors.New("only one of FILE and TRACE can be standard input"))
	}
	r, status := c.openJob(flags, &job, operands[0])
	if r == nil {
		return status
	}
	r.asJSON = *asJSON
	traces, err := c.readTraces(operands[1])
	if err != nil {
		return r.fail(r.in, fmt.Errorf("cannot read the trace %s: %w", operands[1], err))
	}
	for _, trace := range traces {
		one := job
		one.Term = cmp.Or(job.Term, trace.Term)
		one.Chosen = trace.Trace
		err := r.replayOne(one, trace)
		if err == nil && *choices {
			err = r.listChoices(one)
		}
		if err != nil {
			r.fail(r.in, err)
		}
	}
	return r.status()
}

// replayOne takes a job's steps, and checks that they lead to the result that the trace claims, if any.
func (r *runs) replayOne(job engine.Job, claimed engine.Outcome) error {
	r.in.texts[engine.TermFile] = job.Term
	if job.Term == "" {
		return errors.New("the trace has no start term: give one with --term")
	}
	outcome, err := r.in.Replay(job)
	if err != nil {
		return err
	}
	if claimed.Stop == engine.StopDone && withoutSpaces(claimed.Result) != withoutSpaces(outcome.Result) {
		return fmt.Errorf("every step is possible, but they lead to `%s` and not to `%s`", outcome.Result, claimed.Result)
	}
	r.print(engine.Command{Kind: "replay"}, outcome)
	return nil
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

// listChoices prints the steps that could follow those of a job.
func (r *runs) listChoices(job engine.Job) error {
	session, err := r.in.Watch(job)
	if err != nil {
		return err
	}
	for _, choice := range session.Choices() {
		step := engine.Step{Rule: choice.Rule, Position: choice.Position, Match: choice.Match}
		if r.asJSON {
			r.printJSON(step)
		} else {
			fmt.Fprintf(r.out, "next: %s\t%s\n", stepWord(step), choice.Text)
		}
	}
	return nil
}
