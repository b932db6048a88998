package strategy

// This file lists every step that a relation allows on a term: for the user to choose from, and as the
// edges of the map.
//
// The steps are found on a machine of their own, which holds a copy of the term. Conditions are
// evaluated there within a bound on work, so one that never ends makes the list incomplete and does
// not hang. A rule that matches in several ways gives a step for each different result: `X + Y = X`,
// with `_+_` commutative, gives two on `a + b`.

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Choice is a step that can be taken.
type Choice struct {
	At   *machine.Place
	Rule *module.Rule // nil for a built-in step
	// Match says which of the rule's matches at the place this is, counted from 0 among those whose
	// conditions hold.
	Match int
	// Activates says that this is a step of lazy rewriting that makes the subterm eager, because Rule
	// needs it.
	Activates bool
	// Result is what the step puts at the place. It is nil for an activation.
	Result *term.Term
}

// ActivateStep is the name of an activation in a script.
const ActivateStep = "activate"

// Name returns what a script calls the step.
func (c Choice) Name() string {
	switch {
	case c.Activates:
		return ActivateStep
	case c.Rule == nil:
		return machine.BuiltinStep
	}
	return c.Rule.Name
}

// Choices lists, from the top and the left, the first steps that a script's relation allows on the
// machine's term. For any other machine it lists those of plain rewriting.
func Choices(m *machine.Machine, most int) []Choice {
	l := listerFor(m)
	l.listAll(most)
	for i := range l.choices {
		l.choices[i].At = m.Root.Below(l.choices[i].At.Position())
	}
	return l.choices
}

// Bounds on one listing. Beyond any of them it is incomplete.
const (
	trialWork      = 200_000   // to find the next match of a rule whose conditions hold
	listingWork    = 4_000_000 // for all rules at all places
	matchesPerRule = 1000      // at one place
)

// lister collects the steps from one term.
type lister struct {
	m         *machine.Machine
	relation  relation
	rulesOnly bool // equations are left out

	choices    []Choice
	incomplete bool
}

// newLister takes over an idle machine, whose strategy will evaluate the conditions.
func newLister(m *machine.Machine, r relation) *lister {
	l := &lister{m: m, relation: r}
	m.Work = 0
	m.SortBeneath(m.Root)
	// This enumeration answers as soon as the tasks that apply the memberships have ended.
	l.drive(func(*machine.Machine) explore.Status { return explore.Found })
	return l
}

// listerFor returns a lister on a copy of a machine's term.
func listerFor(m *machine.Machine) *lister {
	switch script := m.Strategy.(type) {
	case byHand:
		return newLister(Still(m.Module, m.Term(), onDemand{}), script.relation)
	case byRules:
		l := newLister(Still(m.Module, m.Term(), script.Strategy), plain{})
		l.rulesOnly = true
		return l
	default:
		// One strategy cannot read the marks of another: `jit` counts the steps of a plan of its own.
		still := Still(m.Module, m.Term(), onDemand{})
		still.ClearMarks()
		return newLister(still, plain{})
	}
}

// Still returns a machine with nothing to do, which holds a copy of a term and of its labels.
func Still(mod *module.Module, t *term.Term, s machine.Strategy) *machine.Machine {
	m := machine.New(mod, leafOf(t), machine.Config{Strategy: s, FullCopies: true})
	m.Take(t)
	return m
}

// leafOf returns the leftmost leaf of a term: something to start a machine on at no cost.
func leafOf(t *term.Term) *term.Term {
	for t.Arity() > 0 {
		t = t.Arg(0)
	}
	return t
}

// drive takes an enumeration to its next answer, and reports whether that found something.
func (l *lister) drive(next func(*machine.Machine) explore.Status) (found bool) {
	status := l.m.Drive(trialWork, next)
	if status == explore.Pending || status == explore.Stopped {
		l.incomplete = true
		l.m.DropTasks()
	}
	return status == explore.Found
}

// listAll walks the positions that no lazy edge cuts off, until it has so many steps.
func (l *lister) listAll(most int) {
	for pending := []*machine.Place{l.m.Root}; len(pending) > 0; {
		if len(l.choices) >= most || l.m.Work > listingWork {
			l.incomplete = true
			break
		}
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		l.listAt(at)
		t := at.Term()
		for argument := t.Arity(); argument > 0; argument-- {
			if enters(l.m, l.relation, t, argument) {
				pending = append(pending, at.Child(argument))
			}
		}
	}
	if !isPlain(l.relation) {
		l.choices = withoutEarly(l.choices)
	}
}

