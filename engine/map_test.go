package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lazuli/engine"
)

const secondModule = `obj SECOND is sorts Nat LNat .
  op 0 : -> Nat . op s : Nat -> Nat [strat (1)] . op cons : Nat LNat -> LNat [strat (1 -2)] .
  op from : Nat -> LNat [strat (1 0)] . op 2nd : LNat -> Nat [strat (1 0)] .
  vars X Y : Nat . var Z : LNat .
  eq [from] : from(X) = cons(X, from(s(X))) .
  eq [2nd] : 2nd(cons(X, cons(Y, Z))) = Y .
endo
`

const choiceModule = `fmod CHOICE is sort S .
  ops a b c yes no spin turn slow : -> S . op _+_ : S S -> S [comm] . op both : S S -> S [strat (0)] .
  op eager : S -> S . op lax : S -> S [strat (-1 0)] .
  vars X Y : S .
  eq [pick] : X + Y = X .
  eq [both] : both(a, b) = yes .
  eq [c] : c = a .
  eq spin = turn . eq turn = spin .
  ceq slow = a if spin = a .
  eq eager(a) = yes . eq eager(X) = no [owise] .
  eq lax(a) = yes . eq lax(X) = no [owise] .
endfm
`

func openMap(t *testing.T, text, term, relation string) *engine.Map {
	t.Helper()
	m, err := engine.Load(engine.Source{Text: text}).Map(engine.Job{Term: term}, relation)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func drawMap(t *testing.T, m *engine.Map, view engine.MapView) engine.MapPicture {
	t.Helper()
	for {
		frame, err := m.Draw(view)
		if err != nil {
			t.Fatal(err)
		}
		if !frame.Pending {
			return *frame.Picture
		}
	}
}

func describeState(t *testing.T, m *engine.Map, address string) *engine.MapDetails {
	t.Helper()
	for {
		details, err := m.Describe(address, engine.View{})
		if err != nil {
			t.Fatal(err)
		}
		if details != nil {
			return details
		}
	}
}

// sketch spells a picture's edges, and then its marked states.
func sketch(picture engine.MapPicture) string {
	var words []string
	for _, e := range picture.Edges {
		words = append(words, fmt.Sprintf("%d>%d:%s@%s", e.From, e.To, e.Steps[0].Rule, e.Steps[0].Position))
	}
	for _, s := range picture.States {
		if s.Mark != "" {
			words = append(words, s.Mark+":"+s.Term)
		}
		if s.Unexplored {
			words = append(words, "unexplored:"+s.Term)
		}
	}
	return strings.Join(words, " ")
}

func TestMaps(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ module, term, relation, want string }{
		{secondModule, "2nd(from(0))", engine.RelationContextSensitive, "0>1:from@1 stuck:2nd(cons(0, from(s(0))))"},
		{secondModule, "2nd(from(0))", engine.RelationOnDemandRewriting, "0>1:from@1 1>2:from@1.2 2>3:2nd@root normal:s(0)"},
		{secondModule, "2nd(from(0))", engine.RelationLazy, "0>1:from@1 1>2:activate@1.2 2>3:from@1.2 3>4:2nd@root normal:s(0)"},
		// Either essential subterm may be activated first.
		{choiceModule, "both(a, b)", engine.RelationLazy, "0>1:activate@1 0>2:activate@2 1>3:activate@2 2>3:activate@1 3>4:both@root normal:yes"},
		{choiceModule, "a + b", "", "0>1:pick@root 0>2:pick@root normal:a normal:b"},
		{choiceModule, "both(c, a)", "", "0>1:c@1 stuck:both(c, a) normal:both(a, a)"},
		{choiceModule, "slow", "", "unexplored:slow"},
		{choiceModule, "eager(c)", "", "0>1:c@1 1>2:7@root normal:yes"},
		{choiceModule, "lax(c)", "", "0>1:10@root 0>2:c@1 2>3:9@root normal:no normal:yes"},
		{choiceModule, "lax(c)", engine.RelationOnDemandRewriting, "0>1:c@1 1>2:9@root normal:yes"},
		{processModule, "run(a(b(halt)))", "", "0>1:5@root final:run(b(halt))"},
	} {
		got := sketch(drawMap(t, openMap(t, c.module, c.term, c.relation), engine.MapView{}))
		if got != c.want {
			t.Errorf("%s under %q:\n got %s\nwant %s", c.term, c.relation, got, c.want)
		}
	}
}

func TestPathsSayHowTheyEndAndWhereTheyPart(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ module, term, relation, paths, want string }{
		{secondModule, "2nd(from(0))", "", "on-demand innermost positive lazy", "normal [0 1 2 3]; edge [0 1 2 4 5 6] parts at 2; early [0 1] parts at 1; normal [0 1 2 3]"},
		{secondModule, "2nd(from(0))", engine.RelationContextSensitive, "positive on-demand", "early [0 1]; outside [0 1] parts at 1"},
		{choiceModule, "spin", "", "innermost thunk rew", "cycle [0 1 0]; unknown [0]"},
		{processModule, "run(a(b(halt)))", "", "rew frew innermost", "normal [0 1]; normal [0 1]"},
	} {
		picture := drawMap(t, openMap(t, c.module, c.term, c.relation), engine.MapView{Paths: strings.Fields(c.paths)})
		var got []string
		for _, path := range picture.Paths {
			text := fmt.Sprint(path.Ending, " ", path.States)
			if path.PartsAt != nil {
				text += fmt.Sprint(" parts at ", *path.PartsAt)
			}
			got = append(got, text)
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s on %s:\n got %s\nwant %s", c.paths, c.term, strings.Join(got, "; "), c.want)
		}
	}
}

