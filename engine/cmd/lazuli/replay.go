package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"lazuli/engine"
)

func (c *console) replay(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("replay", flag.ContinueOnError)
	flags.StringVar(&job.Term, "term", "", "the start term `T`, if the trace does not give it")
	flags.StringVar(&job.Module, "module", "", "the module `M`, the last by default")
	flags.StringVar(&job.ByHand, "relation", "plain", "allow only the steps of `R`: plain, context-sensitive or on-demand-rewriting")
	choices := flags.Bool("choices", false, "list the steps that could follow the trace")
	asJSON := flags.Bool("json", false, "print one JSON object a line")
	operands, status := c.parse(flags, args, "FILE", "TRACE")
	if operands == nil {
		return status
	}
	if err := job.CheckOptions(); err != nil {
		return c.misuse(err)
	}
	in := c.load(operands[0])
	if in == nil {
		return exitBadInput
	}
	traces, err := c.readTraces(operands[1])
	if err != nil {
		return c.fail(in, fmt.Errorf("cannot read the trace %s: %w", operands[1], err))
	}
	r := runs{console: c, in: in, asJSON: *asJSON}
	for _, trace := range traces {
		one := job
		one.Term = cmp.Or(job.Term, trace.Term)
		one.Chosen = trace.Trace
		if err := r.replayOne(one, trace, *choices); err != nil {
			c.fail(in, err)
		}
	}
	return r.status()
}

func (r *runs) replayOne(job engine.Job, claimed engine.Outcome, listChoices bool) error {
	r.in.texts[engine.TermFile] = job.Term
	if job.Term == "" {
		return errors.New("the trace has no start term: give one with --term")
	}
	outcome, err := r.in.Replay(job)
	if err != nil {
		return err
	}
	if claimed.Stop == "done" && strings.Join(strings.Fields(claimed.Result), "") != strings.Join(strings.Fields(outcome.Result), "") {
		return fmt.Errorf("every step is possible, but they lead to `%s` and not to `%s`", outcome.Result, claimed.Result)
	}
	r.print(engine.Command{Kind: "replay"}, outcome)
	if !listChoices {
		return nil
	}
	session, err := r.in.Watch(job)
	if err != nil {
		return err
	}
	for _, choice := range session.Choices() {
		if r.asJSON {
			r.printJSON(engine.Step{Rule: choice.Rule, Position: choice.Position})
		} else {
			fmt.Fprintf(r.out, "next: %s@%s\t%s\n", choice.Rule, choice.Position, choice.Text)
		}
	}
	return nil
}

// readTraces reads what `run --json --trace` prints, a JSON array of steps, or words such as 2@1.2.
func (c *console) readTraces(name string) ([]engine.Outcome, error) {
	text, err := c.readText(name)
	if err != nil {
		return nil, err
	}
	var one engine.Outcome
	text = strings.TrimSpace(text)
	switch {
	case strings.HasPrefix(text, "{"):
		return decodeRuns(text)
	case strings.HasPrefix(text, "["):
		err = json.Unmarshal([]byte(text), &one.Trace)
		return []engine.Outcome{one}, err
	}
	for i, word := range strings.Fields(text) {
		at := strings.LastIndex(word, "@")
		if at < 1 {
			return nil, fmt.Errorf("step %d is `%s`: expected RULE@POSITION, such as 2@1.2 or 1@root", i+1, word)
		}
		one.Trace = append(one.Trace, engine.Step{Rule: word[:at], Position: word[at+1:]})
	}
	return []engine.Outcome{one}, nil
}

func decodeRuns(text string) (all []engine.Outcome, err error) {
	for decoder := json.NewDecoder(strings.NewReader(text)); ; {
		var one engine.Outcome
		switch err := decoder.Decode(&one); {
		case errors.Is(err, io.EOF):
			return all, nil
		case err != nil:
			return nil, err
		case one.Trace == nil:
			return nil, errors.New("it has no \"trace\": make it with `lazuli run --json --trace`")
		}
		all = append(all, one)
	}
}
