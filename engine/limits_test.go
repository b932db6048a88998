package engine_test

import (
	"strconv"
	"strings"
	"testing"

	"lazuli/engine"
)

const shapes = `fmod SHAPES is
	pr NAT .
	sorts N List Bag . subsort N < List . subsort Nat < Bag .
	op z : -> N . op s : N -> N . op p_ : N -> N . op _:_ : N List -> List . op __ : Bag Bag -> Bag [assoc comm] .
	ops copy double : N -> N . op pair : N N -> N . op again : N -> Bool . op split : Bag -> Bool .
	var X : N . vars A B C D : Bag .
	eq copy(z) = z . eq copy(s(X)) = s(copy(X)) .
	eq double(X) = double(pair(X, X)) .
	ceq again(X) = true if again(X) .
	ceq split(A B C D) = true if A == B C .
endfm`

// The depth is twice what recursion survives in WebAssembly.
func TestDeepTermsAreReadReducedComparedPrintedAndDrawn(t *testing.T) {
	t.Parallel()
	const depth = 20_000
	p := load(t, shapes)
	deep := strings.Repeat("s(", depth) + "z" + strings.Repeat(")", depth)
	plain := load(t, "fmod COPY is sort N . op z : -> N . ops s copy : N -> N . eq copy(z) = z . eq copy(s(X:N)) = s(copy(X:N)) . endfm")
	for _, strategy := range engine.Strategies() {
		want(t, evaluate(t, plain, engine.Job{Term: "copy(" + deep + ")", Strategy: strategy.ID}).Result == deep, true)
	}
	want(t, evaluate(t, p, engine.Job{Term: "copy(" + deep + ") == " + deep}).Result, "true")
	for _, term := range []string{strings.Repeat("p ", depth) + "z", strings.Repeat("z : ", depth) + "z", strings.Repeat("1 ", depth) + "2"} {
		want(t, evaluate(t, p, engine.Job{Term: term}).Result == term, true)
	}
	hidden := 0
	for _, n := range seek(t, watch(t, shapes, engine.Job{Term: deep}), "event", 0).Nodes {
		hidden += n.Hidden
	}
	want(t, hidden > depth/2, true)
}

func TestRunawaysEndWithAMessage(t *testing.T) {
	t.Parallel()
	var numbers []string
	for i := range 30 {
		numbers = append(numbers, strconv.Itoa(i))
	}
	p := load(t, shapes)
	for term, reason := range map[string]string{
		"again(z)":     "may be calling itself",
		"2 ^ (2 ^ 40)": "number or string would be larger",
		"split(" + strings.Join(numbers, " ") + ")": "its condition has failed for each",
	} {
		o := evaluate(t, p, engine.Job{Term: term, MaxRewrites: 5_000_000})
		if o.Stop != "size-limit" || !strings.Contains(o.Reason, reason) {
			t.Errorf("%.20s: %s, %s", term, o.Stop, o.Reason)
		}
	}
}

func TestTheTermReachedAtTheRewriteLimitHasItsLeastSort(t *testing.T) {
	t.Parallel()
	p := load(t, `obj T is sorts A B . subsort A < B . op a : -> A . ops k j : -> B .
		op w : B -> B . op w : A -> A . op p : B B -> B . op p : A B -> A . eq k = a . eq j = j . endo`)
	for _, strategy := range engine.Strategies() {
		o := evaluate(t, p, engine.Job{Term: "w(w(p(k, j)))", Strategy: strategy.ID, MaxRewrites: 3})
		want(t, strategy.ID+": "+o.Result+" : "+o.Sort, strategy.ID+": w(w(p(a, j))) : A")
	}
}

