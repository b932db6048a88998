package search

// Narrowing, rewriting and instantiation of pairs (Giesl, Thiemann, Schneider-Kamp and Falke).
//
// A measure sees one pair at a time, and so misses what a guard says of the call behind it. With
// `down(X) = cond(zero(X), z, down(p(X)))` and a lazy `cond`, the cycle is
//
//	down(X) → cond(zero(X), z, down(p(X))) → UNHIDE(down(p(X))) → down(p(X))
//
// Narrowing splits a pair by the first step that an argument must take: `zero(X)` gives `no` only for
// X = s(Y). Joining instantiates a pair with the one that follows it, and makes one pair of the two,
// which leaves down(s(Y)) → down(p(s(Y))). Narrowing again, which here instantiates nothing and so is
// rewriting, gives down(s(Y)) → down(Y).
//
// Either step keeps every endless chain. Neither is sure to help, so they are tried by a fixed plan,
// and kept only if the cycle is then dealt with whole.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

const (
	mostRefinedPairs = 40 // in one cycle
	mostPairNodes    = 120
	mostJoins        = 24 // in one round
	// A plan is given up once it has made this many pairs, and a pair is joined with itself only in a
	// cycle of at most so many.
	mostPairsMade  = 100
	mostSelfJoined = 4
)

// A plan is a string of rounds: n narrows each pair once, and j joins pairs while that shortens cycles.
var plans = []string{"njnnjn", "nnjnn", "jn"}

// refine tries each plan on a cycle. After each round it tries the techniques on what is left.
func (a *Attempt) refine(cycle []*pair, techniques []technique) []proof.Inference {
	for _, plan := range plans {
		r := &refinement{Attempt: a, open: [][]*pair{cycle}}
		for _, round := range plan {
			before := len(r.steps)
			if round == 'n' {
				r.narrowEach()
			} else {
				r.joinAll()
			}
			if len(r.steps) > before {
				r.discharge(techniques)
			}
			if len(r.open) == 0 {
				return r.steps
			}
		}
	}
	return nil
}

// refinement is the work on one cycle under one plan.
type refinement struct {
	*Attempt
	open  [][]*pair
	steps []proof.Inference
	made  int // pairs
}

// take records a step on one of the open cycles, unless the cycle would grow too large.
func (r *refinement) take(step proof.Inference) bool {
	left := append(without(step.Cycle, step.Removed), step.Added...)
	tooLarge := func(p *pair) bool { return size(p.LHS)+size(p.RHS) > mostPairNodes }
	r.made += len(step.Added)
	beyondLimits := r.made > mostPairsMade || len(left) > mostRefinedPairs || slices.ContainsFunc(step.Added, tooLarge)
	if len(step.Added) > 0 && beyondLimits {
		return false
	}
	g := r.graphOf(left, r.Expired)
	if g == nil {
		return false
	}
	i := slices.IndexFunc(r.open, func(cycle []*pair) bool { return cycle[0] == step.Cycle[0] })
	r.open = slices.Replace(r.open, i, i+1, g.cycles(left)...)
	r.steps = append(r.steps, step)
	return true
}

func (r *refinement) cycleOf(p *pair) []*pair {
	for _, cycle := range r.open {
		if slices.Contains(cycle, p) {
			return cycle
		}
	}
	return nil
}

// discharge applies the techniques to the open cycles for as long as they remove pairs.
func (r *refinement) discharge(techniques []technique) {
	for i := 0; i < len(r.open); {
		progress := false
		for _, try := range techniques {
			steps := try(r.Attempt, r.open[i])
			if steps != nil {
				progress = r.take(steps[0])
				break
			}
		}
		if !progress {
			i++
		}
	}
}

func (r *refinement) narrowEach() {
	for _, p := range slices.Concat(r.open...) {
		cycle := r.cycleOf(p)
		if cycle == nil {
			continue
		}
		for argument := range p.RHS.Args {
			if !r.mayNarrow(p, argument, cycle) {
				continue
			}
			added := r.narrowings(p, argument)
			r.take(proof.Inference{Cycle: cycle, Removed: []*pair{p}, Added: added, Narrowing: &proof.Narrowing{Argument: argument}})
			break
		}
	}
}

// mayNarrow reports whether an argument of the right side has to take a step before a pair can follow,
// and the first such step is at one of its operators.
func (s *system) mayNarrow(p *pair, argument int, cycle []*pair) bool {
	t := p.RHS.Args[argument]
	if !p.RHS.Op.Replacing[argument] || contains(t, isSpecial) {
		return false
	}
	fitsAlready := func(next *pair) bool { return unify(asPattern(next.LHS.Args[argument]), t) != nil }
	if slices.ContainsFunc(s.successors(p, cycle), fitsAlready) {
		return false
	}
	finished := s.finishedVariables(p.LHS)
	inLeft := occurrencesIn(p.LHS)
	inRight := occurrencesIn(p.RHS)
	allowed := true
	walk(t, func(t *term, active bool) {
		if x := t.Variable; active && x != nil {
			// Steps inside a variable that is used once might as well have been taken before the pair.
			movable := inLeft[x].frozen == 0 && inRight[x] == occurrences{active: 1}
			allowed = allowed && (finished[x] || movable)
		}
		hasSpecialPattern := func(r *rule) bool { return contains(r.LHS, isSpecial) }
		allowed = allowed && (!active || !slices.ContainsFunc(s.byRoot[t.Op], hasSpecialPattern))
	})
	return allowed
}

