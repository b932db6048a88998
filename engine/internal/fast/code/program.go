package code

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Program is a rewrite system compiled for one start term, strategy and way of sharing.
type Program struct {
	Code  []Instr
	Sites []Site   // one for each instruction
	Data  []uint32 // the routine of each symbol by its number, and then the instructions' tables
	Main  uint32   // the routine that takes the start term and halts
	Slots int      // no frame, with the arguments that it passes on, is larger

	// Image is the heap at the start. The nodes below the address Statics never move or change.
	Image   []uint32
	Statics uint32
	// The addresses in it of the start term, and of three static nodes.
	Start, True, False, Nothing uint32

	Operators   []Operator // by number
	Collections []*Collection
	// A head's rank is its place in the order of terms, from 1. Data[Ranks + a symbol's number] is that of
	// the symbol, and IntegerRanks holds those of a negative, a zero and a positive Small.
	Ranks        uint32
	IntegerRanks [3]uint32
	Sig          *term.Signature
	Kind         *term.Sort // of the start term
	Literals     Literals
	Sharing      bool // a fresh node is forwarded to its result
	// Reorders says that some rewrites are made in an order of the program's own. The end is the same,
	// but the terms on the way are not the strategy's.
	Reorders bool

	// Transitions lists the `rl` rules, and Heads says for each symbol of Sig which of them to try there.
	Transitions []*module.Rule
	Heads       []Head

	Reasons  []string  // for giving up or stopping
	Routines []Routine // in the order of the code
}

// Operator is what the machine must know of a tag.
type Operator struct {
	Symbol *term.Symbol
	// Sample is a term of the symbol without its arguments, for term.Compare to order.
	Sample *term.Term
	// Collection is set for each of the tags of an associative operator.
	Collection *Collection
	// Fresh is the header of a fresh node. SortAutomaton, unless it is 0, finds that node's sort as in Resort.
	Fresh, SortAutomaton uint32
}

// Collection describes an associative operator. Its finished terms are trees, of lists or, if it is
// commutative too, of bags. An unevaluated term is a tree of fresh nodes that each join two arguments.
// If the operator has equations, a fresh node of one argument stands on top of those and tries them.
type Collection struct {
	Symbol *term.Symbol
	// The headers of a node of a tree, of a fresh join, and of a fresh top, which is 0 if there is none.
	Tree, Join, Top uint32
	// Empty is the address of the identity or else of Nothing, and EmptyTag is the tag there.
	Empty, EmptyTag uint32
	// Data[Sorts + a*Width + b] is the sort of a term of sort a joined with one of sort b. Sorts is 0 if
	// nothing asks for sorts.
	Sorts, Width uint32
}

// A node of a tree has a measure, a left and a right subtree, and in a bag also its least element.
const (
	ListWords = 3
	BagWords  = 4
)

// The fields of a measure.
//
//	bit 0 is set, bit 1 says that some element is repeated, bits 2-8 shape, 9-31 the number of elements
//
// Bit 0 keeps the collector from taking a measure for an address, and tells a tree from any other node.
// A shape below Loose is the height of a balanced tree, which cannot come near Loose. Any other is Loose
// plus the number of the tree's nodes that are not balanced: see vm/list.go.
const (
	Repeats      = 1 << 1
	ShapeShift   = 2
	SizeShift    = 9
	MostShape    = 1<<(SizeShift-ShapeShift) - 1
	Loose        = 40
	MostElements = 1<<(32-SizeShift) - 1
	// ElementMeasure is the measure of a single element, which has no node of the tree.
	ElementMeasure = 1<<SizeShift | 1
)

// Head says what the search for a redex does at a symbol.
type Head struct {
	Rules []uint32 // indices into Program.Transitions, in the order of trying
	// Descends says that a rule may apply somewhere among the arguments.
	Descends bool
}

// Routine names a stretch of the code, for the disassembler.
type Routine struct {
	Name  string
	First uint32
}

// ReadBackCode returns the code with every rewrite and evaluation taken out. Run on from any point, it
// builds the term that has been reached, and halts. Each instruction keeps its index, so the stack stays valid.
func (p *Program) ReadBackCode() []Instr {
	code := make([]Instr, len(p.Code))
	for i, in := range p.Code {
		switch {
		case p.Sites[i].ReadBack != 0:
			in.Op = Jump
			in.T = p.Sites[i].ReadBack
			in.Rewrites = 0
		case in.Op == Arithmetic, in.Op == Primitive, in.Op == Reach:
			in.Op = Jump
			in.T = in.V
		case in.Op == Eval:
			in.Op = Move
		case in.Op == TailEval:
			in.Op = Return
		case in.Op == GiveUp, in.Op == Judge:
			in.Op = Skip
		}
		code[i] = in
	}
	return code
}
