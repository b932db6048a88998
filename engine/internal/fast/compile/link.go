package compile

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
		if in.op == code.Jump && !in.rewrites && in.frozen == 0 && a.labels[in.hit] == i+1 {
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
			in.site.Frozen = a.address(in.frozen)
			p.Code = append(p.Code, a.lower(in, p))
			p.Sites = append(p.Sites, in.site)
		}
	}
	p.Main = a.address(a.start)
	p.Slots += code.UpdateFrame + code.MostArity + code.InlineArguments
}

// address returns where a label leads, past any jumps.
func (a *assembler) address(l label) uint32 {
	at := a.labels[l]
	for at < len(a.code) && a.code[at].op == code.Jump && a.code[at].frozen == 0 {
		at = a.labels[a.code[at].hit]
	}
	return a.addresses[at]
}

func (a *assembler) lower(in *instr, p *code.Program) code.Instr {
	out := code.Instr{Op: in.op, X: in.x, V: a.address(in.miss)}
	out.T, out.U = cmp.Or(in.t, a.address(cmp.Or(in.hit, in.routine))), cmp.Or(in.u, a.address(in.second))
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
	frame := int(slices.Max(slices.Concat(in.site.Live, defs, []uint16{0}))) + 1
	p.Slots = max(p.Slots, frame+2)
	switch in.op {
	case code.Case, code.Switch:
		// A test that loads nothing writes past the slots in use.
		defs = append(defs, uint16(frame), uint16(frame))
		out.A = defs[0]
		out.C = defs[1]
		if in.op == code.Switch {
			out.X = uint32(len(p.Data))
			out.U = uint32(len(in.table))
		}
		for _, target := range in.table {
			p.Data = append(p.Data, a.address(target))
		}
	case code.Make, code.ReturnMake:
		out.U = uint32(4 + 4*len(uses))
		if len(uses) > code.InlineFields {
			out.Op, out.X = code.MakeMany, list(p, uses, in.x)
		}
	case code.Call, code.Tail, code.Eval:
		lowerCall(&out, in.site.Kept, uses, p)
	case code.Primitive:
		out.X = list(p, uses, uint32(len(uses)))
	}
	return out
}

func lowerCall(out *code.Instr, kept, args []uint16, p *code.Program) {
	out.K = 1
	out.U = uint32(len(args))
	if len(kept) > 0 {
		out.K += slices.Max(kept) + 1
	}
	if len(args) <= code.InlineArguments {
		return
	}
	out.X = list(p, args)
	if out.Op == code.Call {
		out.Op = code.CallMany
	} else {
		out.Op = code.TailMany
	}
}

func list(p *code.Program, slots []uint16, first ...uint32) uint32 {
	at := uint32(len(p.Data))
	p.Data = append(p.Data, first...)
	for _, slot := range slots {
		p.Data = append(p.Data, uint32(slot))
	}
	return at
}
