package engine

import (
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// Outcome is how a run ended.
type Outcome struct {
	// Term is the start term. For one of CafeOBJ's search predicates it is the whole predicate.
	Term string `json:"term"`
	// Result is the final term, or the one reached at a limit. For a search it is the first solution's
	// state, or the value of a predicate, and is empty if there is none.
	Result string `json:"result"`
	// Sort is the least sort of Result.
	Sort string `json:"sort"`
	// Rewrites counts the rules applied and the built-in steps, also those in conditions.
	Rewrites int `json:"rewrites"`
	// Stop is "done", "rewrite-limit", "size-limit" or "loop".
	Stop string `json:"stop" ts:"Stop"`
	// Reason says which limit was met, or what repeats in a loop.
	Reason string `json:"reason,omitempty"`
	// Share is set if a Cautious job had to start over, and is the sharing mode that it then used.
	Share string `json:"share,omitempty" ts:"Sharing"`
	// Trace lists the steps, if the job asks for it. It leaves out those made inside conditions.
	Trace []Step `json:"trace,omitzero"`
	// Without lists the statements that the run was computed without, because they have errors.
	Without []Omission `json:"without,omitempty"`

	// Kind is the kind of command, if that searches or was typed in the job's Term.
	Kind string `json:"kind,omitempty" ts:"CommandKind"`
	// States counts the different states that a search has met.
	States int `json:"states,omitempty"`
	// Solutions lists what a search or a match has found, also one that met a limit.
	Solutions []Solution `json:"solutions,omitzero"`
	// Summary says in words what a search has found, or why a Listing is not whole.
	Summary string `json:"summary,omitempty"`
	// Listing is the text that `show path` or `show search graph` prints.
	Listing string `json:"listing,omitempty"`
}

// reachedBytes bounds the text of a term at which a run was stopped, and of each term in a listing.
const reachedBytes = 100_000

// newOutcome fills in what is the same for every kind of run.
func (t *task) newOutcome(rewrites int) *Outcome {
	o := &Outcome{Rewrites: rewrites, Without: t.program.omissions(t.module)}
	start := t.start
	if t.searches() && t.command.Search.Predicate != nil {
		start = t.command.Search.Predicate
	}
	o.Term, _ = printer.Bounded(start, limits.PrintedBytes)
	if t.typed || t.command.Search != nil {
		o.Kind = string(t.command.Kind)
	}
	return o
}

// outcome describes the end of the task's run.
func (t *task) outcome(reached *term.Term, rewrites int, stop limits.Stop, reason string) *Outcome {
	if t.search != nil {
		return t.search.outcome(stop, reason)
	}
	o := t.newOutcome(rewrites)
	o.Sort = reached.Sort.Name
	if stop == limits.Done {
		var whole bool
		o.Result, whole = printer.Bounded(reached, limits.PrintedBytes)
		if !whole {
			stop = limits.SizeLimit
			reason = "the result is longer than " + strconv.Itoa(limits.PrintedBytes>>20) + " MB of text" + limits.BudgetNote()
		}
	}
	o.Stop = string(stop)
	o.Reason = reason
	if stop != limits.Done {
		o.Result = printer.Brief(reached, reachedBytes)
	}
	return o
}
