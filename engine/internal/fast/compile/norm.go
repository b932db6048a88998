package compile

import "lazuli/engine/internal/fast/code"

// normRoutine compiles layered normalisation: evaluate a term, and then do the same to each argument
// of the result. A node is marked when that is done, so that a graph is not walked as a tree.
func (c *compiler) normRoutine() label {
	const node = 0
	c.begin(1)
	self := c.here()
	done := c.newLabel()
	c.emit(instr{op: code.Eval, defs: []register{node}, uses: []register{node}, frozen: done})
	test := hasFlag(node, code.Normal)
	test.hit, test.miss = done, c.newLabel()
	c.emit(test)
	c.bind(test.miss)
	var cases []tagCase
	var compound []*operator
	for _, op := range c.operators {
		if op.arity > 0 {
			cases = append(cases, tagCase{op.tag, c.newLabel()})
			compound = append(compound, op)
		}
	}
	c.dispatch(node, nil, cases, done)
	for i, op := range compound {
		c.bind(cases[i].to)
		c.registers = 1
		c.normArguments(op, node, self)
	}
	c.bind(done)
	c.ret(node)
	c.end()
	return self
}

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
	c.makeNode(op, true, after, node)
	finish()
}
