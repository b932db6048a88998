package stage

// A chain is one item that stands for a stretch of a path: the middle of a long path to the focus, or
// of a tower such as `s(s(…s(0)…))`. It keeps a picture small, and its cost low, however deep the term.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// chainOrItem leaves out the middle of a long path, or of a long run of one unary symbol.
func (f *folder) chainOrItem(parent *item, at *machine.Place) *item {
	end, between := f.chainEnd(parent, at)
	if end == at || f.first[at.Term()] != nil || parent.extra > 0 && !f.onPath(parent) {
		return f.item(at, parent.region)
	}
	id := nodeID(at.Term()) + "+"
	if slices.Contains(f.view.Opened, id) {
		it := f.item(at, parent.region)
		it.extra = openedNodes
		return it
	}
	it := &item{at: at, id: id, kind: chain, label: "⋮", region: max(parent.region, f.edge(at))}
	it.children = []*item{f.item(end, max(it.region, between))}
	return it
}

// chainEnd returns where a chain from a place would end, and the most restrictive edge on the way.
func (f *folder) chainEnd(parent *item, at *machine.Place) (*machine.Place, term.Region) {
	depth := int(at.Depth)
	if depth < len(f.path) && f.path[depth] == at {
		if depth < pathHead || len(f.path)-depth <= longPath-pathHead || parent.extra > 0 {
			return at, term.Positive
		}
		end := f.path[len(f.path)-pathTail]
		_, between := f.barrier(at, end)
		return end, between
	}
	t := at.Term()
	if t.Sym.Arity != 1 || t.Sym != parent.at.Term().Sym {
		return at, term.Positive
	}
	tower := f.towerFrom(t)
	if tower.height+2 < f.chainsAt {
		return at, term.Positive
	}
	// The last few places are real ones, so that the foot's position can be written.
	leap := at.Leap(tower.height-positionTail, tower.nearFoot)
	return leap.Below(slices.Repeat(term.Position{1}, positionTail)), tower.region
}

// A tower is a run of one unary symbol. It may be a million high, so a picture walks it only once.
type tower struct {
	height   int        // in edges, down to the last node with that symbol
	nearFoot *term.Term // positionTail edges above that node
	region   term.Region
}

func (f *folder) towerFrom(top *term.Term) tower {
	found, known := f.towers[top]
	if known {
		return found
	}
	var recent [positionTail]*term.Term
	for t := top; t.Arg(0).Sym == top.Sym; t = t.Arg(0) {
		recent[found.height%positionTail] = t
		found.region = max(found.region, f.Machine.Strategy.Edge(f.Machine, t, 1))
		found.height++
	}
	found.nearFoot = recent[found.height%positionTail]
	f.towers[top] = found
	return found
}

// inChain counts the nodes that a chain stands for.
func (f *folder) inChain(it *item) int {
	end := it.children[0]
	if !f.onPath(it) {
		return int(end.at.Depth - it.at.Depth)
	}
	return f.size([]*term.Term{it.at.Term()}, end.at.Term())
}
