package strategy

// This file is the strategy of Ogata and Futatsugi, in which evaluation happens during matching. A negative
// index flags every symbol of its argument. At a 0 the rules are taken one at a time. If the first symbol that
// differs from the rule's is flagged, that subterm is evaluated, and the same rule is matched again.
//
// For `f(k, k)` under (-1 -2 0), the left side `f(a, X)` has the first argument evaluated. Only if that rule then
// fails does `f(X, a)` have the second evaluated.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

var ogataFutatsugiEntry = Info{
	ID:      "ogata-futatsugi",
	Title:   "Ogata and Futatsugi",
	Summary: "Flags a negative argument, and evaluates flagged subterms while matching each rule.",
	Source:  "Ogata and Futatsugi, Semantics 2 to 4",
	Traits: Traits{
		Follows:    Entries,
		Demands:    DemandsFlagged,
		Guarantee:  ByPositiveIndices,
		Told:       ToldByFlags,
		Memoryless: true,
		Local:      true,
	},
	start: always(ogataFutatsugi{}),
}

// ogataFutatsugi is Semantics 2 to 4 of Ogata and Futatsugi, Operational Semantics of Rewriting with
// the On-demand Evaluation Strategy. The names in the comments are that paper's.
type ogataFutatsugi struct{ flagged }

func (ogataFutatsugi) Evaluate(at *machine.Place) machine.Task {
	return &ogataTask{cursor: cursor{at: at}}
}

type ogataTask struct {
	cursor
	matching bool           // the entry that is due is a 0, and match has begun on it
	rules    []*module.Rule // those that match has yet to try
	tried    int            // how many it has tried
	// outdated says that the term has changed since some rule was tried on it.
	outdated bool
}

// Resume is eval and reduce.
func (o *ogataTask) Resume(m *machine.Machine) {
	t := o.at.Term()
	strat := m.Annotation(t)
	if o.usedUp(strat) {
		o.leave(m, strat)
		return
	}
	item := o.due(strat)
	switch {
	case item.Index > 0: // evalArg
		m.Lower(t.Arg(item.Index-1), machine.Demandable)
		o.enter(m, item)
	case item.Index < 0: // upODF
		o.raiseFlags(m, item)
	default:
		o.match(m, strat)
	}
}

// match takes the rules one at a time. It never goes back to one, except that an `owise` equation is
// tried only when all before it have failed on the term as it now stands.
func (o *ogataTask) match(m *machine.Machine, strat term.Strat) {
	switch {
	case !o.matching:
		o.beginMatch(m, strat)
	case o.attempt != nil:
		result := o.runAttempt(m)
		o.matching = result != rewritten
	case len(o.rules) == 0:
		o.matching = false
		o.note(m, o.due(strat))
	case o.rules[0].Owise && o.outdated:
		o.beginMatch(m, strat)
	default:
		o.takeRule(m, o.rules[0])
	}
}

// beginMatch begins with an attempt of no rule, which is the turn of a built-in operation.
func (o *ogataTask) beginMatch(m *machine.Machine, strat term.Strat) {
	sorting := m.SortArguments(o.at)
	if sorting {
		return
	}
	o.matching = true
	o.overtaken = false
	o.outdated = false
	o.tried = 0
	o.attempt = o.newAttempt(m, strat)
	ordinary, owise := o.rulesDue(m, strat)
	if m.Module.BuiltinLast(o.at.Term().Sym) {
		o.rules = owise
		return
	}
	o.attempt.Rules = nil
	o.rules = joined(ordinary, owise)
}

// takeRule is pm. If the first symbol that differs from the rule's is flagged, its third equation lowers
// the flag and evaluates that subterm, after which the same rule is taken again.
func (o *ogataTask) takeRule(m *machine.Machine, rule *module.Rule) {
	position := flaggedDifference(m, rule, o.at.Term())
	if position == nil {
		o.continueWith(o.rules[:1])
		o.rules = o.rules[1:]
		o.tried++
		return
	}
	target := o.at.Below(position)
	if !machine.Has(target.Term(), machine.Settled) {
		o.overtaken = true
	}
	// Evaluating a subterm again changes nothing, and a condition may flag a shared one each time.
	if o.tried > 0 && !machine.Has(target.Term(), machine.Evaluated) {
		o.outdated = true
	}
	m.Lower(target.Term(), machine.Demandable)
	o.demand(m, rule, target)
}

// flaggedDifference returns the first position at which a term differs from a rule, if that is flagged.
func flaggedDifference(m *machine.Machine, rule *module.Rule, t *term.Term) term.Position {
	for d := range match.Disagreements(m.Module, rule.LHS, t) {
		if len(d.Position) == 0 || !machine.Has(d.Subject, machine.Demandable) {
			return nil
		}
		return slices.Clone(d.Position)
	}
	return nil
}
