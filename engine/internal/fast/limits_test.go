package fast

import (
	"runtime"
	"strings"
	"testing"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

const extremes = `fmod EXTREMES is
  protecting NAT .
  sort T .
  ops z spin : -> T .
  op n : T -> T .
  op pair : T T -> T .
  op link : T T -> T [strat (1 -2 0)] .
  op first : T T -> T [strat (0)] .
  ops copy grow sink double itself stream skip : T -> T .
  ops tower twins : Nat -> T .
  op squares : Nat Nat -> Nat .
  op churn : Nat Nat -> Nat .
  op _;_ : T T -> T [assoc] .
  op repeat : T -> T .
  op box : Nat -> T .
  op spread : Nat T -> T .
  vars X Y Z : T .
  vars M N : Nat .
  eq tower(0) = z .
  eq tower(s N) = n(tower(N)) .
  eq copy(z) = z .
  eq copy(n(X)) = n(copy(X)) .
  eq first(X, Y) = X .
  eq spin = first(spin, z) .
  eq stream(X) = link(X, stream(X)) .
  eq skip(link(X, link(Y, Z))) = skip(link(Y, Z)) .
  eq grow(X) = grow(n(n(n(pair(X, z))))) .
  eq sink(X) = n(sink(X)) .
  eq double(X) = double(pair(X, X)) .
  ceq itself(X) = z if itself(X) = z .
  ceq twins(s N) = pair(X, X) if X := twins(N) .
  eq twins(0) = z .
  eq squares(0, M) = M .
  eq squares(s N, M) = squares(N, M * M) .
  eq repeat(X) = repeat(X ; X) .
  eq spread(N, X) = spread(s N, X ; box(N)) .
  eq churn(0, M) = M rem 1000 .
  eq churn(s N, M) = churn(N, M + 1) .
endfm`

func runToEnd(run *Run) {
	for ended := false; !ended; {
		ended = run.Advance(100_000)
	}
}

// finished runs a term of the module extremes, and fails unless the fast machine does all of it.
func finished(t *testing.T, text string, o strategy.Options) *Run {
	t.Helper()
	m, start := parse(t, extremes, text)
	run, err := Start(m, start, o)
	if err != nil {
		t.Fatalf("%s is declined: %v", text, err)
	}
	runToEnd(run)
	if run.steps != nil {
		t.Fatalf("%s is handed over", text)
	}
	return run
}

func TestLargeTermsAgreeWithWhatIsKnown(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		start, result string
		rewrites      int
	}{
		{"copy(tower(300000)) == tower(300000)", "true", 900_004},
		{"churn(60000, 2 ^ 100)", "376", 120_003},
	} {
		for _, share := range []machine.Sharing{machine.ShareNone, machine.ShareVariables} {
			run := finished(t, c.start, strategy.Options{Share: share})
			if got := printer.Brief(run.Term(), 100); got != c.result || run.Rewrites() != c.rewrites {
				t.Errorf("%s gives %s after %d rewrites", c.start, got, run.Rewrites())
			}
		}
	}
}

// As trees, the two sides would have 2^80 nodes each.
func TestGraphsAreNotComparedAsTrees(t *testing.T) {
	t.Parallel()
	run := finished(t, "twins(80) == twins(40 + 40)", strategy.Options{})
	if got := printer.Brief(run.Term(), 100); got != "true" || run.Rewrites() != 164 {
		t.Errorf("it gives %s after %d rewrites", got, run.Rewrites())
	}
}

func TestDeepStartTerm(t *testing.T) {
	t.Parallel()
	const depth = 200_000
	m, call := parse(t, extremes, "copy(n(z))")
	deep := call.Arg(0).Arg(0)
	for range depth {
		deep = term.New(call.Arg(0).Sym, deep)
	}
	run, _ := Start(m, term.New(call.Sym, deep), strategy.Options{})
	run.Advance(depth / 2)
	if run.Term().Size(2*depth) != depth+2 {
		t.Error("the term reached has another size")
	}
	if !run.Advance(depth) || !term.Equal(run.Term(), deep) {
		t.Error("the copy differs")
	}
}

