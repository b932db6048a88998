package engine_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/term"
)

// firstSteps gives what can be seen of each command: its rules, and how a short run of it goes.
func firstSteps(p *engine.Program) (seen []string) {
	for i, command := range p.Commands() {
		job := engine.Job{Command: i + 1, MaxRewrites: 8}
		seen = append(seen, fmt.Sprint(len(p.Rules(job))))
		if command.Kind != engine.CommandReduce && command.Kind != engine.CommandRewrite {
			continue
		}
		session, err := p.Watch(job)
		if err != nil {
			seen = append(seen, err.Error())
			continue
		}
		seen = append(seen, fmt.Sprint(session.Derivation(0, 9)))
	}
	return seen
}

func checkLoadsAlike(t interface{ Fatalf(string, ...any) }, loader *engine.Loader, text string) {
	again := loader.Load(engine.Source{Text: text})
	anew := engine.Load(engine.Source{Text: text})
	if !reflect.DeepEqual(again.Overview(), anew.Overview()) {
		t.Fatalf("the diagnostics are\n%+v\nand not\n%+v\nfor\n%s", again.Diagnostics(), anew.Diagnostics(), text)
	}
	got := firstSteps(again)
	want := firstSteps(anew)
	if !slices.Equal(got, want) {
		t.Fatalf("the runs are\n%q\nand not\n%q\nfor\n%s", got, want, text)
	}
	if !reflect.DeepEqual(again.Outline(), anew.Outline()) {
		t.Fatalf("the outlines differ for\n%s", text)
	}
}

var wordWithSpace = regexp.MustCompile(`[^][(){},\s]+\s*|.\s*`)

// withOneEdit drops, replaces or inserts one word or one line.
func withOneEdit(text string, random *rand.Rand) string {
	parts := wordWithSpace.FindAllString(text, -1)
	if random.IntN(3) == 0 {
		parts = strings.SplitAfter(text, "\n")
	}
	at := random.IntN(len(parts))
	other := parts[random.IntN(len(parts))]
	parts[at] = []string{"", other, other + parts[at]}[random.IntN(3)]
	return strings.Join(parts, "")
}

func checkEditsLoadAlike(t *rapid.T, text string) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	var loader engine.Loader
	loader.Load(engine.Source{Text: text})
	for range 3 {
		checkLoadsAlike(t, &loader, withOneEdit(text, random))
	}
	checkLoadsAlike(t, &loader, text)
}

func TestALoaderGivesTheProgramsThatLoadGives(t *testing.T) {
	t.Parallel()
	samples := samplePrograms(t)
	generate.Check(t, 15, func(t *rapid.T) {
		checkEditsLoadAlike(t, rapid.SampledFrom(samples).Draw(t, "program"))
	})
	generate.Check(t, 60, func(t *rapid.T) {
		p := generate.Wide(t, generate.Recipe{
			Features:    generate.Some(t, generate.AllFeatures),
			Dialect:     rapid.SampledFrom([]term.Dialect{term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
			Annotations: generate.Arbitrary,
		})
		checkEditsLoadAlike(t, p.Text+"\nred "+p.TermText(t)+" .\n")
	})
}

// Each edit leaves a statement, a command or a module as it is, and makes it wrong from afar.
func TestALoaderSeesWhatAnEditElsewhereBreaks(t *testing.T) {
	t.Parallel()
	const text = `fmod A is sorts S T . subsort T < S . ops a b : -> S . op t : -> T .
			op _#_ : S S -> S [prec 30 gather (E e)] . op _&_ : S S -> S [prec 40 assoc] . op z : -> S .
			op g : S -> S . eq [one] : g(a) = b . endfm
		fmod B is pr A . op f : S -> S [strat (1 0)] . op _*_ : S S -> S [id: z] . var X : S .
			eq f(X) = a # b # t . var X : S . eq g(b) = a & b & t . eq f(a * X) = X . endfm
		fmod C is pr B . op g : S -> S [strat (one 1 0)] . endfm
		red f(t) .`
	for _, edit := range [][2]string{
		{"subsort T < S .", ""},
		{"gather (E e)", "gather (E E)"},
		{"prec 40 assoc", "prec 40"},
		{"op z : -> S .", ""},
		{"op t : -> T .", ""},
		{"[one]", "[two]"},
		{"var X : S . eq g", "var X : Bool . eq g"},
		{"pr A .", "pr A * (op b to c) ."},
	} {
		var loader engine.Loader
		before := loader.Load(engine.Source{Text: text}).Diagnostics()
		edited := strings.Replace(text, edit[0], edit[1], 1)
		if after := engine.Load(engine.Source{Text: edited}).Diagnostics(); reflect.DeepEqual(after, before) {
			t.Errorf("%q to %q changes no diagnostic", edit[0], edit[1])
		}
		checkLoadsAlike(t, &loader, edited)
	}
}
