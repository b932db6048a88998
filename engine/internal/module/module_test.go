package module_test

import (
	"strings"
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
)

func loaded(t *testing.T, text string) *module.Module {
	t.Helper()
	m, problem := load.Load(load.Source{Text: text}).Module("")
	if problem != nil || m.Broken {
		t.Fatalf("%s does not load: %v", text, problem)
	}
	return m.Runnable()
}

func names(rules []*module.Rule) string {
	var all []string
	for _, r := range rules {
		all = append(all, r.Name)
	}
	return strings.Join(all, " ")
}

func TestRulesKeepTheirNumbersAndAreTriedInTheirOwnOrder(t *testing.T) {
	t.Parallel()
	m := loaded(t, `fmod A is sort S . ops a b k : -> S . eq k = a . endfm
		fmod B is including A . eq k = a [owise] . eq k = b . endfm`)
	if got := names(m.Own()); got != "3 1 2" {
		t.Errorf("tried in the order %s", got)
	}
}

func TestOwiseIsKeptForTheLastEntryThatTriesRules(t *testing.T) {
	t.Parallel()
	for annotation, want := range map[string]string{
		"0 1 0":          "x y/, x y/other",
		"other x 1 y":    "/, x/, x y/other",
		"x 1 y":          "x/, y/",
		"1 x y other -1": "x/, y/, x y/other",
	} {
		m := loaded(t, `obj M is sort S . ops a b : -> S . op f : S -> S [strat (`+annotation+`)] .
			eq [x] : f(a) = a . eq [other] : f(X:S) = a [owise] . eq [y] : f(b) = b . endo`)
		f := m.Own()[0].LHS.Sym
		var entries []string
		for entry, item := range f.Decls[0].Strat {
			if item.Index == 0 {
				ordinary, owise := m.RulesAt(f, f.Decls[0].Strat, entry)
				entries = append(entries, names(ordinary)+"/"+names(owise))
			}
		}
		if got := strings.Join(entries, ", "); got != want {
			t.Errorf("(%s): got %q, want %q", annotation, got, want)
		}
	}
}

func excluded(r *module.Rule) string {
	var sets []string
	for _, set := range r.Excluded {
		text := ""
		for _, v := range set {
			text += r.Variables[v.Slot].Name
		}
		sets = append(sets, text)
	}
	return strings.Join(sets, " ")
}

func TestIdentityCompletion(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ equation, cafe, obj string }{
		{"eq f(A B) = f(A) f(B)", "A B", "A B"},
		{"eq f(E B) = E f(B)", "", ""},
		{"eq f(A E B) = f(E)", "AB", "AB"},
		{"eq A B = f(A)", "A B", "A B"},
		{"eq f(E B) = if E == x then nil else f(x) fi", "B", ""},
		{"ceq f(E B) = f(B E) if E == x", "B", "B"},
		{"ceq f(E B) = f(x) B if E == x", "B", ""},
	} {
		cafe := loaded(t, `mod M { [El < S] op nil : -> S op x : -> El op __ : S S -> S {assoc id: nil} op f : S -> S
			vars A B : S var E : El `+c.equation+` . }`)
		body := ` M is sorts El S . subsort El < S . op nil : -> S . op x : -> El . op __ : S S -> S [assoc id: nil] .
			op f : S -> S . vars A B : S . var E : El . ` + c.equation + " . "
		got := []string{excluded(cafe.Own()[0]), excluded(loaded(t, "obj"+body+"endo").Own()[0]), excluded(loaded(t, "fmod"+body+"endfm").Own()[0])}
		if got[0] != c.cafe || got[1] != c.obj || got[2] != "" {
			t.Errorf("%s: CafeOBJ, OBJ and Maude exclude %q", c.equation, got)
		}
	}
}
