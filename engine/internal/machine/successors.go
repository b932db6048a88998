package machine

// This file lists the steps that `rl` rules can take from a state, for a search.
//
// A state never changes once it has a number. A step is made on a root place that holds the state for
// a moment: a transition rebuilds the path above its redex and leaves the old nodes alone. The parts of
// the result that evaluation may still change are then copied, and only the copy is evaluated. So from
// `< 0 | 1 : from(2) >` a step to `< 1 | from(2) >` unfolds a `from(2)` of its own, and the first state
// keeps its lazy tail. Settled subterms are shared by all states.

import (
	"slices"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// successors is the explore.Space of a machine. Its Next answers Pending when it has pushed a task.
type successors struct {
	m        *Machine
	start    *term.Term
	evaluate func(*Place) Task
	// owner is the match whose condition is being searched, or nil for a search of the user's.
	owner  *candidate
	states explore.Table

	atOrigin bool // the one step to list is the evaluation of start
	root     *Place
	state    *term.Term     // what root holds between steps
	places   []*Place       // the queue of positions; the first is having its turn
	rules    []*module.Rule // those still to try there
	matches  *Matches       // of the rule that is being tried
	step     explore.Successor
	reached  *Place // the result of step, while it is evaluated
}

// Expand begins to list the steps from a state.
func (s *successors) Expand(state int) {
	s.places = s.places[:0]
	s.matches = nil
	s.atOrigin = state == explore.Origin
	if !s.atOrigin {
		s.expandTerm(s.states.Term(state))
	}
}

func (s *successors) expandTerm(state *term.Term) {
	if s.m.Share != ShareNone {
		// Conditions then evaluate what their variables stand for in place.
		state = s.m.copyState(state)
	}
	s.state = state
	// The root needs the scope that open gives it, but no state counts towards the size of the term.
	s.root = s.open(anchor(state))
	s.m.closeRoots(1)
	s.places = append(s.places, s.root)
	s.rules = s.m.Module.Transitions(state.Sym)
}

// Next goes on with the listing: over the places, at each over the rules, and for each over its matches.
func (s *successors) Next(int) (explore.Successor, explore.Status) {
	m := s.m
	for m.Stop == "" {
		m.Work++
		switch {
		case s.atOrigin:
			s.atOrigin = false
			s.step = explore.Successor{}
			s.evaluateCopy(s.start)
			return explore.Successor{}, explore.Pending
		case s.reached != nil:
			s.intern()
			return s.step, explore.Found
		case s.matches != nil:
			status := s.matches.Next(m)
			if status == explore.Found {
				s.takeStep()
			}
			if status != explore.Exhausted {
				return explore.Successor{}, explore.Pending
			}
			s.matches = nil
		case len(s.places) == 0:
			return explore.Successor{}, explore.Exhausted
		case len(s.rules) > 0:
			s.matches = &Matches{At: s.places[0], Rule: s.rules[0]}
			s.rules = s.rules[1:]
		default:
			s.nextPlace()
		}
	}
	return explore.Successor{}, explore.Stopped
}

// nextPlace queues the arguments of the position that has had its turn, and moves to the next.
func (s *successors) nextPlace() {
	at := s.places[0]
	s.places = s.places[1:]
	t := at.Term()
	for argument := 1; argument <= t.Arity(); argument++ {
		arg := t.Arg(argument - 1)
		repeated := t.Sym.Comm && argument > 1 && term.Equal(t.Arg(argument-2), arg)
		inert := arg.Arity() == 0 && len(s.m.Module.Transitions(arg.Sym)) == 0
		if !repeated && !inert && !Frozen(t, argument) {
			s.places = append(s.places, at.Child(argument))
		}
	}
	if len(s.places) > 0 {
		s.rules = s.m.Module.Transitions(s.places[0].Term().Sym)
	}
}

// Frozen reports whether `rl` rules are kept out of an argument, counted from 1.
func Frozen(t *term.Term, argument int) bool {
	return slices.Contains(t.Sym.Frozen, min(argument, t.Sym.Arity))
}

// takeStep applies the match that was found, has the result evaluated, and puts the state back.
func (s *successors) takeStep() {
	m := s.m
	s.step = explore.Successor{Rule: s.matches.Rule, Position: s.matches.At.Position(), Match: s.matches.Count - 1}
	s.matches.Apply(m)
	if m.Stop != "" {
		return
	}
	s.evaluateCopy(s.root.Term())
	m.touch(s.root.node)
	s.root.node.Forward(s.state)
}

func (s *successors) evaluateCopy(t *term.Term) {
	m := s.m
	twin := m.copyState(t)
	s.reached = s.open(twin)
	if s.owner != nil {
		m.Emit(Event{Kind: Condition, At: s.reached, Rule: s.owner.rule, Index: int16(s.owner.condition)})
	}
	m.Push(s.evaluate(s.reached))
}

// open makes a term the root of a place of its own, whose size is watched until it is closed.
func (s *successors) open(t *term.Term) *Place {
	if s.owner != nil {
		return s.owner.open(s.m, t)
	}
	root := &Place{node: t}
	s.m.openRoots = append(s.m.openRoots, root)
	return root
}

// intern gives the evaluated result of a step its number.
func (s *successors) intern() {
	state := s.reached.Term()
	s.reached = nil
	s.m.closeRoots(1)
	s.m.Work += state.Arity()
	s.step.To, _ = s.states.Intern(state)
}

func (s *successors) Term(state int) *term.Term   { return s.states.Term(state) }
func (s *successors) Rewrites() int               { return s.m.Rewrites }
func (s *successors) Stop() (limits.Stop, string) { return s.m.Stop, s.m.Reason }

// Space is the explore.Space of the states that `rl` rules reach from a machine's term.
type Space struct{ successors }

// NewSpace takes over a machine, and drops its tasks. With norm, states are normalised layer by layer.
func NewSpace(m *Machine, norm bool) *Space {
	m.DropTasks()
	space := &Space{successors{m: m, start: m.Term(), evaluate: m.Strategy.Evaluate}}
	if norm {
		space.evaluate = Normalise
	}
	return space
}

// ExpandRoot begins to list the steps from the machine's term as it stands, without evaluating it.
func (s *Space) ExpandRoot() { s.expandTerm(s.start) }

// Next looks for the next step, with about this much work.
func (s *Space) Next(work int) (step explore.Successor, status explore.Status) {
	status = s.m.Drive(work, func(*Machine) explore.Status {
		step, status = s.successors.Next(work)
		return status
	})
	return step, status
}