// This test counts the allocations of the whole process, so it runs alone.
func TestSmallLoopsRunInConstantMemory(t *testing.T) {
	for _, text := range []string{"spin", "skip(stream(z))"} {
		for _, share := range sharings {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			run := finished(t, text, strategy.Options{Share: share, MaxRewrites: 5_000_000})
			runtime.ReadMemStats(&after)
			stop, _ := run.Stop()
			if taken := after.TotalAlloc - before.TotalAlloc; stop != limits.RewriteLimit || taken > 12<<20 {
				t.Errorf("%s with sharing %s: %s, having taken %d bytes", text, share, stop, taken)
			}
		}
	}
}

// The budget belongs to the whole process, so this test runs alone.
func TestRunawaysEndWithAReason(t *testing.T) {
	limits.SetBudget(256 << 20)
	defer limits.SetBudget(limits.FullBudget)
	for text, want := range map[string]string{
		"grow(z)":        "grown past",
		"sink(z)":        "too deep",
		"itself(z)":      "calling itself",
		"squares(40, 2)": "would be larger",
		"repeat(z)":      "arguments under one",
		"spread(0, z)":   "grown past 32 MB (on this device",
	} {
		run := finished(t, text, strategy.Options{})
		stop, reason := run.Stop()
		if stop != limits.SizeLimit || !strings.Contains(reason, want) || run.Term() == nil {
			t.Errorf("%s: %s, %q", text, stop, reason)
		}
	}
}

func TestResultKeepsItsSharing(t *testing.T) {
	t.Parallel()
	result := finished(t, "double(z)", strategy.Options{MaxRewrites: 1000}).Term().Arg(0)
	if result.Arg(0) != result.Arg(1) {
		t.Error("the halves are different nodes")
	}
}

func TestCountsPassThirtyTwoBits(t *testing.T) {
	t.Parallel()
	m, start := parse(t, extremes, "spin")
	run, _ := Start(m, start, strategy.Options{MaxRewrites: 1<<32 + 50})
	run.fast.Rewrites = 1<<32 - 50
	if !run.Advance(1000) || run.Rewrites() != 1<<32+50 {
		t.Errorf("%d rewrites", run.Rewrites())
	}
}

// Each of these would take minutes if a step copied its collection.
func TestLargeCollectionsTakeNoQuadraticTime(t *testing.T) {
	t.Parallel()
	m := loadModule(t, `fmod LARGE is
	  protecting LIST{Nat} . protecting SET{Nat} .
	  op list : Nat -> List{Nat} . op set : Nat Nat -> Set{Nat} . op turn : Nat List{Nat} -> List{Nat} .
	  vars K N : Nat . var L : List{Nat} .
	  eq list(0) = nil . eq list(s N) = list(N) N .
	  eq set(K, 0) = empty . eq set(K, s N) = insert(K * N, set(K, N)) .
	  eq turn(0, L) = L . eq turn(s N, K L) = turn(N, L K) .
	endfm`)
	for text, want := range map[string]string{
		"head(turn(150001, list(100000)))":                "50001",
		"last(reverse(list(50000) list(100000)))":         "0",
		"| union(set(2, 30000), set(3, 30000)) |":         "50000",
		"(set(2, 20000), set(2, 40000)) == set(2, 40000)": "true",
	} {
		run, err := Start(m.Runnable(), read(t, m, text), strategy.Options{})
		if err != nil {
			t.Fatal(err)
		}
		runToEnd(run)
		if got := printer.Brief(run.Term(), 100); got != want || run.HandedOver != "" {
			t.Errorf("%s gives %s %s", text, got, run.HandedOver)
		}
	}
}
