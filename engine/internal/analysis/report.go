// Package analysis says what the results of a strategy are known to be: normal forms, head-normal forms,
// or neither. It checks the conditions of the papers' theorems, and for a module that is not a plain
// rewrite system those of Lazuli's own two arguments (beyond.go).
//
// "Alpuente" is Alpuente, Escobar, Gramlich and Lucas, On-Demand Strategy Annotations Revisited.
package analysis

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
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
	// These two are checked only where Plain fails.
	BranchesReached = "branches-reached"
	FailuresFinal   = "failures-final"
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
	id     string
	traits strategy.Traits
	usages []Usage
	// operators are those that a run may meet: the user's, and the built-in ones that equations use.
	operators []*term.Symbol
	// sortsShift says that evaluating an argument may decide whether any variable matches it.
	sortsShift bool
	// triesEarly says that a rule may be tried while an argument that it looks at is not yet evaluated.
	triesEarly bool
}

func newChecker(m *module.Module, id string) checker {
	c := checker{Module: m, id: id, traits: strategy.TraitsOf(id), usages: Usages(m), operators: reachableOperators(m)}
	c.sortsShift = SortRaising(m) != nil || m.HasMemberships()
	c.triesEarly = slices.ContainsFunc(m.Own(), c.isTriedEarly)
	return c
}

// Check analyses a module for the strategy with this id. It may ask decidesEveryTest whether every
// `if_then_else_fi` comes to a truth value in the runs of terms without variables.
func Check(m *module.Module, id string, decidesEveryTest func() bool) *Report {
	c := newChecker(m, id)
	r := &Report{Map: c.replacementMap(), Conditions: []Condition{
		{Plain, "Plain rules, which the papers' theorems speak of", c.beyondTheorems()},
		{LeftLinear, "Left-linear", c.eachRule(repeatedVariable)},
		{ConstructorSystem, "Constructor system", c.eachRule(c.nestedCall)},
		{NonOverlapping, "No rules overlap", c.overlaps()},
		{Canonical, "Annotations cover the canonical replacement map", c.eachDecl(c.uncovered)},
		{FinalZero, "Annotations of defined operators end in 0", c.eachDecl(c.missingZero)},
		{Full, "Annotations are full", c.eachDecl(c.notFull)},
		{InTime, "Annotations are in time", c.eachDecl(c.tooEarly)},
		{NegativesMatter, "Every negative index can have an effect", c.eachDecl(c.idleNegatives)},
	}}
	var outcome conclusion
	if r.Holds(Plain) {
		outcome = c.byThePapers(r)
	} else {
		outcome = c.beyondThePapers(r, decidesEveryTest)
	}
	r.Guarantee = outcome.guarantee
	r.Sentence = outcome.sentence(id)
	for i, condition := range r.Conditions {
		r.Conditions[i].Findings = condition.Findings[:min(len(condition.Findings), mostFindings)]
	}
	return r
}

// conclusion is a guarantee with its reason, or None with what is lacking.
type conclusion struct {
	guarantee Guarantee
	why       string
}

func (c conclusion) sentence(id string) string {
	claims := map[Guarantee]string{
		NormalForm:     "every result is a normal form",
		HeadNormalForm: "every result is a head-normal form",
		None:           "nothing is promised",
	}
	return "Under `" + id + "` " + claims[c.guarantee] + ": " + c.why + "."
}

// goesByMap reports whether the strategy asks only for an index's sign, and not for its place.
func (c checker) goesByMap() bool {
	return c.traits.Guarantee == strategy.ByReplacementMap || c.traits.Guarantee == strategy.ByActivation
}

func everyArgument(*term.Symbol, int) bool { return true }

func (c checker) isInCanonicalMap(sym *term.Symbol, argument int) bool {
	return c.usages[sym.Index].Patterns[argument-1] > 0
}

// refusal says why the strategy is given no guarantee whatever the annotations, or returns "".
func (c checker) refusal(r *Report) string {
	switch {
	case c.traits.Guarantee == strategy.NoGuarantee:
		return "no theorem speaks of this strategy"
	case c.traits.NeedsLeftLinear && !r.Holds(LeftLinear):
		return "it is defined for left-linear rules only"
	}
	return ""
}

// whyNormal says why every result is a normal form, or returns "".
func (c checker) whyNormal(r *Report) string {
	switch {
	case c.traits.Guarantee == strategy.AlwaysNormalForm:
		return "it ignores annotations, and stops only when no redex is left"
	case c.goesByMap() && c.positiveAt(everyArgument):
		return "every argument has a positive index, so no redex is out of reach"
	case !c.goesByMap() && r.Holds(Full, InTime):
		return "the annotations are full and in time"
	}
	return ""
}

// byThePapers returns what the papers' theorems say of a plain module.
func (c checker) byThePapers(r *Report) conclusion {
	if refusal := c.refusal(r); refusal != "" {
		return conclusion{None, refusal}
	}
	if why := c.whyNormal(r); why != "" {
		if c.traits.Guarantee != strategy.AlwaysNormalForm && !c.goesByMap() {
			why += " (van de Pol, 2.3 and 2.5)"
		}
		return conclusion{NormalForm, why}
	}
	if c.traits.Guarantee == strategy.ByActivation && r.Holds(ConstructorSystem) {
		return conclusion{HeadNormalForm, "this is a left-linear constructor system, and whatever a rule needs is activated (Nguyen, Section 3)"}
	}
	if lack := c.lackForTheorem3(r); lack != "" {
		return conclusion{None, lack}
	}
	if c.traits.Guarantee == strategy.ByAllIndices {
		return conclusion{HeadNormalForm, "this is a left-linear constructor system whose annotations are canonical and end in 0 (Alpuente, Theorem 3)"}
	}
	return conclusion{HeadNormalForm, "this is a left-linear constructor system whose positive indices alone are canonical (Alpuente, Theorems 2 and 3)"}
}

// lackForTheorem3 names the first condition that keeps results from being head-normal forms, or is "".
func (c checker) lackForTheorem3(r *Report) string {
	onlyNormalForms := c.traits.Guarantee == strategy.ByFullAndInTime
	switch {
	case onlyNormalForms && !r.Holds(Full):
		return "the annotations are not full"
	case onlyNormalForms:
		return "the annotations are not in time"
	case !r.Holds(LeftLinear):
		return "the rules are not left-linear"
	case !r.Holds(ConstructorSystem):
		return "this is not a constructor system"
	case !r.Holds(Canonical):
		return "the annotations do not cover the canonical replacement map"
	case !c.goesByMap() && !r.Holds(FinalZero):
		return "an annotation does not end in 0"
	case c.traits.Guarantee != strategy.ByAllIndices && !c.positiveAt(c.isInCanonicalMap):
		return "the canonical replacement map is covered only with negative indices, and Theorem 3 speaks of those under `on-demand` alone"
	}
	return ""
}

// positiveAt reports whether every chosen argument has a positive index in every overload.
func (c checker) positiveAt(chosen func(sym *term.Symbol, argument int) bool) bool {
	for _, sym := range c.annotated() {
		for argument := 1; argument <= sym.Arity; argument++ {
			if chosen(sym, argument) && !isPositive(sym, argument) {
				return false
			}
		}
	}
	return true
}

func isPositive(sym *term.Symbol, argument int) bool {
	return !slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return !d.Strat.Has(argument) })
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
