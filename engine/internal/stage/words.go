package stage

// The phrases that all sentences share, so that a rule or a position is always named in one way.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// A deep position is shown by its last positionTail arguments and its depth. A sentence has less room.
const (
	longPosition    = 100
	longInASentence = 12
	positionTail    = 3
)

func positionText(at *machine.Place) string { return positionWithin(at, longPosition) }

func positionWithin(at *machine.Place, depth int32) string {
	if at.Depth <= depth {
		return at.Position().String()
	}
	var tail term.Position
	for p := at; len(tail) < positionTail; p = p.Parent {
		tail = append(tail, int(p.Argument))
	}
	slices.Reverse(tail)
	return "…" + tail.String() + " (depth " + strconv.Itoa(int(at.Depth)) + ")"
}

// where says a place as part of a sentence: "the root", "1.2", or "1.2 of the condition".
func where(at *machine.Place) string {
	position := "the root"
	if at.Parent != nil {
		position = positionWithin(at, longInASentence)
	}
	if at.Scope != nil {
		return position + " of the condition"
	}
	return position
}

func code(text string) string    { return "`" + strings.ReplaceAll(text, "`", "") + "`" }
func codeOf(t *term.Term) string { return code(abridged(t)) }
func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// headOf names a term's topmost symbol. Juxtaposition, `__`, would read as one long line.
func headOf(t *term.Term) string {
	if isJuxtaposition(t) {
		return code(strings.Join(t.Sym.Syntax, " "))
	}
	return code(printer.Label(t))
}

func isJuxtaposition(t *term.Term) bool {
	return t.Sym.Mixfix && t.Arity() > 1 && strings.Trim(t.Sym.Name, "_") == ""
}

// listed joins phrases as in "a, b and c".
func listed(phrases []string) string {
	last := len(phrases) - 1
	if last == 0 {
		return phrases[0]
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

// labelOf makes code of a rule's name, unless that is its number.
func labelOf(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return name
	}
	return code(name)
}

func ruleName(r *module.Rule) string {
	switch {
	case r.Prelude != "" && r.Name == syntax.SearchBuiltin:
		return "the search predicate"
	case r.Prelude != "":
		return "a rule of " + r.Prelude
	case r.Sort != nil:
		return "membership " + labelOf(r.Name)
	}
	return "rule " + labelOf(r.Name)
}

// ruleTitle is ruleName for the start of a sentence.
func ruleTitle(r *module.Rule) string { return capital(ruleName(r)) }

// stepName names what made a rewrite.
func stepName(e *machine.Event) string {
	switch {
	case e.Rule != nil:
		return ruleName(e.Rule)
	case e.Rewritten.Name == machine.MemoStep:
		return "the remembered result of an earlier call"
	}
	return "a built-in operation"
}

// equationWord is "rule", as the papers say, unless the module has `rl` rules to tell equations from.
func (h *History) equationWord() string {
	if h.hasTransitions() {
		return "equation"
	}
	return "rule"
}

func (h *History) hasTransitions() bool {
	return slices.ContainsFunc(h.Machine.Module.Rules, func(r *module.Rule) bool { return r.Transition && r.Prelude == "" })
}

// transitionWords returns the dialect's keyword for a transition, and the command that applies them.
func (h *History) transitionWords() (keyword, command string) {
	if h.Machine.Module.Sig.Dialect == term.CafeOBJ {
		return "trans", "exec"
	}
	return "rl", "rew"
}

// edgeReason says why the edge above a place is not positive.
func (h *History) edgeReason(below *machine.Place) string {
	m := h.Machine
	parent := below.Parent.Term()
	argument := int(below.Argument)
	written := m.Written(parent, argument)
	has := fmt.Sprintf("%s has the annotation %s", headOf(parent), code(m.Annotation(parent).String()))
	which := "argument " + strconv.Itoa(argument)
	index := "-" + strconv.Itoa(argument)
	if parent.Sym.Assoc || parent.Sym.Comm {
		which = "every argument"
		index = "negative indices"
	}
	switch {
	case parent.Sym.Builtin == builtin.Conditional && argument > 1:
		return "a branch of " + headOf(parent) + " waits until the test selects it"
	case written == term.Lazy:
		return has + ", which leaves out " + which
	case written == term.Positive:
		return "the annotation that this strategy uses for " + headOf(parent) + " leaves out " + which
	case h.edge(below) == term.Lazy:
		return has + ", and this strategy passes over " + index
	}
	return has + ", which makes " + which + " wait for a demand"
}
