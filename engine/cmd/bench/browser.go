package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// browser talks to chromium.mjs, in a line of JSON each way for each run.
type browser struct {
	command *exec.Cmd
	input   io.WriteCloser
	answers *json.Decoder
}

type browserRun struct {
	Seconds  float64   `json:"seconds"`
	Outcomes []outcome `json:"outcomes"`
	Error    string    `json:"error"`
}

func startBrowser(ctx context.Context) (*browser, error) {
	command := exec.CommandContext(ctx, "node", "engine/cmd/bench/chromium.mjs")
	command.Stderr = os.Stderr
	input, inputErr := command.StdinPipe()
	output, outputErr := command.StdoutPipe()
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	return &browser{command, input, json.NewDecoder(output)}, command.Start()
}

// improve runs a file's commands, and keeps the run if it is the best so far.
func (b *browser) improve(best *browserRun, file, share string, timeout time.Duration) error {
	var run browserRun
	err := json.NewEncoder(b.input).Encode(map[string]any{"file": file, "share": share, "timeout": timeout.Milliseconds()})
	if err = errors.Join(err, b.answers.Decode(&run)); err != nil {
		return fmt.Errorf("the browser is gone: %w", err)
	}
	if run.Error != "" {
		return fmt.Errorf("in Chromium: %s", run.Error)
	}
	if best.Outcomes == nil || run.Seconds < best.Seconds {
		*best = run
	}
	return nil
}

func (b *browser) close() error { return errors.Join(b.input.Close(), b.command.Wait()) }
