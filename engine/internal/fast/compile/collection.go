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
	plainRole role = iota // any operator that is no collection's
	treeRole              // the nodes of a finished term
	joinRole
	topRole
)

// collection is the three operators of an associative symbol, with what the machine is told of them.
type collection struct {
	code.Collection
	index           uint32     // in code.Program.Collections
	tree, join, top *operator  // top is nil if the symbol has no equations
	identity        *term.Term // or nil
}

func (c *compiler) newCollection(tree *operator) {
	sym := tree.sym
	coll := &collection{index: uint32(len(c.collections)), tree: tree, identity: cmp.Or(sym.LeftID, sym.RightID)}
	coll.Symbol = sym
	c.collections = append(c.collections, coll)
	coll.join = c.find(operatorKey{sym: sym, arity: 2, role: joinRole})
	if len(c.module.Equations(sym)) > 0 {
		coll.top = c.find(operatorKey{sym: sym, arity: 1, role: topRole})
	}
	for _, op := range []*operator{coll.tree, coll.join, coll.top} {
		if op != nil {
			op.collection = coll
			c.program.Operators[code.Symbol(op.tag)].Collection = &coll.Collection
		}
	}
}

// describeCollections fills in what the machine must know of each collection, once the sorts are known.
func (c *compiler) describeCollections() {
	for _, coll := range c.collections {
		coll.Tree = coll.tree.tag | code.ListWords<<code.WordsShift
		if coll.Symbol.Comm {
			coll.Tree = coll.tree.tag | code.BagWords<<code.WordsShift
		}
		coll.Join = c.header(coll.join, asFresh)
		if coll.top != nil {
			coll.Top = c.header(coll.top, asFresh)
		}
		coll.Empty = c.program.Nothing
		coll.EmptyTag = code.Nothing
		if coll.identity != nil {
			identity := c.constant(coll.identity.Sym)
			coll.Empty = c.static(identity, nil)
			coll.EmptyTag = identity.tag
		}
		c.tabulateSorts(coll)
		c.program.Collections = append(c.program.Collections, &coll.Collection)
	}
}

// tabulateSorts finds the sort of every join. A tree can have any shape, so that must not matter.
func (c *compiler) tabulateSorts(coll *collection) {
	sym := coll.Symbol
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
	coll.Width = uint32(width)
	coll.Sorts = c.addData(table...)
	over := func(a, b int) int { return int(table[a*width+b]) }
	for _, a := range possible {
		for _, b := range possible {
			groupingMatters := func(third *term.Sort) bool {
				return over(over(a.Index, b.Index), third.Index) != over(a.Index, over(b.Index, third.Index))
			}
			orderMatters := sym.Comm && over(a.Index, b.Index) != over(b.Index, a.Index)
			if orderMatters || slices.ContainsFunc(possible, groupingMatters) {
				c.decline("the sort of a term under " + quoted(sym) + " depends on how its arguments are grouped")
			}
		}
	}
}

// inherits reports whether every part of a collection has this sort if the whole has.
func (c *compiler) inherits(coll *collection, sort *term.Sort) bool {
	possible := c.sorts.possible[coll.Symbol.Kind()]
	for _, a := range possible {
		for _, b := range possible {
			if coll.Symbol.ResultSort(a, b).Leq(sort) != (a.Leq(sort) && b.Leq(sort)) {
				return false
			}
		}
	}
	return true
}

// partsStayFinished reports whether a part of a finished collection counts as finished too. To the step
// machines it is a new term. But an equation that matched in it would have matched in the whole, so trying
// them again shows only if they have conditions, or if a rule can demand the part.
func (c *compiler) partsStayFinished(coll *collection) bool {
	if coll.top == nil {
		return true
	}
	hasNegativeIndex := func(op *operator) bool {
		return slices.ContainsFunc(op.sym.Decls[0].Strat, func(item term.Item) bool { return item.Index < 0 })
	}
	demands := c.demandsByNeed() && slices.ContainsFunc(c.operators, hasNegativeIndex)
	return !demands && !slices.ContainsFunc(coll.top.rules(), isConditional)
}

