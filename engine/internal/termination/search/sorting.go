package search

// Sorting by exchanges.
//
// `ceq K M N L = K N M L if M > N` changes no size, and no number. But each exchange of two elements that
// are out of order lowers the number of such pairs in the list, its inversions. The search only spots
// that every pair of a cycle exchanges two integers of one list. That they are out of order is for the
// checker to confirm.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

func (a *Attempt) countInversions(cycle []*pair) []proof.Inference {
	for argument := range cycle[0].LHS.Args {
		if slices.ContainsFunc(cycle, func(p *pair) bool { return !a.mayExchange(p, argument) }) {
			continue
		}
		for _, descending := range []bool{false, true} {
			step := proof.Inference{Cycle: cycle, Removed: cycle, Sorting: &proof.Sorting{Argument: argument, Descending: descending}}
			if a.Confirms(step) {
				return []proof.Inference{step}
			}
		}
	}
	return nil
}

// mayExchange reports whether a pair keeps the length of a list that no other step rearranges.
func (s *system) mayExchange(p *pair, argument int) bool {
	if p.LHS.Op != p.RHS.Op || len(p.Facts) == 0 {
		return false
	}
	before := p.LHS.Args[argument]
	after := p.RHS.Args[argument]
	list := before.Op
	if list == nil || !list.Assoc || list.Comm || after.Op != list || len(items(before)) != len(items(after)) {
		return false
	}
	return list == p.LHS.Op.Unmarked || len(s.byRoot[list]) == 0
}
