package engine

// A run for which the user has set no limit gets three safeguards: a search for a proof that it never
// ends, a limit on time, and for CafeOBJ a restart with sharing.
//
// CafeOBJ passes arguments unevaluated by default and shares them, so a program that is quick there can
// take exponential time when each copy is evaluated. A restart changes the count of rewrites, and may
// change the result. It is therefore decided by the work done and never by the clock: one program gives
// one answer on every machine.

import (
	"strconv"
	"time"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// safeguard is what is known of a run for which the user has set no limit.
type safeguard struct {
	spent      time.Duration // in Advance, so far
	nextSearch int           // an index into loopSearches
	// restartable says that the program is CafeOBJ's, and that its user has chosen no sharing mode.
	restartable bool
	restarted   bool
}

// The full search for a loop takes longer than most runs do. So a run first gets brief searches, each of
// which costs a small part of the time that the run has had. A run that meets a limit gets the full search
// at once, so whether it is found endless does not depend on the clock.
var loopSearches = []struct {
	after   time.Duration
	divisor int // of the full effort
}{
	{100 * time.Millisecond, 100},
	{time.Second, 10},
	{5 * time.Second, 1},
}

const (
	// A run without sharing is too long after so many rewrites, or so much work on a step machine.
	unsharedRewrites = 2_000_000
	unsharedStepWork = 20_000_000
)

func newSafeguard(job Job, t *task) *safeguard {
	isCafeOBJ := t.module.Runnable().Sig.Dialect == term.CafeOBJ
	return &safeguard{restartable: isCafeOBJ && job.Share == "" && !job.Trace && t.script == nil}
}

// checkTime ends a run that has had its time, or that has lasted a while and is proved endless.
func (e *Evaluation) checkTime(elapsed time.Duration) {
	s := e.safeguard
	s.spent += elapsed
	if s.nextSearch < len(loopSearches) && s.spent > loopSearches[s.nextSearch].after {
		e.searchForLoop()
	}
	if e.outcome == nil && s.spent > limits.DefaultSeconds*time.Second {
		e.endAtLimit(limits.RewriteLimit, "still running after "+strconv.Itoa(limits.DefaultSeconds)+" seconds")
	}
}

// searchForLoop makes the next search, and ends the run if that proves it endless.
func (e *Evaluation) searchForLoop() {
	t := e.task
	divisor := loopSearches[e.safeguard.nextSearch].divisor
	e.safeguard.nextSearch++
	if t.script != nil || t.searches() {
		return
	}
	reason, endless := loop.NeverEnds(t.module.Runnable(), t.start, t.options, divisor)
	if endless {
		e.end(limits.Loop, reason)
	}
}

// searchFullyForLoop makes the last search, unless that has been made.
func (e *Evaluation) searchFullyForLoop() {
	last := len(loopSearches) - 1
	if e.safeguard.nextSearch <= last {
		e.safeguard.nextSearch = last
		e.searchForLoop()
	}
}

// endAtLimit ends a run that has met a limit, or with limits.Loop if a safeguard proves it endless.
func (e *Evaluation) endAtLimit(stop limits.Stop, reason string) {
	if e.safeguard != nil {
		e.searchFullyForLoop()
	}
	if e.outcome == nil {
		e.end(stop, reason)
	}
}

func (e *Evaluation) mayRestart() bool { return e.safeguard != nil && e.safeguard.restartable }

// needsSharing reports whether a run that may be restarted has become too long or too large. It asks
// the same of a run that has just ended, so the answer does not depend on where the slices fall.
func (e *Evaluation) needsSharing() bool {
	if !e.mayRestart() {
		return false
	}
	stop, _ := e.runner.Stop()
	return stop == limits.SizeLimit || e.runner.Rewrites() > unsharedRewrites || e.stepWorkDone() > unsharedStepWork
}

// restartWithSharing begins the run again under `variables`, unless it is proved endless as it is. A
// slow machine would have found that proof by now, so a fast one must look for it too.
func (e *Evaluation) restartWithSharing() {
	e.searchFullyForLoop()
	if e.outcome != nil {
		return
	}
	e.safeguard.restartable = false
	e.task.options.Share = machine.ShareVariables
	err := e.start()
	e.safeguard.restarted = err == nil
}
