package compile

import (
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

var operations = map[string]uint32{
	term.Successor: code.Successor, term.Minus: code.Negate,
	"add": code.Add, "subtract": code.Subtract, "distance": code.Distance, "multiply": code.Multiply,
	"quotient": code.Quotient, "remainder": code.Remainder,
	"less": code.Less, "less-or-equal": code.LessOrEqual, "greater": code.Greater, "greater-or-equal": code.GreaterOrEqual,
}

// arithmetic goes to done with the result of an operation on small integers, and otherwise goes on.
func (c *compiler) arithmetic(op *operator, args []register, result register, done label) {
	operation, known := operations[op.sym.Builtin]
	if !known {
		return
	}
	otherwise := c.newLabel()
	left := args[0]
	for i := 1; i < len(args)-1; i++ {
		partial := c.newRegister()
		c.require(operate(operation, partial, left, args[i]), otherwise)
		left = partial
	}
	last := operate(operation, result, left, args[len(args)-1])
	last.hit = done
	last.miss = otherwise
	if len(args) > 1 {
		last.u = 1
	}
	c.emit(last)
	c.bind(otherwise)
}

func operate(operation uint32, result, left, right register) instr {
	return instr{op: code.Arithmetic, x: operation, defs: []register{result}, uses: []register{left, right}}
}

// predecessor goes on with one less than a positive number.
func (c *compiler) predecessor(result, node register, otherwise label) {
	positive := c.newLabel()
	test := operate(code.Predecessor, result, node, node)
	test.hit, test.miss = positive, c.newLabel()
	c.emit(test)
	c.bind(test.miss)
	c.giveUpAt(node, code.Boxed)
	for _, op := range c.operators {
		if op.sym.Builtin == term.Successor {
			c.giveUpAt(node, op.tag)
		}
	}
	c.jump(otherwise)
	c.bind(positive)
}

// canonicalise does what term.Canonical would do to an expression at the moment that its variables are
// filled in, or gives up where that is more than making a number.
func (s *scope) canonicalise(e *expr) {
	switch {
	case e.op == nil || !e.op.sym.Reshapes():
	case e.op.sym.HasAxioms():
		s.keepFlat(e)
	case !s.unbuilt(e.args[0]):
		s.known[e] = s.numeral(e.op, s.valueOf(e.args[0]))
	}
}

func (s *scope) keepFlat(e *expr) {
	unevaluated := 0
	for _, arg := range e.args {
		if arg.static != 0 || s.known[arg].finished {
			continue
		}
		unevaluated++
		for _, op := range s.operators {
			if arg.isVariable() && op.sym == e.op.sym && op.sym.Assoc {
				s.giveUpAt(s.known[arg].node, op.tag)
			}
		}
	}
	s.program.Reorders = s.program.Reorders || unevaluated > 1 && e.op.sym.Comm
}

// numeral applies `s` or `-` to a node.
func (s *scope) numeral(op *operator, arg value) value {
	args := []register{arg.node}
	if arg.finished && op.sym.Builtin == term.Successor {
		return value{s.apply(op, args), true}
	}
	result := s.newRegister()
	done := s.newLabel()
	s.arithmetic(op, args, result, done)
	s.giveUpAt(arg.node, code.Boxed)
	if op.sym.Builtin == term.Successor {
		s.giveUpAt(arg.node, code.Small)
	}
	s.makeNode(op, false, args, result)
	s.bind(done)
	return value{result, false}
}
