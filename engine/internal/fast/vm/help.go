package vm

import (
	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// After this many nodes a comparison remembers the pairs it has met, so that two graphs are never
// compared as the far larger trees that they stand for.
const rememberPairsAfter = 1 << 22

func (m *Machine) equal(a, b uint32) (equal bool, steps int) {
	var met map[[2]uint32]bool
	m.pairs = append(m.pairs[:0], [2]uint32{a, b})
	for ; len(m.pairs) > 0; steps++ {
		pair := m.pairs[len(m.pairs)-1]
		m.pairs = m.pairs[:len(m.pairs)-1]
		x := m.heap[m.resolve(pair[0])/4:]
		y := m.heap[m.resolve(pair[1])/4:]
		if &x[0] == &y[0] {
			continue
		}
		if (x[0]^y[0])&code.TagMask != 0 || x[0]&code.Raw != 0 && (x[1] != y[1] || x[2] != y[2]) {
			return false, steps
		}
		m.GaveUp = m.GaveUp || x[0]&code.Unordered == code.Unordered && !m.frozen
		arity := code.Arity(x[0])
		if steps > rememberPairsAfter && arity > 1 {
			if met[pair] {
				continue
			}
			if met == nil {
				met = map[[2]uint32]bool{}
			}
			met[pair] = true
		}
		for i := arity; i > 0; i-- {
			m.pairs = append(m.pairs, [2]uint32{x[i], y[i]})
		}
	}
	return true, steps
}

// primitiveCost is about how long a built-in step on terms takes, in bytes of fuel.
const primitiveCost = 16 * bytesPerFuel

// primitive leaves a step on literals to package builtin, and returns its cost.
func (m *Machine) primitive(in *code.Instr) (cost int) {
	r := &m.registers
	p := m.program
	if r.Free >= m.heapEnd || p.Literals.Bytes >= m.literalsEnd {
		m.Collect()
		return 0
	}
	args := make([]*term.Term, p.Data[in.X])
	for i := range args {
		node := m.heap[m.resolve(*m.slot(uint16(p.Data[int(in.X)+1+i])))/4:]
		if node[0]&code.Raw == 0 {
			r.Next = in.V
			return 0
		}
		args[i] = p.Literals.Term(p.Sig, node)
		cost += literalCost(args[i])
	}
	result := m.builtinStep(term.Canonical(p.Symbols[in.U], args...))
	switch {
	case m.Stop != "":
		return 0
	case result == nil:
		r.Next = in.V
		return 0
	case result.Sym == p.Sig.True:
		*m.slot(in.A) = p.True
	case result.Sym == p.Sig.False:
		*m.slot(in.A) = p.False
	default:
		node := p.Literals.Node(result)
		copy(m.heap[r.Free/4:], node[:])
		*m.slot(in.A), r.Free = r.Free, r.Free+code.LiteralBytes
		cost += literalCost(result)
	}
	r.Next = in.T
	return primitiveCost + cost
}

// builtinStep returns the literal or truth value that a call comes to, or nil.
func (m *Machine) builtinStep(call *term.Term) *term.Term {
	if call.Value != nil { // `s 1` is 2 without a rewrite
		return call
	}
	result, err := builtin.Apply(call)
	if err != nil {
		m.exceed(err.Error())
	}
	sig := m.program.Sig
	if result == nil || result.Value == nil && result.Sym != sig.True && result.Sym != sig.False || !m.mayRewrite() {
		return nil
	}
	m.Rewrites++
	return result
}

func literalCost(t *term.Term) int {
	if t.Value.Int != nil {
		return t.Value.Int.BitLen()
	}
	return len(t.Value.Text)
}
