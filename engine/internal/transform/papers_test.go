package transform_test

// The transformations on the papers' own examples.

import (
	"slices"
	"strings"
	"testing"

	"lazuli/engine"
)

const streams = `sorts Nat LNat . op 0 : -> Nat . op s : Nat -> Nat [strat (1)] . op nil : -> LNat .
	op from : Nat -> LNat [strat (1 0)] . vars M N X Y : Nat . var Z : LNat . `

const secondSystem = `obj SECOND is ` + streams + `op cons : Nat LNat -> LNat [strat (1 -2)] . op 2nd : LNat -> Nat [strat (1 0)] .
	eq 2nd(cons(X, cons(Y, Z))) = Y . eq from(X) = cons(X, from(s(X))) . endo`

const lengthSystem = `obj LENGTH is ` + streams + `op cons : Nat LNat -> LNat [strat (1)] .
	op length : LNat -> Nat [strat (0)] . op length' : LNat -> Nat [strat (-1 0)] .
	eq from(X) = cons(X, from(s(X))) . eq length(nil) = 0 . eq length(cons(X, Z)) = s(length'(Z)) . eq length'(Z) = length(Z) . endo`

const piSystem = `obj PI is ` + streams + `sorts Recip LRecip . ops pos neg : Nat -> Recip [strat (1)] .
	op cons : Nat LNat -> LNat [strat (1 -2)] . op rnil : -> LRecip . op rcons : Recip LRecip -> LRecip [strat (1 2)] .
	ops plus minus : Nat LNat -> LRecip . op pi : Nat -> LRecip .
	eq from(X) = cons(X, from(s(X))) . eq pi(X) = plus(X, from(0)) .
	eq plus(0, Z) = rnil . eq plus(s(N), cons(X, cons(Y, Z))) = rcons(pos(Y), minus(N, Z)) .
	eq minus(0, Z) = rnil . eq minus(s(N), cons(X, cons(Y, Z))) = rcons(neg(Y), plus(N, Z)) . endo`

const squareSystem = `obj MINUS-SQUARE is sort Nat . op 0 : -> Nat . op s : Nat -> Nat [strat (1)] .
	ops plus times : Nat Nat -> Nat . op square : Nat -> Nat . op minus : Nat Nat -> Nat . vars M N : Nat .
	eq plus(0, N) = N . eq plus(s(M), N) = s(plus(M, N)) . eq times(0, N) = 0 . eq times(s(M), N) = plus(N, times(M, N)) .
	eq square(N) = times(N, N) . eq minus(0, N) = 0 . eq minus(s(M), 0) = s(M) . eq minus(s(M), s(N)) = minus(M, N) . endo`

func loaded(t *testing.T, source string) *engine.Program {
	t.Helper()
	p := engine.Load(engine.Source{Text: source})
	for _, d := range p.Diagnostics() {
		if d.Severity == "error" {
			t.Fatalf("line %d: %s, in\n%s", d.Range.Line, d.Message, source)
		}
	}
	return p
}

func transformed(t *testing.T, source, name string) string {
	t.Helper()
	text, err := loaded(t, source).Transform("", name)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func compact(text string) string { return strings.Join(strings.Fields(text), "") }

func TestAnnotationSchemes(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"annotate-eager":     "s(1) plus(120) times(120) square(10) minus(120)",
		"annotate-canonical": "s(1) plus(10) times(10) square(0) minus(120)",
		"annotate-on-demand": "s(1) plus(10) times(10) square(0) minus(1-20)",
		"annotate-jit":       "s(1) plus(1plus-1plus-22) times(1times-1times-22) square(square-11) minus(1minus-12minus-2minus-3)",
	} {
		var got []string
		report, err := loaded(t, transformed(t, squareSystem, name)).Check("", "")
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range report.ReplacementMap {
			got = append(got, row.Operator+compact(row.Annotation))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %v", name, got)
		}
	}
}

