package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lazuli/engine"
)

func watch(t *testing.T, text string, job engine.Job) *engine.Session {
	t.Helper()
	s, err := load(t, text).Watch(job)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func seekWith(t *testing.T, s *engine.Session, move engine.Move, view engine.View) engine.Frame {
	t.Helper()
	for {
		f, err := s.Seek(move, view)
		if err != nil {
			t.Fatal(err)
		}
		if !f.Pending {
			return f
		}
	}
}

func seek(t *testing.T, s *engine.Session, to string, index int) engine.Frame {
	t.Helper()
	return seekWith(t, s, engine.Move{To: to, Index: index}, engine.View{})
}

func nodeAt(t *testing.T, f engine.Frame, position string) engine.TreeNode {
	t.Helper()
	i := slices.IndexFunc(f.Nodes, func(n engine.TreeNode) bool { return n.Position == position })
	if i < 0 {
		t.Fatalf("no node at %s in %s", position, textOf(f))
	}
	return f.Nodes[i]
}

func textOf(f engine.Frame) (text string) {
	for _, piece := range f.Text {
		text += piece.Text
	}
	return text
}

func want[T comparable](t *testing.T, got, expected T) {
	t.Helper()
	if got != expected {
		t.Errorf("got %v, want %v", got, expected)
	}
}

func wantPart(t *testing.T, got, part string) {
	t.Helper()
	if !strings.Contains(got, part) {
		t.Errorf("got %q, want it to contain %q", got, part)
	}
}

var second = engine.Job{Term: "2nd(from(0))"}

func TestFramesFollowDefinition3(t *testing.T) {
	t.Parallel()
	s := watch(t, read(t, "second.obj"), second)
	first := seek(t, s, "rewrite", 1)
	want(t, textOf(first), "2nd(cons(0, from(s(0))))")
	want(t, nodeAt(t, first, "1.1").Region, "positive")
	want(t, nodeAt(t, first, "1.2.1").Region, "on-demand")
	want(t, nodeAt(t, first, "1.2.1").Edge, "positive")
	want(t, nodeAt(t, first, "1").State, "nil|(1 -2)")
	want(t, first.Outcome, nil)

	next := seek(t, s, "rewrite", 2)
	want(t, next.Leading[0].Narration, "Rule 1 needs `cons` at 1.2 and finds `from`. That position is on-demand, so it is evaluated now.")
	want(t, next.Leading[0].Target, nodeAt(t, first, "1.2").ID)
	want(t, next.Demanding.Left[3].Mark, "demand")
	want(t, next.Demanding.Left[3].Nodes[0], next.Leading[0].Target)
	want(t, nodeAt(t, next, "1").Overlined, true)
	want(t, nodeAt(t, next, "1").State, "(1 -2)|nil")
	want(t, next.Happened.RuleRange.Line, 12)

	last := seek(t, s, "rewrite", 3)
	want(t, last.Outcome.Result, "s(0)")
	want(t, len(last.Happened.Matched), 3)
	want(t, textOf(seek(t, s, "event", 0)), "2nd(from(0))")
	want(t, seek(t, s, "rewrite", 99).Happened.Kind, "stop")
}

func TestNodesKeepTheirIdentityAndCopiesKnowTheirs(t *testing.T) {
	t.Parallel()
	s := watch(t, read(t, "second.obj"), second)
	zero := nodeAt(t, seek(t, s, "rewrite", 0), "1.1").ID
	after := seek(t, s, "rewrite", 1)
	want(t, nodeAt(t, after, "1.1").ID, zero)
	want(t, nodeAt(t, after, "1.2.1.1").CopyOf, zero)

	shared := seek(t, watch(t, read(t, "second.obj"), engine.Job{Term: "from(0)", Share: "variables"}), "rewrite", 1)
	want(t, nodeAt(t, shared, "2.1.1").SameAs, nodeAt(t, shared, "1").ID)
	want(t, nodeAt(t, shared, "1").Shared, true)
	want(t, textOf(shared), "cons(0, from(s(0)))")
}

// Every event of every program, under every strategy that takes it, can be drawn, told and asked about.
func TestEveryEventCanBeShown(t *testing.T) {
	t.Parallel()
	for _, file := range []string{"second.obj", "demand.obj", "sharing.obj", "beyond.maude"} {
		p := load(t, read(t, file))
		for command := range p.Commands() {
			for i, strategy := range engine.Strategies() {
				share := []string{"none", "variables", "subterms"}[(i+command)%3]
				job := engine.Job{Command: command + 1, Strategy: strategy.ID, Share: share, Norm: command%2 == 1, MaxRewrites: 8}
				s, err := p.Watch(job)
				if err == nil {
					checkEvents(t, s, fmt.Sprint(file, job))
				}
			}
		}
	}
}

func checkEvents(t *testing.T, s *engine.Session, name string) {
	end := seek(t, s, "event", 1<<30)
	for event := range end.Event + 1 {
		f := seekWith(t, s, engine.Move{To: "event", Index: event}, engine.View{Nodes: 12, Numerals: event%2 == 0})
		drawn := map[string]bool{}
		for i, n := range f.Nodes {
			if drawn[n.ID] || n.Parent >= i {
				t.Fatalf("%s, event %d: node %+v is repeated or precedes its parent", name, event, n)
			}
			drawn[n.ID] = true
		}
		if !drawn[f.Focus] || !strings.HasSuffix(f.Happened.Narration, ".") || strings.Contains(f.Happened.Narration, "%!") {
			t.Fatalf("%s, event %d: focus %q, narration %q", name, event, f.Focus, f.Happened.Narration)
		}
		_, err := s.Inspect(event, f.Focus)
		if err != nil {
			t.Fatalf("%s, event %d: %v", name, event, err)
		}
		guess, err := s.Predict(event, f.Focus)
		if err != nil || guess.Reason == "" {
			t.Fatalf("%s, event %d: %v", name, event, err)
		}
	}
	if s.Explain().Summary == "" {
		t.Fatalf("%s has no explanation", name)
	}
}

func TestBreakpointsAndSkipping(t *testing.T) {
	t.Parallel()
	s := watch(t, read(t, "second.obj"), second)
	want(t, seekWith(t, s, engine.Move{To: "breakpoint", Rules: []string{"1"}}, engine.View{}).Rewrites, 3)
	over := seek(t, s, "over", 1)
	want(t, over.Happened.Kind, "return")
	want(t, over.Focus, nodeAt(t, over, "1").ID)
	want(t, over.Rewrites, 1)
}

func TestAnEdgeCanBeEditedAndTheStopExplained(t *testing.T) {
	t.Parallel()
	text := "*** 𝔸é\n" + read(t, "second.obj")
	s := watch(t, text, second)
	f := seek(t, s, "rewrite", 1)
	fix, err := s.Annotate(f.Event, nodeAt(t, f, "1.2").ID, "lazy")
	if err != nil {
		t.Fatal(err)
	}
	lazy := applyEdits(text, fix)
	want(t, lazy, strings.Replace(text, "(1 -2)", "(1)", 1))

	stuck := watch(t, lazy, second)
	want(t, nodeAt(t, seek(t, stuck, "rewrite", 1), "1.2").Region, "lazy")
	reason := stuck.Explain().Findings[0]
	wantPart(t, reason.Message, "`cons` has the annotation `(1)`, which leaves out argument 2")
	want(t, applyEdits(lazy, reason.Fix), text)

	want(t, watch(t, text, engine.Job{Term: "from(0)"}).Explain().Findings[0].Norm, true)
	wantPart(t, watch(t, text, engine.Job{Term: "2nd(nil)"}).Explain().Findings[0].Message, "No rule covers `2nd(nil)`")
}

func TestAnEndlessRunSaysWhatRepeats(t *testing.T) {
	t.Parallel()
	text := read(t, "second.obj")
	eager := strings.Replace(text, "(1 -2)", "(1 2)", 1)
	findings := watch(t, eager, second).Explain().Findings
	wantPart(t, findings[0].Message, "keeps repeating rule 2: `from(0)` leads to `from(s(0))`")
	wantPart(t, findings[0].Message, "grows")
	want(t, applyEdits(eager, findings[1].Fix), text)
}

func TestPredictionsAreJudged(t *testing.T) {
	t.Parallel()
	s := watch(t, read(t, "second.obj"), second)
	f := seek(t, s, "rewrite", 1)
	for position, part := range map[string]string{"1.2": "Rule 2 rewrites", "root": "needs `cons` at 1.2", "1": "No rule rewrites `cons`"} {
		guess, _ := s.Predict(f.Event, nodeAt(t, f, position).ID)
		want(t, guess.Right, position == "1.2")
		wantPart(t, guess.Reason, part)
	}
	details, _ := s.Inspect(f.Event, nodeAt(t, f, "root").ID)
	want(t, strings.Join(details.Rules[0].Demands, " "), "1.2")
}

func TestRunsPartWhereTheyFirstDiffer(t *testing.T) {
	t.Parallel()
	under := func(strategy string) *engine.Session {
		return watch(t, read(t, "second.obj"), engine.Job{Term: second.Term, Strategy: strategy})
	}
	for strategy, rewrite := range map[string]int{"lazy": 0, "positive": 2, "innermost": 3} {
		want(t, under("on-demand").Part(under(strategy), 50), rewrite)
	}
}

// Toyama's system, from van de Pol's Section 5: only a choice by hand makes it loop.
func TestChoosingByHand(t *testing.T) {
	t.Parallel()
	const toyama = `obj TOYAMA is sort S . ops 0 1 2 : -> S . op f : S S S -> S [strat (1 2 0)] . var X : S .
		eq [alpha] : f(0, 1, X) = f(X, X, X) . eq [beta] : 2 = 0 . eq [gamma] : 2 = 1 . endo`
	job := engine.Job{Term: "f(0, 1, 2)", ByHand: "plain"}
	want(t, len(watch(t, toyama, job).Choices()), 3)
	job.ByHand = "context-sensitive"
	want(t, len(watch(t, toyama, job).Choices()), 1)
	job.Chosen = []engine.Step{{Rule: "alpha", Position: "root"}, {Rule: "beta", Position: "1"}, {Rule: "gamma", Position: "2"}}
	want(t, seek(t, watch(t, toyama, job), "rewrite", 3).Outcome.Result, "f(0, 1, 2)")
	job.Chosen[2].Position = "3"
	_, err := load(t, toyama).Watch(job)
	wantPart(t, fmt.Sprint(err), "step 3 (rule gamma at 3) is not possible")
}

func TestAConditionCanBeSteppedInto(t *testing.T) {
	t.Parallel()
	f := seek(t, watch(t, read(t, "beyond.maude"), engine.Job{Module: "BAGS", Term: "large(7)"}), "rewrite", 1)
	want(t, textOf(f), "true")
	want(t, strings.Join(f.Conditions, ""), "the condition of rule 1 on `large(7)`")
}

func TestFoldingAccountsForEveryNode(t *testing.T) {
	t.Parallel()
	const depth = 3000
	for _, start := range []string{
		strings.Repeat("s(", depth) + "2nd(cons(0, cons(0, nil)))" + strings.Repeat(")", depth),
		"2nd(" + strings.Repeat("cons(s(0), ", depth) + "nil" + strings.Repeat(")", depth+1),
	} {
		s := watch(t, read(t, "second.obj"), engine.Job{Term: start})
		size := 1 + strings.Count(start, "(") + strings.Count(start, ",")
		for _, event := range []int{0, 1, depth / 2, depth} {
			f := seekWith(t, s, engine.Move{To: "event", Index: event}, engine.View{Nodes: 60})
			if f.Rewrites > 0 {
				continue
			}
			total := 0
			for _, n := range f.Nodes {
				total += n.Hidden
				if !n.Chain {
					total++
				}
			}
			if total != size || len(f.Nodes) > 100 {
				t.Errorf("event %d: %d nodes stand for %d of %d", event, len(f.Nodes), total, size)
			}
		}
	}
}

func TestTheFootOfAFoldedTowerKeepsItsPositionAndRegion(t *testing.T) {
	t.Parallel()
	for height, position := range map[int]string{20: "1" + strings.Repeat(".1", 19), 200: "…1.1.1 (depth 200)"} {
		tower := strings.Repeat("s(", height) + "0" + strings.Repeat(")", height)
		text := "obj T is sort N . op 0 : -> N . op s : N -> N [strat (-1)] . endo"
		nodes := seek(t, watch(t, text, engine.Job{Term: tower}), "event", 0).Nodes
		want(t, len(nodes), 4)
		want(t, nodes[1].Hidden, height-2)
		want(t, nodes[3].Position, position)
		want(t, nodes[3].Region, "on-demand")
	}
}

func TestTheFirstFrameDoesNotWaitForADistantRewrite(t *testing.T) {
	t.Parallel()
	s := watch(t, shapes, engine.Job{Term: "again(z)"})
	f := seek(t, s, "rewrite", 0)
	want(t, textOf(f), "again(z)")
	want(t, f.Known.Complete, false)
}

func TestNumeralsCanBeOpened(t *testing.T) {
	t.Parallel()
	s := watch(t, read(t, "second.obj"), engine.Job{Term: "from(s(s(s(0))))"})
	view := engine.View{Numerals: true}
	f := seekWith(t, s, engine.Move{To: "event"}, view)
	want(t, textOf(f), "from(3)")
	view.Opened = []string{nodeAt(t, f, "1").ID}
	want(t, len(seekWith(t, s, engine.Move{To: "event"}, view).Nodes), 5)
}

func TestASentenceAbridgesTowersAndDeepPositions(t *testing.T) {
	t.Parallel()
	s := watch(t, strings.Replace(read(t, "second.obj"), "(1 -2)", "(1 2)", 1), second)
	want(t, seek(t, s, "rewrite", 21).Happened.Narration,
		"Rule 2 rewrites `from(s^20(0))` at …2.2.2 (depth 21) to `cons(s^20(0), from(s^21(0)))`.")
}

func TestATransitionOfASharedNodeIsShownWhereItHappens(t *testing.T) {
	t.Parallel()
	s := watch(t, read(t, "beyond.maude"), engine.Job{Command: 11, Share: "variables"})
	want(t, seek(t, s, "rewrite", 2).Happened.Narration, "Rule `heads` rewrites `coin` at 1 to `heads`.")
}
