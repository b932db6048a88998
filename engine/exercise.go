package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// Exercise asks for a change to a job, after which its run ends and meets each goal that is given.
type Exercise struct {
	Start Job `json:"start"`
	// MayChange holds some of "annotations", "equations", "term", "strategy" and "options".
	MayChange    []string `json:"may_change" ts:"Changeable[]"`
	Result       string   `json:"result,omitempty"`
	MostRewrites *int     `json:"most_rewrites,omitempty"`
	MostChanges  *int     `json:"most_changes,omitempty"` // operators whose annotations differ
}

// Verdict is the answer to an attempt at an exercise.
type Verdict struct {
	Passed  bool   `json:"passed"`
	Message string `json:"message"`
}

// An attempt that takes more rewrites than this, or than the exercise allows, counts as endless.
const gradedRewrites = 20_000

// Grade checks an attempt. The error is for an exercise that is itself at fault.
func Grade(exercise Exercise, attempt Job) (Verdict, error) {
	start, err := Load(exercise.Start.Source).resolve(exercise.Start)
	if err != nil {
		return Verdict{}, fmt.Errorf("the exercise does not load: %w", err)
	}
	attempt.MaxRewrites = gradedRewrites
	attempt.ByHand = ""
	attempt.Transformed = false
	if exercise.MostRewrites != nil {
		attempt.MaxRewrites = max(gradedRewrites, *exercise.MostRewrites)
	}
	run, err := Load(attempt.Source).Evaluate(attempt)
	if err != nil {
		return Verdict{Message: "Not yet: " + err.Error() + "."}, nil
	}
	if complaint := exercise.checkChanges(start, run.task); complaint != "" {
		return Verdict{Message: complaint}, nil
	}
	return exercise.checkGoals(run), nil
}

func (e Exercise) checkChanges(start, attempt *task) string {
	before := start.module.Module
	after := attempt.module.Module
	annotations := changedAnnotations(before, after)
	for _, aspect := range []struct {
		name    string
		changed bool
	}{
		{"equations", !slices.Equal(statements(before), statements(after))},
		{"annotations", annotations > 0},
		{"term", printer.Term(start.start) != printer.Term(attempt.start)},
		{"strategy", start.options.ID != attempt.options.ID},
		{"options", start.options.Norm != attempt.options.Norm || start.options.Share != attempt.options.Share},
	} {
		if aspect.changed && !slices.Contains(e.MayChange, aspect.name) {
			return fmt.Sprintf("Leave the %s as at the start: this exercise is about the %s.", aspect.name, strings.Join(e.MayChange, " and the "))
		}
	}
	if e.MostChanges != nil && annotations > *e.MostChanges {
		return fmt.Sprintf("You changed the annotations of %d operators, and may change only %d.", annotations, *e.MostChanges)
	}
	return ""
}

// statements spells a module's rules without their labels, which an annotation may need.
func statements(m *module.Module) (texts []string) {
	for _, r := range m.Rules {
		if unlabelled := *r; r.Prelude == "" {
			unlabelled.Label = ""
			texts = append(texts, printer.Rule(&unlabelled))
		}
	}
	return texts
}

func changedAnnotations(before, after *module.Module) (changed int) {
	annotations := map[string]string{}
	for _, sym := range before.Sig.Symbols {
		annotations[profile(sym)] = annotationsOf(sym)
	}
	for _, sym := range after.Sig.Symbols {
		if now := annotationsOf(sym); cmp.Or(annotations[profile(sym)], now) != now {
			changed++
		}
	}
	return changed
}

func profile(sym *term.Symbol) string {
	profile := sym.Name
	for _, sort := range append(slices.Clone(sym.Decls[0].Domain), sym.Decls[0].Range) {
		profile += " " + sort.Name
	}
	return profile
}

func annotationsOf(sym *term.Symbol) (text string) {
	for _, d := range sym.Decls {
		if !sym.Prelude {
			text += d.Strat.String()
		}
	}
	return text
}

func (e Exercise) checkGoals(run *Evaluation) Verdict {
	o := run.Finish()
	ends := fmt.Sprintf("ends with `%s` after %d rewrites", shorten(o.Result), o.Rewrites)
	if o.Rewrites == 1 {
		ends = strings.TrimSuffix(ends, "s")
	}
	expected := e.Result
	if t, err := parseTerm(run.task.module, e.Result); err == nil {
		expected = printer.Term(t)
	}
	switch {
	case o.Stop != "done":
		return Verdict{Message: "Not yet: the run does not end (" + o.Reason + ")."}
	case e.Result != "" && o.Result != expected:
		return Verdict{Message: fmt.Sprintf("Not yet: the run %s, and should end with `%s`.", ends, shorten(expected))}
	case e.MostRewrites != nil && o.Rewrites > *e.MostRewrites:
		return Verdict{Message: fmt.Sprintf("Nearly: the run %s, and may take only %d.", ends, *e.MostRewrites)}
	}
	return Verdict{Passed: true, Message: "Right: the run " + ends + "."}
}

func shorten(text string) string {
	const most = 120
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}
