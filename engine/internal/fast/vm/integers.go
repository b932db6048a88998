package vm

// Built-in operations on integers that code.Arithmetic leaves out, or takes only on small natural numbers.
// Package builtin defines them on numbers of any size, which takes some twenty times as long. Each function
// here reports false where it is not sure of the result, and the step then goes that way.

import (
	"cmp"
	"math/bits"

	"lazuli/engine/internal/fast/code"
)

// An integerOperation takes operands below code.OperandBound in magnitude. One that has a single operand
// gets it twice.
type integerOperation func(x, y int64) (result int64, ok bool)

// The results for a divisor of 0 or a negative shift are dropped. cmp.Or and max only keep Go from a panic.
var integerOperations = map[string]integerOperation{
	"multiply":    multiply,
	"power":       power,
	"gcd":         greatestCommonDivisor,
	"quotient":    func(x, y int64) (int64, bool) { return x / cmp.Or(y, 1), y != 0 },
	"remainder":   func(x, y int64) (int64, bool) { return x % cmp.Or(y, 1), y != 0 },
	"absolute":    func(x, _ int64) (int64, bool) { return max(x, -x), true },
	"and":         func(x, y int64) (int64, bool) { return x & y, true },
	"or":          func(x, y int64) (int64, bool) { return x | y, true },
	"xor":         func(x, y int64) (int64, bool) { return x ^ y, true },
	"shift-right": func(x, y int64) (int64, bool) { return x >> max(y, 0), y >= 0 },
	"shift-left":  func(x, y int64) (int64, bool) { return x << max(y, 0), y >= 0 && magnitudeBits(x)+y < 63 },
	// This one gives a remainder, which stands for true if it is 0.
	divides: func(x, y int64) (int64, bool) { return y % cmp.Or(x, 1), x != 0 },
}

const divides = "divides"

func magnitudeBits(x int64) int64 { return int64(bits.Len64(uint64(max(x, -x)))) }

func multiply(x, y int64) (int64, bool) { return x * y, magnitudeBits(x)+magnitudeBits(y) < 64 }

func power(x, y int64) (int64, bool) {
	if y < 0 || y > 62 || magnitudeBits(x)*y > 62 {
		return 0, false
	}
	result := int64(1)
	for range y {
		result *= x
	}
	return result, true
}

func greatestCommonDivisor(x, y int64) (int64, bool) {
	for y != 0 {
		remainder := x % y
		x = y
		y = remainder
	}
	return max(x, -x), true
}

// integerStep returns the node that a built-in step on Small integers comes to, or code.Missing if it
// is not sure. An associative operator may have more than two.
func (m *Machine) integerStep(in *code.Instr) uint32 {
	operation := m.integerOperations[in.X]
	if operation == nil {
		return code.Missing
	}
	operands := m.listed(in)
	result, ok := m.smallOperand(operands[0])
	others := operands[1:]
	if len(others) == 0 {
		others = operands
	}
	for _, index := range others {
		next, isSmall := m.smallOperand(index)
		if !ok || !isSmall || max(result, -result) >= code.OperandBound {
			return code.Missing
		}
		result, ok = operation(result, next)
	}
	if !ok {
		return code.Missing
	}
	if m.program.Operators[in.X].Symbol.Builtin == divides {
		return uint32(m.truth(result == 0))
	}
	sign := cmp.Compare(result, 0)
	return m.makeNode(m.program.Literals.Integers[sign+1], uint32(result), uint32(result>>32))
}

// smallOperand returns the integer in a slot, if it is one that an integerOperation takes.
func (m *Machine) smallOperand(index uint32) (value int64, ok bool) {
	node, header := follow(m.base, *m.slot(uint16(index)))
	if header&code.TagMask != code.Small {
		return 0, false
	}
	value = *integer(m.base, node)
	return value, -code.OperandBound < value && value < code.OperandBound
}
