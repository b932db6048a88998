package atlas

// This file lays a recorded run over the graph.
//
// Each rewrite of the run must be an edge from the state reached so far to a state with the run's next
// term. If there is none, the run has left the relation: `innermost` does so on a context-sensitive
// map as soon as it rewrites a lazy argument. On the map of lazy rewriting, a run that knows no
// activations is given the fewest that let its next step be taken.
//
// A short run that ends is drawn whole, and adds its states to the picture. Any other is followed only
// as far as the picture goes.

import (
	"slices"

	"lazuli/engine/frame"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

const (
	// shortRun bounds the rewrites of a run that is drawn whole.
	shortRun = 60
	// mostActivations bounds the states that are looked at for the activations before one rewrite.
	mostActivations = 64
)

// path is a run on the graph.
type path struct {
	name   string
	run    *run
	states []*state
	rules  []string // rules[i] leads from states[i] to the next
	ending string
	next   runStep // the step that it could not take, if it ends outside the relation
}

func (r *run) isShort() bool { return r.ended && r.rewrites <= shortRun }

// lay follows the run with a name from the start.
func (sel *selection) lay(name string) (*path, error) {
	p := &path{name: name, run: sel.runOf(name), states: []*state{sel.drawn[0]}}
	for _, step := range p.run.steps {
		from := p.last()
		route, err := sel.follow(from, step)
		if err != nil {
			return nil, err
		}
		switch {
		case route == nil && step.result == nil:
			// This activation is none of the map's. A rewrite that depends on it will show that.
			continue
		case route == nil && from.unexplored:
			p.ending = frame.EndsOffEdge
		case route == nil:
			p.ending = frame.EndsOutside
			p.next = step
		default:
			err = sel.extend(p, route, step)
		}
		if err != nil || p.ending != "" {
			return p, err
		}
	}
	p.conclude()
	return p, nil
}

func (p *path) last() *state { return p.states[len(p.states)-1] }

// extend takes a path along the route of a step, or as far as the picture goes. All but the last move of a
// route are activations.
func (sel *selection) extend(p *path, route []*state, step runStep) error {
	for i, s := range route {
		if p.run.isShort() {
			err := sel.add(p.last(), s)
			if err != nil {
				return err
			}
		}
		if !sel.has(s) {
			p.ending = frame.EndsOffEdge
			return nil
		}
		rule := strategy.ActivateStep
		if i == len(route)-1 {
			rule = step.rule
		}
		p.states = append(p.states, s)
		p.rules = append(p.rules, rule)
	}
	return nil
}

// conclude says how a path ends, once all its recorded steps are drawn. Of a cycle it keeps one lap.
func (p *path) conclude() {
	last := p.last()
	switch {
	case p.run.ended && (last.mark == frame.MarkNormal || last.mark == frame.MarkFinal):
		p.ending = frame.EndsNormal
	case p.run.ended:
		p.ending = frame.EndsEarly
	default:
		p.ending = frame.EndsUnknown
	}
	if p.run.rewrites < recordedSteps {
		return
	}
	lap, found := firstLap(p.states)
	if found {
		p.states = p.states[:lap]
		p.rules = p.rules[:lap-1]
		p.ending = frame.EndsInCycle
	}
}

// firstLap looks for a cycle that a run keeps to for at least its second half, and returns how many
// states the run has up to the end of the first lap. Coming back to a state is not enough: the rules of
// `rew` take turns, so it may leave that state in another way.
func firstLap(states []*state) (length int, found bool) {
	for period := 1; period <= len(states)/4; period++ {
		begin := len(states) - period
		for begin > 0 && states[begin-1] == states[begin-1+period] {
			begin--
		}
		if begin <= len(states)/2 {
			return begin + period + 1, true
		}
	}
	return 0, false
}

// follow returns the states that a step of a run leads through, or nil if the graph has no such step.
func (a *Atlas) follow(from *state, step runStep) ([]*state, error) {
	if step.result == nil {
		return activation(from, step), nil
	}
	// Breadth first over activations. Each route begins at from.
	routes := [][]*state{{from}}
	for i := 0; i < len(routes) && i < mostActivations; i++ {
		route := routes[i]
		s := route[len(route)-1]
		err := a.expand(s)
		if err != nil {
			return nil, err
		}
		to := rewrite(s, step)
		if to != nil {
			return append(route[1:], to), nil
		}
		for _, e := range s.edges {
			if e.moves[0].Activates {
				routes = append(routes, append(slices.Clone(route), e.to))
			}
		}
	}
	return nil, nil
}

// activation returns the route of one activation, or nil if the state has none at that position.
func activation(from *state, step runStep) []*state {
	for _, e := range from.edges {
		if e.moves[0].Activates && slices.Equal(e.moves[0].Entry.Position, step.position) {
			return []*state{e.to}
		}
	}
	return nil
}

// rewrite returns the successor that a rewrite leads to, or nil. Positions are not compared: beneath
// an operator with axioms they depend on when the run regrouped it.
func rewrite(from *state, step runStep) *state {
	usesRule := func(move strategy.Move) bool { return !move.Activates && move.Entry.Rule == step.rule }
	for _, e := range from.edges {
		if slices.ContainsFunc(e.moves, usesRule) && term.Equal(e.to.term, step.result) {
			return e.to
		}
	}
	return nil
}

// commonStates counts the states with which two paths begin alike.
func commonStates(a, b *path) int {
	common := 0
	for common < len(a.states) && common < len(b.states) && a.states[common] == b.states[common] {
		common++
	}
	return common
}

// parting returns the last state that two paths have in common, or nil if they are not seen to part.
func parting(a, b *path) *state {
	common := commonStates(a, b)
	goesOn := func(p *path) bool { return common < len(p.states) }
	// A path that ends its drawn part in a cycle, or for want of time, may well go on like the other.
	turnsAway := func(p *path) bool { return p.ending != frame.EndsInCycle && p.ending != frame.EndsUnknown }
	stops := func(p *path) bool { return p.ending == frame.EndsEarly }
	switch {
	case goesOn(a) && goesOn(b), goesOn(a) && turnsAway(b), goesOn(b) && turnsAway(a):
		return a.states[common-1]
	case !goesOn(a) && !goesOn(b) && stops(a) != stops(b) && turnsAway(a) && turnsAway(b):
		return a.states[common-1]
	}
	return nil
}
