package code

import (
	"math/big"

	"lazuli/engine/internal/term"
)

// Literals holds the literals that do not fit in a node. It holds each once, so two literals are
// equal exactly if their nodes are. The collector frees entries by mark and sweep: see Keep and Sweep.
type Literals struct {
	// Integers holds the header of a negative, a zero and a positive Small.
	Integers [3]uint32
	// Bytes is about how much memory the table takes.
	Bytes int

	entries []literal
	indices map[string]uint32 // of the entries, by literalKey
	free    []uint32          // the entries that are not in use
	pinned  int               // how many of the first entries are never freed
}

type literal struct {
	term *term.Term
	key  string
	rank uint32
	live bool
}

// bytes estimates the memory of an entry: a fixed part, and the value both in the term and in the key.
func (l *literal) bytes() int { return 200 + 2*len(l.key) }

// LiteralHeader returns the header of a Small or a Boxed of this sort.
func LiteralHeader(tag uint32, sort *term.Sort) uint32 {
	header := tag | Raw | Normal | 2<<WordsShift
	if sort != nil {
		header |= uint32(sort.Index) << SortShift
	}
	return header
}

// Node returns the words of a literal's node, and enters the literal in the table unless it is Small.
func (l *Literals) Node(t *term.Term) [3]uint32 {
	if n := t.Integer(); n != nil && n.IsInt64() {
		return [3]uint32{l.Integers[n.Sign()+1], uint32(n.Int64()), uint32(n.Int64() >> 32)}
	}
	index := l.intern(t)
	return [3]uint32{LiteralHeader(Boxed, t.Sort), index, l.entries[index].rank}
}

// Term returns the literal whose node begins these words.
func (l *Literals) Term(sig *term.Signature, node []uint32) *term.Term {
	if node[0]&TagMask == Boxed {
		return l.entries[node[1]].term.WithArgs(nil)
	}
	return sig.Int(big.NewInt(int64(node[2])<<32 | int64(node[1])))
}

// Boxed returns the literal with this index. It belongs to the table, and must not be changed.
func (l *Literals) Boxed(index uint32) *term.Term { return l.entries[index].term }

func (l *Literals) intern(t *term.Term) uint32 {
	key := literalKey(t)
	if index, known := l.indices[key]; known {
		return index
	}
	if len(l.free) == 0 {
		l.free = append(l.free, uint32(len(l.entries)))
		l.entries = append(l.entries, literal{})
	}
	if l.indices == nil {
		l.indices = map[string]uint32{}
	}
	index := l.free[len(l.free)-1]
	l.free = l.free[:len(l.free)-1]
	l.entries[index] = literal{term: t, key: key}
	l.indices[key] = index
	l.Bytes += l.entries[index].bytes()
	return index
}

// literalKey is equal for two literals exactly if they are equal.
func literalKey(t *term.Term) string {
	key := []byte{byte(t.Sym.Class)}
	v := t.Value
	if v.Int == nil {
		return string(key) + v.Text
	}
	if v.Den != nil {
		key = v.Den.Append(key, 16)
	}
	key = append(key, byte(v.Int.Sign())) // which is no digit, and so ends the denominator
	key = append(key, v.Int.Bytes()...)
	return string(key)
}

// Pin makes the literals so far outlast every Sweep.
func (l *Literals) Pin() { l.pinned = len(l.entries) }

// Pinned returns how many literals are pinned. Their indices count from 0.
func (l *Literals) Pinned() uint32 { return uint32(l.pinned) }

// Rank returns where to keep the rank of a pinned literal.
func (l *Literals) Rank(index uint32) *uint32 { return &l.entries[index].rank }

// Keep makes a literal outlast the next Sweep.
func (l *Literals) Keep(index uint32) { l.entries[index].live = true }

// Sweep drops the literals that were not kept.
func (l *Literals) Sweep() {
	for i := l.pinned; i < len(l.entries); i++ {
		entry := &l.entries[i]
		if !entry.live && entry.term != nil {
			delete(l.indices, entry.key)
			l.Bytes -= entry.bytes()
			l.free = append(l.free, uint32(i))
			*entry = literal{}
		}
		entry.live = false
	}
}
