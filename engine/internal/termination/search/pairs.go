package search

// Context-sensitive dependency pairs, in the form without collapsing pairs.
//
// When a rule applies at the root of a smallest term that never ends, the next such term is in its
// right side or in a condition. It is one of these:
//
//   - A call at an active position. `f(s(X)) → g(f(X))` has the pairs f(s(X)) → g(f(X)) and
//     f(s(X)) → f(X).
//   - A part of a variable that the rule has moved from a frozen position to an active one. Some right
//     side must have hidden it there. UNHIDE stands for digging it out: through each operator that a
//     right side has frozen above a call or a variable, down to a call that a right side has frozen.
//   - If the root is associative, a variable that stands for a part of the list, or the whole list
//     with the right side in the place of the part that matched.
//
// A pair carries the facts of its rule, of the conditions before it and of the branches above it.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/termination/proof"
)

// system is a proof.System with its rules indexed.
type system struct {
	rules    []*rule
	unhide   *op
	byRoot   map[*op][]*rule
	patterns map[*rule]*term   // each left side, ready to be unified
	arcs     map[[2]*pair]bool // of the graph, as far as they have been asked for
	// orthogonal says that every replacing argument counts as finished.
	orthogonal bool
}

func newSystem(rules []*rule, unhide *op) *system {
	s := &system{rules: rules, unhide: unhide, byRoot: map[*op][]*rule{}, patterns: map[*rule]*term{}}
	s.arcs = map[[2]*pair]bool{}
	for _, r := range rules {
		s.byRoot[r.LHS.Op] = append(s.byRoot[r.LHS.Op], r)
		s.patterns[r] = asPattern(r.LHS)
	}
	return s
}

// isCall reports whether a term may fail to end although its arguments do.
func (s *system) isCall(t *term) bool {
	return t.Op != nil && !t.Op.Trusted && len(s.byRoot[t.Op]) > 0
}

// evaluatedBy lists the terms that applying a rule may evaluate.
func evaluatedBy(r *rule) []*term {
	var terms []*term
	for _, c := range r.Conditions {
		terms = append(terms, c.Sides...)
	}
	if r.RHS != nil {
		terms = append(terms, r.RHS)
	}
	return terms
}

func marked(call *term) *term {
	if call.Op.Assoc {
		return proof.Apply(call.Op.Marked, call)
	}
	return proof.Apply(call.Op.Marked, call.Args...)
}

// unmarked returns the term that a side of a pair says never ends.
func unmarked(side *term) *term {
	if side.Op.Unmarked == nil || side.Op.Unmarked.Assoc {
		return side.Args[0]
	}
	return proof.Apply(side.Op.Unmarked, side.Args...)
}

// endsInside reports whether t stands at an active position strictly inside a call, where it ends.
func endsInside(t, call *term) bool {
	for i, item := range items(call) {
		if call.Op.Assoc && item.Variable != nil {
			continue // it may be a part of the list
		}
		if (call.Op.Assoc || call.Op.Replacing[i]) && activeIn(t, item) {
			return true
		}
	}
	return false
}

func activeIn(part, t *term) bool {
	found := false
	walk(t, func(t *term, active bool) { found = found || active && equal(t, part) })
	return found
}

type pairMaker struct {
	*system
	pairs   []*pair
	byRoots map[[2]*op][]*pair
	unhides bool // some pair leads to UNHIDE
}

func (s *system) dependencyPairs() []*pair {
	p := &pairMaker{system: s, byRoots: map[[2]*op][]*pair{}}
	own := slices.DeleteFunc(slices.Clone(s.rules), func(r *rule) bool { return r.LHS.Op.Trusted })
	for _, r := range own {
		p.addRule(r)
	}
	if !p.unhides {
		return p.pairs
	}
	for _, r := range own {
		for _, side := range evaluatedBy(r) {
			walk(side, func(t *term, active bool) {
				if !active && t.Op != nil {
					p.addHidden(t, r.LHS)
				}
			})
		}
	}
	return p.pairs
}

// A context puts a side of a rule into the term at whose root the rule is applied.
type context func(side *term) *term

// extensions returns the ways in which a rule for an associative operator matches a part of a list.
func extensions(root *op) []context {
	if !root.Assoc {
		return nil
	}
	before := fresh("Before")
	after := fresh("Rest")
	onLeft := func(side *term) *term { return proof.Apply(root, side, after) }
	if root.Comm {
		return []context{onLeft}
	}
	onRight := func(side *term) *term { return proof.Apply(root, before, side) }
	between := func(side *term) *term { return onLeft(onRight(side)) }
	return []context{onLeft, onRight, between}
}

