package stage

// A landing says where the contractum of a rewrite is in the term after it.
//
// An equation leaves its contractum at the redex's position, and the operators above are regrouped by
// later events. A transition rebuilds the path above it at once, in standard form. Under `comm` the
// contractum may then be at another position, under `assoc` it may have become several elements of a
// list, and under `id:` it may be gone. With `a => z`, the term `a b` becomes `b z`: the redex was at
// 1, and the landing is at 2.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

type landing struct {
	// at is the place of the contractum, or else of the nearest node above where it went.
	at *machine.Place
	// parts holds the topmost nodes that the rewrite put there.
	parts []*term.Term
}

func isTransition(e *machine.Event) bool {
	return e.Kind == machine.Rewrite && e.Rule != nil && e.Rule.Transition
}

// landingOf must be given the rewrite that is shown.
func (h *History) landingOf(e *machine.Event) landing {
	contractum := e.Rewritten.Contractum.Current()
	if isTransition(e) && e.At.Parent != nil {
		return h.searchLanding(e, contractum)
	}
	if !isExtended(&e.Rewritten.Match) {
		return landing{e.At, []*term.Term{e.At.Term()}}
	}
	return landing{e.At, standing(contractum, nodesNear(e.At.Term(), 1))}
}

func (h *History) searchLanding(e *machine.Event, contractum *term.Term) landing {
	root := e.At.Top()
	at := h.first(root, func(t *term.Term) bool { return t == contractum })
	if at != nil {
		return landing{at, []*term.Term{contractum}}
	}
	if contractum.Sym.Assoc {
		at = h.listWithElementsOf(contractum, e.At)
	}
	if at != nil {
		return landing{at, standing(contractum, nodesNear(at.Term(), 1))}
	}
	return landing{at: deepestSurvivor(root, e.At)}
}

// listWithElementsOf finds the list that a contractum has merged into. With sharing, other lists may have
// some of the same nodes. The right one has them all, and is no deeper than the redex was, so the deepest
// such list is taken.
func (h *History) listWithElementsOf(contractum *term.Term, redex *machine.Place) *machine.Place {
	var found *machine.Place
	mostTaken := 0
	h.places(redex.Top(), func(at *machine.Place) bool {
		if at.Term().Sym != contractum.Sym || at.Depth > redex.Depth {
			return true
		}
		taken := countAmong(contractum.ReadOnlyArgs(), at.Term().ReadOnlyArgs())
		isDeeper := found != nil && taken == mostTaken && at.Depth > found.Depth
		if taken > mostTaken || isDeeper {
			found = at
			mostTaken = taken
		}
		return true
	})
	return found
}

// countAmong counts the wanted nodes that are among some elements. One element serves only once.
func countAmong(wanted, elements []*term.Term) int {
	available := newPool(elements)
	count := 0
	for _, t := range wanted {
		found := available.takeNode(t)
		if found {
			count++
		}
	}
	return count
}

// deepestSurvivor follows an old path down the new term, for as long as the symbols are the same.
func deepestSurvivor(root, old *machine.Place) *machine.Place {
	var path []*machine.Place
	for p := old.Parent; p.Parent != nil; p = p.Parent {
		path = append(path, p)
	}
	at := root
	for _, p := range slices.Backward(path) {
		t := at.Term()
		argument := int(p.Argument)
		if argument > t.Arity() || t.Arg(argument-1).Sym != p.Term().Sym {
			break
		}
		at = at.Child(argument)
	}
	return at
}

// replacement returns what a rewrite put for its whole redex, with the elements that it did not match.
func replacement(e *machine.Event) *term.Term {
	if !isTransition(e) || e.At.Parent == nil {
		return e.At.Term()
	}
	r := e.Rewritten
	if !isExtended(&r.Match) {
		return r.Contractum
	}
	return term.Canonical(r.Redex.Sym, slices.Concat(r.Before, []*term.Term{r.Contractum}, r.After)...)
}

// focusOf returns the place that the picture of an event is folded round.
func (h *History) focusOf(e *machine.Event) *machine.Place {
	if e.Kind == machine.Rewrite {
		return h.landingOf(e).at
	}
	return attention(e)
}

// matchedNodes lists the nodes of a redex that the symbols of the left side covered.
func matchedNodes(e *machine.Event) []*term.Term {
	r := e.Rewritten
	if e.Rule != nil {
		return coverOfLeft(e.Rule, r.Redex, &r.Match).symbolsOf(e.Rule.LHS)
	}
	// A built-in operation uses up the values among its arguments that it does not pass on.
	kept := nodesNear(r.Contractum, 1)
	nodes := []*term.Term{r.Redex}
	for _, arg := range r.Redex.ReadOnlyArgs() {
		if arg.Arity() == 0 && !kept[arg] {
			nodes = append(nodes, arg)
		}
	}
	return nodes
}

// builtNodes lists the nodes that the symbols of the right side made.
func builtNodes(e *machine.Event, l landing) []*term.Term {
	if e.Rule == nil {
		return l.parts
	}
	return coverOfRight(e.Rule, e.Rewritten.Built, l).symbolsOf(e.Rule.RHS)
}

// isShared reports whether a place's node is also reached by another path from the root.
func (h *History) isShared(at *machine.Place) bool {
	if h.Machine.Share == machine.ShareNone {
		return false
	}
	parents := map[*term.Term]int{}
	h.places(at.Top(), func(p *machine.Place) bool {
		for _, arg := range p.Term().ReadOnlyArgs() {
			parents[arg]++
		}
		return true
	})
	for p := at; p.Parent != nil; p = p.Parent {
		if parents[p.Term()] > 1 {
			return true
		}
	}
	return false
}
