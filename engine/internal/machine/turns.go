package machine

// Under `rew` and `frew` the rules of an operator take turns, as in Maude: the next attempt begins with
// the rule after the one that was applied last. So no rule that keeps applying starves the others.

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// turns holds, for each list of rules, the index of the one whose turn it is.
type turns map[turnKey]int

// turnKey names a list of rules: an operator's, or those that a round of deliveries has for it.
type turnKey struct {
	sym   *term.Symbol
	round bool
}

// inOrder returns the rules, beginning with the one whose turn it is.
func (t turns) inOrder(key turnKey, rules []*module.Rule) []*module.Rule {
	if t[key] == 0 {
		return rules
	}
	return slices.Concat(rules[t[key]:], rules[:t[key]])
}

// pass moves the turn on after a rule has been applied, with so many of the rules left untried.
func (t turns) pass(key turnKey, rules, untried int) {
	t[key] = (t[key] + rules - untried) % rules
}

// turnAttempt is an Attempt that passes the turn on.
type turnAttempt struct {
	Attempt
	turns turns
	key   turnKey
	rules int // how many there are
}

func (t turns) attempt(at *Place, key turnKey, rules []*module.Rule) *turnAttempt {
	return &turnAttempt{Attempt: Attempt{At: at, Rules: t.inOrder(key, rules)}, turns: t, key: key, rules: len(rules)}
}

func (a *turnAttempt) run(m *Machine) (ended bool) {
	ended = a.Run(m)
	if ended && a.Applied {
		a.turns.pass(a.key, a.rules, len(a.Rules))
	}
	return ended
}
