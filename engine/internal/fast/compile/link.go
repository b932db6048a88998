package compile

// Linking lays the routines end to end. It drops the jumps that lead to the next instruction, lets a jump to
// a jump go straight on, and puts the operands of each instruction into the fields that package code names.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/fast/code"
)

// link writes the instructions into the program, with slots for registers and addresses for labels.
func (a *assembler) link(p *code.Program) {
	a.addresses = make([]uint32, len(a.code)+1)
	for i := range a.code {
		in := &a.code[i]
		if in.op == code.Jump && !in.rewrites && in.readBack == 0 && a.labels[in.hit] == i+1 {
			in.dropped = true
		}
		a.addresses[i+1] = a.addresses[i]
		if !in.dropped {
			a.addresses[i+1]++
		}
	}
	p.Code = make([]code.Instr, 0, len(a.code))
	p.Sites = make([]code.Site, 0, len(a.code))
	for i := range a.code {
		if in := &a.code[i]; !in.dropped {
			in.site.ReadBack = a.address(in.readBack)
			p.Code = append(p.Code, a.lower(in, p))
			p.Sites = append(p.Sites, in.site)
		}
	}
	for _, routine := range a.routines {
		routine.First = a.addresses[routine.First]
		p.Routines = append(p.Routines, routine)
	}
	p.Reasons = a.reasons
	p.Main = a.address(a.start)
	// Above the largest frame there may be an update, and the arguments of the routine that is entered.
	p.Slots += code.UpdateFrame + code.MostArity + code.InlineArguments
}

// address returns where a label leads, past any jumps.
func (a *assembler) address(l label) uint32 {
	at := a.labels[l]
	for at < len(a.code) && a.code[at].op == code.Jump && a.code[at].readBack == 0 {
		at = a.labels[a.code[at].hit]
	}
	return a.addresses[at]
}

// lower returns an instruction in its final form. Operands that do not fit in it go into the data.
func (a *assembler) lower(in *instr, p *code.Program) code.Instr {
	out := code.Instr{Op: in.op, X: in.x, V: a.address(in.miss)}
	// At most one source of each field is set, and the address for no label is 0.
	out.T = cmp.Or(in.t, a.address(cmp.Or(in.hit, in.routine)))
	out.U = cmp.Or(in.u, a.address(in.second))
	if in.rewrites {
		out.Rewrites = 1
	}
	uses := in.slotsOf(in.uses)
	defs := in.slotsOf(in.defs)
	var operands [code.InlineArguments]uint16
	copy(operands[:], uses)
	out.B = operands[0]
	out.C = operands[1]
	out.D = operands[2]
	out.E = operands[3]
	if len(defs) > 0 {
		out.A = defs[0]
	}
	firstUnused := slices.Max(slices.Concat(in.site.Live, defs, []uint16{0})) + 1
	p.Slots = max(p.Slots, int(firstUnused)+loadedByTest)
	switch in.op {
	case code.Case, code.Switch:
		// A test that loads nothing writes past the slots in use.
		defs = append(defs, firstUnused, firstUnused)
		out.A = defs[0]
		out.C = defs[1]
		if in.op == code.Switch {
			a.lowerTable(&out, in.table, p)
		}
	case code.NextRedex:
		a.lowerTable(&out, in.table, p)
	case code.Make, code.ReturnMake:
		out.U = uint32(4 + 4*len(uses))
		if len(uses) > code.InlineFields {
			out.Op = code.MakeMany
			out.X = appendList(p, uses, in.x)
		}
	case code.Call, code.Tail, code.Eval:
		lowerCall(&out, in.site.Kept, uses, p)
	case code.Primitive:
		out.U = appendCountedList(p, uses)
	case code.Remove:
		out.U = appendCountedList(p, uses[1:])
	case code.Pick, code.PickRepeated:
		out.U = appendCountedList(p, uses[3:])
	}
	if in.op.Helped() && len(defs) > 1 {
		out.K = defs[1]
	}
	return out
}

func (a *assembler) lowerTable(out *code.Instr, targets []label, p *code.Program) {
	out.X = uint32(len(p.Data))
	out.U = uint32(len(targets))
	for _, target := range targets {
		p.Data = append(p.Data, a.address(target))
	}
}

func appendCountedList(p *code.Program, slots []uint16) uint32 {
	return appendList(p, slots, uint32(len(slots)))
}

// lowerCall puts the new frame above the slots that are kept, with one word between for the caller.
func lowerCall(out *code.Instr, kept, args []uint16, p *code.Program) {
	out.K = 1
	out.U = uint32(len(args))
	if len(kept) > 0 {
		out.K += slices.Max(kept) + 1
	}
	if len(args) <= code.InlineArguments {
		return
	}
	out.X = appendList(p, args)
	if out.Op == code.Call {
		out.Op = code.CallMany
	} else {
		out.Op = code.TailMany
	}
}

// appendList appends some words and then some slots to the data, and returns where they begin.
func appendList(p *code.Program, slots []uint16, first ...uint32) uint32 {
	at := uint32(len(p.Data))
	p.Data = append(p.Data, first...)
	for _, slot := range slots {
		p.Data = append(p.Data, uint32(slot))
	}
	return at
}
