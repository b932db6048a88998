package strategy

// A script takes given steps in place of a strategy, and checks each against a relation. It serves
// Choose, `replay`, and a path of the map that is opened on the stage.

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// TraceEntry is one entry of a trace.
type TraceEntry struct {
	Rule     string
	Position term.Position
	Match    int // see Choice.Match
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
	Relation string
	Steps    []TraceEntry
	Watched  bool
	// RegroupLate puts an operator with axioms into canonical form only once the steps have left it,
	// as the strategies that follow annotations do. Positions beneath it depend on that.
	RegroupLate bool
	// Evaluation says how states and conditions are evaluated under the relation Rules.
	Evaluation Options
}

// byHand is the strategy of a script: it has the relation's regions, and evaluates on demand.
type byHand struct{ relation }

func (byHand) Evaluate(at *machine.Place) machine.Task { return onDemand{}.Evaluate(at) }

// State shows the labels of lazy rewriting. The other relations keep nothing on a node.
func (b byHand) State(m *machine.Machine, t *term.Term) string {
	if isLazy(b.relation) {
		return lazy{}.State(m, t)
	}
	return ""
}

// byRules is the strategy of a script under the relation Rules.
type byRules struct{ machine.Strategy }

// scriptRewrites bounds the rewrites that a script does not name, where the user has set no limit.
const scriptRewrites = 1_000_000

// quotedBytes bounds a term in the message of a BadStep.
const quotedBytes = 80

// StartScript prepares a run that takes the given steps. At a bad one it stops with a *BadStep in Err.
func StartScript(mod *module.Module, t *term.Term, script Script) (*machine.Machine, error) {
	r, err := findRelation(mod, script.Relation)
	if err != nil {
		return nil, err
	}
	m, err := script.machine(mod, t, r)
	if err != nil {
		return nil, err
	}
	task := &scriptTask{Script: script, relation: r, at: m.Root}
	m.Push(task)
	task.evaluateState(m)
	return m, nil
}

func (s Script) machine(mod *module.Module, t *term.Term, r relation) (*machine.Machine, error) {
	most := len(s.Steps) + scriptRewrites
	if s.Relation != Rules {
		return machine.New(mod, t, machine.Config{Strategy: byHand{r}, Watched: s.Watched, FullCopies: true, MaxRewrites: most}), nil
	}
	options := s.Evaluation
	options.Watched = s.Watched
	if options.MaxRewrites == 0 {
		options.MaxRewrites = most
	}
	m, err := StartIdle(mod, t, options)
	if err != nil {
		return nil, err
	}
	m.Strategy = byRules{m.Strategy}
	return m, nil
}

type scriptTask struct {
	Script
	relation   relation
	taken      int            // how many of the steps are done
	updatedFor int            // the number of the last step for which the whole term was brought up to date
	at         *machine.Place // of the last step
	// unregrouped is the lowest node above the current step that RegroupLate has left as it was, if any.
	unregrouped *machine.Place
	// The step that is under way is either a built-in operation or one of these rules.
	builtin *machine.Attempt
	rules   []*module.Rule
	matches *machine.Matches // of rules[0]
}

func (s *scriptTask) Resume(m *machine.Machine) {
	switch {
	case s.builtin != nil:
		s.resumeBuiltin(m)
	case len(s.rules) > 0:
		s.resumeRule(m)
	case s.taken == len(s.Steps):
		s.climbTowards(m, nil)
		m.Pop()
	case isLazy(s.relation) && m.HasMemberships() && !s.isUpToDate():
		// Sorts decide what is essential, and an activation cannot be taken back.
		s.bringUpToDate(m)
	default:
		s.begin(m, s.Steps[s.taken])
	}
}

// refuse ends the run at the current step, unless that may be possible once more of the term is up to date.
// The step begins again after each operator above it has been regrouped, from the lowest, and last of all
// after the whole term has been.
//
// `norm` can leave an operator and come back to it between two rewrites, so that it has been regrouped.
// And a membership outside the redex can choose another overload, with another annotation.
func (s *scriptTask) refuse(m *machine.Machine, why string) {
	s.passFreeOperators(m)
	if s.unregrouped != nil && !s.isUpToDate() {
		s.regroupLowest(m)
		return
	}
	if !s.isUpToDate() && (s.RegroupLate || m.HasMemberships()) {
		s.bringUpToDate(m)
		return
	}
	m.Fail(&BadStep{Number: s.taken + 1, Entry: s.Steps[s.taken], Why: why})
}

func (s *scriptTask) isUpToDate() bool { return s.updatedFor == s.taken+1 }

// passFreeOperators moves unregrouped up to the first node whose regrouping could change a position.
func (s *scriptTask) passFreeOperators(m *machine.Machine) {
	for s.unregrouped != nil && !s.unregrouped.Term().Sym.Reshapes() {
		m.Refresh(s.unregrouped)
		s.unregrouped = s.unregrouped.Parent
	}
}

