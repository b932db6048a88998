package vm

// The instructions that are too large for a back end are carried out here, once for both back ends. The
// interpreter leaves its inner loop for that, and a program translated to WebAssembly calls Help directly.

import (
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
)

// About how long these take, in bytes of fuel.
const (
	helpEffort      = bytesPerFuel / 2
	primitiveEffort = 16 * bytesPerFuel
)

// Help carries out the instruction at which a back end needs help. It returns code.NoPause if the back
// end may go on, which must then take up the registers anew: the heap may have moved.
func (m *Machine) Help() code.Pause {
	r := &m.registers
	if r.Free >= min(r.HeapLimit, m.heapEnd) {
		return code.OutOfHeap
	}
	in := &m.code[r.Next]
	m.effort += helpEffort
	pause := code.NoPause
	switch {
	case in.Op.OnCollection():
		m.helpWithCollection(in, &m.trees[in.X])
	case in.Op == code.Primitive:
		pause = m.primitive(in)
	default:
		m.helpWithOthers(in)
	}
	if pause == code.NoPause && (m.ended() || m.effort > m.mostEffort) {
		return code.Interrupted
	}
	return pause
}

// branch ends an instruction that has the targets T and V.
func (m *Machine) branch(in *code.Instr, holds bool) {
	switch {
	case m.ended():
	case holds:
		m.registers.Next = in.T
	default:
		m.registers.Next = in.V
	}
}

// finishWith ends an instruction that has a result and no targets. If the run has ended, the instruction has
// not happened.
func (m *Machine) finishWith(in *code.Instr, result uint32) {
	if !m.ended() {
		*m.slot(in.A) = result
		m.registers.Next++
	}
}

// finishWithTwo ends an instruction that has the results A and K if it holds.
func (m *Machine) finishWithTwo(in *code.Instr, first, second uint32, holds bool) {
	if holds && !m.ended() {
		*m.slot(in.A) = first
		*m.slot(in.K) = second
	}
	m.branch(in, holds)
}

// listed returns the slots that an instruction lists.
func (m *Machine) listed(in *code.Instr) []uint32 {
	data := m.program.Data
	return data[in.U+1:][:data[in.U]]
}

// positions returns the Numbers in the slots that an instruction lists.
func (m *Machine) positions(in *code.Instr) []uint32 {
	listed := m.listed(in)
	for i, index := range listed {
		m.operands[i&code.MostArity] = *m.slot(uint16(index)) >> 1
	}
	return m.operands[:len(listed)]
}

func (m *Machine) helpWithOthers(in *code.Instr) {
	switch in.Op {
	case code.Equal:
		m.branch(in, m.compare(*m.slot(in.B), *m.slot(in.C)) == 0)
	case code.Ordered:
		m.comparedFresh = false
		order := m.compare(*m.slot(in.B), *m.slot(in.C))
		m.checkOrderLasts()
		m.branch(in, order <= 0)
	case code.Decrement:
		m.decrement(in)
	case code.Count:
		count := *m.slot(in.B)>>1 + 1
		if count > in.U && !m.readingBack {
			m.exceed(m.program.Reasons[in.X])
		}
		m.finishWith(in, code.Number(count))
	case code.Reach:
		isNew := m.reach(*m.slot(in.B))
		m.branch(in, isNew)
	case code.Judge:
		meetsGoal := *m.slot(in.B) != m.program.Nothing
		m.judge(meetsGoal)
		m.registers.Next++
	case code.NextRedex:
		m.nextRedex(in)
	case code.Rebuild:
		m.finishWith(in, m.rebuild(*m.slot(in.B)))
	case code.GiveUp: // which a run that is read back skips
		m.giveUp(m.program.Reasons[in.X])
	case code.Halt:
		m.Stop = limits.Done
	}
}

// checkOrderLasts gives up if terms were just put in order by a shared node that may yet be evaluated.
func (m *Machine) checkOrderLasts() {
	if m.comparedFresh && m.sharing {
		m.giveUp("it orders terms by a shared subterm that is not yet evaluated")
	}
}

func (m *Machine) helpWithCollection(in *code.Instr, t *trees) {
	if in.Op == code.Join {
		m.finishWith(in, m.join(t, *m.slot(in.B), *m.slot(in.C)))
		return
	}
	subject := t.asTree(*m.slot(in.B))
	switch in.Op {
	case code.SplitFirst, code.SplitLast:
		m.split(in, t, subject)
	case code.Pick, code.PickRepeated:
		m.pick(in, t, subject)
	case code.Remove:
		m.finishWith(in, t.asTerm(t.removeAll(subject, m.positions(in))))
	case code.Before:
		count := t.length(subject) - t.length(t.asTree(*m.slot(in.C)))
		m.finishWith(in, t.asTerm(t.take(subject, count)))
	case code.After:
		count := t.length(t.asTree(*m.slot(in.C)))
		m.finishWith(in, t.asTerm(t.drop(subject, count)))
	case code.Longer:
		other := t.asTree(*m.slot(in.C))
		m.branch(in, t.length(subject) > t.length(other)+in.U)
	case code.Subtract:
		rest, holds := t.subtract(subject, t.asTree(*m.slot(in.C)))
		if holds && !m.ended() {
			*m.slot(in.A) = t.asTerm(rest)
		}
		m.branch(in, holds)
	case code.Portion:
		part, rest, holds := t.portion(subject, in.U, *m.slot(in.C)>>1)
		m.finishWithTwo(in, t.asTerm(part), t.asTerm(rest), holds)
	}
}

// join carries out code.Join. A run that is read back may have fresh terms to join.
func (m *Machine) join(t *trees, a, b uint32) uint32 {
	if m.readingBack {
		return t.freshJoin(a, b)
	}
	m.comparedFresh = false
	joined := t.join(a, b)
	m.checkOrderLasts()
	return joined
}

func (m *Machine) split(in *code.Instr, t *trees, subject uint32) {
	var element, others uint32
	switch {
	case subject == none:
	case t.isBag:
		element = t.least(subject)
		others = t.remove(subject, 0, 1)
	case in.Op == code.SplitFirst:
		element, others = t.splitFirst(subject)
	default:
		element, others = t.splitLast(subject)
	}
	m.finishWithTwo(in, element, t.asTerm(others), subject != none)
}

func (m *Machine) pick(in *code.Instr, t *trees, bag uint32) {
	if bag == none {
		m.branch(in, false)
		return
	}
	c := choice{probe: *m.slot(in.D), taken: m.positions(in), copies: 1}
	if in.Op == code.PickRepeated {
		c.copies = 2
	}
	var from uint32
	if last := *m.slot(in.C); last != code.Missing {
		from = t.leafAt(bag, last>>1).end
	}
	element, position, found := t.pick(bag, from, &c)
	m.finishWithTwo(in, element, code.Number(position), found)
}
