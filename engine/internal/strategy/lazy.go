package strategy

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

// State gives the labels of a node's arguments.
func (lazy) State(m *machine.Machine, t *term.Term) string {
	labels := ""
	for argument := 1; argument <= min(t.Arity(), 8); argument++ {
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
		m.Leave(l.at, false)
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

func (l *lazyTask) withoutEssentials(m *machine.Machine) []*module.Rule {
	t := l.at.Term()
	return slices.DeleteFunc(slices.Clone(m.Module.Equations(t.Sym)), func(rule *module.Rule) bool {
		return rule.Owise != l.owise || essential(m, rule, t) != nil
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
		l.activate(m, rule, l.at.Below(position))
	case l.owise:
		m.Leave(l.at, true)
	default:
		l.owise = true
	}
}

// firstEssential returns the first rule that matches modulo laziness, with its leftmost essential position.
func (l *lazyTask) firstEssential(m *machine.Machine) (*module.Rule, term.Position) {
	t := l.at.Term()
	for _, rule := range m.Module.Equations(t.Sym) {
		position := essential(m, rule, t)
		if position != nil && rule.Owise == l.owise {
			return rule, position
		}
	}
	return nil, nil
}

func (l *lazyTask) activate(m *machine.Machine, rule *module.Rule, target *machine.Place) {
	l.owise = false
	m.Set(target.Term(), machine.Activated, true)
	m.Emit(machine.Event{Kind: machine.Activate, At: l.at, Target: target, Rule: rule})
	m.Visit(l.at, target)
}

// essential returns the leftmost essential position, if the rule matches modulo laziness and has one.
func essential(m *machine.Machine, rule *module.Rule, t *term.Term) (leftmost term.Position) {
	match.Overlay(rule.LHS, t, func(p term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		disagrees := match.Disagrees(m.Module, pattern, subject)
		if len(p) > 0 && !eager(m, t.At(p[:len(p)-1]), p[len(p)-1]) {
			if leftmost == nil && (disagrees || !pattern.IsVariable()) {
				leftmost = slices.Clone(p)
			}
			return false, true
		}
		if disagrees {
			leftmost = nil
		}
		return true, !disagrees
	})
	return leftmost
}
