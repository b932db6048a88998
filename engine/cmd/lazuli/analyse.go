package main

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"
	"time"

	"lazuli/engine"
)

const moduleHelp = "the module `M`, the last by default"

// checked is what `check --json` prints.
type checked struct {
	engine.Report
	engine.Termination
	Hints       []engine.Hint       `json:"hints"`
	Diagnostics []engine.Diagnostic `json:"diagnostics"`
}

func (c *console) check(args []string) int {
	var job engine.Job
	flags := flag.NewFlagSet("check", flag.ContinueOnError)
	flags.StringVar(&job.Module, "module", "", moduleHelp)
	flags.StringVar(&job.Strategy, "strategy", "", "the strategy `ID` to analyse, on-demand by default")
	budget := flags.Duration("time", 3*time.Second, "look for a proof or a loop for `D`, such as 500ms; 3s by default")
	asJSON := flags.Bool("json", false, "print one JSON object")
	operands, status := c.parse(flags, args, "FILE")
	if operands == nil {
		return status
	}
	if err := job.CheckOptions(); err != nil {
		return c.misuse(err)
	}
	if *budget <= 0 {
		return c.misuse(errors.New("--time must be more than 0"))
	}
	in := c.load(operands[0])
	if in == nil {
		return exitBadInput
	}
	result, err := analyse(in, job, *budget)
	switch {
	case err != nil:
		return c.fail(in, err)
	case *asJSON:
		c.printJSON(result)
	default:
		c.printReport(in, result.Report)
		c.printHints(in, result.Hints)
		c.printTermination(result.Termination)
	}
	return in.status()
}

func analyse(in *input, job engine.Job, budget time.Duration) (result checked, err error) {
	result.Diagnostics = in.Diagnostics()
	result.Report, err = in.Check(job.Module, job.Strategy)
	if err != nil {
		return result, err
	}
	result.Hints, err = in.Hints(job.Module, job.Strategy)
	if err != nil {
		return result, err
	}
	result.Termination, err = in.Prove(job.Module, job.Strategy, budget)
	return result, err
}

func (c *console) printReport(in *input, report engine.Report) {
	fmt.Fprintf(c.out, "Module %s\n\n", report.Module)
	for _, condition := range report.Conditions {
		holds := "no"
		if condition.Holds {
			holds = "yes"
		}
		fmt.Fprintf(c.out, "  %-4s %s\n", holds, condition.Title)
		for _, finding := range condition.Findings {
			fmt.Fprintf(c.out, "         %s%s\n", in.placeOf(finding.Range), finding.Message)
			if finding.Fix != nil {
				fmt.Fprintf(c.out, "           suggestion: %s\n", finding.Fix.Title)
			}
		}
	}
	if len(report.ReplacementMap) > 0 {
		fmt.Fprintf(c.out, "\n  %-20s %-12s %s\n", "operator", "canonical", "annotation")
	}
	for _, row := range report.ReplacementMap {
		fmt.Fprintf(c.out, "  %-20s %-12s %s\n", row.Operator, asSet(row.Canonical), row.Annotation)
	}
	fmt.Fprintf(c.out, "\nGuarantee: %s\n  %s\n", report.Guarantee, report.Sentence)
}

// asSet writes numbers as in {1, 2}.
func asSet(numbers []int) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = strconv.Itoa(number)
	}
	return "{" + strings.Join(words, ", ") + "}"
}

func (c *console) printHints(in *input, hints []engine.Hint) {
	if len(hints) > 0 {
		fmt.Fprint(c.out, "\nHints:\n")
	}
	for _, hint := range hints {
		fmt.Fprintf(c.out, "  %s%s\n", in.placeOf(hint.Range), hint.Message)
	}
}

func (c *console) printTermination(t engine.Termination) {
	fmt.Fprintf(c.out, "\nTermination: %s\n  %s\n", t.Termination, t.Summary)
	for i, step := range t.Proof {
		fmt.Fprintf(c.out, "\n  %d. %s\n     %s\n", i+1, step.Title, step.Text)
		for _, line := range step.Lines {
			fmt.Fprintf(c.out, "       %s\n", line)
		}
	}
}
