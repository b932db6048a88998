package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"lazuli/engine"
)

const jugsModule = `mod JUGS is pr NAT .
  sorts Jug Jugs . subsort Jug < Jugs .
  op jug : Nat Nat -> Jug . op __ : Jugs Jugs -> Jugs [assoc comm] .
  vars C D K M N : Nat .
  crl [fill] : jug(C, N) => jug(C, C) if N < C .
  rl [drain] : jug(C, s N) => jug(C, 0) .
  crl [pour] : jug(C, M) jug(D, N) => jug(C, sd(M, K)) jug(D, N + K) if K := min(M, sd(D, N)) /\ K > 0 .
endm
`

const streamModule = `mod STREAM is pr NAT .
  sorts Stream State .
  op _:_ : Nat Stream -> Stream [strat (1 -2)] . op from : Nat -> Stream . op sums : Stream -> Stream .
  op <_|_> : Nat Stream -> State .
  vars M N T : Nat . var S : Stream .
  eq from(N) = N : from(s N) .
  eq sums(M : N : S) = (M + N) : sums(N : S) .
  rl [take] : < T | N : S > => < T + N | S > .
  rl [skip] : < T | N : S > => < T | S > .
endm
`

const processModule = `mod PROCESS is
  sorts Process Move Run . subsort Process < Move .
  ops halt loop : -> Process . ops a b : Process -> Process [frozen] .
  op _+_ : Process Process -> Process [frozen comm] .
  ops didA didB : Process -> Move [frozen] . ops run onlyB : Process -> Run [frozen] .
  vars P Q R : Process .
  rl a(P) => didA(P) . rl b(P) => didB(P) .
  crl P + Q => didA(R) if P => didA(R) .
  crl P + Q => didB(R) if P => didB(R) .
  crl run(P) => run(Q) if P => didA(Q) /\ Q =/= halt .
  crl onlyB(P) => onlyB(Q) if P => didB(Q) .
  crl loop => halt if loop => halt .
endm
`

const clockModule = `mod CLOCKS is pr NAT .
  sort S . op at : Nat -> S . op pair : S S -> S . op _&_ : S S -> S [assoc comm] . op kept : S -> S [frozen] .
  var N : Nat .
  rl at(N) => at(s N) .
endm
`

const mailModule = `mod MAIL is inc CONFIGURATION . pr NAT .
  op Box : -> Cid . op got :_ : Nat -> Attribute [gather (&)] . ops p q : -> Oid . op ping : Oid -> Msg [msg] .
  var O : Oid . var N : Nat .
  rl ping(O) < O : Box | got : N > => < O : Box | got : s N > ping(O) .
endm
`

const lightModule = `mod! LIGHT { [Colour]
  ops stop wait go dark : -> Colour
  op safe : Colour -> Bool
  trans stop => go . trans go => wait . trans wait => stop .
  eq safe(C:Colour) = not (C =(1,*)=>* D:Colour suchThat D == go) .
}
`

func evaluateCommand(t *testing.T, text string, job engine.Job) engine.Outcome {
	t.Helper()
	evaluation, err := engine.Load(engine.Source{Text: text}).Evaluate(job)
	if err != nil {
		t.Fatalf("%s: %v", job.Term, err)
	}
	return evaluation.Finish()
}

// solutionsOf spells each solution as its state and its values, in the order of the variables' names.
func solutionsOf(o engine.Outcome) string {
	var all []string
	for _, solution := range o.Solutions {
		text := fmt.Sprint(solution.State)
		for _, variable := range slices.Sorted(maps.Keys(solution.Bindings)) {
			text += " " + variable + "=" + solution.Bindings[variable]
		}
		all = append(all, text)
	}
	return strings.Join(all, "; ")
}

