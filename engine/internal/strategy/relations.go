package strategy

// The rewrite relations of the papers. A relation says where a step is allowed and leaves the choice
// of step open. They nest: context-sensitive rewriting allows least, on-demand and lazy rewriting each
// allow more, and plain rewriting allows every step.
//
// With `cons` annotated (1 -2), take `2nd(cons(0, from(1)))`. Context-sensitive rewriting allows no
// step. On-demand rewriting may rewrite `from(1)`, because that could let the rule of `2nd` match. Lazy
// rewriting must first activate it, for the same reason. In `cons(0, from(1))` only plain rewriting can.

import (
	"fmt"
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

// The names of the relations.
const (
	Plain             = "plain"
	ContextSensitive  = "context-sensitive"
	OnDemandRewriting = "on-demand-rewriting"
	LazyRewriting     = "lazy"
	// Rules is the relation of a system module: one `rl` rule, and then evaluation under a strategy.
	Rules = "rules"
)

var relations = map[string]relation{
	Plain:             plain{},
	ContextSensitive:  contextSensitive{},
	OnDemandRewriting: onDemandRewriting{},
	LazyRewriting:     lazyRewriting{},
	Rules:             plain{},
}

func isPlain(r relation) bool    { return r == plain{} }
func isOnDemand(r relation) bool { return r == onDemandRewriting{} }
func isLazy(r relation) bool     { return r == lazyRewriting{} }

// CheckRelation fails on a name that is no relation's.
func CheckRelation(name string) error {
	if relations[name] == nil {
		return fmt.Errorf("there is no relation `%s`: choose from plain, context-sensitive, on-demand-rewriting, lazy, rules", name)
	}
	return nil
}

// findRelation returns the relation with a name, unless the module does not meet its conditions.
func findRelation(mod *module.Module, name string) (relation, error) {
	err := CheckRelation(name)
	if err != nil {
		return nil, err
	}
	if isLazy(relations[name]) {
		return relations[name], requireLeftLinear(mod, name)
	}
	return relations[name], nil
}

// enters reports whether a relation may allow a step at or beneath an argument, counted from 1.
func enters(m *machine.Machine, r relation, t *term.Term, argument int) bool {
	if isLazy(r) {
		return eager(m, t, argument)
	}
	return r.Edge(m, t, argument) != term.Lazy
}

// permitted reports whether a relation allows a step at a place of the machine's term.
func permitted(m *machine.Machine, r relation, at *machine.Place) bool {
	for p := at; p.Parent != nil; p = p.Parent {
		if !enters(m, r, p.Parent.Term(), int(p.Argument)) {
			return false
		}
	}
	return r.allows(m, m.Root, at)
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
	const levelsPerWork = 4
	m.Work += len(position) / levelsPerWork
	if len(path) > len(position) { // case 1
		return true
	}
	for depth, above := range path { // case 2
		for _, rule := range m.Module.Equations(above.Sym) {
			if couldMatch(m, rule, above) && !underVariable(rule.LHS, above, position[depth:]) {
				return true
			}
		}
	}
	return false
}

// couldMatch is condition 2(1): the rule matches once the outermost on-demand subterms are replaced.
// A repeated variable asks that its subterms could then be equal.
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
		region := m.Written(t, argument)
		if region != term.Positive {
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

// lazyRewriting is Alpuente's Definition 4. A step is allowed at an active position: one that only eager
// edges lead to. Where a rule matches modulo laziness, any one of its essential subterms may be
// activated, and the rule applies once it has none.
type lazyRewriting struct{}

func (lazyRewriting) Edge(m *machine.Machine, t *term.Term, argument int) term.Region {
	return lazy{}.Edge(m, t, argument)
}

func (lazyRewriting) allows(_ *machine.Machine, _, _ *machine.Place) bool { return true }

// waitsForActivation reports whether the relation is lazy rewriting and the rule has an essential subterm.
func waitsForActivation(m *machine.Machine, r relation, rule *module.Rule, t *term.Term) bool {
	return isLazy(r) && len(essentials(m, rule, t)) > 0
}
