package emit

// The little of WebAssembly's binary format that the back end needs. WebAssembly is a stack machine, so
// code is in postfix order: `add(a, b)` is the bytes of a, those of b, and then the opcode.

import (
	"encoding/binary"
	"slices"
)

// wasm is a piece of code. An expression leaves its value on the operand stack, and a statement leaves
// nothing, so both compose by being put in sequence. The last expression of a function is its result.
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

// seq puts pieces of code one after another.
func seq(parts ...wasm) wasm {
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

func apply(opcode byte, operands ...wasm) wasm { return append(seq(operands...), opcode) }

// unsigned encodes a number in LEB128.
func unsigned(n int) wasm { return binary.AppendUvarint(nil, uint64(n)) }

// signed returns an opcode with a number in signed LEB128.
func signed(opcode byte, n int64) wasm {
	code := wasm{opcode}
	for ; n < -64 || n > 63; n >>= 7 {
		code = append(code, byte(n)|0x80)
	}
	return append(code, byte(n)&0x7f)
}

func i32(n uint32) wasm { return signed(i32Const, int64(int32(n))) }
func i64(n int64) wasm  { return signed(i64Const, n) }

// Operations on 32 bits. The comparisons are unsigned.

func add(a, b wasm) wasm               { return apply(i32Add, a, b) }
func sub(a, b wasm) wasm               { return apply(i32Sub, a, b) }
func or(a, b wasm) wasm                { return apply(i32Or, a, b) }
func masked(a wasm, m uint32) wasm     { return apply(i32And, a, i32(m)) }
func shiftLeft(a wasm, n uint32) wasm  { return apply(i32Shl, a, i32(n)) }
func shiftRight(a wasm, n uint32) wasm { return apply(i32ShrU, a, i32(n)) }
func timesFour(a wasm) wasm            { return shiftLeft(a, 2) }
func isZero(a wasm) wasm               { return apply(i32Eqz, a) }
func equals(a, b wasm) wasm            { return apply(i32Eq, a, b) }
func differs(a, b wasm) wasm           { return apply(i32Ne, a, b) }
func above(a, b wasm) wasm             { return apply(i32GtU, a, b) }
func atLeast(a, b wasm) wasm           { return apply(i32GeU, a, b) }
func larger(a, b wasm) wasm            { return choose(above(a, b), a, b) }

func call(index int, args ...wasm) wasm { return seq(apply(opCall, args...), unsigned(index)) }

// returnWith returns a value from the function.
func returnWith(value wasm) wasm { return apply(opReturn, value) }

// choose evaluates all three of its operands.
func choose(condition, then, otherwise wasm) wasm { return apply(opSelect, then, otherwise, condition) }

// access is a load or a store at an address plus a constant offset.
func access(opcode byte, offset uint32, operands ...wasm) wasm {
	const wordAligned = 2
	return seq(apply(opcode, operands...), wasm{wordAligned}, unsigned(int(offset)))
}

func load(address wasm, offset uint32) wasm { return access(i32Load, offset, address) }

func store(address wasm, offset uint32, value wasm) wasm {
	return access(i32Store, offset, address, value)
}

// local is the index of a parameter or a local variable. It starts as 0. tee is set that also leaves the value.
type local byte

func (l local) get() wasm           { return wasm{localGet, byte(l)} }
func (l local) set(value wasm) wasm { return append(apply(localSet, value), byte(l)) }
func (l local) tee(value wasm) wasm { return append(apply(localTee, value), byte(l)) }
func (l local) add(n uint32) wasm   { return l.set(add(l.get(), i32(n))) }

type global byte

func (g global) get() wasm           { return wasm{globalGet, byte(g)} }
func (g global) set(value wasm) wasm { return append(apply(globalSet, value), byte(g)) }

// br leaves the block that is depth blocks out, or repeats it if it is a loop.
func br(depth int) wasm { return seq(wasm{opBr}, unsigned(depth)) }

func brIf(condition wasm, depth int) wasm { return seq(condition, wasm{opBrIf}, unsigned(depth)) }

// brTable is br to the depth that an index selects, or to otherwise if the index is out of range.
func brTable(index wasm, depths []wasm, otherwise int) wasm {
	return seq(index, wasm{opBrTable}, vector(depths...), unsigned(otherwise))
}

// openBlocks begins so many blocks inside one another. The caller ends each with opEnd.
func openBlocks(count int) wasm { return slices.Repeat(wasm{opBlock, typeNone}, count) }

func nest(opcode byte, body []wasm) wasm {
	return seq(wasm{opcode, typeNone}, seq(body...), wasm{opEnd})
}

func when(condition wasm, body ...wasm) wasm { return seq(condition, nest(opIf, body)) }

func unless(condition wasm, body ...wasm) wasm { return when(isZero(condition), body...) }

func block(body ...wasm) wasm { return nest(opBlock, body) }

// loop runs its body once, and again only at a br to it.
func loop(body ...wasm) wasm { return nest(opLoop, body) }

// while puts its body inside two blocks.
func while(condition wasm, body ...wasm) wasm { return loop(when(condition, seq(body...), br(1))) }

// vector puts the number of some items before them.
func vector(items ...wasm) wasm { return seq(unsigned(len(items)), seq(items...)) }
