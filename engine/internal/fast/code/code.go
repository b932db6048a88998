// Package code is the compiled form of a rewrite system: instructions for a register machine over a
// flat heap of terms. It says what a back end must do, and holds no back end.
//
// Each operator is a routine. Its frame is a run of slots on one explicit stack, the arguments first,
// and the word below a frame is the index of the instruction that called it. A routine returns the
// address of its evaluated term. An instruction either happens whole or leaves the machine as it was,
// so a run can pause before any of them.
package code

import "lazuli/engine/internal/term"

// Op is an operation. In the comments A to E are slots, and T, U and V are instructions.
type Op uint8

// The operations. Those that look at a node follow its forwarding first.
const (
	Skip Op = iota
	Jump    // to T

	Case    // to T if B has the tag in X's low half, to U if that in its high half, else to V; loads A and C
	Switch  // to Data[X + B's symbol - T] if that offset is below U, else to V; loads A and C
	Flag    // to T if B's header has a bit of X, else to V
	HasSort // to T if Data[X + B's sort] is set, else to V
	Same    // to T if B and C are one node, else to V
	Equal   // to T if B and C are equal terms, else to V

	Move     // A = B
	Const    // A = X
	Load     // A = argument X of B
	Make     // A = a new node of U bytes, with header X over B, C and D
	MakeMany // the same over the slots listed at Data[X+1], with header Data[X]
	Resort   // gives the new node B the sort that the automaton at Data[X] finds from its arguments'
	Mark     // raises the flags X on B

	Return      // returns B
	ReturnConst // returns X
	ReturnMake  // returns what Make makes
	Call        // A = routine T on the first U of B, C, D and E, in a frame K slots further up
	CallMany    // the same on the U slots listed at Data[X]
	Tail        // Call in place of this frame
	TailMany    // CallMany in place of this frame
	Eval        // A = B evaluated: if it is fresh, its symbol's routine is called in a frame K slots up
	TailEval    // Eval in place of this frame
	Update      // forwards B to C, and returns C

	Arithmetic // A = operation X on the Small B and C, which counts U rewrites, then to T; else to V
	Primitive  // A = the built-in step of symbol U on the Data[X] slots listed after it, then to T; else to V
	GiveUp     // the run has met something that only the step machines do
	Halt       // B is the result
)

// The operations of Arithmetic. They fail wherever the result might not be Small. One that has a single
// operand has it in B and in C.
const (
	Successor   = iota // of a natural number
	Predecessor        // of a positive number
	Negate             // a positive number
	Add
	Subtract
	Distance  // of natural numbers
	Multiply  // natural numbers of 31 bits
	Quotient  // of a natural number by a positive one
	Remainder // likewise
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
)

// Modest bounds the size of the operands with which Arithmetic adds, subtracts and compares.
const Modest = 1 << 61

// InlineArguments and InlineFields bound the operands of Call and of Make.
const (
	InlineArguments = 4
	InlineFields    = 3
)

// Instr is an instruction. A test that loads A and C puts the node's first two arguments there, or
// words without meaning if it has fewer.
type Instr struct {
	Op               Op
	Rewrites         uint8 // 1 if a rewrite happens with this instruction
	A, B, C, D, E, K uint16
	X, T, U, V       uint32
}

// Site is what is known about an instruction beyond its effect.
type Site struct {
	Live []uint16 // the slots in use before it
	Kept []uint16 // those in use while what it calls runs
	// Frozen, if set, is where to go instead so that nothing more is rewritten.
	Frozen      uint32
	InCondition bool
}

// UpdateSite is the caller of a shared node's routine. Its frame holds the node in slot 0, and the
// instruction after it is Update.
const (
	UpdateSite  = 0
	UpdateFrame = 2
)

// Program is a rewrite system compiled for one start term, strategy and way of sharing.
type Program struct {
	Code  []Instr
	Sites []Site
	Data  []uint32 // the routine of each symbol by its number, and then the instructions' tables
	Main  uint32   // the routine that takes the start term and halts
	Slots int      // no frame, with the arguments that it passes on, is larger

	// Image is the heap at the start. The nodes below the address Statics never move or change.
	Image          []uint32
	Statics, Start uint32
	True, False    uint32

	Symbols  []*term.Symbol // by number
	Sig      *term.Signature
	Kind     *term.Sort // of the start term
	Literals Literals
	Sharing  bool
	// Reorders says that some rewrites are made in an order of the program's own. The end is the same,
	// but the terms on the way are not the strategy's.
	Reorders bool
}

// Frozen returns the code with every rewrite and evaluation taken out. Run on from any point, it
// builds the term that has been reached, and halts.
func (p *Program) Frozen() []Instr {
	frozen := make([]Instr, len(p.Code))
	for i, in := range p.Code {
		switch {
		case p.Sites[i].Frozen != 0:
			in.Op = Jump
			in.T = p.Sites[i].Frozen
			in.Rewrites = 0
		case in.Op == Arithmetic, in.Op == Primitive:
			in.Op = Jump
			in.T = in.V
		case in.Op == Eval:
			in.Op = Move
		case in.Op == TailEval:
			in.Op = Return
		case in.Op == GiveUp:
			in.Op = Skip
		}
		frozen[i] = in
	}
	return frozen
}