// The counts of states and the bindings of the searches in JUGS and PROCESS are Maude's.
func TestSearches(t *testing.T) {
	t.Parallel()
	const empty = "jug(3, 0) jug(5, 0)"
	for _, c := range []struct {
		module, command    string
		states             int
		solutions, summary string
	}{
		{jugsModule, "search " + empty + " =>* jug(5, 4) J:Jugs", 16, "13 J:Jugs=jug(3, 3); 15 J:Jugs=jug(3, 0)", "2 solutions among 16 states"},
		{jugsModule, "search [1] " + empty + " =>* jug(5, 4) J:Jugs", 14, "13 J:Jugs=jug(3, 3)", "as asked for"},
		{jugsModule, "search " + empty + " =>1 jug(C, C) J:Jug", 3, "1 C=3 J:Jug=jug(5, 0); 2 C=5 J:Jug=jug(3, 0)", "in one step"},
		{jugsModule, "search " + empty + " =>+ jug(3, M) jug(5, N) such that M + N == 0", 16, "0 M=0 N=0", "all that can be reached"},
		{jugsModule, "search " + empty + " =>! J:Jugs", 16, "", "No solution among 16"},
		{jugsModule, "search [, 2] " + empty + " =>* jug(5, 4) J:Jugs", 6, "", "No solution within 2 steps"},
		{jugsModule, "match J:Jug K:Jug <=? " + empty, 1, "0 J:Jug=jug(3, 0) K:Jug=jug(5, 0); 0 J:Jug=jug(5, 0) K:Jug=jug(3, 0)", "2 solutions."},
		{jugsModule, "match jug(4, N) <=? jug(2 + 2, 0)", 1, "", "No match."},
		{streamModule, "search [1] < 0 | sums(from(0)) > =>* < 9 | S >", 8, "7 S=7 : sums(4 : from(5))", "1 solution"},
		{processModule, "search run(a(halt) + a(b(halt))) =>! run(P)", 2, "1 P=b(halt)", "1 solution"},
		{processModule, "search onlyB(a(halt) + (b(a(halt)) + b(halt))) =>1 onlyB(halt)", 3, "1", "1 solution"},
	} {
		o := evaluateCommand(t, c.module, engine.Job{Term: c.command})
		if o.Stop != engine.StopDone || o.States != c.states || solutionsOf(o) != c.solutions || !strings.Contains(o.Summary, c.summary) {
			t.Errorf("%s: %s, %d states, %q, %q", c.command, o.Stop, o.States, solutionsOf(o), o.Summary)
		}
		if c.module != jugsModule {
			continue
		}
		// This strategy has no fast machine.
		stepped := evaluateCommand(t, c.module, engine.Job{Term: c.command, Strategy: engine.StrategyNakamuraOgata})
		if stepped.Rewrites != o.Rewrites || solutionsOf(stepped) != c.solutions {
			t.Errorf("%s: %d rewrites and %q on a step machine, and %d on the fast one", c.command, stepped.Rewrites, solutionsOf(stepped), o.Rewrites)
		}
	}
}

