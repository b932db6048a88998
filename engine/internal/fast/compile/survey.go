package compile

// The survey finds the operators that a run can meet: those of the start term, then those in the rules of
// these, and so on. Only they are compiled, so what the rest of a module uses does not matter.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// mostRuleNodes bounds one term of a rule.
const mostRuleNodes = 1 << 17

func (c *compiler) survey(start *term.Term) {
	sig := c.module.Sig
	if sig.True != nil {
		c.surveyTruthValue(sig.True)
		c.surveyTruthValue(sig.False)
	}
	c.surveyStart(start)
	for _, family := range c.families() {
		c.surveyTransitions(family)
	}
	if c.SearchGoal != nil {
		c.surveyRule(c.SearchGoal)
	}
	// The list grows while it is gone through.
	for i := 0; i < len(c.operators) && !c.declined(); i++ {
		op := c.operators[i]
		for _, rule := range op.rules() {
			c.surveyEquation(op, rule)
		}
		c.surveyTransitions(op.sym)
	}
	for _, family := range c.families() {
		hasRules := len(c.module.Equations(family)) > 0 || len(c.module.Memberships(family)) > 0
		if c.hasLiterals && hasRules {
			c.decline("an equation or a membership applies to literals")
		}
	}
	if len(c.program.Operators) > code.MostSymbols || len(sig.Sorts)+len(sig.Kinds) > code.MostSorts {
		c.decline("the module has too many operators or sorts")
	}
}

// families lists the symbols that head the module's literals.
func (c *compiler) families() []*term.Symbol {
	return slices.DeleteFunc(c.module.Sig.Families(), func(family *term.Symbol) bool { return family == nil })
}

func (c *compiler) surveyTruthValue(sym *term.Symbol) {
	if op := c.constant(sym); !op.inert {
		c.decline(quoted(sym) + " has equations")
	}
}

func (c *compiler) surveyStart(start *term.Term) {
	for pending := []*term.Term{start}; len(pending) > 0 && !c.declined(); {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		c.hasVariables = c.hasVariables || t.IsVariable()
		c.meet(t)
		for i := t.Arity() - 1; i >= 0; i-- {
			pending = append(pending, t.Arg(i))
		}
	}
}

func (c *compiler) surveyEquation(op *operator, rule *module.Rule) {
	left := rule.LHS
	switch {
	case left.Sym != op.sym && !left.Sym.HasAxioms():
		c.decline("the left side of rule " + rule.Name + " is a variable or a numeral")
	case mayBindRedex(left, op.sym):
		c.decline("a variable of rule " + rule.Name + " can stand for the whole redex")
	}
	c.surveyRule(rule)
}

func (c *compiler) surveyTransitions(sym *term.Symbol) {
	if c.Task == Reduce {
		return
	}
	p := c.program
	for _, rule := range c.module.Transitions(sym) {
		// The step machines evaluate such a variable's term anew, which comes to nothing at a constructor.
		if mayBindRedex(rule.LHS, sym) && len(c.module.Equations(sym)) > 0 {
			c.decline("a variable of rule " + rule.Name + " can stand for the whole redex")
		}
		if !slices.Contains(p.Transitions, rule) {
			p.Transitions = append(p.Transitions, rule)
			c.surveyRule(rule)
		}
	}
}

func (c *compiler) surveyRule(rule *module.Rule) {
	if rule.Behavioural {
		c.decline("rule " + rule.Name + " is behavioural")
	}
	// Map serves only to visit each of the rule's terms.
	rule.Map(func(side *term.Term) *term.Term {
		if side.Size(mostRuleNodes) == mostRuleNodes {
			c.decline("rule " + rule.Name + " is too large to compile")
		}
		for _, t := range side.Subterms() {
			if !t.IsVariable() {
				c.meet(t)
			}
		}
		return side
	})
}

// meet notes the head of a term that the run can meet. A new operator joins the end of c.operators.
func (c *compiler) meet(t *term.Term) {
	if t.Value != nil {
		c.hasLiterals = true
	} else {
		c.operator(t)
	}
}

// mayBindRedex reports whether a pattern can collapse to one variable that takes a whole redex with this
// head. Under the redex's own associative operator it cannot, for there a variable takes a new term.
func mayBindRedex(pattern *term.Term, head *term.Symbol) bool {
	if pattern.Sym == head && head.Assoc {
		return false
	}
	for pending := []*term.Term{pattern}; len(pending) > 0; pending = pending[1:] {
		if pending[0].IsVariable() {
			return true
		}
		pending = append(pending, survivors(pending[0])...)
	}
	return false
}

// survivors lists the arguments that may be all that is left of a pattern, by identity or idempotence.
// Those of `X L` are X, if L can be the empty list and X cannot.
func survivors(pattern *term.Term) []*term.Term {
	sym := pattern.Sym
	switch {
	case !sym.Collapses():
		return nil
	case sym.Idem && !sym.Assoc:
		return pattern.Args()
	}
	staying := slices.DeleteFunc(pattern.Args(), func(arg *term.Term) bool {
		mayBeIdentity := standsFor(arg, sym.LeftID) || standsFor(arg, sym.RightID)
		return mayBeIdentity || !sym.Assoc && arg.Sym.Collapses()
	})
	switch len(staying) {
	case 0:
		return pattern.Args()
	case 1:
		return staying
	}
	return nil
}

// standsFor reports whether a pattern is a variable that can stand for an identity, which may be nil.
func standsFor(pattern, identity *term.Term) bool {
	return identity != nil && pattern.IsVariable() && identity.Sort.Leq(pattern.Sort)
}
