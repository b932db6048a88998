package stage

// A picture is a folded tree (fold.go) written out as a list of nodes, and again as text (text.go).

import (
	"cmp"
	"slices"
	"strconv"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Still draws a machine's term as it stands, outside any history.
func Still(m *machine.Machine, view frame.View) frame.Picture {
	h := &History{Machine: m, Setting: Setting{Traits: strategy.Traits{Follows: strategy.Signs}}}
	d := h.draw(subject{focus: m.Root}, view)
	return frame.Picture{Nodes: d.nodes, Text: d.text, Focus: d.focus, Conditions: []string{}}
}

// Picture draws the term at an event.
func (h *History) Picture(event int, view frame.View) frame.Picture {
	var p frame.Picture
	if view.Before && h.event(event).Kind == machine.Rewrite {
		p.Before = h.drawBefore(event, view)
	}
	e := h.show(event)
	p.Conditions = h.conditionTitles(e.At)
	p.Rule = h.ruleInUse(e)
	own := h.subjectOf(e)
	main := own
	if view.Insets {
		main, p.Insets = h.drawInsets(e, own, view)
	}
	d := h.draw(main, view)
	p.Nodes = d.nodes
	p.Text = d.text
	p.Focus = d.focus
	return p
}

// A subject is a term to draw, given by the place in it that matters most.
type subject struct {
	focus *machine.Place
	// marked holds nodes at or just beneath the focus that a wide list must not hide. If changed is
	// set, they are what a rewrite has put there.
	marked  []*term.Term
	changed bool
	// originals has the id of each copy that a rewrite has made, and of what it was copied from.
	originals map[uint32]uint32
}

func (h *History) subjectOf(e *machine.Event) subject {
	if e.Kind != machine.Rewrite {
		return subject{focus: attention(e)}
	}
	l := h.landingOf(e)
	s := subject{focus: l.at, marked: l.parts, changed: true, originals: map[uint32]uint32{}}
	copies := e.Rewritten.Copies
	for _, pair := range copies[:min(len(copies), 10*mostNodes)] {
		s.originals[pair[0]] = pair[1]
	}
	return s
}

// drawBefore draws the tree of a rewrite as it was at the event before. A term's shape changes only
// with an event, so that is the tree that the rule matched.
func (h *History) drawBefore(event int, view frame.View) []frame.TreeNode {
	e := h.event(event)
	h.show(event - 1)
	s := subject{focus: e.At}
	if isExtended(&e.Rewritten.Match) {
		s.marked = matchedElements(e.Rewritten.Redex, &e.Rewritten.Match)
	}
	return h.drawTree(s, view, map[*term.Term]tower{}).nodes
}

type drawing struct {
	nodes []frame.TreeNode
	text  []frame.TextPiece
	focus string
}

func (h *History) draw(s subject, view frame.View) drawing {
	towers := map[*term.Term]tower{}
	d := h.drawTree(s, view, towers)
	d.text = h.drawText(s, view, towers, d.nodes)
	return d
}

func (h *History) drawTree(s subject, view frame.View, towers map[*term.Term]tower) drawing {
	f := &folder{
		History:  h,
		subject:  s,
		view:     view,
		budget:   min(cmp.Or(max(view.Nodes, 0), defaultNodes), mostNodes),
		chainsAt: longChain,
		towers:   towers,
		states:   map[stateKey]string{},
	}
	if h.Machine.Share != machine.ShareNone || !h.Machine.FullCopies {
		f.first = map[*term.Term]*item{}
	}
	root := f.fold()
	d := drawing{nodes: make([]frame.TreeNode, 0, f.items)}
	shared := map[string]bool{}
	if f.first != nil {
		distinguish(root)
	}
	preorder(root, func(it *item, parent int) {
		n := f.treeNode(it, parent)
		n.Position = positionBelow(it.at, d.nodes, parent)
		if n.SameAs != "" {
			shared[n.SameAs] = true
		}
		if f.onPath(it) {
			d.focus = cmp.Or(n.SameAs, n.ID)
		}
		d.nodes = append(d.nodes, n)
	})
	for i := range d.nodes {
		d.nodes[i].Shared = d.nodes[i].Shared || shared[d.nodes[i].ID]
	}
	return d
}

// distinguish makes ids unique, where a chain has come twice because it begins at a shared node.
func distinguish(root *item) {
	taken := map[string]bool{}
	preorder(root, func(it *item, _ int) {
		for taken[it.id] {
			it.id += "'"
		}
		taken[it.id] = true
	})
}

// positionBelow is positionText, and saves its work where the parent's position is at hand.
func positionBelow(at *machine.Place, drawn []frame.TreeNode, parent int) string {
	if at.Depth < 2 || at.Depth > longPosition || drawn[parent].Chain {
		return positionText(at)
	}
	return drawn[parent].Position + "." + strconv.Itoa(int(at.Argument))
}

// A stateKey holds all that a node's state depends on, under a strategy that takes an annotation
// entry by entry. Most nodes of a large picture have one of a few states.
type stateKey struct {
	decl *term.Decl
	mark term.Mark
}

func (f *folder) stateOf(t *term.Term) string {
	m := f.Machine
	if f.Traits.Follows != strategy.Entries || f.ByHand {
		return m.Strategy.State(m, t)
	}
	key := stateKey{m.Decl(t), t.Mark}
	state, known := f.states[key]
	if !known {
		state = m.Strategy.State(m, t)
		f.states[key] = state
	}
	return state
}

// preorder visits a folded tree with the number of each item's parent.
func preorder(root *item, visit func(it *item, parent int)) {
	type entry struct {
		*item
		parent int
	}
	pending := []entry{{root, -1}}
	for number := 0; len(pending) > 0; number++ {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		visit(e.item, e.parent)
		for _, child := range slices.Backward(e.children) {
			pending = append(pending, entry{child, number})
		}
	}
}

func (f *folder) treeNode(it *item, parent int) frame.TreeNode {
	m := f.Machine
	t := it.at.Term()
	n := frame.TreeNode{
		ID:     it.id,
		Parent: parent,
		Label:  it.label,
		Region: it.region.String(),
		Edge:   f.edge(it.at).String(),
		Index:  f.indexAbove(it.at),
		Hidden: f.hidden(it),
		Chain:  it.kind == chain,
	}
	if it.kind == whole || it.kind == reference {
		n.State = f.stateOf(t)
		n.Overlined = machine.Has(t, machine.Overlined)
		n.Defined = m.Module.Defined(t.Sym)
		n.Caption = captionOf(t)
	}
	if it.kind == whole {
		n.Row = t.Sym.Assoc
		n.Unordered = t.Sym.Comm
	}
	if f.originals[t.ID] != 0 && (it.kind == whole || it.kind == numeral) {
		n.CopyOf = strconv.FormatUint(uint64(f.originals[t.ID]), 10)
	}
	if it.kind == reference {
		n.SameAs = f.first[t].id
		n.Label = f.first[t].label
		n.Shared = true
	}
	return n
}

// captionOf gives juxtaposition a word, since its name has nothing to read.
func captionOf(t *term.Term) string {
	switch {
	case !isJuxtaposition(t):
		return ""
	case !t.Sym.Assoc:
		return "side by side"
	case !t.Sym.Comm:
		return "list"
	case t.Sym.Idem:
		return "set"
	}
	return "multiset"
}

// indexAbove spells the indices that the parent's annotation has for a place, as in "-2".
func (h *History) indexAbove(at *machine.Place) string {
	if at.Parent == nil || h.Traits.Follows == strategy.NoAnnotation {
		return ""
	}
	parent := at.Parent.Term()
	argument := int(at.Argument)
	strat := h.Machine.Annotation(parent)
	region := h.Machine.Written(parent, argument)
	ownPlan := h.Traits.Follows == strategy.JITPlans && !module.NamesRules(strat)
	if ownPlan {
		region = h.edge(at)
	}
	if parent.Sym.Assoc || region == term.Lazy {
		return ""
	}
	if ownPlan || parent.Sym.Comm {
		strat = withRegion(nil, argument, region)
	}
	first := slices.IndexFunc(strat, func(entry term.Item) bool { return magnitude(entry) == argument })
	index := strat[first].Index
	if strat.Has(-index) {
		return strconv.Itoa(index) + " " + strconv.Itoa(-index)
	}
	return strconv.Itoa(index)
}
