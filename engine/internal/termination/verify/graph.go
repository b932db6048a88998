package verify

// The graph of a set of pairs. One pair may follow another if its left side unifies with what rewriting
// cannot change of the other's right side, which is known as the cap of that term. With the rule
// p(s(X)) → X, the cap of f(p(Y), a) is f(Z, a), so f(0, a) may follow it and f(0, b) may not.

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// settled returns the variables that stand only at finished positions of a left side. In an orthogonal
// system every active position counts as finished.
func (c *checker) settled(lhs *term) map[*variable]bool {
	settled := map[*variable]bool{}
	all := places(lhs)
	for _, p := range all {
		settled[p.Variable] = p.Variable != nil
	}
	for _, p := range all {
		settled[p.Variable] = settled[p.Variable] && (p.finished || c.orthogonal && p.active)
	}
	return settled
}

// capped replaces by a new variable each subterm that rewriting, or an axiom, may change.
func (c *checker) capped(t *term, active bool, settled map[*variable]bool) *term {
	if t.Variable != nil && (!active || settled[t.Variable]) {
		return t
	}
	if t.Variable != nil || t.Op.Loose {
		return newVariable()
	}
	var args []*term
	for i, arg := range t.Args {
		args = append(args, c.capped(arg, active && t.Op.Replacing[i], settled))
	}
	kept := proof.Apply(t.Op, args...)
	if !active {
		return kept
	}
	rewrites := func(r *rule) bool { return r.RHS != nil && mayMatch(r.LHS, kept) }
	if t.Op.Opaque || t.Op.Conditional || slices.ContainsFunc(c.rulesOf[t.Op], rewrites) {
		return newVariable()
	}
	return kept
}

// followers returns the pairs, among these, that may come directly after p in a chain.
func (c *checker) followers(p *pair, among []*pair) []*pair {
	var settled map[*variable]bool
	var capped *term
	var found []*pair
	for _, q := range among {
		if q.LHS.Op != p.RHS.Op {
			continue
		}
		arc := [2]*pair{p, q}
		if _, decided := c.arcs[arc]; !decided {
			if capped == nil {
				settled = c.settled(p.LHS)
				capped = c.capped(p.RHS, true, settled)
			}
			c.arcs[arc] = c.reaches(p.RHS, capped, q.LHS, settled)
		}
		if c.arcs[arc] {
			found = append(found, q)
		}
	}
	return found
}

// reaches reports whether an instance of a right side may rewrite to one of a left side. The test is made
// twice, since the unifier of the first may say more of the variables that the cap has kept.
func (c *checker) reaches(rhs, capped, lhs *term, settled map[*variable]bool) bool {
	if clash(lhs, capped) {
		return false
	}
	values, solved := solve(withoutLoose(newNames(lhs).of(lhs)), capped)
	return solved && mayMatch(lhs, c.capped(values.of(rhs), true, settled))
}

// cycles groups the pairs that lie on a cycle: two are in one group if each leads to the other.
func (c *checker) cycles(pairs []*pair) [][]*pair {
	forward := map[*pair][]*pair{}
	backward := map[*pair][]*pair{}
	for _, p := range pairs {
		forward[p] = c.followers(p, pairs)
		for _, q := range forward[p] {
			backward[q] = append(backward[q], p)
		}
	}
	var groups [][]*pair
	grouped := map[*pair]bool{}
	for _, p := range pairs {
		if grouped[p] {
			continue
		}
		after := reachable(p, forward)
		if !after[p] {
			continue
		}
		before := reachable(p, backward)
		group := slices.DeleteFunc(slices.Clone(pairs), func(q *pair) bool { return !after[q] || !before[q] })
		for _, q := range group {
			grouped[q] = true
		}
		groups = append(groups, group)
	}
	return groups
}

// reachable returns the pairs that one or more arcs lead to.
func reachable(from *pair, arcs map[*pair][]*pair) map[*pair]bool {
	seen := map[*pair]bool{}
	for pending := []*pair{from}; len(pending) > 0; pending = pending[1:] {
		for _, next := range arcs[pending[0]] {
			if !seen[next] {
				seen[next] = true
				pending = append(pending, next)
			}
		}
	}
	return seen
}

func (c *checker) allPlain() bool {
	return !slices.ContainsFunc(c.rules, func(r *rule) bool {
		return len(r.Conditions) > 0 || r.RHS == nil || !isPlain(r.LHS) || !isPlain(r.RHS)
	})
}

// isOrthogonal also refuses rules that speak of integers: the theorem on orthogonal systems passes to
// another run, in which their facts need not hold.
func (c *checker) isOrthogonal() bool {
	for _, outer := range c.rules {
		speaksOfIntegers := len(outer.Facts) > 0 || anyPlace(outer.LHS, func(p place) bool { return isInteger(p.term) })
		if speaksOfIntegers || repeatsVariable(outer.LHS) {
			return false
		}
		for _, p := range places(outer.LHS) {
			for _, inner := range c.rulesOf[p.Op] {
				itself := inner == outer && len(p.path) == 0
				if !itself && mayMatch(inner.LHS, p.term) {
					return false
				}
			}
		}
	}
	return c.allPlain()
}
