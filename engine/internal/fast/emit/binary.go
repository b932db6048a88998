package emit

import (
	"encoding/binary"
	"slices"

	"lazuli/engine/internal/fast/code"
)

// The little of WebAssembly's binary format that the back end needs. An expression is the bytes that
// leave its value on the operand stack, and a statement leaves nothing, so both compose by joining.
type wasm []byte

// Opcodes, named as in the specification.
const (
	opBlock   = 0x02
	opLoop    = 0x03
	opIf      = 0x04
	opEnd     = 0x0b
	opBr      = 0x0c
	opBrIf    = 0x0d
	opBrTable = 0x0e
	opReturn  = 0x0f
	opCall    = 0x10
	opSelect  = 0x1b

	localGet  = 0x20
	localSet  = 0x21
	localTee  = 0x22
	globalGet = 0x23
	globalSet = 0x24
	i32Load   = 0x28
	i64Load   = 0x29
	i32Store  = 0x36
	i64Store  = 0x37
	i32Const  = 0x41
	i64Const  = 0x42

	i32Eqz  = 0x45
	i32Eq   = 0x46
	i32Ne   = 0x47
	i32LtS  = 0x48
	i32LtU  = 0x49
	i32GtU  = 0x4b
	i32GeU  = 0x4f
	i64Eqz  = 0x50
	i64Ne   = 0x52
	i64LtS  = 0x53
	i64GtS  = 0x55
	i64LeS  = 0x57
	i64GeS  = 0x59
	i64GeU  = 0x5a
	i32Add  = 0x6a
	i32Sub  = 0x6b
	i32Mul  = 0x6c
	i32DivU = 0x6e
	i32And  = 0x71
	i32Or   = 0x72
	i32Xor  = 0x73
	i32Shl  = 0x74
	i32ShrU = 0x76
	i64Add  = 0x7c
	i64Sub  = 0x7d
	i64Mul  = 0x7e
	i64DivS = 0x7f
	i64RemS = 0x81
	i64Or   = 0x84

	typeNone = 0x40
	typeFunc = 0x60
	typeI64  = 0x7e
	typeI32  = 0x7f
)

func join(parts ...wasm) wasm {
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	all := make(wasm, 0, size)
	for _, part := range parts {
		all = append(all, part...)
	}
	return all
}

func apply(opcode byte, operands ...wasm) wasm { return append(join(operands...), opcode) }

func unsigned(n int) wasm { return binary.AppendUvarint(nil, uint64(n)) }

func signed(opcode byte, n int64) wasm {
	code := wasm{opcode}
	for ; n < -64 || n > 63; n >>= 7 {
		code = append(code, byte(n)|0x80)
	}
	return append(code, byte(n)&0x7f)
}

func i32(n uint32) wasm { return signed(i32Const, int64(int32(n))) }
func i64(n int64) wasm  { return signed(i64Const, n) }

func add(a, b wasm) wasm               { return apply(i32Add, a, b) }
func masked(a wasm, m uint32) wasm     { return apply(i32And, a, i32(m)) }
func shiftRight(a wasm, n uint32) wasm { return apply(i32ShrU, a, i32(n)) }
func timesFour(a wasm) wasm            { return apply(i32Shl, a, i32(2)) }

func shiftLeft(a wasm, n uint32) wasm { return apply(i32Shl, a, i32(n)) }
func or(a, b wasm) wasm               { return apply(i32Or, a, b) }
func equals(a, b wasm) wasm           { return apply(i32Eq, a, b) }
func above(a, b wasm) wasm            { return apply(i32GtU, a, b) }
func larger(a, b wasm) wasm           { return choose(above(a, b), a, b) }

func call(index int, args ...wasm) wasm { return join(apply(opCall, args...), unsigned(index)) }

// answer returns a value from the function.
func answer(value wasm) wasm { return apply(opReturn, value) }

// choose evaluates all three of its operands.
func choose(condition, then, otherwise wasm) wasm { return apply(opSelect, then, otherwise, condition) }

