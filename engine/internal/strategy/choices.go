package strategy

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Choice is a step that can be taken.
type Choice struct {
	At   *machine.Place
	Rule *module.Rule // nil for a built-in step
}

// Choices lists, from the top and the left, the first steps that a script's relation allows on the
// machine's term. For any other machine it lists those of plain rewriting.
func Choices(m *machine.Machine, most int) []Choice {
	var r relation = plain{}
	if hand, ok := m.Strategy.(byHand); ok {
		r = hand.relation
	}
	var choices []Choice
	seen := map[*term.Term]bool{}
	for pending := []*machine.Place{m.Root}; len(pending) > 0 && len(choices) < most; {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		t := at.Term()
		if seen[t] {
			continue
		}
		seen[t] = true
		if found := ChoicesAt(m, at); len(found) > 0 && r.allows(m, m.Root, at) {
			choices = append(choices, found...)
		}
		for argument := t.Arity(); argument > 0; argument-- {
			if r.Edge(m, t, argument) != term.Lazy {
				pending = append(pending, at.Child(argument))
			}
		}
	}
	return choices
}

// ChoicesAt lists the steps of plain rewriting at one place.
func ChoicesAt(m *machine.Machine, at *machine.Place) []Choice {
	var choices []Choice
	t := at.Term()
	// An owise rule, a comparison and a sort test wait for values.
	valuesOnly := func() bool {
		return !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return reducible(m.Module, arg) })
	}
	if t.Sym.Builtin != "" && applies(m.Module, t, nil) && (!builtin.NeedsValues(t.Sym) || valuesOnly()) {
		choices = append(choices, Choice{At: at})
	}
	for _, rule := range rulesAt(m, at) {
		if applies(m.Module, t, rule) && (!rule.Owise || len(choices) == 0 && valuesOnly()) {
			choices = append(choices, Choice{at, rule})
		}
	}
	return choices
}

// trialWork bounds a trial, so that a condition that never ends counts as failed.
const trialWork = 200_000

// applies tries a rule, or the built-in operation, on a copy of the term.
func applies(mod *module.Module, t *term.Term, rule *module.Rule) bool {
	if rule == nil {
		result, _ := builtin.Apply(t)
		return result != nil
	}
	if matches := Matches(rule, t); !matches || len(rule.Conditions) == 0 {
		return matches
	}
	m := machine.New(mod, t, machine.Config{Strategy: onDemand{}})
	attempt := &machine.Attempt{At: m.Root, Rules: []*module.Rule{rule}}
	m.Push(trial{attempt})
	m.Advance(trialWork)
	return attempt.Applied
}

// Matches reports whether a rule's left side matches a term, whatever its conditions say.
func Matches(rule *module.Rule, t *term.Term) bool {
	var search match.Search
	search.Start(rule.LHS, t, make([]*term.Term, len(rule.Variables)), true)
	matches, _ := search.Next()
	return matches
}

type trial struct{ *machine.Attempt }

func (t trial) Resume(m *machine.Machine) {
	if t.Run(m) {
		m.Pop()
	}
}

// reducible reports whether on-demand evaluation would rewrite the term.
func reducible(mod *module.Module, t *term.Term) bool {
	m := machine.New(mod, t, machine.Config{Strategy: onDemand{}})
	rewritten := false
	m.Observe = func(e machine.Event) { rewritten = rewritten || e.Kind == machine.Rewrite && e.At.Scope == nil }
	m.Push(m.Strategy.Evaluate(m.Root))
	for !rewritten && m.Work < trialWork && m.Stop == "" {
		m.Advance(100)
	}
	return rewritten
}
