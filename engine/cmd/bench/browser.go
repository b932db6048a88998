package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/evanw/esbuild/pkg/api"
)

const runner = "web/bench/engine-runner.ts"

// browser talks to the runner, in a line of JSON each way for each run.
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
	script := api.Build(api.BuildOptions{EntryPoints: []string{runner}, LogLevel: api.LogLevelError})
	if len(script.Errors) > 0 {
		return nil, errors.New(runner + " does not compile")
	}
	command := exec.CommandContext(ctx, "node", "--input-type=module", "--eval", string(script.OutputFiles[0].Contents))
	command.Dir = "web"
	command.Stderr = os.Stderr
	input, inputErr := command.StdinPipe()
	output, outputErr := command.StdoutPipe()
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	return &browser{command, input, json.NewDecoder(output)}, command.Start()
}

// An engine that is left alone for this long has warmed itself up, as it has while a user reads the page.
const warmUpTime = 1200 * time.Millisecond

// improve runs a file's commands on a new engine that has been idle for a while, and keeps the run if it is
// the best so far.
func (b *browser) improve(best *browserRun, file, share string, idle, timeout time.Duration) error {
	var run browserRun
	file, err := filepath.Abs(file)
	if err != nil {
		return err
	}
	request := map[string]any{"file": file, "share": share, "milliseconds": timeout.Milliseconds(), "idle": idle.Milliseconds()}
	err = json.NewEncoder(b.input).Encode(request)
	err = errors.Join(err, b.answers.Decode(&run))
	if err != nil {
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
