package verify

// Sorting by exchanges. Along a chain the list keeps its elements, but for steps inside them, of which
// there are finitely many since each element ends. After the last of those, every pair exchanges two
// elements that are out of order, which lowers the number of inversions: 3 1 2 has two, and 1 3 2 has one.

import (
	"errors"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// Arithmetic checks what a step says of integers, apart from its place in a proof. It is for a step whose
// reason is a ranking or a sorting.
func Arithmetic(step proof.Inference) error {
	if step.Sorting == nil {
		return checkRanking(step)
	}
	for _, p := range step.Cycle {
		first, second := exchanged(p, step.Sorting.Argument)
		if first == nil {
			return errors.New("a pair does more than exchange two integers")
		}
		if step.Sorting.Descending {
			first, second = second, first
		}
		inOrder := proof.Compute(proof.AtMost, first, second)
		if !Contradictory(append(slices.Clip(p.Facts), inOrder)) {
			return errors.New("two elements that are in order may be exchanged")
		}
	}
	return nil
}

// exchanged returns the two variables that change places in an argument, as they stand at first.
func exchanged(p *pair, argument int) (first, second *term) {
	if p.LHS.Op != p.RHS.Op || argument >= len(p.LHS.Args) {
		return nil, nil
	}
	list := p.LHS.Args[argument].Op
	if list == nil || !list.Assoc || list.Comm || p.RHS.Args[argument].Op != list {
		return nil, nil
	}
	before := elements(p.LHS.Args[argument])
	after := elements(p.RHS.Args[argument])
	for j := range before {
		for i := range j {
			swapped := slices.Clone(before)
			swapped[i], swapped[j] = swapped[j], swapped[i]
			if isOneInteger(before[i], list) && isOneInteger(before[j], list) && slices.EqualFunc(swapped, after, same) {
				return before[i], before[j]
			}
		}
	}
	return nil, nil
}

func isInteger(t *term) bool { return t.Variable != nil && t.Variable.Integer }

// isOneInteger reports whether a variable of a list stands for just one element, an integer. If 0 is the
// identity, M ; N matches the list 3 alone, and to exchange M and N then changes nothing.
func isOneInteger(t *term, list *op) bool {
	if !isInteger(t) || t.Variable.Sort == nil {
		return false
	}
	return !t.Variable.Sort.Heads[list] && leavesSomething(list, []*term{t})
}

func (c *checker) checkSorting(step proof.Inference) error {
	if err := Arithmetic(step); err != nil {
		return err
	}
	for _, p := range step.Cycle {
		list := p.LHS.Args[step.Sorting.Argument].Op
		// If the list is the call itself, each step at its root is a pair.
		rearranged := list != p.LHS.Op.Unmarked && len(c.rulesOf[list]) > 0
		if rearranged || list.Opaque || list.Idem || list != step.Cycle[0].LHS.Args[step.Sorting.Argument].Op {
			return errors.New("the list may be rearranged between two pairs")
		}
	}
	return nil
}
