package emit

// Each instruction becomes the WebAssembly that does what its case in vm/interpret.go does. The checks that
// may pause come first, so that a paused instruction has changed nothing.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
)

func slot(index uint16) wasm { return load(frame.get(), 4*uint32(index)) }

func setSlot(index uint16, value wasm) wasm { return store(frame.get(), 4*uint32(index), value) }

// below reads the stack so many words below the frame.
func below(words uint32) wasm { return load(add(frame.get(), i32(-(4*words))), 0) }

func caller() wasm { return below(1) }

// field reads an argument of node, counted from 0.
func field(index uint32) wasm { return load(pointer.get(), 4+4*index) }

// dataAt reads Data[first+index].
func dataAt(index wasm, first uint32) wasm { return load(add(data.get(), timesFour(index)), 4*first) }

func forwarded(header wasm) wasm { return isZero(masked(header, 1)) }

func words(header wasm) wasm { return masked(shiftRight(header, code.WordsShift), code.MostArity) }

// visit sets node, pointer and header to those of a node, past any forwarding. It runs ifForwarded if there
// was some. Without sharing there never is.
func (e *emitter) visit(address wasm, ifForwarded ...wasm) wasm {
	read := func(address wasm) wasm {
		inMemory := pointer.tee(add(heap.get(), node.tee(address)))
		return header.tee(load(inMemory, 0))
	}
	if !e.Sharing {
		return header.set(read(address))
	}
	followAll := loop(brIf(forwarded(read(header.get())), 0))
	return when(forwarded(read(address)), followAll, seq(ifForwarded...))
}

// visitSlot visits the node in a slot, and stores it back so that its forwarding is followed only once.
func (e *emitter) visitSlot(index uint16) wasm {
	return e.visit(slot(index), setSlot(index, node.get()))
}

func (e *emitter) instruction(in *code.Instr) wasm {
	var checks wasm
	switch in.Op {
	case code.Make, code.MakeMany, code.ReturnMake, code.Arithmetic, code.Equal:
		checks = e.stopIf(atLeast(free.get(), heapLimit.get()), code.OutOfHeap)
	case code.Call, code.CallMany, code.Eval:
		checks = e.stopIf(atLeast(frame.get(), stackLimit.get()), code.OutOfStack)
	}
	if in.Rewrites > 0 {
		checks = seq(checks, e.countRewrite())
	}
	// Package code lists the operations in these groups.
	switch {
	case in.Op <= code.Equal:
		return seq(checks, e.control(in))
	case in.Op <= code.Mark:
		return seq(checks, e.storage(in))
	case in.Op == code.Arithmetic:
		return seq(checks, e.arithmetic(in))
	case in.Op.OnCollection():
		return e.collection(in)
	case in.Op.Helped():
		return e.helped(in)
	}
	return seq(checks, e.callOrReturn(in))
}

// countRewrite takes one rewrite from the budget, or pauses if none is left.
func (e *emitter) countRewrite() wasm {
	return seq(
		e.stopIf(isZero(budget.get()), code.OutOfRewrites),
		budget.set(sub(budget.get(), i32(1))),
	)
}

// control translates the jumps and the tests. Skip needs no code.
func (e *emitter) control(in *code.Instr) wasm {
	test := func(condition wasm) wasm { return seq(e.branch(condition, in.T), e.jump(in.V, 0)) }
	switch in.Op {
	case code.Jump:
		return e.jump(in.T, 0)
	case code.Case:
		return seq(
			e.visitSlot(in.B),
			e.tagCase(in, in.X&0xffff, in.T),
			e.tagCase(in, in.X>>16, in.U),
			e.jump(in.V, 0),
		)
	case code.Switch:
		return seq(e.visitSlot(in.B), e.tagSwitch(in))
	case code.Flag:
		return seq(e.visit(slot(in.B)), test(masked(header.get(), in.X)))
	case code.HasSort:
		return seq(e.visit(slot(in.B)), test(dataAt(shiftRight(header.get(), code.SortShift), in.X)))
	case code.Same:
		return test(equals(slot(in.B), slot(in.C)))
	case code.Equal:
		return seq(e.callEqual(in), test(masked(count.get(), 1)))
	}
	return nil
}

