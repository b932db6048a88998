package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"lazuli/engine"
)

func (c *console) replay(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("replay", flag.ContinueOnError)
	flags.StringVar(&job.Term, "term", "", "the start term `T`, if the trace does not give it")
	flags.StringVar(&job.Module, "module", "", "the module `M`, the last by default")
	flags.StringVar(&job.ByHand, "relation", engine.RelationPlain, "allow only the steps of `R`: plain, context-sensitive, on-demand-rewriting, lazy or rules")
	flags.StringVar(&job.Strategy, "strategy", engine.StrategyOnDemand, "under rules, the strategy `ID` that evaluates each state")
	choices := flags.Bool("choices", false, "list the steps that could follow the trace")
	asJSON := flags.Bool("json", false, "print one JSON object a line")
	operands, status := c.parse(flags, args, "FILE", "TRACE")
	if operands == nil {
		return status
	}
	err := job.CheckOptions()
	if err != nil {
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
		err := r.replayOne(one, trace, *choices)
		if err != nil {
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
	if claimed.Stop == engine.StopDone && withoutSpaces(claimed.Result) != withoutSpaces(outcome.Result) {
		return fmt.Errorf("every step is possible, but they lead to `%s` and not to `%s`", outcome.Result, claimed.Result)
	}
	r.print(engine.Command{Kind: "replay"}, outcome)
	if listChoices {
		return r.listChoices(job)
	}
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

// stepWord spells a step as RULE@POSITION, with #MATCH after it for a later match.
func stepWord(step engine.Step) string {
	word := step.Rule + "@" + step.Position
	if step.Match > 0 {
		word += "#" + strconv.Itoa(step.Match)
	}
	return word
}

// readStepWord is the reverse of stepWord.
func readStepWord(word string) (step engine.Step, ok bool) {
	at := strings.LastIndex(word, "@")
	if at < 1 {
		return step, false
	}
	position, match, _ := strings.Cut(word[at+1:], "#")
	number, err := strconv.Atoi(cmp.Or(match, "0"))
	return engine.Step{Rule: word[:at], Position: position, Match: number}, err == nil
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
		step, isStep := readStepWord(word)
		if !isStep {
			return nil, fmt.Errorf("step %d is `%s`: expected RULE@POSITION, such as 2@1.2 or 1@root", i+1, word)
		}
		one.Trace = append(one.Trace, step)
	}
	return []engine.Outcome{one}, nil
}

func decodeRuns(text string) (all []engine.Outcome, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	for {
		var one engine.Outcome
		err := decoder.Decode(&one)
		switch {
		case errors.Is(err, io.EOF):
			return all, nil
		case err != nil:
			return nil, err
		case one.Solutions != nil:
			return nil, errors.New("it is a search's: give one solution's \"trace\" by itself, with --term and --relation rules")
		case one.Trace == nil:
			return nil, errors.New("it has no \"trace\": make it with `lazuli run --json --trace`")
		}
		all = append(all, one)
	}
}
