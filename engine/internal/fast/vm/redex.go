package vm

// The search for a redex of the `rl` rules. It goes through a state level by level from the top, and at
// each subterm offers the rules that are listed for its symbol, as machine.Transitions does. The compiled
// rules do the matching.
//
// The subterms met so far are a queue in which each knows its parent. When a rule applies, the nodes from
// there up to the root are made anew as fresh ones, and evaluating the new root does the rest.
//
// Under `rew` the first rule that applies ends the search, and the rules of a symbol take turns at being
// tried first. In a Graph the search goes on to the end, and then begins on the next state.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

type redexSearch struct {
	queue []subterm
	at    int // the subterm whose rules are being offered
	tried int // how many of them have been
	// left is how many more steps `rew` may take, if it is not negative.
	left int
	// turns says, by the index of a symbol, which of its rules `rew` tries first.
	turns []int
}

type subterm struct {
	node     uint32
	parent   int32  // in the queue
	position uint32 // among the parent's arguments or elements, from 0
}

func (s *redexSearch) begin(root uint32) {
	s.queue = append(s.queue[:0], subterm{node: root, parent: -1})
	s.at = 0
	s.tried = 0
}

// reach takes note of an evaluated state, and reports whether that is new to a search.
func (m *Machine) reach(state uint32) (isNew bool) {
	s := &m.redexes
	switch {
	case m.Graph != nil:
		return m.addEdge(state)
	case s.left == 0:
		s.queue = s.queue[:0]
	default:
		s.left--
		s.begin(state)
	}
	return false
}

func (m *Machine) symbolOf(node uint32) *term.Symbol {
	node, header := follow(m.base, node)
	switch header & code.TagMask {
	case code.Small:
		return m.program.Sig.Numbers
	case code.Boxed:
		return m.sample(node).Sym
	}
	return m.program.Operators[code.Symbol(header)].Symbol
}

// noHead is the head of a variable.
var noHead code.Head

func (m *Machine) headOf(sym *term.Symbol) *code.Head {
	if sym.Index < 0 {
		return &noHead
	}
	return &m.program.Heads[sym.Index]
}

// nextRedex offers the next rule, or else moves on by one subterm or one state and leaves the instruction
// to be carried out again.
func (m *Machine) nextRedex(in *code.Instr) {
	s := &m.redexes
	if s.at >= len(s.queue) {
		m.finishExpanding()
		if m.Graph == nil || !m.Graph.hasUnexpanded() {
			m.registers.Next = in.V
			return
		}
		s.begin(m.Graph.nextToExpand())
	}
	for s.at < len(s.queue) && m.effort <= m.mostEffort && !m.ended() {
		node := s.queue[s.at].node
		sym := m.symbolOf(node)
		head := m.headOf(sym)
		if s.tried < len(head.Rules) {
			s.tried++
			*m.slot(in.A) = node
			m.registers.Next = m.program.Data[in.X+m.offeredRule(sym)]
			return
		}
		if head.Descends {
			m.enqueueArguments(node, sym)
		}
		s.at++
		s.tried = 0
	}
}

// offeredRule returns the rule that was last offered at a subterm with this symbol.
func (m *Machine) offeredRule(sym *term.Symbol) uint32 {
	rules := m.headOf(sym).Rules
	first := m.redexes.turns[sym.Index]
	return rules[(first+m.redexes.tried-1)%len(rules)]
}

func (m *Machine) enqueueArguments(node uint32, sym *term.Symbol) {
	node, header := follow(m.base, node)
	if header&code.Uncanonical == code.Uncanonical {
		m.giveUp("it looks for a redex in an unevaluated term modulo axioms")
		return
	}
	// A search visits equal neighbours once. `rew` visits each, and counts what their conditions take.
	once := m.Graph != nil && sym.Comm
	t := m.treesOf[code.Symbol(header)]
	if t == nil {
		for i := range code.Arity(header) {
			argument := *field(m.base, node, uintptr(i))
			repeatsFirst := once && i > 0 && m.compare(*field(m.base, node, 0), argument) == 0
			if !repeatsFirst {
				m.enqueue(argument, i, sym)
			}
		}
		return
	}
	for position := uint32(0); position < t.size(node); {
		next := t.leafAt(node, position)
		m.enqueue(next.element, position, sym)
		position++
		if once {
			position = next.end
		}
	}
}

// mostQueued bounds the subterms of one state at which a rule may apply.
func mostQueued() int { return 2 * limits.ResultNodes }

// enqueue adds an argument of the present subterm to the queue, unless no rule can apply in it.
func (m *Machine) enqueue(node, position uint32, parent *term.Symbol) {
	s := &m.redexes
	m.effort += helpEffort
	head := m.headOf(m.symbolOf(node))
	argument := min(int(position)+1, parent.Arity) // a collection's later elements count as its second
	isFrozen := slices.Contains(parent.Frozen, argument)
	if isFrozen || len(head.Rules) == 0 && !head.Descends {
		return
	}
	if len(s.queue) >= mostQueued() {
		m.exceed("the term has too many positions to look through for a redex")
		return
	}
	s.queue = append(s.queue, subterm{node: node, parent: int32(s.at), position: position})
}

// rebuild returns the state with a contractum in place of the subterm whose rule has applied.
func (m *Machine) rebuild(contractum uint32) uint32 {
	s := &m.redexes
	at := s.queue[s.at]
	if m.Graph == nil {
		sym := m.symbolOf(at.node)
		s.turns[sym.Index] = (s.turns[sym.Index] + s.tried) % len(m.headOf(sym).Rules)
	}
	for ; at.parent >= 0; at = s.queue[at.parent] {
		parent, header := follow(m.base, s.queue[at.parent].node)
		if t := m.treesOf[code.Symbol(header)]; t != nil {
			contractum = t.replace(parent, at.position, contractum)
		} else {
			contractum = m.replaceArgument(parent, at.position, contractum)
		}
	}
	return contractum
}

// replaceArgument returns a fresh node like another, with a new argument at a position.
func (m *Machine) replaceArgument(node, position, argument uint32) uint32 {
	header := *word(m.base, node)
	op := &m.program.Operators[code.Symbol(header)]
	if op.Symbol.Reshapes() && !op.Symbol.HasAxioms() {
		m.giveUp("a rule applies inside an unevaluated numeral")
	}
	args := m.operands[:code.Arity(header)]
	copy(args, m.heap[node/4+1:])
	args[position] = argument
	header = op.Fresh
	if op.SortAutomaton != 0 {
		state := op.SortAutomaton
		for _, arg := range args {
			state = m.program.Data[state+m.header(arg)>>code.SortShift]
		}
		header = code.WithSort(header, state)
	}
	return m.makeNode(header, args...)
}

// replace returns a fresh term like a tree, with a term in place of the element at a position.
func (t *trees) replace(tree, position, with uint32) uint32 {
	m := t.m
	with, header := follow(m.base, with)
	if header&code.TagMask == t.Top&code.TagMask {
		with = *field(m.base, with, 0) // it is flattened into its parent
	}
	if t.isBag {
		with = t.freshJoin(t.remove(tree, position, 1), with)
	} else {
		with = t.freshJoin(t.asTerm(t.take(tree, position)), with)
		with = t.freshJoin(with, t.asTerm(t.drop(tree, position+1)))
	}
	header = m.header(with)
	if t.Top == 0 || m.symbolOf(with) != t.Symbol {
		return with
	}
	return m.makeNode(code.WithSort(t.Top, header>>code.SortShift), with)
}
