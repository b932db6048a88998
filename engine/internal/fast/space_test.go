package fast

import (
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// firstEdges returns the first edges that a step machine finds, with the one from explore.Origin, and
// says whether those are all.
func firstEdges(steps explore.Space, most int) (edges []Edge, complete bool) {
	states := 0
	for from := explore.Origin; from < states; from++ {
		steps.Expand(from)
		for {
			step, status := steps.Next(20_000)
			if status == explore.Exhausted {
				break
			}
			if status != explore.Found || len(edges) == most {
				return edges, false
			}
			edges = append(edges, Edge{From: from, To: step.To, Rule: step.Rule, Rewrites: steps.Rewrites()})
			states = max(states, step.To+1)
		}
	}
	return edges, true
}

// agreeOnSpace compares the first edges of a search, their counts and their states with the step machine's.
func (n *tally) agreeOnSpace(t rapid.TB, m *module.Module, start *term.Term, o strategy.Options) {
	t.Helper()
	steps, err := strategy.StartSpace(m, start, o)
	if err != nil {
		t.Fatal(err)
	}
	want, complete := firstEdges(steps, 150)
	if len(want) == 0 {
		return
	}
	n.compared++
	space, declined := Explore(m, start, o)
	if declined != nil {
		n.leave(declined.Error())
		return
	}
	var got []Edge
	for ended := false; !ended && (complete || space.States() == 0 || len(got) < len(want)-1); {
		ended = space.Advance(16)
		got = append(got, space.TakeEdges()...)
		if space.GaveUp() {
			n.leave(space.fast.GaveUp)
			return
		}
		space.fast.collectInTurn(len(got))
	}
	n.fast++
	got = append([]Edge{{From: explore.Origin, Rewrites: space.StartRewrites()}}, got...)
	if len(got) < len(want) || complete && (len(got) > len(want) || space.Rewrites() != steps.Rewrites() || space.Expanded() != space.States()) {
		t.Fatalf("%+v: %d edges and %d rewrites, want %d and %d", o, len(got), space.Rewrites(), len(want), steps.Rewrites())
	}
	for i, edge := range want {
		if got[i] != edge || !term.Equal(space.Term(edge.To), canonical(steps.Term(edge.To))) {
			t.Fatalf("%+v: edge %d is %+v to %s, want %+v to %s", o, i, got[i], printer.Term(space.Term(got[i].To)), edge, printer.Term(steps.Term(edge.To)))
		}
	}
}

func TestWideProgramsAgreeOnTheirStates(t *testing.T) {
	t.Parallel()
	var n tally
	generate.Check(t, 3*cases, func(t *rapid.T) {
		p := drawWide(t, generate.Transitions)
		for range 3 {
			n.agreeOnSpace(t, p.Module, p.State(t), someWay(t, strategy.Options{MaxRewrites: 2000}))
		}
	})
	n.require(t, 30)
}

func TestAStateMissesTheGoalWhereAStepMachineFindsNoMatch(t *testing.T) {
	t.Parallel()
	// The goals are written as rules that never apply.
	m := loadModule(t, `mod GOALS is protecting NAT .
		sorts Soup Never . subsort Nat < Soup . op none : -> Soup . op __ : Soup Soup -> Soup [assoc comm id: none] .
		op never : Soup -> Never . vars M N : Nat . var S : Soup .
		crl s s N => N 1 if N < 9 .
		crl [goal] : never(M N S) => never(S) if M + N == 6 .
	endm`)
	written := m.Runnable().Rules[len(m.Runnable().Rules)-1]
	goal := (&module.Rule{LHS: written.LHS.Arg(0), Conditions: written.Conditions}).WithSlots()
	start := read(t, m, "7 4 9")
	space, err := ExploreFor(m.Runnable(), start, strategy.Options{}, goal)
	if err != nil {
		t.Fatal(err)
	}
	plain, _ := Explore(m.Runnable(), start, strategy.Options{})
	for _, s := range []*Space{space, plain} {
		for ended := false; !ended; {
			ended = s.Advance(16)
		}
	}
	if space.Rewrites() != plain.Rewrites() {
		t.Errorf("the goal changes the count from %d to %d", plain.Rewrites(), space.Rewrites())
	}
	verdicts := map[bool]int{}
	for state := 1; state < space.States(); state++ {
		steps, _ := strategy.StartIdle(m.Runnable(), space.Term(state), strategy.Options{})
		matches := &machine.Matches{At: steps.Root, Rule: goal, Whole: true}
		wantMiss := steps.Drive(1_000_000, matches.Next) == explore.Exhausted
		rewrites, misses := space.Misses(state)
		verdicts[misses]++
		if misses != wantMiss || misses && rewrites != steps.Rewrites {
			t.Errorf("%s: %t after %d rewrites, want %t after %d", printer.Term(space.Term(state)), misses, rewrites, wantMiss, steps.Rewrites)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}
