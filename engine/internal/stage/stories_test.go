package stage_test

// Stories of small programs, word for word where the words matter.

import (
	"fmt"
	"strings"
	"testing"

	"lazuli/engine"
)

const (
	sorting = `fmod SORTING is protecting NAT . sort List .
		op nil : -> List [ctor] . op _:_ : Nat List -> List [ctor] . op insert : Nat List -> List .
		vars N M : Nat . var L : List .
		eq insert(N, nil) = N : nil .
		ceq insert(N, M : L) = N : M : L if N < M .
		ceq insert(N, M : L) = M : insert(N, L) if N > M .
	endfm`
	shop = `mod SHOP is protecting NAT . sort S .
		ops coin note tea none : -> S [ctor] . ops has owes clock : Nat -> S [ctor] . op safe : S -> S [ctor frozen] .
		op __ : S S -> S [ctor assoc comm id: none] . vars N M : Nat .
		rl [buy] : note => tea .
		rl [change] : coin coin => note .
		crl [pay] : has(N) owes(M) => has(sd(N, M)) if M <= N .
		rl [tick] : clock(N) => clock(N + 1) .
	endm`
	oddities = `fmod ODDITIES is protecting INT . sort List . subsort Int < List .
		op nil : -> List . op __ : List List -> List [assoc id: nil] . op <_;_> : List List -> List [assoc] .
		op zero? : Nat -> Bool [strat (0)] . 
		ops half spin twice : Nat -> Nat . op same : Nat Nat -> Nat . op back : List -> List .
		vars N M : Nat . var L : List .
		eq zero?(0) = true . eq zero?(N) = false [owise] .
		eq half(N) = N quo 2 .
		ceq spin(N) = 0 if spin(N) > 0 .
		eq same(N, N) = N .
		eq twice(N) = N + N + 1 .
		eq back(nil) = nil . eq back(N L) = back(L) N .
	endfm`
)

var everything = engine.View{Insets: true, Before: true}

