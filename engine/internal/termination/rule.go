package termination

// One statement as rules of the system, with its facts. The statement is read in the order in which it is
// run: its left side binds variables, each condition may bind more, and each adds what it says to the
// facts of all that comes after it.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
)

// ruleMaker translates one statement, a condition at a time.
type ruleMaker struct {
	*translation
	statement *module.Rule
	scope     *scope
	variables map[*term.Symbol]*proof.Variable
	bound     []*term.Symbol
	// Of each bound variable: whether it stands at an active position, and at a finished one.
	active, finished map[*term.Symbol]bool
	rule             *proof.Rule // the one being made
}

func (t *translation) addRule(statement, instance *module.Rule) {
	m := &ruleMaker{
		translation: t,
		statement:   statement,
		scope:       t.from.newScope(),
		variables:   map[*term.Symbol]*proof.Variable{},
		active:      map[*term.Symbol]bool{},
		finished:    map[*term.Symbol]bool{},
		rule:        &proof.Rule{},
	}
	m.scope.operators = t.operators
	m.rule.LHS = m.pattern(instance.LHS)
	if t.informed && t.from.predictable() && instance.LHS.Sym == statement.LHS.Sym {
		for _, earlier := range t.from.earlierRules(statement) {
			m.addFact(m.scope.failure(earlier, instance.LHS).fact)
		}
	}
	for _, c := range instance.Conditions {
		m.addCondition(c)
	}
	if instance.RHS != nil {
		m.rule.RHS = m.term(instance.RHS)
	}
	t.system.Rules = append(t.system.Rules, m.rule)
	t.assumesValues = t.assumesValues || m.scope.assumedValues
}

func (m *ruleMaker) addFact(fact *proof.Term) {
	if fact != nil {
		m.rule.Facts = append(slices.Clip(m.rule.Facts), fact)
	}
}

// pattern translates a left side, or the pattern of a `:=`, and binds its variables.
func (m *ruleMaker) pattern(pattern *term.Term) *proof.Term {
	finished := m.from.finishedVariables(pattern)
	for position, x := range pattern.Subterms() {
		if !x.IsVariable() {
			continue
		}
		if m.variables[x.Sym] == nil {
			m.bind(x, pattern, position, finished[x.Sym])
		}
		// A sort matters only where it says whether the variable may be empty, or a list.
		beneathAxioms := len(position) > 0 && pattern.At(position[:len(position)-1]).Sym.HasAxioms()
		if beneathAxioms {
			m.variables[x.Sym].Sort = m.sortOf(sortKey{x.Sort, m.neverStandsFor(x)})
		}
	}
	seen := map[*term.Symbol]bool{}
	return term.Fold(pattern, func(t *term.Term, args []*proof.Term) *proof.Term {
		if !t.IsVariable() {
			return m.node(t, args)
		}
		if seen[t.Sym] && m.linear {
			return proof.Var(&proof.Variable{Name: t.Sym.Name})
		}
		seen[t.Sym] = true
		return proof.Var(m.variables[t.Sym])
	})
}

// bind makes the system's variable for x, at its first position in a pattern.
func (m *ruleMaker) bind(x, pattern *term.Term, position term.Position, finished bool) {
	variable := &proof.Variable{Name: x.Sym.Name}
	m.variables[x.Sym] = variable
	m.bound = append(m.bound, x.Sym)
	m.finished[x.Sym] = finished
	m.active[x.Sym] = true
	for depth, argument := range position {
		parent := pattern.At(position[:depth]).Sym
		m.active[x.Sym] = m.active[x.Sym] && m.isReplacing(parent, min(argument, parent.Arity))
	}
	hasOneValue := m.informed && m.from.predictable() && (finished || m.oneValueEach)
	if hasOneValue && m.from.isInteger(x.Sort) {
		variable.Integer = true
		m.addFact(m.scope.bindInteger(x, proof.Var(variable)))
	}
	if m.finishes && finished && !variable.Integer {
		variable.Fixed = true
		m.scope.fixed[x.Sym] = proof.Var(variable)
	}
}

