package peer

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lazuli/engine"
)

func programs(t *testing.T) []string {
	maude, _ := filepath.Glob("testdata/*.maude")
	cafe, _ := filepath.Glob("testdata/*.cafe")
	if len(maude) == 0 || len(cafe) == 0 {
		t.Fatal("found no programs")
	}
	return append(maude, cafe...)
}

func read(t *testing.T, file string) string {
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestRecordedAnswers(t *testing.T) {
	t.Parallel()
	for _, file := range programs(t) {
		t.Run(filepath.Base(file), func(t *testing.T) {
			var answers []Answer
			for line := range strings.Lines(read(t, file+".answers")) {
				sort, term, _ := strings.Cut(strings.TrimSpace(line), ": ")
				answers = append(answers, Answer{sort, term})
			}
			compare(t, read(t, file), answers)
		})
	}
}

type reporter interface {
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// compare runs each command of a program on both machines, and holds the result against the peer's.
func compare(t reporter, text string, answers []Answer) {
	p := engine.Load(engine.Source{Text: text})
	for _, d := range p.Diagnostics() {
		if d.Severity == "error" {
			t.Fatalf("line %d: %s", d.Range.Line, d.Message)
		}
	}
	commands := p.Commands()
	if len(commands) != len(answers) {
		t.Fatalf("%d commands, and %d answers", len(commands), len(answers))
	}
	share := "none"
	if p.Outline().Dialect == "cafeobj" {
		share = "variables"
	}
	for i, want := range answers {
		// A trace can come only from the step machine.
		for _, trace := range []bool{false, true} {
			got := run(t, p, engine.Job{Command: i + 1, Share: share, MaxRewrites: 1_000_000, Trace: trace})
			same := isSameTerm(t, p, i+1, got.Result, want.Term)
			if !same || got.Sort != want.Sort || got.Stop != "done" {
				t.Errorf("%s (trace: %v)\n got %s: %s (%s)\nwant %s", commands[i].Term, trace, got.Sort, got.Result, got.Stop, want)
			}
		}
	}
}

// isSameTerm reports whether Lazuli's result for a command and a peer's are one term.
func isSameTerm(t reporter, p *engine.Program, command int, own, peers string) bool {
	cafe := p.Outline().Dialect == "cafeobj"
	switch {
	case withoutSpaces(own) == withoutSpaces(peers), cafe && "("+own+")" == peers:
		return true
	case cafe, slices.Equal(sortedBytes(own), sortedBytes(peers)):
		// The arguments of a commutative operator may stand in another order, and CafeOBJ prints more
		// parentheses. Reading the answer back settles it.
		return run(t, p, engine.Job{Command: command, Term: peers, MaxRewrites: 1}).Term == own
	}
	return false
}

func run(t reporter, p *engine.Program, job engine.Job) engine.Outcome {
	evaluation, err := p.Evaluate(job)
	if err != nil {
		t.Fatalf("%+v: %v", job, err)
	}
	return evaluation.Finish()
}

func withoutSpaces(text string) string { return strings.ReplaceAll(text, " ", "") }

func sortedBytes(text string) []byte {
	return slices.Sorted(slices.Values([]byte(withoutSpaces(text))))
}