func (l *lister) listAt(at *machine.Place) {
	sym := at.Term().Sym
	hasRules := len(l.m.Module.Equations(sym))+len(l.m.Module.Transitions(sym)) > 0
	if sym.Builtin == "" && !hasRules {
		return
	}
	if !l.relation.allows(l.m, l.m.Root, at) {
		return
	}
	l.choices = append(l.choices, l.rewritesAt(at)...)
	if isLazy(l.relation) {
		l.listActivations(at)
	}
}

// listActivations adds the essential subterms of the rules at a place, each once.
func (l *lister) listActivations(at *machine.Place) {
	for _, rule := range rulesAt(l.m, at) {
		for _, position := range essentials(l.m, rule, at.Term()) {
			target := at.Below(position)
			isListed := func(c Choice) bool { return c.Activates && c.At.Term() == target.Term() }
			if !slices.ContainsFunc(l.choices, isListed) {
				l.choices = append(l.choices, Choice{At: target, Rule: rule, Activates: true})
			}
		}
	}
}

// rewritesAt lists the rewrites at one place.
func (l *lister) rewritesAt(at *machine.Place) []Choice {
	var choices []Choice
	t := at.Term()
	frozen := len(l.m.Module.Transitions(t.Sym)) > 0 && underFrozen(at)
	if t.Sym.Builtin != "" && !l.rulesOnly {
		result := l.builtinResult(t)
		if result != nil {
			choices = append(choices, Choice{At: at, Result: result})
		}
	}
	for _, rule := range rulesAt(l.m, at) {
		isBarred := rule.Transition && frozen || !rule.Transition && l.rulesOnly
		isOvertaken := rule.Owise && len(choices) > 0
		if !isBarred && !isOvertaken && !waitsForActivation(l.m, l.relation, rule, t) {
			choices = append(choices, l.matchesOf(rule, at)...)
		}
	}
	if !isPlain(l.relation) {
		return choices
	}
	return slices.DeleteFunc(choices, func(c Choice) bool { return isEarly(l.m, c) })
}

// builtinResult returns the value of a built-in operation, or nil if it has none as its arguments stand.
func (l *lister) builtinResult(t *term.Term) *term.Term {
	if t.Sym.Builtin != syntax.SearchBuiltin {
		result, _ := builtin.Apply(t) // a result that is too large is no step to offer
		return result
	}
	search := Still(l.m.Module, t, onDemand{})
	search.Push(search.Strategy.Evaluate(search.Root))
	search.Advance(listingWork)
	if search.Stop != limits.Done {
		l.incomplete = true
		return nil
	}
	return search.Term()
}

// matchesOf lists a step for each different result of a rule at a place.
func (l *lister) matchesOf(rule *module.Rule, at *machine.Place) []Choice {
	var choices []Choice
	results := explore.Table{Labels: uint8(machine.Activated)}
	matches := &machine.Matches{At: at, Rule: rule}
	for matches.Count < matchesPerRule {
		found := l.drive(matches.Next)
		if !found {
			return choices
		}
		result := matches.Replacement(l.m)
		_, isNew := results.Intern(result)
		if isNew {
			choices = append(choices, Choice{At: at, Rule: rule, Match: matches.Count - 1, Result: result})
		}
	}
	l.incomplete = true
	return choices
}

// rulesAt lists the equations and then the `rl` rules that may match at a place.
func rulesAt(m *machine.Machine, at *machine.Place) []*module.Rule {
	sym := at.Term().Sym
	return slices.Concat(m.Module.Equations(sym), m.Module.Transitions(sym))
}

// underFrozen reports whether a place is at or beneath a frozen argument.
func underFrozen(at *machine.Place) bool {
	for ; at.Parent != nil; at = at.Parent {
		if machine.Frozen(at.Parent.Term(), int(at.Argument)) {
			return true
		}
	}
	return false
}

// Matches reports whether a rule's left side matches a term, whatever its conditions say.
func Matches(rule *module.Rule, t *term.Term) bool {
	var search match.Search
	search.Start(rule.LHS, t, make([]*term.Term, len(rule.Variables)), true)
	for {
		matches, _ := search.Next()
		if !matches || rule.ExcludedBy(search.Bindings) == nil {
			return matches
		}
	}
}
