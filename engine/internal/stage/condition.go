package stage

// Conditions in words. A condition is told with the values of its variables, as in "`9 <= 5` gave
// `false`", and not as it is written.

import (
	"fmt"
	"strconv"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A question is a condition as it stood when its evaluation began.
type question struct {
	whole       string
	left, right string
}

// mostQuestions bounds the cache.
const mostQuestions = 1000

// isSortTest reports whether a scope applies memberships to a variable's value, and is no condition.
func (h *History) isSortTest(scope *machine.Scope) bool {
	_, opened := h.openings[scope]
	return !opened && !isSearch(scope)
}

// isSearch reports whether a scope is a state in the search of a condition `t => p`.
func isSearch(scope *machine.Scope) bool {
	conditions := scope.Rule.Conditions
	return scope.Condition < len(conditions) && conditions[scope.Condition].Kind == module.Rewrites
}

// questionOf leaves the event that is shown as it is.
func (h *History) questionOf(scope *machine.Scope) question {
	if h.isSortTest(scope) {
		return question{}
	}
	if scope.Earlier != nil {
		scope = scope.Earlier.Scope
	}
	q, known := h.questions[scope]
	if known {
		return q
	}
	// With sharing, a condition evaluates the variables' values in place.
	shown := h.shown
	opening, opened := h.openings[scope]
	if opened {
		h.show(opening)
	}
	q = questionFor(scope.Rule.Conditions[scope.Condition], scope.Bindings)
	h.show(shown)
	if len(h.questions) == mostQuestions {
		clear(h.questions)
	}
	h.questions[scope] = q
	return q
}

func questionFor(c module.Condition, bindings []*term.Term) question {
	q := question{left: abridged(instanceOf(c.Left, bindings))}
	if c.Right != nil {
		q.right = abridged(instanceOf(c.Right, bindings))
	}
	switch {
	case c.Kind == module.HasSort:
		q.whole = q.left + " : " + c.Sort.Name
	case isBoolean(c):
		q.whole = q.left
	default:
		q.whole = q.left + conditionSign(c) + q.right
	}
	return q
}

// isBoolean reports whether a condition is a term that must give `true`.
func isBoolean(c module.Condition) bool {
	return c.Kind == module.Equal && c.Right.Sym == c.Right.Sym.Sig.True
}

func conditionSign(c module.Condition) string {
	switch c.Kind {
	case module.Equal:
		return " = "
	case module.Match:
		return " := "
	case module.HasSort:
		return " : "
	case module.Rewrites:
	}
	return " => "
}

// conditionName is "the condition of rule 2", or "condition 1 of rule 2" if the rule has several.
func (h *History) conditionName(scope *machine.Scope) string {
	r := scope.Rule
	switch {
	case h.isSortTest(scope):
		return "a sort test of " + ruleName(r)
	case len(r.Conditions) == 1:
		return "the condition of " + ruleName(r)
	}
	return "condition " + strconv.Itoa(scope.Condition+1) + " of " + ruleName(r)
}

func itsCondition(scope *machine.Scope) string {
	if len(scope.Rule.Conditions) == 1 {
		return "its condition"
	}
	return "its condition " + strconv.Itoa(scope.Condition+1)
}

func (h *History) narrateCondition(e *machine.Event) string {
	scope := e.At.Scope
	side := codeOf(e.At.Term())
	if isSearch(scope) {
		return fmt.Sprintf("%s is %s. Its search comes to %s, which is evaluated.", capital(h.conditionName(scope)), code(h.questionOf(scope).whole), side)
	}
	if scope.Earlier != nil {
		return fmt.Sprintf("The other side of %s, %s, is evaluated next.", h.conditionName(scope), side)
	}
	sentence := fmt.Sprintf("%s matches %s, so %s is evaluated for %s.", ruleTitle(e.Rule), codeOf(scope.Redex.Term()), side, itsCondition(scope))
	if repeatsACall(scope) {
		sentence += " The same call is already waiting for this condition."
	}
	return sentence
}

// longestCycle is how far out a condition is compared with those that wait for it.
const longestCycle = 12

// repeatsACall reports whether the same condition is open further out, for an equal redex.
func repeatsACall(scope *machine.Scope) bool {
	outer := scope.Redex.Scope
	for outer != nil && scope.Depth-outer.Depth <= longestCycle {
		sameCondition := outer.Rule == scope.Rule && outer.Condition == scope.Condition
		if sameCondition && term.Equal(outer.Redex.Term(), scope.Redex.Term()) {
			return true
		}
		outer = outer.Redex.Scope
	}
	return false
}

func (h *History) narrateVerdict(e *machine.Event) string {
	name := capital(h.conditionName(e.Target.Scope))
	return fmt.Sprintf("%s %s: %s.", name, verdictNames[e.Kind], h.outcomeOf(e, "gave"))
}

// outcomeOf says what a condition came to, at the event that decides it, which must be shown. The
// verb is "gave" or "gives".
func (h *History) outcomeOf(e *machine.Event, verb string) string {
	scope := e.Target.Scope
	c := e.Rule.Conditions[scope.Condition]
	q := h.questionOf(scope)
	value := e.Target.Term()
	holds := e.Kind == machine.Holds
	gave := func(asked string, value *term.Term) string {
		if scope.Earlier == nil && asked == abridged(value) {
			return "the value is " + codeOf(value)
		}
		return code(asked) + " " + verb + " " + codeOf(value)
	}
	switch {
	case c.Kind == module.Match && holds:
		return gave(q.right, value) + ", which matches " + code(q.left)
	case c.Kind == module.Match:
		return gave(q.right, value) + ", which does not match " + code(q.left)
	case c.Kind == module.HasSort && holds:
		return gave(q.left, value) + ", which has the sort " + code(c.Sort.Name)
	case c.Kind == module.HasSort:
		return gave(q.left, value) + ", which has the sort " + code(value.Sort.Name) + " and not " + code(c.Sort.Name)
	case c.Kind == module.Rewrites && holds:
		return code(q.left) + " leads to " + codeOf(value) + ", which matches " + code(q.right)
	case c.Kind == module.Rewrites:
		return "the search from " + code(q.left) + " has run out of states to match against " + code(q.right)
	case scope.Earlier != nil:
		return gave(q.left, scope.Earlier.Term()) + " and " + gave(q.right, value)
	case holds || isBoolean(c) && value.Sym == value.Sym.Sig.False:
		return gave(q.left, value)
	}
	return gave(q.left, value) + ", not " + code(q.right)
}
