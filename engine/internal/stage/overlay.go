package stage

// An overlay lays a side of a rule over a term, and finds the nodes that each node of the side covers.
//
// The free part of a pattern lies over the term position by position. Under an operator with axioms,
// positions say nothing, so the overlay goes by the match that the machine recorded: it instantiates
// each argument of the pattern, and looks for the elements of that instance among the term's. With
// `L N M K` over `1 3 2 0`, where L is `1` and K is `0`, N covers the second element. Had L stood for
// `nil`, it would cover nothing, since an identity is not drawn.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// largestSide bounds the nodes of a side that is laid over a term, and so the recursion over it.
const largestSide = 400

func isLarge(side *term.Term) bool { return side.Size(largestSide) == largestSide }

// A cover gives the term's nodes for each node of a side.
type cover map[*term.Term][]*term.Term

type overlay struct {
	cover cover
	// match is nil where the rule has not matched. Only the free part is then laid, down to each clash.
	match *machine.Match
}

// coverOfLeft lays a rule's left side over a redex, or over a call that it is tried on.
func coverOfLeft(r *module.Rule, subject *term.Term, match *machine.Match) cover {
	o := overlay{cover: cover{}, match: match}
	switch {
	case isLarge(r.LHS):
		o.cover[r.LHS] = []*term.Term{subject}
	case match != nil && isExtended(match):
		o.cover[r.LHS] = []*term.Term{subject}
		o.layArguments(r.LHS, matchedElements(subject, match))
	default:
		o.lay(r.LHS, subject)
	}
	return o.cover
}

// isExtended reports whether a left side has matched only some elements of a list.
func isExtended(match *machine.Match) bool { return len(match.Before)+len(match.After) > 0 }

// matchedElements returns the elements of a list without those that a match with extension leaves.
func matchedElements(list *term.Term, match *machine.Match) []*term.Term {
	elements := list.Args()
	if !list.Sym.Comm {
		return elements[len(match.Before) : len(elements)-len(match.After)]
	}
	left := map[*term.Term]int{}
	for _, t := range slices.Concat(match.Before, match.After) {
		left[t.Current()]++
	}
	var matched []*term.Term
	for _, t := range elements {
		if left[t] == 0 {
			matched = append(matched, t)
		} else {
			left[t]--
		}
	}
	return matched
}

func (o *overlay) lay(pattern, subject *term.Term) {
	o.cover[pattern] = []*term.Term{subject}
	switch {
	case pattern.IsVariable():
	case pattern.Sym.HasAxioms() && o.match == nil:
	case pattern.Sym.HasAxioms() && pattern.Sym == subject.Sym:
		o.layArguments(pattern, subject.Args())
	case pattern.Sym.HasAxioms():
		// The pattern has collapsed to one of its arguments.
		delete(o.cover, pattern)
		o.layArguments(pattern, []*term.Term{subject})
	case pattern.Sym == subject.Sym:
		for i := range pattern.Arity() {
			o.lay(pattern.Arg(i), subject.Arg(i))
		}
	}
}

// layArguments shares the elements out among the arguments of a pattern with axioms.
func (o *overlay) layArguments(pattern *term.Term, elements []*term.Term) {
	shares := make([][]*term.Term, pattern.Arity())
	pool := newPool(elements)
	// A variable's own nodes are its first, so that of two equal elements it gets the one that it moves.
	missing := make([][]*term.Term, pattern.Arity())
	for i := range pattern.Arity() {
		for _, wanted := range elementsOf(instanceOf(pattern.Arg(i), o.match.Bindings), pattern.Sym) {
			found := pool.takeNode(wanted)
			if found {
				shares[i] = append(shares[i], wanted)
			} else {
				missing[i] = append(missing[i], wanted)
			}
		}
	}
	for i := range pattern.Arity() {
		for _, wanted := range missing[i] {
			equal := pool.takeEqual(wanted)
			if equal != nil {
				shares[i] = append(shares[i], equal)
			}
		}
		o.layShare(pattern.Arg(i), shares[i])
	}
}

func (o *overlay) layShare(pattern *term.Term, share []*term.Term) {
	if len(share) == 1 {
		o.lay(pattern, share[0])
		return
	}
	o.cover[pattern] = share
}

