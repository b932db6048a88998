package thunk_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/thunk"
)

// streams loads a module with a lazy tail, and with these further statements.
func streams(t *testing.T, statements string) *load.Module {
	t.Helper()
	program := load.Load(load.Source{Text: `obj STREAMS is
		sorts Nat List .
		op 0 : -> Nat .  op s : Nat -> Nat .  op nil : -> List .
		op cons : Nat List -> List [strat (1)] .
		vars X Y : Nat . vars Z Z2 : List .
		` + statements + `
		endo`})
	m, problem := program.Module("")
	if problem != nil || m.Broken {
		t.Fatalf("the module does not load: %v", program.Diagnostics)
	}
	return m
}

func parse(t *testing.T, m *load.Module, text string) *term.Term {
	t.Helper()
	parsed, problem := m.ParseTerm(text)
	if problem != nil {
		t.Fatal(problem)
	}
	return parsed
}

// equations prints the rules of a module whose labels do not begin with skipped.
func equations(m *module.Module, skipped string) []string {
	var lines []string
	for _, r := range m.Rules {
		if r.Prelude == "" && !strings.HasPrefix(r.Label, skipped) {
			lines = append(lines, spell(r.LHS)+" = "+spell(r.RHS))
		}
	}
	return lines
}

// spell leaves out the sorts of variables.
func spell(t *term.Term) string {
	return term.Fold(t, func(t *term.Term, args []string) string {
		return strings.TrimSuffix(t.Sym.Name+"("+strings.Join(args, ", ")+")", "()")
	})
}

func wantLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

const second = "op 2nd : List -> Nat . eq 2nd(cons(X, cons(Y, Z))) = Y ."

func TestThePreliminaryTransformationActivatesALazyPattern(t *testing.T) {
	t.Parallel()
	transformed, err := thunk.Preliminary(streams(t, second).Runnable())
	if err != nil {
		t.Fatal(err)
	}
	wantLines(t, equations(transformed, "s1"),
		"2nd(cons-e(X, cons(Y, Z))) = Y",
		"2nd(cons(X, LAZY1)) = 2nd(cons-e(X, LAZY1))")
}

func TestARuleIsRepeatedForTheVariantOfAnother(t *testing.T) {
	t.Parallel()
	m := streams(t, "op f : List -> Nat . eq f(cons(X, nil)) = X . eq f(cons(X, Z)) = 0 [owise] .")
	transformed, err := thunk.Preliminary(m.Runnable())
	if err != nil {
		t.Fatal(err)
	}
	wantLines(t, equations(transformed, "s1"),
		"f(cons-e(X, nil)) = X",
		"f(cons(X, LAZY1)) = f(cons-e(X, LAZY1))",
		"f(cons(X, Z)) = 0",
		"f(cons-e(X, Z)) = 0")
}

func TestThunkificationWrapsLazyArgumentsAndOpensMigrants(t *testing.T) {
	t.Parallel()
	m := streams(t, `op from : Nat -> List . op tail : List -> List .
		eq from(X) = cons(X, from(s(X))) . eq tail(cons(X, Z)) = Z .`)
	transformed, err := thunk.Thunkify(m.Runnable())
	if err != nil {
		t.Fatal(err)
	}
	wantLines(t, equations(transformed, "s1"),
		"from(X) = cons(X, Theta(lambda-1, vec-t1(X)))",
		"tail(cons(X, Z)) = inst(Z)",
		"inst(Theta(lambda-1, vec-t1(X))) = from(s(X))",
		"inst(X) = X")
}

func TestEncodeWrapsEveryOperatorAtALazyPosition(t *testing.T) {
	t.Parallel()
	m := streams(t, "")
	system, err := thunk.New(m.Runnable())
	if err != nil {
		t.Fatal(err)
	}
	wantLines(t, []string{spell(system.Encode(parse(t, m, "cons(s(0), cons(0, Z))")))},
		"cons(s(0), Theta(tau-cons, vec-cons(Theta(tau-0, vec-0), Z)))")
}

func TestOnlyTheRulesOfS0HaveOrigins(t *testing.T) {
	t.Parallel()
	system, err := thunk.New(streams(t, second).Runnable())
	if err != nil {
		t.Fatal(err)
	}
	var origins []string
	for _, r := range system.Module.Rules {
		origin, inS0 := system.Origins[r]
		if inS0 {
			origins = append(origins, origin.Rule.Name+" "+origin.Activates.String())
		}
	}
	wantLines(t, origins, "1 root", "1 1.2")
}

// The transformations bring in names of their own, and drop the sorts that tell `V:Nat` from `V:List`.
func TestTheUsersNamesAreKeptApart(t *testing.T) {
	t.Parallel()
	const declarations = "op k : -> List . eq k = nil . op f : List List -> List . op g : Nat List -> List . "
	for _, c := range []struct{ statements, term, want string }{
		{"eq g(V:Nat, V:List) = cons(V:Nat, V:List) .", "g(0, nil)", "cons(0, nil)"},
		{"eq f(Z, cons(V:Nat, V:List)) = f(V:List, nil) . eq f(Z, nil) = Z .", "f(nil, cons(0, k))", "nil"},
		{"eq f(LAZY1:List, cons(X, nil)) = LAZY1:List .", "f(nil, cons(0, k))", "nil"},
		{"op inst : List -> List . op Theta : List List -> List . eq f(Z, cons(X, Z2)) = inst(Theta(Z, Z2)) .", "f(k, cons(0, k))", "inst(Theta(nil, nil))"},
	} {
		m := streams(t, declarations+c.statements)
		run, err := strategy.Start(m.Runnable(), parse(t, m, c.term), strategy.Options{ID: "thunk"})
		if err != nil {
			t.Fatal(err)
		}
		run.Finish()
		if got := printer.Term(run.Term()); got != c.want || run.Err != nil {
			t.Errorf("with %s\n%s gives %s, want %s; error: %v", c.statements, c.term, got, c.want, run.Err)
		}
	}
}

func TestARefusalSaysWhatIsInTheWay(t *testing.T) {
	t.Parallel()
	const width = 11 // 2^11 sets of activated positions
	var patterns []string
	for i := range width {
		patterns = append(patterns, "cons(X"+strconv.Itoa(i)+":Nat, nil)")
	}
	wide := "op f : " + strings.Repeat("List ", width) + "-> Nat . eq f(" + strings.Join(patterns, ", ") + ") = 0 ."
	for statements, want := range map[string]string{
		"op f : Nat Nat -> Nat . eq f(X, X) = X .":                             "rule 1 has `X` twice",
		"op f : Nat -> Nat . ceq f(X) = X if X == 0 .":                         "rule 1 has a condition",
		second + " op f : Nat -> Nat . eq f(2nd(Z)) = 0 .":                     "rule 2 has the defined `2nd` inside",
		"sort Ne . subsort Ne < List . op cons : Nat Ne -> Ne [strat (1 2)] .": "all the overloads of `cons`",
		wide: "rule 1 has too many lazy patterns",
	} {
		_, err := thunk.New(streams(t, statements).Runnable())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want %q", statements, err, want)
		}
	}
}
