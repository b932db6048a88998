package syntax_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

func spaced(tokens []syntax.Token) string { return strings.Join(syntax.Texts(tokens), " ") }

func parse(t *testing.T, source string) *syntax.File {
	t.Helper()
	file := syntax.Parse("", source, syntax.DialectOf(source, term.Maude))
	for _, problem := range file.Problems {
		t.Errorf("%s: %s", source, problem.Message)
	}
	return file
}

func firstModule(t *testing.T, source string) *syntax.Module {
	t.Helper()
	return parse(t, source).Items[0].(*syntax.Module)
}

func TestTokens(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		dialect      term.Dialect
		source, want string
	}{
		{term.Maude, "f(X,[Y]){Z}", "f ( X , [ Y ] ) { Z }"},
		{term.Maude, "X+Y a`,b", "X+Y a`,b"},
		{term.Maude, `"a (b) \" c"d`, `"a (b) \" c" d`},
		{term.Maude, "a *** b\nc --- d\ne", "a c e"},
		{term.Maude, "a ***( b (c)\nd ) e", "a e"},
		{term.Maude, "a *** (see below) b\nc", "a c"},
		{term.Maude, "a -- b", "a -- b"},
		{term.CafeOBJ, "a -- b\nc ** d\ne #| f\ng |# h", "a c e h"},
		{term.CafeOBJ, "2 **3", "2 **3"},
	} {
		tokens, problem := syntax.Tokens("", c.source, c.dialect)
		if problem != nil || spaced(tokens) != c.want {
			t.Errorf("%q gives %q (%v), want %q", c.source, spaced(tokens), problem, c.want)
		}
		for _, token := range tokens {
			if c.source[token.Span.From:token.Span.To] != token.Text {
				t.Errorf("%q: the span of %q is %v", c.source, token.Text, token.Span)
			}
		}
	}
}

func TestTheDialectIsToldFromTheText(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]term.Dialect{
		"mod M is sort S . endm":            term.Maude,
		"mod M\nis\nendm":                   term.Maude,
		"obj M is endo":                     term.Maude,
		"mod M { [S] }":                     term.CafeOBJ,
		"open NAT .\nred 1 .\nclose":        term.CafeOBJ,
		"open NAT .\nclose\nth T is\nendth": term.Maude,
		"-- a comment\nred in NAT : 1 .":    term.CafeOBJ,
		"(format TRS)":                      term.ARI,
		"red 1 .":                           term.Maude,
	} {
		if got := syntax.DialectOf(source, term.Maude); got != want {
			t.Errorf("%q is taken for %s, want %s", source, got, want)
		}
	}
}

func TestOperatorNames(t *testing.T) {
	t.Parallel()
	for declaration, want := range map[string]string{
		"op _+_ : S S -> S":                 "_+_",
		"op _ + _ : S S -> S":               "_+_",
		"op (_,_) : S S -> S":               "_,_",
		"op `[_`] : S -> S":                 "[_]",
		"op _:_ : S S -> S":                 "_:_",
		"op _ : _ : S S -> S":               "_:_",
		"op _ . _ : S S -> S":               "_._",
		"op _->_ : S S -> S":                "_->_",
		"op empty set : -> S":               "empty set",
		"op f : [S] S{A,B} ~> S [memo]":     "f",
		"ops a, b,c : -> S":                 "a | b | c",
		"ops _,_ (_ ; _) <_,_> : S S -> S":  "_,_ | _;_ | <_,_>",
		"ops (up_)(down_): S -> S [prec 1]": "up_ | down_",
	} {
		var names []string
		for _, op := range firstModule(t, "fmod M is "+declaration+" . endfm").Operators {
			names = append(names, op.Name)
		}
		if got := strings.Join(names, " | "); got != want {
			t.Errorf("%q declares %q, want %q", declaration, got, want)
		}
	}
}

func TestWhichPeriodEndsAStatement(t *testing.T) {
	t.Parallel()
	for body, want := range map[string][]string{
		"eq a = b . eq b = c .":                          {"a = b", "b = c"},
		"op _._ : S S -> S . eq a . b = b .\n a .":       {"a . b = b . a"},
		"op _._ : S S -> S . eq a = b . eq(a) .":         {"a = b . eq ( a )"},
		"op red : -> S .\neq a =\nred .":                 {"a = red"},
		"eq a = (b).S .\neq b =\n  sort(a) .":            {"a = ( b ) .S", "b = sort ( a )"},
		"eq [one] : a = b [owise] .\neq [a] = b [c] .":   {"a = b", "[ a ] = b [ c ]"},
		"[one] eq a = b .\n[two, three] cq a = b if c .": {"a = b", "a = b if c"},
	} {
		var got []string
		for _, s := range firstModule(t, "obj M is "+body+"\nendo").Statements {
			got = append(got, spaced(s.Tokens))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the statements %q, want %q", body, got, want)
		}
	}
}

