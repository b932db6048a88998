package mixfix

// The entries of a chart: items, which are productions under way, and nodes, which are finished terms.

import "lazuli/engine/internal/term"

// item is a production that is matched up to dot. Through prev it holds the arguments so far.
type item struct {
	production *production
	prev       *item
	arg        *node
	rival      *item      // matches the same tokens in another way, at the same cost
	sibling    *item      // waits at the same position
	sort       *term.Sort // of an associative operator's arguments so far; or the qualifier
	useless    *string    // a next token before which completing this item leads nowhere
	start, dot int32
	cost       int32
	sorts      uint32 // a hash of the arguments' sorts
}

// node is a term that spans tokens.
type node struct {
	last       *item // nil if the term is built already, as leaf
	leaf       *term.Term
	sort       *term.Sort
	rival      *node
	start, end int32
	cost       int32
}

func (n *node) production() *production {
	if n.last == nil {
		return nil
	}
	return n.last.production
}

// symbol is the node's top symbol, or nil for parentheses.
func (n *node) symbol() *term.Symbol {
	if n.last == nil {
		return n.leaf.Sym
	}
	return n.last.production.sym
}

// lastPart is where the node's last argument or token starts. Of two readings, the one with the later
// last part groups to the left.
func (n *node) lastPart() int32 {
	if n.last == nil {
		return n.end - 1
	}
	return n.last.lastPart(n.end)
}

// lastPart is the same for an item that has been matched up to a position.
func (it *item) lastPart(position int32) int32 {
	if it.arg == nil || it.arg.end < position {
		return position - 1
	}
	return it.arg.start
}
