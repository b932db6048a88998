package export_test

import (
	"strings"
	"testing"

	"lazuli/engine"
)

func oneSorted(more string) string { return "obj ONE is sort S . ops a b c : -> S . " + more + " endo" }

func overNaturals(more string) string {
	return "mod NATURALS is pr NAT . vars M N : Nat . " + more + " endm"
}

const differences = "op f : Int Int -> Int . eq f(I:Int, J:Int) = I:Int - J:Int - J:Int ."

func TestExportsKeepToWhatTheOtherToolReads(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ format, source, term, result, text string }{
		{"maude", oneSorted("op f : S -> S [strat (-1)] . eq c = a ."), "f(c)", "f(c)", "op f : S -> S [strat (0)] ."},
		{"cafeobj", oneSorted("op _._ : S S -> S . eq c = a . b ."), "c", "a . b", "eq c = (a . b) ."},
		{"cafeobj", oneSorted("op _:_ : S S -> S . eq c = (a : b) ."), "c", "a : b", "op (_:_) : S S -> S"},
		{"cafeobj", overNaturals(`op f : Nat -> Nat . ceq f(N) = 0 if N > 1 /\ N < 3 .`), "f(2)", "0", "if (N > 1) and-also (N < 3) ."},
		{"cafeobj", overNaturals("op f : Nat -> Nat . eq f(0) = 1 . eq f(s N) = s N * f(N) ."), "f(5)", "120", "eq f(V) ="},
		{"cafeobj", overNaturals("op f : Nat -> Nat . eq f(s s N) = f(s N) + f(N) . eq f(N) = N [owise] ."), "f(10)", "55", "if (V >= 2) ."},
		{"cafeobj", overNaturals("op f : Nat Nat -> Nat . eq f(s N, N) = N ."), "f(4, 3) + f(3, 3)", "3 + f(3, 3)", "ceq f(V, N) = N if"},
		{"cafeobj", overNaturals("op f : Nat Nat -> Nat . eq f(s N, s s N) = N ."), "f(4, 5) + f(3, 3)", "3 + f(3, 3)", "ceq f(V, V2) ="},
		{"cafeobj", overNaturals("op f : Nat -> Nat . eq f(s Z:Zero) = 5 . eq f(N) = 0 [owise] ."), "f(1) + f(2)", "5", "if Z := sd(V, 1)"},
		{"cafeobj", overNaturals("op f : Nat -> Nat . ceq f(N) = M if s M := N ."), "f(3)", "2", "if V := N"},
		{"cafeobj", overNaturals("op f : Nat Nat -> Nat . ceq f(s N, M) = N if N := M ."), "f(4, 3) + f(3, 3)", "3 + f(3, 3)", "V2 := M"},
		{"cafeobj", overNaturals("op f : Nat -> Nat . rl f(s N) => N ."), "f(1)", "f(1)", "trans f(V) => sd(V, 1) ."},
		{"cafeobj", overNaturals("op f : Nat -> Bool . ceq f(N) = B:Bool if B:Bool := N == 1 or N == 2 ."), "f(2)", "true", "B := (("},
		{"cafeobj", "fmod M is pr INT . " + differences + " endfm", "f(9, 2)", "5", "(I - J) - J"},
		{"maude", "mod! M { pr(INT) " + differences + " }", "f(9, 2)", "9", "I - (J - J)"},
		{"cafeobj", oneSorted("sort T . op a : -> T . op f : T -> S . op f : S -> S . eq f((a).T) = b . eq c = f((a).T) ."), "c", "b", "f((a):T)"},
		{"cafeobj", "fmod M is pr LIST{Nat} . endfm", "size(reverse(1 2 3))", "3", "op __ : NeList-Nat NeList-Nat -> NeList-Nat"},
	} {
		text, err := engine.Load(engine.Source{Text: c.source}).Export("", c.format)
		if err != nil {
			t.Errorf("%s: %v", c.source, err)
			continue
		}
		run, err := engine.Load(engine.Source{Text: text}).Evaluate(engine.Job{Term: c.term, MaxRewrites: 2000})
		if err != nil {
			t.Fatalf("%v, in\n%s", err, text)
		}
		if got := run.Finish().Result; got != c.result || !strings.Contains(text, c.text) {
			t.Errorf("want %s and %q, got %s from\n%s", c.result, c.text, got, text)
		}
	}
}

func TestAnExportThatWouldReadDifferentlyIsRefused(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ format, source, want string }{
		{"cafeobj", `fmod M is pr STRING . op hello : -> String . eq hello = "a" + "b" . endfm`, "cannot be written out in CafeOBJ"},
		{"cafeobj", oneSorted("sort T . subsort T < S . op f : S -> S . op f : T -> S . eq f(X:S) = a . eq f(Y:T) = b ."),
			"would try `f(Y) = b` before `f(X) = a`"},
		{"cafeobj", "fmod M is pr INT . op f : Int -> Int . eq f(- N:NzNat) = N:NzNat . endfm", "in CafeOBJ matches no numeral"},
		{"cafeobj", "fmod M is pr RAT . op f : Rat -> Int . eq f(I:NzInt / N:NzNat) = I:NzInt . endfm", "in CafeOBJ matches no numeral"},
		{"maude", "mod! M { pr(NAT) op f : Nat -> Nat eq f(s N:Nat) = 1 . eq f(N:Nat) = 0 . }", "would match numerals"},
		{"maude", "mod! M { pr(INT) op f : Int -> Int eq f(- N:NzNat) = 1 . eq f(I:Int) = 0 . }", "would match numerals"},
	} {
		_, err := engine.Load(engine.Source{Text: c.source}).Export("", c.format)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
