package compile

// A goal is a match under an operator with axioms. Package match solves goals by backtracking, and which
// pattern it takes next depends only on which variables are bound. That is known here, so the compiler
// does that part of its work once, and emits loops that meet the solutions in the same order: sequence.go
// for lists, bag.go for bags and binary.go for the other operators.
//
// Most rules take an element or two and bind a variable to the rest. That rest is not made until something
// needs it, so a rule that only looks, or whose condition fails, makes nothing.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// goal is a pattern with axioms at its top, and the subject that it is to match.
type goal struct {
	pattern *term.Term
	subject value
	// extension lets the pattern match just some of the subject's elements.
	extension bool
	// reducible says that the subject is a collection whose own equations are being tried.
	reducible   bool
	*collection // nil unless the operator is associative
}

// leftovers has the code for the elements that a match with extension leaves out. A bag has none before.
type leftovers struct {
	collection    *collection
	before, after func() register
	finished      bool
}

// mostNesting bounds goals inside goals, on which the compiler recurses.
const mostNesting = 50

// matchRedex goes on if a redex matches the rule's whole left side, and returns where to go for the next
// solution.
func (s *scope) matchRedex(redex value, otherwise label) label {
	left := s.rule.LHS
	if !left.Sym.Assoc || s.builtinKindOf(left.Sym) != notBuiltin {
		return s.matchTerm(left, redex, otherwise)
	}
	own := s.op != nil && s.op.sym == left.Sym
	return s.solve(goal{pattern: left, subject: redex, extension: own || s.rule.Transition, reducible: own}, otherwise)
}

// solve goes on with a goal's first solution, and returns where to go for the next.
func (s *scope) solve(g goal, otherwise label) label {
	if s.nesting >= mostNesting {
		s.decline("a pattern of rule " + s.rule.Name + " nests too many operators with axioms")
	}
	if s.declined() {
		return otherwise
	}
	s.nesting++
	defer func() { s.nesting-- }()
	sym := g.pattern.Sym
	s.requireCanonical(sym, g.subject)
	g.collection = s.operator(g.pattern).collection
	switch {
	case g.collection == nil:
		return s.solveBinary(g, otherwise)
	case sym.Comm:
		return s.solveBag(g, otherwise)
	}
	return s.solveSequence(g, otherwise)
}

// hasOneSolution reports whether a goal is a list with at most one variable for several elements, and
// with no goal inside it.
func (c *compiler) hasOneSolution(pattern *term.Term) bool {
	g := goal{collection: c.operator(pattern).collection}
	if g.collection == nil || g.Symbol.Comm {
		return false
	}
	isGoal := func(t *term.Term) bool { return t != pattern && t.Sym.HasAxioms() }
	collectors := slices.DeleteFunc(pattern.Args(), g.takesOne)
	return len(collectors) <= 1 && !mentions(pattern, isGoal)
}

// requireCanonical gives up at a fresh node that the step machines would have in another form, where a
// pattern has this symbol. Under sharing they bring any node up to date there: it may collapse, or get
// a lower sort.
func (c *compiler) requireCanonical(sym *term.Symbol, v value) {
	if v.finished {
		return
	}
	canonical := c.newLabel()
	c.require(hasFlag(v.node, code.Fresh), canonical)
	for _, op := range c.operators {
		mayBeUpdated := c.program.Sharing && op.sym.Kind() == sym.Kind()
		mayChangeHead := op.sym.Collapses() || op.makesNumerals()
		if op.sym == sym || mayBeUpdated && mayChangeHead {
			c.giveUpAtUnevaluated(op, v.node)
		} else if mayBeUpdated && c.sorts.computed(op) {
			other := c.newLabel()
			c.require(isTag(v.node, op.tag), other)
			c.resort(op, v.node)
			c.bind(other)
		}
	}
	c.bind(canonical)
}

// giveUpAtUnevaluated gives up if a fresh node has this operator, whose axioms could give it another form.
func (c *compiler) giveUpAtUnevaluated(op *operator, node register) {
	c.giveUpIf(isTag(node, op.tag), "it matches an unevaluated "+quoted(op.sym)+" modulo axioms")
}

// choicePoint goes on, and returns a label that runs the code of advance and then goes on again from here:
//
//	          jump onwards
//	retry:    the code of advance, which may jump away if there is no further choice
//	onwards:
func (a *assembler) choicePoint(advance func()) (retry label) {
	onwards := a.newLabel()
	a.jump(onwards)
	retry = a.here()
	advance()
	a.bind(onwards)
	return retry
}