// tagCase is one arm of a Case, or nothing for the tag 0. It loads only the arguments that its target needs.
func (e *emitter) tagCase(in *code.Instr, tag, to uint32) wasm {
	if tag == 0 {
		return nil
	}
	var loads wasm
	for i, target := range []uint16{in.A, in.C} {
		if slices.Contains(e.Sites[to].Live, target) {
			loads = seq(loads, setSlot(target, field(uint32(i))))
		}
	}
	return when(equals(masked(header.get(), code.TagMask), i32(tag)), loads, e.jump(to, 1))
}

// tagSwitch has a block for each target, since the table cannot jump backward.
func (e *emitter) tagSwitch(in *code.Instr) wasm {
	targets := []uint32{in.V}
	numbers := map[uint32]int{in.V: 0}
	var entries []wasm
	for _, to := range e.Data[in.X : in.X+in.U] {
		if _, known := numbers[to]; !known {
			numbers[to] = len(targets)
			targets = append(targets, to)
		}
		entries = append(entries, unsigned(numbers[to]))
	}
	body := seq(
		setSlot(in.A, field(0)),
		setSlot(in.C, field(1)),
		openBlocks(len(targets)),
		brTable(sub(symbol(), i32(in.T)), entries, 0),
	)
	for i, to := range targets {
		body = append(body, opEnd)
		body = append(body, e.jump(to, len(targets)-1-i)...)
	}
	return body
}

// symbol is code.Symbol of header.
func symbol() wasm { return shiftRight(masked(header.get(), code.TagMask), 1) }

// storage translates the instructions that write a slot or a node.
func (e *emitter) storage(in *code.Instr) wasm {
	switch in.Op {
	case code.Move:
		return setSlot(in.A, slot(in.B))
	case code.Const:
		return setSlot(in.A, i32(in.X))
	case code.Load:
		return setSlot(in.A, load(add(heap.get(), slot(in.B)), 4+4*in.X))
	case code.Make:
		return seq(makeNode(in.X, inline(in, code.Words(in.X))), setSlot(in.A, node.get()))
	case code.MakeMany:
		return seq(makeNode(e.Data[in.X], e.listed(in.X+1, code.Words(e.Data[in.X]))), setSlot(in.A, node.get()))
	case code.Resort:
		return e.resort(in)
	}
	// Mark is the one that is left.
	marked := or(load(pointer.get(), 0), i32(in.X))
	return store(pointer.tee(add(heap.get(), slot(in.B))), 0, marked)
}

// inline returns the first so many of the slots that an instruction has in its fields.
func inline(in *code.Instr, count uint32) []uint16 { return []uint16{in.B, in.C, in.D, in.E}[:count] }

// listed returns so many slots from Data[first] on.
func (e *emitter) listed(first, count uint32) []uint16 {
	slots := make([]uint16, count)
	for i := range slots {
		slots[i] = uint16(e.Data[int(first)+i])
	}
	return slots
}

// allocate sets node and pointer to new room in the heap.
func allocate(bytes uint32) wasm {
	return seq(pointer.set(add(heap.get(), node.tee(free.get()))), free.add(bytes))
}

func makeNode(header uint32, args []uint16) wasm {
	body := seq(allocate(uint32(4+4*len(args))), store(pointer.get(), 0, i32(header)))
	for i, arg := range args {
		body = append(body, store(pointer.get(), uint32(4+4*i), slot(arg))...)
	}
	return body
}

