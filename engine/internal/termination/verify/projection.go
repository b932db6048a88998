package verify

// The subterm criterion. A left side's argument is taken apart into all its parts, each with whether
// something is sure to be left over, and the right side's must be one of them. The parts of s(N) L are
// s(N) L itself, s(N) with the possibly empty L left over, and N and L, which are always smaller.

import (
	"errors"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

func checkProjection(step proof.Inference) error {
	chosen := step.Projection.Arguments
	allFrozen := true
	for _, p := range step.Cycle {
		for _, side := range []*term{p.LHS, p.RHS} {
			i, isChosen := chosen[side.Op]
			isWholeList := side.Op.Unmarked != nil && side.Op.Unmarked.Assoc // the very term that never ends
			if !isChosen || i < 0 || i >= len(side.Args) || isWholeList {
				return errors.New("no argument is chosen that is known to end")
			}
			allFrozen = allFrozen && !side.Op.Replacing[i]
		}
	}
	for _, p := range step.Cycle {
		within, properly := isWithin(p.RHS.Args[chosen[p.RHS.Op]], p.LHS.Args[chosen[p.LHS.Op]], allFrozen)
		if !within {
			return errors.New("an argument is no part of the one before")
		}
		if !properly && slices.Contains(step.Removed, p) {
			return errors.New("an argument need not get smaller")
		}
	}
	return nil
}

// isWithin reports whether t is a part of the pattern, and whether it is always a proper one.
func isWithin(t, pattern *term, evenFrozen bool) (within, properly bool) {
	type part struct {
		*term
		proper bool
	}
	for pending := []part{{pattern, false}}; len(pending) > 0; pending = pending[1:] {
		whole := pending[0]
		if same(t, whole.term) {
			within = true
			properly = properly || whole.proper
		}
		if !comesApart(whole.Op) {
			continue
		}
		all := elements(whole.term)
		for _, rest := range remainders(t, whole.term) {
			within = true
			properly = properly || whole.proper || leavesSomething(whole.Op, rest)
		}
		for i, element := range all {
			if evenFrozen || whole.Op.Assoc || whole.Op.Replacing[i] {
				rest := slices.Delete(slices.Clone(all), i, i+1)
				proper := whole.proper || whole.Op.Arity == 1 || leavesSomething(whole.Op, rest)
				pending = append(pending, part{element, proper})
			}
		}
	}
	return within, properly
}

// comesApart reports whether what matches an argument of the operator is no larger than the whole. That
// fails for an identity with arguments: given the identity s(0), the term 0 matches X * Y with s(0) for Y.
func comesApart(o *op) bool {
	if o == nil || o.Opaque {
		return false
	}
	return !slices.ContainsFunc([]*term{o.LeftID, o.RightID}, func(id *term) bool { return id != nil && id.Op.Arity > 0 })
}

// remainders returns, for each way in which t is some of the elements of a list, the other elements.
func remainders(t, list *term) [][]*term {
	if t.Op != list.Op {
		return nil
	}
	some := elements(t)
	all := elements(list)
	if list.Op.Comm {
		for _, element := range some {
			at := slices.IndexFunc(all, func(other *term) bool { return same(other, element) })
			if at < 0 {
				return nil
			}
			all = slices.Delete(all, at, at+1)
		}
		return [][]*term{all}
	}
	var found [][]*term
	for end := len(some); list.Op.Assoc && end <= len(all); end++ {
		if slices.EqualFunc(all[end-len(some):end], some, same) {
			found = append(found, slices.Concat(all[:end-len(some)], all[end:]))
		}
	}
	return found
}

// leavesSomething reports whether one of these elements of a list is sure not to be its identity.
func leavesSomething(list *op, rest []*term) bool {
	return slices.ContainsFunc(rest, func(t *term) bool {
		switch {
		case list.LeftID == nil && list.RightID == nil:
			return true
		case t.Variable != nil:
			return t.Variable.Sort != nil && t.Variable.Sort.Solid
		}
		return !t.Op.Identity && !t.Op.Opaque && t.Op.LeftID == nil && t.Op.RightID == nil
	})
}
