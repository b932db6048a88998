package engine

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Job says what to run, and how. Only a Term or a Command is needed.
type Job struct {
	// Source is for whoever loads the program: a Program's methods do not read it.
	Source Source `json:"source"`
	Module string `json:"module,omitempty"` // the last if empty
	Term   string `json:"term,omitempty"`
	// Command, counted from 1, gives the module, the kind of run and, unless Term is set, the term.
	Command     int    `json:"command,omitempty"`
	Strategy    string `json:"strategy"`
	Norm        bool   `json:"norm,omitempty"`
	Share       string `json:"share,omitempty" ts:"Sharing"`
	MaxRewrites int    `json:"max_rewrites,omitempty"` // 0 for no limit
	// Transformed shows, under `thunk`, the run of the transformed system.
	Transformed bool `json:"transformed,omitempty"`
	// ByHand names a relation, under which the Chosen steps are taken in place of a strategy's.
	ByHand string `json:"by_hand,omitempty" ts:"Relation"`
	Chosen []Step `json:"chosen,omitempty"`
	// Trace asks Evaluate for the steps taken.
	Trace bool `json:"trace,omitempty"`
	// Cautious is for a user who has named no limit. Evaluate then sets its own, and stops as soon as
	// it can prove that the run never ends.
	Cautious bool `json:"cautious,omitempty"`
}

// Step is a rule, by label or number, and a position such as "root" or "1.2".
type Step struct {
	Rule     string `json:"rule"`
	Position string `json:"position"`
}

// Outcome is how a run ended. Stop is "done", "rewrite-limit", "size-limit" or "loop".
type Outcome struct {
	Term     string `json:"term"`
	Result   string `json:"result"`
	Sort     string `json:"sort"`
	Rewrites int    `json:"rewrites"`
	Stop     string `json:"stop" ts:"Stop"`
	Reason   string `json:"reason,omitempty"`
	// Share is set where a cautious run had to start over with sharing.
	Share string `json:"share,omitempty" ts:"Sharing"`
	// Trace leaves out the rewrites made inside conditions.
	Trace []Step `json:"trace,omitzero"`
}

// task is a job with its names looked up.
type task struct {
	module  *load.Module
	start   *term.Term
	options strategy.Options
	script  *strategy.Script
}

func (p *Program) resolve(job Job) (*task, error) {
	t := &task{options: strategy.Options{
		ID: cmp.Or(job.Strategy, strategy.Default), Norm: job.Norm, Share: machine.Sharing(cmp.Or(job.Share, "none")),
		MaxRewrites: job.MaxRewrites, Transformed: job.Transformed,
	}}
	if err := job.CheckOptions(); err != nil {
		return nil, err
	}
	if err := p.resolveModule(job, t); err != nil {
		return nil, err
	}
	if t.start == nil || job.Term != "" {
		start, err := parseTerm(t.module, job.Term)
		if err != nil {
			return nil, err
		}
		t.start = start
	}
	if job.ByHand != "" {
		steps, err := parseSteps(job.Chosen)
		if err != nil {
			return nil, err
		}
		t.script = &strategy.Script{Relation: job.ByHand, Steps: steps}
	}
	return t, nil
}

// CheckOptions says what is wrong with a job whatever the program.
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
		if err := strategy.CheckRelation(job.ByHand); err != nil {
			return err
		}
	}
	_, err := strategy.Find(cmp.Or(job.Strategy, strategy.Default))
	return err
}

func (p *Program) resolveModule(job Job, t *task) (err error) {
	if job.Command == 0 {
		t.module, err = p.usable(job.Module)
		return err
	}
	if job.Command < 0 || job.Command > len(p.loaded.Commands) {
		return &Failure{Message: "the source has no command " + strconv.Itoa(job.Command), Diagnostics: p.errors()}
	}
	c := p.loaded.Commands[job.Command-1]
	t.module = c.Module
	t.start = c.Term
	t.options.Norm = job.Norm || c.Kind == "norm"
	t.options.Rew = c.Kind == "rew"
	t.options.Bound = c.Bound
	if c.Kind == "parse" {
		t.script = &strategy.Script{Relation: "plain"}
	}
	return p.checkWhole(c.Module)
}

func parseTerm(m *load.Module, text string) (*term.Term, error) {
	t, problem := m.ParseTerm(text)
	if problem != nil {
		inTerm := locator{texts: map[string]string{TermFile: text}}
		return nil, &Failure{Message: problem.Message, Diagnostics: []Diagnostic{inTerm.diagnostic(problem)}}
	}
	return t, nil
}

func parseSteps(written []Step) ([]strategy.TraceEntry, error) {
	steps := make([]strategy.TraceEntry, len(written))
	for i, step := range written {
		steps[i].Rule = step.Rule
		if step.Position == "root" {
			continue
		}
		for word := range strings.SplitSeq(step.Position, ".") {
			argument, err := strconv.Atoi(word)
			if err != nil || argument < 1 {
				return nil, fmt.Errorf("step %d has the position `%s`: expected `root` or numbers such as `1.2`", i+1, step.Position)
			}
			steps[i].Position = append(steps[i].Position, argument)
		}
	}
	return steps, nil
}

// machine returns the step machine for the task.
func (t *task) machine(watched bool) (*machine.Machine, error) {
	if t.script != nil {
		script := *t.script
		script.Watched = watched
		return strategy.StartScript(t.module.Module, t.start, script)
	}
	options := t.options
	options.Watched = watched
	return strategy.Start(t.module.Module, t.start, options)
}

// reachedBytes bounds the text of a term at which a run was stopped.
const reachedBytes = 100_000

func (t *task) outcome(reached *term.Term, rewrites int, stop limits.Stop, reason string) *Outcome {
	o := &Outcome{Sort: reached.Sort.Name, Rewrites: rewrites}
	o.Term, _ = printer.Bounded(t.start, limits.PrintedBytes)
	if stop == limits.Done {
		var whole bool
		o.Result, whole = printer.Bounded(reached, limits.PrintedBytes)
		if !whole {
			stop = limits.SizeLimit
			reason = "the result is longer than " + strconv.Itoa(limits.PrintedBytes>>20) + " MB of text"
		}
	}
	o.Stop = string(stop)
	o.Reason = reason
	if stop != limits.Done {
		o.Result = printer.Brief(reached, reachedBytes)
	}
	return o
}
