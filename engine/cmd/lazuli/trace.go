package main

// The written forms of a trace.

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"lazuli/engine"
)

// stepWord spells a step as RULE@POSITION, with #MATCH after it for a later match.
func stepWord(step engine.Step) string {
	word := step.Rule + "@" + step.Position
	if step.Match > 0 {
		word += "#" + strconv.Itoa(step.Match)
	}
	return word
}

// readStepWord is the reverse of stepWord.
func readStepWord(word string) (step engine.Step, ok bool) {
	at := strings.LastIndex(word, "@")
	if at < 1 {
		return step, false
	}
	position, match, _ := strings.Cut(word[at+1:], "#")
	number, err := strconv.Atoi(cmp.Or(match, "0"))
	return engine.Step{Rule: word[:at], Position: position, Match: number}, err == nil
}

// readTraces reads what `run --json --trace` prints, a JSON array of steps, or words such as 2@1.2.
func (c *console) readTraces(name string) ([]engine.Outcome, error) {
	text, err := c.readText(name)
	if err != nil {
		return nil, err
	}
	var one engine.Outcome
	text = strings.TrimSpace(text)
	switch {
	case strings.HasPrefix(text, "{"):
		return decodeRuns(text)
	case strings.HasPrefix(text, "["):
		err = json.Unmarshal([]byte(text), &one.Trace)
		return []engine.Outcome{one}, inPlainWords(err)
	}
	for i, word := range strings.Fields(text) {
		step, isStep := readStepWord(word)
		if !isStep {
			return nil, fmt.Errorf("step %d is `%s`: expected RULE@POSITION, such as 2@1.2 or 1@root", i+1, word)
		}
		one.Trace = append(one.Trace, step)
	}
	return []engine.Outcome{one}, nil
}

// decodeRuns reads one outcome after another, each of which must have a trace.
func decodeRuns(text string) (all []engine.Outcome, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	for {
		var one engine.Outcome
		err := decoder.Decode(&one)
		switch {
		case errors.Is(err, io.EOF):
			return all, nil
		case err != nil:
			return nil, inPlainWords(err)
		case one.Solutions != nil:
			return nil, errors.New("it is a search's: give one solution's \"trace\" by itself, with --term and --relation rules")
		case one.Trace == nil:
			return nil, errors.New("it has no \"trace\": make it with `lazuli run --json --trace`")
		}
		all = append(all, one)
	}
}

// inPlainWords rewrites an error of package json, which would name Go's types.
func inPlainWords(err error) error {
	mismatch, isMismatch := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case isMismatch && mismatch.Field != "":
		return fmt.Errorf("%q cannot be a JSON %s: %s", mismatch.Field, mismatch.Value, stepForm)
	case isMismatch:
		return fmt.Errorf("it has a JSON %s in the place of an object: %s", mismatch.Value, stepForm)
	case err != nil:
		return fmt.Errorf("it is not valid JSON: %w", err)
	}
	return nil
}

const stepForm = `a trace is as "lazuli run --json --trace" prints it, with steps such as {"rule": "2", "position": "1.2"}`
