package strategy

// This file is lazy rewriting as a strategy. An argument is eager if its index is positive, or if it has been
// activated. A position is active if only eager edges lead to it. A rule matches modulo laziness if it agrees
// with the term at all active positions. The lazy subterms at which it then has a pattern are essential.
//
// The rule for `2nd(cons(X, cons(Y, Z)))` matches `2nd(cons(0, from(1)))` modulo laziness, and `from(1)` is
// essential. It is activated and evaluated, and the rule then has no essential subterm and applies.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

var lazyEntry = Info{
	ID:      "lazy",
	Title:   "Lazy rewriting",
	Summary: "Evaluates eager arguments, and activates any other that a rule needs.",
	Source:  "Alpuente et al., Section 5.1; Nguyen, Section 3",
	Traits: Traits{
		Follows:         Signs,
		Demands:         DemandsPatterns,
		Guarantee:       ByActivation,
		Told:            ToldByActivation,
		Memoryless:      true,
		Local:           true,
		NeedsLeftLinear: true,
	},
	start: startLazy,
}

// lazy is lazy rewriting (Alpuente's Section 5.1, Nguyen's Section 3), leftmost-innermost on active
// positions. At a node whose eager arguments are evaluated, the first rule that matches on active
// positions alone is applied. Failing that, the first rule that matches modulo laziness has its
// leftmost essential subterm activated. Rules marked owise get the same two chances, last.
type lazy struct{}

func startLazy(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
	if err := requireLeftLinear(m, o.ID); err != nil {
		return nil, err
	}
	config := o.config(lazy{})
	config.FullCopies = true // each copy has labels of its own
	return begin(machine.New(m, t, config), o), nil
}

func requireLeftLinear(m *module.Module, id string) error {
	for _, rule := range m.Own() {
		if x := rule.Repeated(); x != nil {
			return diag.Errorf(rule.Span, "`%s` needs left-linear rules, and rule %s has `%s` twice in its left side",
				id, rule.Name, x.Name)
		}
	}
	return nil
}

func (lazy) Evaluate(at *machine.Place) machine.Task { return &lazyTask{cursor: cursor{at: at}} }

// Edge shows a lazy argument as on-demand, since any rule may activate it.
func (lazy) Edge(m *machine.Machine, t *term.Term, argument int) term.Region {
	if eager(m, t, argument) {
		return term.Positive
	}
	return term.OnDemand
}

// mostLabels keeps the state of a long list short enough to draw.
const mostLabels = 8

// State gives the labels of a node's arguments.
func (lazy) State(m *machine.Machine, t *term.Term) string {
	labels := ""
	for argument := 1; argument <= min(t.Arity(), mostLabels); argument++ {
		if eager(m, t, argument) {
			labels += ",e"
		} else {
			labels += ",ℓ"
		}
	}
	if labels == "" {
		return ""
	}
	return "⟨" + labels[1:] + "⟩"
}

// eager reports whether an argument, counted from 1, has a positive index or has been activated.
func eager(m *machine.Machine, t *term.Term, argument int) bool {
	return m.Written(t, argument) == term.Positive || machine.Has(t.Arg(argument-1), machine.Activated)
}

type lazyTask struct {
	cursor
	argument int  // how many have been looked at
	owise    bool // the ordinary rules have had their chances
}

func (l *lazyTask) Resume(m *machine.Machine) {
	t := l.at.Term()
	switch {
	case machine.Has(t, machine.Evaluated):
		m.Leave(l.at, machine.MayBeRedex)
	case l.argument < t.Sym.Arity:
		l.argument++
		if eager(m, t, l.argument) {
			m.Enter(l.at, l.argument)
		}
	case l.attempt == nil:
		l.attempt = &machine.Attempt{At: l.at, Rules: l.withoutEssentials(m), Builtin: !l.owise, Memo: !l.owise}
	default:
		l.rewriteOrActivate(m)
	}
}

// withoutEssentials lists the rules whose turn it is, less those that wait for an activation.
func (l *lazyTask) withoutEssentials(m *machine.Machine) []*module.Rule {
	t := l.at.Term()
	return slices.DeleteFunc(slices.Clone(m.Module.Equations(t.Sym)), func(rule *module.Rule) bool {
		return rule.Owise != l.owise || len(essentials(m, rule, t)) > 0
	})
}

func (l *lazyTask) rewriteOrActivate(m *machine.Machine) {
	result := l.runAttempt(m)
	if result == rewritten {
		l.argument = 0
		l.owise = false
	}
	if result != noRedex {
		return
	}
	rule, position := l.firstEssential(m)
	switch {
	case rule != nil:
		l.owise = false
		target := l.at.Below(position)
		activate(m, l.at, target, rule)
		m.Visit(l.at, target)
	case l.owise:
		m.Leave(l.at, machine.NoRedex)
	default:
		l.owise = true
	}
}

// firstEssential returns the first rule that matches modulo laziness, with its leftmost essential position.
func (l *lazyTask) firstEssential(m *machine.Machine) (*module.Rule, term.Position) {
	t := l.at.Term()
	for _, rule := range m.Module.Equations(t.Sym) {
		if rule.Owise != l.owise {
			continue
		}
		if positions := essentials(m, rule, t); len(positions) > 0 {
			return rule, positions[0]
		}
	}
	return nil, nil
}

// activate makes the target eager, for the sake of a rule at a place above it.
func activate(m *machine.Machine, at, target *machine.Place, rule *module.Rule) {
	m.Raise(target.Term(), machine.Activated)
	m.Emit(machine.Event{Kind: machine.Activate, At: at, Target: target, Rule: rule})
}

// essentials lists from the left the lazy subterms that a rule must see into, if it matches modulo
// laziness.
func essentials(m *machine.Machine, rule *module.Rule, t *term.Term) []term.Position {
	var positions []term.Position
	match.Overlay(rule.LHS, t, func(p term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		disagrees := match.Disagrees(m.Module, pattern, subject)
		isLazyArgument := len(p) > 0 && !eager(m, t.At(p[:len(p)-1]), p[len(p)-1])
		if isLazyArgument {
			if disagrees || !pattern.IsVariable() {
				positions = append(positions, slices.Clone(p))
			}
			return false, true
		}
		if disagrees {
			positions = nil
		}
		return true, !disagrees
	})
	return positions
}
