package machine

// This file builds the start term, the contractum of a rule, and the sides of its conditions, each from a
// template, bottom up.
//
// The sharing mode decides what stands for a variable. Without sharing, the first occurrence in a right
// side takes the bound subterm itself, and each further one takes a copy, with its marks. With sharing
// they all take the same node. For `twice(X) = p(X, X)` with X bound to `k`, the result has two nodes for
// `k` or one. Sharing subterms also builds equal parts of the template once, by hash-consing.

import (
	"encoding/binary"
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// instance says how a template's variables are filled in.
type instance struct {
	start    bool // the template is the start term, whose variables stay
	bindings []*term.Term
	// consuming lets the first use of a variable take its term instead of a copy: the redex is going away.
	consuming bool
	used      []bool       // by slot: the variable has taken its term
	copies    [][2]uint32  // see Rewritten.Copies
	built     []*term.Term // see Rewritten.Built
	made      int          // the weight of the copies so far
	// lastOldID is the greatest id of a node that was there before the building began.
	lastOldID uint32
}

// build makes the machine's own nodes for a template.
func (m *Machine) build(template *term.Term, in *instance) *term.Term {
	in.lastOldID = m.lastID
	if m.Share == ShareSubterms {
		return m.buildShared(template, in)
	}
	return term.Fold(template, func(t *term.Term, args []*term.Term) *term.Term {
		node := m.buildNode(t, args, in)
		m.noteBuilt(node, in)
		return node
	})
}

func (m *Machine) noteBuilt(node *term.Term, in *instance) {
	if m.Watched && in.consuming {
		in.built = append(in.built, node)
	}
}

// buildNode makes the node for one node of a template, whose arguments are built.
func (m *Machine) buildNode(t *term.Term, args []*term.Term, in *instance) *term.Term {
	// The pattern of a search predicate has variables that nothing has bound yet.
	if t.IsVariable() && !in.start && in.bindings[t.ID] != nil {
		return m.fill(t.ID, in)
	}
	staysWhole := func(arg *term.Term) bool { return m.staysWhole(t.Sym, arg, in) }
	if slices.ContainsFunc(args, staysWhole) {
		return m.enrolIfNew(term.Grouped(t.Sym, args, staysWhole))
	}
	return m.apply(t, args)
}

// buildShared makes one node for the subterms that are equal in the template as it is written.
func (m *Machine) buildShared(template *term.Term, in *instance) *term.Term {
	var nodes, args []*term.Term
	numbers := map[string]int{}
	root := term.Fold(template, func(t *term.Term, children []int) int {
		key := appendHead(nil, t)
		args = args[:0]
		for _, child := range children {
			key = binary.AppendUvarint(key, uint64(child))
			args = append(args, nodes[child])
		}
		number, known := numbers[string(key)]
		if !known {
			number = len(nodes)
			numbers[string(key)] = number
			nodes = append(nodes, m.buildNode(t, args, in))
		}
		m.noteBuilt(nodes[number], in)
		return number
	})
	return nodes[root]
}

// appendHead spells a node's symbol, literal and arity, so that no spelling begins another.
func appendHead(key []byte, t *term.Term) []byte {
	text := ""
	v := t.Value
	switch {
	case t.IsVariable():
		text = t.Sym.Name + ":" + t.Sort.Name
	case v != nil && v.Int != nil:
		text = v.Rat().String()
	case v != nil:
		text = v.Text
	}
	for _, n := range []int{t.Sym.Index + 1, t.Arity(), len(text)} {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return append(key, text...)
}

// apply makes a node like t over the machine's own arguments.
func (m *Machine) apply(t *term.Term, args []*term.Term) *term.Term {
	if len(args) == 0 {
		return m.enrol(t.WithArgs(nil))
	}
	return m.enrolIfNew(term.Canonical(t.Sym, slices.Clone(args)...))
}

// enrolIfNew enrols a node unless it is the machine's already, as it is where an operator has collapsed.
func (m *Machine) enrolIfNew(t *term.Term) *term.Term {
	if t.ID != 0 {
		return t
	}
	return m.enrol(t)
}

// enrol gives a new node its identity.
func (m *Machine) enrol(t *term.Term) *term.Term {
	m.lastID = max(m.lastID+1, 1) // 0 is no id, even when the count wraps around
	t.ID = m.lastID
	m.pack(t)
	m.settleIfInert(t)
	cost := m.noteMade(t)
	m.Work += 1 + cost/argumentsPerWork
	return t
}

// settleIfInert marks a new node as evaluated, under SettleEarly, if there is nothing to evaluate in it.
func (m *Machine) settleIfInert(t *term.Term) {
	if !m.SettleEarly || m.HasMemberships() || t.Sym.Reshapes() || !m.inert(t.Sym) {
		return
	}
	if argumentsSettled(t) {
		t.Mark.Flags |= uint8(Evaluated | Settled)
	}
}

// adopt replaces the nodes that a matcher or a built-in made up by the machine's own.
func (m *Machine) adopt(t *term.Term) *term.Term {
	if t.ID != 0 {
		return t
	}
	// The usual case is a part of a list, which is canonical as it stands.
	madeUp := func(arg *term.Term) bool { return arg.ID == 0 }
	isPartOfList := t.IsPacked() || t.Arity() > 2 && !slices.ContainsFunc(t.Stored(), madeUp) && t.IsFlat()
	if isPartOfList {
		return m.enrol(t)
	}
	isOwn := func(t *term.Term) (*term.Term, bool) { return t, t.ID != 0 }
	return term.FoldPruned(t, isOwn, m.apply)
}

// fill returns the node that stands for an occurrence of a variable.
func (m *Machine) fill(slot uint32, in *instance) *term.Term {
	value := in.bindings[slot].Current()
	mayTake := m.Share != ShareNone || in.consuming && !in.used[slot]
	if !mayTake {
		value = m.copy(value, in)
	} else {
		value = m.adopt(value)
		in.bindings[slot] = value
	}
	if in.consuming {
		in.used[slot] = true
	}
	m.reopenHidden(value)
	// Whether a subterm is eager depends on where it stands now.
	if m.mayDeactivate(in.consuming) {
		m.Lower(value, Activated)
	}
	return value
}

// mayDeactivate reports whether a subterm that is put in a new place loses its activation. A node that a
// condition shares with its redex keeps it, or else each check would undo what the last one led to.
func (m *Machine) mayDeactivate(byRewrite bool) bool {
	return m.Share == ShareNone || byRewrite && len(m.openRoots) == 0
}

// copy duplicates a subterm with its marks. Settled parts need not be duplicated. If the copy grows past
// the limit on size, it stops the run and leaves the rest as it is.
func (m *Machine) copy(t *term.Term, in *instance) *term.Term {
	keep := func(t *term.Term) (*term.Term, bool) {
		return t, !m.FullCopies && Has(t, Settled) || in.made > limits.Nodes
	}
	if _, kept := keep(t); kept {
		return t
	}
	duplicate := term.FoldStored(t, keep, func(t *term.Term, links []*term.Term) *term.Term {
		twin := t.WithStored(slices.Clone(links))
		in.made += weight(twin)
		if twin.IsPart() {
			return twin
		}
		m.inherit(twin, t.Mark)
		m.enrol(twin)
		if m.Watched && in.consuming {
			in.copies = append(in.copies, [2]uint32{twin.ID, t.ID})
		}
		return twin
	})
	if in.made > limits.Nodes {
		m.Fail(errTooLarge)
	}
	return duplicate
}

// Replace puts a new term at a place. Every parent of a shared node sees it.
func (m *Machine) Replace(at *Place, with *term.Term) {
	old := at.Term()
	with = m.adopt(with)
	if Has(old, Activated) || m.mayDeactivate(true) {
		m.setFlag(with, Activated, Has(old, Activated))
	}
	m.touch(old)
	old.Forward(with)
	if at.node != old {
		// Shortening the chain lets the nodes between be collected.
		m.touch(at.node)
		at.node.Forward(with)
	}
	if !m.Watched {
		old.Release()
	}
}
