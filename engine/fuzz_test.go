package engine_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
)

// samplePrograms reads the tests' programs. The last two patterns leave out the files of expected answers.
func samplePrograms(t testing.TB) (texts []string) {
	for _, pattern := range []string{"testdata/*.*", "testdata/faults/*[^t]", "internal/peer/testdata/*[^s]"} {
		files, _ := filepath.Glob(pattern)
		for _, file := range files {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			texts = append(texts, string(text))
		}
	}
	return texts
}

// Any text loads without a panic, each diagnostic points into it, and its commands run.
func checkAnyText(t interface{ Fatalf(string, ...any) }, text string) {
	p := engine.Load(engine.Source{Text: text})
	for _, d := range p.Outline().Diagnostics {
		if r := d.Range; d.Message == "" || r.File != "" || r.From > r.To || r.To > len(text) || r.Line < 1 {
			t.Fatalf("%+v", d)
		}
	}
	for i := range p.Commands() {
		if run, err := p.Evaluate(engine.Job{Command: i + 1, MaxRewrites: 20}); err == nil {
			run.Advance()
		}
	}
}

func FuzzPrograms(f *testing.F) {
	for _, text := range samplePrograms(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAnyText(t, text) })
}

// A program is half written most of the time, and slips of whole words reach further than those of bytes.
func TestProgramsWithWordsMovedAbout(t *testing.T) {
	t.Parallel()
	samples := samplePrograms(t)

	generate.Check(t, 100, func(t *rapid.T) {
		sample := rapid.SampledFrom(samples).Draw(t, "program")
		words := wordWithSpace.FindAllString(sample, -1)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range rapid.IntRange(1, 12).Draw(t, "slips") {
			at := random.IntN(len(words))
			other := words[random.IntN(len(words))]
			words[at] = []string{"", other, other + words[at]}[random.IntN(3)]
		}
		text := strings.Join(words, "")
		checkAnyText(t, text)
		checkAnyText(t, text[:random.IntN(len(text))])
	})
}

// A term that parses prints as text that parses to the same term.
func FuzzTerms(f *testing.F) {
	const module = `fmod TERMS is
		pr RAT + QID + LIST{Int} .
		sorts E L . subsorts Qid < E < L .
		ops a b : -> E . op nil : -> L .
		op _;_ : L L -> L [assoc id: nil] . op _:_ : E L -> L . op _|_ : E E -> E [comm] .
		op _! : E -> E . op #_ : L -> E [prec 50] . op [_|_] : L Rat -> E . op f : L String -> E .
		op it_then_ : Bool E -> E . op g : E -> E [iter] . var X : L .
	endfm`
	for _, term := range []string{
		"a : 'q ; X ; (nil).L", "# a ! | (b | a)", `f([a | -1/2 + s N:Nat], "\n")`, "it 1 2 == nil then g^3(a)", "_;_(a, b, Y:[L])",
	} {
		f.Add(term)
	}
	p := engine.Load(engine.Source{Text: module})
	printed := func(term string) (string, error) {
		run, err := p.Evaluate(engine.Job{Term: term, MaxRewrites: 1})
		if err != nil {
			return "", err
		}
		return run.Interrupt().Term, nil
	}
	if _, err := printed("a"); err != nil {
		f.Fatal(err, p.Diagnostics())
	}
	f.Fuzz(func(t *testing.T, term string) {
		if once, err := printed(term); err == nil {
			if twice, err := printed(once); twice != once {
				t.Fatalf("%s prints as %s, and that as %s (%v)", term, once, twice, err)
			}
		}
	})
}
