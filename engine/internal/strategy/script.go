package strategy

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// TraceEntry is one entry of a trace.
type TraceEntry struct {
	Rule     string
	Position term.Position
}

// BadStep is the error of a script that cannot go on.
type BadStep struct {
	Number int // counted from 1
	Entry  TraceEntry
	Why    string
}

func (b *BadStep) Error() string {
	return fmt.Sprintf("step %d (rule %s at %s) is not possible: %s", b.Number, b.Entry.Rule, b.Entry.Position, b.Why)
}

// Script says which steps to take, in place of a strategy. Conditions are evaluated on demand.
type Script struct {
	Relation string // "plain", "context-sensitive" or "on-demand-rewriting"
	Steps    []TraceEntry
	Watched  bool
	// RegroupLate puts an operator with axioms into canonical form only once the steps have left it,
	// as the strategies that follow annotations do. Positions beneath it depend on that.
	RegroupLate bool
}

var relations = map[string]relation{
	"plain": plain{}, "context-sensitive": contextSensitive{}, "on-demand-rewriting": onDemandRewriting{},
}

// CheckRelation fails on a name that is no relation's.
func CheckRelation(name string) error {
	if relations[name] == nil {
		return fmt.Errorf("there is no relation `%s`: choose from plain, context-sensitive, on-demand-rewriting", name)
	}
	return nil
}

// byHand has a relation's regions.
type byHand struct {
	relation
	stateless
}

func (byHand) Evaluate(at *machine.Place) machine.Task { return onDemand{}.Evaluate(at) }

// conditionRewrites bounds the conditions of a script, which has no limit from the user.
const conditionRewrites = 1_000_000

// StartScript prepares a run that takes the given steps. At a bad one it stops with a *BadStep in Err.
func StartScript(mod *module.Module, t *term.Term, script Script) (*machine.Machine, error) {
	if err := CheckRelation(script.Relation); err != nil {
		return nil, err
	}
	r := relations[script.Relation]
	m := machine.New(mod, t, machine.Config{
		Strategy: byHand{relation: r}, Watched: script.Watched, FullCopies: true, MaxRewrites: len(script.Steps) + conditionRewrites,
	})
	m.Push(&scriptTask{Script: script, relation: r, cursor: cursor{at: m.Root}})
	return m, nil
}

type scriptTask struct {
	Script
	cursor
	relation relation
	taken    int
}

func (s *scriptTask) Resume(m *machine.Machine) {
	switch {
	case s.attempt != nil:
		if s.failed(m) {
			s.refuse(m, "the rule does not apply to `"+printer.Brief(s.at.Term(), 80)+"`")
		} else if s.attempt == nil {
			s.taken++
		}
	case s.taken == len(s.Steps):
		s.leave(m, nil)
		m.Pop()
	default:
		s.begin(m, s.Steps[s.taken])
	}
}

func (s *scriptTask) refuse(m *machine.Machine, why string) {
	m.Fail(&BadStep{s.taken + 1, s.Steps[s.taken], why})
}

// leave climbs from the last step's place towards the next position, and regroups what it passes.
func (s *scriptTask) leave(m *machine.Machine, next term.Position) {
	for here := s.at.Position(); len(here) > 0; {
		here = here[:len(here)-1]
		s.at = s.at.Parent
		if s.RegroupLate && len(next) > len(here) && slices.Equal(here, next[:len(here)]) {
			return
		}
		m.Refresh(s.at)
	}
}

func (s *scriptTask) begin(m *machine.Machine, step TraceEntry) {
	s.leave(m, step.Position)
	if m.Term().At(step.Position) == nil {
		s.refuse(m, "`"+printer.Brief(m.Term(), 80)+"` has no such position")
		return
	}
	s.at = m.Root.Below(step.Position)
	rules := slices.DeleteFunc(rulesAt(m, s.at), func(r *module.Rule) bool { return r.Name != step.Rule })
	switch {
	case !permitted(m, s.relation, s.at):
		s.refuse(m, s.Relation+" allows no step there")
	case step.Rule == machine.MemoStep && s.at.Term().Sym.Memo:
		s.taken++
		m.Push(m.Strategy.Evaluate(s.at))
	case step.Rule != machine.BuiltinStep && !slices.ContainsFunc(m.Module.Rules, func(r *module.Rule) bool { return r.Name == step.Rule }):
		s.refuse(m, "the module has no such rule")
	default:
		s.attempt = &machine.Attempt{At: s.at, Rules: rules, Builtin: step.Rule == machine.BuiltinStep}
		m.SortBeneath(s.at)
	}
}

func rulesAt(m *machine.Machine, at *machine.Place) []*module.Rule {
	sym := at.Term().Sym
	return slices.Concat(m.Module.Equations(sym), m.Module.Transitions(sym))
}

func permitted(m *machine.Machine, r relation, at *machine.Place) bool {
	for p := at; p.Parent != nil; p = p.Parent {
		if r.Edge(m, p.Parent.Term(), int(p.Argument)) == term.Lazy {
			return false
		}
	}
	return r.allows(m, m.Root, at)
}
