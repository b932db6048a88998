package stage

import (
	"cmp"
	"slices"
	"strconv"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// TreeNode is one drawn node.
type TreeNode struct {
	ID        string `json:"id"`
	Parent    int    `json:"parent"`
	Label     string `json:"label"`
	Position  string `json:"position"`
	Region    string `json:"region" ts:"Region"`
	Edge      string `json:"edge" ts:"Region"`
	State     string `json:"state,omitempty"`
	Overlined bool   `json:"overlined,omitempty"`
	Defined   bool   `json:"defined,omitempty"`
	CopyOf    string `json:"copy_of,omitempty"`
	Shared    bool   `json:"shared,omitempty"`
	SameAs    string `json:"same_as,omitempty"`
	Hidden    int    `json:"hidden,omitempty"`
	Chain     bool   `json:"chain,omitempty"`
}

// TextPiece is a piece of the term's text that belongs to one drawn node.
type TextPiece struct {
	Text   string `json:"text"`
	Node   string `json:"node"`
	Region string `json:"region" ts:"Region"`
}

// Picture is the term at one event.
type Picture struct {
	Nodes      []TreeNode  `json:"nodes"`
	Text       []TextPiece `json:"text"`
	Focus      string      `json:"focus"`
	Conditions []string    `json:"conditions"`
}

const (
	textNodes       = 400
	textChain       = 60
	shownConditions = 6
)

// Picture draws the term at an event.
func (h *History) Picture(event int, view View) Picture {
	e := h.show(event)
	focus := e.At
	if e.Kind == machine.Demand || e.Kind == machine.Activate {
		focus = e.Target
	}
	budget := min(cmp.Or(max(view.Nodes, 0), defaultNodes), mostNodes)
	towers := map[*term.Term]tower{}
	tree := &folder{History: h, view: view, budget: budget, chainsAt: longChain, towers: towers, first: map[*term.Term]*item{}}
	p := Picture{Conditions: conditionTitles(focus)}
	tree.draw(tree.fold(focus), &p, copiesOf(e))
	text := &folder{History: h, view: View{Numerals: view.Numerals}, budget: textNodes, chainsAt: textChain, towers: towers}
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

func (f *folder) draw(root *item, p *Picture, originals map[uint32]uint32) {
	m := f.Machine
	shared := map[string]bool{}
	taken := map[string]bool{}
	preorder(root, func(it *item, parent int) {
		for taken[it.id] {
			it.id += "'"
		}
		taken[it.id] = true
		t := it.at.Term()
		n := TreeNode{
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
func textPieces(root *item, nodes []TreeNode) []TextPiece {
	drawn := map[string]bool{}
	for _, n := range nodes {
		drawn[n.ID] = true
	}
	var items []*item
	var owners []TextPiece
	preorder(root, func(it *item, parent int) {
		owner := TextPiece{Node: it.id, Region: it.region.String()}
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
	var pieces []TextPiece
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
