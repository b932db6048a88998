package strategy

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
	t := n.at.Term()
	switch item, ok := n.next(m, m.Annotation(t)); {
	case !ok: // case 1
	case item.Index > 0: // case 2
		n.enter(m, item)
	case item.Index < 0: // case 3
		n.raiseFlags(m, item)
	case n.demanded != nil:
		n.afterDemand(m, item)
	case n.noRedex(m, item): // or else case 4a
		rule, position := lastDifference(m, t, item)
		if len(position) == 0 || !machine.Has(t.At(position), machine.Demandable) { // case 4b
			n.note(m, item)
			return
		}
		target := n.at.Below(position)
		n.demanded = position
		m.SetThroughout(target.Term(), machine.Demandable, false)
		m.Emit(machine.Event{Kind: machine.Demand, At: n.at, Target: target, Rule: rule})
		m.Visit(n.at, target)
	}
}

func (n *nakamuraTask) afterDemand(m *machine.Machine, item term.Item) {
	t := n.at.Term()
	demanded := n.demanded
	n.demanded = nil
	if value := t.At(demanded); value != nil {
		m.SetThroughout(value, machine.Demandable, true)
	}
	if _, position := lastDifference(m, t, item); slices.Equal(position, demanded) { // case 4c, or else 4d
		n.note(m, item)
	}
}

// lastDifference is DF: of the first positions at which the term differs from each rule, the last.
// It returns no position if some rule has no difference.
func lastDifference(m *machine.Machine, t *term.Term, item term.Item) (by *module.Rule, last term.Position) {
	for _, rule := range m.Module.NamedRules(t.Sym, item) {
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
