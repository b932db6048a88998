package termination

// The translation of a module's statements into the rules of a system.
//
// Sorts are dropped, which only adds steps. What the prover needs of them stays with the variables: that
// one is an integer, or that it cannot be the empty list. Three things take more than one rule:
//
//   - A left side that can collapse. With the identity 0, `s(N) + M` also matches s(N) alone, so the
//     rule comes again with 0 for M.
//   - A condition `P := t`, which is unravelled (Marchiori; Ohlebusch): `l = r if P := t` becomes
//     l → U(t, …) and U(P, …) → r, where the dots carry the variables along. A route may ask for the
//     same of a condition `t = true`.
//   - `if_then_else_fi`, which such a route reads as an operator with two rules and frozen branches.

import (
	"math/big"
	"slices"
	"strconv"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
)

// translation is a system, with how it was made.
type translation struct {
	*operators
	system *proof.System
	// coversSharing says that the system also accounts for the runs that share.
	coversSharing bool
	// assumesValues says that a fact, or a frozen branch, holds only if no number or test is stuck.
	assumesValues bool

	lazyIf     *proof.Op
	unravelled int
}

func bigInt(n int) *big.Int { return big.NewInt(int64(n)) }

func translate(r route) (*translation, error) {
	s := r.from
	unhide := &proof.Op{Name: "UNHIDE", Arity: 1, Replacing: []bool{false}, Finished: []bool{false}}
	t := &translation{operators: newOperators(r), system: &proof.System{Unhide: unhide}}
	t.linear = r.linear && t.hasFrozenArgument()
	for _, rule := range s.InOrder() {
		evaluatesSomething := !rule.Transition && (rule.Sort == nil || len(rule.Conditions) > 0)
		if !evaluatesSomething || r.idle[rule] || rule.Prelude != "" && !s.extended[rule.LHS.Sym] {
			continue
		}
		if err := t.addStatement(rule); err != nil {
			return nil, err
		}
	}
	if err := t.addTrustedRules(); err != nil {
		return nil, err
	}
	t.finish()
	t.coversSharing = t.isBlindToFrozenSteps() || t.makesNoFrozenSteps()
	return t, nil
}

// addTrustedRules adds the built-in equations of the operators that have been met, such as those of
// `tail` on lists, since a measure may need to know what they give.
func (t *translation) addTrustedRules() error {
	for i := 0; i < len(t.all); i++ { //nolint:intrange // the loop adds to t.all
		op := t.all[i]
		sym := t.symbols[op]
		if sym == nil || !op.Trusted || op.Opaque {
			continue
		}
		for _, rule := range t.from.Equations(sym) {
			if err := t.addStatement(rule); err != nil {
				return err
			}
		}
	}
	return nil
}

// check says why no rule of a system can stand for a statement with this left side.
func (s *subject) check(r *module.Rule, lhs *term.Term) error {
	sym := lhs.Sym
	isValue := sym.Class != term.Operator || sym.Reshapes() && !sym.HasAxioms() || sym.Builtin == term.Division ||
		sym.Prelude && isBuiltinDecl(sym.Decls[0]) && (sym.Decls[0].Ctor || sym.Arity == 0) && sym.Decls[0].Range.Basic
	strange := func(c module.Condition) bool {
		return c.Kind != module.Equal && c.Kind != module.Match && c.Kind != module.HasSort
	}
	switch {
	case lhs.IsVariable():
		return obstacle(r, "can match as a lone variable does")
	case isValue && r.Prelude == "":
		return obstacle(r, "applies to built-in values")
	case sym.Idem && !sym.Assoc:
		return obstacle(r, "is for an idempotent operator")
	case contains(lhs, isConditional):
		return obstacle(r, "matches `if_then_else_fi`")
	case slices.ContainsFunc(r.Conditions, strange):
		return obstacle(r, "has a condition that rewrites")
	case slices.ContainsFunc(evaluatedBy(r), searches):
		return obstacle(r, "has a search predicate, which runs the module's transitions")
	case contains(lhs, s.hasCallAsIdentity):
		return obstacle(r, "matches modulo an identity that has equations")
	}
	return nil
}

func searches(t *term.Term) bool {
	return contains(t, func(part *term.Term) bool { return part.Sym.Builtin == syntax.SearchBuiltin })
}

func (s *subject) hasCallAsIdentity(t *term.Term) bool {
	hasCall := func(identity *term.Term) bool {
		return identity != nil && contains(identity, func(part *term.Term) bool { return len(statementsAt(s.Module, part.Sym)) > 0 })
	}
	return hasCall(t.Sym.LeftID) || hasCall(t.Sym.RightID)
}

func (t *translation) addStatement(r *module.Rule) error {
	identities := make([]*term.Term, len(r.Variables))
	for slot, x := range r.Variables {
		identities[slot] = term.New(x)
		identities[slot].ID = uint32(slot)
	}
	return t.addWithCollapses(r, identities)
}

// addWithCollapses adds an instance of a statement, and each further one in which all arguments of the
// root but one are its identity.
func (t *translation) addWithCollapses(r *module.Rule, bindings []*term.Term) error {
	if r.ExcludedBy(bindings) != nil {
		return nil
	}
	instance := r.Map(func(side *term.Term) *term.Term { return side.Substitute(bindings) })
	lhs := instance.LHS
	if err := t.from.check(r, lhs); err != nil {
		return err
	}
	t.addRule(r, instance)
	for staying := range lhs.Arity() {
		collapsed := vanishAllBut(lhs, staying, bindings)
		if collapsed == nil {
			continue
		}
		if err := t.addWithCollapses(r, collapsed); err != nil {
			return err
		}
	}
	return nil
}

// vanishAllBut returns bindings under which only one argument of a pattern is left, or nil.
func vanishAllBut(pattern *term.Term, staying int, bindings []*term.Term) []*term.Term {
	sym := pattern.Sym
	if sym.Identity() == nil {
		return nil
	}
	bindings = slices.Clone(bindings)
	for i, arg := range pattern.Args() {
		identity := sym.LeftID
		if i > staying {
			identity = sym.RightID
		}
		if sym.Comm {
			identity = sym.Identity()
		}
		if i == staying {
			continue
		}
		if identity == nil || !arg.IsVariable() || !identity.Sort.Leq(arg.Sort) {
			return nil
		}
		bindings[arg.ID] = identity
	}
	return bindings
}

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
	finished := m.from.finishedVariables(pattern, true)
	for position, x := range pattern.Subterms() {
		if !x.IsVariable() {
			continue
		}
		if m.variables[x.Sym] == nil {
			m.bind(x, pattern, position, finished[x.Sym])
		}
		if len(position) > 0 && pattern.At(position[:len(position)-1]).Sym.HasAxioms() {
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

// key is the same for two translations that give the prover the same task.
func (t *translation) key() string {
	var key []byte
	for _, line := range t.listing() {
		key = append(append(key, line...), '\n')
	}
	for _, op := range t.all {
		for _, finished := range op.Finished {
			key = strconv.AppendBool(key, finished)
		}
	}
	for _, rule := range t.system.Rules {
		key = strconv.AppendInt(key, int64(len(rule.Facts)), 10)
		key = strconv.AppendBool(key, anyPart(rule.LHS, isInteger))
	}
	return string(strconv.AppendBool(key, t.coversSharing))
}
