// Package code is the compiled form of a rewrite system: instructions for a register machine over a
// flat heap of terms. It says what a back end must do, and holds no back end.
//
// Each operator is a routine, which returns the address of its evaluated term. Its frame is a row of slots
// on one explicit stack, with the arguments first. The word below a frame is the index of the instruction
// that called it. That instruction says how far down the caller's frame is (K), and which slot gets the
// result (A). Here is a call with K = 3, whose caller still needs two slots:
//
//	| caller | r0 | r1 | the call | r0 | r1 | ...
//	         ^ the frame before   ^ the frame after
//
// An instruction either happens whole or leaves the machine as it was, so a run can pause before any of
// them. `lazuli disassemble` prints the instructions of a program. node.go has the layout of the heap.
package code

// Op is an operation. The comments name the fields of its Instr. A to E are slots, and A is the result. T is
// where to go if the instruction succeeds, and V if it fails. What K, U and X mean depends on the operation.
type Op uint8

// The operations, in groups whose order the back ends rely on. The tests, Eval and Arithmetic follow a
// node's forwarding first. Same does not, and Load, Resort and Mark are given a node that has none.
const (
	Skip Op = iota // nothing, except that it can count a rewrite
	Jump           // to T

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
	Resort   // gives B the sort that the automaton at Data[X] finds from those of its U arguments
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

	// The operations from here on are Helped. A list of slots at Data[U] begins with its length.

	Primitive // A = the built-in step of symbol X on the slots listed at Data[U], then to T; else to V
	Decrement // A = one less than the Boxed B, then to T; to V if that is no positive integer
	Ordered   // to T if B does not come after C in the order of terms, else to V
	Count     // A = the Number after B; the run stops for Reasons[X] if that passes U

	// These work on the lists or bags of Collections[X].

	Join       // A = the elements of B and then those of C
	SplitFirst // A = the first element of B and K = the others, then to T; to V if there is none
	SplitLast  // the same for the last element
	Before     // A = the list B without as many elements at its end as C has
	After      // A = the list B without as many elements at its start as C has
	Longer     // to T if B has over U elements more than C, else to V
	// Pick finds the next element of the bag B that begins like the probe D, and is not at one of the
	// positions listed at Data[U]. C is the position that it found last, or Missing. A = the element
	// and K = its position, then to T; else to V. D is Missing for no probe.
	Pick
	PickRepeated // the same for an element of which two copies are left
	Remove       // A = the bag B without the positions listed at Data[U]
	Subtract     // A = the bag B without the elements of C, then to T; to V if it lacks one
	// Portion makes choice number C of a part of the bag B that is in it U times. A = the part and
	// K = the bag without it, then to T; to V if there are not so many choices.
	Portion

	// These apply `rl` rules.

	Reach     // B is the next state of `rew`, or a successor in a search; to T if the search has not met it, else to V
	Judge     // notes whether the newest state meets the search's goal, which it does unless B is Nothing
	NextRedex // A = the next subterm at which to try a rule, then to Data[X + that rule]; to V if there is none
	Rebuild   // A = the state with B in place of that subterm, and fresh nodes above it

	GiveUp // the run has met something that only the step machines do, which Reasons[X] names
	Halt   // B is the result
)

// Helped reports whether a back end may leave the operation to the machine.
func (op Op) Helped() bool { return op >= Primitive }

// OnCollection reports whether the operation works on the lists or bags of Collections[X].
func (op Op) OnCollection() bool { return Join <= op && op <= Portion }

// The operations of Arithmetic. They fail wherever the result might not be Small. One that has a single
// operand has it in B and in C.
const (
	Successor   = iota // of a natural number
	Predecessor        // of a positive number
	Negate             // a positive number
	Add
	Difference
	Distance  // of natural numbers
	Multiply  // natural numbers of 31 bits
	Quotient  // of a natural number by a positive one
	Remainder // likewise
	Minimum
	Maximum
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
)

// Compares reports whether an operation of Arithmetic gives a truth value.
func Compares(operation uint32) bool { return operation >= Less }

// OperandBound bounds the magnitude of the operands with which Arithmetic adds, subtracts and compares,
// so that nothing overflows.
const OperandBound = 1 << 61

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

// Site is what is known about an instruction beyond its effect. The collector finds its roots by it.
type Site struct {
	Live []uint16 // the slots in use before it
	Kept []uint16 // those in use while what it calls runs
	// ReadBack, if set, is where to go instead so that nothing more is rewritten.
	ReadBack    uint32
	InCondition bool // the instruction belongs to a rule's condition
}

// Under sharing, a fresh node must be forwarded to its result when its routine returns. So Eval puts an
// update frame beneath the routine's, as the STG machine does for a thunk. That frame has UpdateFrame
// words: the node, and UpdateSite as the routine's caller. UpdateSite is a Call that is never run, and the
// routine returns to the Update after it. The node is Busy meanwhile.
const (
	UpdateSite  = 0
	UpdateFrame = 2
)
