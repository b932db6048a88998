package compile

import (
	"lazuli/engine/internal/fast/code"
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
	frozen            label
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
	code   []instr
	labels []int // the index in code of each
	start  label

	first, arguments   int // of the routine being written
	registers, highest register
	due                label // where the rewrite that the next instruction makes is frozen to
	inCondition        bool
	addresses          []uint32
	// declined is set once anything is found that the compiled form does not cover.
	declined bool
}

func (a *assembler) begin(arguments int) {
	a.first = len(a.code)
	a.arguments = arguments
	a.registers, a.highest = register(arguments), register(arguments)
}

func (a *assembler) end() {
	a.declined = a.declined || a.highest > mostRegisters
	if !a.declined {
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

// rewrite counts a rewrite, which the next instruction carries if it can. A frozen run goes to
// instead.
func (a *assembler) rewrite(instead label) {
	a.flush()
	a.due = instead
}

func (a *assembler) flush() {
	if a.due != 0 {
		a.emit(instr{op: code.Skip})
	}
}

func (a *assembler) emit(in instr) {
	switch in.op {
	case code.Equal, code.Arithmetic, code.Primitive, code.GiveUp, code.Load:
		a.flush()
	}
	if a.due != 0 {
		in.rewrites = true
		in.frozen = a.due
		a.due = 0
	}
	in.inCondition = a.inCondition
	a.declined = a.declined || len(a.code) > mostInstructions
	if !a.declined {
		a.code = code.Push(a.code, in)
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

func (a *assembler) jump(to label) { a.emit(instr{op: code.Jump, hit: to}) }

func (a *assembler) giveUp() { a.emit(instr{op: code.GiveUp}) }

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

func (a *assembler) constantAt(address uint32) register {
	return a.define(instr{op: code.Const, x: address})
}

// isTag returns the test for one tag, which loads nothing.
func isTag(node register, tag uint32) instr {
	return instr{op: code.Case, x: tag, uses: []register{node}}
}

func hasFlag(node register, flag uint32) instr {
	return instr{op: code.Flag, x: flag, uses: []register{node}}
}

// giveUpAt gives up if the node has one of the tags.
func (a *assembler) giveUpAt(node register, tags ...uint32) {
	for _, tag := range tags {
		other := a.newLabel()
		a.require(isTag(node, tag), other)
		a.giveUp()
		a.bind(other)
	}
}
