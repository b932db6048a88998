package machine_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
)

const program = `fmod M is
  protecting NAT .
  sorts Bag Pair Even .
  subsort Even < Nat < Bag .
  op _;_ : Bag Bag -> Bag [assoc comm] .
  op __ : Bag Bag -> Bag [assoc] .
  op p : Nat Nat -> Pair .
  op slow : Nat -> Nat [memo] .
  ops twice both : Nat -> Pair [strat (0)] .
  ops big grow : Bag -> Nat .
  op again : -> Nat .
  var N : Nat . var B : Bag .
  eq [twice] : twice(N) = p(N, N) .
  eq [both] : both(N) = p(N + 1, N + 1) .
  ceq [big] : big(N ; B) = N if N > 1 .
  eq [slow] : slow(N) = N * N .
  eq [again] : again = again .
  eq [grow] : grow(B) = grow(B B) .
endfm`

func start(t *testing.T, source, text string, o strategy.Options) *machine.Machine {
	t.Helper()
	mod, problem := load.Load(load.Source{Text: source}).Module("")
	if problem != nil || mod.Broken {
		t.Fatalf("the module does not load: %v", problem)
	}
	parsed, problem := mod.ParseTerm(text)
	if problem != nil {
		t.Fatal(problem)
	}
	m, err := strategy.Start(mod.Runnable(), parsed, o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func events(m *machine.Machine, kinds ...machine.Kind) []machine.Event {
	var all []machine.Event
	m.Observe = func(e machine.Event) {
		if slices.Contains(kinds, e.Kind) {
			all = append(all, e)
		}
	}
	m.Finish()
	return all
}

func want(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSharingDecidesHowOftenACopyIsEvaluated(t *testing.T) {
	t.Parallel()
	for share, counts := range map[machine.Sharing]string{machine.ShareNone: "3 5", machine.ShareVariables: "2 4", machine.ShareSubterms: "2 3"} {
		var got []string
		for _, text := range []string{"twice(2 * 3)", "both(2 * 3)"} {
			m := start(t, program, text, strategy.Options{Share: share})
			m.Finish()
			got = append(got, strconv.Itoa(m.Rewrites))
		}
		want(t, strings.Join(got, " "), counts)
	}
}

func TestTheSortOfAResultFollowsASharedNodeInALazyPlace(t *testing.T) {
	t.Parallel()
	const boxes = `fmod BOXES is protecting NAT .
		sorts Box Full . subsort Full < Box .
		op box : Nat -> Box [strat (0)] .       op box : NzNat -> Full [strat (0)] .
		op p : Nat Box -> Box [strat (1 0)] .   op p : Nat Full -> Full [strat (1 0)] .
		op k : -> Nat .                         eq k = 1 .
		op twice : Nat -> Box [strat (0)] .     eq twice(N:Nat) = p(N:Nat, box(N:Nat)) .
	endfm`
	m := start(t, boxes, "twice(k)", strategy.Options{Share: machine.ShareVariables})
	m.Finish()
	want(t, m.Term().Sort.Name+": "+printer.Term(m.Term()), "Full: p(1, box(1))")
}

func TestARuleSeesAListThatHasCollapsedThroughASharedNode(t *testing.T) {
	t.Parallel()
	const lists = `fmod LISTS is sorts E S . subsort E < S .
		ops a b yes no : -> E .   op nil : -> S .   op __ : S S -> S [assoc id: nil] .
		op f : S S -> E [strat (1 0)] .
		eq a = nil .   eq f(nil, b) = yes .   eq f(K:S, L:S) = no [owise] .
	endfm`
	m := start(t, lists, "f(a, a b)", strategy.Options{Share: machine.ShareSubterms})
	m.Finish()
	want(t, printer.Term(m.Term()), "yes")
}

// Maude gives the same results, except that it gives none for the second and the third.
func TestMembershipsUnderAnIdentityEnd(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ axioms, statements, want string }{
		{"assoc comm", "mb X:T ; Y:T : T . mb nil : T .", "L: a ; b"},
		{"assoc comm", "mb X:T ; Y:L : T .", "L: a ; b"},
		{"assoc", "mb X:T ; Y:L : T .", "L: a ; b"},
		{"comm", "mb X:T ; Y:L : T .", "L: a ; b"},
		{"comm", "mb X:T ; Y:L : T . mb a : T .", "T: a ; b"},
		{"", "op g : L -> L . mb nil : T . eq X:L ; Y:T = g(X:L) .", "L: a ; b"},
	} {
		source := "fmod M is sorts T L . subsort T < L . ops nil a b : -> L . " +
			"op _;_ : L L -> L [" + c.axioms + " id: nil] . " + c.statements + " endfm"
		m := start(t, source, "a ; b", strategy.Options{})
		ended := m.Advance(100_000)
		if !ended {
			t.Fatalf("%s\ndoes not end", source)
		}
		want(t, m.Term().Sort.Name+": "+printer.Term(m.Term()), c.want)
	}
}

func TestAFailedConditionTakesTheNextMatch(t *testing.T) {
	t.Parallel()
	m := start(t, program, "big(2 ; 1 ; 3)", strategy.Options{Watched: true})
	var told []string
	for _, e := range events(m, machine.Holds, machine.Fails) {
		told = append(told, printer.Term(e.Target.Scope.Bindings[0])+" "+printer.Term(e.Target.Term()))
	}
	want(t, strings.Join(told, ", "), "1 false, 2 true")
	want(t, printer.Term(m.Term()), "2")
}

func TestTheJournalGoesBackAndForward(t *testing.T) {
	t.Parallel()
	m := start(t, program, "twice(2 * 3)", strategy.Options{Watched: true})
	rewrites := events(m, machine.Rewrite)
	for i, frame := range map[int]string{0: "p(2 * 3, 2 * 3)", 1: "p(6, 2 * 3)", 2: "p(6, 6)"} {
		m.Rewind(int(rewrites[i].Changes))
		want(t, printer.Term(m.Term()), frame)
	}
	m.Rewind(0)
	want(t, printer.Term(m.Term()), "twice(2 * 3)")
}

func TestMemoRemembersACall(t *testing.T) {
	t.Parallel()
	var names []string
	for _, e := range events(start(t, program, "p(slow(3), slow(3))", strategy.Options{}), machine.Rewrite) {
		names = append(names, e.Rewritten.Name+"@"+e.At.Position().String())
	}
	want(t, strings.Join(names, " "), "slow@1 built-in@1 memo@2")
}

func TestARunCanBeTakenEventByEvent(t *testing.T) {
	t.Parallel()
	m := start(t, program, "twice(2 * 3)", strategy.Options{})
	rewrites := 0
	for e, ok := m.NextEvent(); ok; e, ok = m.NextEvent() {
		if e.Kind == machine.Rewrite {
			rewrites++
		}
	}
	if rewrites != 3 || m.Stop != limits.Done {
		t.Errorf("%s after %d rewrites", m.Stop, rewrites)
	}
}

func TestEndlessRunsStopAtALimit(t *testing.T) {
	t.Parallel()
	for text, reason := range map[string]string{"again": "limit of 100 rewrites", "grow(1)": "has grown past"} {
		m := start(t, program, text, strategy.Options{MaxRewrites: 100})
		m.Finish()
		if !strings.Contains(m.Reason, reason) || m.Err != nil {
			t.Errorf("%s stopped with %q and the error %v", text, m.Reason, m.Err)
		}
	}
}

func TestABehaviouralEquationNeedsAnObservation(t *testing.T) {
	t.Parallel()
	const dial = `mod* DIAL { [V] *[H]* ops on off : -> V ops one two : -> H
		bop next : H -> H  bop read : H -> V  op peek : H -> V  op hide : H -> H
		eq read(hide(X:H)) = read(X) .
		beq one = two . }`
	for text, result := range map[string]string{
		"read(next(one))": "read(next(two))", "peek(one)": "peek(one)", "read(hide(next(one)))": "read(next(two))",
		"next(one)": "next(one)",
	} {
		m := start(t, dial, text, strategy.Options{})
		m.Finish()
		want(t, printer.Term(m.Term()), result)
	}
	m := start(t, dial, "next(one)", strategy.Options{Behavioural: true})
	m.Finish()
	want(t, printer.Term(m.Term()), "next(two)")
}
