package code

// A term lives in a flat heap of 32-bit words, and is addressed in bytes. A node is a header and then
// the addresses of its arguments. A header is odd. An even word in its place is the address that the
// node was forwarded to, by a rewrite under sharing or by the collector.
//
//	bits 0-12 tag, 13-17 flags, 18-23 the number of words that follow, 24-31 sort
//
// A node is fresh or finished. A fresh node is a thunk: nothing has been done at it yet. At a finished
// node the annotation has been followed to its end and no rule has applied, though its lazy arguments may
// be fresh. A call that is under way has no node. Its arguments are in a frame on the stack.
//
// For example `cons(0, from(1))` with a lazy tail is a node of three words, whose last leads to a node
// with the flag Fresh. An odd word after a header, or in a slot, is a number and no address.

// The fields of a header.
const (
	TagMask    = 1<<13 - 1
	Fresh      = 1 << 13 // its annotation has not been followed yet
	Demandable = 1 << 14 // fresh, and a call that a rule may demand
	Normal     = 1 << 15 // `norm` is done with it
	Raw        = 1 << 16 // a literal: the two words that follow are no addresses
	Variable   = 1 << 17 // a variable of the start term
	// Uncanonical marks a fresh node of an operator with axioms. Its arguments are not yet flattened or
	// ordered, so nothing may compare or match them. No other node has both of these flags.
	Uncanonical = Fresh | Normal
	WordsShift  = 18
	SortShift   = 24

	// What fits in a header. MostArity is also the mask of the number of words.
	MostSymbols = TagMask >> 1
	MostArity   = 1<<(SortShift-WordsShift) - 1
	MostSorts   = 1 << (32 - SortShift)
)

// The tags that every program has. A symbol's tag is twice its number, plus one.
const (
	Busy    = 1 // a shared node under evaluation, which has let go of its arguments
	Small   = 3 // an integer of 64 bits
	Boxed   = 5 // any other literal, as an index into Literals and then its rank, or 0 if it has none
	Nothing = 7 // no term: what is left of a collection that has no identity, or a rule that did not apply

	FirstSymbol = 4 // the number of the program's first operator
)

// Missing is the address of a node that stands for a part of a term that was cut off. It also serves as nil.
const Missing = 0

// LiteralBytes is the size of a literal's node.
const LiteralBytes = 12

// Words returns how many words follow a header.
func Words(header uint32) uint32 { return header >> WordsShift & MostArity }

// Arity returns how many arguments follow a header.
func Arity(header uint32) uint32 {
	if header&Raw != 0 {
		return 0
	}
	return Words(header)
}

// Symbol returns the number of a header's symbol.
func Symbol(header uint32) uint32 { return header & TagMask >> 1 }

// WithSort returns a header with another sort.
func WithSort(header, sort uint32) uint32 { return header&(1<<SortShift-1) | sort<<SortShift }

// Number returns the word that stands for a count or an index in a slot.
func Number(n uint32) uint32 { return n<<1 | 1 }

// Forwarded reports whether the first word of a node is an address.
func Forwarded(header uint32) bool { return header&1 == 0 }