// regroupLowest regroups one operator above the current step, and leaves the higher ones as they are. That is
// what `norm` does with a search for redexes, which regroups at once, but only within the argument that it is given.
func (s *scriptTask) regroupLowest(m *machine.Machine) {
	s.abandonStep()
	s.at = s.unregrouped
	m.Refresh(s.at)
}

func (s *scriptTask) abandonStep() {
	s.builtin = nil
	s.rules = nil
	s.matches = nil
}

// bringUpToDate regroups and sorts the whole term. The current step then begins again.
func (s *scriptTask) bringUpToDate(m *machine.Machine) {
	s.updatedFor = s.taken + 1
	s.abandonStep()
	s.climbTowards(m, nil)
	m.SortBeneath(m.Root)
}

func (s *scriptTask) refuseRule(m *machine.Machine) {
	s.refuse(m, "the rule does not apply to `"+printer.Brief(s.at.Term(), quotedBytes)+"`")
}

// climbTowards goes up from the last step's place, and regroups what it passes. Under RegroupLate it
// stops at the first node that lies above the next position too, and leaves that one as it is.
func (s *scriptTask) climbTowards(m *machine.Machine, next term.Position) {
	s.unregrouped = nil
	for here := s.at.Position(); len(here) > 0; {
		here = here[:len(here)-1]
		s.at = s.at.Parent
		if s.RegroupLate && len(next) > len(here) && slices.Equal(here, next[:len(here)]) {
			s.unregrouped = s.at
			return
		}
		m.Refresh(s.at)
	}
}

// begin checks a step against the relation, and sets it going.
func (s *scriptTask) begin(m *machine.Machine, step TraceEntry) {
	s.climbTowards(m, step.Position)
	if m.Term().At(step.Position) == nil {
		s.refuse(m, "`"+printer.Brief(m.Term(), quotedBytes)+"` has no such position")
		return
	}
	s.at = m.Root.Below(step.Position)
	if isLazy(s.relation) {
		activated := activateDownTo(m, s.at)
		if activated && step.Rule == ActivateStep && permitted(m, s.relation, s.at) {
			s.taken++
			return
		}
	}
	hasName := func(rule *module.Rule) bool { return rule.Name == step.Rule }
	switch {
	case !permitted(m, s.relation, s.at):
		s.refuse(m, s.Relation+" allows no step there")
	case step.Rule == machine.MemoStep && s.at.Term().Sym.Memo:
		s.taken++
		m.Push(m.Strategy.Evaluate(s.at))
	case step.Rule == machine.BuiltinStep:
		s.builtin = &machine.Attempt{At: s.at, Builtin: true}
		m.SortBeneath(s.at)
	case slices.ContainsFunc(m.Module.Rules, hasName):
		s.beginRule(m, step.Rule)
	case step.Rule == ActivateStep:
		s.refuse(m, "there is no lazy subterm there to activate")
	default:
		s.refuse(m, "the module has no such rule")
	}
}

// beginRule lines up the rules with a name, of which there may be several.
func (s *scriptTask) beginRule(m *machine.Machine, name string) {
	frozen := underFrozen(s.at)
	s.rules = slices.DeleteFunc(rulesAt(m, s.at), func(rule *module.Rule) bool {
		if rule.Transition {
			return rule.Name != name || frozen
		}
		return rule.Name != name || s.Relation == Rules
	})
	if len(s.rules) == 0 {
		s.refuseRule(m)
		return
	}
	if s.Relation != Rules {
		m.SortBeneath(s.at)
	}
}

func (s *scriptTask) resumeBuiltin(m *machine.Machine) {
	ended := s.builtin.Run(m)
	if !ended {
		return
	}
	if !s.builtin.Applied {
		s.refuseRule(m)
		return
	}
	s.builtin = nil
	s.taken++
}

func (s *scriptTask) resumeRule(m *machine.Machine) {
	if s.matches == nil {
		if isLazy(s.relation) {
			activateEssentials(m, s.rules[0], s.at)
		}
		s.matches = &machine.Matches{At: s.at, Rule: s.rules[0]}
	}
	status := s.matches.Next(m)
	switch {
	case status == explore.Found && s.matches.Count > s.Steps[s.taken].Match:
		s.apply(m)
	case status == explore.Exhausted && len(s.rules) == 1:
		s.refuseRule(m)
	case status == explore.Exhausted:
		s.rules = s.rules[1:]
		s.matches = nil
	}
}

func (s *scriptTask) apply(m *machine.Machine) {
	s.matches.Apply(m)
	if s.matches.Rule.Transition {
		// A transition has rebuilt and regrouped the whole path above it.
		s.at = m.Root
	}
	s.rules = nil
	s.matches = nil
	s.taken++
	s.evaluateState(m)
}

// evaluateState has the term evaluated, if the relation is Rules.
func (s *scriptTask) evaluateState(m *machine.Machine) {
	if s.Relation != Rules || m.Stop != "" {
		return
	}
	if s.Evaluation.Norm {
		m.Push(machine.Normalise(m.Root))
	} else {
		m.Push(m.Strategy.Evaluate(m.Root))
	}
}
