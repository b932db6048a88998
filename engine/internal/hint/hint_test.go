package hint

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

const preamble = `fmod M is pr INT . sorts List Bag Stream Peano . subsort Nat < List Bag .
  op nil : -> List [ctor] . op __ : List List -> List [ctor assoc id: nil] .
  op none : -> Bag [ctor] . op _;_ : Bag Bag -> Bag [ctor assoc comm id: none] .
  op _:_ : Nat Stream -> Stream [ctor strat (1 0)] . op from : Nat -> Stream .
  op z : -> Peano [ctor] . op up : Peano -> Peano [ctor] .
  vars M N : Nat . var I : Int . var L : List . var B : Bag . vars P Q : Peano .
  eq from(N) = N : from(N + 1) .
`

func TestHints(t *testing.T) {
	t.Parallel()
	// A hint is written as its start term and its result, and then the other result of an overlap.
	for statements, want := range map[string]string{
		"op head : List -> Nat . eq head(N L) = N .":                                          "head(nil) stuck",
		"op head : List ~> Nat . eq head(N L) = N .":                                          "",
		"op len : List -> Nat . eq len(nil) = 0 . eq len(N L) = s len(L) .":                   "",
		"op f : Int -> Nat . ceq f(I) = 0 if I < 10 . ceq f(I) = 1 if I > 10 .":               "f(10) stuck",
		"op f : Int -> Nat . eq f(0) = 1 . eq f(s N) = f(N) .":                                "f(-1) stuck",
		"op le : Peano Peano -> Bool . eq le(z, Q) = true . eq le(up(P), up(Q)) = le(P, Q) .": "le(up(z), z) stuck",
		"op f : Peano -> Peano . eq f(z) = z . eq f(up(z)) = z . eq f(up(up(z))) = z . eq f(up(up(up(z)))) = z . " +
			"eq f(up(up(up(up(up(P)))))) = z .": "f(up(up(up(up(z))))) stuck",
		"eq N ; N = N .": "",
		"op f : Nat -> Nat . eq f(0) = 1 . eq f(N) = 2 .":                                      "f(0) 1 2",
		"op f : Nat -> Nat . eq f(0) = 1 . eq f(N) = 2 [owise] .":                              "",
		"op f : Nat -> Nat . eq f(0) = 0 . eq f(N) = N * N .":                                  "",
		"op f : Nat -> Nat . eq f(s N) = 1 . eq f(2) = 0 . eq f(0) = 0 .":                      "f(2) 1 0",
		"op f : Nat -> Nat . ceq f(N) = 0 if N <= 5 . ceq f(N) = 1 if N >= 5 .":                "f(5) 0 1",
		"op f : Nat -> Nat . ceq f(N) = 0 if N < 5 . ceq f(N) = 1 if N >= 5 .":                 "",
		"op f : Bag -> Nat . eq f(N ; N ; B) = 2 . eq f(N ; B) = 1 . eq f(none) = 0 .":         "f(0 ; 0) 2 1",
		"op f : Peano -> Nat . eq up(up(P)) = P . eq f(up(P)) = 1 . eq f(z) = 0 .":             "f(up(up(z))) 0 1",
		"op f : Nat -> Stream . eq f(0) = 0 : from(1) . eq f(N) = N : (N + 1 : from(N + 2)) .": "",
		"op f : Nat -> Stream . eq f(0) = from(1) . eq f(N) = from(N) .":                       "f(0) 1 : from(1 + 1) 0 : from(0 + 1)",
	} {
		m, problem := load.Load(load.Source{Text: preamble + statements + " endfm"}).Module("M")
		if problem != nil || m.Broken {
			t.Fatalf("%s does not load", statements)
		}
		var got []string
		for _, h := range Find(m.Runnable(), strategy.Default) {
			outcome := "stuck"
			if h.Other != nil {
				outcome = printer.Term(h.Witness.Result) + " " + printer.Term(h.Other.Result)
			}
			got = append(got, printer.Term(h.Witness.Start)+" "+outcome)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s\ngot %q, want %q", statements, got, want)
		}
	}
}

func TestEveryWitnessCanBeTypedInAndGivesWhatItsHintSays(t *testing.T) {
	t.Parallel()
	found := map[Kind]int{}
	generate.Check(t, 40, func(t *rapid.T) {
		p := generate.Wide(t, generate.Recipe{
			Features: generate.Some(t, generate.AllFeatures),
			Dialect:  rapid.SampledFrom([]term.Dialect{term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
		})
		id := rapid.SampledFrom(strategy.All).Draw(t, "strategy").ID
		for _, h := range Find(p.Module, id) {
			found[h.Kind]++
			runs := []Run{h.Witness}
			if h.Other != nil {
				runs = append(runs, *h.Other)
			}
			for _, claimed := range runs {
				run, err := strategy.Start(p.Module, p.Parse(t, printer.Term(claimed.Start)), strategy.Options{ID: id})
				if err != nil {
					t.Fatal(err)
				}
				run.Advance(100_000)
				if run.Stop != limits.Done || !term.Equal(run.Term(), claimed.Result) {
					t.Fatalf("under %s: %s, but %s gives %s", id, h.Message, show(claimed.Start), show(run.Term()))
				}
			}
		}
	})
	if found[MissingCase] < 20 || found[Overlap] < 20 {
		t.Errorf("too few hints were tested: %v", found)
	}
}
