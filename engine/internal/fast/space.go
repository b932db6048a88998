package fast

import (
	"lazuli/engine/internal/fast/compile"
	"lazuli/engine/internal/fast/vm"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Space is the graph of the states that a term reaches by `rl` rules. It explores that breadth first by
// itself, and keeps a log of the edges for its user to read, since a call for each edge would be slow in
// the browser. States are numbered as they are first met, from 0 for the evaluated start term.
type Space struct {
	fast *executor
}

// Edge is one application of a rule. The edges come in the order that explore.Space gives.
type Edge = vm.Edge

// Explore prepares a search. The error says why it needs the step machines.
func Explore(m *module.Module, t *term.Term, o strategy.Options) (*Space, error) {
	return newSpace(m, t, o, nil)
}

// ExploreFor is Explore for a search that tests every state against a goal, given as the left side and the
// conditions of a rule. Where it can, it makes that test too: see Misses.
func ExploreFor(m *module.Module, t *term.Term, o strategy.Options, goal *module.Rule) (*Space, error) {
	// While a goal's conditions are evaluated they count towards the limit, which would shift a low one.
	shiftsLimit := len(goal.Conditions) > 0 && o.MaxRewrites > 0 && o.MaxRewrites <= mostReplayed
	if !shiftsLimit {
		s, declined := newSpace(m, t, o, goal)
		if declined == nil {
			return s, nil
		}
	}
	return Explore(m, t, o)
}

func newSpace(m *module.Module, t *term.Term, o strategy.Options, goal *module.Rule) (*Space, error) {
	program, err := compileFor(m, t, o, compile.Options{Task: compile.Search, SearchGoal: goal})
	if err != nil {
		return nil, err
	}
	s := &Space{fast: newExecutor(program, o)}
	s.fast.Graph = new(vm.Graph)
	return s, nil
}

// Misses reports whether a state is known not to meet the goal, and how many rewrites it takes to find that
// out. Those are in no other count.
func (s *Space) Misses(state int) (rewrites int, misses bool) {
	tested := s.fast.Graph.GoalRewrites
	if state == 0 || state > len(tested) || tested[state-1] < 0 {
		return 0, false
	}
	return tested[state-1], true
}

// Advance does a slice of about this many steps. It reports whether the exploration has ended: all
// states are expanded, or it has met a limit, or it has given up.
func (s *Space) Advance(fuel int) (ended bool) { return s.fast.advance(fuel) }

// TakeEdges returns the edges found since the last call. They are valid until the next Advance.
func (s *Space) TakeEdges() []Edge {
	edges := s.fast.Graph.Edges
	s.fast.Graph.Edges = edges[:0]
	return edges
}

// States returns how many states have been met.
func (s *Space) States() int { return s.fast.Graph.States() }

// Expanded returns how many states have had all their edges logged.
func (s *Space) Expanded() int { return len(s.fast.Graph.RewritesAfter) }

// RewritesAfter returns how many rewrites had been made when a state's expansion ended.
func (s *Space) RewritesAfter(state int) int { return s.fast.Graph.RewritesAfter[state] }

// StartRewrites returns how many rewrites it took to evaluate the start term.
func (s *Space) StartRewrites() int { return s.fast.Graph.StartRewrites }

// Rewrites returns how many rewrites have been made.
func (s *Space) Rewrites() int { return s.fast.Rewrites }

// Stop says why the exploration has ended, and at which limit. It is limits.Done if all states are expanded.
func (s *Space) Stop() (stop limits.Stop, reason string) { return s.fast.Stop, s.fast.Reason }

// GaveUp reports whether the exploration has met something that only the step machines do. What it has
// logged until then is right.
func (s *Space) GaveUp() bool { return s.fast.GaveUp != "" }

// Term returns a state. The variable … stands for parts of one that is too large.
func (s *Space) Term(state int) *term.Term {
	t, _ := s.fast.State(state, limits.ResultNodes)
	return t
}
