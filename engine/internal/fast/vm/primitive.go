package vm

// A built-in step on literals is left to package builtin: the arguments are made terms, and the result a
// node again. Only the common steps on small integers are taken here (integers.go).

import (
	"math/big"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// primitive carries out a built-in step.
func (m *Machine) primitive(in *code.Instr) code.Pause {
	r := &m.registers
	result := m.integerStep(in)
	isRewrite := true
	if result == code.Missing {
		result, isRewrite = m.literalStep(in)
	}
	if result == code.Missing {
		m.branch(in, false)
		return code.NoPause
	}
	if isRewrite {
		if r.Budget == 0 {
			return code.OutOfRewrites
		}
		r.Budget--
	}
	*m.slot(in.A) = result
	r.Next = in.T
	return code.NoPause
}

// literalStep returns the node that a built-in step on literals comes to, or code.Missing.
func (m *Machine) literalStep(in *code.Instr) (result uint32, isRewrite bool) {
	args := m.literalArguments(in)
	if args == nil {
		return code.Missing, false
	}
	m.effort += primitiveEffort
	call := term.Canonical(m.program.Operators[in.X].Symbol, args...)
	if call.Value != nil { // `s 1` is 2 without a rewrite
		return m.nodeFor(call), false
	}
	value := m.builtinStep(call)
	if value == nil {
		return code.Missing, false
	}
	return m.nodeFor(value), true
}

// decrement carries out code.Decrement, with which a pattern `s N` matches a very large number.
func (m *Machine) decrement(in *code.Instr) {
	node, _ := follow(m.base, *m.slot(in.B))
	n := m.sample(node).Integer()
	isPositive := n != nil && n.Sign() > 0
	if isPositive {
		*m.slot(in.A) = m.nodeFor(m.program.Sig.Int(new(big.Int).Sub(n, big.NewInt(1))))
	}
	m.branch(in, isPositive)
}

// literalArguments returns the terms that an instruction lists, or nil if one is no literal.
func (m *Machine) literalArguments(in *code.Instr) []*term.Term {
	p := m.program
	args := make([]*term.Term, p.Data[in.U])
	for i, index := range m.listed(in) {
		node, header := follow(m.base, *m.slot(uint16(index)))
		if header&code.Raw == 0 {
			return nil
		}
		args[i] = p.Literals.Term(p.Sig, m.heap[node/4:])
		m.effort += literalEffort(args[i])
	}
	return args
}

// builtinStep returns the literal or truth value that a call comes to, or nil.
func (m *Machine) builtinStep(call *term.Term) *term.Term {
	result, err := builtin.Apply(call)
	if err != nil {
		m.exceed(err.Error())
		return nil
	}
	sig := m.program.Sig
	if result == nil || result.Value == nil && result.Sym != sig.True && result.Sym != sig.False {
		return nil
	}
	return result
}

// nodeFor returns a node for a literal or a truth value.
func (m *Machine) nodeFor(value *term.Term) uint32 {
	p := m.program
	switch value.Sym {
	case p.Sig.True:
		return p.True
	case p.Sig.False:
		return p.False
	}
	m.effort += literalEffort(value)
	words := p.Literals.Node(value)
	if p.Literals.Bytes >= m.literalsEnd {
		// A collection is due. The next instruction that needs help pauses for it.
		m.heapEnd = 0
	}
	return m.makeNode(words[0], words[1], words[2])
}

// literalEffort estimates the time that a step spends on a literal, in bytes of fuel.
func literalEffort(t *term.Term) int {
	if t.Value.Int != nil {
		return t.Value.Int.BitLen()
	}
	return len(t.Value.Text)
}