// seek emits an instruction that finds a solution, and goes on if there is one. A run that is read back
// looks for none.
func (s *scope) seek(in instr, defs []register, otherwise label) {
	in.defs = defs
	in.readBack = s.stuck
	s.require(in, otherwise)
}

// vanishes reports whether a pattern is a variable that can stand for no elements.
func (g *goal) vanishes(pattern *term.Term) bool { return standsFor(pattern, g.identity) }

// collects reports whether a pattern is a variable that can stand for several elements.
func (g *goal) collects(pattern *term.Term) bool {
	return pattern.IsVariable() && slices.ContainsFunc(g.Symbol.Decls, func(d term.Decl) bool { return d.Range.Leq(pattern.Sort) })
}

// takesOne reports whether a pattern always takes exactly one element.
func (g *goal) takesOne(pattern *term.Term) bool { return !g.collects(pattern) && !g.vanishes(pattern) }

func (g *goal) takesOneEach(patterns []*term.Term) bool {
	return !slices.ContainsFunc(patterns, func(pattern *term.Term) bool { return !g.takesOne(pattern) })
}

// element returns the value of an element or a part of the subject, which is finished if the subject is.
func (g *goal) element(node register) value { return value{node, g.subject.finished} }

// bindPart binds a variable to a part of the subject that is in a register.
func (s *scope) bindPart(g *goal, variable *term.Term, part register, otherwise label) {
	if !g.vanishes(variable) {
		s.divert(g.isEmpty(part), otherwise)
	}
	s.testSort(part, variable.Sort, otherwise)
	s.known[s.variables[variable.ID]] = g.element(part)
	s.noteReevaluation(g, variable)
}

// deferPart binds a variable to a part that the code of makePart will make. That part must not be empty unless
// the variable may vanish.
func (s *scope) deferPart(g *goal, variable *term.Term, makePart func() register, otherwise label) {
	if s.sorts.needsTest(variable.Sort) {
		if !s.inherits(g.collection, variable.Sort) {
			s.bindPart(g, variable, makePart(), otherwise)
			return
		}
		// If the whole has the sort then so has the part, and that need not be made for the test.
		sorted := s.newLabel()
		s.divert(s.hasSort(g.subject.node, variable.Sort), sorted)
		s.testSort(makePart(), variable.Sort, otherwise)
		s.bind(sorted)
	}
	element := g.element
	s.deferred[s.variables[variable.ID]] = func() value { return element(makePart()) }
	s.noteReevaluation(g, variable)
}

// noteReevaluation arranges for the equations to be tried on a variable's part where it is evaluated, if that
// can make a difference. To the step machines the part is a new term, which has not been evaluated.
func (s *scope) noteReevaluation(g *goal, variable *term.Term) {
	if g.top == nil || !g.reducible && s.partsStayFinished(g.collection) {
		return
	}
	part := s.variables[variable.ID]
	isVariable := func(t *term.Term) bool { return t.Sym == variable.Sym }
	flattensIt := func(t *term.Term) bool { return t.Sym == g.Symbol && slices.ContainsFunc(t.Args(), isVariable) }
	if s.program.Sharing && s.conditionsMention(isVariable) {
		if s.conditionsMention(flattensIt) {
			s.decline("a condition of rule " + s.rule.Name + " flattens a shared part of " + quoted(g.Symbol))
		}
		// What a condition does to the part must last, so it needs a node of its own from the start.
		s.known[part] = s.buildTop(g.collection, s.binding(variable).node)
		return
	}
	s.reevaluated[part] = &expr{id: s.newID(), op: g.top, args: []*expr{part}, depth: 1}
}

// extend ends a match with extension. If that leaves something over, it must take two elements or more:
// a single one is matched at its own position.
func (s *scope) extend(g *goal, left *leftovers, otherwise label) {
	left.collection = g.collection
	left.finished = g.subject.finished
	s.leftovers = left
	takeElements := slices.DeleteFunc(g.pattern.Args(), g.vanishes)
	if len(takeElements) >= 2 {
		return
	}
	over := left.after()
	if left.before != nil {
		over = s.define(g.on(code.Join, left.before(), over))
	}
	enough := s.newLabel()
	s.divert(g.isEmpty(over), enough)
	s.require(g.longer(g.subject.node, over, 1), otherwise)
	s.bind(enough)
}

// expressions emits the code that makes the leftovers, and returns expressions for them.
func (l *leftovers) expressions(s *scope) (before, after []*expr) {
	if l.before != nil {
		before = []*expr{s.variableFor(value{l.before(), l.finished})}
	}
	return before, []*expr{s.variableFor(value{l.after(), l.finished})}
}
