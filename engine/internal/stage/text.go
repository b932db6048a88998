package stage

// The text of a picture is a second folding of the same term, with a larger budget and with shared
// nodes written out, which the printer turns into pieces.

import (
	"slices"

	"lazuli/engine/frame"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	textNodes = 400
	textChain = 60
)

func (h *History) drawText(s subject, view frame.View, towers map[*term.Term]tower, nodes []frame.TreeNode) []frame.TextPiece {
	f := &folder{
		History:  h,
		subject:  s,
		view:     frame.View{Numerals: view.Numerals},
		budget:   textNodes,
		chainsAt: textChain,
		towers:   towers,
	}
	root := f.fold()
	items, owners := f.owners(root, nodes)
	pieces := make([]frame.TextPiece, 0, 2*len(items))
	printPieces(standInOf(items), func(text string, number int) {
		pieces = appendPiece(pieces, owners[number], text)
	})
	return pieces
}

// printPieces prints a tree, and gives each piece with the number of its node in preorder. A list
// under an operator such as `<_;_>` is printed as nested pairs, which all get the list's number.
func printPieces(t *term.Term, piece func(text string, number int)) {
	if !slices.ContainsFunc(t.Sym.Sig.Symbols, printsAsPairs) {
		printer.Pieces(t, piece)
		return
	}
	innerPairs := nodeSet{}
	binary := term.Fold(t, func(t *term.Term, args []*term.Term) *term.Term {
		args = slices.Clone(args)
		for printsAsPairs(t.Sym) && len(args) > t.Sym.Arity {
			last := len(args) - 2
			pair := t.WithArgs(slices.Clone(args[last:]))
			innerPairs.add(pair)
			args = append(args[:last], pair)
		}
		return t.WithArgs(args)
	})
	var numbers, ancestors []int
	next := 0
	for position, node := range binary.Subterms() {
		ancestors = ancestors[:len(position)]
		number := next
		if innerPairs[node] {
			number = ancestors[len(ancestors)-1]
		} else {
			next++
		}
		ancestors = append(ancestors, number)
		numbers = append(numbers, number)
	}
	printer.Pieces(binary, func(text string, number int) { piece(text, numbers[number]) })
}

func printsAsPairs(sym *term.Symbol) bool {
	isInfix := sym.OpenLeft() && sym.OpenRight()
	return sym.Assoc && sym.Mixfix && !isInfix
}

// owners lists the items in preorder, and for each a piece with no text yet. A piece whose node is
// not drawn belongs to the nearest one above that is.
func (f *folder) owners(root *item, nodes []frame.TreeNode) (items []*item, owners []frame.TextPiece) {
	drawn := make(map[string]bool, len(nodes))
	for _, n := range nodes {
		drawn[n.ID] = true
	}
	items = make([]*item, 0, f.items)
	owners = make([]frame.TextPiece, 0, f.items)
	contractum := nodeSet{}
	if f.changed {
		contractum.add(f.marked...)
	}
	preorder(root, func(it *item, parent int) {
		owner := frame.TextPiece{Node: it.id, Region: it.region.String()}
		if parent >= 0 && !drawn[it.id] {
			owner.Node = owners[parent].Node
		}
		// With sharing, the same node may also stand elsewhere, where it was before.
		nearFocus := f.onPath(it) || parent >= 0 && f.onPath(items[parent])
		owner.Changed = contractum[it.at.Term()] && nearFocus && it.at.Depth >= f.focus.Depth
		owner.Changed = owner.Changed || parent >= 0 && owners[parent].Changed
		items = append(items, it)
		owners = append(owners, owner)
	})
	return items, owners
}

// appendPiece adds text to the last piece if that has the same owner, and otherwise begins a new one.
func appendPiece(pieces []frame.TextPiece, owner frame.TextPiece, text string) []frame.TextPiece {
	if len(pieces) > 0 {
		last := &pieces[len(pieces)-1]
		if last.Node == owner.Node && last.Region == owner.Region && last.Changed == owner.Changed {
			last.Text += text
			return pieces
		}
	}
	owner.Text = text
	return append(pieces, owner)
}

// standInOf returns a term that prints as a folded tree does, given its items in preorder.
func standInOf(items []*item) *term.Term {
	for _, it := range slices.Backward(items) {
		args := make([]*term.Term, len(it.children))
		for i, child := range it.children {
			args[i] = child.printed
		}
		it.printed = it.standIn(args)
	}
	return items[0].printed
}

func (it *item) standIn(args []*term.Term) *term.Term {
	t := it.at.Term()
	if t.Arity() == 0 && it.kind == whole {
		return t
	}
	if it.kind == whole && len(args) >= t.Sym.Arity {
		return t.WithArgs(args)
	}
	if it.kind == numeral {
		return renamed(t, it.label, args)
	}
	return renamed(t, ellipsis, args)
}