// elementsOf returns what a term adds to the arguments of an operator.
func elementsOf(t *term.Term, sym *term.Symbol) []*term.Term {
	if t.Sym == sym && sym.Assoc {
		return t.Args()
	}
	return []*term.Term{t}
}

// instanceOf puts values for the variables of a rule's term. A variable with no value stays.
func instanceOf(template *term.Term, bindings []*term.Term) *term.Term {
	return term.Fold(template, func(t *term.Term, args []*term.Term) *term.Term {
		switch {
		case t.IsVariable() && int(t.ID) < len(bindings) && bindings[t.ID] != nil:
			return bindings[t.ID].Current()
		case len(args) == 0:
			return t
		}
		return term.Canonical(t.Sym, slices.Clone(args)...)
	})
}

// A pool holds the elements of a list that no pattern has taken yet. A shared node may be in it twice.
type pool struct {
	elements []*term.Term
	left     map[*term.Term]int
}

func newPool(elements []*term.Term) *pool {
	p := &pool{elements: elements, left: map[*term.Term]int{}}
	for _, t := range elements {
		p.left[t]++
	}
	return p
}

func (p *pool) takeNode(t *term.Term) (found bool) {
	if p.left[t] == 0 {
		return false
	}
	p.left[t]--
	return true
}

func (p *pool) takeEqual(wanted *term.Term) *term.Term {
	for len(p.elements) > 0 && p.left[p.elements[0]] == 0 {
		p.elements = p.elements[1:]
	}
	for _, t := range p.elements {
		if p.left[t] > 0 && term.Equal(t, wanted) {
			p.left[t]--
			return t
		}
	}
	return nil
}

// coverOfRight ties a rule's right side to the nodes that a rewrite built for it, as they stand in the
// term after. A list that has merged into another is not there itself, and its elements are.
func coverOfRight(r *module.Rule, built []*term.Term, l landing) cover {
	if isLarge(r.RHS) {
		return cover{r.RHS: l.parts}
	}
	present := nodesNear(l.at.Term(), heightOf(r.RHS)+1)
	result := cover{}
	next := 0
	term.Fold(r.RHS, func(pattern *term.Term, arguments []*term.Term) *term.Term {
		node := built[next].Current()
		next++
		collapsed := slices.Contains(arguments, node)
		switch {
		case pattern.IsVariable():
			result[pattern] = standing(node, present)
		case present[node] && !collapsed:
			result[pattern] = []*term.Term{node}
		}
		return node
	})
	return result
}

func heightOf(t *term.Term) int {
	return term.Fold(t, func(_ *term.Term, heights []int) int {
		if len(heights) == 0 {
			return 0
		}
		return 1 + slices.Max(heights)
	})
}

// nodesNear returns the nodes that are at most so many edges beneath one.
func nodesNear(top *term.Term, edges int) nodeSet {
	near := nodeSet{top: true}
	level := []*term.Term{top}
	for range edges {
		var next []*term.Term
		for _, t := range level {
			for _, arg := range t.ReadOnlyArgs() {
				if !near[arg] {
					near[arg] = true
					next = append(next, arg)
				}
			}
		}
		level = next
	}
	return near
}

// standing returns a node if it is present, or else those of its elements that are.
func standing(t *term.Term, present nodeSet) []*term.Term {
	if present[t] {
		return []*term.Term{t}
	}
	if !t.Sym.Assoc {
		return nil
	}
	var elements []*term.Term
	for _, arg := range t.Args() {
		// With sharing, a list that a variable stands for may have been kept whole among the arguments.
		if present[arg] || arg.Sym == t.Sym {
			elements = append(elements, standing(arg, present)...)
		}
	}
	return elements
}

// symbolsOf lists the term's nodes that the symbols of a side cover, from the top and the left.
func (c cover) symbolsOf(side *term.Term) []*term.Term {
	if isLarge(side) {
		return c[side]
	}
	var nodes []*term.Term
	for _, pattern := range side.Subterms() {
		if !pattern.IsVariable() {
			nodes = append(nodes, c[pattern]...)
		}
	}
	return nodes
}
