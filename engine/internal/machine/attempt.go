package machine

// This file tries rules at one place. An attempt goes through these stages, and ends at the first that rewrites:
// the memo table, the built-in operation, and each rule in turn. In CafeOBJ some built-in operations come
// after the rules instead.
//
// A rule whose left side matches becomes the candidate, and conditions.go checks its conditions. Those are
// evaluated by tasks of their own, so an attempt keeps its state in fields and can be left and resumed.

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Attempt tries rules at a place, in order, and applies the first that matches and whose conditions
// hold. The task that owns it calls Run at each of its steps until that reports the end.
type Attempt struct {
	At    *Place
	Rules []*module.Rule
	// Builtin tries the operator's built-in operation before the rules.
	Builtin bool
	// Memo consults the table of a `memo` operator first. The owner must be the task that evaluates At.
	Memo bool
	// Applied says, once the attempt has ended, that a rule or one of those two was applied.
	Applied bool
	// Disturbed says that a condition which failed has rewritten a node that it shares with the term.
	Disturbed bool

	candidate *candidate // the match of Rules[0] whose conditions are being checked
	predicate *candidate // the search of one of CafeOBJ's predicates, while it is under way
	// clashed lists the rules that did not match, in a run with sharing.
	clashed []*module.Rule
}

// Run goes on with the attempt. It returns false while a condition is under evaluation, and if the
// machine has stopped. Afterwards Rules holds those that come after the one applied.
func (a *Attempt) Run(m *Machine) (ended bool) {
	a.tryBeforeRules(m)
	if a.predicate != nil {
		a.resumePredicate(m)
	}
	if a.predicate != nil {
		return false
	}
	for !a.Applied && m.Stop == "" && len(a.Rules) > 0 {
		if a.candidate == nil {
			a.matchNext(m)
			continue
		}
		outcome := a.candidate.run(m)
		if outcome == undecided {
			return false
		}
		a.conclude(m, outcome)
	}
	if a.Builtin && !a.Applied && m.Stop == "" {
		a.Builtin = false
		a.Applied = m.applyBuiltin(a.At)
	}
	return m.Stop == ""
}

// matchNext makes the next rule the candidate if it matches, and passes over it if it does not.
func (a *Attempt) matchNext(m *Machine) {
	rule := a.Rules[0]
	a.candidate = m.matchRule(a.At, rule)
	if a.candidate != nil {
		a.candidate.watchRewrites(m)
		return
	}
	a.Rules = a.Rules[1:]
	if m.Share != ShareNone && m.hasConditions {
		a.clashed = append(a.clashed, rule)
	}
}

// conclude applies the candidate if its conditions hold, and otherwise drops it.
func (a *Attempt) conclude(m *Machine, outcome decision) {
	c := a.candidate
	a.candidate = nil
	a.Rules = a.Rules[1:]
	disturbed := c.endWatch(m)
	if outcome == satisfied {
		m.applyRule(c)
		a.Applied = true
	} else if disturbed {
		a.Disturbed = true
		a.reconsider(m)
	}
}

// reconsider puts first the rules that did not match before, and match now that a condition has evaluated
// a part of the redex. No rule has its conditions checked twice.
func (a *Attempt) reconsider(m *Machine) {
	var matching, clashed []*module.Rule
	for _, rule := range a.clashed {
		if m.firstMatch(a.At, rule) != nil {
			matching = append(matching, rule)
		} else {
			clashed = append(clashed, rule)
		}
	}
	a.clashed = clashed
	a.Rules = append(matching, a.Rules...)
}

// tryBeforeRules tries, once, what comes before the rules: the memo table and the built-in operation.
func (a *Attempt) tryBeforeRules(m *Machine) {
	sym := a.At.Term().Sym
	if a.Memo && sym.Memo {
		a.Applied = m.recall(a.At)
	}
	a.Memo = false
	if sym.Builtin == "" || a.Applied {
		a.Builtin = false
	}
	if a.Builtin && sym.Builtin == syntax.SearchBuiltin {
		a.Builtin = false
		a.predicate = m.startPredicate(a.At)
	}
	if a.Builtin && !m.Module.BuiltinLast(sym) {
		a.Builtin = false
		a.Applied = m.applyBuiltin(a.At)
	}
}

