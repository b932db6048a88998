package compile

// A pattern is laid out as its positions in preorder, each with the register that holds the subject's
// node there. The layout stops at an operator with axioms: what is beneath that is a goal (goal.go).
//
// The arguments of `f(cons(s s N, L), A ; B)` give four positions: `cons`, which is a free operator, N under
// two successors, L, and the goal `A ; B`.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// pattern is a position of a left side, or of the pattern of a `:=`.
type pattern struct {
	term     *term.Term // an operator, a literal, or the variable under any successors
	op       *operator  // set for a free operator
	parent   *pattern   // nil at the top
	argument int        // of the parent, or of the redex
	children []*pattern
	node     register // holds the subject's node here
	// successors counts the `s` above the variable, which is bound to that much less than the node.
	successors int
	successor  *term.Symbol
	bound      register // holds what the variable is bound to
	finished   bool     // the subject's node is known to be
	order, end int      // in preorder: this position, and the first that is not below it
}

// mostPatternNodes bounds a left side.
const mostPatternNodes = mostRegisters / 2

func (p *pattern) isGoal() bool { return p.term.Sym.HasAxioms() }

// The test of a tag loads so many arguments.
const loadedByTest = 2

// firstChildren returns the registers of the arguments that the test of a tag loads.
func (p *pattern) firstChildren() []register {
	var registers []register
	for _, child := range p.children[:min(loadedByTest, len(p.children))] {
		registers = append(registers, child.node)
	}
	return registers
}

func (p *pattern) laterChildren() []*pattern { return p.children[min(loadedByTest, len(p.children)):] }

// layOut lists the positions under some patterns in preorder.
func (r *routine) layOut(tops []*pattern, registerAt func(position) register) []*pattern {
	var all []*pattern
	pending := slices.Clone(tops)
	slices.Reverse(pending)
	for len(pending) > 0 && !r.declined() {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p.order = len(all)
		all = append(all, p)
		r.classify(p)
		for i := 0; p.op != nil && i < p.term.Arity(); i++ {
			p.children = append(p.children, &pattern{
				term: p.term.Arg(i), parent: p, argument: i, node: registerAt(position{p.node, i}),
				finished: p.finished && p.op.evaluates(i),
			})
		}
		for _, child := range slices.Backward(p.children) {
			pending = append(pending, child)
		}
		if len(all) > mostPatternNodes {
			r.decline("a left side is too large to compile")
		}
	}
	for _, p := range slices.Backward(all) {
		p.end = max(p.end, p.order+1)
		if p.parent != nil {
			p.parent.end = max(p.parent.end, p.end)
		}
	}
	return all
}

// classify takes the successors off a pattern, and notes its operator if that is free.
func (r *routine) classify(p *pattern) {
	p.bound = p.node
	for p.term.Sym.Builtin == term.Successor {
		p.successor = p.term.Sym
		p.term = p.term.Arg(0)
		p.successors++
	}
	if p.successors > 0 {
		p.bound = r.newRegister()
	}
	switch {
	case p.term.IsVariable():
	case p.successors > 0:
		r.decline("a pattern has `s` over " + quoted(p.term.Sym))
	case p.term.Value != nil:
	case r.operator(p.term).onValues():
		r.decline("a pattern has the built-in " + quoted(p.term.Sym))
	case !p.isGoal():
		p.op = r.operator(p.term)
	}
}

// test goes on if the subject agrees with the pattern at one position, with the arguments there loaded.
func (r *routine) test(p *pattern, otherwise label) {
	r.requireUncollapsed(p)
	switch {
	case p.op != nil:
		r.require(isTag(p.node, p.op.tag, p.firstChildren()...), otherwise)
		r.loadRest(p)
	case p.isGoal():
		r.testHead(p, otherwise)
	case p.term.Value != nil:
		literal := r.constantAt(r.staticLiteral(p.term))
		r.require(equal(p.node, literal), otherwise)
	default:
		from := value{p.node, p.finished}
		for range p.successors {
			r.predecessor(p.successor, p.bound, from, otherwise)
			from = finishedValue(p.bound)
		}
		r.testSort(p.bound, p.term.Sort, otherwise)
	}
}

