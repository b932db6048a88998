package emit

// Each instruction becomes the WebAssembly that does what its case in vm/interpret.go does. The checks that
// may pause come first, so that a paused instruction has changed nothing.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
)

func slot(index uint16) wasm { return load(frame.get(), 4*uint32(index)) }

func setSlot(index uint16, value wasm) wasm { return store(frame.get(), 4*uint32(index), value) }

func below(words uint32) wasm { return load(add(frame.get(), i32(-(4*words))), 0) }

func caller() wasm { return below(1) }

func field(index uint32) wasm { return load(place.get(), 4+4*index) }

func dataAt(index wasm, first uint32) wasm { return load(add(data.get(), timesFour(index)), 4*first) }

func forwarded(header wasm) wasm { return apply(i32Eqz, masked(header, 1)) }

func words(header wasm) wasm { return masked(shiftRight(header, code.WordsShift), code.MostArity) }

// visit sets node, place and header, past any forwarding. It runs found if there was some.
func (e *emitter) visit(address wasm, found ...wasm) wasm {
	read := func(address wasm) wasm { return header.tee(load(place.tee(add(heap.get(), node.tee(address))), 0)) }
	if !e.Sharing {
		return header.set(read(address))
	}
	return when(forwarded(read(address)), loop(brIf(forwarded(read(header.get())), 0)), join(found...))
}

func (e *emitter) instruction(in *code.Instr) wasm {
	var checks wasm
	switch in.Op {
	case code.Make, code.MakeMany, code.ReturnMake, code.Arithmetic, code.Equal:
		checks = e.stopIf(apply(i32GeU, free.get(), heapLimit.get()), code.OutOfHeap)
	case code.Call, code.CallMany, code.Eval:
		checks = e.stopIf(apply(i32GeU, frame.get(), stackLimit.get()), code.OutOfStack)
	}
	if in.Rewrites > 0 {
		checks = join(checks, e.count())
	}
	switch {
	case in.Op <= code.Equal:
		return join(checks, e.control(in))
	case in.Op <= code.Mark:
		return join(checks, e.storage(in))
	case in.Op.OnCollection():
		return e.collection(in)
	}
	return join(checks, e.routine(in))
}

func (e *emitter) count() wasm {
	return join(e.stopIf(apply(i32Eqz, budget.get()), code.OutOfRewrites), budget.set(apply(i32Sub, budget.get(), i32(1))))
}

func (e *emitter) control(in *code.Instr) wasm {
	test := func(condition wasm) wasm { return join(e.branch(condition, in.T), e.jump(in.V, 0)) }
	switch in.Op {
	case code.Jump:
		return e.jump(in.T, 0)
	case code.Case:
		return join(e.visit(slot(in.B), setSlot(in.B, node.get())), e.tagCase(in, in.X&0xffff, in.T), e.tagCase(in, in.X>>16, in.U), e.jump(in.V, 0))
	case code.Switch:
		return join(e.visit(slot(in.B), setSlot(in.B, node.get())), e.tagSwitch(in))
	case code.Flag:
		return join(e.visit(slot(in.B)), test(masked(header.get(), in.X)))
	case code.HasSort:
		return join(e.visit(slot(in.B)), test(dataAt(shiftRight(header.get(), code.SortShift), in.X)))
	case code.Same:
		return test(apply(i32Eq, slot(in.B), slot(in.C)))
	case code.Equal:
		return join(e.compare(in), test(masked(count.get(), 1)))
	}
	return nil
}

func (e *emitter) tagCase(in *code.Instr, tag, to uint32) wasm {
	if tag == 0 {
		return nil
	}
	var loads wasm
	for i, target := range []uint16{in.A, in.C} {
		if slices.Contains(e.Sites[to].Live, target) {
			loads = join(loads, setSlot(target, field(uint32(i))))
		}
	}
	return when(apply(i32Eq, masked(header.get(), code.TagMask), i32(tag)), loads, e.jump(to, 1))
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
	body := join(setSlot(in.A, field(0)), setSlot(in.C, field(1)))
	for range targets {
		body = append(body, opBlock, typeNone)
	}
	body = join(body, apply(i32Sub, symbol(), i32(in.T)), wasm{opBrTable}, vector(entries...), unsigned(0))
	for i, to := range targets {
		body = append(append(body, opEnd), e.jump(to, len(targets)-1-i)...)
	}
	return body
}

func symbol() wasm { return shiftRight(masked(header.get(), code.TagMask), 1) }