func TestTextsBeyondALimitAreRefused(t *testing.T) {
	t.Parallel()
	for text, message := range map[string]string{
		"fmod A is sort S . op a : -> S . op __ : S S -> S . endfm\nred " + strings.Repeat("a ", 2000) + ".": "too many readings",
		"red in " + strings.Repeat("(", 500) + "NAT" + strings.Repeat(")", 500) + " : 1 .":                   "nested more than",
		strings.Repeat(" ", 17<<20): "longer than the limit",
	} {
		if found := engine.Load(engine.Source{Text: text}).Diagnostics(); len(found) != 1 || !strings.Contains(found[0].Message, message) {
			t.Errorf("want %q, got %.300v", message, found)
		}
	}
}

func TestACafeOBJRunStartsOverWithSharingWhereItIsTooLongWithout(t *testing.T) {
	t.Parallel()
	p := load(t, `mod! TWICE {
		pr(NAT)
		op twice : Nat Nat -> Nat
		eq twice(0, X:Nat) = X .
		eq twice(N:NzNat, X:Nat) = twice(p N, sd(X, 0) + sd(0, X)) .
	}`)
	o := evaluate(t, p, engine.Job{Term: "twice(64, 0 + 1)", Cautious: true})
	want(t, o.Result, "18446744073709551616")
	want(t, o.Share, "variables")
	want(t, evaluate(t, p, engine.Job{Term: "twice(3, 0 + 1)", Cautious: true}).Share, "")
	want(t, evaluate(t, p, engine.Job{Term: "twice(64, 0 + 1)", Cautious: true, MaxRewrites: 20}).Stop, "rewrite-limit")
}

func TestStartingOverWithSharingIsDecidedByTheRewritesMade(t *testing.T) {
	t.Parallel()
	p := load(t, `mod! COUNT {
		pr(NAT)
		op down : Nat -> Nat {strat: (1 0)}
		eq down(0) = 0 .
		eq down(N:NzNat) = down(p N) .
	}`)
	// Each number takes two rewrites, and 0 takes one.
	want(t, evaluate(t, p, engine.Job{Term: "down(999999)", Cautious: true}).Share, "")
	want(t, evaluate(t, p, engine.Job{Term: "down(1000000)", Cautious: true}).Share, "variables")
}

// A condition that calls itself meets its limit within a few milliseconds, before any search is due.
func TestARunThatMeetsALimitIsSearchedForALoop(t *testing.T) {
	t.Parallel()
	p := load(t, shapes)
	want(t, evaluate(t, p, engine.Job{Term: "again(z)", Cautious: true}).Stop, "loop")
	want(t, evaluate(t, p, engine.Job{Term: "2 ^ (2 ^ 40)", Cautious: true}).Stop, "size-limit")
}

// The term stays small here, and the positions in the trace take the memory. The budget belongs to the
// whole process, so this test runs alone.
func TestARunStopsAtTheMemoryBudgetWhateverHoldsTheMemory(t *testing.T) {
	engine.SetMemoryBudget(128 << 20)
	defer engine.SetMemoryBudget(2048 << 20)
	p := load(t, "fmod SINK is sort N . op z : -> N . ops s sink : N -> N . eq sink(X:N) = s(sink(X:N)) . endfm")
	o := evaluate(t, p, engine.Job{Term: "sink(z)", Trace: true, MaxRewrites: 30_000})
	if o.Stop != "size-limit" || !strings.Contains(o.Reason, "128 MB of memory") {
		t.Errorf("%s after %d rewrites: %s", o.Stop, o.Rewrites, o.Reason)
	}
}

// The small budget lowers the limit on terms, which makes this quick. So this test runs alone too.
func TestATermThatKeepsGrowingEndsWithAMessage(t *testing.T) {
	engine.SetMemoryBudget(128 << 20)
	defer engine.SetMemoryBudget(2048 << 20)
	o := evaluate(t, load(t, shapes), engine.Job{Term: "double(z)", MaxRewrites: 5_000_000})
	want(t, o.Stop, engine.StopSizeLimit)
	wantPart(t, o.Reason, "has grown past")
}
