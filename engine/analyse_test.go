package engine_test

import (
	"strings"
	"testing"
	"time"

	"lazuli/engine"
)

func loadCleanly(t *testing.T, source string) *engine.Program {
	t.Helper()
	p := engine.Load(engine.Source{Text: source})
	for _, d := range p.Diagnostics() {
		if d.Severity == "error" {
			t.Fatalf("line %d: %s, in\n%s", d.Range.Line, d.Message, source)
		}
	}
	return p
}

func outcomeOf(t *testing.T, source string, job engine.Job) engine.Outcome {
	t.Helper()
	job.MaxRewrites = 2000
	run, err := loadCleanly(t, source).Evaluate(job)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, source)
	}
	return run.Finish()
}

func reportOf(t *testing.T, source, strategy string) engine.Report {
	t.Helper()
	report, err := loadCleanly(t, source).Check("", strategy)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func failedConditions(report engine.Report) (ids []string) {
	for _, c := range report.Conditions {
		if !c.Holds {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// overIntegers has an f that takes a natural number, and evaluates its argument only if that is none yet.
func overIntegers(more string) string {
	return "fmod INTEGERS is pr INT . op f : Nat -> Nat [strat (-1 0)] . op g : Nat -> Nat . var N : Nat . eq f(N) = 0 . " + more + " endfm"
}

func TestGuarantees(t *testing.T) {
	for _, c := range []struct{ name, source, strategy, guarantee, failed string }{
		{"second", secondSystem, "on-demand", "head-normal-form", "full"},
		{"second without demands", secondSystem, "positive", "none", "full"},
		{"second with flags", secondSystem, "nakamura-ogata", "none", "full"},
		{"second just in time", secondSystem, "jit", "normal-form", ""},
		{"length", lengthSystem, "on-demand", "none", "canonical full negative-indices"},
		{"eager", squareSystem, "on-demand", "normal-form", ""},
		{"in time", conditionalWith("1 alpha beta 2 3 gamma"), "jit", "normal-form", "left-linear non-overlapping final-zero"},
		{"early match", conditionalWith("alpha beta 1 2 3 gamma"), "jit", "none", "left-linear non-overlapping final-zero in-time"},
		{"early comparison", conditionalWith("1 alpha beta gamma 2 3"), "jit", "none", "left-linear non-overlapping final-zero in-time"},
		{"not full", conditionalWith("alpha beta 2 3 gamma"), "jit", "none", "left-linear non-overlapping canonical final-zero full"},
		{"Example 15", oneSorted("op f : S -> S [strat (-1 0)] . op g : S S -> S . eq f(g(X, a)) = a . eq g(a, b) = g(b, a) ."),
			"on-demand", "none", "constructor-system full"},
		{"Example 16", oneSorted("op f : S S -> S [strat (-1 -2 0)] . eq f(X, X) = X . eq a = b ."),
			"on-demand", "none", "left-linear full negative-indices"},
		{"a condition", overNaturals("op f : Nat -> Nat . ceq f(N) = 0 if N > 2 ."), "innermost", "normal-form", "plain"},
		{"axioms", "fmod A is sort S . op _;_ : S S -> S [assoc] . endfm", "on-demand", "normal-form", "plain"},
		{"a sort tested too soon", overNaturals("op f : Nat -> Nat [strat (0 1 0)] . eq f(N:NzNat) = 0 ."), "on-demand", "normal-form", "plain"},
		{"a sort tested too soon, and not again", "obj A is sorts T S . subsort T < S . op f : S -> S [strat (0 1)] . eq f(X:T) = X:T . endo",
			"on-demand", "none", "plain final-zero in-time"},
		{"a stream of numbers", overNaturals(streamOfNumbers + "ceq up(N : S) = N if N > 2 ."), "on-demand", "head-normal-form", "plain full"},
		{"a stream compared", overNaturals(streamOfNumbers + "ceq up(S) = 0 if S == from(0) ."), "on-demand", "none", "plain full failures-final"},
		{"a demand for an argument of too great a sort", overIntegers("eq g(N) = f(N - 1) ."), "on-demand", "none", "plain full failures-final"},
		{"such an argument in a comparison", overIntegers("eq g(N) = if f(N - 1) == 0 then 0 else 1 fi ."), "jit", "none", "plain failures-final"},
		{"a test that is always decided", cafeWithTest("N < 3"), "on-demand", "normal-form", "plain"},
		{"a test that may be stuck", cafeWithTest("N = 3"), "on-demand", "none", "plain branches-reached failures-final"},
	} {
		t.Run(c.name, func(t *testing.T) {
			report := reportOf(t, c.source, c.strategy)
			failed := strings.Join(failedConditions(report), " ")
			if report.Guarantee != c.guarantee || failed != c.failed {
				t.Errorf("got %s, failing %q: %s", report.Guarantee, failed, report.Sentence)
			}
		})
	}
}

func TestEachFixMendsItsCondition(t *testing.T) {
	fixes := 0
	for _, source := range []string{lengthSystem, conditionalWith("alpha beta 1 2 3 gamma"), oneSorted("op f : S S -> S [strat (0 2)] . eq f(a, b) = a .")} {
		for i, condition := range reportOf(t, source, "").Conditions {
			mended := source
			for range condition.Findings {
				if fix := reportOf(t, mended, "").Conditions[i].Findings[0].Fix; fix != nil {
					edit := fix.Edits[0]
					mended = mended[:edit.Range.From] + edit.Insert + mended[edit.Range.To:]
					fixes++
				}
			}
			if mended != source && !reportOf(t, mended, "").Conditions[i].Holds {
				t.Errorf("%s still fails in\n%s", condition.ID, mended)
			}
		}
	}
	if fixes < 10 {
		t.Errorf("only %d fixes were offered", fixes)
	}
}

func TestTermination(t *testing.T) {
	const cons = "op cons : S S -> S [strat (1 -2)] . "
	for _, c := range []struct{ name, source, strategy, want string }{
		{"second", secondSystem, "on-demand", "proved"},
		{"second with flags", secondSystem, "ogata-futatsugi", "proved"},
		{"second, ignoring annotations", secondSystem, "innermost", "loops"},
		{"length", lengthSystem, "on-demand", "proved"},
		{"length with flags that leak", lengthSystem, "nakamura-ogata", "loops"},
		{"length with activation", lengthSystem, "lazy", "loops"},
		{"length with thunks", lengthSystem, "thunk", "loops"},
		{"length of an evaluated stream", strings.Replace(lengthSystem, "strat (0)", "strat (1 0)", 1), "on-demand", "loops"},
		{"pi", piSystem, "on-demand", "proved"},
		{"arithmetic", squareSystem, "outermost", "proved"},
		{"a demand beside a lazy mismatch", oneSorted(cons + `op h : S S -> S [strat (2 0)] .
			eq h(a, cons(X, cons(Y, Z))) = a . eq c = a . eq loop = h(c, cons(a, loop)) .`), "on-demand", "loops"},
		{"a demand before a mismatch shows", oneSorted(cons + `op h : S S -> S .
			eq h(cons(U, cons(V, W)), cons(X, cons(Y, Z))) = a . eq c = nil . eq loop = h(cons(a, loop), cons(a, c)) .`), "on-demand", "loops"},
		{"a demand for a sort", `obj D is sorts T S . subsort T < S . op loop : -> S . op f : S -> S [strat (-1 0)] .
			var X : T . eq f(X) = X . eq loop = f(loop) . endo`, "on-demand", "loops"},
		{"a demand for a sort in a comparison", overIntegers("op k : -> Int . eq k = if f(k) == 0 then 0 else 1 fi ."), "on-demand", "loops"},
		{"division", oneSorted(`ops minus div : S S -> S . eq minus(X, a) = X . eq minus(s(X), s(Y)) = minus(X, Y) .
			eq div(a, s(Y)) = a . eq div(s(X), s(Y)) = s(div(minus(X, Y), s(Y))) .`), "on-demand", "proved"},
		{"a predecessor", oneSorted("ops f p : S -> S . eq p(s(X)) = X . eq f(s(X)) = f(p(s(X))) ."), "on-demand", "proved"},
		{"a frozen copy", oneSorted("op f : S S S -> S [strat (1 3 0)] . eq f(a, b, X) = f(X, X, X) . eq c = a . eq c = b ."),
			"context-sensitive", "proved"},
		{"an exit further on", oneSorted("op f : S -> S . eq f(s(s(s(s(s(s(X))))))) = a . eq f(X) = f(s(X)) ."), "on-demand", "unknown"},
		{"factorial", overNaturals("op f : Nat -> Nat . eq f(0) = 1 . eq f(s N) = s N * f(N) ."), "on-demand", "proved"},
		{"factorial without a base", overNaturals("op f : Nat -> Nat . eq f(N) = N * f(N + 1) ."), "on-demand", "loops"},
		{"counting up to a bound", overNaturals("op f : Nat -> Nat . eq f(N) = if N > 500 then 0 else f(N + 1) fi ."), "on-demand", "proved"},
		{"counting until equal", overNaturals("op f : Nat -> Nat . ceq f(N) = f(N + 1) if N =/= 500 and N < 501 ."), "on-demand", "proved"},
		{"a condition that calls itself", oneSorted("op f : S -> S . cq f(X) = a if f(X) == b ."), "on-demand", "loops"},
		{"a condition that shrinks", oneSorted("op f : S -> S . cq f(s(X)) = a if f(X) == b ."), "on-demand", "proved"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := loadCleanly(t, c.source).Prove("", c.strategy, time.Minute)
			if err != nil || got.Termination != c.want || len(got.Proof) == 0 || (got.Loop != nil) != (c.want == "loops") {
				t.Fatalf("got %+v, %v", got, err)
			}
			if got.Loop != nil && !strings.Contains(c.source, "cq ") {
				if o := outcomeOf(t, c.source, engine.Job{Term: got.Loop.Term, Strategy: c.strategy}); o.Stop == "done" {
					t.Errorf("%s ends with %s", got.Loop.Term, o.Result)
				}
			}
		})
	}
}

func TestAnalysesRefuseWhatTheyDoNotKnow(t *testing.T) {
	p := loadCleanly(t, overNaturals("op f : Nat -> Nat . eq f(N) = N + 1 ."))
	_, strategy := p.Check("", "eager")
	_, module := p.Prove("NONE", "", time.Second)
	_, name := p.Transform("", "tidy")
	_, format := p.Export("", "xml")
	_, builtIn := p.Export("", "ari")
	_, membership := loadCleanly(t, overNaturals("sort Even . subsort Even < Nat . mb 0 : Even .")).Export("", "cafeobj")
	for want, err := range map[string]error{
		"`eager`": strategy, "NONE": module, "`tidy`": name, "`xml`": format, "rule 1 uses": builtIn, "no memberships": membership,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, which should mention %s", err, want)
		}
	}
}