// resort runs the automaton of sorts over the arguments. other holds the node, and count the state.
func (e *emitter) resort(in *code.Instr) wasm {
	body := seq(other.set(add(heap.get(), slot(in.B))), count.set(i32(in.X)))
	sortOfArgument := shiftRight(header.get(), code.SortShift)
	for offset := uint32(4); offset <= 4*in.U; offset += 4 {
		body = seq(
			body,
			e.visit(load(other.get(), offset)),
			count.set(dataAt(add(count.get(), sortOfArgument), 0)),
		)
	}
	unsorted := masked(load(other.get(), 0), 1<<code.SortShift-1)
	sorted := or(unsorted, shiftLeft(count.get(), code.SortShift))
	return seq(body, store(other.get(), 0, sorted))
}

// callOrReturn translates the instructions that enter or leave a routine.
func (e *emitter) callOrReturn(in *code.Instr) wasm {
	finished := isZero(masked(header.get(), code.Fresh))
	switch in.Op {
	case code.Return:
		return seq(node.set(slot(in.B)), e.leave(0))
	case code.ReturnConst:
		return seq(node.set(i32(in.X)), e.leave(0))
	case code.ReturnMake:
		return seq(makeNode(in.X, inline(in, code.Words(in.X))), e.leave(0))
	case code.Update:
		return seq(store(add(heap.get(), slot(in.B)), 0, node.tee(slot(in.C))), e.leave(0))
	case code.Call:
		return seq(pass(inline(in, in.U), in.K), e.push(in), e.jump(in.T, 0))
	case code.CallMany:
		return seq(pass(e.listed(in.X, in.U), in.K), e.push(in), e.jump(in.T, 0))
	case code.Tail:
		return seq(pass(inline(in, in.U), 0), e.jump(in.T, 0))
	case code.TailMany:
		return seq(pass(e.listed(in.X, in.U), 0), e.jump(in.T, 0))
	case code.Eval:
		return seq(
			e.visit(slot(in.B)),
			when(finished,
				setSlot(in.A, node.get()),
				e.jump(uint32(e.index+1), 1)),
			e.push(in),
			e.enter(),
		)
	}
	// TailEval is the one that is left.
	return seq(e.visit(slot(in.B)), when(finished, e.leave(1)), e.enter())
}

// pass moves slots to the frame that begins at another. The two may overlap, so it puts all the addresses
// and values on the operand stack first, and then stores them from the last.
func pass(args []uint16, first uint16) wasm {
	var reads, writes wasm
	for i, arg := range args {
		if to := first + uint16(i); to != arg {
			reads = seq(reads, frame.get(), slot(arg))
			writes = seq(access(i32Store, 4*uint32(to)), writes)
		}
	}
	return seq(reads, writes)
}

// push begins the frame of a call, above a word that names the caller.
func (e *emitter) push(in *code.Instr) wasm {
	return seq(setSlot(in.K-1, i32(uint32(e.index))), frame.add(4*uint32(in.K)))
}

// enter runs the routine of the visited node in the present frame.
func (e *emitter) enter() wasm {
	var update wasm
	if e.Sharing {
		update = prepareUpdate()
	}
	// count is the offset in the node of the argument to copy, from the last down to the third.
	copyOthers := while(above(count.get(), i32(8)),
		other.set(load(add(pointer.get(), count.get()), 0)),
		store(add(frame.get(), count.tee(sub(count.get(), i32(4)))), 0, other.get()))
	return seq(
		update,
		setSlot(0, field(0)),
		setSlot(1, field(1)),
		count.set(timesFour(words(header.get()))),
		copyOthers,
		e.dispatch(entryOf(dataAt(symbol(), 0)), 0),
	)
}

// prepareUpdate arranges for the visited node to be forwarded to its result: see code.UpdateSite. other
// holds the node's new first word. If the caller is an update already, that is the node of this update.
func prepareUpdate() wasm {
	return seq(
		other.set(below(code.UpdateFrame)),
		when(differs(caller(), i32(code.UpdateSite)),
			setSlot(0, node.get()),
			setSlot(1, i32(code.UpdateSite)),
			frame.add(4*code.UpdateFrame),
			other.set(i32(code.Busy))),
		store(pointer.get(), 0, other.get()),
	)
}
