package stage

import (
	"fmt"
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// style groups the strategies whose steps are told in the same words.
type style uint8

const (
	byAnnotation style = iota
	byFlags
	byNeed
	argumentsFirst
	byActivation
	bySearch
)

func (h *History) style() style {
	switch h.strategy {
	case "on-demand", "positive", "":
		return byAnnotation
	case "nakamura-ogata", "ogata-futatsugi":
		return byFlags
	case "jit":
		return byNeed
	case "innermost":
		return argumentsFirst
	case "lazy", "thunk":
		return byActivation
	}
	return bySearch
}

// narrate tells an event, which must be the one shown.
func (h *History) narrate(e *machine.Event, index int) string {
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
		_, why := h.clash(e.Rule, e.At)
		return ruleName(e.Rule, true) + " is tried, but it " + why + "."
	case machine.Demand, machine.Activate:
		return h.narrateDemand(e)
	case machine.Rewrite:
		return narrateRewrite(e)
	case machine.Regroup:
		return fmt.Sprintf("The term at %s is put in its standard form, %s. That is no rewrite.", here, codeOf(t))
	case machine.Condition:
		return fmt.Sprintf("%s matches, so %s is evaluated for %s.", ruleName(e.Rule, true), codeOf(t), itsCondition(e))
	case machine.Holds:
		return fmt.Sprintf("%s holds: the value is %s.", capital(conditionName(e.Rule, int(e.Index))), codeOf(e.Target.Term()))
	case machine.Fails:
		return fmt.Sprintf("%s fails: the value is %s.", capital(conditionName(e.Rule, int(e.Index))), codeOf(e.Target.Term()))
	case machine.Sorted:
		return fmt.Sprintf("%s gives %s the sort %s.", ruleName(e.Rule, true), codeOf(t), code(t.Sort.Name))
	case machine.Return:
		return h.narrateReturn(e)
	case machine.Unwind:
		return fmt.Sprintf("%s at %s loses its overline, on the way back to the call that made the demand.", headOf(t), here)
	case machine.Layer:
		return fmt.Sprintf("`norm` goes on inside the result, with %s at %s.", codeOf(t), here)
	}
	return h.narrateEnd(index)
}

// labelOf makes code of a rule's name, unless that is its number.
func labelOf(name string) string {
	if _, err := strconv.Atoi(name); err == nil {
		return name
	}
	return code(name)
}

func ruleName(r *module.Rule, startsSentence bool) string {
	name := "rule " + labelOf(r.Name)
	switch {
	case r.Prelude != "":
		name = "a rule of " + r.Prelude
	case r.Sort != nil:
		name = "membership " + labelOf(r.Name)
	}
	if startsSentence {
		return capital(name)
	}
	return name
}

func conditionName(r *module.Rule, index int) string {
	switch {
	case index >= len(r.Conditions):
		return "a sort test of " + ruleName(r, false)
	case len(r.Conditions) == 1:
		return "the condition of " + ruleName(r, false)
	}
	return "condition " + strconv.Itoa(index+1) + " of " + ruleName(r, false)
}

func itsCondition(e *machine.Event) string {
	if len(e.Rule.Conditions) == 1 {
		return "its condition"
	}
	return "its condition " + strconv.Itoa(int(e.Index)+1)
}

func (h *History) narrateEnter(e *machine.Event) string {
	t := e.At.Term()
	parent := e.At.Parent.Term()
	argument := e.At.Argument
	then := fmt.Sprintf("%s at %s is evaluated next", codeOf(t), where(e.At))
	if machine.Has(t, machine.Evaluated) {
		then = fmt.Sprintf("%s at %s is visited, and found already evaluated", codeOf(t), where(e.At))
	}
	switch style := h.style(); {
	case style == bySearch:
		return fmt.Sprintf("The search for a redex moves down to %s at %s.", codeOf(t), where(e.At))
	case style == argumentsFirst:
		return fmt.Sprintf("Arguments come before their call, so %s.", then)
	case style == byNeed && !parent.Sym.HasAxioms():
		return fmt.Sprintf("The annotation that `jit` uses for %s says %d, so %s.", headOf(parent), argument, then)
	case style == byActivation || parent.Sym.Assoc || parent.Sym.Comm:
		return fmt.Sprintf("Argument %d of %s is eager, so %s.", argument, headOf(parent), then)
	}
	return fmt.Sprintf("The annotation of %s says %d, so %s.", headOf(parent), argument, then)
}

