package engine

import (
	"strconv"
	"time"

	"lazuli/engine/internal/fast"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// slice is about how long one call works before it answers.
const slice = 25 * time.Millisecond

// Progress is how far an evaluation has come. Outcome is set once it is no longer pending.
type Progress struct {
	Pending  bool     `json:"pending,omitempty"`
	Rewrites int      `json:"rewrites"`
	Outcome  *Outcome `json:"outcome,omitempty"`
	// States counts the states that a search has met so far.
	States int `json:"states,omitempty"`
}

// runner is the fast machine, or a step machine that nobody watches.
type runner interface {
	Advance(work int) (ended bool)
	Rewrites() int
	Stop() (limits.Stop, string)
	Term() *term.Term
}

// stepRunner makes a step machine a runner.
type stepRunner struct{ *machine.Machine }

func (s stepRunner) Rewrites() int               { return s.Machine.Rewrites }
func (s stepRunner) Stop() (limits.Stop, string) { return s.Machine.Stop, s.Reason }
func (s stepRunner) StepWork() int               { return s.Work }

// Evaluation is a run that keeps no history. Call Finish, or call Advance until it is no longer Pending.
type Evaluation struct {
	task       *task
	runner     runner
	work       int        // how much the runner does between looks at the clock
	safeguard  *safeguard // nil where the user has set the limit
	trace      []Step     // nil unless it is asked for
	outcome    *Outcome   // nil until the run has ended
	handedOver string     // why the fast machine has left the run to a step machine
	// ballast is never read. It makes the heap look larger, so that Go collects less often: a step
	// machine makes garbage fast and keeps little, and on a small heap it would mostly collect.
	ballast []byte
}

const ballastBytes = 24 << 20

// How much each kind of machine does between two looks at the clock, in its own units of work.
const (
	stepWork = 2000
	fastWork = 200_000
)

// Evaluate prepares a run, and takes no step yet. An error in the source or the term is a *Failure.
func (p *Program) Evaluate(job Job) (*Evaluation, error) {
	t, err := p.resolve(job)
	if err != nil {
		return nil, err
	}
	e := &Evaluation{task: t}
	if job.Trace {
		e.trace = []Step{}
	}
	if job.Cautious && job.MaxRewrites == 0 {
		t.options.MaxRewrites = limits.DefaultRewrites
		e.safeguard = newSafeguard(job, t)
	}
	if err := e.start(); err != nil {
		return nil, p.failure(err)
	}
	return e, nil
}

// start gives the evaluation a new runner: the fast machine if that takes the task, or else a step machine.
func (e *Evaluation) start() error {
	t := e.task
	if t.searches() {
		search, err := t.startSearch()
		e.runner = search
		e.work = fastWork
		return err
	}
	if e.trace == nil && t.script == nil {
		run, declined := fast.Start(t.module.Runnable(), t.start, t.options)
		if declined == nil {
			e.runner = run
			e.work = fastWork
			return nil
		}
	}
	m, err := t.machine(false)
	if err != nil {
		return err
	}
	if e.trace != nil {
		m.Observe = e.record
	}
	e.runner = stepRunner{m}
	e.work = stepWork
	return nil
}

// record adds a rewrite to the trace, unless it is made inside a condition.
func (e *Evaluation) record(event machine.Event) {
	if event.Kind == machine.Rewrite && event.At.Scope == nil {
		e.trace = append(e.trace, Step{Rule: event.Rewritten.Name, Position: event.At.Position().String()})
	}
}

// Advance works for about 25 ms, or to the end of the run. After the end it returns the same outcome again.
func (e *Evaluation) Advance() Progress {
	start := time.Now()
	for e.outcome == nil && time.Since(start) < slice {
		e.advanceRunner()
	}
	if e.outcome == nil {
		e.checkMemory()
	}
	if e.outcome == nil && e.safeguard != nil {
		e.checkTime(time.Since(start))
	}
	if e.outcome != nil {
		return Progress{Rewrites: e.outcome.Rewrites, Outcome: e.outcome}
	}
	if e.ballast == nil && e.stepWorkDone() > 0 {
		e.ballast = make([]byte, ballastBytes)
	}
	return Progress{Pending: true, Rewrites: e.runner.Rewrites(), States: e.task.statesMet()}
}

func (e *Evaluation) advanceRunner() {
	ended := e.runner.Advance(e.work)
	if run, isFast := e.runner.(*fast.Run); isFast {
		e.handedOver = run.HandedOver
	}
	stop, reason := e.runner.Stop()
	switch {
	case e.needsSharing():
		e.restartWithSharing()
	case !ended:
	case stop == limits.Done:
		e.end(stop, reason)
	default:
		e.endAtLimit(stop, reason)
	}
}

// stepWorkDone returns how much work a step machine has done for this run, in the units of machine.Work.
func (e *Evaluation) stepWorkDone() int {
	if counter, hasCount := e.runner.(interface{ StepWork() int }); hasCount {
		return counter.StepWork()
	}
	return 0
}

// checkMemory ends a run that is about to pass the memory budget.
func (e *Evaluation) checkMemory() {
	err := limits.CheckMemory()
	switch {
	case err == nil:
	case e.mayRestart():
		e.restartWithSharing()
	default:
		e.end(limits.SizeLimit, err.Error()) // a search for a loop would need memory too
	}
}

// Finish runs to the end.
func (e *Evaluation) Finish() Outcome {
	for e.outcome == nil {
		e.Advance()
	}
	return *e.outcome
}

// Interrupt ends the run where it is, as if its limit on rewrites were reached.
func (e *Evaluation) Interrupt() Outcome {
	if e.outcome == nil {
		e.end(limits.RewriteLimit, "interrupted after "+strconv.Itoa(e.runner.Rewrites())+" rewrites")
	}
	return *e.outcome
}

// end sets the outcome, and lets go of the machine's memory.
func (e *Evaluation) end(stop limits.Stop, reason string) {
	e.outcome = e.task.outcome(e.runner.Term(), e.runner.Rewrites(), stop, reason)
	e.outcome.Trace = e.trace
	e.runner = nil
	e.ballast = nil
	if e.safeguard != nil && e.safeguard.restarted {
		e.outcome.Share = string(e.task.options.Share)
	}
}