func TestTransformedRules(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, source string
		want         []string
	}{
		{"remove-demand", secondSystem, []string{ // Example 24
			"2nd(cons'(X,cons(Y,Z)))=Y", "2nd(cons(X,V))=2nd(cons'(X,V))", "from(X)=cons(X,from(s(X)))",
		}},
		{"zantema", secondSystem, []string{
			"2nd(cons'(X,cons(Y,Z)))=Y", "2nd(cons(X,V))=2nd(cons'(X,activate(V)))", "from(X)=cons(X,from'(s(X)))",
			"activate(from'(V2))=from(V2)", "from(V2)=from'(V2)", "activate(V3)=V3",
		}},
		{"preliminary", secondSystem, []string{ // Nguyen's Example 6.1
			"2nd(cons-e(X,cons(Y,Z)))=Y", "from(X)=cons(X,from(s(X)))", "2nd(cons(X,LAZY1))=2nd(cons-e(X,LAZY1))",
		}},
		{"thunkify", secondSystem, []string{ // Example 7.1
			"2nd(cons-e(X,cons(Y,Z)))=Y", "from(X)=cons(X,Theta(lambda-1,vec-t1(X)))", "2nd(cons(X,LAZY1))=2nd(cons-e(X,inst(LAZY1)))",
			"inst(Theta(tau-0,vec-0))=0", "inst(Theta(tau-s,vec-s(X1)))=s(inst(X1))", "inst(Theta(tau-nil,vec-nil))=nil",
			"inst(Theta(tau-from,vec-from(X1)))=from(inst(X1))", "inst(Theta(tau-cons,vec-cons(X1,X2)))=cons(inst(X1),X2)",
			"inst(Theta(tau-2nd,vec-2nd(X1)))=2nd(inst(X1))", "inst(Theta(tau-cons-e,vec-cons-e(X1,X2)))=cons-e(inst(X1),inst(X2))",
			"inst(Theta(lambda-1,vec-t1(X)))=from(s(X))", "inst(X)=X",
		}},
	} {
		var got []string
		for _, r := range loaded(t, transformed(t, c.source, c.name)).Outline().Modules[0].Rules {
			got = append(got, compact(r.Text))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s gives %q", c.name, got)
		}
	}
}

func TestWithoutDemandsPiStillRuns(t *testing.T) {
	t.Parallel()
	const start = "pi(s(s(s(0))))"
	want := resultOf(t, piSystem, start, "")
	positiveResult := func(source string) string {
		run, err := loaded(t, source).Evaluate(engine.Job{Term: start, Strategy: "positive", MaxRewrites: 2000})
		if err != nil {
			t.Fatal(err)
		}
		return run.Finish().Result
	}
	if positiveResult(piSystem) == want {
		t.Fatal("pi needs no demands")
	}
	for _, format := range []string{"maude", "ari"} {
		text, err := loaded(t, piSystem).Export("", format)
		if err != nil {
			t.Fatal(err)
		}
		if got := positiveResult(text); got != want {
			t.Errorf("got %s from\n%s", got, text)
		}
	}
}

func TestEveryTransformationAndExportLoads(t *testing.T) {
	t.Parallel()
	mixfix := `fmod L is sorts N L . subsort N < L . op 0 : -> N . op _._ : N L -> L [strat (1 -2 0)] . op zeros : -> L .
		op |_| : L -> N . vars X Y : N . var Z : L . eq zeros = 0 . zeros . eq | X . Y . Z | = Y . endfm`
	ari := "(format CSTRS) (fun f 1 :replacement-map ()) (fun |0| 0 :replacement-map ()) (rule (f |0|) (f (f |0|)))"
	for _, source := range []string{piSystem, lengthSystem, squareSystem, mixfix, ari} {
		for _, name := range engine.Transformations() {
			loaded(t, transformed(t, source, name))
		}
		for _, format := range engine.ExportFormats() {
			text, err := loaded(t, source).Export("", format)
			if err != nil {
				t.Fatal(err)
			}
			loaded(t, text)
		}
	}
}
