package vm

// The interpreter is a loop around one switch, with a case for each operation of package code. It is a single
// function, and the small ones that it calls are all inlined, so that Go keeps its few variables in the
// processor's registers. A call that is not inlined would make Go save them on its stack. That is
// also why the cases share code by goto, and why the larger operations leave the loop for help.go.
//
// It reaches memory without bounds checks. Every operand was made by the compiler, and the margins of the heap
// and the stack cover whatever one instruction can touch. An instruction often copies a fixed number of words,
// whether or not they mean anything, since that is quicker than asking. The collector never reads those.
//
// Package emit has each case again as WebAssembly, so a change here needs the same change there.

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
)

const instrBytes = unsafe.Sizeof(code.Instr{})

func pointer(base unsafe.Pointer, bytes uint32) unsafe.Pointer { return unsafe.Add(base, bytes) }

func word(base unsafe.Pointer, bytes uint32) *uint32 { return (*uint32)(unsafe.Add(base, bytes)) }

func slot(frame unsafe.Pointer, index uint16) *uint32 {
	return (*uint32)(unsafe.Add(frame, 4*uintptr(index)))
}

// field returns a word after a node's header, counted from 0.
func field(heap unsafe.Pointer, node uint32, index uintptr) *uint32 {
	return (*uint32)(unsafe.Add(heap, uintptr(node)+4+4*index))
}

// caller returns the word below a frame, which has the index of the instruction that called it.
func caller(frame unsafe.Pointer) *uint32 { return (*uint32)(unsafe.Add(frame, -4)) }

// at returns the instruction with an index.
func at(program unsafe.Pointer, index uint32) *code.Instr {
	return (*code.Instr)(unsafe.Add(program, uintptr(index)*instrBytes))
}

func after(in *code.Instr) *code.Instr {
	return (*code.Instr)(unsafe.Add(unsafe.Pointer(in), instrBytes))
}

func indexOf(program unsafe.Pointer, in *code.Instr) uint32 {
	return uint32((uintptr(unsafe.Pointer(in)) - uintptr(program)) / instrBytes)
}

// follow returns the node that another has been forwarded to, or else that node itself.
func follow(heap unsafe.Pointer, node uint32) (current, header uint32) {
	header = *word(heap, node)
	for code.Forwarded(header) {
		node = header
		header = *word(heap, node)
	}
	return node, header
}

// loadTwo puts a node's first two arguments into the slots A and C.
func loadTwo(frame unsafe.Pointer, in *code.Instr, heap unsafe.Pointer, node uint32) {
	*slot(frame, in.A) = *field(heap, node, 0)
	*slot(frame, in.C) = *field(heap, node, 1)
}

// writeNode writes the header X and the slots B, C and D, whether or not the node has three arguments.
func writeNode(heap unsafe.Pointer, node uint32, in *code.Instr, frame unsafe.Pointer) {
	words := (*[4]uint32)(unsafe.Add(heap, node))
	words[0] = in.X
	words[1] = *(*uint32)(unsafe.Add(frame, 4*uintptr(in.B)))
	words[2] = *(*uint32)(unsafe.Add(frame, 4*uintptr(in.C)))
	words[3] = *(*uint32)(unsafe.Add(frame, 4*uintptr(in.D)))
}

func setArguments(frame unsafe.Pointer, b, c, d, e uint32) {
	slots := (*[4]uint32)(frame)
	slots[0] = b
	slots[1] = c
	slots[2] = d
	slots[3] = e
}

func (m *Machine) data(index uint32) uint32 {
	return *(*uint32)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(m.program.Data)), 4*uintptr(index)))
}

