package search

// The subterm criterion (Hirokawa and Middeldorp), modulo axioms.
//
// It picks one argument of each call so that in every pair the right side's is a part of the left
// side's. An active argument ends, and so cannot go on for ever being rewritten and cut down to its
// active parts. If the picked arguments are all frozen nothing rewrites them, and any part will do.
// In `reverse(N L) → reverse(L)` the list L is a proper part of N L, provided that the sort of N has no
// identity element. The choice of arguments is left to the SAT solver.

import (
	"slices"

	"lazuli/engine/internal/sat"
	"lazuli/engine/internal/termination/proof"
)

// relation says how one term stands to another.
type relation uint8

const (
	unrelated  relation = iota
	part                // it is the other, or a part of it
	properPart          // it is a part of every instance of the other, and never the whole
)

// relate says how a term stands to a pattern. It enters frozen arguments only if asked to.
func relate(t, pattern *term, intoFrozen bool) relation {
	if equal(t, pattern) {
		return part
	}
	if pattern.Variable != nil || !hasParts(pattern.Op) {
		return unrelated
	}
	best := relateLists(t, pattern)
	all := items(pattern)
	for i, item := range all {
		if !intoFrozen && !pattern.Op.Assoc && !pattern.Op.Replacing[i] {
			continue
		}
		found := relate(t, item, intoFrozen)
		if found != unrelated {
			others := slices.Concat(all[:i], all[i+1:])
			best = max(best, found, leftOver(pattern.Op, others))
		}
	}
	return best
}

// hasParts reports whether what matches an argument of the operator is a part of the whole, or else a
// constant. With the identity s(0), the term 0 matches X * Y with the larger s(0) for Y.
func hasParts(o *op) bool {
	compound := func(identity *term) bool { return identity != nil && len(identity.Args) > 0 }
	return !o.Opaque && !compound(o.LeftID) && !compound(o.RightID)
}

// relateLists is for a list that has some of the pattern's items: any of them if the operator is
// commutative, and otherwise some that stand together.
func relateLists(t, pattern *term) relation {
	if t.Op != pattern.Op || !t.Op.Assoc && !t.Op.Comm {
		return unrelated
	}
	wanted := items(t)
	rest := slices.Clone(items(pattern))
	if !t.Op.Comm {
		for start := 0; start+len(wanted) <= len(rest); start++ {
			if slices.EqualFunc(wanted, rest[start:start+len(wanted)], equal) {
				return leftOver(t.Op, slices.Delete(rest, start, start+len(wanted)))
			}
		}
		return unrelated
	}
	for _, item := range wanted {
		i := slices.IndexFunc(rest, func(other *term) bool { return equal(other, item) })
		if i < 0 {
			return unrelated
		}
		rest = slices.Delete(rest, i, i+1)
	}
	if len(rest) == 0 {
		return part
	}
	return leftOver(t.Op, rest)
}

// leftOver says how a part stands to the whole, given the items of the whole that it lacks.
func leftOver(o *op, others []*term) relation {
	if o.LeftID == nil && o.RightID == nil || slices.ContainsFunc(others, isSolid) {
		return properPart
	}
	return part
}

// isSolid reports whether no instance of a pattern is an identity element.
func isSolid(t *term) bool {
	if t.Variable != nil {
		return t.Variable.Sort != nil && t.Variable.Sort.Solid
	}
	mayCollapse := t.Op.LeftID != nil || t.Op.RightID != nil || t.Op.Opaque
	return !t.Op.Identity && !mayCollapse
}

// project looks for a projection of any arguments, and then for one of frozen arguments.
func (a *Attempt) project(cycle []*pair) []proof.Inference {
	for _, frozenOnly := range []bool{false, true} {
		steps := a.projectOnto(cycle, frozenOnly)
		if steps != nil {
			return steps
		}
	}
	return nil
}

func (a *Attempt) projectOnto(cycle []*pair, frozenOnly bool) []proof.Inference {
	solver := sat.New()
	picks := map[*op][]sat.Literal{}
	for _, p := range cycle {
		root := p.LHS.Op
		if root.Unmarked != nil && root.Unmarked.Assoc {
			return nil // its one argument is the very term that never ends
		}
		if picks[root] == nil {
			picks[root] = pickOne(solver, root, frozenOnly)
		}
	}
	var someShrinks []sat.Literal
	for _, p := range cycle {
		shrinks := solver.Variable()
		someShrinks = append(someShrinks, shrinks)
		for i, left := range picks[p.LHS.Op] {
			for j, right := range picks[p.RHS.Op] {
				switch relate(p.RHS.Args[j], p.LHS.Args[i], frozenOnly) {
				case unrelated:
					solver.Add(left.Not(), right.Not())
				case part:
					solver.Add(left.Not(), right.Not(), shrinks.Not())
				case properPart:
				}
			}
		}
	}
	solver.Add(someShrinks...)
	solved := solver.Solve(a.allows)
	if !solved {
		return nil
	}
	arguments := map[*op]int{}
	for root, literals := range picks {
		arguments[root] = slices.IndexFunc(literals, solver.Holds)
	}
	step := proof.Inference{Cycle: cycle, Projection: &proof.Projection{Arguments: arguments}}
	for _, p := range cycle {
		before := p.LHS.Args[arguments[p.LHS.Op]]
		after := p.RHS.Args[arguments[p.RHS.Op]]
		if relate(after, before, frozenOnly) == properPart {
			step.Removed = append(step.Removed, p)
		}
	}
	return []proof.Inference{step}
}

// pickOne returns a literal for each argument, of which exactly one holds.
func pickOne(solver *sat.Solver, root *op, frozenOnly bool) []sat.Literal {
	picks := make([]sat.Literal, root.Arity)
	for i := range picks {
		picks[i] = sat.False
		if !frozenOnly || !root.Replacing[i] {
			picks[i] = solver.Variable()
		}
		for _, other := range picks[:i] {
			solver.Add(other.Not(), picks[i].Not())
		}
	}
	solver.Add(picks...)
	return picks
}