// applyBuiltin reports whether the built-in operation has a result at a place, and puts that there.
func (m *Machine) applyBuiltin(at *Place) bool {
	result, err := builtin.Apply(at.Term())
	if err != nil {
		m.Fail(err)
		return false
	}
	if result == nil {
		return false
	}
	m.checkRewriteLimit(at)
	if m.Stop == "" {
		m.rewrite(at, result, nil, Rewritten{Name: BuiltinStep})
	}
	return true
}

// matchRule returns the rule's first match at a place. If there is none it tells of the clash.
func (m *Machine) matchRule(at *Place, rule *module.Rule) *candidate {
	if rule.Behavioural && !m.Observed(at) {
		return nil
	}
	c := m.firstMatch(at, rule)
	// The many rules of built-in modules would drown the user's own.
	if c == nil && rule.Prelude == "" && rule.Sort == nil {
		m.Emit(Event{Kind: Clash, At: at, Rule: rule})
	}
	return c
}

// firstMatch returns the rule's first match at a place, or nil if there is none.
func (m *Machine) firstMatch(at *Place, rule *module.Rule) *candidate {
	if m.Share != ShareNone && rule.Reshapes || m.collapsesUnseen {
		m.regroupInspected(at, rule)
	}
	c := m.spareCandidate
	if c == nil {
		c = &candidate{searches: make([]match.Search, 1)}
	}
	bindings := slices.Grow(c.bindings[:0], len(rule.Variables))[:len(rule.Variables)]
	clear(bindings)
	*c = candidate{at: at, rule: rule, bindings: bindings, searches: c.searches[:1]}
	m.spareCandidate = nil
	extent := withExtension
	if rule.Sort != nil { // a membership speaks of the whole term
		extent = wholeSubject
	}
	matches := c.search(m, leftSide, rule.LHS, at.Term(), extent)
	if matches {
		return c
	}
	m.spareCandidate = c
	return nil
}

// applyRule applies a rule whose conditions hold.
func (m *Machine) applyRule(c *candidate) {
	rule := c.rule
	if rule.Sort != nil {
		t := c.at.Term()
		m.touch(t)
		t.Sort = m.Module.Sig.Meet(t.Sort, rule.Sort)
		m.Emit(Event{Kind: Sorted, At: c.at, Rule: rule})
		return
	}
	m.checkRewriteLimit(c.at)
	if m.Stop != "" {
		return
	}
	details := Rewritten{Name: rule.Name, Match: c.record(m)}
	in := instance{bindings: c.bindings, consuming: true, used: make([]bool, len(c.bindings))}
	details.Contractum = m.build(rule.RHS, &in)
	details.Built = in.built
	details.Copies = in.copies
	replacement := c.inContext(m, details.Contractum)
	if m.Stop == "" {
		m.rewrite(c.at, replacement, rule, details)
	}
	m.spareCandidate = c
}

// rewrite puts a replacement at a place, and counts and tells the step.
func (m *Machine) rewrite(at *Place, replacement *term.Term, rule *module.Rule, details Rewritten) {
	details.Redex = at.Term()
	replacement = m.adopt(replacement)
	if details.Contractum == nil {
		details.Contractum = replacement
	}
	if rule != nil && rule.Transition {
		m.replaceOnly(at, replacement)
	} else {
		m.Replace(at, replacement)
		m.oldestRewritten = min(m.oldestRewritten, details.Redex.ID)
	}
	m.Rewrites++
	if m.Observe != nil {
		kept := details // so that only an observed run allocates it
		m.Emit(Event{Kind: Rewrite, At: at, Rule: rule, Rewritten: &kept})
	}
}
