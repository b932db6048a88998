package atlas

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lazuli/engine/frame"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// followedSteps bounds how much of each run is looked at.
const followedSteps = 8

// A remembered result stands for many steps, so `memo` is left out.
const mappedFeatures = generate.AllFeatures &^ generate.Memo

func program(t *rapid.T, features generate.Features) *generate.Program {
	return generate.Wide(t, generate.Recipe{Features: generate.Some(t, features), LeftLinear: true, Terminating: true})
}

func open(t *rapid.T, mod *module.Module, start *term.Term, relation string) (*Atlas, *state) {
	a, err := New(mod, start, relation, strategy.Options{})
	if err != nil {
		t.Fatal(err)
	}
	a.deadline = time.Now().Add(time.Hour)
	first, err := a.first()
	if err != nil {
		t.Skip(err)
	}
	return a, first
}

// requirePath fails unless the first steps of a run are edges of the map.
func requirePath(t *rapid.T, a *Atlas, from *state, name string) {
	steps := a.runOf(name).steps
	for _, step := range steps[:min(len(steps), followedSteps)] {
		route, err := a.follow(from, step)
		if err != nil {
			t.Fatal(err)
		}
		if route == nil && from.unexplored {
			return
		}
		if route == nil {
			t.Fatalf("%s takes %s at %s from %s, and the %s map has no such edge", name, step.rule, step.position, printer.Term(from.term), a.relation.Name)
		}
		from = route[len(route)-1]
		err = a.expand(from)
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestEveryUnsharedRunIsAPathInThePlainMap(t *testing.T) {
	t.Parallel()
	generate.Check(t, 150, func(t *rapid.T) {
		p := program(t, mappedFeatures)
		a, first := open(t, p.Module, p.Term(t), strategy.Plain)
		for _, info := range strategy.All {
			// The map evaluates conditions on demand. These programs are not confluent, so under another
			// strategy a condition can have another value.
			if info.ID == strategy.Default || !p.Features.Has(generate.Conditions|generate.Memberships) {
				requirePath(t, a, first, info.ID)
			}
		}
	})
}

func TestAStrategyKeepsToItsRelation(t *testing.T) {
	t.Parallel()
	within := map[string][]string{
		strategy.ContextSensitive:  {"positive", "context-sensitive"},
		strategy.OnDemandRewriting: {"positive", "context-sensitive", "on-demand-rewriting"},
		strategy.LazyRewriting:     {"positive", "context-sensitive", "lazy", "thunk"},
	}
	generate.Check(t, 100, func(t *rapid.T) {
		mod := generate.System(t, generate.Shape{LeftLinear: true})
		start := generate.Term(t, mod)
		for relation, strategies := range within {
			a, first := open(t, mod, start, relation)
			err := a.expand(first)
			if err != nil {
				t.Fatal(err)
			}
			for _, name := range strategies {
				requirePath(t, a, first, name)
			}
		}
	})
}

func TestRewAndFrewArePathsInTheMapOfTheRules(t *testing.T) {
	t.Parallel()
	generate.Check(t, 100, func(t *rapid.T) {
		features := generate.Some(t, generate.Conditions|generate.Numbers|generate.Subsorts|generate.Axioms) | generate.Transitions
		p := generate.Wide(t, generate.Recipe{Features: features, Annotations: generate.Unwritten, Terminating: true, ConstructorSystem: true})
		a, first := open(t, p.Module, p.State(t), strategy.Rules)
		requirePath(t, a, first, rewRun)
		// Within a pass `frew` leaves the nodes above unevaluated, so only its first step is sure to be one.
		frew := a.runOf(frewRun)
		frew.steps = frew.steps[:min(len(frew.steps), 1)]
		requirePath(t, a, first, frewRun)
	})
}

// Context-sensitive rewriting lies within on-demand and lazy rewriting, and those within plain rewriting.
func TestTheMapsOfTheRelationsNest(t *testing.T) {
	t.Parallel()
	inclusions := [][2]string{
		{strategy.ContextSensitive, strategy.OnDemandRewriting},
		{strategy.OnDemandRewriting, strategy.Plain},
		{strategy.ContextSensitive, strategy.LazyRewriting},
		{strategy.LazyRewriting, strategy.Plain},
	}
	generate.Check(t, 100, func(t *rapid.T) {
		p := program(t, generate.Conditions|generate.Subsorts|generate.Imports|generate.Numbers)
		start := p.Term(t)
		for _, pair := range inclusions {
			inner, _ := open(t, p.Module, start, pair[0])
			sel, err := inner.selectStates(frame.MapView{Size: 6})
			if err != nil {
				t.Fatal(err)
			}
			for _, s := range sel.drawn {
				requireEdgesWithin(t, p.Module, s, pair)
			}
		}
	})
}

func speaksOfValues(move strategy.Move) bool { return move.Rule == nil || move.Rule.Owise }

func requireEdgesWithin(t *rapid.T, mod *module.Module, s *state, pair [2]string) {
	outer, from := open(t, mod, s.term, pair[1])
	for _, e := range s.edges {
		for _, move := range e.moves {
			// A wider relation has more steps for a comparison or an owise equation to wait for.
			mayWait := pair[1] != strategy.Plain && speaksOfValues(move)
			if move.Activates || mayWait {
				continue
			}
			route, err := outer.follow(from, runStep{rule: move.Entry.Rule, result: e.to.term})
			if err != nil || route == nil && !from.unexplored {
				t.Fatalf("%s allows %v from %s, and %s does not (%v)", pair[0], move.Entry, printer.Term(s.term), pair[1], err)
			}
		}
	}
}

// The stage takes a path by a script, which shares no search for steps with the map.
func TestEveryRouteCanBeReplayed(t *testing.T) {
	t.Parallel()
	relations := []string{strategy.Plain, strategy.ContextSensitive, strategy.OnDemandRewriting, strategy.LazyRewriting, strategy.Rules}
	generate.Check(t, 200, func(t *rapid.T) {
		p := program(t, mappedFeatures)
		relation := rapid.SampledFrom(relations).Draw(t, "relation")
		start := p.Term(t)
		if relation == strategy.Rules {
			start = p.State(t)
		}
		a, _ := open(t, p.Module, start, relation)
		sel, err := a.selectStates(frame.MapView{Size: 12})
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range sel.drawn {
			steps := stepsTo(sel, s)
			m, err := strategy.StartScript(p.Module, start, strategy.Script{Relation: relation, Steps: steps})
			if err != nil {
				t.Fatal(err)
			}
			m.Finish()
			if m.Err != nil || !term.Equal(m.Term(), s.term) {
				t.Fatalf("%v leads to %s on the map, and to %s on the stage (%v)", steps, printer.Term(s.term), printer.Term(m.Term()), m.Err)
			}
		}
	})
}

func stepsTo(sel *selection, s *state) []strategy.TraceEntry {
	var steps []strategy.TraceEntry
	for parent := sel.entries[s].parent; parent != nil; parent = sel.entries[s].parent {
		moves := parent.edges[parent.edgeTo(s)].moves
		steps = append(steps, moves[len(moves)-1].Entry)
		s = parent
	}
	slices.Reverse(steps)
	return steps
}
