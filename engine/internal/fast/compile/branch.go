package compile

// `if_then_else_fi` is an operator like any other, with the annotation (1 0 2 3 0). In a right side that
// is evaluated at once it is compiled to a test and two jumps, so that the other branch is never built.

import "slices"

// branchesAtOnce reports whether the expression is an if_then_else_fi that chooses a branch as soon as
// it has its condition.
func (e *expr) branchesAtOnce() bool {
	op := e.op
	return op.builtin == branch && slices.Equal(op.eager, []int{0}) && len(op.plan) > 1 && op.plan[1].builtin
}

// branch hands the chosen branch to taken, or all the arguments to stuck if neither is chosen.
func (s *scope) branch(e *expr, taken func(*scope, *expr), stuck func(args []register)) {
	condition := s.strict(e.args[0])
	cases := s.truthCases()
	neither := s.newLabel()
	s.dispatch(condition, nil, cases, neither)
	for i, c := range cases {
		s.bind(c.to)
		s.rewrite(neither)
		taken(s.fork(), e.args[i+1])
	}
	s.bind(neither)
	rest := s.fork()
	stuck([]register{condition, rest.lazy(e.args[1]).node, rest.lazy(e.args[2]).node})
}

// branchAndJoin is strict for an if_then_else_fi: whichever way it goes, the code goes on with the result.
func (s *scope) branchAndJoin(e *expr) register {
	// What a branch shares with the code after it must have a node whichever way the choice goes.
	for pending := slices.Clone(e.args[1:]); len(pending) > 0; pending = pending[1:] {
		switch inner := pending[0]; {
		case !s.unbuilt(inner):
		case inner.parents > 1:
			s.lazy(inner)
		default:
			pending = append(pending, inner.args...)
		}
	}
	result := s.newRegister()
	join := s.newLabel()
	s.branch(e, func(s *scope, chosen *expr) {
		s.move(result, s.strict(chosen))
		s.jump(join)
	}, func(args []register) { s.call(e.op.body, result, args) })
	s.bind(join)
	return result
}

// truthCases returns new cases for true and for false.
func (c *compiler) truthCases() []tagCase {
	sig := c.module.Sig
	return []tagCase{{c.constant(sig.True).tag, c.newLabel()}, {c.constant(sig.False).tag, c.newLabel()}}
}
