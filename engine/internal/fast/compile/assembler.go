package compile

// The assembler collects instructions whose operands are registers and labels. When a routine ends its
// registers are packed into slots (slots.go), and when all have ended the labels become addresses (link.go).

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// A register holds a node. A routine has any number, the first for its arguments, until they are
// packed into slots.
type register int

// A label names a point in the code. It may be used before it is bound. 0 is no label.
type label int

// instr is a code.Instr before slots and addresses are known.
type instr struct {
	op         code.Op
	x, t, u    uint32     // the fields X, T and U, where they are no targets
	defs, uses []register // what it writes, and what it reads
	// The targets T, U and V, where the operation has them.
	hit, second, miss label
	table             []label // the targets of a Switch or a NextRedex
	routine           label   // what it calls
	readBack          label   // see code.Site
	rewrites          bool
	inCondition       bool

	// These are filled in when the routine ends.
	dropped bool     // it has no effect, and is left out
	slots   []uint16 // of the routine, by register
	site    code.Site
}

// Bounds on what is worth compiling. Matching automata can be exponentially large.
const (
	mostInstructions = 200_000
	mostRegisters    = 4096
)

type assembler struct {
	code     []instr
	labels   []int          // the index in code of each
	start    label          // of the main routine
	routines []code.Routine // whose First is an index in code
	reasons  []string

	// Of the routine being written: its first index in code, and how many arguments it has.
	first, arguments int
	// nextRegister may be set back where the registers since are no longer needed. registerCount is the
	// most that it has been.
	nextRegister, registerCount register

	dueRewrite  label    // the readBack of the rewrite that the next instruction counts, if there is one
	inCondition bool     // a rule's condition is being written
	addresses   []uint32 // in the program, by the index in code; link fills it in
	// declinedFor is the first thing found that the compiled form does not cover.
	declinedFor string
}

// decline refuses the program. The compiler goes on without emitting, so a caller need not stop at once.
func (a *assembler) decline(reason string) {
	if !a.declined() {
		a.declinedFor = reason
	}
}

func (a *assembler) declined() bool { return a.declinedFor != "" }

// begin starts a routine. Its arguments are in the registers from 0.
func (a *assembler) begin(name string, arguments int) {
	a.first = len(a.code)
	a.routines = append(a.routines, code.Routine{Name: name, First: uint32(a.first)})
	a.arguments = arguments
	a.nextRegister = register(arguments)
	a.registerCount = register(arguments)
}

func (a *assembler) end() {
	if a.registerCount > mostRegisters {
		a.decline("a rule is too large to compile")
	}
	if !a.declined() {
		a.assignSlots()
	}
}

func (a *assembler) newRegister() register {
	r := a.nextRegister
	a.nextRegister++
	a.registerCount = max(a.registerCount, a.nextRegister)
	return r
}

func (a *assembler) newLabel() label {
	a.labels = append(a.labels, 0)
	return label(len(a.labels) - 1)
}

// bind makes a label stand for the next instruction.
func (a *assembler) bind(l label) {
	a.flush()
	a.labels[l] = len(a.code)
}

// here returns a new label for the next instruction.
func (a *assembler) here() label {
	l := a.newLabel()
	a.bind(l)
	return l
}

// rewrite counts a rewrite, which the next instruction carries if it can. A run that is read back must not
// make the rewrite, and goes to the label instead.
func (a *assembler) rewrite(instead label) {
	a.flush()
	a.dueRewrite = instead
}

// flush gives the rewrite that is due an instruction of its own.
func (a *assembler) flush() {
	if a.dueRewrite != 0 {
		a.emit(instr{op: code.Skip})
	}
}

func (a *assembler) emit(in instr) {
	if !canCarryRewrite(in.op) {
		a.flush()
	}
	if a.dueRewrite != 0 {
		in.rewrites = true
		in.readBack = a.dueRewrite
		a.dueRewrite = 0
	}
	in.inCondition = a.inCondition
	if len(a.code) > mostInstructions {
		a.decline("the compiled program would be too large")
	}
	if !a.declined() {
		a.code = term.Push(a.code, in)
	}
}

// canCarryRewrite is false for the operations that the machine may finish in a back end's place, that count
// rewrites of their own, or that may be dropped.
func canCarryRewrite(op code.Op) bool {
	return !op.Helped() && op != code.Equal && op != code.Arithmetic && op != code.Load
}

// define emits an instruction with a result, and returns the register of that.
func (a *assembler) define(in instr) register {
	result := a.newRegister()
	in.defs = []register{result}
	a.emit(in)
	return result
}

// require emits a test. The code goes on if that holds, and else jumps.
func (a *assembler) require(test instr, otherwise label) {
	test.hit = a.newLabel()
	test.miss = otherwise
	a.emit(test)
	a.bind(test.hit)
}

// divert emits a test. The code jumps if that holds, and else goes on.
func (a *assembler) divert(test instr, to label) {
	test.hit = to
	test.miss = a.newLabel()
	a.emit(test)
	a.bind(test.miss)
}

func (a *assembler) jump(to label) { a.emit(instr{op: code.Jump, hit: to}) }

// reason returns the index of a text in code.Program.Reasons.
func (a *assembler) reason(text string) uint32 {
	if !slices.Contains(a.reasons, text) {
		a.reasons = append(a.reasons, text)
	}
	return uint32(slices.Index(a.reasons, text))
}

func (a *assembler) giveUp(reason string) { a.emit(instr{op: code.GiveUp, x: a.reason(reason)}) }

// giveUpIf gives up if a test holds.
func (a *assembler) giveUpIf(test instr, reason string) {
	otherwise := a.newLabel()
	a.require(test, otherwise)
	a.giveUp(reason)
	a.bind(otherwise)
}

func (a *assembler) move(to, from register) {
	a.emit(instr{op: code.Move, defs: []register{to}, uses: []register{from}})
}

func (a *assembler) copyOf(from register) register {
	return a.define(instr{op: code.Move, uses: []register{from}})
}

func (a *assembler) eval(result, node register) {
	a.emit(instr{op: code.Eval, defs: []register{result}, uses: []register{node}})
}

func (a *assembler) call(routine label, result register, args []register) {
	a.emit(instr{op: code.Call, routine: routine, defs: []register{result}, uses: args})
}

func (a *assembler) ret(node register) { a.emit(instr{op: code.Return, uses: []register{node}}) }

func (a *assembler) load(node register, argument int, result register) {
	a.emit(instr{op: code.Load, x: uint32(argument), defs: []register{result}, uses: []register{node}})
}

// constantAt returns a new register with the address of a static node, or with a code.Number.
func (a *assembler) constantAt(address uint32) register {
	return a.define(instr{op: code.Const, x: address})
}

// isTag returns the test for one tag, which loads the node's first arguments into the registers given.
func isTag(node register, tag uint32, loaded ...register) instr {
	return instr{op: code.Case, x: tag, defs: loaded, uses: []register{node}}
}

func hasFlag(node register, flag uint32) instr {
	return instr{op: code.Flag, x: flag, uses: []register{node}}
}

func equal(a, b register) instr { return instr{op: code.Equal, uses: []register{a, b}} }