// on returns an instruction on the collection.
func (coll *collection) on(op code.Op, uses ...register) instr {
	return instr{op: op, x: coll.index, uses: uses}
}

func (coll *collection) isEmpty(node register) instr { return isTag(node, coll.EmptyTag) }

// longer returns the test that a collection has over so many elements more than another.
func (coll *collection) longer(node, other register, by int) instr {
	test := coll.on(code.Longer, node, other)
	test.u = uint32(by)
	return test
}

// Up to this many arguments are joined from the right, one by one. More are joined by halves.
const mostChained = 8

// collectionOver returns the expression for an associative operator over some arguments.
func (b *instantiation) collectionOver(coll *collection, args []*expr) *expr {
	args = slices.Clone(args)
	for i, arg := range args {
		args[i] = b.flattened(coll, arg)
	}
	if coll.Symbol.Idem {
		b.idempotent = append(b.idempotent, args)
	}
	joined := b.join(coll, args)
	if coll.top == nil {
		return joined
	}
	top := b.add(&expr{op: coll.top, args: []*expr{joined}})
	// In `f(X) L` with an empty L, the step machines have only `f(X)` to evaluate, and do not try the
	// equations on its value again. That shows if they have conditions.
	others := slices.DeleteFunc(slices.Clone(args), (*expr).isVariable)
	mayCollapse := coll.identity != nil && len(others) <= 1 && slices.ContainsFunc(args, b.unevaluated)
	top.buildFirst = mayCollapse && slices.ContainsFunc(coll.top.rules(), isConditional)
	return top
}

func (b *instantiation) join(coll *collection, args []*expr) *expr {
	if len(args) == 1 {
		return args[0]
	}
	middle := 1
	if len(args) > mostChained {
		middle = len(args) / 2
	}
	left := b.join(coll, args[:middle])
	right := b.join(coll, args[middle:])
	return b.add(&expr{op: coll.join, args: []*expr{left, right}})
}

// flattened returns an argument of a collection without a top of its own.
func (b *instantiation) flattened(coll *collection, arg *expr) *expr {
	switch {
	case coll.top == nil:
		return arg
	case arg.op == coll.top:
		return arg.args[0]
	case !arg.isVariable() || b.known[arg].finished || b.keepsCallsWhole(coll.Symbol):
		return arg
	}
	// The variable may hold a fresh top, which only the run can tell.
	node := b.known[arg].node
	inner := b.newRegister()
	done := b.newLabel()
	b.divert(isTag(node, coll.top.tag, inner), done)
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
		s.makeNode(e.op, asFinished, args, result)
		return finishedValue(result)
	}
	done := s.newLabel()
	for i, arg := range e.args {
		if !arg.hasKnownHead() {
			s.collapseIf(e.op.collection.isEmpty(args[i]), result, args[1-i], done)
		}
	}
	s.makeNode(e.op, asFresh, args, result)
	s.bind(done)
	return value{node: result}
}

// buildTop makes the node of a top without evaluating anything. A single element needs none.
func (s *scope) buildTop(coll *collection, joined register) value {
	result := s.newRegister()
	several := s.newLabel()
	done := s.newLabel()
	s.divert(isTag(joined, coll.tree.tag), several)
	s.divert(isTag(joined, coll.join.tag), several)
	s.move(result, joined)
	s.jump(done)
	s.bind(several)
	s.makeNode(coll.top, asFresh, []register{joined}, result)
	s.bind(done)
	return value{node: result}
}

// collapseIf goes to done with the survivor as the result if a test holds, and otherwise goes on.
func (a *assembler) collapseIf(test instr, result, survivor register, done label) {
	otherwise := a.newLabel()
	a.require(test, otherwise)
	a.move(result, survivor)
	a.jump(done)
	a.bind(otherwise)
}
