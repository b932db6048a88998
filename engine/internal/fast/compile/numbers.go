package compile

// Integers of 64 bits have instructions of their own, which fail where a result might be larger. The code
// then goes on to the operator's routine, which leaves the step to package builtin. A sum of several
// numbers is one rewrite, as it is on the step machines.

import (
	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// operations has the operation of code.Arithmetic for a term.Symbol.Builtin.
var operations = map[string]uint32{
	term.Successor: code.Successor, term.Minus: code.Negate,
	"add": code.Add, "subtract": code.Difference, "distance": code.Distance, "multiply": code.Multiply,
	"quotient": code.Quotient, "remainder": code.Remainder, "minimum": code.Minimum, "maximum": code.Maximum,
	term.Increment: code.Successor, "decrement": code.Predecessor,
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
	if !op.makesNumerals() {
		last.u = 1 // it counts a rewrite
	}
	c.emit(last)
	c.bind(otherwise)
}

func operate(operation uint32, result, left, right register) instr {
	return instr{op: code.Arithmetic, x: operation, defs: []register{result}, uses: []register{left, right}}
}

// predecessor goes on with one less than a positive number.
func (c *compiler) predecessor(successor *term.Symbol, result register, number value, otherwise label) {
	positive := c.newLabel()
	c.divert(operate(code.Predecessor, result, number.node, number.node), positive)
	notBoxed := c.newLabel()
	c.require(isTag(number.node, code.Boxed), notBoxed)
	c.emit(instr{op: code.Decrement, defs: []register{result}, uses: []register{number.node}, hit: positive, miss: otherwise})
	c.bind(notBoxed)
	c.requireCanonical(successor, number)
	c.jump(otherwise)
	c.bind(positive)
}

// makesNumerals reports whether the operator is `s` or `-`, which make a number of a number without a rewrite.
func (op *operator) makesNumerals() bool { return op.sym.Reshapes() && !op.sym.HasAxioms() }

// numeral applies `s` or `-` to a node without evaluating that: it makes a number, or else a fresh node.
func (s *scope) numeral(op *operator, arg value) value {
	args := []register{arg.node}
	if arg.finished && op.sym.Builtin == term.Successor {
		return finishedValue(s.apply(op, args))
	}
	reason := "it puts " + quoted(op.sym) + " over a very large number"
	result := s.newRegister()
	done := s.newLabel()
	s.arithmetic(op, args, result, done)
	s.giveUpIf(isTag(arg.node, code.Boxed), reason)
	if op.sym.Builtin == term.Successor {
		s.giveUpIf(isTag(arg.node, code.Small), reason)
	}
	s.makeNode(op, asFresh, args, result)
	s.bind(done)
	return value{node: result}
}
