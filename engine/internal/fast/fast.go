package fast

import (
	"errors"
	"strconv"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/fast/compile"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Run is one evaluation.
type Run struct {
	module  *module.Module
	start   *term.Term
	options strategy.Options

	fast   *executor        // nil once the run has been handed over
	steps  *machine.Machine // set once the run has been handed over
	result *term.Term       // set once the fast machine has stopped
	// HandedOver, once it is set, says why a step machine has started over.
	HandedOver string
}

// Of a term that has outgrown the limits, so many nodes are shown.
const excerptNodes = 50_000

// A step machine takes about so many times as long over a unit of fuel.
const stepCost = 50

// A program that reorders its rewrites reaches another term than the strategy at a limit on rewrites. Up
// to this limit a step machine finds the strategy's. Beyond it, that would take far longer than the run.
const mostReplayed = 1_000_000

// Start prepares a run. The error says why the term needs a step machine.
func Start(m *module.Module, t *term.Term, o strategy.Options) (*Run, error) {
	program, err := compileFor(m, t, o, compile.Options{})
	if err != nil {
		return nil, err
	}
	return &Run{module: m, start: t, options: o, fast: newExecutor(program, o)}, nil
}

// Disassemble returns the instructions for a run, or for a search if searches is set, as text. The error says why
// there are none.
func Disassemble(m *module.Module, t *term.Term, o strategy.Options, searches bool) (string, error) {
	var options compile.Options
	if searches {
		options.Task = compile.Search
	}
	program, err := compileFor(m, t, o, options)
	if err != nil {
		return "", err
	}
	return program.Disassemble(), nil
}

// compileFor completes the compiler's options from the strategy's, and compiles.
func compileFor(m *module.Module, t *term.Term, o strategy.Options, options compile.Options) (*code.Program, error) {
	options.Strategy = o.ID
	options.Norm = o.Norm
	options.Share = o.Share
	switch {
	case options.Task == compile.Search && o.Norm:
		return nil, errors.New("a search under `norm` runs only on the step machines")
	case options.Task == compile.Search:
	case o.Fair:
		return nil, errors.New("`frew` runs only on the step machines")
	case o.Rew:
		options.Task = compile.Rewrite
	}
	return compile.Compile(m, t, options)
}

// Advance does a slice of about this many steps, and reports whether the run has ended.
func (r *Run) Advance(fuel int) (ended bool) {
	switch {
	case r.steps != nil:
		return r.steps.Advance(fuel/stepCost + 1)
	case r.result != nil:
		return true
	}
	ended = r.fast.advance(fuel)
	switch {
	case !ended:
		return false
	case r.fast.GaveUp == compile.NeedsFormulas:
		r.restartWithFormulas()
		return false
	case r.fast.GaveUp != "":
		r.handOver(r.fast.GaveUp)
		return false
	case r.stoppedOutOfOrder() && r.options.MaxRewrites <= mostReplayed:
		r.handOver("the term at the limit depends on the order in which a commutative operator's arguments are evaluated")
		return false
	}
	r.finish()
	return true
}

// stoppedOutOfOrder reports whether the run has met its limit at a term that the strategy may never reach.
func (r *Run) stoppedOutOfOrder() bool {
	return r.fast.Stop == limits.RewriteLimit && r.fast.program.Reorders
}

// restartWithFormulas begins again on a program whose connectives take any terms.
func (r *Run) restartWithFormulas() {
	program, declined := compileFor(r.module, r.start, r.options, compile.Options{Formulas: true})
	if declined != nil {
		r.handOver(declined.Error())
		return
	}
	r.fast = newExecutor(program, r.options)
}

func (r *Run) handOver(reason string) {
	// The strategies that compile start on any module.
	r.steps, _ = strategy.Start(r.module, r.start, r.options)
	r.HandedOver = reason
	r.fast = nil
}

// finish makes the result of a fast machine that has stopped.
func (r *Run) finish() {
	most := limits.ResultNodes
	if r.fast.Stop == limits.SizeLimit {
		most = excerptNodes
	}
	var whole bool
	r.result, whole = r.fast.Term(most)
	if !whole && r.fast.Stop != limits.SizeLimit {
		r.fast.Stop = limits.SizeLimit
		r.fast.Reason = "the term has grown past " + strconv.Itoa(most) + " nodes" + limits.BudgetNote()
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
