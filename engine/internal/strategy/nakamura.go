package strategy

// This file is the strategy of Nakamura and Ogata, as Alpuente's Definition 2 gives it. A negative index flags
// every symbol of its argument. When no rule matches at a 0, it takes for each rule the first position at which
// the term differs, and of those the last. If that is flagged, it is evaluated. The rules are then tried again,
// unless the same position comes out once more.
//
// For `f(k, k)` under (-1 -2 0), the left sides `f(a, X)` and `f(X, a)` first differ at 1 and at 2. So the second
// argument is evaluated.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

var nakamuraOgataEntry = Info{
	ID:      "nakamura-ogata",
	Title:   "Nakamura and Ogata",
	Summary: "Flags a negative argument, and evaluates the last flagged position that a rule needs.",
	Source:  "Alpuente et al., Definition 2",
	Traits: Traits{
		Follows:       Entries,
		Demands:       DemandsFlagged,
		Guarantee:     ByPositiveIndices,
		Told:          ToldByFlags,
		Memoryless:    true,
		Local:         true,
		FirstRuleWins: true,
	},
	start: always(nakamuraOgata{}),
}

// nakamuraOgata is Alpuente's Definition 2. The evaluation that its cases 4c and 4d nest inside one
// step is shown here step by step.
type nakamuraOgata struct{ flagged }

func (nakamuraOgata) Evaluate(at *machine.Place) machine.Task {
	return &nakamuraTask{cursor: cursor{at: at}}
}

type nakamuraTask struct {
	cursor
	demanded term.Position // what is being evaluated for case 4c or 4d
}

func (n *nakamuraTask) Resume(m *machine.Machine) {
	strat := m.Annotation(n.at.Term())
	if n.usedUp(strat) { // case 1
		n.leave(m, strat)
		return
	}
	item := n.due(strat)
	switch {
	case item.Index > 0: // case 2
		n.enter(m, item)
	case item.Index < 0: // case 3
		n.raiseFlags(m, item)
	case n.inOwise:
		n.tryOwise(m, strat)
	case n.demanded != nil:
		n.afterDemand(m, strat)
	default:
		n.rewriteOrDemand(m, strat)
	}
}

func (n *nakamuraTask) rewriteOrDemand(m *machine.Machine, strat term.Strat) {
	result := n.tryOrdinary(m, strat) // case 4a
	if result != noRedex {
		return
	}
	t := n.at.Term()
	ordinary, _ := n.rulesDue(m, strat)
	rule, position := lastDifference(m, t, ordinary)
	if len(position) == 0 || !machine.Has(t.At(position), machine.Demandable) { // case 4b
		n.giveUp(m, strat)
		return
	}
	n.demandFlagged(m, rule, position)
}

// demandFlagged evaluates a subterm without its flags, which afterDemand puts on the result.
func (n *nakamuraTask) demandFlagged(m *machine.Machine, rule *module.Rule, position term.Position) {
	target := n.at.Below(position)
	n.demanded = position
	m.LowerThroughout(target.Term(), machine.Demandable)
	n.demand(m, rule, target)
}

func (n *nakamuraTask) afterDemand(m *machine.Machine, strat term.Strat) {
	t := n.at.Term()
	demanded := n.demanded
	n.demanded = nil
	if value := t.At(demanded); value != nil {
		m.RaiseThroughout(value, machine.Demandable)
	}
	ordinary, _ := n.rulesDue(m, strat)
	_, position := lastDifference(m, t, ordinary)
	if slices.Equal(position, demanded) { // case 4c; in case 4d the rules are tried again
		n.giveUp(m, strat)
	}
}

// giveUp ends the entry. Definition 2 gives up after one position, though another rule may need another.
// That only leaves a call stuck, but an `owise` equation would turn it into a wrong value. So before
// one is tried, each rule may still demand a flagged call.
func (n *nakamuraTask) giveUp(m *machine.Machine, strat term.Strat) {
	ordinary, owise := n.rulesDue(m, strat)
	if len(owise) > 0 {
		for _, rule := range joined(ordinary, owise) {
			if position := flaggedCall(m, rule, n.at.Term()); position != nil {
				n.demandFlagged(m, rule, position)
				return
			}
		}
	}
	n.tryOwise(m, strat)
}

// flaggedCall returns the first position at which a term differs from a rule, provided that each such
// position holds a flagged call that has not been evaluated.
func flaggedCall(m *machine.Machine, rule *module.Rule, t *term.Term) term.Position {
	var first term.Position
	for d := range match.Disagreements(m.Module, rule.LHS, t) {
		pending := machine.Has(d.Subject, machine.Demandable) && !machine.Has(d.Subject, machine.Evaluated)
		if len(d.Position) == 0 || !pending || !m.Module.Defined(d.Subject.Sym) {
			return nil
		}
		if first == nil {
			first = slices.Clone(d.Position)
		}
	}
	return first
}

// lastDifference is DF: of the first positions at which the term differs from each rule, the last.
// It returns no position if some rule has no difference.
func lastDifference(m *machine.Machine, t *term.Term, rules []*module.Rule) (by *module.Rule, last term.Position) {
	for _, rule := range rules {
		first, differs := firstDifference(m, rule, t)
		if !differs {
			return nil, nil
		}
		if slices.Compare(first, last) > 0 {
			by = rule
			last = first
		}
	}
	return by, last
}

// firstDifference is df. A variable of the term differs from nothing.
func firstDifference(m *machine.Machine, rule *module.Rule, t *term.Term) (position term.Position, differs bool) {
	for d := range match.Disagreements(m.Module, rule.LHS, t) {
		if !d.Subject.IsVariable() {
			return slices.Clone(d.Position), true
		}
	}
	return nil, false
}
