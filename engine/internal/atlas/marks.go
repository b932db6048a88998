package atlas

// A state without a step is a normal form only if plain rewriting has none either. If plain rewriting
// has one, the state is stuck by an annotation. The plain map has every step, so there a state counts
// as stuck when on-demand rewriting would allow none of them.

import (
	"slices"

	"lazuli/engine/frame"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// markOf returns the mark of an expanded state, or "".
func (a *Atlas) markOf(s *state) string {
	switch {
	case s.unexplored, a.isMatch():
		return ""
	case a.relation.Name == strategy.Rules && len(s.edges) == 0:
		return frame.MarkFinal
	case a.relation.Name == strategy.Plain && len(s.edges) == 0:
		return frame.MarkNormal
	case a.relation.Name == strategy.Plain && a.annotationsForbidAll(s):
		return frame.MarkStuck
	case len(s.edges) > 0:
		return ""
	}
	plain := a.listUnder(strategy.Plain, s, 1)
	switch {
	case len(plain.Moves) > 0:
		return frame.MarkStuck
	case plain.Incomplete:
		return ""
	}
	return frame.MarkNormal
}

func (a *Atlas) annotationsForbidAll(s *state) bool {
	// An annotation says nothing to an `rl` rule.
	isFree := func(move strategy.Move) bool {
		return move.Region == term.Positive || move.Rule != nil && move.Rule.Transition
	}
	if slices.ContainsFunc(s.edges, func(e edge) bool { return slices.ContainsFunc(e.moves, isFree) }) {
		return false
	}
	allowed := a.listUnder(strategy.OnDemandRewriting, s, 1)
	return len(allowed.Moves) == 0 && !allowed.Incomplete
}

// listUnder lists the first moves of plain or on-demand rewriting, which take every module.
func (a *Atlas) listUnder(name string, s *state, most int) *strategy.Listing {
	relation, err := strategy.NewRelation(a.module, name, a.options)
	if err != nil {
		return &strategy.Listing{Incomplete: true}
	}
	listing, err := relation.List(s.term, most, mostWork)
	if err != nil {
		return &strategy.Listing{Incomplete: true}
	}
	return listing
}

// cutOff lists the steps of plain rewriting from a state that the map's relation does not allow.
func (a *Atlas) cutOff(s *state) []strategy.Move {
	if s.unexplored || a.relation.Name == strategy.Plain || a.relation.Name == strategy.Rules {
		return nil
	}
	isAllowed := func(move strategy.Move) bool {
		isSame := func(other strategy.Move) bool { return sameStep(other, move) }
		return slices.ContainsFunc(s.edges, func(e edge) bool { return slices.ContainsFunc(e.moves, isSame) })
	}
	return slices.DeleteFunc(a.listUnder(strategy.Plain, s, mostMoves).Moves, isAllowed)
}
