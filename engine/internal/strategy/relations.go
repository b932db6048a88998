package strategy

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A relation says where rewriting is allowed, and leaves the choice of step open.
type relation interface {
	Edge(m *machine.Machine, t *term.Term, argument int) term.Region
	// allows judges a place in the term at top. It is asked only where no lazy edge lies between them,
	// and is true where all edges are positive.
	allows(m *machine.Machine, top, at *machine.Place) bool
}

// plain allows every step.
type plain struct{ everywhere }

func (plain) allows(_ *machine.Machine, _, _ *machine.Place) bool { return true }

// contextSensitive allows steps at replacing positions: those that positive indices lead to.
type contextSensitive struct{ positiveOrLazy }

func (contextSensitive) allows(_ *machine.Machine, _, _ *machine.Place) bool { return true }

// onDemandRewriting is Alpuente's Definition 5, with the positive indices as μ and the negative as μD.
type onDemandRewriting struct{ written }

func (onDemandRewriting) allows(m *machine.Machine, top, at *machine.Place) bool {
	// The path from the top to the deepest replacing position.
	position := at.Position()[top.Depth:]
	path := []*term.Term{top.Term()}
	for _, argument := range position {
		t := path[len(path)-1]
		if m.Written(t, argument) != term.Positive {
			break
		}
		path = append(path, t.Arg(argument-1))
	}
	m.Work += len(position) / 4
	if len(path) > len(position) { // case 1
		return true
	}
	for depth, e := range path { // case 2
		for _, rule := range m.Module.Equations(e.Sym) {
			if couldMatch(m, rule, e) && !underVariable(rule.LHS, e, position[depth:]) {
				return true
			}
		}
	}
	return false
}

// couldMatch is condition 2(1): the rule matches once the outermost on-demand subterms are replaced.
func couldMatch(m *machine.Machine, rule *module.Rule, e *term.Term) bool {
	could := true
	bound := make([][]term.Position, len(rule.Variables))
	match.Overlay(rule.LHS, e, func(p term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		if replaceable(m, e, p) {
			return false, true
		}
		could = !match.Disagrees(m.Module, pattern, subject)
		if could && pattern.IsVariable() {
			for _, other := range bound[pattern.ID] {
				could = could && couldBeEqual(m, e, p, other)
			}
			bound[pattern.ID] = append(bound[pattern.ID], slices.Clone(p))
		}
		return true, could
	})
	return could
}

// replaceable reports whether a position is at or beneath an outermost on-demand one.
func replaceable(m *machine.Machine, t *term.Term, p term.Position) bool {
	for _, argument := range p {
		if region := m.Written(t, argument); region != term.Positive {
			return region == term.OnDemand
		}
		t = t.Arg(argument - 1)
	}
	return false
}

// couldBeEqual reports whether two subterms differ only where one of them may be replaced.
func couldBeEqual(m *machine.Machine, e *term.Term, p, q term.Position) bool {
	could := true
	match.Overlay(e.At(p), e.At(q), func(below term.Position, a, b *term.Term) (descend, goOn bool) {
		if a == b {
			return false, true
		}
		if term.SameHead(a, b) && !a.Sym.HasAxioms() {
			return true, true
		}
		could = term.Equal(a, b) || replaceable(m, e, slices.Concat(p, below)) || replaceable(m, e, slices.Concat(q, below))
		return false, could
	})
	return could
}

// underVariable is the negation of condition 2(2): as far as the pattern agrees with the term on the
// way to the position, it ends in a variable.
func underVariable(pattern, t *term.Term, p term.Position) bool {
	for _, argument := range p {
		if pattern.IsVariable() || pattern.Sym != t.Sym || pattern.Sym.HasAxioms() {
			break
		}
		pattern = pattern.Arg(argument - 1)
		t = t.Arg(argument - 1)
	}
	return pattern.IsVariable()
}
