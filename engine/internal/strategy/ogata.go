package strategy

import (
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
	matching bool
	rules    []*module.Rule // those that match has yet to try
}

// Resume is eval and reduce.
func (o *ogataTask) Resume(m *machine.Machine) {
	t := o.at.Term()
	switch item, ok := o.next(m, m.Annotation(t)); {
	case !ok:
	case item.Index > 0: // evalArg
		m.Set(t.Arg(item.Index-1), machine.Demandable, false)
		o.enter(m, item)
	case item.Index < 0: // upODF
		o.raiseFlags(m, item)
	default:
		o.match(m, item)
	}
}

func (o *ogataTask) match(m *machine.Machine, item term.Item) {
	switch {
	case !o.matching:
		o.matching = true
		o.overtaken = false
		o.attempt = m.Try(o.at, item)
		o.rules = o.attempt.Rules
		o.attempt.Rules = nil
	case o.attempt != nil:
		attempt := o.attempt
		o.failed(m)
		o.matching = !attempt.Applied
	case len(o.rules) == 0:
		o.matching = false
		o.note(m, item)
	case !o.evaluateFlagged(m, o.rules[0]):
		o.attempt = &machine.Attempt{At: o.at, Rules: o.rules[:1]}
		o.rules = o.rules[1:]
	}
}

// evaluateFlagged is the third equation of pm: if the first symbol that differs from the rule's is
// flagged, lower its flag and evaluate it. The match is then tried again.
func (o *ogataTask) evaluateFlagged(m *machine.Machine, rule *module.Rule) bool {
	for d := range match.Disagreements(m.Module, rule.LHS, o.at.Term()) {
		if len(d.Position) == 0 || !machine.Has(d.Subject, machine.Demandable) {
			return false
		}
		target := o.at.Below(d.Position)
		o.overtaken = o.overtaken || !machine.Has(d.Subject, machine.Settled)
		m.Set(d.Subject, machine.Demandable, false)
		m.Emit(machine.Event{Kind: machine.Demand, At: o.at, Target: target, Rule: rule})
		m.Visit(o.at, target)
		return true
	}
	return false
}