// requireUncollapsed gives up where a free pattern meets a fresh node that sharing may have made collapse.
// The step machines see `b` in `K b` once K has come to `nil` through another parent.
func (r *routine) requireUncollapsed(p *pattern) {
	if !r.program.Sharing || p.finished || p.isGoal() || !r.testCanFail(p) {
		return
	}
	for _, op := range r.operators {
		if op.sym.Collapses() && op.sym.Kind() == p.term.Sort.Kind {
			other := r.newLabel()
			r.require(hasFlag(p.node, code.Fresh), other)
			r.giveUpAtUnevaluated(op, p.node)
			r.bind(other)
		}
	}
}

// testHead is match.Disagrees for a goal. A pattern that can collapse disagrees only with a call.
func (r *routine) testHead(p *pattern, otherwise label) {
	sym := p.term.Sym
	agrees := r.newLabel()
	var cases []tagCase
	for _, op := range r.operators {
		switch {
		case op.sym == sym:
			cases = append(cases, tagCase{op.tag, agrees})
		case sym.Collapses() && op.sym.Kind() == sym.Kind() && r.module.Defined(op.sym):
			cases = append(cases, tagCase{op.tag, otherwise})
		}
	}
	if sym.Collapses() {
		otherwise = agrees
	}
	r.dispatch(p.node, nil, cases, otherwise)
	r.bind(agrees)
}

// testCanFail reports whether the code of test can fail.
func (r *routine) testCanFail(p *pattern) bool {
	return !p.term.IsVariable() || p.successors > 0 || r.sorts.needsTest(p.term.Sort)
}

// loadRest loads the arguments that a test of the tag does not.
func (r *routine) loadRest(p *pattern) {
	for _, child := range p.laterChildren() {
		r.load(p.node, child.argument, child.node)
	}
}

// matchTerm goes on if a subject matches a pattern, and returns where to go for the next solution.
func (s *scope) matchTerm(t *term.Term, subject value, otherwise label) label {
	return s.matchAll([]*pattern{{term: t, node: subject.node, finished: subject.finished}}, otherwise)
}

// matchAll is matchTerm for several patterns side by side.
func (s *scope) matchAll(tops []*pattern, otherwise label) label {
	patterns := s.layOut(tops, func(position) register { return s.newRegister() })
	for _, p := range patterns {
		if p.op != nil {
			s.test(p, otherwise)
		}
	}
	return s.complete(patterns, otherwise)
}

// complete finishes a match whose free operators have been found, and returns where to go for the next
// solution. Like match.Search it binds the variables first, and then solves the goals from the left.
// A goal that has at most one solution can go first without changing the order of the others' solutions,
// and what it binds may spare them a search.
func (s *scope) complete(patterns []*pattern, otherwise label) label {
	for _, p := range patterns {
		if p.op == nil && !p.isGoal() {
			s.guard(p, otherwise)
		}
	}
	var certain, others []goal
	for _, p := range patterns {
		g := goal{pattern: p.term, subject: value{p.node, p.finished}}
		switch {
		case !p.isGoal():
		case s.hasOneSolution(p.term):
			certain = append(certain, g)
		default:
			others = append(others, g)
		}
	}
	for _, g := range append(certain, others...) {
		otherwise = s.solve(g, otherwise)
	}
	return otherwise
}

// guard tests a literal, or binds a variable.
func (s *scope) guard(p *pattern, otherwise label) {
	s.test(p, otherwise)
	switch {
	case !p.term.IsVariable():
	case s.isBound(p.term):
		earlier := s.binding(p.term)
		s.require(equal(earlier.node, p.bound), otherwise)
	default:
		s.known[s.variables[p.term.ID]] = value{p.bound, p.finished || p.successors > 0}
	}
}

// redex returns a node for the call that the routine is evaluating.
func (r *routine) redex() value {
	if r.op.role == topRole {
		return finishedValue(r.args[0])
	}
	finished := true
	for i, evaluated := range r.evaluated {
		finished = finished && (evaluated || !r.op.evaluates(i))
	}
	node := r.newRegister()
	r.emit(instr{op: code.Make, x: r.header(r.op, asFinished), defs: []register{node}, uses: r.args})
	return value{node, finished}
}