// neverStandsFor returns the constant identity that OBJ3 and CafeOBJ never bind a variable to, or nil.
func (m *ruleMaker) neverStandsFor(x *term.Term) *term.Term {
	for _, set := range m.statement.Excluded {
		if len(set) == 1 && set[0].Slot == x.ID && set[0].Identity.Arity() == 0 {
			return set[0].Identity
		}
	}
	return nil
}

// term translates a term that is evaluated.
func (m *ruleMaker) term(t *term.Term) *proof.Term {
	return term.Fold(t, func(t *term.Term, args []*proof.Term) *proof.Term {
		if t.IsVariable() {
			return proof.Var(m.variables[t.Sym])
		}
		if isConditional(t) && m.informed && m.from.waitsForTest() {
			return m.conditional(t, args)
		}
		return m.node(t, args)
	})
}

// conditional gives each branch of an `if` what its test says, or freezes the branches if the route
// unravels. Neither is right where a stuck test may have both branches evaluated.
func (m *ruleMaker) conditional(t *term.Term, args []*proof.Term) *proof.Term {
	test := t.Arg(0)
	result := m.node(t, args)
	if m.from.entersStuckBranches(t.Sym) && !m.scope.decides(test) {
		return result
	}
	if m.unravels {
		return proof.Apply(m.lazyConditional(t.Sym), result.Args...)
	}
	result.Then = m.scope.implied(test, true)
	result.Else = m.scope.implied(test, false)
	return result
}

// lazyConditional returns the operator for an `if` with frozen branches, and adds its two rules at first use.
func (t *translation) lazyConditional(sym *term.Symbol) *proof.Op {
	if t.lazyIf != nil {
		return t.lazyIf
	}
	t.lazyIf = t.declare(&proof.Op{
		Name: sym.Name, Syntax: sym.Syntax, Replacing: []bool{true, false, false}, Finished: []bool{t.finishes, false, false},
	})
	t.symbols[t.lazyIf] = sym
	for _, truth := range []bool{true, false} {
		then := proof.Var(&proof.Variable{Name: "Then"})
		otherwise := proof.Var(&proof.Variable{Name: "Else"})
		rule := &proof.Rule{LHS: proof.Apply(t.lazyIf, t.groundTerm(t.from.Sig.Bool(truth)), then, otherwise), RHS: otherwise}
		if truth {
			rule.RHS = then
		}
		t.system.Rules = append(t.system.Rules, rule)
	}
	return t.lazyIf
}

func (m *ruleMaker) addCondition(c module.Condition) {
	wantsConstant := c.Kind == module.Equal && c.Right.Arity() == 0 && !c.Right.IsVariable() && !m.from.Defined(c.Right.Sym)
	switch {
	case c.Kind == module.Match:
		m.unravel(c.Right, c.Left)
	case wantsConstant && m.unravels && m.statement.Sort == nil:
		m.unravel(c.Left, c.Right)
	default:
		condition := proof.Condition{Sides: []*proof.Term{m.term(c.Left)}}
		if c.Right != nil {
			condition.Sides = append(condition.Sides, m.term(c.Right))
		}
		if m.informed && m.from.predictable() {
			condition.Fact = m.scope.impliedBy(c, true)
		}
		m.rule.Conditions = append(m.rule.Conditions, condition)
	}
}

// unravel ends the rule with a call that evaluates a term, and begins one that matches its value.
func (m *ruleMaker) unravel(evaluated, pattern *term.Term) {
	m.unravelled++
	op := &proof.Op{Name: "U" + strconv.Itoa(m.unravelled), Replacing: []bool{true}, Finished: []bool{m.finishes}}
	var carried []*proof.Term
	for _, x := range m.bound {
		carried = append(carried, proof.Var(m.variables[x]))
		op.Replacing = append(op.Replacing, m.active[x])
		op.Finished = append(op.Finished, m.finishes && m.finished[x])
	}
	m.declare(op)
	before := m.rule
	before.RHS = proof.Apply(op, slices.Concat([]*proof.Term{m.term(evaluated)}, carried)...)
	m.system.Rules = append(m.system.Rules, before)
	m.rule = &proof.Rule{Facts: before.Facts}
	for _, c := range before.Conditions {
		m.addFact(c.Fact)
	}
	m.rule.LHS = proof.Apply(op, slices.Concat([]*proof.Term{m.pattern(pattern)}, carried)...)
}
