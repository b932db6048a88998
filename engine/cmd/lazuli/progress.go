package main

// Waiting for a long run: the count on the terminal, and Ctrl-C.

import (
	"fmt"
	"os"
	"os/signal"
	"time"

	"lazuli/engine"
)

// Progress is first shown after progressAfter, and then at every progressEvery.
const (
	progressAfter = time.Second
	progressEvery = time.Second / 4
)

// eraseLine is the terminal's code for that.
const eraseLine = "\r\033[K"

// finish runs an evaluation to its end or to Ctrl-C, and shows its progress on a terminal.
func (r *runs) finish(evaluation *engine.Evaluation) engine.Outcome {
	release := r.catchInterrupt()
	defer release()
	shown := false
	next := time.Now().Add(progressAfter)
	defer func() {
		if shown {
			fmt.Fprint(r.err, eraseLine)
		}
	}()
	for {
		progress := evaluation.Advance()
		switch {
		case !progress.Pending:
			return *progress.Outcome
		case len(r.interrupt) > 0:
			r.interrupted = true
			return evaluation.Interrupt()
		case r.terminal && time.Now().After(next):
			r.showProgress(progress)
			shown = true
			next = time.Now().Add(progressEvery)
		}
	}
}

func (r *runs) showProgress(progress engine.Progress) {
	states := ""
	if progress.States > 0 {
		states = fmt.Sprintf("%d states and ", progress.States)
	}
	fmt.Fprintf(r.err, "\r%s%d rewrites so far (Ctrl-C stops)", states, progress.Rewrites)
}

// catchInterrupt makes Ctrl-C a message on c.interrupt, until the returned function is called.
func (c *console) catchInterrupt() (release func()) {
	if c.interrupt != nil { // a test has put its own channel there
		return func() {}
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	c.interrupt = signals
	return func() {
		signal.Stop(signals)
		c.interrupt = nil
	}
}
