package strategy

import (
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// cursor is what the strategies have in common: a place, and the attempt under way at it. How far an
// annotation has come is kept on the node, so it moves with the node.
type cursor struct {
	at      *machine.Place
	attempt *machine.Attempt
	// failure is the last attempt that ended without a rewrite.
	failure *machine.Attempt
	// inOwise says that the attempt under way is of the `owise` equations.
	inOwise bool
	// overtaken says that an argument was evaluated after some rule of the last 0 had been tried.
	overtaken bool
}

// outcome says what has come of an attempt.
type outcome uint8

const (
	waiting   outcome = iota // a condition is being evaluated, or memberships are being applied
	rewritten                // a rule was applied
	noRedex                  // no rule applies
)

// usedUp reports whether the node at the cursor has come to the end of an annotation.
func (c *cursor) usedUp(strat term.Strat) bool { return int(c.at.Term().Mark.Next) >= len(strat) }

// due returns the entry of the annotation that comes next.
func (c *cursor) due(strat term.Strat) term.Item { return strat[c.at.Term().Mark.Next] }

// rulesDue returns the equations that the next entry tries.
func (c *cursor) rulesDue(m *machine.Machine, strat term.Strat) (ordinary, owise []*module.Rule) {
	t := c.at.Term()
	return m.Module.RulesAt(t.Sym, strat, int(t.Mark.Next))
}

// joined lists an entry's equations in the order they are tried.
func joined(ordinary, owise []*module.Rule) []*module.Rule {
	if len(owise) == 0 {
		return ordinary
	}
	return slices.Concat(ordinary, owise)
}

// leave ends the evaluation of a node whose annotation is used up.
func (c *cursor) leave(m *machine.Machine, strat term.Strat) {
	endsInZero := len(strat) > 0 && strat[len(strat)-1] == term.Item{}
	if endsInZero && !c.overtaken {
		m.Leave(c.at, machine.NoRedex)
	} else {
		m.Leave(c.at, machine.MayBeRedex)
	}
}

// enter uses up a positive index, and evaluates that argument.
func (c *cursor) enter(m *machine.Machine, item term.Item) {
	m.Consume(c.at.Term())
	m.Enter(c.at, item.Index)
}

// note uses up an entry that moves nowhere.
func (c *cursor) note(m *machine.Machine, item term.Item) {
	m.Consume(c.at.Term())
	m.Emit(machine.Event{Kind: machine.Note, At: c.at, Index: int16(item.Index)})
}

// demand evaluates a place beneath the cursor, because a rule needs to see it.
func (c *cursor) demand(m *machine.Machine, rule *module.Rule, target *machine.Place) {
	m.Emit(machine.Event{Kind: machine.Demand, At: c.at, Target: target, Rule: rule})
	m.Visit(c.at, target)
}

// tryOrdinary tries the built-in operation and the ordinary equations of the entry that is due, or
// goes on trying them.
func (c *cursor) tryOrdinary(m *machine.Machine, strat term.Strat) outcome {
	if c.attempt == nil {
		sorting := m.SortArguments(c.at)
		if sorting {
			return waiting
		}
		sym := c.at.Term().Sym
		if sym.Builtin == "" && len(m.Module.Equations(sym)) == 0 {
			return noRedex
		}
		c.attempt = c.newAttempt(m, strat)
	}
	return c.runAttempt(m)
}

// newAttempt returns the attempt of the entry that is due, without its `owise` equations.
func (c *cursor) newAttempt(m *machine.Machine, strat term.Strat) *machine.Attempt {
	ordinary, owise := c.rulesDue(m, strat)
	return &machine.Attempt{At: c.at, Rules: ordinary, Builtin: module.TriesBuiltin(c.due(strat), owise), Memo: true}
}

// tryOwise ends an entry whose ordinary equations can do no more. It tries the `owise` equations, or
// goes on trying them, and uses up the entry if none applies.
func (c *cursor) tryOwise(m *machine.Machine, strat term.Strat) {
	if !c.inOwise {
		_, owise := c.rulesDue(m, strat)
		if len(owise) == 0 {
			c.note(m, c.due(strat))
			return
		}
		c.continueWith(owise)
		c.inOwise = true
	}
	result := c.runAttempt(m)
	c.inOwise = result == waiting
	if result == noRedex {
		c.note(m, c.due(strat))
	}
}

// continueWith takes up the attempt that failed last, with further rules.
func (c *cursor) continueWith(rules []*module.Rule) {
	c.attempt = c.failure
	c.attempt.Rules = rules
}

// runAttempt goes on with the attempt under way.
func (c *cursor) runAttempt(m *machine.Machine) outcome {
	attempt := c.attempt
	ended := attempt.Run(m)
	if !ended {
		return waiting
	}
	c.attempt = nil
	if attempt.Applied {
		return rewritten
	}
	c.failure = attempt
	return noRedex
}
