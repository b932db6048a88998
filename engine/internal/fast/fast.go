// Package fast evaluates a term where nobody watches the steps. It compiles the rules that the term can
// reach (package compile) to instructions (package code) and runs those (package vm).
//
// Its results and counts are the step machines'. What it does not cover it either declines at the start,
// or, where that shows only during the run, hands to a step machine that starts over.
package fast

import (
	"strconv"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/fast/compile"
	"lazuli/engine/internal/fast/vm"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Options say how a term is evaluated.
type Options struct {
	Strategy    string
	Norm        bool
	Share       machine.Sharing
	MaxRewrites int // 0 for no limit
}

// Run is one evaluation.
type Run struct {
	module  *module.Module
	start   *term.Term
	options Options

	program    *code.Program
	fast       *vm.Machine
	steps      *machine.Machine // set once the run has been handed over
	result     *term.Term
	fuelUsed   int
	translated bool
}

// Of a term that has outgrown the limits, so many nodes are shown.
const excerptNodes = 50_000

// A step machine takes about so many times as long over a unit of fuel.
const stepCost = 50

// Start prepares a run, or returns false if the term needs a step machine.
func Start(m *module.Module, t *term.Term, o Options) (run *Run, ok bool) {
	program, ok := compile.Compile(m, t, compile.Options{Strategy: o.Strategy, Norm: o.Norm, Share: o.Share})
	if !ok {
		return nil, false
	}
	return &Run{module: m, start: t, options: o, program: program, fast: vm.New(program, o.MaxRewrites)}, true
}

// Advance does a slice of about this many steps, and reports whether the run has ended.
func (r *Run) Advance(fuel int) (ended bool) {
	switch {
	case r.steps != nil:
		return r.steps.Advance(fuel/stepCost + 1)
	case r.result != nil:
		return true
	case !r.fast.Advance(r.warmUp(fuel)):
		return false
	case r.fast.GaveUp, r.fast.Stop == limits.RewriteLimit && r.program.Reorders:
		r.handOver()
		return false
	}
	r.finish()
	return true
}

func (r *Run) handOver() {
	o := r.options
	// The strategies that compile start on any module.
	r.steps, _ = strategy.Start(r.module, r.start, strategy.Options{ID: o.Strategy, Norm: o.Norm, Share: o.Share, MaxRewrites: o.MaxRewrites})
	r.program = nil
	r.fast = nil
}

func (r *Run) finish() {
	most := limits.ResultNodes
	if r.fast.Stop == limits.SizeLimit {
		most = excerptNodes
	}
	var whole bool
	r.result, whole = r.fast.Term(most)
	if !whole && r.fast.Stop != limits.SizeLimit {
		r.fast.Stop, r.fast.Reason = limits.SizeLimit, "the term has grown past "+strconv.Itoa(limits.ResultNodes)+" nodes"
	}
}

// Rewrites returns how many rewrites have been made.
func (r *Run) Rewrites() int {
	if r.steps != nil {
		return r.steps.Rewrites
	}
	return r.fast.Rewrites
}

// StepWork returns the work that a step machine has done since the run was handed to it.
func (r *Run) StepWork() int {
	if r.steps == nil {
		return 0
	}
	return r.steps.Work
}

// Stop says why the run ended, and at which limit. It is empty while the run goes on.
func (r *Run) Stop() (stop limits.Stop, reason string) {
	if r.steps != nil {
		return r.steps.Stop, r.steps.Reason
	}
	return r.fast.Stop, r.fast.Reason
}

// Term returns the result, or the term reached. The variable … stands for parts of one that is too large.
func (r *Run) Term() *term.Term {
	switch {
	case r.steps != nil:
		return r.steps.Term()
	case r.result != nil:
		return r.result
	}
	t, _ := r.fast.Term(limits.ResultNodes)
	return t
}
