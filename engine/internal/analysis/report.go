// Package analysis checks the conditions of the papers' theorems, and says what follows from them.
// "Alpuente" is Alpuente, Escobar, Gramlich and Lucas, On-Demand Strategy Annotations Revisited.
package analysis

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Guarantee is what the results of a strategy are known to be.
type Guarantee string

// The guarantees.
const (
	NormalForm     Guarantee = "normal-form"
	HeadNormalForm Guarantee = "head-normal-form"
	None           Guarantee = "none"
)

// The ids of the conditions.
const (
	Plain             = "plain"
	LeftLinear        = "left-linear"
	ConstructorSystem = "constructor-system"
	NonOverlapping    = "non-overlapping"
	Canonical         = "canonical"
	FinalZero         = "final-zero"
	Full              = "full"
	InTime            = "in-time"
	NegativesMatter   = "negative-indices"
)

// Report is what Check finds.
type Report struct {
	Guarantee  Guarantee
	Sentence   string
	Conditions []Condition
	Map        []Replacement
}

// Condition is a property of a module. It holds if there are no findings.
type Condition struct {
	ID, Title string
	Findings  []*diag.Diagnostic
}

// Replacement compares an operator's annotation with the canonical replacement map.
type Replacement struct {
	Operator   string
	Canonical  []int
	Annotation term.Strat
	Covered    bool
}

// Holds reports whether the conditions with these ids all hold.
func (r *Report) Holds(ids ...string) bool {
	return !slices.ContainsFunc(r.Conditions, func(c Condition) bool {
		return len(c.Findings) > 0 && slices.Contains(ids, c.ID)
	})
}

// A condition lists no more findings than this.
const mostFindings = 50

type checker struct {
	*module.Module
	strategy string
	usages   []Usage
}

// Check analyses a module for the strategy with this id.
func Check(m *module.Module, strategy string) *Report {
	c := checker{m, strategy, Usages(m)}
	r := &Report{Map: c.replacementMap(), Conditions: []Condition{
		{Plain, "Plain rules, which the theorems speak of", c.beyondTheorems()},
		{LeftLinear, "Left-linear", c.eachRule(repeatedVariable)},
		{ConstructorSystem, "Constructor system", c.eachRule(c.nestedCall)},
		{NonOverlapping, "No rules overlap", c.overlaps()},
		{Canonical, "Annotations cover the canonical replacement map", c.eachDecl(c.uncovered)},
		{FinalZero, "Annotations of defined operators end in 0", c.eachDecl(c.missingZero)},
		{Full, "Annotations are full", c.eachDecl(c.notFull)},
		{InTime, "Annotations are in time", c.eachDecl(c.tooEarly)},
		{NegativesMatter, "Every negative index can have an effect", c.eachDecl(c.idleNegatives)},
	}}
	r.Guarantee, r.Sentence = c.conclude(r)
	for i := range r.Conditions {
		findings := &r.Conditions[i].Findings
		*findings = (*findings)[:min(len(*findings), mostFindings)]
	}
	return r
}

func (c checker) conclude(r *Report) (Guarantee, string) {
	promise := func(guarantee Guarantee, why string) (Guarantee, string) {
		form := map[Guarantee]string{NormalForm: "normal form", HeadNormalForm: "head-normal form"}[guarantee]
		return guarantee, fmt.Sprintf("Under `%s` every result is a %s: %s.", c.strategy, form, why)
	}
	activates := c.strategy == "lazy" || c.strategy == "thunk"
	relation := c.strategy == "context-sensitive" || c.strategy == "on-demand-rewriting"
	switch {
	case !r.Holds(Plain):
		return None, "Nothing is promised, since the theorems do not reach this module: " + r.Conditions[0].Findings[0].Message + "."
	case activates && !r.Holds(LeftLinear):
		return None, fmt.Sprintf("Nothing is promised: `%s` is defined for left-linear rules only.", c.strategy)
	case c.strategy == "innermost" || c.strategy == "outermost":
		return promise(NormalForm, "it ignores annotations, and stops only when no redex is left")
	case (activates || relation) && c.positiveAt(func(*term.Symbol, int) bool { return true }):
		return promise(NormalForm, "every argument has a positive index, so no redex is out of reach")
	case !activates && !relation && r.Holds(Full, InTime):
		return promise(NormalForm, "the annotations are full and in time (van de Pol, 2.3 and 2.5)")
	case activates && r.Holds(ConstructorSystem):
		return promise(HeadNormalForm, "this is a left-linear constructor system, and whatever a rule needs is activated (Nguyen, Section 3)")
	}
	if lack := c.lackForTheorem3(r, relation); lack != "" {
		return None, fmt.Sprintf("Under `%s` nothing is promised: %s.", c.strategy, lack)
	}
	if c.strategy == "on-demand" {
		return promise(HeadNormalForm, "this is a left-linear constructor system whose annotations are canonical and end in 0 (Alpuente, Theorem 3)")
	}
	return promise(HeadNormalForm, "this is a left-linear constructor system whose positive indices alone are canonical (Alpuente, Theorems 2 and 3)")
}

// lackForTheorem3 names the first condition that keeps results from being head-normal forms, or is "".
func (c checker) lackForTheorem3(r *Report, relation bool) string {
	inMap := func(sym *term.Symbol, argument int) bool { return c.usages[sym.Index].Patterns[argument-1] > 0 }
	switch {
	case c.strategy == "jit" && !r.Holds(Full):
		return "the annotations are not full"
	case c.strategy == "jit":
		return "the annotations are not in time"
	case !r.Holds(LeftLinear):
		return "the rules are not left-linear"
	case !r.Holds(ConstructorSystem):
		return "this is not a constructor system"
	case !r.Holds(Canonical):
		return "the annotations do not cover the canonical replacement map"
	case !relation && !r.Holds(FinalZero):
		return "an annotation does not end in 0"
	case c.strategy != "on-demand" && !c.positiveAt(inMap):
		return "the canonical replacement map is covered only with negative indices, and Theorem 3 speaks of those under `on-demand` alone"
	}
	return ""
}

// positiveAt reports whether every chosen argument has a positive index in every overload.
func (c checker) positiveAt(chosen func(sym *term.Symbol, argument int) bool) bool {
	for _, sym := range Operators(c.Module) {
		for argument := 1; argument <= sym.Arity; argument++ {
			if chosen(sym, argument) && slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return !d.Strat.Has(argument) }) {
				return false
			}
		}
	}
	return true
}

func (c checker) replacementMap() []Replacement {
	var rows []Replacement
	for _, sym := range Operators(c.Module) {
		for i, d := range sym.Decls {
			shown := slices.ContainsFunc(sym.Decls[:i], func(e term.Decl) bool { return slices.Equal(d.Strat, e.Strat) })
			if sym.Arity > 0 && !shown {
				rows = append(rows, Replacement{sym.Name, c.usages[sym.Index].Canonical(), d.Strat, len(c.unlisted(sym, d.Strat)) == 0})
			}
		}
	}
	return rows
}
