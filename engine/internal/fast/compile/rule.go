package compile

// The code of one rule, from the point where the automaton has found its free operators: the tests that
// those leave open, the matches modulo axioms, the conditions, and the right side.
//
// This code is a straight line. Whatever can fail jumps to a label that is handed along, which at first
// leads to the next rule. A match that has several solutions hands on a label of its own, where it tries
// the next one, so a condition that fails goes back to the latest choice, as in Prolog. For
// `ceq f(N ; S) = g(S) if N > 0` the code is
//
//	next:  pick another element N of the bag, or go to the next rule
//	       evaluate N > 0, and go to next unless that is true
//	       S = the bag without N
//	       count a rewrite, and return g(S)

import (
	"maps"
	"slices"
	"strconv"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// scope is what is known at a point in the code of one rule.
type scope struct {
	*routine
	*application
	// known has the expressions whose nodes are in registers. For a variable that means that it is bound.
	known map[*expr]value
}

// application is what holds throughout the code of one rule.
type application struct {
	rule      *module.Rule
	variables []*expr // by slot
	// deferred has the code for each part of a collection that is made only where it is first needed.
	deferred map[*expr]func() value
	// reevaluated has, for a variable that takes a part on which the equations are still to be tried, the
	// expression that tries them.
	reevaluated map[*expr]*expr
	// leftovers is set after a match with extension.
	leftovers *leftovers
	// Where a match goes through the parts of a bag, tries counts those and failures the conditions
	// that fail, for there are exponentially many.
	enumerates      bool
	tries, failures register
	nesting         int    // of the match being compiled, in others
	ids             uint32 // the last id given to an expr
}

// value says where the node of an expression is.
type value struct {
	node     register
	finished bool // the node is sure to be; if not, it may be either
}

func finishedValue(node register) value { return value{node: node, finished: true} }

func (r *routine) newScope(rule *module.Rule) *scope {
	a := &application{rule: rule, deferred: map[*expr]func() value{}, reevaluated: map[*expr]*expr{}}
	for range rule.Variables {
		a.variables = append(a.variables, &expr{id: a.newID()})
	}
	if mentionsBag(rule) {
		a.tries = r.constantAt(code.Number(0))
		a.failures = r.constantAt(code.Number(0))
	}
	return &scope{routine: r, application: a, known: map[*expr]value{}}
}

// mentionsBag reports whether a pattern of the rule has an associative and commutative operator.
func mentionsBag(rule *module.Rule) bool {
	patterns := []*term.Term{rule.LHS}
	for _, c := range rule.Conditions {
		if c.Kind == module.Match {
			patterns = append(patterns, c.Left)
		}
	}
	return slices.ContainsFunc(patterns, func(pattern *term.Term) bool {
		return mentions(pattern, func(t *term.Term) bool { return t.Sym.Assoc && t.Sym.Comm })
	})
}

func (a *application) conditionsMention(wanted func(*term.Term) bool) bool {
	return slices.ContainsFunc(a.rule.Conditions, func(c module.Condition) bool {
		return mentions(c.Left, wanted) || c.Right != nil && mentions(c.Right, wanted)
	})
}

// mentions reports whether a term has a wanted subterm.
func mentions(t *term.Term, wanted func(*term.Term) bool) bool {
	for _, subterm := range t.Subterms() {
		if wanted(subterm) {
			return true
		}
	}
	return false
}

func (a *application) newID() uint32 {
	a.ids++
	return a.ids
}

// fork returns the scope for code that runs only sometimes.
func (s *scope) fork() *scope { return &scope{s.routine, s.application, maps.Clone(s.known)} }

// variableFor returns an expression that stands for a node.
func (s *scope) variableFor(v value) *expr {
	e := &expr{id: s.newID()}
	s.known[e] = v
	return e
}

func (s *scope) isBound(variable *term.Term) bool {
	e := s.variables[variable.ID]
	_, known := s.known[e]
	return known || s.deferred[e] != nil
}

// binding returns the term that a variable is bound to, and makes it if that was deferred.
func (s *scope) binding(variable *term.Term) value { return s.bindingAt(variable.ID) }

func (s *scope) bindingAt(slot uint32) value {
	e := s.variables[slot]
	if _, known := s.known[e]; !known && s.deferred[e] != nil {
		s.known[e] = s.deferred[e]()
	}
	return s.known[e]
}

// use returns the expression for a variable in a right side or a condition.
func (s *scope) use(variable *term.Term) *expr {
	s.binding(variable)
	e := s.variables[variable.ID]
	if top := s.reevaluated[e]; top != nil {
		return top
	}
	return e
}

// applyRule rewrites by a rule whose operators have been found, or goes to otherwise.
func (r *routine) applyRule(c *clause, otherwise label) {
	s := r.newScope(c.rule)
	if c.whole {
		otherwise = s.matchRedex(r.redex(), otherwise)
	} else {
		otherwise = s.complete(c.patterns, otherwise)
	}
	s.excludeIdentities(otherwise)
	if c.checked != nil {
		r.emit(instr{op: code.Const, x: r.program.Nothing, defs: []register{*c.checked}})
	}
	s.conditions(otherwise)
	s.contract((*scope).tail)
}

// excludeIdentities turns down a match that OBJ3 and CafeOBJ leave out: see module.Rule.Excluded.
func (s *scope) excludeIdentities(otherwise label) {
	for _, set := range s.rule.Excluded {
		tests := make([]instr, len(set))
		for i, v := range set {
			tests[i] = isTag(s.bindingAt(v.Slot).node, s.constant(v.Identity.Sym).tag)
		}
		allowed := s.newLabel()
		for _, test := range tests {
			s.require(test, allowed)
		}
		s.jump(otherwise)
		s.bind(allowed)
	}
}

// conditions goes on if the rule's conditions hold, and returns where to go for the next solution.
func (s *scope) conditions(otherwise label) label {
	if !isConditional(s.rule) {
		return otherwise
	}
	// A run that is read back tries no conditions, which might not end.
	start := s.newLabel()
	s.emit(instr{op: code.Jump, hit: start, readBack: s.stuck})
	s.bind(start)
	s.inCondition = true
	for _, condition := range s.rule.Conditions {
		otherwise = s.condition(condition, otherwise)
	}
	s.inCondition = false
	return otherwise
}

// countFailures returns a label that counts a failed condition and then goes to otherwise.
func (s *scope) countFailures(otherwise label) label {
	if !s.enumerates {
		return otherwise
	}
	reason := "rule " + s.rule.Name + " matches in more than " + strconv.Itoa(limits.MatchesTried) +
		" ways, and its condition has failed for each"
	return s.choicePoint(func() {
		s.increment(s.failures, limits.MatchesTried, reason)
		s.jump(otherwise)
	})
}

// increment adds one to a counter, and stops the run if that passes a limit.
func (s *scope) increment(counter register, most uint32, reason string) {
	s.emit(instr{op: code.Count, x: s.reason(reason), u: most, defs: []register{counter}, uses: []register{counter}})
}

// condition goes on if one condition holds, and returns where to go for the next solution.
func (s *scope) condition(c module.Condition, otherwise label) (next label) {
	failed := s.countFailures(otherwise)
	switch c.Kind {
	case module.Match:
		subject := s.strict(s.instance(c.Right))
		return s.matchTerm(c.Left, finishedValue(subject), failed)
	case module.HasSort:
		s.testSort(s.strict(s.instance(c.Left)), c.Sort, failed)
	case module.Equal:
		left := s.instance(c.Left)
		if c.Right.Sym == s.module.Sig.True && left.comparesAtOnce() {
			s.comparison(left, failed)
			break
		}
		node := s.strict(left)
		test := s.equalTo(node, s.instance(c.Right))
		s.require(test, failed)
	default:
		s.decline("rule " + s.rule.Name + " has a condition with `=>`")
	}
	return otherwise
}

// equalTo evaluates an expression, and returns the test that a node equals it.
func (s *scope) equalTo(node register, e *expr) instr {
	if e.isConstant() {
		return isTag(node, e.op.tag)
	}
	return equal(node, s.strict(e))
}

// comparison goes on if an `==` or `=/=` gives true. It is the commonest condition.
func (s *scope) comparison(e *expr, otherwise label) {
	first := e.args[e.op.eager[0]]
	second := e.args[e.op.eager[1]]
	if first.isConstant() {
		first, second = second, first
	}
	test := s.equalTo(s.strict(first), second)
	s.rewrite(s.stuck)
	if e.op.builtin == equality {
		s.require(test, otherwise)
	} else {
		s.divert(test, otherwise)
	}
}

// comparesAtOnce reports whether the expression is an `==` or `=/=` that evaluates its sides and then compares.
func (e *expr) comparesAtOnce() bool {
	op := e.op
	if op == nil {
		return false
	}
	compares := op.builtin == equality || op.builtin == inequality
	return compares && len(op.eager) == 2 && len(op.plan) > 2 && op.plan[2].builtin
}

// contract counts the rewrite, and hands the contractum to finish, whose code must not go on. After a
// match with extension that is the right side among the arguments that the match has left over.
func (s *scope) contract(finish func(*scope, *expr)) {
	if s.leftovers == nil {
		s.rewrite(s.stuck)
		finish(s, s.instance(s.rule.RHS))
		return
	}
	coll := s.leftovers.collection
	before, after := s.leftovers.expressions(s)
	// If nothing is left over at run time, the right side stands alone and not under the operator.
	extended := s.newLabel()
	for _, part := range slices.Concat(before, after) {
		s.require(coll.isEmpty(s.known[part].node), extended)
	}
	exact := s.fork()
	s.rewrite(s.stuck)
	finish(exact, exact.instance(s.rule.RHS))

	s.bind(extended)
	s.rewrite(s.stuck)
	b := s.newInstantiation()
	contractum := b.among(coll, before, s.rule.RHS, after)
	b.finish()
	finish(s, contractum)
}

// among returns the expression for a right side between leftovers. The elements of a right side under
// the same operator are put in one by one, which is quicker than making a tree of them first.
func (b *instantiation) among(coll *collection, before []*expr, right *term.Term, after []*expr) *expr {
	elements := []*term.Term{right}
	if right.Sym == coll.Symbol {
		elements = right.Args()
	}
	args := before
	for _, element := range elements {
		args = append(args, b.fold(element))
	}
	return b.collectionOver(coll, append(args, after...))
}
