package engine_test

import (
	"reflect"
	"slices"
	"testing"

	"lazuli/engine"
)

const twoScores = `mod! A { [S] ops a b c : -> S op f : S S -> S eq f(X:S, a) = X . }
open A . eq a = b . red a . close
open A . eq a = c . eq oops = b . red a . close`

func TestAnOverviewAndItsDetailsSayWhatTheOutlineSays(t *testing.T) {
	t.Parallel()
	outline := engine.Load(engine.Source{Text: twoScores}).Outline()
	p := engine.Load(engine.Source{Text: twoScores})
	overview := p.Overview()
	if !reflect.DeepEqual(overview.Diagnostics, outline.Diagnostics) || !slices.Equal(overview.Commands, outline.Commands) {
		t.Errorf("the overview is %+v", overview)
	}
	if len(overview.Modules) != 3 || len(outline.Modules) != 3 {
		t.Fatalf("the modules are %v", overview.Modules)
	}
	for i, whole := range outline.Modules {
		if heading := overview.Modules[i]; heading.Name != whole.Name || heading.Range != whole.Range {
			t.Errorf("module %d has the heading %v", i, heading)
		}
		got, err := p.Vocabulary(i)
		want := engine.Vocabulary{Sorts: whole.Sorts, Variables: whole.Variables, Operators: whole.Operators}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("module %d has the vocabulary %v, %v", i, got, err)
		}
	}
	if _, err := p.Vocabulary(3); err == nil {
		t.Error("a module past the last has a vocabulary")
	}
}

func TestTheRulesOfAJobAreThoseThatItsCommandSees(t *testing.T) {
	t.Parallel()
	p := engine.Load(engine.Source{Text: twoScores})
	for _, c := range []struct {
		job  engine.Job
		want []string
	}{
		{engine.Job{Command: 1}, []string{"f(X, a) = X", "a = b"}},
		{engine.Job{Command: 2}, []string{"f(X, a) = X", "a = c"}},
		{engine.Job{Module: "A"}, []string{"f(X, a) = X"}},
		{engine.Job{Module: "NONE"}, nil},
	} {
		var texts []string
		for _, r := range p.Rules(c.job) {
			texts = append(texts, r.Text)
		}
		if !slices.Equal(texts, c.want) {
			t.Errorf("%+v has the rules %q", c.job, texts)
		}
	}
}
