package engine_test

import (
	"os"
	"path/filepath"
	"testing"

	"lazuli/engine"
)

func addPrograms(f *testing.F) {
	for _, pattern := range []string{"testdata/*.*", "testdata/faults/*.[acm]*", "internal/peer/testdata/*[^s]"} {
		files, _ := filepath.Glob(pattern)
		for _, file := range files {
			text, err := os.ReadFile(file)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(string(text))
		}
	}
}

// Any text loads without a panic, each diagnostic points into it, and its commands run.
func FuzzPrograms(f *testing.F) {
	addPrograms(f)
	f.Fuzz(func(t *testing.T, text string) {
		p := engine.Load(engine.Source{Text: text})
		for _, d := range p.Outline().Diagnostics {
			if r := d.Range; d.Message == "" || r.File != "" || r.From > r.To || r.To > len(text) || r.Line < 1 {
				t.Fatalf("%+v", d)
			}
		}
		for i := range min(len(p.Commands()), 3) {
			if run, err := p.Evaluate(engine.Job{Command: i + 1, MaxRewrites: 20}); err == nil {
				run.Advance()
			}
		}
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
