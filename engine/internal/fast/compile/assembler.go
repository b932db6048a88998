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

type label int

// instr is a code.Instr before slots and addresses are known.
type instr struct {
	op         code.Op
	x, t, u    uint32
	defs, uses []register
	// The targets T, U and V, where the operation has them.
	hit, second, miss label
	table             []label
	routine           label
	readBack          label
	rewrites          bool
	inCondition       bool

	dropped bool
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
	labels   []int // the index in code of each
	start    label
	routines []code.Routine // whose First is an index in code
	reasons  []string

	first, arguments   int // of the routine being written
	registers, highest register
	due                label // the readBack of the rewrite that the next instruction makes
	inCondition        bool
	addresses          []uint32
	// declinedFor is the first thing found that the compiled form does not cover.
	declinedFor string
}

func (a *assembler) decline(reason string) {
	if !a.declined() {
		a.declinedFor = reason
	}
}

func (a *assembler) declined() bool { return a.declinedFor != "" }

func (a *assembler) begin(name string, arguments int) {
	a.first = len(a.code)
	a.routines = append(a.routines, code.Routine{Name: name, First: uint32(a.first)})
	a.arguments = arguments
	a.registers = register(arguments)
	a.highest = register(arguments)
}

func (a *assembler) end() {
	if a.highest > mostRegisters {
		a.decline("a rule is too large to compile")
	}
	if !a.declined() {
		a.assignSlots()
	}
}

func (a *assembler) newRegister() register {
	a.registers++
	a.highest = max(a.highest, a.registers)
	return a.registers - 1
}

func (a *assembler) newLabel() label {
	a.labels = append(a.labels, 0)
	return label(len(a.labels) - 1)
}

func (a *assembler) bind(l label) {
	a.flush()
	a.labels[l] = len(a.code)
}

func (a *assembler) here() label {
	l := a.newLabel()
	a.bind(l)
	return l
}

// rewrite counts a rewrite, which the next instruction carries if it can. A run that is read back goes
// to instead.
func (a *assembler) rewrite(instead label) {
	a.flush()
	a.due = instead
}

// flush gives the rewrite that is due an instruction of its own.
func (a *assembler) flush() {
	if a.due != 0 {
		a.emit(instr{op: code.Skip})
	}
}

func (a *assembler) emit(in instr) {
	if in.op.Helped() || in.op == code.Equal || in.op == code.Arithmetic || in.op == code.Load {
		a.flush()
	}
	if a.due != 0 {
		in.rewrites = true
		in.readBack = a.due
		a.due = 0
	}
	in.inCondition = a.inCondition
	if len(a.code) > mostInstructions {
		a.decline("the compiled program would be too large")
	}
	if !a.declined() {
		a.code = term.Push(a.code, in)
	}
}

// define emits an instruction with a result, and returns the register of that.
func (a *assembler) define(in instr) register {
	result := a.newRegister()
	in.defs = []register{result}
	a.emit(in)
	return result
}

// require emits a test, and goes on if it holds.
func (a *assembler) require(test instr, otherwise label) {
	test.hit = a.newLabel()
	test.miss = otherwise
	a.emit(test)
	a.bind(test.hit)
}

// divert emits a test, and goes on unless it holds.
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
