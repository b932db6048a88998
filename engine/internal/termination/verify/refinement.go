package verify

// Steps that replace one pair by others. The checker works out which pairs are due, and requires each
// to be an instance of one that the step adds. With the one rule p(s(X)) → X, narrowing f(Y) → f(p(Y))
// is due to give f(s(X)) → f(X). Joining f(X) → g(X) with g(s(Y)) → f(Y) is due to give f(s(Y)) → f(Y).

import (
	"errors"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

func (c *checker) checkNarrowing(step proof.Inference) error {
	p := step.Removed[0]
	i := step.Narrowing.Argument
	argument := p.RHS.Args[i]
	if !p.RHS.Op.Replacing[i] || !isPlain(argument) {
		return errors.New("the argument cannot be narrowed")
	}
	for _, next := range c.followers(p, step.Cycle) {
		if mayMatch(next.LHS.Args[i], argument) {
			return errors.New("a pair may follow with no step in the argument")
		}
	}
	settled := c.settled(p.LHS)
	var due []*pair
	for _, at := range places(argument) {
		if !at.active {
			continue
		}
		x := at.Variable
		if x != nil && !settled[x] && (count(x, p.RHS) > 1 || isFrozenIn(x, p.LHS)) {
			return errors.New("a step inside a variable may come first")
		}
		for _, r := range c.rulesOf[at.Op] {
			if !isPlain(r.LHS) {
				return errors.New("a rule matches modulo axioms")
			}
			names := newNames(r.LHS)
			values, solved := solve(names.of(r.LHS), at.term)
			if solved && r.RHS != nil {
				rhs := replace(p.RHS, append([]int{i}, at.path...), names.of(r.RHS))
				due = append(due, &pair{LHS: values.of(p.LHS), RHS: values.of(rhs)})
			}
		}
	}
	return c.checkAdded(step, due)
}

func (c *checker) checkJoining(step proof.Inference) error {
	p := step.Removed[0]
	settled := c.settled(p.LHS)
	capped := c.capped(p.RHS, true, settled)
	anySettled := anyPlace(p.LHS, func(at place) bool { return settled[at.Variable] })
	var due []*pair
	for _, next := range c.followers(p, step.Cycle) {
		if anySettled && repeatsVariable(next.LHS) {
			return errors.New("a finished term may be exchanged for a copy that is not")
		}
		names := newNames(next.LHS)
		values, _ := solve(withoutLoose(names.of(next.LHS)), capped)
		due = append(due, &pair{LHS: values.of(p.LHS), RHS: values.of(names.of(next.RHS))})
	}
	return c.checkAdded(step, due)
}

// checkAdded passes over a pair whose right side is known to end, since no chain has it.
func (c *checker) checkAdded(step proof.Inference, due []*pair) error {
	due = slices.DeleteFunc(due, func(p *pair) bool {
		return p.LHS.Op != c.unhide && knownToEnd(unmark(p.RHS), unmark(p.LHS))
	})
	for _, p := range step.Added {
		saysMore := func(at place) bool { return saysSomething(at.Variable) }
		if len(p.Facts) > 0 || anyPlace(p.LHS, saysMore) {
			return errors.New("a new pair assumes something of its variables")
		}
	}
	if !coverAll(step.Added, due) {
		return errors.New("a case is missing")
	}
	return nil
}

func unmark(side *term) *term {
	original := side.Op.Unmarked
	if original == nil || original.Assoc {
		return side.Args[0]
	}
	return proof.Apply(original, side.Args...)
}
