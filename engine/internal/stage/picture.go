package stage

import (
	"cmp"
	"slices"
	"strconv"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	textNodes       = 400
	textChain       = 60
	shownConditions = 6
)

// Picture draws the term at an event.
func (h *History) Picture(event int, view frame.View) frame.Picture {
	e := h.show(event)
	focus := e.At
	if e.Kind == machine.Demand || e.Kind == machine.Activate {
		focus = e.Target
	}
	budget := min(cmp.Or(max(view.Nodes, 0), defaultNodes), mostNodes)
	towers := map[*term.Term]tower{}
	tree := &folder{History: h, view: view, budget: budget, chainsAt: longChain, towers: towers, first: map[*term.Term]*item{}}
	p := frame.Picture{Conditions: conditionTitles(focus)}
	tree.draw(tree.fold(focus), &p, copiesOf(e))
	text := &folder{History: h, view: frame.View{Numerals: view.Numerals}, budget: textNodes, chainsAt: textChain, towers: towers}
	p.Text = textPieces(text.fold(focus), p.Nodes)
	return p
}

func copiesOf(e *machine.Event) map[uint32]uint32 {
	originals := map[uint32]uint32{}
	if e.Kind == machine.Rewrite {
		for _, pair := range e.Rewritten.Copies[:min(len(e.Rewritten.Copies), 10*mostNodes)] {
			originals[pair[0]] = pair[1]
		}
	}
	return originals
}

// preorder visits a folded tree with the number of each item's parent.
func preorder(root *item, visit func(it *item, parent int)) {
	type entry struct {
		*item
		parent int
	}
	for number, pending := 0, []entry{{root, -1}}; len(pending) > 0; number++ {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		visit(e.item, e.parent)
		for _, child := range slices.Backward(e.children) {
			pending = append(pending, entry{child, number})
		}
	}
}

func (f *folder) draw(root *item, p *frame.Picture, originals map[uint32]uint32) {
	m := f.Machine
	shared := map[string]bool{}
	taken := map[string]bool{}
	preorder(root, func(it *item, parent int) {
		for taken[it.id] {
			it.id += "'"
		}
		taken[it.id] = true
		t := it.at.Term()
		n := frame.TreeNode{
			ID: it.id, Parent: parent, Label: it.label, Position: positionText(it.at),
			Region: it.region.String(), Edge: f.edge(it.at).String(), Hidden: f.hidden(it), Chain: it.kind == chain,
		}
		if it.kind == whole || it.kind == reference {
			n.State, n.Overlined, n.Defined = m.Strategy.State(m, t), machine.Has(t, machine.Overlined), m.Module.Defined(t.Sym)
		}
		if original := originals[t.ID]; original != 0 && (it.kind == whole || it.kind == numeral) {
			n.CopyOf = strconv.FormatUint(uint64(original), 10)
		}
		if it.kind == reference {
			n.SameAs = f.first[t].id
			n.Label = f.first[t].label
			n.Shared = true
			shared[n.SameAs] = true
		}
		if f.onPath(it) {
			p.Focus = cmp.Or(n.SameAs, n.ID)
		}
		p.Nodes = append(p.Nodes, n)
	})
	for i := range p.Nodes {
		p.Nodes[i].Shared = p.Nodes[i].Shared || shared[p.Nodes[i].ID]
	}
}

// textPieces prints a folded tree. A piece whose node is not drawn belongs to the nearest one above.
func textPieces(root *item, nodes []frame.TreeNode) []frame.TextPiece {
	drawn := map[string]bool{}
	for _, n := range nodes {
		drawn[n.ID] = true
	}
	var items []*item
	var owners []frame.TextPiece
	preorder(root, func(it *item, parent int) {
		owner := frame.TextPiece{Node: it.id, Region: it.region.String()}
		if !drawn[it.id] && parent >= 0 {
			owner.Node = owners[parent].Node
		}
		items = append(items, it)
		owners = append(owners, owner)
	})
	terms := map[*item]*term.Term{}
	for _, it := range slices.Backward(items) {
		var args []*term.Term
		for _, child := range it.children {
			args = append(args, terms[child])
		}
		terms[it] = standIn(it, args)
	}
	var pieces []frame.TextPiece
	printer.Pieces(terms[root], func(text string, number int) {
		piece := owners[number]
		if last := len(pieces) - 1; last >= 0 && pieces[last].Node == piece.Node && pieces[last].Region == piece.Region {
			pieces[last].Text += text
			return
		}
		piece.Text = text
		pieces = append(pieces, piece)
	})
	return pieces
}

// standIn returns a node that prints as the item does.
func standIn(it *item, args []*term.Term) *term.Term {
	t := it.at.Term()
	name := "…"
	if it.kind == whole && len(args) >= t.Sym.Arity {
		return t.WithArgs(args)
	}
	if it.kind == numeral {
		name = it.label
	}
	return renamed(t, name, args)
}

// renamed returns a node of t's sort that prints in prefix form under another name.
func renamed(t *term.Term, name string, args []*term.Term) *term.Term {
	decl := term.Decl{Domain: slices.Repeat([]*term.Sort{t.Sort.Kind}, len(args)), Range: t.Sort}
	for i, arg := range args {
		decl.Domain[i] = arg.Sort
	}
	sym := &term.Symbol{Name: name, Syntax: []string{name}, Index: -1, Arity: len(args), Decls: []term.Decl{decl}, Sig: t.Sym.Sig}
	return term.New(sym, args...)
}

func conditionTitles(at *machine.Place) []string {
	titles := []string{}
	for scope := at.Scope; scope != nil; scope = scope.Redex.Scope {
		if len(titles) == shownConditions {
			titles = append(titles, counted(scope.Depth, "more condition"))
			break
		}
		titles = append(titles, conditionName(scope.Rule, scope.Condition)+" on "+codeOf(scope.Redex.Term()))
	}
	slices.Reverse(titles)
	return titles
}