func TestASearchIsTheSameUnderEveryStrategyAndSharing(t *testing.T) {
	t.Parallel()
	for _, strategy := range engine.Strategies() {
		for _, share := range []string{engine.ShareNone, engine.ShareVariables, engine.ShareSubterms} {
			job := engine.Job{Term: "search jug(3, 0) jug(5, 0) =>* jug(5, 4) J:Jugs", Strategy: strategy.ID, Share: share}
			evaluation, err := engine.Load(engine.Source{Text: jugsModule}).Evaluate(job)
			if strategy.Transforms {
				if err == nil {
					t.Errorf("%s searches", strategy.ID)
				}
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			o := evaluation.Finish()
			if o.States != 16 || len(o.Solutions) != 2 {
				t.Errorf("%s, %s: %s", strategy.ID, share, o.Summary)
			}
		}
	}
}

func TestASearchThatIsCutShortKeepsItsSolutionsAndDeniesNone(t *testing.T) {
	t.Parallel()
	for _, strategy := range []string{engine.StrategyOnDemand, engine.StrategyLazy} {
		for total, finds := range map[string]bool{"2": false, "4": true} {
			job := engine.Job{Term: "search < 0 | sums(from(0)) > =>* < " + total + " | S >", Strategy: strategy, MaxRewrites: 500}
			o := evaluateCommand(t, streamModule, job)
			if o.Stop != engine.StopRewriteLimit || (len(o.Solutions) > 0) != finds || !strings.HasPrefix(o.Summary, "The search was cut short") {
				t.Errorf("%s, for %s: %s: %s", strategy, total, o.Stop, o.Summary)
			}
		}
	}
	o := evaluateCommand(t, clockModule, engine.Job{Term: "search at(0) =>! X:S", MaxRewrites: 50})
	if o.States != 51 || o.Result != "" {
		t.Errorf("50 steps meet %d states, and give %q", o.States, o.Result)
	}
}

func TestAConditionThatSearchesItselfCanBeInterrupted(t *testing.T) {
	t.Parallel()
	evaluation, err := engine.Load(engine.Source{Text: processModule}).Evaluate(engine.Job{Term: "search loop =>* halt"})
	if err != nil {
		t.Fatal(err)
	}
	if progress := evaluation.Advance(); !progress.Pending || progress.States != 1 {
		t.Errorf("after one slice: %+v", progress)
	}
	if o := evaluation.Interrupt(); !strings.Contains(o.Summary, "cut short") {
		t.Error(o.Summary)
	}
}

// The results are Maude's and CafeOBJ's.
func TestRulesAndPredicatesGiveTheirResults(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ module, command, result string }{
		{clockModule, "rew [4] pair(at(0), at(0))", "pair(at(4), at(0))"},
		{clockModule, "frew [4] pair(at(0), at(0))", "pair(at(2), at(2))"},
		{clockModule, "frew [4, 3] pair(at(0), at(0))", "pair(at(3), at(1))"},
		{clockModule, "frew [3] pair(kept(at(0)), at(0))", "pair(kept(at(0)), at(3))"},
		{clockModule, "frew [3] at(0) & at(0) & at(1)", "at(1) & at(1) & at(2)"},
		{mailModule, "frew [2] ping(p) ping(p) ping(q) < p : Box | got : 0 > < q : Box | got : 0 >",
			"ping(p) ping(p) ping(q) < p : Box | got : 4 > < q : Box | got : 2 >"},
		{processModule, "rew run(a(halt) + a(a(b(halt))))", "run(b(halt))"},
		{lightModule, "red stop =(1,*)=>* wait", "true"},
		{lightModule, "red stop =(1,1)=>* wait", "false"},
		{lightModule, "red stop =(*,*)=>+ stop", "false"},
		{lightModule, "red not (stop ==> dark)", "true"},
		{lightModule, "red safe(dark) and not safe(wait)", "true"},
	} {
		if o := evaluateCommand(t, c.module, engine.Job{Term: c.command}); o.Result != c.result {
			t.Errorf("%s gives %s, want %s", c.command, o.Result, c.result)
		}
	}
}

func TestShowingTheLastSearch(t *testing.T) {
	t.Parallel()
	program := engine.Load(engine.Source{Text: jugsModule + `search [1] jug(3, 0) jug(5, 0) =>* jug(5, 3) J:Jugs .
show path labels 3 . show path 1 . show search graph . show path 4 .`})
	for i, want := range []string{
		"1 solution",
		"fill\npour\n",
		"state 0, Jugs: jug(3, 0) jug(5, 0)\n===[ [fill] : jug(C, N) => jug(C, C) if N < C ]===>\nstate 1, Jugs: jug(3, 3) jug(5, 0)\n",
		"\nstate 2, Jugs: jug(3, 0) jug(5, 5)\n\nstate 3, Jugs: jug(3, 0) jug(5, 3)\n",
		"The search has no state 4",
	} {
		evaluation, err := program.Evaluate(engine.Job{Command: i + 1})
		if err != nil {
			t.Fatal(err)
		}
		if o := evaluation.Finish(); !strings.Contains(o.Listing+o.Summary, want) {
			t.Errorf("command %d gives %q, want %q", i+1, o.Listing+o.Summary, want)
		}
	}
}

func TestTheTraceOfASolutionCanBeReplayed(t *testing.T) {
	t.Parallel()
	const start = "jug(3, 0) jug(5, 0)"
	o := evaluateCommand(t, jugsModule, engine.Job{Term: "search [1] " + start + " =>* jug(5, 4) J:Jugs", Trace: true})
	steps := o.Solutions[0].Trace
	replayed, err := engine.Load(engine.Source{Text: jugsModule}).Replay(engine.Job{Term: start, ByHand: engine.RelationRules, Chosen: steps})
	if err != nil || len(steps) != 6 || replayed.Result != o.Result {
		t.Errorf("%v leads to %s (%v), want %s", steps, replayed.Result, err, o.Result)
	}
}