// narrowings returns a pair for each rule that may apply at an active position of the argument.
func (s *system) narrowings(p *pair, argument int) []*pair {
	var added []*pair
	var visit func(t *term, around context)
	visit = func(t *term, around context) {
		for _, r := range s.byRoot[t.Op] {
			apart := renaming{}
			unifier := unify(apart.apply(r.LHS), t)
			if unifier != nil && r.RHS != nil {
				added = s.appendInstance(added, p.LHS, around(apart.apply(r.RHS)), unifier)
			}
		}
		for i, arg := range t.Args {
			if t.Op.Replacing[i] {
				visit(arg, func(side *term) *term { return around(withArg(t, i, side)) })
			}
		}
	}
	visit(p.RHS.Args[argument], func(side *term) *term { return withArg(p.RHS, argument, side) })
	return added
}

// appendInstance adds an instance of a pair, unless its right side is known to end.
func (s *system) appendInstance(pairs []*pair, lhs, rhs *term, unifier substitution) []*pair {
	apart := renaming{}
	added := &pair{LHS: apart.apply(unifier.apply(lhs)), RHS: apart.apply(unifier.apply(rhs))}
	ends := added.LHS.Op != s.unhide && endsInside(unmarked(added.RHS), unmarked(added.LHS))
	if ends || slices.ContainsFunc(pairs, func(known *pair) bool { return covers(known, added) }) {
		return pairs
	}
	return append(pairs, added)
}

// joinAll joins the pairs that leave each cycle's main operator with those that follow, until they
// come back to it. A pair that comes back at once is joined only if that leaves fewer pairs on cycles.
func (r *refinement) joinAll() {
	for range mostJoins {
		joined := r.joinOne()
		if !joined {
			return
		}
	}
}

func (r *refinement) joinOne() bool {
	for _, cycle := range r.open {
		main := r.mainOp(cycle)
		for _, p := range cycle {
			comesBack := p.RHS.Op == main
			if p.LHS.Op != main || r.made > mostPairsMade || comesBack && len(cycle) > mostSelfJoined {
				continue
			}
			added, possible := r.joins(p, cycle)
			if !possible {
				continue
			}
			if comesBack && !r.breaksCycle(cycle, p, added) {
				continue
			}
			taken := r.take(proof.Inference{Cycle: cycle, Removed: []*pair{p}, Added: added, Joining: true})
			if taken {
				return true
			}
		}
	}
	return false
}

func (r *refinement) breaksCycle(cycle []*pair, p *pair, added []*pair) bool {
	left := append(without(cycle, []*pair{p}), added...)
	g := r.graphOf(left, r.Expired)
	return g != nil && len(slices.Concat(g.cycles(left)...)) < len(cycle)
}

// mainOp returns the operator at which the cycle's recursion is best seen: the one that makes the largest
// call. Conditionals and UNHIDE only pass variables on, so theirs are small.
func (s *system) mainOp(cycle []*pair) *op {
	var best *pair
	for _, p := range cycle {
		if p.LHS.Op != s.unhide && (best == nil || size(p.RHS) > size(best.RHS)) {
			best = p
		}
	}
	if best == nil {
		return s.unhide
	}
	return best.LHS.Op
}

// joins returns a pair for each pair that may follow p. It fails if one of them would need to know what
// rewriting has made of an argument in between.
func (s *system) joins(p *pair, cycle []*pair) (added []*pair, possible bool) {
	finished := s.finishedVariables(p.LHS)
	stable := s.stablePart(p.RHS, true, finished)
	anyFinished := contains(p.LHS, func(t *term) bool { return finished[t.Variable] })
	for _, next := range s.successors(p, cycle) {
		if anyFinished && !linear(next.LHS) {
			return nil, false // it might take an equal copy that is not finished
		}
		apart := renaming{}
		unifier := unify(tighten(apart.apply(next.LHS)), stable)
		rhs := apart.apply(next.RHS)
		known := variablesOf(unifier.apply(p.LHS))
		unknown := func(x *variable) bool { return !slices.Contains(known, x) }
		if slices.ContainsFunc(variablesOf(unifier.apply(rhs)), unknown) {
			return nil, false
		}
		added = s.appendInstance(added, p.LHS, rhs, unifier)
	}
	return added, true
}
