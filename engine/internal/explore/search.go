package explore

// Breadth-first search. States are numbered as they are met and expanded in the order of their
// numbers, so the numbers are the queue, and the states of one depth are a run of numbers.
//
// A search offers candidates, one at a time, and its caller tests each against the goal. It takes no
// step more than the next candidate needs, so a search for one solution ends also in an endless graph,
// and has then met as many states as Maude's. With the rules a => b, a => c and b => a, from a:
//
//	=>*  offers a, b, c      =>1  offers b, c
//	=>+  offers b, c, a      =>!  offers c

import "slices"

// Arrow says which states are candidates.
type Arrow string

// The arrows, spelt as in Maude.
const (
	OneStep   Arrow = "=>1" // those that one step reaches
	SomeSteps Arrow = "=>+" // those that one or more steps reach
	AnySteps  Arrow = "=>*" // all
	ToFinal   Arrow = "=>!" // those from which no step leads
)

// Unbounded stands where there is no bound.
const Unbounded = -1

// Query says which states a search offers.
type Query struct {
	Arrow Arrow
	// Depth bounds the steps from the start to a candidate, unless it is Unbounded.
	Depth int
	// NoReturn keeps `=>+` from offering the start when a cycle leads back to it. CafeOBJ searches so.
	NoReturn bool
}

// Search is one breadth-first search.
type Search struct {
	space Space
	query Query

	parents []int32 // for each state, the one from which it was first reached
	targets []int32 // where each step taken leads, state after state
	offsets []int   // for each state whose expansion has begun, where its targets begin

	current   int // the state that is being expanded, or was last
	expanding bool
	depth     int  // of current
	nextLevel int  // the first state that is deeper than current
	startDue  bool // state 0 is still to be offered, if a step leads back to it
	cutShort  bool // some state at the bound on depth has had only its first step taken
}

// NewSearch prepares a search in a Space that has met no state yet.
func NewSearch(space Space, query Query) *Search {
	if query.Arrow == OneStep {
		query.Depth = 1
	}
	space.Expand(Origin)
	return &Search{
		space: space, query: query, current: Origin, expanding: true, depth: -1,
		startDue: query.Arrow != AnySteps && !query.NoReturn,
	}
}

// stepWork is what one step counts for, besides the Space's own work.
const stepWork = 20

// Next looks for the next candidate, with about this much work.
func (s *Search) Next(work int) (candidate int, status Status) {
	for ; work > 0; work -= stepWork {
		if !s.expanding {
			if s.nothingToExpand() {
				return 0, Exhausted
			}
			s.expandNext()
		}
		step, status := s.space.Next(work)
		switch status {
		case Pending, Stopped:
			return 0, status
		case Exhausted:
			s.expanding = false
			if s.query.Arrow == ToFinal && s.current != Origin && len(s.Targets(s.current)) == 0 {
				return s.current, Found
			}
		case Found:
			offered := s.arrive(step.To)
			if offered {
				return step.To, Found
			}
		}
	}
	return 0, Pending
}

// nothingToExpand reports whether every state within the bound on depth has had its turn. A state at
// the bound has a turn only under `=>!`, which must learn whether it is final.
func (s *Search) nothingToExpand() bool {
	next := s.current + 1
	if next == len(s.parents) {
		return true
	}
	if next < s.nextLevel || s.query.Depth == Unbounded {
		return false
	}
	if s.query.Arrow == ToFinal {
		return s.depth == s.query.Depth
	}
	return s.depth+1 == s.query.Depth
}

func (s *Search) expandNext() {
	s.current++
	if s.current == s.nextLevel {
		s.depth++
		s.nextLevel = len(s.parents)
	}
	s.offsets = append(s.offsets, len(s.targets))
	s.space.Expand(s.current)
	s.expanding = true
}

// arrive records a step from the current state, and reports whether its target is to be offered.
func (s *Search) arrive(state int) (offered bool) {
	isNew := state == len(s.parents)
	if isNew {
		s.parents = append(s.parents, int32(s.current))
	}
	if s.current == Origin {
		return s.query.Arrow == AnySteps
	}
	s.targets = append(s.targets, int32(state))
	switch {
	case s.query.Arrow == ToFinal:
		if s.depth == s.query.Depth {
			// One step shows that the state is not final, and the others lead too deep.
			s.expanding = false
			s.cutShort = true
		}
		return false
	case state == 0 && s.startDue:
		s.startDue = false
		return true
	}
	return isNew
}

// States returns the number of different states met.
func (s *Search) States() int { return len(s.parents) }

// Targets lists where the steps that were taken from a state lead, in the Space's order.
func (s *Search) Targets(state int) []int32 {
	switch {
	case state >= len(s.offsets):
		return nil
	case state == len(s.offsets)-1:
		return s.targets[s.offsets[state]:]
	}
	return s.targets[s.offsets[state]:s.offsets[state+1]]
}

// Expanded reports whether every step from a state is known to have been taken.
func (s *Search) Expanded(state int) bool {
	if state > s.current || state == s.current && s.expanding {
		return false
	}
	atBound := s.cutShort && len(s.Path(state))-1 == s.query.Depth
	return !atBound || len(s.Targets(state)) == 0
}

// Complete reports whether the search has met every state that can be reached.
func (s *Search) Complete() bool {
	return !s.expanding && !s.cutShort && s.current+1 == len(s.parents)
}

// Path returns the states on a shortest path from state 0 to a state, both included.
func (s *Search) Path(state int) []int {
	var path []int
	for ; state != Origin; state = int(s.parents[state]) {
		path = append(path, state)
	}
	slices.Reverse(path)
	return path
}
