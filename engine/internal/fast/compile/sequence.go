package compile

// Matching a list, from the left. A register holds what is still to be matched. A pattern for one element
// splits that element off. A variable for several takes the shortest prefix first, and on each retry one
// element more; the last pattern takes the longest first. Where only single elements follow, as in
// `L X`, they are split off the far end and there is no choice.
//
// So `Before A Rest` with A bound is one loop that splits off an element and compares it with A.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// sequence is the state of compiling the match of one list.
type sequence struct {
	*scope
	goal  *goal
	rest  register // what is still to be matched
	retry label    // where to go for the next solution
}

func (s *scope) solveSequence(g goal, otherwise label) label {
	q := &sequence{scope: s, goal: &g, rest: g.subject.node, retry: otherwise}
	patterns := g.pattern.Args()
	if g.extension {
		q.matchAnywhere(patterns)
	} else {
		q.matchWhole(patterns)
	}
	return q.retry
}

// matchWhole matches patterns that must take all the elements.
func (q *sequence) matchWhole(patterns []*term.Term) {
	g := q.goal
	for i, pattern := range patterns {
		later := patterns[i+1:]
		switch {
		case g.takesOne(pattern) && len(later) == 0:
			// What is left must be one element.
			q.divert(isTag(q.rest, g.tree.tag), q.retry)
			q.divert(g.isEmpty(q.rest), q.retry)
			q.matchElement(pattern, q.rest)
			return
		case !g.takesOne(pattern) && !q.isBound(pattern) && g.takesOneEach(later):
			q.matchFromEnd(pattern, later)
			return
		}
		q.matchNext(pattern)
	}
	q.require(g.isEmpty(q.rest), q.retry)
}

// matchAnywhere matches with extension, at each offset from the left.
func (q *sequence) matchAnywhere(patterns []*term.Term) {
	g := q.goal
	start := q.skipping()
	last := patterns[len(patterns)-1]
	for _, pattern := range patterns[:len(patterns)-1] {
		q.matchNext(pattern)
	}
	left := &leftovers{before: func() register { return q.define(g.on(code.Before, g.subject.node, start)) }}
	if g.takesOne(last) || q.isBound(last) {
		q.matchNext(last)
		left.after = func() register { return q.rest }
	} else {
		part := q.longestFirst(last)
		left.after = func() register { return q.define(g.on(code.After, q.rest, part)) }
	}
	q.extend(g, left, q.retry)
}

// matchNext matches a pattern at the start of what is left.
func (q *sequence) matchNext(pattern *term.Term) {
	switch {
	case q.goal.takesOne(pattern):
		q.matchElement(pattern, q.split(code.SplitFirst))
	case q.isBound(pattern):
		q.matchBound(pattern)
	default:
		q.shortestFirst(pattern)
	}
}

func (q *sequence) matchElement(pattern *term.Term, element register) {
	q.retry = q.matchTerm(pattern, q.goal.element(element), q.retry)
}

// split takes an element off one end of what is left.
func (q *sequence) split(end code.Op) (element register) {
	element = q.newRegister()
	others := q.newRegister()
	q.seek(q.goal.on(end, q.rest), []register{element, others}, q.retry)
	q.rest = others
	return element
}

// shrinking returns a register that holds what is left, and after each retry one element less at an end.
func (q *sequence) shrinking(end code.Op) register {
	list := q.copyOf(q.rest)
	exhausted := q.retry
	q.retry = q.choicePoint(func() {
		q.seek(q.goal.on(end, list), []register{q.newRegister(), list}, exhausted)
	})
	return list
}

// skipping passes over no element, and on each retry over one more. It returns what is then left.
func (q *sequence) skipping() register {
	q.rest = q.shrinking(code.SplitFirst)
	return q.rest
}

// shortestFirst binds a variable to each prefix of what is left, from the shortest.
func (q *sequence) shortestFirst(variable *term.Term) {
	g := q.goal
	from := q.rest
	if !g.vanishes(variable) {
		q.split(code.SplitFirst)
	}
	to := q.skipping()
	q.deferPart(g, variable, func() register { return q.define(g.on(code.Before, from, to)) }, q.retry)
}

// longestFirst binds a variable to each prefix of what is left, from the longest. It leaves rest as it is.
func (q *sequence) longestFirst(variable *term.Term) (part register) {
	part = q.shrinking(code.SplitLast)
	q.bindPart(q.goal, variable, part, q.retry)
	return part
}

// matchFromEnd matches a variable for several elements, and then patterns for one element each.
func (q *sequence) matchFromEnd(variable *term.Term, later []*term.Term) {
	elements := make([]register, len(later))
	for i := range slices.Backward(later) {
		elements[i] = q.split(code.SplitLast)
	}
	q.bindPart(q.goal, variable, q.rest, q.retry)
	for i, pattern := range later {
		q.matchElement(pattern, elements[i])
	}
}

// matchBound takes the elements of a variable's term off the start of what is left.
func (q *sequence) matchBound(variable *term.Term) {
	g := q.goal
	wanted := q.binding(variable)
	q.requireCanonical(g.Symbol, wanted)
	others := q.define(g.on(code.After, q.rest, wanted.node))
	prefix := q.define(g.on(code.Before, q.rest, others))
	q.require(equal(prefix, wanted.node), q.retry)
	q.rest = others
}
