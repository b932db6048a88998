package stage

// A verdict is what one rule makes of one call, with the true reason. The inspector, Predict and the
// explanation of a stop all word the same verdicts.
//
// The tests go in this order, and the first that fails gives the reason: the left side must match;
// the conditions must hold; an `owise` equation must have no rival that applies; and a transition
// needs a position that is not frozen, a run or a condition that uses transitions, and a step that is
// within the run's bound.

import (
	"fmt"
	"slices"
	"strconv"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

type verdictKind uint8

const (
	applies verdictKind = iota
	noMatch
	conditionFails
	conditionUndecided
	givesWay    // an `owise` equation, to another that applies
	unobserved  // a `beq`, outside a behavioural context
	unused      // a transition, in a run or a condition that has only equations
	frozen      // a transition, beneath a frozen argument
	beyondBound // a transition, after the last that the run may make
)

type verdict struct {
	rule *module.Rule
	kind verdictKind
	// reason continues a sentence that begins with the rule's name.
	reason     string
	mismatches []mismatch
	// final says that the rule can never come to match.
	final bool
}

// sentence is the verdict with the rule's name before it.
func (v verdict) sentence() string { return ruleTitle(v.rule) + " " + v.reason + "." }

// A judge gives verdicts at the event that is shown. Its trials share one budget.
type judge struct {
	*History
	work int
}

// equationVerdicts judges each equation of a call, in the order in which they are tried.
func (j *judge) equationVerdicts(call *machine.Place) []verdict {
	var verdicts []verdict
	for _, r := range j.Machine.Module.Equations(call.Term().Sym) {
		v := j.verdictAlone(r, call)
		if r.Owise && v.kind == applies {
			v = owiseVerdict(v, verdicts)
		}
		verdicts = append(verdicts, v)
	}
	return verdicts
}

// owiseVerdict is given the verdicts on the equations before it, which include all that are not `owise`.
func owiseVerdict(v verdict, earlier []verdict) verdict {
	for _, rival := range earlier {
		if rival.kind == applies && !rival.rule.Owise {
			v.kind = givesWay
			v.reason = "is `owise`, so it gives way to " + ruleName(rival.rule) + ", which applies"
			return v
		}
	}
	v.reason += ". It is `owise`, so the other equations have their chance first"
	return v
}

func (j *judge) transitionVerdicts(call *machine.Place) []verdict {
	var verdicts []verdict
	for _, r := range j.Machine.Module.Transitions(call.Term().Sym) {
		v := j.verdictAlone(r, call)
		if v.kind == applies {
			v = j.transitionVerdict(v, call)
		}
		verdicts = append(verdicts, v)
	}
	return verdicts
}

func (j *judge) verdicts(call *machine.Place) []verdict {
	return append(j.equationVerdicts(call), j.transitionVerdicts(call)...)
}

func (j *judge) transitionVerdict(v verdict, call *machine.Place) verdict {
	keyword, command := j.transitionWords()
	below := frozenAbove(call)
	searched := call.Scope != nil && isSearch(call.Scope)
	switch {
	case below != nil:
		v.kind = frozen
		v.reason = fmt.Sprintf("matches, but may not rewrite there: argument %d of %s is `frozen`", below.Argument, headOf(below.Parent.Term()))
	case !j.Transitions && call.Scope == nil:
		v.kind = unused
		v.reason = fmt.Sprintf("matches, but `red` does not use `%s` rules: `%s` does", keyword, command)
	case call.Scope != nil && !searched:
		v.kind = unused
		v.reason = "matches, but this condition is evaluated by equations alone"
	case !searched && j.boundIsMet():
		v.kind = beyondBound
		v.reason = "would apply, but the run has met its bound of " + printer.Count(j.Bound, "step")
	}
	return v
}

// frozenAbove returns the highest frozen argument on the way down to a place, or nil.
func frozenAbove(at *machine.Place) *machine.Place {
	var highest *machine.Place
	for p := at; p.Parent != nil; p = p.Parent {
		if machine.Frozen(p.Parent.Term(), int(p.Argument)) {
			highest = p
		}
	}
	return highest
}

// boundIsMet reports whether the run has made, by the event shown, all the transitions that it may.
func (h *History) boundIsMet() bool {
	if !h.Transitions || h.Bound < 0 {
		return false
	}
	made := 0
	for _, index := range h.rewrites[:h.RewritesAt(h.shown)+1] {
		e := h.event(index)
		if isTransition(e) && e.At.Scope == nil {
			made++
		}
	}
	return made >= h.Bound
}

// verdictAlone judges a rule by its left side and its conditions.
func (j *judge) verdictAlone(r *module.Rule, call *machine.Place) verdict {
	if !matches(r, call.Term()) && !j.mayMatchByMemberships(r, call) {
		return j.mismatchVerdict(r, call)
	}
	if r.Behavioural && !j.Machine.Observed(call) {
		return verdict{rule: r, kind: unobserved, reason: "matches, but it is behavioural, and no behavioural operator observes this term"}
	}
	if len(r.Conditions) == 0 {
		return verdict{rule: r, reason: "matches"}
	}
	result := j.try(r, call.Term())
	switch {
	case result.outcome == held:
		return verdict{rule: r, reason: "matches, and its condition holds"}
	case result.outcome == callsItself:
		return verdict{rule: r, kind: conditionUndecided, reason: "matches, but its condition leads to one that keeps starting again before it is decided"}
	case result.outcome == undecided:
		return verdict{rule: r, kind: conditionUndecided, reason: "matches, and applies if its condition holds, which takes too long to try here"}
	case result.failures == 0:
		return verdict{rule: r, kind: conditionFails, reason: "does not apply, because a variable's value does not have its sort"}
	case result.failures == 1:
		return verdict{rule: r, kind: conditionFails, reason: "does not apply, because its condition fails: " + result.failure}
	}
	reason := "does not apply, because its condition fails at each of " + strconv.Itoa(result.failures) + " tries. At the first, " + result.failure
	return verdict{rule: r, kind: conditionFails, reason: reason}
}

// mayMatchByMemberships reports whether a rule applies once memberships have given a part of a list
// its sort, which the matcher alone cannot know.
func (j *judge) mayMatchByMemberships(r *module.Rule, call *machine.Place) bool {
	if !j.Machine.HasMemberships() || firstMismatch(r, call).kind != shapeClash {
		return false
	}
	result := j.try(r, call.Term())
	return result.outcome == held || result.failures > 0
}

func (h *History) mismatchVerdict(r *module.Rule, call *machine.Place) verdict {
	v := verdict{rule: r, kind: noMatch, mismatches: mismatches(r, call)}
	for _, m := range v.mismatches {
		if m.at != call && h.isFinal(m, call) {
			v.final = true
			v.reason = "cannot match: it " + m.String() + ", which will not change"
			return v
		}
	}
	first := v.mismatches[0]
	v.reason = first.String()
	below, region := h.barrier(call, first.at)
	if region == term.Lazy && h.hasEquations(first.at.Term()) {
		v.reason += ". That position is lazy: " + h.edgeReason(below)
	}
	return v
}

// demands lists the places that a rule which does not match would have evaluated, and that the
// strategy can still evaluate for it.
func (h *History) demands(v verdict, call *machine.Place) []*machine.Place {
	if v.final || v.rule.Transition || h.ByHand || machine.Has(call.Term(), machine.Evaluated) {
		return nil
	}
	var targets []*machine.Place
	for _, m := range v.mismatches {
		target := h.demandFor(v.rule, m, call)
		if target != nil && !slices.ContainsFunc(targets, func(p *machine.Place) bool { return p.Term() == target.Term() }) {
			targets = append(targets, target)
		}
	}
	return targets
}

func (h *History) demandFor(r *module.Rule, m mismatch, call *machine.Place) *machine.Place {
	subject := m.at.Term()
	below, region := h.barrier(call, m.at)
	if region != term.OnDemand || m.kind == unequalValues || !h.hasEquations(subject) || machine.Has(subject, machine.Evaluated) {
		return nil
	}
	if m.kind == shapeClash && !h.Machine.Module.Defined(subject.Sym) {
		return nil
	}
	switch {
	case h.Traits.Demands == strategy.DemandsNothing:
		return nil
	case h.Traits.Demands == strategy.DemandsPatterns:
		// A lazy argument is activated as a whole, whatever the rule needs inside it.
		return below
	case h.Traits.Follows == strategy.Entries && !h.isTriedAfterIndex(r, call, m.at):
		return nil
	}
	return m.at
}

// isTriedAfterIndex reports whether the call's annotation has yet to try a rule at a moment when it
// has passed the index that leads to a place. `(1 0 -2)` never demands anything in argument 2.
func (h *History) isTriedAfterIndex(r *module.Rule, call, target *machine.Place) bool {
	top := target
	for top.Depth > call.Depth+1 {
		top = top.Parent
	}
	t := call.Term()
	passed := machine.Has(target.Term(), machine.Demandable)
	anyPassed := false
	for i, entry := range h.Machine.Annotation(t) {
		passed = passed || magnitude(entry) == int(top.Argument)
		anyPassed = anyPassed || entry.Index != 0
		tries := entry.Index == 0 && (entry.Rule == "" || entry.Rule == r.Name) && i >= int(t.Mark.Next)
		// Until it has passed any index, Definition 3 goes by those that are still to come.
		looksAhead := !anyPassed && h.Traits.Demands == strategy.DemandsListed
		if tries && (passed || looksAhead) {
			return true
		}
	}
	return false
}

// builtInApplies reports whether a call's built-in operation has a value for its arguments.
func builtInApplies(t *term.Term) bool {
	if t.Sym.Builtin == "" {
		return false
	}
	result, _ := builtin.Apply(t)
	return result != nil
}

func ofKind(verdicts []verdict, kind verdictKind) []verdict {
	return slices.DeleteFunc(slices.Clone(verdicts), func(v verdict) bool { return v.kind != kind })
}

// mostReasons bounds the rules that one message gives reasons for.
const mostReasons = 6

// reasons gives a sentence for each verdict. Where there are many, those that got past the left side
// come first, and the rules of built-in modules are left out.
func reasons(verdicts []verdict) string {
	own := slices.DeleteFunc(slices.Clone(verdicts), func(v verdict) bool { return v.rule.Prelude != "" })
	if len(own) > mostReasons {
		slices.SortStableFunc(own, func(a, b verdict) int { return a.remoteness() - b.remoteness() })
	}
	text := ""
	for _, v := range own[:min(len(own), mostReasons)] {
		text += " " + v.sentence()
	}
	if len(own) > mostReasons {
		text += " The inspector gives the reasons of " + printer.Count(len(own)-mostReasons, "more rule") + "."
	}
	return text
}

// remoteness orders verdicts by how far the rule is from applying.
func (v verdict) remoteness() int {
	switch {
	case v.final:
		return 2
	case v.kind == noMatch:
		return 1
	}
	return 0
}
