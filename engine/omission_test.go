package engine_test

import (
	"slices"
	"strings"
	"testing"

	"lazuli/engine"
)

func TestAModuleRunsWithoutItsBadLinesAndSaysSo(t *testing.T) {
	t.Parallel()
	const start = "fmod M is\n sort S .\n ops a b c d : -> S .\n op _+_ : S S -> S .\n"
	for _, c := range []struct {
		name, rest, result string
		errors             int
		notes              []string
	}{
		{"a bad statement", "eq a = oops .\neq a = b .\nendfm red a .", "b", 1,
			[]string{"Computed without line 5, which has an error."}},
		{"a repaired declaration", "op f : S -> S.\neq f(a) = b .\nendfm red f(a) .", "b", 1,
			[]string{"Computed as if the error in line 5 were mended."}},
		{"a bad attribute", "op f : S -> S [assoc strat (0)] .\neq a = b .\nendfm red f(a) .", "f(a)", 1,
			[]string{"Computed without the part of line 5 that has an error."}},
		{"an undeclared sort", "op f : S -> T .\nendfm red f(a) .", "f(a)", 1,
			[]string{"Computed with line 5 as it stands, though it has an error."}},
		{"an ambiguous equation", "eq d = a + b + c .\nendfm red d .", "(a + b) + c", 1,
			[]string{"Computed with one reading of line 5, which is ambiguous."}},
		{"an ambiguous command", "endfm\nred a + b + c + d .", "((a + b) + c) + d", 1,
			[]string{"Computed with one reading of line 6, which is ambiguous."}},
		{"a statement that needs a bad declaration", "op f : S -> .\neq f(a) = b .\nendfm red a .", "a", 1,
			[]string{"Computed without line 5, which has an error.", "Computed without line 6, which depends on a line that has an error."}},
		{"a missing import", "inc MODEL-CHECKER .\neq a |= p = true .\neq a = b .\nendfm red a .", "b", 1,
			[]string{"Computed without line 5, which has an error.", "Computed without line 6, which depends on a line that has an error."}},
		{"a fault in an import", "eq a = oops .\nendfm\nfmod N is pr M . eq b = c . endfm red b .", "c", 1,
			[]string{"Computed without line 5, which has an error."}},
		{"a fault in another module", "eq a = oops .\nendfm\nred in NAT : 1 + 1 .", "2", 1, nil},
		{"a bad line in an open module", "endfm\nopen M .\neqq a = b .\nred a .\nclose", "a", 1,
			[]string{"Computed without line 7, which has an error."}},
	} {
		p := engine.Load(engine.Source{Text: start + c.rest})
		outcome := evaluate(t, p, engine.Job{Command: 1})
		var notes []string
		for _, omission := range outcome.Without {
			notes = append(notes, omission.Note)
		}
		if outcome.Result != c.result || !slices.Equal(notes, c.notes) || len(p.Diagnostics()) != c.errors {
			t.Errorf("%s gives %s with %q and %+v", c.name, outcome.Result, notes, p.Diagnostics())
		}
	}
}

func TestAnOmissionNamesItsFile(t *testing.T) {
	t.Parallel()
	files := map[string]string{"m.maude": "fmod M is pr NAT .\n eq oops = 1 .\nendfm"}
	outline := engine.Load(engine.Source{Text: "load m\nred 1 .", Files: files}).Outline()
	want(t, outline.Modules[0].Without[0].Note, "Computed without line 2 of m.maude, which has an error.")
}

func TestARewriteSystemRunsWithoutABadRule(t *testing.T) {
	t.Parallel()
	p := engine.Load(engine.Source{Text: "(format TRS)\n(fun a 0) (fun b 0)\n(rule b x)\n(rule a b)"})
	outcome := evaluate(t, p, engine.Job{Term: "a"})
	want(t, outcome.Result, "b")
	want(t, outcome.Without[0].Range.Line, 3)
}

func TestNothingIsTransformedInAModuleWithAnError(t *testing.T) {
	t.Parallel()
	p := engine.Load(engine.Source{Text: "fmod M is sort S . op a : -> S. endfm"})
	_, err := p.Export("", "maude")
	if err == nil || !strings.Contains(err.Error(), "has errors") {
		t.Errorf("got %v", err)
	}
}
