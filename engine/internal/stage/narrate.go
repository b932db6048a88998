package stage

// Narration gives each event a sentence. What happened comes from the event. The reason for it comes
// from the strategy's style, which is one of its traits, and a strategy with no style is given none.

import (
	"fmt"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// narrate shows an event and tells it.
func (h *History) narrate(index int) string {
	e := h.show(index)
	t := e.At.Term()
	here := where(e.At)
	switch e.Kind {
	case machine.Start:
		return "The run starts from " + codeOf(t) + "."
	case machine.Enter:
		return h.narrateEnter(e)
	case machine.Note:
		return h.narrateNote(e)
	case machine.Clash:
		return h.narrateClash(e)
	case machine.Demand, machine.Activate:
		return h.narrateDemand(e)
	case machine.Rewrite:
		return h.narrateRewrite(e)
	case machine.Regroup:
		return fmt.Sprintf("The term at %s is put in its standard form, %s. That is no rewrite.", here, codeOf(t))
	case machine.Condition:
		return h.narrateCondition(e)
	case machine.Holds, machine.Fails:
		return h.narrateVerdict(e)
	case machine.Sorted:
		return fmt.Sprintf("%s gives %s the sort %s.", ruleTitle(e.Rule), codeOf(t), code(t.Sort.Name))
	case machine.Return:
		return h.narrateReturn(e)
	case machine.Unwind:
		return fmt.Sprintf("%s at %s loses its overline, on the way back to the call that made the demand.", headOf(t), here)
	case machine.Layer:
		return fmt.Sprintf("`norm` goes on inside the result, with %s at %s.", codeOf(t), here)
	case machine.End:
	}
	return h.narrateEnd(index)
}

func (h *History) narrateClash(e *machine.Event) string {
	m, afterOthers := h.decisiveMismatch(e.Rule, e.At)
	sentence := ruleTitle(e.Rule) + " is tried, but it " + m.String()
	if afterOthers {
		return sentence + ", which will not change."
	}
	return sentence + "."
}

func (h *History) narrateEnter(e *machine.Event) string {
	t := e.At.Term()
	parent := e.At.Parent.Term()
	argument := e.At.Argument
	style := h.Traits.Told
	then := fmt.Sprintf("%s at %s is evaluated next", codeOf(t), where(e.At))
	// `jit` begins an evaluated term afresh, unless that is a normal form.
	if machine.Has(t, machine.Evaluated) && (style != strategy.ToldByNeed || machine.Has(t, machine.Settled)) {
		then = fmt.Sprintf("%s at %s is visited, and found already evaluated", codeOf(t), where(e.At))
	}
	switch {
	case style == strategy.ToldPlainly:
		return fmt.Sprintf("The control moves to %s at %s.", codeOf(t), where(e.At))
	case style == strategy.ToldBySearch:
		return fmt.Sprintf("The search for a redex moves down to %s at %s.", codeOf(t), where(e.At))
	case style == strategy.ToldArgumentsFirst:
		return fmt.Sprintf("Arguments come before their call, so %s.", then)
	case style == strategy.ToldByNeed && !parent.Sym.HasAxioms() && !module.NamesRules(h.Machine.Annotation(parent)):
		return fmt.Sprintf("The just-in-time annotation of %s says %d, so %s.", headOf(parent), argument, then)
	case style == strategy.ToldByActivation || parent.Sym.Assoc || parent.Sym.Comm:
		return fmt.Sprintf("Argument %d of %s is eager, so %s.", argument, headOf(parent), then)
	}
	return fmt.Sprintf("The annotation of %s says %d, so %s.", headOf(parent), argument, then)
}

func (h *History) narrateNote(e *machine.Event) string {
	if e.Index == 0 {
		return h.narrateNoRewrite(e)
	}
	t := e.At.Term()
	says := fmt.Sprintf("The annotation of %s says %d", headOf(t), e.Index)
	argument := codeOf(t.Arg(-int(e.Index) - 1))
	switch h.Traits.Demands {
	case strategy.DemandsNothing:
		return says + ", which this strategy passes over."
	case strategy.DemandsFlagged:
		return fmt.Sprintf("%s, so every symbol of %s gets an on-demand flag.", says, argument)
	default:
		return fmt.Sprintf("%s, so %s waits until a rule demands it.", says, argument)
	}
}

// narrateNoRewrite tells a 0, or a rule's name, that is used up.
func (h *History) narrateNoRewrite(e *machine.Event) string {
	t := e.At.Term()
	word := h.equationWord()
	if !h.hasEquations(t) {
		return fmt.Sprintf("%s at %s has no %ss to try.", headOf(t), where(e.At), word)
	}
	call := codeOf(t) + " at " + where(e.At)
	named := h.namedRuleUsedUp(t)
	for _, r := range h.Machine.Module.Equations(t.Sym) {
		// With flags, a demand for a later rule can make an earlier one match, too late.
		passedOver := h.Traits.Demands == strategy.DemandsFlagged || h.Machine.Share != machine.ShareNone || r.Owise
		if passedOver && (named == "" || r.Name == named) && matches(r, t) {
			return narratePassedOver(r, call)
		}
	}
	sentence := "No " + word + " applies to " + call
	if named != "" {
		sentence = "Rule " + labelOf(named) + " does not apply to " + call
	}
	if h.Traits.Demands == strategy.DemandsNothing {
		return sentence + "."
	}
	return sentence + ", and nothing more is demanded for it."
}

// narratePassedOver tells an entry that is used up although a rule matches. A condition may have failed.
func narratePassedOver(r *module.Rule, call string) string {
	sentence := "This entry of the annotation makes no rewrite of " + call
	switch {
	case len(r.Conditions) > 0 || r.Behavioural:
		return sentence + "."
	case r.Owise:
		return sentence + ". " + ruleTitle(r) + " matches, but it is `owise`, and waits until the other equations have had their last chance."
	}
	return sentence + ", although " + ruleName(r) + " has come to match it."
}

// namedRuleUsedUp returns the rule that the entry just used up names, or "" if that is a 0.
func (h *History) namedRuleUsedUp(t *term.Term) string {
	strat := h.Machine.Annotation(t)
	used := int(t.Mark.Next)
	if h.Traits.Follows == strategy.NoAnnotation || used == 0 || used > len(strat) {
		return ""
	}
	return strat[used-1].Rule
}

func (h *History) narrateDemand(e *machine.Event) string {
	found := e.Target.Term()
	pattern := demandingPattern(e)
	what := wanted(pattern)
	if pattern.Sym.HasAxioms() {
		what = codeOf(pattern)
	}
	needs := fmt.Sprintf("%s needs %s at %s", ruleTitle(e.Rule), what, where(e.Target))
	switch {
	case e.Kind == machine.Activate:
		return fmt.Sprintf("%s, where %s is lazy. That position is activated, so it is eager from now on.", needs, headOf(found))
	case h.Traits.Told == strategy.ToldByFlags:
		return fmt.Sprintf("%s and finds %s. That has an on-demand flag, so it is evaluated now.", needs, headOf(found))
	}
	return fmt.Sprintf("%s and finds %s. That position is on-demand, so it is evaluated now.", needs, headOf(found))
}

// narrateRewrite names the whole subterm at the position, before and after. It then says what else
// one must know to get from the last picture to this one.
func (h *History) narrateRewrite(e *machine.Event) string {
	r := e.Rewritten
	l := h.landingOf(e)
	matched := nodeSet{}
	matched.add(matchedNodes(e)...)
	built := nodeSet{}
	built.add(builtNodes(e, l)...)
	var elements []*term.Term
	if isExtended(&r.Match) {
		elements = matchedElements(r.Redex, &r.Match)
		matched.add(elements...)
		built.add(l.parts...)
	}
	before := code(h.powers.abridgedRound(r.Redex, matched, briefLength))
	after := code(h.powers.abridgedRound(replacement(e), built, briefLength))
	sentence := fmt.Sprintf("%s rewrites %s at %s to %s.", capital(stepName(e)), before, where(e.At), after)
	if e.Rule != nil && e.Rule.Owise {
		sentence += " It is `owise`, and no other equation applied."
	}
	if len(elements) > 1 {
		sentence += fmt.Sprintf(" Only the part %s is matched, and it becomes %s.", codeOf(r.Redex.WithArgs(elements)), codeOf(r.Contractum))
	}
	switch {
	case isTransition(e) && hasMoved(e):
		sentence += " In its standard form, the term is then " + code(excerptOf(l, briefLength)) + "."
	case !isTransition(e) && h.isSharedBefore(e):
		sentence += " That subterm is shared, so each of its occurrences changes."
	}
	return sentence
}

// Epilogue says what the result is if the term is regrouped after an event, and otherwise nothing. It
// is for the last rewrite of a complete run, whose picture is the last that a move by rewrites shows.
func (h *History) Epilogue(event int) string {
	h.show(event)
	shown := printer.Brief(h.Machine.Term(), rowLength)
	m := h.Final()
	if m.Stop != limits.Done || printer.Brief(m.Term(), rowLength) == shown {
		return ""
	}
	return " In its standard form, the result is " + codeOf(m.Term()) + "."
}

// hasMoved reports whether the result of a transition is not to be found at the redex's position.
func hasMoved(e *machine.Event) bool {
	there := e.At.Top().Term().At(e.At.Position())
	return there == nil || !term.Equal(there, replacement(e))
}

func (h *History) isSharedBefore(e *machine.Event) bool {
	index := h.shown
	h.show(index - 1)
	shared := h.isShared(e.At)
	h.show(index)
	return shared
}

func (h *History) narrateReturn(e *machine.Event) string {
	t := e.At.Term()
	done := "is evaluated"
	followsEntries := h.Traits.Told == strategy.ToldByAnnotation || h.Traits.Told == strategy.ToldByFlags || h.Traits.Told == strategy.ToldByNeed
	switch {
	case h.Traits.Told == strategy.ToldBySearch && h.hasTransitions():
		done = "holds no step by an equation that is allowed"
	case h.Traits.Told == strategy.ToldBySearch:
		done = "holds no step that is allowed"
	case followsEntries && t.Arity() > 0:
		done = "has used up its annotation"
	}
	if e.At.Parent == nil {
		return fmt.Sprintf("%s %s.", codeOf(t), done)
	}
	return fmt.Sprintf("%s at %s %s, so the control goes back up.", codeOf(t), where(e.At), done)
}

func (h *History) narrateEnd(index int) string {
	m := h.Machine
	after := printer.Count(h.RewritesAt(index), "rewrite")
	switch {
	case m.Stop != limits.Done:
		return "The run is stopped: " + m.Reason + "."
	case h.ByHand:
		return fmt.Sprintf("After %s, the term is %s.", after, codeOf(m.Term()))
	}
	return fmt.Sprintf("The run ends with %s after %s.", codeOf(m.Term()), after)
}