func access(opcode byte, offset uint32, operands ...wasm) wasm {
	const wordAligned = 2
	return join(apply(opcode, operands...), wasm{wordAligned}, unsigned(int(offset)))
}

func load(address wasm, offset uint32) wasm { return access(i32Load, offset, address) }

func store(address wasm, offset uint32, value wasm) wasm {
	return access(i32Store, offset, address, value)
}

type local byte

func (l local) get() wasm           { return wasm{localGet, byte(l)} }
func (l local) set(value wasm) wasm { return append(apply(localSet, value), byte(l)) }
func (l local) tee(value wasm) wasm { return append(apply(localTee, value), byte(l)) }
func (l local) add(n uint32) wasm   { return l.set(add(l.get(), i32(n))) }

type global byte

func (g global) get() wasm           { return wasm{globalGet, byte(g)} }
func (g global) set(value wasm) wasm { return append(apply(globalSet, value), byte(g)) }

// br leaves the block that is depth blocks out, or repeats it if it is a loop.
func br(depth int) wasm { return join(wasm{opBr}, unsigned(depth)) }

func brIf(condition wasm, depth int) wasm { return join(condition, wasm{opBrIf}, unsigned(depth)) }

func nest(opcode byte, body []wasm) wasm {
	return join(wasm{opcode, typeNone}, join(body...), wasm{opEnd})
}

func when(condition wasm, body ...wasm) wasm { return join(condition, nest(opIf, body)) }

func unless(condition wasm, body ...wasm) wasm { return when(apply(i32Eqz, condition), body...) }

func loop(body ...wasm) wasm { return nest(opLoop, body) }

// while puts its body inside two blocks.
func while(condition wasm, body ...wasm) wasm { return loop(when(condition, join(body...), br(1))) }

func vector(items ...wasm) wasm { return join(unsigned(len(items)), join(items...)) }

func sized(content wasm) wasm { return join(unsigned(len(content)), content) }

type function struct {
	parameters, words, longs int // how many parameters, and locals of 32 and of 64 bits
	body                     wasm
}

// module returns a module that imports env.memory and exports the first function as run. Every
// parameter is a word, and every function returns one. Function 0 is env.help, or else one that asks its
// caller to pause, so the functions given are numbered from 1.
func module(importsHelp bool, functions ...function) []byte {
	const memoryKind, functionKind, noMaximum = 2, 0, 0
	imports := []wasm{join(sized(wasm("env")), sized(wasm("memory")), wasm{memoryKind, noMaximum, 0})}
	pausing := function{body: i32(uint32(code.NeedsHelp))}
	var types, indices, bodies []wasm
	for i, f := range append([]function{pausing}, functions...) {
		parameters := make(wasm, f.parameters)
		for i := range parameters {
			parameters[i] = typeI32
		}
		locals := vector(append(unsigned(f.words), typeI32), append(unsigned(f.longs), typeI64))
		types = append(types, join(wasm{typeFunc}, sized(parameters), wasm{1, typeI32}))
		indices = append(indices, unsigned(i))
		bodies = append(bodies, sized(join(locals, f.body, wasm{opEnd})))
	}
	const typeSection, importSection, functionSection, globalSection, exportSection, codeSection = 1, 2, 3, 6, 7, 10
	const mutable = 1
	variable := join(wasm{typeI32, mutable}, i32(0), wasm{opEnd})
	if importsHelp {
		imports = append(imports, join(sized(wasm("env")), sized(wasm("help")), wasm{functionKind, 0}))
		indices = indices[1:]
		bodies = bodies[1:]
	}
	section := func(id byte, items ...wasm) wasm { return join(wasm{id}, sized(vector(items...))) }
	return join(
		wasm("\x00asm\x01\x00\x00\x00"),
		section(typeSection, types...),
		section(importSection, imports...),
		section(functionSection, indices...),
		section(globalSection, slices.Repeat([]wasm{variable}, int(globals))...),
		section(exportSection, join(sized(wasm("run")), wasm{functionKind, runIndex})),
		section(codeSection, bodies...),
	)
}
