package compile

// Terms under an associative operator, which are lists or, if it is commutative too, bags.
//
// The step machines flatten such a term when they build it, evaluate its arguments, and then try the
// operator's equations once. Here `a f(X) L` becomes top(join(a, join(f(X), L))). A join evaluates two
// arguments and puts their trees together, which is no rewrite. The top tries the equations, and an
// operator without equations has none. Like any other call, each is a fresh node where it is not to be
// evaluated at once.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// role says which of an associative symbol's operators this is.
type role uint8

const (
	plainRole role = iota
	treeRole       // the nodes of a finished term
	joinRole
	topRole
)

type collection struct {
	code.Collection
	index           uint32
	tree, join, top *operator // top is nil if the symbol has no equations
	identity        *term.Term
}

func (c *compiler) newCollection(tree *operator) {
	sym := tree.sym
	made := &collection{index: uint32(len(c.collections)), tree: tree, identity: cmp.Or(sym.LeftID, sym.RightID)}
	made.Symbol = sym
	c.collections = append(c.collections, made)
	made.join = c.find(operatorKey{sym: sym, arity: 2, role: joinRole})
	if len(c.module.Equations(sym)) > 0 {
		made.top = c.find(operatorKey{sym: sym, arity: 1, role: topRole})
	}
	for _, op := range []*operator{made.tree, made.join, made.top} {
		if op != nil {
			op.collection = made
			c.program.Operators[code.Symbol(op.tag)].Collection = &made.Collection
		}
	}
}

// describeCollections fills in what the machine must know of each collection, once the sorts are known.
func (c *compiler) describeCollections() {
	for _, made := range c.collections {
		made.Tree = made.tree.tag | code.ListWords<<code.WordsShift
		if made.Symbol.Comm {
			made.Tree = made.tree.tag | code.BagWords<<code.WordsShift
		}
		made.Join = c.header(made.join, false)
		if made.top != nil {
			made.Top = c.header(made.top, false)
		}
		made.Empty = c.program.Nothing
		made.EmptyTag = code.Nothing
		if made.identity != nil {
			identity := c.constant(made.identity.Sym)
			made.Empty = c.static(identity, nil)
			made.EmptyTag = identity.tag
		}
		c.tabulateSorts(made)
		c.program.Collections = append(c.program.Collections, &made.Collection)
	}
}

// tabulateSorts finds the sort of every join. A tree can have any shape, so that must not matter.
func (c *compiler) tabulateSorts(made *collection) {
	sym := made.Symbol
	if !c.sorts.tested {
		return
	}
	width := len(c.rowOfSorts())
	table := make([]uint32, width*width)
	possible := c.sorts.possible[sym.Kind()]
	for _, a := range possible {
		for _, b := range possible {
			table[a.Index*width+b.Index] = uint32(sym.ResultSort(a, b).Index)
		}
	}
	made.Width = uint32(width)
	made.Sorts = c.table(table...)
	over := func(a, b int) int { return int(table[a*width+b]) }
	for _, a := range possible {
		for _, b := range possible {
			regroups := func(c *term.Sort) bool {
				return over(over(a.Index, b.Index), c.Index) != over(a.Index, over(b.Index, c.Index))
			}
			if slices.ContainsFunc(possible, regroups) || sym.Comm && over(a.Index, b.Index) != over(b.Index, a.Index) {
				c.decline("the sort of a term under " + quoted(sym) + " depends on how its arguments are grouped")
			}
		}
	}
}

// inherits reports whether every part of a collection has this sort if the whole has.
func (c *compiler) inherits(made *collection, sort *term.Sort) bool {
	possible := c.sorts.possible[made.Symbol.Kind()]
	for _, a := range possible {
		for _, b := range possible {
			if made.Symbol.ResultSort(a, b).Leq(sort) != (a.Leq(sort) && b.Leq(sort)) {
				return false
			}
		}
	}
	return true
}

// partsStayFinished reports whether a part of a finished collection counts as finished too. To the step
// machines it is a new term. But an equation that matched in it would have matched in the whole, so trying
// them again shows only if they have conditions, or if a rule can demand the part.
func (c *compiler) partsStayFinished(made *collection) bool {
	if made.top == nil {
		return true
	}
	hasNegativeIndex := func(op *operator) bool {
		return slices.ContainsFunc(op.sym.Decls[0].Strat, func(item term.Item) bool { return item.Index < 0 })
	}
	demands := c.demandsByNeed() && slices.ContainsFunc(c.operators, hasNegativeIndex)
	return !demands && !slices.ContainsFunc(made.top.rules(), isConditional)
}

