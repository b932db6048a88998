package bridge

// A run outlives the request that made it. The page knows it by a number, and closes it when done.

import (
	"fmt"

	"lazuli/engine"
)

func init() {
	offer(map[string]operation{
		"close": typed((*Bridge).close),
	})
}

// RunHandle names an open run.
type RunHandle struct {
	Run int `json:"run"`
}

type jobRequest struct {
	Job engine.Job `json:"job"`
}

// keep opens a run under a new number, unless making it failed.
func (b *Bridge) keep(run any, err error) (RunHandle, error) {
	if err != nil {
		return RunHandle{}, err
	}
	if b.runs == nil {
		b.runs = map[int]any{}
	}
	b.lastRun++
	b.runs[b.lastRun] = run
	return RunHandle{b.lastRun}, nil
}

// opened returns the run with this number, if it is of the kind asked for.
func opened[Run any](b *Bridge, number int) (Run, error) {
	run, ok := b.runs[number].(Run)
	if !ok {
		return run, fmt.Errorf("no such run is open under the number %d", number)
	}
	return run, nil
}

// nothing is the answer `null`.
type nothing *struct{}

func (b *Bridge) close(r RunHandle) (nothing, error) {
	delete(b.runs, r.Run)
	return nil, nil
}