func TestACafeOBJDeclarationEndsWhereTheNextStarts(t *testing.T) {
	t.Parallel()
	m := firstModule(t, `mod* M { *[ H ]* [ A < B, C ] op a : -> A op f : A
		B -> B {strat: (1 0)} . bop g : H -> A  pred p : A var X : A
		signature { ops b c : -> B } beq [l :nonexec] : a = a . }`)
	var got []string
	for _, op := range m.Operators {
		got = append(got, fmt.Sprint(op.Name, len(op.Domain), op.Range.Text, op.Behavioural))
	}
	want := []string{"a0Afalse", "f2Bfalse", "g1Atrue", "p1Boolfalse", "b0Bfalse", "c0Bfalse"}
	if !slices.Equal(got, want) || spaced(m.Sorts) != "H A B C" || spaced(m.Hidden) != "H" || !m.Theory {
		t.Errorf("got the operators %q and the sorts %q", got, spaced(m.Sorts))
	}
	if s := m.Statements[0]; s.Label != "l" || !s.Nonexec || !s.Behavioural {
		t.Errorf("got %+v", s)
	}
}

// show writes a module expression with all its parentheses.
func show(e *syntax.Expr) string {
	var parts []string
	for _, summand := range e.Sum {
		parts = append(parts, show(summand))
	}
	for _, a := range e.Arguments {
		parts = append(parts, spaced(a.Member)+show(a.Expr)+strings.Repeat("'", len(a.Mappings)))
	}
	switch {
	case e.Sum != nil:
		return "(" + strings.Join(parts, " + ") + ")"
	case e.Arguments != nil:
		return show(e.Base) + "{" + strings.Join(parts, ", ") + "}"
	case e.Base != nil:
		return "(" + show(e.Base) + strings.Repeat("*", len(e.Renaming)) + e.Alias.Text + ")"
	}
	return e.Name.Text
}

func TestModuleExpressions(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"fmod M is pr A + B{X, C{Y}}{Z} . endfm":                                     "(A + B{X, C{Y}}{Z})",
		"fmod M is pr A + B * (sort S to T, op _,_ to f [prec 3]) . endfm":           "(A + (B**))",
		"fmod M is pr LIST*{Nat} . endfm":                                            "LIST*{Nat}",
		"obj M is pr N is (LIST*(op nil to e))[(sq_).FNS] . endo":                    "((LIST*){sq_FNS}N)",
		"obj M is pr P[view to A is\n sort S to T .\n op a to b .\n endv, B] . endo": "P{A'', B}",
		"mod M { pr(P(X <= view to A {sort S -> T}, B) * {op a -> b, }) }":           "(P{A', B}*)",
	} {
		if got := show(firstModule(t, source).Imports[0].Module); got != want {
			t.Errorf("%q is read as %s, want %s", source, got, want)
		}
	}
}

func TestCommands(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"red a .":                          "red [-1 -1] a",
		"reduce in M: in(a) .":             "red [-1 -1] M: in ( a )",
		"red in(a) .":                      "red [-1 -1] in ( a )",
		"rew [3] a .":                      "rew [3 -1] a",
		"rew [3] .":                        "rew [-1 -1] [ 3 ]",
		"frew [3, 2] in M : a .":           "frew [3 2] M: a",
		"search [, 2] a =>! X s.t. X .":    "search [-1 2] a =>! X s.t. X",
		"search [a, b] =>* X .":            "search [-1 -1] [ a , b ] =>* X",
		"show path labels 4 .":             "show path labels [0 0] 4",
		"test reduction a + b expect: c .": "red [-1 -1] a + b",
	} {
		c := parse(t, source).Items[0].(*syntax.Command)
		got := fmt.Sprint(c.Kind, " ", c.Bounds, " ")
		if c.In != nil {
			got += c.In.Name.Text + ": "
		}
		got += spaced(c.Term)
		if c.Kind.Shows() {
			got += fmt.Sprint(c.State)
		}
		if got != want {
			t.Errorf("%q is read as %q, want %q", source, got, want)
		}
	}
}

func TestASearchPredicateHasItsBoundsInItsName(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]syntax.Predicate{
		"a =(2,*)=>+ b": {Arrow: syntax.SomeSteps, Solutions: 2, Depth: syntax.Unbounded},
		"a =(,3)=>! b":  {Arrow: syntax.ToNormalForm, Solutions: syntax.Unbounded, Depth: 3},
		"a ==> b":       {Arrow: syntax.AnySteps, Solutions: 1, Depth: syntax.Unbounded},
	} {
		tokens, _ := syntax.Tokens("", source+" = (c)", term.CafeOBJ)
		names := syntax.SearchPredicates(tokens)
		if len(names) != 1 || syntax.PredicateNamed(names[0]) != want {
			t.Errorf("%q has the predicates %q, want one for %+v", source, names, want)
		}
	}
}

func TestWhatLazuliLacksIsNamedOnce(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"eval a .":               "the command `eval`",
		"unify a =? b .":         "unification",
		"srew a using b .":       "the strategy language",
		"set print mixfix off .": "has no effect",
		"omod M is class C . msg m : -> Msg . endom":            "object-oriented modules",
		"smod M is strat s @ S . sd s := idle . endsm":          "the strategy language",
		"fmod M is op f : Universal -> S [poly (1)] . endfm":    "`poly`",
		"obj M is bq a = (f x) .\n bq b = (g x) . endo":         "Lisp",
		"mod M { record R {\n a : S\n }\n op a : -> S }":        "records",
		"mod M { }\n:goal {\n eq a = b .\n}\nred in M : true .": "proof commands",
	} {
		problems := syntax.Parse("", source, syntax.DialectOf(source, term.Maude)).Problems
		if len(problems) != 1 || !strings.Contains(problems[0].Message, want) {
			t.Errorf("%q gives %v, want one message with %q", source, problems, want)
		}
	}
}