// on returns an instruction on the collection.
func (made *collection) on(op code.Op, uses ...register) instr {
	return instr{op: op, x: made.index, uses: uses}
}

func (made *collection) isEmpty(node register) instr { return isTag(node, made.EmptyTag) }

// longer returns the test that a collection has over so many elements more than another.
func (made *collection) longer(node, other register, by int) instr {
	test := made.on(code.Longer, node, other)
	test.u = uint32(by)
	return test
}

// Up to this many arguments are joined from the right, one by one. More are joined by halves.
const mostChained = 8

// collection returns the expression for an associative operator over some arguments.
func (b *instantiation) collection(made *collection, args []*expr) *expr {
	args = slices.Clone(args)
	for i, arg := range args {
		args[i] = b.flattened(made, arg)
	}
	if made.Symbol.Idem {
		b.idempotent = append(b.idempotent, args)
	}
	joined := b.join(made, args)
	if made.top == nil {
		return joined
	}
	top := b.add(&expr{op: made.top, args: []*expr{joined}})
	// In `f(X) L` with an empty L, the step machines have only `f(X)` to evaluate, and do not try the
	// equations on its value again. That shows if they have conditions.
	others := slices.DeleteFunc(slices.Clone(args), (*expr).isVariable)
	mayCollapse := made.identity != nil && len(others) <= 1 && slices.ContainsFunc(args, b.unevaluated)
	top.buildFirst = mayCollapse && slices.ContainsFunc(made.top.rules(), isConditional)
	return top
}

func (b *instantiation) join(made *collection, args []*expr) *expr {
	if len(args) == 1 {
		return args[0]
	}
	middle := 1
	if len(args) > mostChained {
		middle = len(args) / 2
	}
	left := b.join(made, args[:middle])
	right := b.join(made, args[middle:])
	return b.add(&expr{op: made.join, args: []*expr{left, right}})
}

// flattened returns an argument of a collection without a top of its own.
func (b *instantiation) flattened(made *collection, arg *expr) *expr {
	switch {
	case made.top == nil:
		return arg
	case arg.op == made.top:
		return arg.args[0]
	case !arg.isVariable() || b.known[arg].finished || b.keepsCallsWhole(made.Symbol):
		return arg
	}
	node := b.known[arg].node
	inner := b.newRegister()
	done := b.newLabel()
	b.divert(isTag(node, made.top.tag, inner), done)
	b.move(inner, node)
	b.bind(done)
	return b.variableFor(value{node: inner})
}

// keepsCallsWhole reports whether an unevaluated call of an associative symbol that a variable brings under
// the same symbol is evaluated by itself. Flattening it would undo its sharing.
func (c *compiler) keepsCallsWhole(sym *term.Symbol) bool {
	return c.program.Sharing && c.module.Defined(sym)
}

// buildJoin makes the node of a join without evaluating anything. A join with an empty side is its other side.
func (s *scope) buildJoin(e *expr, left, right value) value {
	result := s.newRegister()
	args := []register{left.node, right.node}
	if left.finished && right.finished {
		s.makeNode(e.op, true, args, result)
		return value{result, true}
	}
	done := s.newLabel()
	for i, arg := range e.args {
		if arg.op == nil || collapses(arg.op.sym) {
			s.collapseIf(e.op.collection.isEmpty(args[i]), result, args[1-i], done)
		}
	}
	s.makeNode(e.op, false, args, result)
	s.bind(done)
	return value{result, false}
}

// buildTop makes the node of a top without evaluating anything. A single element needs none.
func (s *scope) buildTop(made *collection, joined register) value {
	result := s.newRegister()
	several := s.newLabel()
	done := s.newLabel()
	s.divert(isTag(joined, made.tree.tag), several)
	s.divert(isTag(joined, made.join.tag), several)
	s.move(result, joined)
	s.jump(done)
	s.bind(several)
	s.makeNode(made.top, false, []register{joined}, result)
	s.bind(done)
	return value{result, false}
}

// collapseIf goes to done with the survivor as the result if a test holds, and otherwise goes on.
func (a *assembler) collapseIf(test instr, result, survivor register, done label) {
	otherwise := a.newLabel()
	a.require(test, otherwise)
	a.move(result, survivor)
	a.jump(done)
	a.bind(otherwise)
}
