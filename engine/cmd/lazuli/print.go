package main

// How the outcome of each kind of command is printed.

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"lazuli/engine"
)

// print writes an outcome. Under --json a command that gives a result has one line on standard output.
// Those that only show something keep their text, on standard error.
func (r *runs) print(command engine.Command, o engine.Outcome) {
	if o.Share != "" {
		fmt.Fprintf(r.err, "lazuli: this run was too long without sharing, so it was made with --share %s, as CafeOBJ makes it\n", o.Share)
	}
	aside := r.out // for what has no JSON form
	if r.asJSON {
		aside = r.err
	}
	switch {
	case command.Kind == engine.CommandParse:
		fmt.Fprintf(aside, "%s: %s\n", o.Sort, o.Result)
	case strings.HasPrefix(command.Kind, "show"):
		r.printListing(aside, o)
		return
	case command.Kind == engine.CommandMatch, command.Kind == engine.CommandExtendedMatch:
		printSearch(aside, command, o)
	case r.asJSON:
		r.printJSON(o)
	case command.Kind == engine.CommandSearch:
		printSearch(r.out, command, o)
	default:
		printRun(r.out, command, o)
	}
	if !r.asJSON {
		for _, omission := range o.Without {
			fmt.Fprintln(r.out, omission.Note)
		}
	}
	if o.Stop != engine.StopDone {
		r.reportStop(o)
	}
}

func (r *runs) reportStop(o engine.Outcome) {
	r.stopped = true
	advice := ""
	if o.Stop == engine.StopRewriteLimit && !r.interrupted {
		advice = "; --max-rewrites sets another limit, and 0 lifts it"
	}
	fmt.Fprintf(r.err, "lazuli: stopped (%s): %s%s\n", o.Stop, o.Reason, advice)
}

func (r *runs) printListing(w io.Writer, o engine.Outcome) {
	fmt.Fprint(w, o.Listing)
	if o.Summary != "" {
		fmt.Fprintf(r.err, "lazuli: %s\n", o.Summary)
	}
	if o.Stop != engine.StopDone {
		r.stopped = true
		fmt.Fprintf(r.err, "lazuli: this shows a search that was cut short: %s\n", o.Reason)
	}
}

func heading(command engine.Command, o engine.Outcome) string {
	if command.Module == "" {
		return command.Kind + " " + o.Term
	}
	return command.Kind + " in " + command.Module + " : " + o.Term
}

func printRun(w io.Writer, command engine.Command, o engine.Outcome) {
	fmt.Fprintln(w, heading(command, o))
	printTrace(w, o.Trace)
	label := "result"
	if o.Stop != engine.StopDone {
		label = "reached"
	}
	fmt.Fprintf(w, "rewrites: %d\n%s %s: %s\n", o.Rewrites, label, o.Sort, o.Result)
}

func printTrace(w io.Writer, trace []engine.Step) {
	for i, step := range trace {
		fmt.Fprintf(w, "%4d. rule %s at %s", i+1, step.Rule, step.Position)
		if step.Match > 0 {
			fmt.Fprintf(w, ", match %d", step.Match)
		}
		fmt.Fprintln(w)
	}
}

func printSearch(w io.Writer, command engine.Command, o engine.Outcome) {
	if command.Text == "" {
		fmt.Fprintln(w, heading(command, o))
	} else {
		fmt.Fprintln(w, strings.Join(strings.Fields(command.Text), " "))
	}
	isSearch := command.Kind == engine.CommandSearch
	for i, solution := range o.Solutions {
		fmt.Fprintf(w, "Solution %d", i+1)
		if isSearch {
			fmt.Fprintf(w, " (state %d)", solution.State)
		}
		fmt.Fprintln(w)
		printSolution(w, solution)
	}
	fmt.Fprintln(w, o.Summary)
	if isSearch {
		fmt.Fprintf(w, "states: %d  rewrites: %d\n", o.States, o.Rewrites)
	}
	if isSearch && o.Result != "" {
		fmt.Fprintf(w, "result %s: %s\n", o.Sort, o.Result)
	}
}

func printSolution(w io.Writer, solution engine.Solution) {
	printTrace(w, solution.Trace)
	if solution.Matched != "" {
		fmt.Fprintf(w, "  matched: %s\n", solution.Matched)
	}
	if len(solution.Bindings) == 0 {
		fmt.Fprintln(w, "  empty substitution")
	}
	for _, variable := range slices.Sorted(maps.Keys(solution.Bindings)) {
		fmt.Fprintf(w, "  %s --> %s\n", variable, solution.Bindings[variable])
	}
}

// printJSON writes one line. The engine's plain data always has a JSON form, and console.main reports a
// failure to write.
func (c *console) printJSON(value any) {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
}