func TestAPathNamesTheRulesThatItsRunUsed(t *testing.T) {
	t.Parallel()
	// Both rules lead from each state to the next, and `rew` lets them take turns.
	const twins = "mod TWINS is sort S . op z : -> S . op s : S -> S . var X : S . rl [one] : s(X) => X . rl [two] : s(X) => X . endm"
	picture := drawMap(t, openMap(t, twins, "s(s(s(z)))", ""), engine.MapView{Paths: []string{"rew"}})
	if got := strings.Join(picture.Paths[0].Rules, " "); got != "one two one" {
		t.Errorf("the rules are %q", got)
	}
}

func TestAViewGivesOnePictureWhateverWasDrawnBefore(t *testing.T) {
	t.Parallel()
	const term = "cons(2nd(from(0)), from(0))"
	view := engine.MapView{Size: 3, Paths: []string{engine.StrategyOnDemand}, Opened: []string{"2.2", "no such address"}}
	fresh := drawMap(t, openMap(t, secondModule, term, ""), view)
	used := openMap(t, secondModule, term, "")
	drawMap(t, used, engine.MapView{Size: 40, Paths: []string{engine.StrategyOutermost}})
	again := drawMap(t, used, view)
	if engine.DOT(fresh) != engine.DOT(again) {
		t.Errorf("fresh:\n%s\nafter another view:\n%s", engine.DOT(fresh), engine.DOT(again))
	}
	for _, s := range again.States {
		if details := describeState(t, used, s.Address); details.Term != s.Term || details.Key != s.Key {
			t.Errorf("the address %s of %s names %s", s.Address, s.Term, details.Term)
		}
	}
}

func TestAFullMapSaysWhatItLeavesOut(t *testing.T) {
	t.Parallel()
	picture := drawMap(t, openMap(t, clockModule, "pair(at(0), at(0))", ""), engine.MapView{Size: 500})
	if len(picture.States) != 500 || !picture.Full || picture.Whole || !strings.Contains(strings.Join(picture.Notes, " "), "no more than 500") {
		t.Errorf("%d states, with the notes %q", len(picture.States), picture.Notes)
	}
}

func TestTheMapOfASearchReachesAFarSolution(t *testing.T) {
	t.Parallel()
	m := openMap(t, clockModule, "search [1] pair(at(0), at(0)) =>* pair(at(20), at(20))", engine.RelationLazy)
	picture := drawMap(t, m, engine.MapView{})
	last := picture.States[len(picture.States)-1]
	if !last.Solution || last.Number != 840 || len(describeState(t, m, last.Address).Route) != 40 {
		t.Errorf("the last of %d states is %+v", len(picture.States), last)
	}
}

func TestDetailsListWhatIsCutOff(t *testing.T) {
	t.Parallel()
	details := describeState(t, openMap(t, secondModule, "2nd(from(0))", engine.RelationOnDemandRewriting), "1.1")
	if len(details.Next) != 1 || len(details.CutOff) != 1 || details.CutOff[0].Step.Position != "1.2.2" {
		t.Errorf("next: %+v, cut off: %+v", details.Next, details.CutOff)
	}
}

func TestLazyRewritingByHand(t *testing.T) {
	t.Parallel()
	program := engine.Load(engine.Source{Text: secondModule})
	for steps, want := range map[string]string{
		"from@1 activate@1.2 from@1.2 2nd@root": "s(0)",
		"from@1 from@1.2 2nd@root":              "s(0)",
		"from@1 from@1.2 from@1.2.2":            "lazy allows no step there",
		"from@1 from@1.2 activate@1.2.2":        "lazy allows no step there",
		"activate@1":                            "no lazy subterm there",
	} {
		job := engine.Job{Term: "2nd(from(0))", ByHand: engine.RelationLazy}
		for word := range strings.FieldsSeq(steps) {
			rule, position, _ := strings.Cut(word, "@")
			job.Chosen = append(job.Chosen, engine.Step{Rule: rule, Position: position})
		}
		o, err := program.Replay(job)
		if got := fmt.Sprint(o.Result, err); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", steps, got, want)
		}
	}
}

func TestEachMatchIsAChoice(t *testing.T) {
	t.Parallel()
	program := engine.Load(engine.Source{Text: choiceModule})
	job := engine.Job{Term: "a + b", ByHand: engine.RelationPlain}
	session, err := program.Watch(job)
	if err != nil {
		t.Fatal(err)
	}
	var results []string
	for _, choice := range session.Choices() {
		job.Chosen = []engine.Step{{Rule: choice.Rule, Position: choice.Position, Match: choice.Match}}
		o, err := program.Replay(job)
		if err != nil || o.Result != choice.Result {
			t.Errorf("%+v gives %s (%v)", choice, o.Result, err)
		}
		results = append(results, o.Result)
	}
	if !slices.Equal(results, []string{"a", "b"}) {
		t.Errorf("the choices give %q", results)
	}
}

// Some steps count the arguments of `pair` in their old order, and some in their new one.
func TestANormTraceIsReplayedAcrossARegrouping(t *testing.T) {
	t.Parallel()
	const text = `fmod N is sort S . ops a b x y : -> S . op h : S -> S . op g : S S -> S [strat (0)] .
  op pair : S S -> S [comm] . eq h(a) = h(b) . eq h(b) = g(y, y) . eq x = a . eq y = b . endfm`
	job := engine.Job{Term: "pair(pair(h(a), g(x, x)), pair(h(a), h(a)))", Norm: true, Trace: true}
	run := evaluateCommand(t, text, job)
	replayed, err := engine.Load(engine.Source{Text: text}).Replay(engine.Job{Term: job.Term, Chosen: run.Trace})
	if err != nil || replayed.Result != run.Result {
		t.Errorf("%v leads to %s (%v), want %s", run.Trace, replayed.Result, err, run.Result)
	}
}