func watch(t *testing.T, program, command string) *engine.Session {
	t.Helper()
	s, err := engine.Load(engine.Source{Text: program + "\n" + command + " ."}).Watch(engine.Job{Command: 1})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func move(t *testing.T, s *engine.Session, m engine.Move) engine.Frame {
	t.Helper()
	for {
		f, err := s.Seek(m, everything)
		if err != nil {
			t.Fatal(err)
		}
		if !f.Pending {
			return f
		}
	}
}

func rewrite(t *testing.T, s *engine.Session, number int) engine.Frame {
	t.Helper()
	return move(t, s, engine.Move{To: "rewrite", Index: number})
}

func wantEqual[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func wantWords(t *testing.T, got string, phrases ...string) {
	t.Helper()
	for _, words := range phrases {
		if !strings.Contains(got, words) {
			t.Errorf("%q lacks %q", got, words)
		}
	}
}

// textOf writes a term's pieces, with what has changed between brackets.
func textOf(pieces []engine.TextPiece) string {
	text := ""
	for _, piece := range pieces {
		if piece.Changed {
			text += "«" + piece.Text + "»"
		} else {
			text += piece.Text
		}
	}
	return strings.ReplaceAll(text, "»«", "")
}

// ruleOf writes the rule in use, with its marked part between brackets.
func ruleOf(f engine.Frame) string {
	text := ""
	for _, piece := range f.Rule.Pieces {
		if piece.Mark != "" {
			text += "«" + piece.Text + "»"
		} else {
			text += piece.Text
		}
	}
	return strings.ReplaceAll(text, "»«", "")
}

func TestAStopGivesEachRuleItsReason(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ program, command, summary, finding string }{
		{sorting, "red insert(2, 2 : nil)", "holds a call to which no rule applies", "Rule 3 does not apply, because its condition fails: `2 > 2` gives `false`."},
		{shop, "rew has(5) owes(9)", "the condition of rule `pay` fails", "`9 <= 5` gives `false`"},
		{shop, "rew safe(note)", "only beneath a `frozen` argument", "argument 1 of `safe` is `frozen`"},
		{shop, "rew [2] clock(0)", "has met its bound of 2 steps, and rule `tick` still applies", "For `clock(2)` at the root"},
		{shop, "red note", "`red` does not use `rl` rules", "Rule `buy` matches `note` at the root."},
		{shop, "rew coin tea", "none matches anywhere", "Rule `change` needs `coin coin` at the root and finds `coin tea`."},
		{oddities, "red half(-2)", "holds a call", "needs the sort `Nat` at 1 and finds `-2`, of sort `NzInt`"},
		{oddities, "red same(1, 2)", "holds a call", "needs equal terms for each `N`, and finds `1` at 1 and `2` at 2"},
		{oddities, "red 1 + (1 quo 0)", "holds a call", "The built-in `_quo_` has no value for `1 quo 0` at 2."},
		{oddities, "red spin(1)", "No end is in sight", "`spin(1)` needs `spin(1) > 0`, which needs `spin(1)` again"},
	} {
		t.Run(c.command, func(t *testing.T) {
			t.Parallel()
			e := watch(t, c.program, c.command).Explain()
			wantWords(t, e.Summary, c.summary)
			wantWords(t, fmt.Sprint(e.Findings), c.finding)
		})
	}
}

func TestTheInspectorClaimsOnlyDemandsThatCanBeMade(t *testing.T) {
	t.Parallel()
	rootOf := func(command string) []engine.RuleVerdict {
		s := watch(t, oddities, command)
		details, _ := s.Inspect(0, rewrite(t, s, 0).Nodes[0].ID)
		return details.Rules
	}
	rules := rootOf("red zero?(0 + 0)")
	wantEqual(t, len(rules[0].Demands), 0)
	wantWords(t, rules[0].Verdict, "That position is lazy: `zero?` has the annotation `(0)`")
	wantEqual(t, rules[1].Text, "zero?(N) = false [owise]")
	wantWords(t, rootOf("red spin(1)")[0].Verdict, "keeps starting again")
	wantWords(t, rootOf("red zero?(0)")[1].Verdict, "gives way to rule 1")
}

func TestATransitionIsMarkedWhereItLands(t *testing.T) {
	t.Parallel()
	s := watch(t, shop, "rew note coin coin")
	first := rewrite(t, s, 1)
	wantEqual(t, first.Happened.Narration, "Rule `change` rewrites `coin coin note` at the root to `note note`. Only the part `coin coin` is matched, and it becomes `note`.")
	wantEqual(t, len(first.Happened.Contractum), 1)
	second := rewrite(t, s, 2)
	wantEqual(t, second.Happened.Narration, "Rule `buy` rewrites `note` at 1 to `tea`. In its standard form, the term is then `note tea`.")
	wantEqual(t, textOf(second.Text), "note «tea»")
	wantEqual(t, second.Nodes[0].Caption, "multiset")
}

func TestAConditionIsAnInsetInTheWholeTerm(t *testing.T) {
	t.Parallel()
	f := rewrite(t, watch(t, sorting, "red 0 : insert(3, 1 : nil)"), 1)
	wantEqual(t, textOf(f.Text), "0 : insert(3, 1 : nil)")
	wantEqual(t, ruleOf(f), "ceq insert(N, M : L) = N : M : L if N < M")
	wantEqual(t, fmt.Sprint(f.Rule.Variables), "[{N Nat 3 1} {M Nat 1 1} {L List nil 1}]")
	inset := f.Insets[0]
	wantEqual(t, inset.Question, "3 < 1")
	wantEqual(t, textOf(inset.Text), "«false»")
	wantEqual(t, inset.Redex, f.Nodes[2].ID)
	wantEqual(t, f.Before[0].Label, "_<_")
}

func TestStepsCanPassOverConditionsAndBuiltIns(t *testing.T) {
	t.Parallel()
	s := watch(t, sorting, "red insert(1 + 2, 1 : nil)")
	over := move(t, s, engine.Move{To: "next", SkipConditions: true, SkipBuiltIns: true})
	wantEqual(t, over.Happened.Rule, "3")
	var told []string
	for _, earlier := range over.Leading {
		told = append(told, earlier.Narration)
	}
	wantEqual(t, strings.Join(told, " "), "A built-in operation rewrites `1 + 2` at 1 to `3`. "+
		"The condition of rule 2 fails: `3 < 1` gave `false`. The condition of rule 3 holds: `3 > 1` gave `true`.")
	wantEqual(t, move(t, s, engine.Move{To: "previous", Index: over.Event}).Rewrites, 3)
	wantEqual(t, move(t, s, engine.Move{To: "previous", Index: over.Event, SkipConditions: true}).Rewrites, 1)
	wantEqual(t, move(t, s, engine.Move{To: "previous", Index: over.Event, SkipBuiltIns: true}).Event, 0)
}

func TestAConditionThatCallsItselfIsSteppedRoundByRound(t *testing.T) {
	t.Parallel()
	s := watch(t, oddities, "red spin(1)")
	var f engine.Frame
	for range 7 {
		f = move(t, s, engine.Move{To: "next", Index: f.Event})
	}
	wantWords(t, f.Happened.Narration, "The same call is already waiting")
	wantEqual(t, f.Known.Complete, false)
	wantEqual(t, len(f.Insets), 4)
	wantEqual(t, f.Insets[2].Omitted, 3)
	wantEqual(t, f.Insets[3].Depth, 7)
}

func TestARuleIsShownAsItIsWritten(t *testing.T) {
	t.Parallel()
	f := rewrite(t, watch(t, oddities, "red twice(4)"), 1)
	wantEqual(t, ruleOf(f), "eq twice(N) = N + N + 1")
	wantEqual(t, f.Rule.Variables[0].Uses, 2)
	wantEqual(t, ruleOf(rewrite(t, watch(t, oddities, "red 1 + 2"), 1)), "1 + 2 = 3")
}

func TestAClashIsMarkedInTheRuleAndTheTree(t *testing.T) {
	t.Parallel()
	s := watch(t, sorting, "red insert(3, 1 : nil)")
	var f engine.Frame
	for f.Happened.Kind != "clash" && f.Outcome == nil {
		f = move(t, s, engine.Move{To: "event", Index: f.Event + 1})
	}
	wantEqual(t, ruleOf(f), "eq insert(N, «nil») = N : nil")
	wantEqual(t, f.Rule.Left[2].Nodes[0], f.Happened.Target)
	wantEqual(t, f.Nodes[2].Index, "2")
}

func TestALongTermIsCutRoundWhatChanged(t *testing.T) {
	t.Parallel()
	numbers := strings.Repeat("1000 ", 60)
	s := watch(t, oddities, "red "+numbers+"half(14) "+numbers)
	excerpt := s.Derivation(1, 1)[0].Excerpt
	wantWords(t, excerpt, "… 1000", "1000 14 quo 2 1000", "1000 …")
	wantEqual(t, len(excerpt) < 150, true)
	wantWords(t, textOf(rewrite(t, s, 2).Text), "1000 «7» 1000")
}

func TestTheLastStepSaysHowTheResultIsRegrouped(t *testing.T) {
	t.Parallel()
	wantWords(t, rewrite(t, watch(t, oddities, "red back(1 2)"), 3).Happened.Narration, "In its standard form, the result is `2 1`.")
}

func TestAListThatIsNotInfixIsPrinted(t *testing.T) {
	t.Parallel()
	f := rewrite(t, watch(t, oddities, "red < 1 ; < 2 ; half(6) > >"), 2)
	wantEqual(t, textOf(f.Text), "< 1 ; < 2 ; «3» > >")
}

func TestTheDigestOutlivesAnEditThatLeavesTheRunTheSame(t *testing.T) {
	t.Parallel()
	digest := func(old, edit string) string {
		return rewrite(t, watch(t, strings.Replace(sorting, old, edit, 1), "red insert(3, 1 : nil)"), 1).Digest
	}
	same := digest("", "")
	wantEqual(t, digest("sort List .", "sort List . *** a comment\n"), same)
	wantEqual(t, digest("var L : List .", "var L : List . op one : -> Nat . eq one = 1 ."), same)
	wantEqual(t, digest("= N : nil", "= nil") == same, false)
}

func TestTheLinesOfADerivationPutConditionsUnderTheirRules(t *testing.T) {
	t.Parallel()
	var lines []string
	for _, line := range watch(t, sorting, "red insert(0, 1 : nil)").Lines(0, 10) {
		lines = append(lines, fmt.Sprint(line.Depth, " ", line.Kind, " ", line.Term, " ", line.Text))
	}
	wantEqual(t, strings.Join(lines, "\n"), strings.Join([]string{
		"0 start insert(0, 1 : nil) ",
		"1 condition 0 < 1 Rule 2 at the root needs `0 < 1`",
		"1 rewrite true ",
		"1 holds true It holds: `0 < 1` gave `true`",
		"0 rewrite 0 : 1 : nil ",
	}, "\n"))
}

func TestASearchInAConditionIsTold(t *testing.T) {
	t.Parallel()
	const walk = `mod WALK is sorts S T . ops a b c : -> S . op go : S -> T . op done : -> T . var X : S .
		rl [ab] : a => b . crl [go] : go(X) => done if X => b . endm`
	s := watch(t, walk, "rew [1] go(a)")
	step := rewrite(t, s, 1)
	wantEqual(t, step.Insets[0].Title, "the condition of rule `go`")
	wantEqual(t, step.Insets[0].Question, "a => b")
	wantEqual(t, step.Before[0].Label, "a")
	wantWords(t, fmt.Sprint(rewrite(t, s, 2).Leading), "holds: `a` leads to `b`, which matches `b`")
	wantWords(t, watch(t, walk, "rew go(c)").Explain().Findings[0].Message, "the search from `c` has run out of states")
}

func TestAnIndexAfterTheLastZeroMakesNoDemand(t *testing.T) {
	t.Parallel()
	for strat, demands := range map[string]string{"1 0 -2": "[]", "1 -2 0": "[2]"} {
		s := watch(t, "obj L is sort S . ops a b : -> S . op f : S S -> S [strat ("+strat+")] . eq b = a . eq f(a, a) = a . endo", "red f(a, b)")
		details, _ := s.Inspect(0, rewrite(t, s, 0).Nodes[0].ID)
		wantEqual(t, fmt.Sprint(details.Rules[0].Demands), demands)
	}
}

const comparison = `obj COMPARISON is sort N .
	op 0 : -> N . op s : N -> N . op two : -> N . op lt : N N -> Bool [strat (-1 -2 0)] . vars X Y : N .
	eq lt(0, s(X)) = true . eq lt(s(X), s(Y)) = lt(X, Y) . eq two = s(s(0)) .
endo`

func TestAClashIsToldWhereItCanNeverBeRemoved(t *testing.T) {
	t.Parallel()
	s := watch(t, comparison, "red lt(two, 0)")
	f := move(t, s, engine.Move{To: "event"})
	for f.Happened.Kind != "clash" {
		f = move(t, s, engine.Move{To: "event", Index: f.Event + 1})
	}
	wantEqual(t, f.Happened.Narration, "Rule 1 is tried, but it needs `s` at 2 and finds `0`, which will not change.")
	wantEqual(t, ruleOf(f), "eq lt(0, «s(X)») = true")

	findings := s.Explain().Findings
	wantWords(t, findings[0].Message, "No rule covers `lt(two, 0)`", "Rule 2 cannot match: it needs `s` at 2")
	wantWords(t, findings[1].Message, "`two` at 1 is a redex")
	wantEqual(t, findings[1].Fix, nil)
}

func TestAnAnnotationThatNamesRulesIsToldHowItMissedARedex(t *testing.T) {
	t.Parallel()
	for annotation, want := range map[string]string{
		"(yes 1 no)": "tries rule `yes` only before it evaluates argument 1, which that rule needs",
		"(1 no)":     "never tries rule `yes`",
	} {
		program := "obj M is sort S . ops t f c : -> S . op g : S -> S [strat " + annotation + "] ." +
			" eq c = t . eq [yes] : g(t) = f . eq [no] : g(f) = t . endo"
		wantWords(t, watch(t, program, "red g(c)").Explain().Findings[0].Message, want)
	}
}

func TestAContractumIsMarkedInItsOwnListThoughAnotherSharesItsElements(t *testing.T) {
	t.Parallel()
	const soup = `mod SOUP is sorts E S . subsort E < S . ops a b d : -> E . op w : S -> E .
		op __ : S S -> S [assoc comm] . var X : E . rl b X => X a . endm rew a w(b a d) .`
	s, err := engine.Load(engine.Source{Text: soup}).Watch(engine.Job{Command: 1, Share: engine.ShareSubterms})
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, textOf(rewrite(t, s, 1).Text), "a w(«a» «a» d)")
}

func TestAContractumIsMarkedWholeThoughASharedListIsInIt(t *testing.T) {
	t.Parallel()
	const soup = `fmod SOUP is sorts E S . subsort E < S . ops a b d : -> E . op w : S -> E .
		op __ : S S -> S [assoc comm] . var L : S . eq w(L) a = a L . endfm red w(a b) a d .`
	s, err := engine.Load(engine.Source{Text: soup}).Watch(engine.Job{Command: 1, Strategy: "outermost", Share: engine.ShareVariables})
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, len(rewrite(t, s, 1).Happened.Contractum), 3)
}
