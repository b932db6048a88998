// Package verify checks termination proofs. It shares no code with package search, which finds them:
// both use the data types of package proof, and nothing else.
//
// The checker takes nothing in a proof on trust but the system. It forms the dependency pairs and their
// graph for itself, and keeps its own list of open cycles. A step may take a pair out of an open cycle
// only if it speaks of all the pairs of that cycle, and its reason holds. The proof is right if no
// cycle is open at its end. Where the search is written to be quick, this is written to be plain.
package verify

import (
	"errors"
	"fmt"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

type (
	term     = proof.Term
	op       = proof.Op
	variable = proof.Variable
	pair     = proof.Pair
	rule     = proof.Rule
)

type checker struct {
	rules      []*rule
	rulesOf    map[*op][]*rule
	unhide     *op
	orthogonal bool
	arcs       map[[2]*pair]bool // that have been decided
}

func (c *checker) setRules(rules []*rule) {
	c.rules = rules
	c.rulesOf = map[*op][]*rule{}
	for _, r := range rules {
		c.rulesOf[r.LHS.Op] = append(c.rulesOf[r.LHS.Op], r)
	}
}

// Proof returns nil if the proof shows that its system terminates, and otherwise says what is wrong.
func Proof(p *proof.Proof) error {
	c := &checker{unhide: p.System.Unhide, orthogonal: p.Orthogonal, arcs: map[[2]*pair]bool{}}
	c.setRules(p.System.Rules)
	for i, removal := range p.Removals {
		if err := c.checkRemoval(removal); err != nil {
			return fmt.Errorf("removal %d: %w", i+1, err)
		}
		c.setRules(minus(c.rules, removal.Rules))
	}
	if p.Orthogonal && !c.isOrthogonal() {
		return errors.New("the system is not orthogonal")
	}
	required, err := c.requiredPairs()
	if err != nil {
		return err
	}
	if !coverAll(p.Pairs, required) {
		return errors.New("a dependency pair is missing")
	}
	open := c.cycles(p.Pairs)
	for i, step := range p.Inferences {
		open, err = c.apply(step, open)
		if err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	if len(open) > 0 {
		return errors.New("a cycle is left")
	}
	return nil
}

// apply checks a step, and returns the cycles that are open after it.
func (c *checker) apply(step proof.Inference, open [][]*pair) ([][]*pair, error) {
	if len(minus(step.Removed, step.Cycle)) > 0 {
		return nil, errors.New("it removes a pair that it does not speak of")
	}
	if err := c.checkReason(step); err != nil {
		return nil, err
	}
	var after [][]*pair
	for _, cycle := range open {
		left := minus(cycle, step.Removed)
		if len(left) == len(cycle) {
			after = append(after, cycle)
			continue
		}
		if len(minus(cycle, step.Cycle)) > 0 {
			return nil, errors.New("it leaves out a pair of the cycle")
		}
		after = append(after, c.cycles(append(left, step.Added...))...)
	}
	return after, nil
}

func (c *checker) checkReason(step proof.Inference) error {
	switch {
	case step.Projection != nil:
		return checkProjection(step)
	case step.Interpretation != nil:
		return c.checkInterpretation(step)
	case step.Ranking != nil:
		return checkRanking(step)
	case step.Sorting != nil:
		return c.checkSorting(step)
	case len(step.Removed) != 1:
		return errors.New("it does not replace one pair")
	case step.Narrowing != nil:
		return c.checkNarrowing(step)
	case step.Joining:
		return c.checkJoining(step)
	}
	return errors.New("it gives no reason")
}

func minus[T comparable](all, some []T) []T {
	unwanted := map[T]bool{}
	for _, item := range some {
		unwanted[item] = true
	}
	return slices.DeleteFunc(slices.Clone(all), func(item T) bool { return unwanted[item] })
}
