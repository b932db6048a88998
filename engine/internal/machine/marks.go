package machine

import (
	"math"
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Flag is one bit of a node's mark.
type Flag uint8

// The flags. They fill the byte.
const (
	// Evaluated says that the strategy has come to the end of the node's evaluation.
	Evaluated Flag = 1
	// Settled says that no equation applies anywhere in the subterm, so no strategy will change it.
	Settled Flag = term.SettledFlag

	Overlined  Flag = 1 << iota // Definition 3: the node lies between a demand and its target
	Demandable                  // the on-demand flag of Nakamura, Ogata and Futatsugi
	Activated                   // lazy rewriting: a lazy argument that has become eager
	layered                     // `norm` is done with the subterm
	sorted                      // memberships have been applied throughout the subterm, though it is not evaluated
	visited                     // in use only during eachNode
)

// Has reports whether a node has a flag, or any of several.
func Has(t *term.Term, flag Flag) bool { return Flag(t.Mark.Flags)&flag != 0 }

// Raise puts a flag on a node.
func (m *Machine) Raise(t *term.Term, flag Flag) { m.setFlag(t, flag, true) }

// Lower takes a flag off a node.
func (m *Machine) Lower(t *term.Term, flag Flag) { m.setFlag(t, flag, false) }

func (m *Machine) setFlag(t *term.Term, flag Flag, up bool) {
	flags := t.Mark.Flags &^ uint8(flag)
	if up {
		flags |= uint8(flag)
	}
	if flags != t.Mark.Flags {
		m.touch(t)
		m.noteMarked(t)
		t.Mark.Flags = flags
	}
}

// RaiseThroughout puts a flag on each operator of a subterm.
func (m *Machine) RaiseThroughout(t *term.Term, flag Flag) { m.setFlagThroughout(t, flag, true) }

// LowerThroughout takes a flag off each operator of a subterm.
func (m *Machine) LowerThroughout(t *term.Term, flag Flag) { m.setFlagThroughout(t, flag, false) }

func (m *Machine) setFlagThroughout(t *term.Term, flag Flag, up bool) {
	m.eachNode([]*term.Term{t}, func(t *term.Term) bool {
		// Flags on a settled term have no effect, and such nodes may be in use elsewhere.
		if t.IsVariable() || !m.FullCopies && Has(t, Settled) {
			return false
		}
		m.setFlag(t, flag, up)
		return true
	})
}

// Reopen takes all marks off a node, so that it is evaluated as if new.
func (m *Machine) Reopen(t *term.Term) {
	if t.Mark != (term.Mark{}) && !t.IsPart() {
		m.touch(t)
		t.Mark = term.Mark{}
	}
}

// Consume uses up the next entry of a node's annotation.
func (m *Machine) Consume(t *term.Term) {
	m.touch(t)
	m.noteMarked(t)
	if t.Mark.Next == 0 {
		t.Mark.Decl = uint8(m.overload(t))
	}
	t.Mark.Next++
}

// Decl returns the declaration whose annotation a node follows. Among overloads it is the one that
// fits best when the node's evaluation begins.
func (m *Machine) Decl(t *term.Term) *term.Decl {
	if t.Mark.Next > 0 {
		return &t.Sym.Decls[t.Mark.Decl]
	}
	return &t.Sym.Decls[m.overload(t)]
}

// Annotation returns a node's whole annotation.
func (m *Machine) Annotation(t *term.Term) term.Strat { return m.Decl(t).Strat }

// Written says how a node's annotation treats an argument, counted from 1.
func (m *Machine) Written(t *term.Term, argument int) term.Region {
	strat := m.Annotation(t)
	switch {
	case t.Sym.Assoc || t.Sym.Comm:
		return min(strat.Region(1), strat.Region(2))
	case t.Sym.Builtin == builtin.Conditional && argument > 1:
		// Maude's annotation names the branches, but reaches them only where the test is stuck.
		return term.Lazy
	}
	return strat.Region(argument)
}

// overload returns the index of the declaration that fits a node now, or 0 where all have one annotation.
func (m *Machine) overload(t *term.Term) int {
	if t.IsVariable() || !m.annotationsDiffer[t.Sym.Index] {
		return 0
	}
	return min(t.LeastDecl(), math.MaxUint8)
}

func differingAnnotations(mod *module.Module) []bool {
	differ := make([]bool, len(mod.Sig.Symbols))
	for i, sym := range mod.Sig.Symbols {
		differ[i] = slices.ContainsFunc(sym.Decls, func(d term.Decl) bool {
			return !slices.Equal(d.Strat, sym.Decls[0].Strat)
		})
	}
	return differ
}
