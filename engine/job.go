package engine

import (
	"cmp"
	"errors"
	"fmt"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/strategy"
)

// Job says what to run, and how. Only a Term or a Command is needed.
type Job struct {
	// Source is the program's text, for Grade and for a job that is stored or sent. The methods of a
	// Program, which is loaded already, do not read it.
	Source Source `json:"source"`
	// Module names the module to run in. It is the last if empty.
	Module string `json:"module,omitempty"`
	// Term is the start term. It may also be a whole command, such as `rew [3] a`, which then says
	// what kind of run this is.
	Term string `json:"term,omitempty"`
	// Command, counted from 1, gives the module, the kind of run and, unless Term is set, the term.
	Command int `json:"command,omitempty"`
	// Strategy is the id of a strategy. It is on-demand if empty.
	Strategy string `json:"strategy"`
	// Norm goes on to evaluate each argument of the result, and then each of theirs.
	Norm bool `json:"norm,omitempty"`
	// Share says which equal subterms are evaluated only once. It is none if empty.
	Share string `json:"share,omitempty" ts:"Sharing"`
	// MaxRewrites stops the run after so many rewrites. It is 0 for no limit.
	MaxRewrites int `json:"max_rewrites,omitempty"`
	// Transformed shows the run of the transformed system, under a strategy that Transforms.
	Transformed bool `json:"transformed,omitempty"`
	// ByHand names a relation, under which the Chosen steps are taken in place of a strategy's.
	ByHand string `json:"by_hand,omitempty" ts:"Relation"`
	// Chosen holds the steps that are taken by hand.
	Chosen []Step `json:"chosen,omitempty"`
	// Trace asks Evaluate for the steps taken.
	Trace bool `json:"trace,omitempty"`
	// Cautious is for a user who has named no limit, and has no effect unless MaxRewrites is 0. Evaluate
	// then limits the rewrites and the time, stops a run that it can prove endless, and starts a long
	// CafeOBJ run over with sharing.
	Cautious bool `json:"cautious,omitempty"`
}

// Step is one application of a rule.
type Step struct {
	// Rule is the rule's label or number, "built-in", or under lazy rewriting "activate".
	Rule string `json:"rule"`
	// Position is "root", or the numbers of the arguments that lead down from it, as in "1.2".
	Position string `json:"position"`
	// Match picks one of several ways in which the rule matches there. It counts from 0, among those
	// whose conditions hold.
	Match int `json:"match,omitempty"`
}

// CheckOptions refuses an unknown strategy, sharing mode or relation, and a negative limit. It needs no
// program, and each call that takes a job makes this check too.
func (job Job) CheckOptions() error {
	switch machine.Sharing(job.Share) {
	case "", machine.ShareNone, machine.ShareVariables, machine.ShareSubterms:
	default:
		return fmt.Errorf("there is no sharing mode `%s`: choose from none, variables, subterms", job.Share)
	}
	if job.MaxRewrites < 0 {
		return errors.New("the limit on rewrites cannot be negative: use 0 for no limit")
	}
	if job.ByHand != "" {
		err := strategy.CheckRelation(job.ByHand)
		if err != nil {
			return err
		}
	}
	_, err := strategy.Find(cmp.Or(job.Strategy, strategy.Default))
	return err
}
