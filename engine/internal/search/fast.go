package search

// The fast machine explores breadth first by itself, and logs its edges. This file reads that log as an
// explore.Space. The machine may be ahead of the search, but nothing is counted or reported before the
// search has read it, so a search has the same states, solutions and counts on both machines.

import (
	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/fast"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// fastFuel is what the fast machine does in one slice.
const fastFuel = 200_000

// fastSpace must be asked for the states in the order of their numbers, and for all the steps of each.
type fastSpace struct {
	log      *fast.Space
	unread   []fast.Edge
	ended    bool // the machine has stopped
	current  int
	started  bool // the step from the origin has been given
	rewrites int  // up to the last that was read
}

func (s *fastSpace) Expand(state int) { s.current = state }

func (s *fastSpace) Next(int) (explore.Successor, explore.Status) {
	switch {
	case s.current == explore.Origin && s.started:
		return explore.Successor{}, explore.Exhausted
	case s.current == explore.Origin && s.log.States() > 0:
		s.started = true
		s.rewrites = s.log.StartRewrites()
		return explore.Successor{}, explore.Found
	case len(s.unread) > 0 && s.unread[0].From == s.current:
		edge := s.unread[0]
		s.unread = s.unread[1:]
		s.rewrites = edge.Rewrites
		return explore.Successor{To: edge.To, Rule: edge.Rule}, explore.Found
	case s.current != explore.Origin && s.current < s.log.Expanded():
		s.rewrites = s.log.RewritesAfter(s.current)
		return explore.Successor{}, explore.Exhausted
	case s.ended:
		s.rewrites = s.log.Rewrites()
		return explore.Successor{}, explore.Stopped
	}
	s.ended = s.log.Advance(fastFuel)
	s.unread = s.log.TakeEdges()
	if len(s.unread) == 0 && s.log.Expanded() <= max(s.current, 0) {
		// All that it has done is on the way to the next step.
		s.rewrites = s.log.Rewrites()
	}
	return explore.Successor{}, explore.Pending
}

func (s *fastSpace) Term(state int) *term.Term   { return s.log.Term(state) }
func (s *fastSpace) Rewrites() int               { return s.rewrites }
func (s *fastSpace) Stop() (limits.Stop, string) { return s.log.Stop() }
