package strategy

// A script under lazy rewriting may leave its activations out, as the trace of the strategy `lazy`
// does. The functions here supply them. Each is a step that the relation allows, and is told as one.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// activateDownTo activates the lazy subterms on the way from the root to a place, for as long as each
// is essential to a rule above it. It reports whether it activated any.
func activateDownTo(m *machine.Machine, target *machine.Place) (activated bool) {
	var path []*machine.Place
	for at := target; at != nil; at = at.Parent {
		path = append(path, at)
	}
	slices.Reverse(path)
	position := target.Position()
	for depth := 1; depth < len(path); depth++ {
		if eager(m, path[depth-1].Term(), position[depth-1]) {
			continue
		}
		at, rule := needing(m, path[:depth], position[:depth])
		if rule == nil {
			return activated
		}
		activate(m, at, path[depth], rule)
		activated = true
	}
	return activated
}

// needing returns the highest place on a path with a rule to which the position is essential.
func needing(m *machine.Machine, path []*machine.Place, position term.Position) (*machine.Place, *module.Rule) {
	for depth, at := range path {
		isPosition := func(p term.Position) bool { return slices.Equal(p, position[depth:]) }
		for _, rule := range rulesAt(m, at) {
			if slices.ContainsFunc(essentials(m, rule, at.Term()), isPosition) {
				return at, rule
			}
		}
	}
	return nil, nil
}

// activateEssentials activates what a rule must see into, from the left, until nothing is left.
func activateEssentials(m *machine.Machine, rule *module.Rule, at *machine.Place) {
	for {
		positions := essentials(m, rule, at.Term())
		if len(positions) == 0 {
			return
		}
		activate(m, at, at.Below(positions[0]), rule)
	}
}