func (e *emitter) storage(in *code.Instr) wasm {
	switch in.Op {
	case code.Move:
		return setSlot(in.A, slot(in.B))
	case code.Const:
		return setSlot(in.A, i32(in.X))
	case code.Load:
		return setSlot(in.A, load(add(heap.get(), slot(in.B)), 4+4*in.X))
	case code.Make:
		return join(makeNode(in.X, inline(in, code.Words(in.X))), setSlot(in.A, node.get()))
	case code.MakeMany:
		return join(makeNode(e.Data[in.X], e.listed(in.X+1, code.Words(e.Data[in.X]))), setSlot(in.A, node.get()))
	case code.Resort:
		return e.resort(in)
	}
	return store(place.tee(add(heap.get(), slot(in.B))), 0, apply(i32Or, load(place.get(), 0), i32(in.X)))
}

func inline(in *code.Instr, count uint32) []uint16 { return []uint16{in.B, in.C, in.D, in.E}[:count] }

func (e *emitter) listed(first, count uint32) []uint16 {
	slots := make([]uint16, count)
	for i := range slots {
		slots[i] = uint16(e.Data[int(first)+i])
	}
	return slots
}

func allocate(bytes uint32) wasm {
	return join(place.set(add(heap.get(), node.tee(free.get()))), free.add(bytes))
}

func makeNode(header uint32, args []uint16) wasm {
	body := join(allocate(uint32(4+4*len(args))), store(place.get(), 0, i32(header)))
	for i, arg := range args {
		body = append(body, store(place.get(), uint32(4+4*i), slot(arg))...)
	}
	return body
}

func (e *emitter) resort(in *code.Instr) wasm {
	body := join(other.set(add(heap.get(), slot(in.B))), count.set(i32(in.X)))
	for offset := uint32(4); offset <= 4*in.U; offset += 4 {
		body = join(body, e.visit(load(other.get(), offset)), count.set(dataAt(add(count.get(), shiftRight(header.get(), code.SortShift)), 0)))
	}
	unsorted := masked(load(other.get(), 0), 1<<code.SortShift-1)
	return join(body, store(other.get(), 0, apply(i32Or, unsorted, apply(i32Shl, count.get(), i32(code.SortShift)))))
}

func (e *emitter) routine(in *code.Instr) wasm {
	finished := apply(i32Eqz, masked(header.get(), code.Fresh))
	switch in.Op {
	case code.Return:
		return join(node.set(slot(in.B)), e.leave(0))
	case code.ReturnConst:
		return join(node.set(i32(in.X)), e.leave(0))
	case code.ReturnMake:
		return join(makeNode(in.X, inline(in, code.Words(in.X))), e.leave(0))
	case code.Update:
		return join(store(add(heap.get(), slot(in.B)), 0, node.tee(slot(in.C))), e.leave(0))
	case code.Call:
		return join(pass(inline(in, in.U), in.K), e.push(in), e.jump(in.T, 0))
	case code.CallMany:
		return join(pass(e.listed(in.X, in.U), in.K), e.push(in), e.jump(in.T, 0))
	case code.Tail:
		return join(pass(inline(in, in.U), 0), e.jump(in.T, 0))
	case code.TailMany:
		return join(pass(e.listed(in.X, in.U), 0), e.jump(in.T, 0))
	case code.Eval:
		return join(e.visit(slot(in.B)), when(finished, setSlot(in.A, node.get()), e.jump(uint32(e.index+1), 1)), e.push(in), e.enter())
	case code.TailEval:
		return join(e.visit(slot(in.B)), when(finished, e.leave(1)), e.enter())
	case code.Arithmetic:
		return e.arithmetic(in)
	}
	return e.helped(in)
}

// pass moves slots to the frame that begins at another. It reads them all before it writes any.
func pass(args []uint16, first uint16) wasm {
	var reads, writes wasm
	for i, arg := range args {
		if to := first + uint16(i); to != arg {
			reads = join(reads, frame.get(), slot(arg))
			writes = join(access(i32Store, 4*uint32(to)), writes)
		}
	}
	return join(reads, writes)
}

func (e *emitter) push(in *code.Instr) wasm {
	return join(setSlot(in.K-1, i32(uint32(e.index))), frame.add(4*uint32(in.K)))
}

// enter runs the routine of the visited node in the present frame.
func (e *emitter) enter() wasm {
	var update wasm
	if e.Sharing {
		// A node whose caller is an update is forwarded to the node of that, and needs no frame of its own.
		update = join(
			other.set(below(code.UpdateFrame)),
			when(apply(i32Ne, caller(), i32(code.UpdateSite)),
				setSlot(0, node.get()), setSlot(1, i32(code.UpdateSite)), frame.add(4*code.UpdateFrame), other.set(i32(code.Busy))),
			store(place.get(), 0, other.get()))
	}
	return join(update, setSlot(0, field(0)), setSlot(1, field(1)),
		count.set(timesFour(words(header.get()))),
		while(apply(i32GtU, count.get(), i32(8)),
			other.set(load(add(place.get(), count.get()), 0)),
			store(add(frame.get(), count.tee(apply(i32Sub, count.get(), i32(4)))), 0, other.get())),
		e.dispatch(entryOf(dataAt(symbol(), 0)), 0))
}
