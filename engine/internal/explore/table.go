package explore

// Interning by a hash table with chaining. Terms are canonical, so two that are equal modulo axioms
// have the same nodes in the same order, and the same hash. With `_+_` commutative, `b + a` is kept as
// `a + b`, and gets that term's number.

import (
	"lazuli/engine/internal/term"
)

// Table numbers terms in the order in which they are first met. Its zero value is ready. A term must
// not change once it is in the table.
type Table struct {
	// Labels are the flags of a node's mark that tell two states apart, as lazy rewriting's do.
	Labels uint8

	terms   []*term.Term
	latest  map[uint64]int32 // for each hash, the last term that has it
	earlier []int32          // for each term, the one before it with the same hash, or none
	pending []*term.Term     // the stack of a walk, kept for its storage
}

const none = -1

// Len returns the number of terms.
func (t *Table) Len() int { return len(t.terms) }

// Term returns the term with a number.
func (t *Table) Term(number int) *term.Term { return t.terms[number] }

// Intern returns the number of a term, and whether it is new.
func (t *Table) Intern(state *term.Term) (number int, isNew bool) {
	hash := t.hash(state)
	first, hashKnown := t.latest[hash]
	if !hashKnown {
		first = none
	}
	for candidate := first; candidate != none; candidate = t.earlier[candidate] {
		if t.same(t.terms[candidate], state) {
			return int(candidate), false
		}
	}
	if t.latest == nil {
		t.latest = map[uint64]int32{}
	}
	number = len(t.terms)
	t.latest[hash] = int32(number)
	t.earlier = append(t.earlier, first)
	t.terms = append(t.terms, state)
	return number, true
}

// hashedNodes bounds the nodes that a hash looks at: a graph with sharing can stand for a vast tree.
const hashedNodes = 100_000

func (t *Table) hash(state *term.Term) uint64 {
	var hash uint64
	t.pending = append(t.pending[:0], state)
	for seen := 0; len(t.pending) > 0 && seen < hashedNodes; seen++ {
		node := t.pending[len(t.pending)-1]
		t.pending = t.pending[:len(t.pending)-1]
		hash = mix(hash, uint64(node.Sym.Index)<<24+uint64(node.Arity()))
		if node.Value != nil {
			hash = mixLiteral(hash, node.Value)
		}
		t.pending = append(t.pending, node.ReadOnlyArgs()...)
	}
	return hash
}

// mix is one round of multiplicative hashing, with the golden ratio as its factor.
func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

func mixLiteral(hash uint64, value *term.Literal) uint64 {
	if value.Int != nil {
		hash = mix(hash, uint64(value.Int.Sign()))
		for _, word := range value.Int.Bits() {
			hash = mix(hash, uint64(word))
		}
	}
	for i := range len(value.Text) {
		hash = mix(hash, uint64(value.Text[i]))
	}
	return hash
}

func (t *Table) same(a, b *term.Term) bool {
	return term.Equal(a, b) && (t.Labels == 0 || t.sameLabels(a, b))
}

// sameLabels compares the labels of two equal terms.
func (t *Table) sameLabels(a, b *term.Term) bool {
	for pending := [][2]*term.Term{{a, b}}; len(pending) > 0; pending = pending[1:] {
		left := pending[0][0]
		right := pending[0][1]
		if (left.Mark.Flags^right.Mark.Flags)&t.Labels != 0 {
			return false
		}
		for i := range left.Arity() {
			pending = append(pending, [2]*term.Term{left.Arg(i), right.Arg(i)})
		}
	}
	return true
}
