package compile

// Layered normalisation: evaluate a term, and then do the same to each argument of the result. It is one
// routine with a case for each operator. A node is marked when it is done, so that a graph is not walked
// as a tree.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// normalises reports whether `norm` is asked for, and evaluation may leave it something to do.
func (c *compiler) normalises() bool {
	leavesWork := func(op *operator) bool {
		strat := op.sym.Decls[0].Strat
		triesLast := c.Scheme == strategy.CompiledInnermost || len(strat) > 0 && strat[len(strat)-1] == term.Item{}
		leavesArguments := len(op.eager) < op.arity
		return leavesArguments || !op.inert && !triesLast
	}
	return c.Norm && c.Scheme != strategy.CompiledJIT && slices.ContainsFunc(c.operators, leavesWork)
}

func (c *compiler) normRoutine() label {
	const node = 0
	c.begin("norm", 1)
	self := c.here()
	done := c.newLabel()
	c.emit(instr{op: code.Eval, defs: []register{node}, uses: []register{node}, readBack: done})
	c.divert(hasFlag(node, code.Normal), done)
	var cases []tagCase
	var compound []*operator
	for _, op := range c.operators {
		if op.role == treeRole || op.role == plainRole && op.arity > 0 {
			cases = append(cases, tagCase{op.tag, c.newLabel()})
			compound = append(compound, op)
		}
	}
	c.dispatch(node, nil, cases, done)
	for i, op := range compound {
		c.bind(cases[i].to)
		c.nextRegister = 1
		if op.role == treeRole {
			c.normElements(op.collection, node, self, done)
		} else {
			c.normArguments(op, node, self)
		}
	}
	c.bind(done)
	c.ret(node)
	c.end()
	return self
}

// normArguments normalises each argument of a node, and returns the node marked. Under sharing the arguments
// are forwarded in place. Without it, a node is made anew if one of them has changed.
func (c *compiler) normArguments(op *operator, node register, self label) {
	var before, after []register
	for i := range op.arity {
		before = append(before, c.newRegister())
		after = append(after, c.newRegister())
		c.load(node, i, before[i])
		c.call(self, after[i], before[i:i+1])
	}
	finish := func() {
		c.emit(instr{op: code.Mark, x: code.Normal, uses: []register{node}})
		c.ret(node)
	}
	if c.program.Sharing {
		finish()
		return
	}
	changed := c.newLabel()
	for i := range before {
		c.require(instr{op: code.Same, uses: []register{before[i], after[i]}}, changed)
	}
	finish()
	c.bind(changed)
	if op.isBinary() {
		// Its arguments may now be equal, or out of order.
		r := &routine{compiler: c, op: op, args: after}
		r.canonicalise()
	}
	c.makeNode(op, asFinished, after, node)
	finish()
}

// normElements normalises the first element of a collection and then the others, and joins them again.
func (c *compiler) normElements(coll *collection, node register, self, done label) {
	first := c.newRegister()
	others := c.newRegister()
	split := coll.on(code.SplitFirst, node)
	split.defs = []register{first, others}
	c.require(split, done)
	c.call(self, first, []register{first})
	c.call(self, others, []register{others})
	c.returnNode(coll.join, []register{first, others})
}
