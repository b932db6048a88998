package engine

// What an attempt at an exercise has changed. The start and the attempt are loaded apart and share no
// symbol, so each of their aspects is spelt out as text, and the texts are compared. Layout, comments,
// labels and new sorts or operators are therefore no change.

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// checkChanges says what the attempt has changed that it may not, or nothing.
func (e Exercise) checkChanges(start, attempt *task) (complaint string) {
	before := start.module.Runnable()
	after := attempt.module.Runnable()
	annotations := changedOperators(before, after, sameAnnotation)
	axioms := changedOperators(before, after, sameAxioms)
	for _, aspect := range []struct {
		name    string
		changed bool
	}{
		{ChangeEquations, axioms > 0 || !slices.Equal(spellRules(before), spellRules(after))},
		{ChangeAnnotations, annotations > 0},
		{ChangeTerm, spellCommand(start) != spellCommand(attempt)},
		{ChangeStrategy, start.options.ID != attempt.options.ID},
		{ChangeOptions, start.options.Norm != attempt.options.Norm || start.options.Share != attempt.options.Share},
	} {
		if aspect.changed && !slices.Contains(e.MayChange, aspect.name) {
			return e.askToLeave(aspect.name)
		}
	}
	if e.MostChanges != nil && annotations > *e.MostChanges {
		return fmt.Sprintf("You changed the annotations of %s, and may change only %d.", printer.Count(annotations, "operator"), *e.MostChanges)
	}
	return ""
}

func (e Exercise) askToLeave(aspect string) string {
	request := "Leave the " + aspect + " as at the start"
	if len(e.MayChange) == 0 {
		return request + "."
	}
	return request + ": this exercise is about the " + strings.Join(e.MayChange, " and the ") + "."
}

// spellCommand spells the start term with all that the command says of it. It takes `norm` for `red`,
// since that difference is among the options.
func spellCommand(t *task) string {
	command := t.command
	spelt := []any{printer.Term(t.start), command.Behavioural}
	if t.options.Rew {
		spelt = append(spelt, command.Kind, command.Bound, command.Gas)
	}
	if command.Kind == syntax.ParseOnly {
		spelt = append(spelt, command.Kind)
	}
	if search := command.Search; search != nil {
		spelt = append(spelt, command.Kind, search.Arrow, search.Solutions, search.Depth, spellGoal(search.Goal))
	}
	return fmt.Sprintln(spelt...)
}

// spellGoal spells a search's pattern and condition. The printer wants a right side, which a goal lacks.
func spellGoal(goal *module.Rule) string {
	rule := *goal
	rule.RHS = goal.LHS
	return spellRule(&rule)
}

// spellRules spells the user's rules, in order.
func spellRules(m *module.Module) (spelt []string) {
	for _, rule := range m.Rules {
		if rule.Prelude == "" {
			spelt = append(spelt, spellRule(rule))
		}
	}
	return spelt
}

// spellRule leaves out the label, which the learner may have added for the sake of an annotation.
func spellRule(rule *module.Rule) string {
	spelt := []any{printer.Rule(rule), rule.Owise, rule.Behavioural}
	for _, variable := range rule.Variables {
		spelt = append(spelt, variable.Decls[0].Range.Name)
	}
	return fmt.Sprintln(spelt...)
}

// A speltDeclaration is one declaration of an operator, as text.
type speltDeclaration struct {
	sorts      string
	axioms     string
	annotation string
	// control has `memo` and `frozen`, which steer evaluation as an annotation does.
	control string
	// computed says that the annotation is CafeOBJ's default, which follows from the equations.
	computed bool
}

func sameAxioms(a, b speltDeclaration) bool { return a.axioms == b.axioms }

func sameAnnotation(a, b speltDeclaration) bool {
	bothComputed := a.computed && b.computed
	return a.control == b.control && (bothComputed || a.annotation == b.annotation)
}

// spellDeclarations spells the declarations of one of the user's operators. A built-in one has none.
func spellDeclarations(sym *term.Symbol) (spelt []speltDeclaration) {
	if sym.Prelude {
		return nil
	}
	for _, decl := range sym.Decls {
		sorts := decl.Range.Name
		for _, sort := range decl.Domain {
			sorts += " " + sort.Name
		}
		spelt = append(spelt, speltDeclaration{
			sorts:      sorts,
			axioms:     fmt.Sprintln(sym.Assoc, sym.Comm, sym.Idem, spellIdentity(sym.LeftID), spellIdentity(sym.RightID)),
			annotation: decl.Strat.String(),
			control:    fmt.Sprintln(sym.Memo, sym.Frozen),
			computed:   sym.Sig.Dialect == term.CafeOBJ && !decl.Source.Written,
		})
	}
	return spelt
}

func spellIdentity(identity *term.Term) string {
	if identity == nil {
		return ""
	}
	return printer.Term(identity)
}

// changedOperators counts the operators that have a declaration which is the same as none of its
// counterparts at the start. An operator with a new name has no counterparts, and is not counted.
func changedOperators(before, after *module.Module, same func(a, b speltDeclaration) bool) (count int) {
	type operator struct {
		name  string
		arity int
	}
	atStart := map[operator][]speltDeclaration{}
	for _, sym := range before.Sig.Symbols {
		key := operator{sym.Name, sym.Arity}
		atStart[key] = append(atStart[key], spellDeclarations(sym)...)
	}
	for _, sym := range after.Sig.Symbols {
		namesakes := atStart[operator{sym.Name, sym.Arity}]
		isChanged := func(now speltDeclaration) bool {
			isSame := func(old speltDeclaration) bool { return same(old, now) }
			return !slices.ContainsFunc(counterparts(now, namesakes), isSame)
		}
		if len(namesakes) > 0 && slices.ContainsFunc(spellDeclarations(sym), isChanged) {
			count++
		}
	}
	return count
}

// counterparts returns the namesake on the same sorts. If there is none it returns them all, so that
// changing a sort or adding an overload does not hide a new annotation.
func counterparts(decl speltDeclaration, namesakes []speltDeclaration) []speltDeclaration {
	for _, namesake := range namesakes {
		if namesake.sorts == decl.sorts {
			return []speltDeclaration{namesake}
		}
	}
	return namesakes
}
