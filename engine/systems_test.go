package engine_test

import (
	"strings"
	"testing"

	"lazuli/engine"
)

const (
	tpdbStreams = `(COMMENT A stream (of numbers) -> its elements)
(VAR n x xs)
(STRATEGY CONTEXTSENSITIVE (cons 1) (0))
(RULES
  from(n) -> cons(n, from(s(n)))
  nth(0(), cons(x, xs)) -> x  nth(s(n), cons(x, xs)) -> nth(n, xs)
  +(0, x) -> x
  +(s(n), x) -> s(+(n, x))
)`
	slide = `% addition and lists
(1) 0 + y → y
(2) s(x) + y → s(x+y)
3. 0*y -> 0.
[times] s(x)*y -> x*y + y   // the last
- -x -> x
is-zero(0) -> true, is-zero(s(n)) -> false
[] ++ ys -> ys
(x:xs) ++ ys -> x:(xs++ys)
pred(x) -> y | x == s(y)`
	ariLamp = "(format TRS) (fun on 0) (fun |0| 0) (fun both 2) (fun flip 1) (rule (flip on) |0|)"
)

func TestRewriteSystemsRun(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ source, term, result string }{
		{tpdbStreams, "nth(+(s(0), 0), from(0))", "s(0)"},
		{tpdbStreams, "from(0())", "cons(0, from(s(0)))"},
		{"(REPLACEMENT-MAP (f 1,3)) (SIG (c 0)) (RULES a -> b f(b, b, b) -> b)", "f(a, a, c)", "f(b, a, c)"},
		{"(VAR x) (THEORY (AC plus)) (RULES plus(x, x) -> x)", "plus(plus(a, b), a)", "plus(a, b)"},
		{"(CONDITIONTYPE JOIN) (VAR x y) (RULES a -> b same(x, y) -> true | x == y)", "same(a, b)", "true"},
		{slide, "s(s(0))*s(0)+s(0)", "s(s(s(0)))"},
		{slide, "+(0, s(0))", "s(0)"},
		{slide, "(a:b:[]) ++ (c:[])", "a : b : c : []"},
		{slide, "is-zero(- -pred(s(0)))", "true"},
		{slide, "a * (b + c)", "a * (b + c)"},
		{"length(nil) -> z\nlength(cons(x, xs)) -> s(length(xs))", "length(cons(z, nil))", "s(z)"},
		{"head(cons(X, Xs)) -> X", "head(cons(Nil, Nil))", "Nil"},
		{"% lines end in CR\ra -> b\rb -> c", "a", "c"},
		{"(VAR a)\nf(a, x) -> a", "f(f(b, x), b)", "f(b, b)"},
		{ariLamp, "(both (flip on) (flip |0|))", "both(0, flip(0))"},
		{ariLamp, "flip(on)", "0"},
	} {
		run, err := engine.Load(engine.Source{Text: c.source}).Evaluate(engine.Job{Term: c.term, MaxRewrites: 100})
		if err != nil {
			t.Errorf("%s: %v", c.term, err)
		} else if got := run.Finish().Result; got != c.result {
			t.Errorf("%s gives %s, want %s", c.term, got, c.result)
		}
	}
}

func TestRewriteSystemsSayWhatIsWrong(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"f(x, ys) -> g(x, a)":                                 "these names are taken for variables: `x`, `ys`",
		"(VAR x)\nf(x -> x\ng(x) -> x":                        "expected `,` or `)`, and not `->`",
		"(VAR x) (RULES f(x) -> )":                            "expected a term after `->`",
		"(VAR x y) (RULES f(x) -> y)":                         "`y` gets no value from the left side",
		"(VAR x) (RULES f(x(a)) -> a)":                        "`x` is a variable, and cannot have arguments",
		"(VAR x) (RULES f(x) -> f(x, x))":                     "the arity of `f` is 2 here and 1 before",
		"(STRATEGY CONTEXTSENSITIVE (f 2)) (RULES f(a) -> a)": "there is no argument `2`: `f` has 1",
		"(STRATEGY INNERMOST) (RULES a -> b)":                 "choose `innermost`",
		"(THEORY (EQUATIONS a == b)) (RULES a -> b)":          "and not `EQUATIONS`",
		"(RULES a -> b":                                       "this parenthesis never closes",
	} {
		problems := engine.Load(engine.Source{Text: source}).Diagnostics()
		if len(problems) != 1 || !strings.Contains(problems[0].Message, want) {
			t.Errorf("%s\ngot %+v\nwant %s", source, problems, want)
		}
	}
}

func TestTheGuessedVariablesCanBeWrittenDown(t *testing.T) {
	t.Parallel()
	mended := applyEdits(slide, engine.Load(engine.Source{Text: slide}).Diagnostics()[0].Fix)
	if problems := engine.Load(engine.Source{Text: mended}).Diagnostics(); len(problems) > 0 {
		t.Errorf("%s, in\n%s", problems[0].Message, mended)
	}
}

func TestRewriteSystemsAreExported(t *testing.T) {
	t.Parallel()
	const source = "(VAR x) (STRATEGY CONTEXTSENSITIVE (let)) (RULES match(let(x), 0) -> let(a) a -> 0)"
	for format, want := range map[string]string{
		engine.ExportARI: "(rule (|match| (|let| x) |0|) (|let| a))",
		engine.ExportTRS: "(VAR x)\n(STRATEGY CONTEXTSENSITIVE\n  (let)\n  (0)\n  (match 1 2)\n  (a)\n)\n(RULES\n  match(let(x), 0) -> let(a)\n",
	} {
		text, err := load(t, source).Export("", format)
		if err != nil || !strings.Contains(text, want) {
			t.Fatalf("got %v and\n%s\nwant %s", err, text, want)
		}
		if got := evaluate(t, load(t, text), engine.Job{Term: "match(let(a), a)"}).Result; got != "let(a)" {
			t.Errorf("%s gives %s", format, got)
		}
	}
}
