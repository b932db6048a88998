package analysis

// Two arguments of Lazuli's own, for modules with built-in operations, conditions, subsorts, memberships
// or axioms. They are no paper's. docs/analyses.md gives each in full.
//
// Normal forms. A subterm is left as it is only after each rule has failed at it. If the annotations are
// full, its arguments are normal forms by induction. If they are in time, each rule has failed on the
// final form of all that it looks at. What a rule looks at is wider here than in a plain system (needs).
// The built-in conditionals are the one exception to fullness, since a stuck test leaves their branches.
//
// Head-normal forms. In a left-linear constructor system whose patterns are all reached, a rule fails
// because a constructor, or a head-normal form, stands where it wants another symbol, and no later step
// changes that. The same must hold of each further way to fail: by a sort, by a condition, or by a
// built-in operation (impermanentFailures).

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

const ownArgument = " (Lazuli's own argument, as the papers' theorems do not reach this module)"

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

// sides lists the terms of a rule, its left side first.
func sides(r *module.Rule) []*term.Term {
	var all []*term.Term
	r.Map(func(t *term.Term) *term.Term {
		all = append(all, t)
		return t
	})
	return all
}

// reachableOperators lists the user's operators, and the built-in ones that their equations lead to.
func reachableOperators(m *module.Module) []*term.Symbol {
	all := Operators(m)
	seen := map[*term.Symbol]bool{}
	follow := func(r *module.Rule) {
		for _, side := range sides(r) {
			for _, t := range side.Subterms() {
				if t.Sym.Prelude && t.Sym.Class == term.Operator && !seen[t.Sym] {
					seen[t.Sym] = true
					all = append(all, t.Sym)
				}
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

func isIf(sym *term.Symbol) bool { return sym.Builtin == builtin.Conditional }

// isConditional reports whether a built-in operator tries its rules before its second argument.
func isConditional(sym *term.Symbol) bool {
	strat := sym.Decls[0].Strat
	return sym.Prelude && sym.Arity > 1 && len(strat) > 1 && strat[1] == term.Item{}
}

// annotated lists the operators whose annotations the conditions speak of: all but the conditionals,
// unless the user has added to one.
func (c checker) annotated() []*term.Symbol {
	isOwn := func(r *module.Rule) bool { return r.Prelude == "" }
	return slices.DeleteFunc(slices.Clone(c.operators), func(sym *term.Symbol) bool {
		return isConditional(sym) && !slices.ContainsFunc(c.Equations(sym), isOwn)
	})
}

// leavesArguments reports whether the strategy may leave an argument of a stuck conditional unevaluated.
func (c checker) leavesArguments(sym *term.Symbol) bool {
	switch {
	case !isConditional(sym), c.traits.Follows == strategy.NoAnnotation, c.traits.Follows == strategy.JITPlans:
		return false
	case isIf(sym) && c.traits.Follows == strategy.Signs:
		return true
	}
	return !isPositive(sym, 2)
}

// alwaysDecides reports whether a test gives a truth value whatever its arguments are.
func alwaysDecides(test *term.Term) bool {
	return test.Sym.Builtin == "equal" || test.Sym.Builtin == "unequal" || test.Sym.Tested != nil
}

// unreachedBranches finds the conditionals that may be stuck with a redex in a branch.
func (c checker) unreachedBranches() []*diag.Diagnostic {
	var findings []*diag.Diagnostic
	for _, r := range c.reachableRules() {
		for _, t := range subterms(sides(r)[1:]) {
			if c.leavesArguments(t.Sym) && (!alwaysDecides(t.Arg(0)) || len(c.Equations(t.Arg(0).Sym)) > 0) {
				findings = append(findings, diag.Warningf(r.Span,
					"rule %s has `%s`, whose branches stay unevaluated if its test is stuck", r.Name, t.Sym.Name))
				break
			}
		}
	}
	return findings
}

// reachableRules lists the user's equations, and then the built-in ones that a run may use.
func (c checker) reachableRules() []*module.Rule {
	rules := slices.Clone(c.Own())
	for _, sym := range c.operators {
		for _, r := range c.Equations(sym) {
			if r.Prelude != "" && r.LHS.Sym == sym {
				rules = append(rules, r)
			}
		}
	}
	return rules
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

// impermanentFailures finds what could let a stuck call become a redex through steps in a lazy argument.
func (c checker) impermanentFailures() []*diag.Diagnostic {
	if r := SortRaising(c.Module); r != nil {
		return []*diag.Diagnostic{diag.Warningf(r.Span, "rule %s may give a term a greater sort than it had", r.Name)}
	}
	var findings []*diag.Diagnostic
	for _, r := range c.Rules {
		if r.Sort != nil {
			findings = append(findings, diag.Warningf(r.Span, "a membership may give a term a new sort once a lazy argument is evaluated"))
		}
	}
	for _, r := range c.Own() {
		if why := c.whyImpermanent(r); why != "" {
			findings = append(findings, diag.Warningf(r.Span, "rule %s %s", r.Name, why))
		}
	}
	return findings
}

func (c checker) whyImpermanent(r *module.Rule) string {
	if r.LHS.IsVariable() || r.LHS.Sym.Prelude || r.LHS.Sym.HasAxioms() {
		return "is for a built-in operator, or for one with axioms"
	}
	if r.LHS.Size(mostOverlapNodes) == mostOverlapNodes {
		return "has a left side that is too large to examine"
	}
	for position, t := range r.LHS.Subterms() {
		if len(position) == 0 {
			continue
		}
		last := len(position) - 1
		parent := r.LHS.At(position[:last])
		testsSort := t.IsVariable() && Inspects(parent, position[last])
		if testsSort && (!isPositivePath(r.LHS, position) || c.lazyArgumentDecidesSort()) {
			return "asks for the subsort of `" + t.Sym.Name + "`, which a lazy argument may decide"
		}
		if t.Sym.HasAxioms() && !c.positiveAt(c.isInCanonicalMap) {
			return "matches modulo axioms, beneath which nothing is demanded"
		}
	}
	for _, condition := range r.Conditions {
		truth := condition.Kind == module.Equal && condition.Right.Sym == c.Sig.True
		if !truth || !c.isComparison(condition.Left, r.LHS) {
			return "has a condition that is more than a comparison of evaluated numbers"
		}
	}
	for _, t := range subterms(sides(r)[1:]) {
		if t.Sym.Prelude && !c.staysStuck(t.Sym) {
			return "uses `" + t.Sym.Name + "`, which may come to apply once two stuck terms are the same"
		}
	}
	return ""
}

func isPositivePath(t *term.Term, position term.Position) bool {
	for _, argument := range position {
		if !isPositive(t.Sym, min(argument, t.Sym.Arity)) {
			return false
		}
		t = t.Arg(argument - 1)
	}
	return true
}

// lazyArgumentDecidesSort reports whether some operator has several result sorts, and an argument that
// is not always evaluated. The sort of a stuck `if` is that of its branches.
func (c checker) lazyArgumentDecidesSort() bool {
	for _, sym := range c.operators {
		several := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return d.Range != sym.Decls[0].Range })
		for argument := 1; argument <= sym.Arity; argument++ {
			if several && !isPositive(sym, argument) || c.leavesArguments(sym) {
				return true
			}
		}
	}
	return false
}

// isComparison reports whether a test compares the order of terms of arithmetic, over variables that the
// left side has evaluated. It is then false or stuck for good.
func (c checker) isComparison(test, lhs *term.Term) bool {
	if !slices.Contains([]string{"less", "less-or-equal", "greater", "greater-or-equal"}, test.Sym.Builtin) {
		return false
	}
	evaluated := map[*term.Symbol]bool{}
	for position, t := range lhs.Subterms() {
		evaluated[t.Sym] = t.IsVariable() && isPositivePath(lhs, position)
	}
	return !slices.ContainsFunc(subterms([]*term.Term{test}), func(t *term.Term) bool {
		isArithmetic := t.Sym.Builtin != "" && !isIf(t.Sym) && !alwaysDecides(t)
		return t.Value == nil && !evaluated[t.Sym] && !isArithmetic
	})
}

// staysStuck reports whether a built-in operator that is stuck on head-normal forms is one itself. That
// is so unless it, or one that its equations call, compares two subterms.
func (c checker) staysStuck(sym *term.Symbol) bool {
	reached := []*term.Symbol{sym}
	for i := 0; i < len(reached); i++ { //nolint:intrange // the loop adds to reached
		if reached[i].Builtin == "same" {
			return false
		}
		for _, r := range c.Equations(reached[i]) {
			if r.Repeated() != nil || len(r.Conditions) > 0 {
				return false
			}
			for _, t := range subterms(sides(r)) {
				if t.Sym.Prelude && !slices.Contains(reached, t.Sym) {
					reached = append(reached, t.Sym)
				}
			}
		}
	}
	return true
}
