package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
)

// row is what was measured on one program.
type row struct {
	file         string
	peer, native process
	// In Chromium a program runs on an engine that has warmed up, and once on one that has only just loaded.
	chromium, cold browserRun
	err            error

	rewrites   int
	unanswered bool    // the peer gave no result, as when its stack overflows
	rewriting  float64 // the seconds that the peer says it rewrote for
}

// process is the best of the runs of a command.
type process struct {
	seconds float64 // of processor time, the system's included
	peak    int64   // bytes resident
	output  string  // the file that holds it
}

// A peer that takes this many seconds is run only once, for noise matters little beside that.
const longRun = 4

// measure runs a program on each system in turn, so that a slow spell of the machine hits them all alike.
func (b *bench) measure(ctx context.Context, p *peer, r *row) {
	native := []string{"bin/lazuli", "run", "--json", "--share", p.share, "--max-rewrites", "0", r.file}
	for run := 0; run < b.runs && r.err == nil; run++ {
		if r.peer.seconds < longRun {
			r.err = b.improve(ctx, &r.peer, slices.Concat(p.command, []string{r.file}))
			if exit, ok := errors.AsType[*exec.ExitError](r.err); ok && exit.Exited() {
				r.err = nil // the peer has broken down, and its row will say that it gave no result
			}
		}
		nativeErr := b.improve(ctx, &r.native, native)
		r.err = errors.Join(r.err, nativeErr)
		if b.browser != nil && r.err == nil {
			r.err = b.browser.improve(&r.chromium, r.file, p.share, warmUpTime, b.timeout)
		}
	}
	if b.browser != nil && r.err == nil {
		r.err = b.browser.improve(&r.cold, r.file, p.share, 0, b.timeout)
	}
}

// improve runs a command, and keeps the run if it is the best so far.
func (b *bench) improve(ctx context.Context, best *process, words []string) error {
	output, err := os.CreateTemp(b.scratch, "output")
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, b.timeout)
	defer cancel()
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, words[0], words[1:]...) //nolint:gosec // the commands are this program's own
	command.Stdout = output
	command.Stderr = &complaints
	runErr := command.Run()
	closeErr := output.Close()
	err = errors.Join(runErr, ctx.Err(), closeErr)
	if state := command.ProcessState; state != nil {
		seconds := (state.UserTime() + state.SystemTime()).Seconds()
		if best.output == "" || seconds < best.seconds {
			*best = process{seconds, peakBytes(state), output.Name()}
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w: %.300s", command, err, complaints.Bytes())
	}
	return nil
}

// peakBytes allows for macOS counting in bytes, and Linux in kilobytes.
func peakBytes(state *os.ProcessState) int64 {
	usage, _ := state.SysUsage().(*syscall.Rusage)
	if runtime.GOOS == "darwin" {
		return usage.Maxrss
	}
	return usage.Maxrss << 10
}
