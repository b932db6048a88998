package verify

// The pairs that a proof has to begin with: one for each call that a rule may give rise to, and
// those that dig out a call that had been frozen. With the tail of `cons` frozen, the rules
// from(X) → cons(X, from(s(X))) and tail(cons(X, L)) → L require
//
//	tail(cons(X, L)) → UNHIDE(L)      UNHIDE(from(s(X))) → from(s(X))

import (
	"errors"
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// ErrHiddenList is the answer for a system whose dependency pairs need not account for every endless run.
var ErrHiddenList = errors.New("a part of a list may be frozen and woken again, and the method does not reach that")

// mayDiverge reports whether a term with this root can be a smallest one that never ends.
func (c *checker) mayDiverge(o *op) bool { return o != nil && !o.Trusted && len(c.rulesOf[o]) > 0 }

// mark returns a call as a side of a pair.
func mark(call *term) *term {
	if call.Op.Assoc {
		return proof.Apply(call.Op.Marked, call)
	}
	return proof.Apply(call.Op.Marked, call.Args...)
}

// knownToEnd reports whether t is an active part of an argument of a smallest call that never ends.
// A variable directly under an associative root is no argument, as it may stand for several.
func knownToEnd(t, call *term) bool {
	for i, element := range elements(call) {
		isArgument := call.Op.Assoc && element.Variable == nil || !call.Op.Assoc && call.Op.Replacing[i]
		if isArgument && anyPlace(element, func(p place) bool { return p.active && same(p.term, t) }) {
			return true
		}
	}
	return false
}

// evaluation is a term that a rule evaluates, with the facts that hold when it does.
type evaluation struct {
	*term
	facts []*term
}

// descend returns the parent of the subterm at a path, or nil, and the facts that hold when that subterm
// is evaluated. Some of them may be nil.
func (e evaluation) descend(path []int) (parent *term, facts []*term) {
	facts = slices.Clone(e.facts)
	at := e.term
	for _, i := range path {
		switch {
		case at.Op.Conditional && i == 1:
			facts = append(facts, at.Then)
		case at.Op.Conditional && i == 2:
			facts = append(facts, at.Else)
		}
		parent = at
		at = at.Args[i]
	}
	return parent, facts
}

func evaluations(r *rule) []evaluation {
	var all []evaluation
	facts := slices.Clip(r.Facts)
	for _, condition := range r.Conditions {
		for _, side := range condition.Sides {
			all = append(all, evaluation{side, facts})
		}
		facts = slices.Clip(append(facts, condition.Fact))
	}
	if r.RHS != nil {
		all = append(all, evaluation{r.RHS, facts})
	}
	return all
}

// variants returns a rule as it applies to a whole term: as written, with its arguments exchanged, or
// inside a longer list.
func variants(r *rule) []*rule {
	root := r.LHS.Op
	all := []*rule{r}
	add := func(around func(*term) *term) {
		variant := *r
		variant.LHS = around(r.LHS)
		if r.RHS != nil {
			variant.RHS = around(r.RHS)
		}
		all = append(all, &variant)
	}
	x := newVariable()
	y := newVariable()
	if root.Assoc {
		add(func(t *term) *term { return proof.Apply(root, t, y) })
	}
	if root.Assoc && !root.Comm {
		add(func(t *term) *term { return proof.Apply(root, x, t) })
		add(func(t *term) *term { return proof.Apply(root, proof.Apply(root, x, t), y) })
	}
	if root.Comm && !root.Assoc {
		exchanged := *r
		exchanged.LHS = proof.Apply(root, r.LHS.Args[1], r.LHS.Args[0])
		all = append(all, &exchanged)
	}
	return all
}

// requiredPairs asks for the pairs that dig only if some rule wakes a frozen variable.
func (c *checker) requiredPairs() ([]*pair, error) {
	var required []*pair
	for _, r := range c.rules {
		if !c.mayDiverge(r.LHS.Op) {
			continue
		}
		for _, variant := range variants(r) {
			for _, e := range evaluations(variant) {
				required = append(required, c.pairsTo(e, variant.LHS)...)
			}
		}
	}
	if !slices.ContainsFunc(required, func(p *pair) bool { return p.RHS.Op == c.unhide }) {
		return required, nil
	}
	for _, r := range c.rules {
		if !c.mayDiverge(r.LHS.Op) {
			continue
		}
		if c.hidesParts(r) {
			return nil, ErrHiddenList
		}
		for _, e := range evaluations(r) {
			required = append(required, c.pairsToHidden(e.term, r.LHS)...)
		}
	}
	return required, nil
}

// pairsTo returns the pairs from a call to the active parts of a term that it evaluates.
func (c *checker) pairsTo(e evaluation, call *term) []*pair {
	var pairs []*pair
	for _, p := range places(e.term) {
		if !p.active || knownToEnd(p.term, call) {
			continue
		}
		at := p.term
		parent, facts := e.descend(p.path)
		inList := call.Op.Assoc && slices.ContainsFunc(elements(call), func(t *term) bool { return same(t, at) })
		continuesList := parent != nil && parent.Op == at.Op && at.Op.Assoc
		var target *term
		switch x := at.Variable; {
		case x != nil && !inList:
			target = proof.Apply(c.unhide, at)
		case x != nil && parent != nil && parent.Op == call.Op:
			continue // its elements end, and are in the list that has a pair of its own
		case x != nil && (x.Sort == nil || x.Sort.Heads[call.Op]):
			target = proof.Apply(call.Op.Marked, at)
		case c.mayDiverge(at.Op) && !continuesList:
			target = mark(at)
		default:
			continue
		}
		pairs = append(pairs, &pair{LHS: mark(call), RHS: target, Facts: facts})
	}
	return pairs
}

// hidesParts reports whether, through axioms, a frozen call may come to light that no rule spells out.
func (c *checker) hidesParts(r *rule) bool {
	if anyPlace(r.LHS, func(p place) bool { return !p.active && hasAxioms(p.Op) }) {
		return true
	}
	return slices.ContainsFunc(evaluations(r), func(e evaluation) bool {
		return anyPlace(e.term, func(p place) bool {
			return !p.active && (r.LHS.Op.Assoc || c.mayDiverge(p.Op) && p.Op.Assoc)
		})
	})
}

// pairsToHidden returns the pairs that dig calls out of the frozen parts of a term.
func (c *checker) pairsToHidden(t, lhs *term) []*pair {
	suspect := func(p place) bool {
		return p.active && (c.mayDiverge(p.Op) || p.Variable != nil && !knownToEnd(p.term, lhs))
	}
	var pairs []*pair
	for _, p := range places(t) {
		if p.active {
			continue
		}
		if c.mayDiverge(p.Op) {
			call := newNames(p.term).of(p.term)
			pairs = append(pairs, &pair{LHS: proof.Apply(c.unhide, call), RHS: mark(call)})
		}
		var holes []*term
		for range p.Args {
			holes = append(holes, newVariable())
		}
		for i, arg := range p.Args {
			if p.Op.Replacing[i] && anyPlace(arg, suspect) {
				around := proof.Apply(p.Op, holes...)
				pairs = append(pairs, &pair{LHS: proof.Apply(c.unhide, around), RHS: proof.Apply(c.unhide, holes[i])})
			}
		}
	}
	return pairs
}

// coverAll reports whether each required pair is an instance of a given one that assumes no more.
func coverAll(given, required []*pair) bool {
	for _, p := range given {
		if anyPlace(p.RHS, func(at place) bool { return at.Variable != nil && count(at.Variable, p.LHS) == 0 }) {
			return false
		}
	}
	for _, r := range required {
		if !slices.ContainsFunc(given, func(g *pair) bool { return covers(g, r) }) {
			return false
		}
	}
	return true
}

func saysSomething(x *variable) bool { return x != nil && (x.Sort != nil || x.Integer || x.Fixed) }

func covers(given, required *pair) bool {
	if given.LHS.Op != required.LHS.Op || given.RHS.Op != required.RHS.Op {
		return false
	}
	values, matched := instance([]*term{given.LHS, given.RHS}, []*term{required.LHS, required.RHS})
	for x, value := range values {
		if saysSomething(x) && value.Variable != x {
			return false
		}
	}
	return matched && len(minus(given.Facts, required.Facts)) == 0
}
