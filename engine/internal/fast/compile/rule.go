package compile

import (
	"maps"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/module"
)

// scope is what is known at a point in the code of one rule.
type scope struct {
	*routine
	variables []*expr // by slot
	known     map[*expr]value
}

// value says where the node of an expression is.
type value struct {
	node     register
	finished bool
}

// fork returns the scope for code that runs only sometimes.
func (s *scope) fork() *scope { return &scope{s.routine, s.variables, maps.Clone(s.known)} }

// applyRule rewrites by a rule whose operators have been found, or goes to otherwise.
func (r *routine) applyRule(c *clause, otherwise label) {
	s := &scope{routine: r, known: map[*expr]value{}}
	for i := range c.rule.Variables {
		s.variables = append(s.variables, &expr{id: uint32(i)})
	}
	for _, p := range c.patterns {
		s.guard(p, otherwise)
	}
	if len(c.rule.Conditions) > 0 {
		// A frozen run tries no conditions, which might not end.
		start := r.newLabel()
		r.emit(instr{op: code.Jump, hit: start, frozen: r.stuck})
		r.bind(start)
	}
	r.inCondition = true
	for _, condition := range c.rule.Conditions {
		s.condition(condition, otherwise)
	}
	r.inCondition = false
	r.rewrite(r.stuck)
	s.tail(s.instance(c.rule.RHS))
}

func (s *scope) condition(c module.Condition, otherwise label) {
	switch c.Kind {
	case module.Match:
		top := &pattern{term: c.Left, node: s.strict(s.instance(c.Right)), finished: true}
		for _, p := range s.flatten([]*pattern{top}, func(position) register { return s.newRegister() }) {
			if p.op != nil {
				s.test(p, otherwise)
			}
			s.guard(p, otherwise)
		}
	case module.HasSort:
		s.testSort(s.strict(s.instance(c.Left)), c.Sort, true, otherwise)
	case module.Equal:
		left := s.instance(c.Left)
		if c.Right.Sym == s.module.Sig.True && left.comparesAtOnce() {
			s.comparison(left, otherwise)
			return
		}
		node := s.strict(left)
		s.require(s.equalTo(node, s.instance(c.Right)), otherwise)
	}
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
	holds := s.newLabel()
	test.hit = holds
	test.miss = otherwise
	if e.op.builtin == inequality {
		test.hit = otherwise
		test.miss = holds
	}
	s.emit(test)
	s.bind(holds)
}

func (e *expr) comparesAtOnce() bool {
	op := e.op
	return op != nil && (op.builtin == equality || op.builtin == inequality) && len(op.eager) == 2 && len(op.plan) > 2 && op.plan[2].builtin
}