func (h *History) narrateNote(e *machine.Event) string {
	t := e.At.Term()
	argument := -int(e.Index)
	says := fmt.Sprintf("The annotation of %s says %d", headOf(t), e.Index)
	switch {
	case argument == 0 && len(h.Machine.Module.Equations(t.Sym)) == 0 && t.Sym.Builtin == "":
		return fmt.Sprintf("%s at %s has no rules to try.", headOf(t), where(e.At))
	case argument == 0 && (h.strategy == "positive" || h.style() == argumentsFirst):
		return fmt.Sprintf("No rule applies to %s at %s.", codeOf(t), where(e.At))
	case argument == 0:
		return fmt.Sprintf("No rule applies to %s at %s, and none can demand anything that would help.", codeOf(t), where(e.At))
	case h.strategy == "positive":
		return says + ", which this strategy passes over."
	case h.style() == byFlags:
		return fmt.Sprintf("%s, so every symbol of %s gets an on-demand flag.", says, codeOf(t.Arg(argument-1)))
	}
	return fmt.Sprintf("%s, so %s waits until a rule demands it.", says, codeOf(t.Arg(argument-1)))
}

func (h *History) narrateDemand(e *machine.Event) string {
	found := e.Target.Term()
	pattern := e.Rule.LHS.At(e.Target.Position()[e.At.Depth:])
	needs := fmt.Sprintf("%s needs %s at %s", ruleName(e.Rule, true), wanted(pattern), where(e.Target))
	switch {
	case e.Kind == machine.Activate:
		return fmt.Sprintf("%s, where %s is lazy. That position is activated, so it is eager from now on.", needs, headOf(found))
	case h.style() == byFlags:
		return fmt.Sprintf("%s and finds %s. That has an on-demand flag, so it is evaluated now.", needs, headOf(found))
	}
	return fmt.Sprintf("%s and finds %s. That position is on-demand, so it is evaluated now.", needs, headOf(found))
}

func wanted(pattern *term.Term) string {
	if pattern.IsVariable() {
		return "the sort " + code(pattern.Sort.Name)
	}
	return headOf(pattern)
}

// clash says where and why a rule does not match.
func (h *History) clash(r *module.Rule, at *machine.Place) (*machine.Place, string) {
	for d := range match.Disagreements(h.Machine.Module, r.LHS, at.Term()) {
		target := at.Below(d.Position)
		return target, fmt.Sprintf("needs %s at %s and finds %s", wanted(d.Pattern), where(target), headOf(d.Subject))
	}
	if x := r.Repeated(); x != nil {
		return nil, fmt.Sprintf("needs equal terms for each %s, and %s does not have them", code(x.Name), codeOf(at.Term()))
	}
	return nil, "does not match " + codeOf(at.Term())
}

func narrateRewrite(e *machine.Event) string {
	change := fmt.Sprintf("%s at %s to %s.", codeOf(e.Rewritten.Redex), where(e.At), codeOf(e.At.Term()))
	switch {
	case e.Rule != nil:
		return ruleName(e.Rule, true) + " rewrites " + change
	case e.Rewritten.Name == machine.MemoStep:
		return "The remembered result of an earlier call rewrites " + change
	}
	return "A built-in operation rewrites " + change
}

func (h *History) narrateReturn(e *machine.Event) string {
	t := e.At.Term()
	done := "has used up its annotation"
	switch style := h.style(); {
	case style == bySearch:
		done = "holds no step that is allowed"
	case style == byActivation || style == argumentsFirst || t.Arity() == 0:
		done = "is evaluated"
	}
	if e.At.Parent == nil {
		return fmt.Sprintf("%s %s.", codeOf(t), done)
	}
	return fmt.Sprintf("%s at %s %s, so the control goes back up.", codeOf(t), where(e.At), done)
}

func (h *History) narrateEnd(index int) string {
	m := h.Machine
	after := counted(h.RewritesAt(index), "rewrite")
	switch {
	case m.Stop != limits.Done:
		return "The run is stopped: " + m.Reason + "."
	case h.strategy == "":
		return fmt.Sprintf("After %s, the term is %s.", after, codeOf(m.Term()))
	}
	return fmt.Sprintf("The run ends with %s after %s.", codeOf(m.Term()), after)
}
