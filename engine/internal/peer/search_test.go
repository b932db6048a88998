//go:build peer

package peer

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
)

// findings is what a search or a `frew` gives, in a form that does not depend on the order of solutions,
// variables or arguments.
type findings struct {
	states    int
	solutions []string
}

var (
	maudeSolution = regexp.MustCompile(`(?m)^Solution \d+`)
	maudeBinding  = regexp.MustCompile(`(?m)^(\S+) --> (.*)$`)
	maudeStates   = regexp.MustCompile(`(?m)^No (?:more )?solutions?\.\nstates: (\d+)`)
	maudeResult   = regexp.MustCompile(`(?m)^result (?:\S+|\(sort not calculated\)): (.*)$`)
	wordsOfTerm   = regexp.MustCompile(`[^\s(),]+`)
)

func bagOfWords(text string) string {
	return strings.Join(slices.Sorted(slices.Values(wordsOfTerm.FindAllString(text, -1))), " ")
}

func solutionText(bindings map[string]string) string {
	var parts []string
	for variable, value := range bindings {
		parts = append(parts, variable+" = "+bagOfWords(value))
	}
	slices.Sort(parts)
	return strings.Join(parts, "; ")
}

// askMaude returns Maude's output for each command of a text.
func askMaude(t *rapid.T, text string) []string {
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	command := exec.CommandContext(ctx, "maude", "-no-banner", "-no-wrap", "-no-advise")
	command.Stdin = strings.NewReader(text)
	output, err := command.CombinedOutput()
	if err != nil || maudeComplaint.Match(output) {
		t.Fatalf("maude: %v\n%s", err, output)
	}
	return strings.Split(string(output), strings.Repeat("=", 42))[1:]
}

func maudeFindings(output string) findings {
	var found findings
	found.states, _ = strconv.Atoi(maudeStates.FindStringSubmatch(output)[1])
	for _, solution := range maudeSolution.Split(output, -1)[1:] {
		bindings := map[string]string{}
		for _, binding := range maudeBinding.FindAllStringSubmatch(solution, -1) {
			bindings[binding[1]] = binding[2]
		}
		found.solutions = append(found.solutions, solutionText(bindings))
	}
	slices.Sort(found.solutions)
	return found
}

func ownOutcome(t *rapid.T, program *engine.Program, job engine.Job) engine.Outcome {
	evaluation, err := program.Evaluate(job)
	if err != nil {
		t.Fatal(err, program.Diagnostics())
	}
	outcome := evaluation.Finish()
	if outcome.Stop != engine.StopDone {
		t.Fatalf("command %d stopped: %s", job.Command, outcome.Reason)
	}
	return outcome
}

func ownFindings(outcome engine.Outcome) findings {
	found := findings{states: outcome.States}
	for _, solution := range outcome.Solutions {
		found.solutions = append(found.solutions, solutionText(solution.Bindings))
	}
	slices.Sort(found.solutions)
	return found
}

// compareSearches runs searches, each to its end, on Maude and on Lazuli.
func compareSearches(t *rapid.T, module string, searches []string) {
	text := module + strings.Join(searches, "\n") + "\n"
	t.Log(text)
	program := engine.Load(engine.Source{Text: text})
	outputs := askMaude(t, text)
	for i, search := range searches {
		want := maudeFindings(outputs[i])
		// The first strategy runs on the fast machine where it can, and the second on a step machine.
		for _, strategy := range []string{engine.StrategyOnDemand, engine.StrategyNakamuraOgata} {
			got := ownFindings(ownOutcome(t, program, engine.Job{Command: i + 1, Strategy: strategy}))
			if got.states != want.states || !slices.Equal(got.solutions, want.solutions) {
				t.Fatalf("%s\n%s: %d states, %q\nMaude: %d states, %q", search, strategy, got.states, got.solutions, want.states, want.solutions)
			}
		}
	}
}

func TestSearchesOnGeneratedSystemsAgreeWithMaude(t *testing.T) {
	t.Parallel()
	generate.Check(t, 200, func(t *rapid.T) {
		module, start := systemModule(t)
		var searches []string
		for _, form := range []string{"%s =>1 %s", "[, 3] %s =>+ %s", "%s =>* %s", "%s =>! %s"} {
			searches = append(searches, "search "+fmt.Sprintf(form, start, either(t, systemGoals...))+" .")
		}
		compareSearches(t, module, searches)
	})
}

// Without axioms the order of steps is Maude's too, so also a bounded `=>!` meets the same states, and
// `rew` and `frew` take the same steps.
func TestRulesOnWideProgramsAgreeWithMaude(t *testing.T) {
	t.Parallel()
	features := generate.Imports | generate.Owise | generate.Subsorts | generate.Conditions | generate.Numbers
	generate.Check(t, 200, func(t *rapid.T) {
		recipe := generate.Recipe{Features: generate.Some(t, features) | generate.Transitions, Annotations: generate.Unwritten, Terminating: true}
		p := generate.Wide(t, recipe)
		start := p.StateText(t)
		goal := "X:" + p.Parse(t, start).Sort.Kind.Name
		compareSearches(t, p.Text, []string{"search [, 4] " + start + " =>+ " + goal + " .", "search [, 3] " + start + " =>! " + goal + " ."})

		runs := []string{"rew [5] " + start + " .", "frew [5] " + start + " .", "frew [7, 2] " + start + " ."}
		text := p.Text + strings.Join(runs, "\n") + "\n"
		program := engine.Load(engine.Source{Text: text})
		for i, output := range askMaude(t, text) {
			want := maudeResult.FindStringSubmatch(output)[1]
			got := ownOutcome(t, program, engine.Job{Command: i + 1}).Result
			if !slices.Equal(wordsOfTerm.FindAllString(got, -1), wordsOfTerm.FindAllString(want, -1)) {
				t.Fatalf("%s\nLazuli: %s\nMaude:  %s", runs[i], got, want)
			}
		}
	})
}