// interpret is the code.Backend that runs anywhere.
func (m *Machine) interpret() code.Pause {
	r := &m.registers
	program := unsafe.Pointer(&m.code[0])
	heap := m.base
	in := at(program, r.Next)
	frame := unsafe.Add(unsafe.Pointer(&m.stack[0]), r.Frame)
	m.frameLimit = uintptr(unsafe.Pointer(&m.stack[0])) + uintptr(r.StackLimit)
	budget := r.Budget
	var node, header uint32
	var why code.Pause
	for {
		// The rewrite is counted before the instruction is carried out. A pause gives it back.
		budget -= int32(in.Rewrites)
		if budget < 0 {
			why = code.OutOfRewrites
			goto pause
		}
		switch in.Op {
		case code.Skip:
			in = after(in)
		case code.Jump:
			in = at(program, in.T)
		case code.Case:
			node = *slot(frame, in.B)
			header = *word(heap, node)
			if code.Forwarded(header) {
				node, header = follow(heap, node)
				*slot(frame, in.B) = node
			}
			switch uint16(header & code.TagMask) {
			case uint16(in.X):
				loadTwo(frame, in, heap, node)
				in = at(program, in.T)
			case uint16(in.X >> 16):
				loadTwo(frame, in, heap, node)
				in = at(program, in.U)
			default:
				in = at(program, in.V)
			}
		case code.Switch:
			node, header = follow(heap, *slot(frame, in.B))
			*slot(frame, in.B) = node
			if offset := code.Symbol(header) - in.T; offset < in.U {
				loadTwo(frame, in, heap, node)
				in = at(program, m.data(in.X+offset))
			} else {
				in = at(program, in.V)
			}
		case code.Flag:
			_, header = follow(heap, *slot(frame, in.B))
			if header&in.X != 0 {
				in = at(program, in.T)
			} else {
				in = at(program, in.V)
			}
		case code.HasSort:
			_, header = follow(heap, *slot(frame, in.B))
			if m.data(in.X+header>>code.SortShift) != 0 {
				in = at(program, in.T)
			} else {
				in = at(program, in.V)
			}
		case code.Same:
			if *slot(frame, in.B) == *slot(frame, in.C) {
				in = at(program, in.T)
			} else {
				in = at(program, in.V)
			}
		case code.Equal:
			// Only what the two heads decide is done here.
			node, header = follow(heap, *slot(frame, in.B))
			other, otherHeader := follow(heap, *slot(frame, in.C))
			switch {
			case header&code.Uncanonical == code.Uncanonical || otherHeader&code.Uncanonical == code.Uncanonical:
				why = code.NeedsHelp
				goto pause
			case (header^otherHeader)&code.TagMask != 0:
				in = at(program, in.V)
			case node == other || code.Words(header) == 0:
				in = at(program, in.T)
			case header&code.Raw == 0:
				why = code.NeedsHelp
				goto pause
			case *integer(heap, node) == *integer(heap, other): // or the index and the rank of a Boxed
				in = at(program, in.T)
			default:
				in = at(program, in.V)
			}
		case code.Move:
			*slot(frame, in.A) = *slot(frame, in.B)
			in = after(in)
		case code.Const:
			*slot(frame, in.A) = in.X
			in = after(in)
		case code.Load:
			*slot(frame, in.A) = *field(heap, *slot(frame, in.B), uintptr(in.X))
			in = after(in)
		case code.Make:
			node = r.Free
			if node >= r.HeapLimit {
				goto heapFull
			}
			writeNode(heap, node, in, frame)
			r.Free = node + in.U
			*slot(frame, in.A) = node
			in = after(in)
		case code.MakeMany:
			node = r.Free
			if node >= r.HeapLimit {
				goto heapFull
			}
			*word(heap, node) = m.data(in.X)
			for i := uint32(1); 4*i < in.U; i++ {
				*word(heap, node+4*i) = *word(frame, 4*m.data(in.X+i))
			}
			r.Free = node + in.U
			*slot(frame, in.A) = node
			in = after(in)
		case code.Resort:
			node = *slot(frame, in.B)
			state := in.X
			for i := range uintptr(code.Words(*word(heap, node))) {
				_, header = follow(heap, *field(heap, node, i))
				state = m.data(state + header>>code.SortShift)
			}
			*word(heap, node) = code.WithSort(*word(heap, node), state)
			in = after(in)
		case code.Mark:
			*word(heap, *slot(frame, in.B)) |= in.X
			in = after(in)
		case code.Return:
			node = *slot(frame, in.B)
			goto leave
		case code.ReturnConst:
			node = in.X
			goto leave
		case code.ReturnMake:
			node = r.Free
			if node >= r.HeapLimit {
				goto heapFull
			}
			writeNode(heap, node, in, frame)
			r.Free = node + in.U
			goto leave
		case code.Update:
			node = *slot(frame, in.C)
			*word(heap, *slot(frame, in.B)) = node
			goto leave
		case code.Call:
			if uintptr(frame) >= m.frameLimit {
				goto stackFull
			}
			b := *slot(frame, in.B)
			c := *slot(frame, in.C)
			d := *slot(frame, in.D)
			e := *slot(frame, in.E)
			frame = unsafe.Pointer(slot(frame, in.K))
			setArguments(frame, b, c, d, e)
			*caller(frame) = indexOf(program, in)
			in = at(program, in.T)
		case code.Tail:
			b := *slot(frame, in.B)
			c := *slot(frame, in.C)
			d := *slot(frame, in.D)
			e := *slot(frame, in.E)
			setArguments(frame, b, c, d, e)
			in = at(program, in.T)
		case code.CallMany, code.TailMany:
			if in.Op == code.CallMany && uintptr(frame) >= m.frameLimit {
				goto stackFull
			}
			// The slots read and written may overlap. The mask only spares Go a bounds check.
			for i := range in.U {
				m.operands[i&code.MostArity] = *word(frame, 4*m.data(in.X+i))
			}
			if in.Op == code.CallMany {
				frame = unsafe.Pointer(slot(frame, in.K))
				*caller(frame) = indexOf(program, in)
			}
			for i := range in.U {
				*word(frame, 4*i) = m.operands[i&code.MostArity]
			}
			in = at(program, in.T)
		case code.Eval:
			node, header = follow(heap, *slot(frame, in.B))
			if header&code.Fresh == 0 {
				*slot(frame, in.A) = node
				in = after(in)
				continue
			}
			if uintptr(frame) >= m.frameLimit {
				goto stackFull
			}
			frame = unsafe.Pointer(slot(frame, in.K))
			*caller(frame) = indexOf(program, in)
			goto enter
		case code.TailEval:
			node, header = follow(heap, *slot(frame, in.B))
			if header&code.Fresh == 0 {
				goto leave
			}
			goto enter
		case code.Arithmetic:
			node, header = follow(heap, *slot(frame, in.B))
			other, otherHeader := follow(heap, *slot(frame, in.C))
			if header&code.TagMask != code.Small || otherHeader&code.TagMask != code.Small {
				in = at(program, in.V)
				continue
			}
			x := *integer(heap, node)
			y := *integer(heap, other)
			// Shifted up by the bound, an operand within it lies from 0 to twice the bound. One test does for both.
			ok := uint64(x+code.OperandBound)|uint64(y+code.OperandBound) < 2*code.OperandBound
			// The result goes into x. For a comparison it is the address of true or false.
			switch in.X {
			case code.Successor:
				ok = ok && x >= 0
				x++
			case code.Predecessor:
				ok = x > 0
				x--
			case code.Negate:
				ok = x > 0
				x = -x
			case code.Add:
				x += y
			case code.Difference:
				x -= y
			case code.Distance:
				ok = ok && x|y >= 0
				x = max(x-y, y-x)
			case code.Multiply:
				ok = uint64(x|y) < 1<<31
				x *= y
			case code.Quotient:
				ok = x >= 0 && y > 0
				x /= max(y, 1)
			case code.Remainder:
				ok = x >= 0 && y > 0
				x %= max(y, 1)
			case code.Minimum:
				x = min(x, y)
			case code.Maximum:
				x = max(x, y)
			case code.Less:
				x = m.truth(x < y)
			case code.LessOrEqual:
				x = m.truth(x <= y)
			case code.Greater:
				x = m.truth(x > y)
			case code.GreaterOrEqual:
				x = m.truth(x >= y)
			}
			node = r.Free
			switch {
			case !ok:
				in = at(program, in.V)
				continue
			case budget < int32(in.U):
				why = code.OutOfRewrites
				goto pause
			case code.Compares(in.X):
				node = uint32(x)
			case node >= r.HeapLimit:
				goto heapFull
			default:
				sign := min(max(x, -1), 1)
				*word(heap, node) = m.program.Literals.Integers[sign+1]
				*integer(heap, node) = x
				r.Free = node + code.LiteralBytes
			}
			budget -= int32(in.U)
			*slot(frame, in.A) = node
			in = at(program, in.T)
		default:
			why = code.NeedsHelp
			goto pause
		}
		continue

	enter: // the routine of the fresh node, in the present frame
		if m.sharing {
			if *caller(frame) == code.UpdateSite {
				// An update waits already, and its node will get the same result. Forwarding this node to
				// that one saves a second update, so a loop needs no more stack.
				*word(heap, node) = *(*uint32)(unsafe.Add(frame, -4*code.UpdateFrame))
			} else {
				// The present frame becomes that of an update: see code.UpdateSite.
				*slot(frame, 0) = node
				*slot(frame, 1) = code.UpdateSite
				*word(heap, node) = code.Busy
				frame = unsafe.Pointer(slot(frame, code.UpdateFrame))
			}
		}
		*slot(frame, 0) = *field(heap, node, 0)
		*slot(frame, 1) = *field(heap, node, 1)
		for i := uint32(2); i < code.Words(header); i++ {
			*word(frame, 4*i) = *field(heap, node, uintptr(i))
		}
		in = at(program, m.data(code.Symbol(header)))
		continue

	leave: // the routine, with the node as its result
		in = at(program, *caller(frame))
		frame = unsafe.Add(frame, -4*int(in.K))
		*slot(frame, in.A) = node
		in = after(in)
	}
heapFull:
	why = code.OutOfHeap
	goto pause
stackFull:
	why = code.OutOfStack
pause:
	r.Budget = budget + int32(in.Rewrites)
	r.Next = indexOf(program, in)
	r.Frame = uint32(uintptr(frame) - uintptr(unsafe.Pointer(&m.stack[0])))
	return why
}

// integer returns the value of a Small.
func integer(heap unsafe.Pointer, node uint32) *int64 {
	return (*int64)(unsafe.Pointer(field(heap, node, 0)))
}

// truth returns the address of true or false, in the type of an integer operation's result.
func (m *Machine) truth(holds bool) int64 {
	if holds {
		return int64(m.program.True)
	}
	return int64(m.program.False)
}
