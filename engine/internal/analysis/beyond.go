package analysis

// Two arguments of Lazuli's own, for modules with built-in operations, conditions, subsorts, memberships
// or axioms. They are no paper's. docs/analyses.md gives each in full.
//
// Normal forms. A subterm is left as it is only after each rule has failed at it. If the annotations are
// full, its arguments are normal forms by induction. If they are in time, each rule has failed on the
// final form of all that it looks at. What a rule looks at is wider here than in a plain system (needs).
// The built-in conditionals are the one exception to fullness, since a stuck test leaves their branches
// (branches.go).
//
// Head-normal forms. In a left-linear constructor system whose patterns are all reached, a rule fails
// because a constructor, or a head-normal form, stands where it wants another symbol, and no later step
// changes that. The same must hold of each further way to fail: by a sort, by a condition, or by a
// built-in operation (failures.go).

import (
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

const ownArgument = " (Lazuli's own argument, as the papers' theorems do not reach this module)"

// beyondThePapers adds two conditions to the report of a module that is not plain, and says what follows.
func (c checker) beyondThePapers(r *Report, decidesEveryTest func() bool) conclusion {
	branches := c.unreachedBranches()
	onlyIfs := !slices.ContainsFunc(c.operators, func(sym *term.Symbol) bool { return c.leavesArguments(sym) && !isIf(sym) })
	scope := ""
	if len(branches) > 0 && onlyIfs && decidesEveryTest != nil && decidesEveryTest() {
		branches = nil
		scope = ", and no test is stuck in a term without variables"
	}
	failures := c.impermanentFailures()
	r.Conditions = append(r.Conditions,
		Condition{BranchesReached, "No conditional is stuck with its branches unevaluated", branches},
		Condition{FailuresFinal, "A rule that has failed cannot come to apply through a lazy argument", failures},
	)
	if refusal := c.refusalBeyond(r); refusal != "" {
		return conclusion{None, refusal}
	}
	whyNormal := c.whyNormal(r)
	if whyNormal != "" && len(branches) == 0 {
		return conclusion{NormalForm, whyNormal + scope + ownArgument}
	}
	lack := c.lackForTheorem3(r)
	switch {
	case (lack != "" || len(failures) > 0) && whyNormal != "":
		return conclusion{None, branches[0].Message}
	case lack != "":
		return conclusion{None, lack}
	case len(failures) > 0:
		return conclusion{None, failures[0].Message}
	}
	return conclusion{HeadNormalForm, "this is a left-linear constructor system whose annotations are canonical, " +
		"and in which a rule that has failed cannot come to apply" + ownArgument}
}

// refusalBeyond is refusal, with the reasons for which neither argument covers a module.
func (c checker) refusalBeyond(r *Report) string {
	searches := func(sym *term.Symbol) bool { return sym.Builtin == syntax.SearchBuiltin }
	switch {
	case c.traits.Transforms:
		return "it transforms plain rules only, and " + r.Conditions[0].Findings[0].Message
	case slices.ContainsFunc(c.Rules, func(rule *module.Rule) bool { return rule.Behavioural }):
		return "whether a behavioural equation applies depends on what stands above it"
	case slices.ContainsFunc(c.operators, searches):
		return "an equation has a search predicate"
	case c.traits.Follows == strategy.JITPlans && c.sortsShift:
		return "it tries a rule as soon as its patterns are evaluated, and here any argument may decide a sort"
	}
	return c.refusal(r)
}

// reachableOperators lists the user's operators, and the built-in ones that their equations lead to.
func reachableOperators(m *module.Module) []*term.Symbol {
	all := Operators(m)
	seen := map[*term.Symbol]bool{}
	follow := func(r *module.Rule) {
		for _, t := range subtermsOfRule(r) {
			if t.Sym.Prelude && t.Sym.Class == term.Operator && !seen[t.Sym] {
				seen[t.Sym] = true
				all = append(all, t.Sym)
			}
		}
	}
	for _, r := range m.Own() {
		follow(r)
	}
	for i := 0; i < len(all); i++ { //nolint:intrange // follow adds to all
		for _, r := range m.Equations(all[i]) {
			if r.Prelude != "" {
				follow(r)
			}
		}
	}
	return all
}

// annotated lists the operators whose annotations the conditions speak of: all but the conditionals,
// unless the user has added to one.
func (c checker) annotated() []*term.Symbol {
	isOwn := func(r *module.Rule) bool { return r.Prelude == "" }
	return slices.DeleteFunc(slices.Clone(c.operators), func(sym *term.Symbol) bool {
		return isConditional(sym) && !slices.ContainsFunc(c.Equations(sym), isOwn)
	})
}

// reachableRules lists the user's equations, and then the built-in ones that a run may use.
func (c checker) reachableRules() []*module.Rule {
	rules := c.Own()
	for _, sym := range c.operators {
		for _, r := range c.Equations(sym) {
			if r.Prelude != "" && r.LHS.Sym == sym {
				rules = append(rules, r)
			}
		}
	}
	return rules
}

func subtermsOfRule(r *module.Rule) []*term.Term {
	return subterms(append([]*term.Term{r.LHS}, r.Body()...))
}

func subterms(terms []*term.Term) []*term.Term {
	var all []*term.Term
	for _, t := range terms {
		for _, part := range t.Subterms() {
			all = append(all, part)
		}
	}
	return all
}

// matchLooksAt reports whether the form or the sort of an argument of sym can decide if a rule matches.
func (c checker) matchLooksAt(r *module.Rule, sym *term.Symbol, argument int) bool {
	return c.sortsShift || r.LHS.Sym != sym || sym.HasAxioms() || r.Needs(argument) || Inspects(r.LHS, argument)
}

// isTriedEarly reports whether a rule may be tried before an argument that its match looks at.
func (c checker) isTriedEarly(r *module.Rule) bool {
	sym := r.LHS.Sym
	if c.replaced(sym) {
		return false
	}
	for _, d := range sym.Decls {
		firstTry := slices.IndexFunc(d.Strat, func(item term.Item) bool { return item.Index == 0 })
		for argument := 1; argument <= sym.Arity && firstTry >= 0; argument++ {
			if c.matchLooksAt(r, sym, argument) && !d.Strat[:firstTry].Has(argument) {
				return true
			}
		}
	}
	return false
}

// needs reports whether evaluating an argument of sym can decide if a rule applies. A condition evaluates
// for itself the arguments that it uses, and gets the same from them sooner or later, unless some rule
// can tell a call from its value.
func (c checker) needs(r *module.Rule, sym *term.Symbol, argument int) bool {
	return c.matchLooksAt(r, sym, argument) || len(r.Conditions) > 0 && c.triesEarly
}
