package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// outcome is what Lazuli says of one command.
type outcome struct {
	Result   string `json:"result"`
	Rewrites int    `json:"rewrites"`
	Stop     string `json:"stop"`
	States   int    `json:"states"`
}

// answer returns what is compared with the peer's.
func (o outcome) answer() string {
	if o.States > 0 {
		return strconv.Itoa(o.States)
	}
	return o.Result
}

// check compares the systems' results, and returns what went wrong on any row.
func (t table) check() error {
	var problems []error
	for _, r := range t.rows {
		if r.err == nil {
			r.err = r.check(t.peer)
		}
		if r.err != nil {
			problems = append(problems, fmt.Errorf("%s: %w", r.file, r.err))
		}
	}
	return errors.Join(problems...)
}

func (r *row) check(p *peer) error {
	theirs, peerErr := os.ReadFile(r.peer.output)
	ours, nativeErr := os.ReadFile(r.native.output)
	if err := errors.Join(peerErr, nativeErr); err != nil {
		return err
	}
	var outcomes []outcome
	for line := range bytes.Lines(ours) {
		var o outcome
		if err := json.Unmarshal(line, &o); err != nil {
			return err
		}
		outcomes = append(outcomes, o)
		r.rewrites += o.Rewrites
	}
	r.unanswered = !p.result.Match(theirs)
	if r.unanswered {
		return browserAgrees(r.chromium.Outcomes, outcomes)
	}
	r.rewriting = p.rewritingSeconds(string(theirs))
	return errors.Join(p.agrees(string(theirs), outcomes), browserAgrees(r.chromium.Outcomes, outcomes))
}

func (p *peer) rewritingSeconds(output string) (seconds float64) {
	for _, found := range p.rewriting.FindAllStringSubmatch(output, -1) {
		number, _ := strconv.ParseFloat(found[1], 64)
		seconds += number * p.unit
	}
	return seconds
}

func (p *peer) agrees(output string, outcomes []outcome) error {
	results := p.result.FindAllStringSubmatch(output, -1)
	if len(results) != len(outcomes) {
		return fmt.Errorf("%s gave %d results and Lazuli %d", p.name, len(results), len(outcomes))
	}
	for i, o := range outcomes {
		theirs := strings.Join(results[i][1:], "")
		if o.Stop != "done" || p.plain(theirs) != p.plain(o.answer()) {
			return fmt.Errorf("command %d: %s gave %.100s and Lazuli %.100s (%s)", i+1, p.name, theirs, o.answer(), o.Stop)
		}
	}
	return nil
}

// browserAgrees allows for the page cutting a long result short. It accepts no run at all.
func browserAgrees(browser, native []outcome) error {
	if browser != nil && len(browser) != len(native) {
		return fmt.Errorf("the browser gave %d results and the command line %d", len(browser), len(native))
	}
	for i, o := range browser {
		start, _, _ := strings.Cut(o.Result, "…")
		n := native[i]
		if o.Stop != n.Stop || o.Rewrites != n.Rewrites || o.States != n.States || !strings.HasPrefix(n.Result, start) {
			return fmt.Errorf("command %d: the browser gave %.100s after %d rewrites (%s), unlike the command line", i+1, o.Result, o.Rewrites, o.Stop)
		}
	}
	return nil
}
