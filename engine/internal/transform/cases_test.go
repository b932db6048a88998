package transform_test

import (
	"strings"
	"testing"

	"lazuli/engine"
)

// objOf puts declarations in a module with the sorts A < S and a few constants. The call k evaluates to a.
func objOf(declarations string) string {
	return `obj M is sorts A S . subsort A < S . op a : -> A . ops b k yes no : -> S . vars X Y : S . var Low : A .
		eq k = a . ` + declarations + ` endo`
}

func write(p *engine.Program, name string) (string, error) {
	if name == engine.ExportMaude || name == engine.ExportCafeOBJ {
		return p.Export("", name)
	}
	return p.Transform("", name)
}

func resultOf(t *testing.T, source, term, share string) string {
	t.Helper()
	run, err := engine.Load(engine.Source{Text: source}).Evaluate(engine.Job{Term: term, Share: share, MaxRewrites: 10_000})
	if err != nil {
		t.Fatalf("%v, in\n%s", err, source)
	}
	return run.Finish().Result
}

var valueKeeping = strings.Fields("remove-demand annotate-eager annotate-canonical annotate-on-demand annotate-jit maude cafeobj")

func TestValuesAreKeptOrTheRefusalSaysWhy(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, source, term, value string
		refusals                  map[string]string // a part of the message, by the start of the name
	}{
		{
			name:   "a variable of a subsort demands",
			source: objOf("op f : S -> S [strat (-1 0)] . eq f(Low) = yes ."), term: "f(k)", value: "yes",
		},
		{
			name: "a variable of a subsort takes no greater term",
			source: objOf(`op s : S -> S . op s : A -> A . op h : S S -> S [strat (2 -1 0)] .
				eq h(b, Low) = no . eq h(b, s(b)) = yes .`), term: "h(b, s(b))", value: "yes",
		},
		{
			name:   "named rules are tried in the annotation's order",
			source: objOf("op f : S -> S [strat (-1 special general)] . eq [general] : f(X) = no . eq [special] : f(a) = yes ."),
			term:   "f(k)", value: "yes",
		},
		{
			name:   "owise waits for a demand",
			source: objOf("op f : S -> S [strat (-1 0)] . eq f(X) = no [owise] . eq f(a) = yes ."), term: "f(k)", value: "yes",
		},
		{
			name:   "owise waits for the last 0",
			source: objOf("op f : S -> S [strat (0 1 0)] . eq f(X) = no [owise] . eq f(a) = yes ."), term: "f(k)", value: "yes",
		},
		{
			name:   "a general equation waits for the argument that a special one needs",
			source: objOf("op f : S -> S . eq f(a) = yes . eq f(X) = no ."), term: "f(k)", value: "yes",
		},
		{
			name:   "a repeated variable compares values",
			source: objOf("op f : S S -> S . eq f(X, X) = yes . eq f(X, Y) = no [owise] ."), term: "f(k, a)", value: "yes",
		},
		{
			name:   "a general equation takes an unevaluated argument",
			source: objOf("op f : S -> S [strat (-1 0)] . eq f(a) = yes . eq f(X) = no ."), term: "f(k)", value: "no",
			refusals: map[string]string{"annotate": "rule 3 can apply before rule 2"},
		},
		{
			name:   "a pattern matches a call before it is evaluated",
			source: objOf("ops f g : S -> S [strat (-1 0)] . eq g(a) = b . eq f(g(X)) = yes ."), term: "f(g(a))", value: "yes",
			refusals: map[string]string{"annotate": "rule 3 looks at parts of a term that may not be evaluated"},
		},
		{
			name: "a demanded call becomes a numeral",
			source: `fmod M is pr NAT . op f : Nat -> Nat [strat (-1 0)] . var N : Nat .
				eq f(1) = 10 . eq f(s s N) = 20 . eq f(N) = 30 [owise] . endfm`,
			term: "f(sd(3, 2)) + f(s sd(2, 2)) + f(1 + 1) + f(0 * 5)", value: "70",
		},
		{
			name: "a list becomes empty when its parts are evaluated",
			source: objOf(`op _;_ : S S -> S [assoc id: a] . op f : S S -> S .
				eq f(a, b) = yes . eq f(X, yes) = yes . eq f(X, Y) = no [owise] .`), term: "f(k ; k, b)", value: "yes",
		},
		{
			name: "a rule that clashes demands nothing",
			source: objOf(`op loop : -> S . op f : S S -> S [strat (-1 -2 0)] . eq loop = loop .
				eq f(a, a) = no . eq f(X, Y) = yes [owise] .`), term: "f(loop, b)", value: "yes",
			refusals: map[string]string{"annotate-eager": "", "annotate-canonical": "", "annotate-jit": ""},
		},
		{
			name: "a membership makes two equations compete",
			source: objOf(`op c : S -> S . op f : S S -> S . mb c(b) : A .
				eq f(Low, a) = yes . eq f(c(X), Y) = no .`), term: "f(c(b), a)", value: "yes",
			refusals: map[string]string{"cafeobj": "no memberships"},
		},
		{
			name:   "a module's own equation comes before an imported one",
			source: objOf("op f : S -> S . eq f(X) = no .") + " obj N is pr M . eq f(a) = yes . endo", term: "f(k)", value: "yes",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if got := resultOf(t, c.source, c.term, ""); got != c.value {
				t.Fatalf("the original gives %s", got)
			}
			for _, name := range valueKeeping {
				// With an empty message, the new annotation evaluates what the case must leave alone.
				if refusal, listed := c.refusals[name]; listed && refusal == "" {
					continue
				}
				text, err := write(engine.Load(engine.Source{Text: c.source}), name)
				family, _, _ := strings.Cut(name, "-")
				if refusal := c.refusals[family]; refusal != "" || err != nil {
					if err == nil || refusal == "" || !strings.Contains(err.Error(), refusal) {
						t.Errorf("%s: got the error %v, want %q", name, err, refusal)
					}
					continue
				}
				for _, share := range []string{engine.ShareNone, engine.ShareVariables} {
					if got := resultOf(t, text, c.term, share); got != c.value {
						t.Errorf("%s gives %s with --share %s:\n%s", name, got, share, text)
					}
				}
			}
		})
	}
}

func TestPreliminaryLeavesNoNameOfARuleThatItRenames(t *testing.T) {
	t.Parallel()
	source := `obj M is sort S . ops a b : -> S . op s : S -> S [strat (-1)] . op f : S -> S [strat (1 one two)] .
		eq [one] : f(s(a)) = a . eq [two] : f(b) = b . endo`
	for _, name := range []string{engine.TransformPreliminary, engine.TransformThunkify} {
		text, err := engine.Load(engine.Source{Text: source}).Transform("", name)
		if err != nil {
			t.Fatal(err)
		}
		if problems := engine.Load(engine.Source{Text: text}).Diagnostics(); len(problems) > 0 {
			t.Errorf("%s: %s, in\n%s", name, problems[0].Message, text)
		}
	}
}

func TestAnAnnotationFromOBJGetsNoFinalZero(t *testing.T) {
	t.Parallel()
	source := objOf("op f : S -> S [strat (0 1)] . eq f(a) = yes .")
	for _, importer := range []string{"fmod N is pr M . endfm", "mod N is pr M . rl yes => no . endm", "obj N is pr M . rl yes => no . endo"} {
		text := transformed(t, source+" "+importer, engine.TransformRemoveDemand)
		if got := resultOf(t, text, "f(k)", ""); got != "f(a)" {
			t.Errorf("got %s from\n%s", got, text)
		}
	}
}
