package strategy

// This file is Alpuente's Definition 3. A node works through its annotation. When no rule matches at a 0, it
// looks for the positions at which a rule disagrees with the term, and that evaluation could still change.
// It evaluates the first of them, and tries the rules again. The 0 is used up when nothing is left to demand.
//
// With `cons` annotated (1 -2), the rule for `2nd(cons(X, cons(Y, Z)))` disagrees with `2nd(cons(0, from(1)))` at
// 1.2. The path there has a negative index and `from(1)` is an unevaluated call, so it is demanded.
//
// The paper's names are OD for onDemandPosition and ADP for activeDemanded. docs/strategies.md says why a
// rule is dropped sooner than the paper's ADP says.

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

var onDemandEntry = Info{
	ID:      Default,
	Title:   "On demand",
	Summary: "Evaluates a negative argument only when a rule needs to see it.",
	Source:  "Alpuente et al., Definition 3",
	Traits: Traits{
		Follows:         Entries,
		Demands:         DemandsListed,
		Guarantee:       ByAllIndices,
		Compiled:        CompiledOnDemand,
		Told:            ToldByAnnotation,
		Memoryless:      true,
		Local:           true,
		FirstRuleWins:   true,
		RespectsClashes: true,
	},
	start: always(onDemand{}),
}

// onDemand is Alpuente's Definition 3. A node's lists L1|L2 are its annotation, split where it has
// come to.
type onDemand struct{ written }

func (onDemand) Evaluate(at *machine.Place) machine.Task { return &onDemandTask{cursor{at: at}} }

func (onDemand) State(m *machine.Machine, t *term.Term) string {
	used, remaining := lists(m, t)
	return listText(used) + "|" + listText(remaining)
}

type onDemandTask struct{ cursor }

func (o *onDemandTask) Resume(m *machine.Machine) {
	strat := m.Annotation(o.at.Term())
	if o.usedUp(strat) { // case 1
		o.leave(m, strat)
		return
	}
	item := o.due(strat)
	switch {
	case item.Index > 0: // case 2
		o.enter(m, item)
	case item.Index < 0: // case 3
		o.note(m, item)
	case o.inOwise:
		o.tryOwise(m, strat)
	default:
		o.rewriteOrDemand(m, strat)
	}
}

func (o *onDemandTask) rewriteOrDemand(m *machine.Machine, strat term.Strat) {
	result := o.tryOrdinary(m, strat) // case 4
	if result != noRedex {
		return
	}
	ordinary, owise := o.rulesDue(m, strat)
	rule, position := onDemandPosition(m, o.at.Term(), joined(ordinary, owise))
	if rule == nil { // case 5
		o.tryOwise(m, strat)
		return
	}
	target := o.at.Below(position) // case 6, and case 7 on the way back
	for between := target.Parent; between != o.at; between = between.Parent {
		m.Raise(between.Term(), machine.Overlined)
	}
	o.demand(m, rule, target)
}

// onDemandPosition is OD: the least active demanded position, with the first rule that demands it.
func onDemandPosition(m *machine.Machine, t *term.Term, rules []*module.Rule) (by *module.Rule, least term.Position) {
	for _, rule := range rules {
		for _, position := range activeDemanded(m, rule, t) {
			if by == nil || precedes(m, t, position, least) {
				by = rule
				least = position
			}
		}
	}
	return by, least
}

// activeDemanded is ADP for one rule. The rule demands nothing if any disagreement is at a
// constructor, or at a subterm that has had its chance: a positive or an evaluated one.
func activeDemanded(m *machine.Machine, rule *module.Rule, t *term.Term) []term.Position {
	var demanded []term.Position
	for d := range match.Disagreements(m.Module, rule.LHS, t) {
		if d.Subject.IsVariable() {
			continue
		}
		isUsedUp := int(d.Subject.Mark.Next) == len(m.Annotation(d.Subject))
		if isUsedUp || !m.Module.Defined(d.Subject.Sym) {
			return nil
		}
		region := activeRegion(m, t, d.Position)
		if region == term.Positive {
			return nil
		}
		if region == term.OnDemand {
			demanded = append(demanded, slices.Clone(d.Position))
		}
	}
	return demanded
}

// active returns L1, or L2 while L1 is empty.
func active(m *machine.Machine, t *term.Term) term.Strat {
	strat := m.Annotation(t)
	used := strat[:t.Mark.Next]
	if slices.ContainsFunc(used, func(item term.Item) bool { return item.Index != 0 }) {
		return used
	}
	return strat[t.Mark.Next:]
}

// activeRegion returns the region of a position by the active lists on the way to it.
func activeRegion(m *machine.Machine, t *term.Term, position term.Position) term.Region {
	region := term.Positive
	for _, argument := range position {
		region = max(region, active(m, t).Region(argument))
		t = t.Arg(argument - 1)
	}
	return region
}

// precedes is the strict order on active positions that the annotations give.
func precedes(m *machine.Machine, t *term.Term, p, q term.Position) bool {
	for i := 0; i < len(p) && i < len(q); i++ {
		if p[i] != q[i] {
			list := active(m, t)
			return firstMention(list, p[i]) < firstMention(list, q[i])
		}
		t = t.Arg(p[i] - 1)
	}
	return len(p) < len(q)
}

// firstMention returns where a list first has an index for an argument, of either sign.
func firstMention(list term.Strat, argument int) int {
	return slices.IndexFunc(list, func(item term.Item) bool { return item.Index == argument || item.Index == -argument })
}
