package load_test

import (
	"fmt"
	"strings"
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/printer"
)

func describe(c load.Command) string {
	text := fmt.Sprint(c.Kind, " in ", c.Module.Name, ": ", printer.Term(c.Term), " ", c.Bound)
	if s := c.Search; s != nil {
		text += fmt.Sprint(" ", s.Arrow, " ", printer.Term(s.Goal.LHS), " ", len(s.Goal.Conditions), s.Solutions, s.Depth)
	}
	return text
}

func TestATypedTextIsATermOrAnyCommand(t *testing.T) {
	t.Parallel()
	const maude = `mod M is sort S . ops red green : -> S . op __ : S S -> S . op search : S -> S . var X : S .
		rl red => green . endm search red =>1 X .`
	const cafe = "mod M { [S] ops a b : -> S trans a => b . }"
	for _, c := range []struct{ source, typed, want string }{
		{maude, "green", " in M: green -1"},
		{maude, "red", " in M: red -1"},
		{maude, "red green", " in M: red green -1"},
		{maude, "red green .", "red in M: green -1"},
		{maude, "search(red)", " in M: search(red) -1"},
		{maude, "rew [3] red", "rew in M: red 3"},
		{maude, "red in NAT : 1 + 2", "red in NAT: 1 + 2 -1"},
		{maude, "red in LIST{Nat} : 1 2 .", "red in LIST{Nat}: 1 2 -1"},
		{maude, "search [1, 2] red =>+ X such that X =/= red /\\ Y:S := X", "search in M: red -1 =>+ X 2 1 2"},
		{maude, "match X green <=? red green", "match in M: red green -1  X green 0 -1 -1"},
		{maude, "show path 1", "show path in M: red -1 =>1 X 0 -1 -1"},
		{maude, "search red => green", "the arrow of a search is"},
		{maude, "search red =>* X such that Y:S == X", "`Y` in the condition gets no value"},
		{maude, "red in NAT : oops", "`oops` is not a declared"},
		{maude, "rew in NONE : red", "there is no module `NONE`"},
		{maude, "red red red red .", "ambiguous"},
		{maude, "eval red", "the command `eval`"},
		{cafe, "a =(1,2)=>* X:S suchThat X == b", "search in M: a -1 =>* X:S 1 1 2"},
		{cafe, "red not (a ==> b) .", "red in M: not a ==> b -1"},
		{cafe, "exec a", "rew in M: a -1"},
	} {
		p := load.Load(load.Source{Text: c.source})
		m, _ := p.Module("")
		command, problem := p.ReadCommand(m, c.typed)
		if problem != nil && !strings.Contains(problem.Message, c.want) {
			t.Errorf("%q: %s", c.typed, problem.Message)
		}
		if problem == nil && describe(command) != c.want {
			t.Errorf("%q is read as %q, want %q", c.typed, describe(command), c.want)
		}
		if len(p.Diagnostics) > 0 {
			t.Errorf("%q leaves the program with %v", c.typed, p.Diagnostics)
		}
	}
}
