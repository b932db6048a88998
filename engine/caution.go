package engine

import (
	"strconv"
	"time"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/termination"
)

// caution looks after a run for which the user has set no limit.
type caution struct {
	spent            time.Duration
	searched         bool // for a loop
	mayShare, shared bool
}

const (
	searchAfter = 100 * time.Millisecond
	shareAfter  = time.Second
)

// givesUp ends a run that is proved endless, or that has had its time.
func (e *Evaluation) givesUp(elapsed time.Duration) bool {
	c := e.caution
	t := e.task
	if c == nil {
		return false
	}
	c.spent += elapsed
	switch {
	case !c.searched && c.spent > searchAfter && t.script == nil:
		c.searched = true
		if reason, endless := termination.NeverEnds(t.module.Module, t.start, t.options); endless {
			e.end(limits.Loop, reason)
		}
	case c.spent > shareAfter && e.startsOverShared():
	case c.spent > limits.DefaultSeconds*time.Second:
		e.end(limits.RewriteLimit, "still running after "+strconv.Itoa(limits.DefaultSeconds)+" seconds")
	}
	return e.outcome != nil
}

// startsOverShared is for a CafeOBJ program whose user has chosen no sharing mode. CafeOBJ passes
// arguments unevaluated by default and shares them, so a program that is quick there can take
// exponential time when each copy is evaluated.
func (e *Evaluation) startsOverShared() bool {
	c := e.caution
	if c == nil || !c.mayShare {
		return false
	}
	e.task.options.Share = machine.ShareVariables
	c.mayShare, c.shared = false, e.start() == nil
	return c.shared
}
