package search

// The dependency graph, estimated by unification.
//
// One pair may follow another if an instance of the first right side rewrites, below its root, to an
// instance of the second left side. The estimate replaces by fresh variables all that rewriting may
// change (the function known as TCAP, or as ICAP where arguments are finished), and unifies the rest
// with the left side. It may have too many arcs, and never too few. With the rule `p(s(X)) → X`, the
// right side f(c(p(Y)), a) becomes f(c(Z), a), which no left side f(X, b) can follow.

import "slices"

// finishedVariables returns the variables of a left side whose values no later step changes.
func (s *system) finishedVariables(lhs *term) map[*variable]bool {
	finished := map[*variable]bool{}
	var visit func(t *term, done bool)
	visit = func(t *term, done bool) {
		if t.Variable != nil {
			before, seen := finished[t.Variable]
			finished[t.Variable] = done && (before || !seen)
		}
		for i, arg := range t.Args {
			visit(arg, done && (t.Op.Finished[i] || s.orthogonal && t.Op.Replacing[i]))
		}
	}
	visit(lhs, true)
	return finished
}

// stablePart returns what no rewriting can change of t, with fresh variables for the rest.
func (s *system) stablePart(t *term, active bool, finished map[*variable]bool) *term {
	if t.Variable != nil {
		if active && !finished[t.Variable] {
			return fresh("")
		}
		return t
	}
	if t.Op.Loose || active && (t.Op.Opaque || t.Op.Conditional) {
		return fresh("")
	}
	stable := mapArgs(t, func(i int, arg *term) *term { return s.stablePart(arg, active && t.Op.Replacing[i], finished) })
	mayApply := func(r *rule) bool { return r.RHS != nil && unify(s.patterns[r], stable) != nil }
	if active && slices.ContainsFunc(s.byRoot[t.Op], mayApply) {
		return fresh("")
	}
	return stable
}

// successors returns the pairs, among these, that may follow one.
func (s *system) successors(p *pair, among []*pair) []*pair {
	var finished map[*variable]bool
	var stable *term
	var next []*pair
	for _, q := range among {
		if q.LHS.Op != p.RHS.Op {
			continue
		}
		follows, known := s.arcs[[2]*pair{p, q}]
		if !known && stable == nil {
			finished = s.finishedVariables(p.LHS)
			stable = s.stablePart(p.RHS, true, finished)
		}
		if !known {
			follows = s.mayReach(p.RHS, stable, q.LHS, finished)
			s.arcs[[2]*pair{p, q}] = follows
		}
		if follows {
			next = append(next, q)
		}
	}
	return next
}

func (s *system) mayReach(rhs, stable, lhs *term, finished map[*variable]bool) bool {
	unifier := unify(asPattern(lhs), stable)
	if unifier == nil {
		return false
	}
	// What the match says of a frozen variable holds at its active positions too.
	refined := s.stablePart(unifier.apply(rhs), true, finished)
	return unify(asPattern(lhs), refined) != nil
}

// graph remembers which pairs may follow each.
type graph map[*pair][]*pair

func (s *system) graphOf(pairs []*pair, expired func() bool) graph {
	g := graph{}
	for _, p := range pairs {
		if expired() {
			return nil
		}
		g[p] = s.successors(p, pairs)
	}
	return g
}

// cycles returns the strongly connected components, among these pairs, that have an arc. It is Tarjan's
// algorithm, and recurses on the number of pairs, which is limited.
func (g graph) cycles(among []*pair) [][]*pair {
	const (
		unvisited = -1
		done      = 1 << 30 // above every place on the stack, so an arc to such a pair lowers nothing
	)
	depth := map[*pair]int{} // the place on the stack, from 1; 0 for a pair that is not among these
	index := map[*pair]int{}
	for i, p := range among {
		depth[p] = unvisited
		index[p] = i
	}
	var components [][]*pair
	var stack []*pair
	var visit func(p *pair) int
	visit = func(p *pair) int {
		stack = append(stack, p)
		depth[p] = len(stack)
		low := depth[p]
		for _, q := range g[p] {
			if depth[q] == unvisited {
				low = min(low, visit(q))
			} else if depth[q] > 0 {
				low = min(low, depth[q])
			}
		}
		if low < depth[p] {
			return low
		}
		component := slices.Clone(stack[low-1:])
		stack = stack[:low-1]
		for _, q := range component {
			depth[q] = done
		}
		if len(component) > 1 || slices.Contains(g[p], p) {
			slices.SortFunc(component, func(a, b *pair) int { return index[a] - index[b] })
			components = append(components, component)
		}
		return done
	}
	for _, p := range among {
		if depth[p] == unvisited {
			visit(p)
		}
	}
	return components
}

// isOrthogonal reports whether the rules are plain, left-linear and without overlaps. The theorem passes
// to another run, of which nothing is known about integers, so the rules may not speak of those.
func (s *system) isOrthogonal() bool {
	for _, r := range s.rules {
		speaksOfIntegers := len(r.Facts) > 0 || contains(r.LHS, isInteger)
		if isSpecialRule(r) || speaksOfIntegers || !linear(r.LHS) {
			return false
		}
	}
	for _, r := range s.rules {
		overlaps := func(part *term) bool {
			return slices.ContainsFunc(s.byRoot[part.Op], func(other *rule) bool {
				return (other != r || part != r.LHS) && unify(s.patterns[other], part) != nil
			})
		}
		if contains(r.LHS, overlaps) {
			return false
		}
	}
	return true
}