func (p *pairMaker) addRule(r *rule) {
	root := r.LHS.Op
	p.addCallsOf(r, r.LHS, r.RHS)
	if root.Comm && !root.Assoc {
		p.addCallsOf(r, proof.Apply(root, r.LHS.Args[1], r.LHS.Args[0]), r.RHS)
	}
	for _, extend := range extensions(root) {
		var rhs *term
		if r.RHS != nil {
			rhs = extend(r.RHS)
		}
		p.addCallsOf(r, extend(r.LHS), rhs)
	}
}

// addCallsOf adds the pairs from a call, which the rule matches, to its conditions and to what it becomes.
func (p *pairMaker) addCallsOf(r *rule, call, rhs *term) {
	facts := r.Facts
	for _, c := range r.Conditions {
		for _, side := range c.Sides {
			p.addCallsIn(side, call, facts)
		}
		facts = with(facts, c.Fact)
	}
	if rhs != nil {
		p.addCallsIn(rhs, call, facts)
	}
}

func with(facts []*term, fact *term) []*term {
	if fact == nil {
		return facts
	}
	return append(slices.Clone(facts), fact)
}

// addCallsIn adds the pairs for a subterm at an active position.
func (p *pairMaker) addCallsIn(t, call *term, facts []*term) {
	switch {
	case endsInside(t, call):
		return
	case t.Variable != nil:
		p.addVariable(t, call, facts)
		return
	case t.Op.Conditional:
		p.addCallsIn(t.Args[0], call, facts)
		p.addCallsIn(t.Args[1], call, with(facts, t.Then))
		p.addCallsIn(t.Args[2], call, with(facts, t.Else))
		return
	case p.isCall(t):
		p.add(marked(call), marked(t), facts)
	}
	for i, item := range items(t) {
		// A part of the call's list that joins a longer list is accounted for by the pair to that list.
		joinsList := t.Op == call.Op && isPartOfList(item, call)
		if !joinsList && (t.Op.Assoc || t.Op.Replacing[i]) {
			p.addCallsIn(item, call, facts)
		}
	}
}

// isPartOfList reports whether t is a variable that stands directly under an associative call.
func isPartOfList(t, call *term) bool {
	return t.Variable != nil && call.Op.Assoc && slices.ContainsFunc(items(call), func(item *term) bool { return equal(item, t) })
}

// addVariable adds the pair for an active variable that is not known to end: it was frozen, or is a part of
// the call's own list.
func (p *pairMaker) addVariable(x, call *term, facts []*term) {
	if !isPartOfList(x, call) {
		p.add(marked(call), proof.Apply(p.unhide, x), facts)
		p.unhides = true
		return
	}
	if sort := x.Variable.Sort; sort == nil || sort.Heads[call.Op] {
		p.add(marked(call), proof.Apply(call.Op.Marked, x), facts)
	}
}

// addHidden adds the pairs for a subterm that a rule has frozen.
func (p *pairMaker) addHidden(hidden, lhs *term) {
	if p.isCall(hidden) {
		// What was known of its variables when it was frozen is not carried along.
		call := renaming{}.apply(hidden)
		p.add(proof.Apply(p.unhide, call), marked(call), nil)
	}
	general := mapArgs(hidden, func(i int, _ *term) *term { return fresh("x" + strconv.Itoa(i+1)) })
	for i, arg := range hidden.Args {
		hides := false
		walkFrom(arg, hidden.Op.Replacing[i], func(t *term, active bool) {
			hides = hides || active && (p.isCall(t) || t.Variable != nil && !endsInside(t, lhs))
		})
		if hides {
			p.add(proof.Apply(p.unhide, general), proof.Apply(p.unhide, general.Args[i]), nil)
		}
	}
}

func (p *pairMaker) add(lhs, rhs *term, facts []*term) {
	added := &pair{LHS: lhs, RHS: rhs, Facts: facts}
	roots := [2]*op{lhs.Op, rhs.Op}
	if slices.ContainsFunc(p.byRoots[roots], func(known *pair) bool { return covers(known, added) }) {
		return
	}
	p.byRoots[roots] = append(p.byRoots[roots], added)
	p.pairs = append(p.pairs, added)
}

// covers reports whether one pair is an instance of another, which assumes no more.
func covers(general, special *pair) bool {
	bindings := map[*variable]*term{}
	matches := match(general.LHS, special.LHS, bindings) && match(general.RHS, special.RHS, bindings)
	if !matches {
		return false
	}
	for x, value := range bindings {
		if (x.Sort != nil || x.Integer || x.Fixed) && value.Variable != x {
			return false
		}
	}
	return !slices.ContainsFunc(general.Facts, func(fact *term) bool { return !slices.Contains(special.Facts, fact) })
}
