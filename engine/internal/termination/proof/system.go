// Package proof holds the data of a termination proof: the rewrite system that is proved, and the steps
// of the argument. Package search finds the steps and package verify checks them. This package is all
// that those two have in common, so it has no algorithms.
//
// A system is context-sensitive: a step may be taken only at an active position, one to which only
// replacing arguments lead. Terms are equal modulo the axioms of their operators. A rule for an
// associative operator also applies to a part of a longer list. A conditional rule may be applied
// whatever its conditions give, and a term ends only if the conditions that it gives rise to do.
//
// The terms here are parts of rules, whose size is limited, so functions may recurse on them.
package proof

// System is a rewrite system without sorts, together with what is known of the module behind it.
type System struct {
	Rules []*Rule
	// Unhide is the root of the pairs that dig a call out of a term that had been frozen.
	Unhide *Op
}

// Rule is a rewrite rule. Each variable of its conditions and its right side is in its left side.
type Rule struct {
	LHS *Term
	// RHS is nil for a membership, which evaluates its conditions and rewrites nothing.
	RHS *Term
	// Facts hold whenever the left side matches and the rule is tried.
	Facts      []*Term
	Conditions []Condition
}

// Condition is one conjunct of a rule's condition. They are evaluated in order.
type Condition struct {
	// Sides are the terms that are evaluated.
	Sides []*Term
	// Fact holds if the condition does. It is nil if nothing is known.
	Fact *Term
}

// Term is a variable, or an operator with as many arguments as its arity. It is never changed.
type Term struct {
	Variable *Variable
	Op       *Op
	Args     []*Term
	// For a conditional, Then and Else hold when that branch is evaluated. Either may be nil.
	Then, Else *Term
}

// Variable is a variable, which is told from others by its address.
type Variable struct {
	Name string
	// Sort is nil if the variable may stand for any term.
	Sort *Sort
	// Integer says that it stands for one integer, the same wherever it is evaluated.
	Integer bool
	// Fixed says that it stands for a term that has been evaluated, of which an observation has one value.
	Fixed bool
}

// Sort says which terms a variable may stand for.
type Sort struct {
	Name string
	// Heads are the system's operators that may be at the root of such a term.
	Heads map[*Op]bool
	// Inherited are the heads that give a term this sort only if one of its arguments has it.
	Inherited map[*Op]bool
	// Solid says that no identity element has the sort, so the term does not vanish from a list.
	Solid bool
}

// Op is an operator.
type Op struct {
	Name  string
	Arity int
	// Syntax has the tokens of a mixfix operator, with "_" for an argument. It is nil for a prefix one.
	Syntax []string

	// Replacing says of each argument whether steps may be taken in it.
	Replacing []bool
	// Finished says of each argument whether it is evaluated before any rule is applied above it, so
	// that no later step changes it.
	Finished []bool

	Assoc, Comm     bool
	LeftID, RightID *Term
	// Idem says that an associative operator has the further rule f(x, x) → x.
	Idem bool
	// Identity says that a pattern with this root may match an identity element.
	Identity bool
	// Loose says that a term with this root may equal one that looks different: by axioms, or as 100
	// equals s(99).
	Loose bool
	// Opaque says that the operator takes steps that no rule lists, as built-in operations do. Those
	// steps end, and what they give is unknown.
	Opaque bool
	// Trusted says that a call ends if its arguments do: its rules are all from built-in modules.
	Trusted bool
	// Constructor says that a term keeps this root for good: it has no rules and no axioms.
	Constructor bool
	// Primitive marks a built-in value, and an opaque operator that gives only such values.
	Primitive bool
	// Conditional marks `if_then_else_fi`, which becomes one of its branches or is stuck.
	Conditional bool

	// Meaning is what the operator computes on integers, if that is known.
	Meaning Meaning
	// Value is the integer of a Numeral. A Part takes argument number Value, from 0, of the constructor Of.
	Value int
	Of    *Op

	// Marked is the copy of the operator that stands at the root of a dependency pair, and Unmarked
	// leads back. The copy of an associative operator has one argument, the whole list.
	Marked, Unmarked *Op
}

// Meaning is an operation on integers, a comparison or a connective.
type Meaning uint8

// The meanings.
const (
	NoMeaning Meaning = iota
	Numeral
	Successor
	Predecessor
	Negation
	Absolute
	Sum
	Difference
	Distance // the absolute value of the difference
	Product
	Quotient // rounded towards zero
	Remainder
	Minimum
	Maximum

	Observation // an operator of one argument whose results are integers
	Length      // of a string
	Substring   // of a string, from a place, with at most a length
	Part        // an argument of a constructor; only a measure has this

	Less
	AtMost
	Equal
	Unequal
	And // of any number of facts
	Or  // of any number of facts, and false if there are none
)

// IsFact reports whether a term with this root is a fact: a comparison, or facts joined by a connective.
func (m Meaning) IsFact() bool { return m >= Less }

// IsConnective reports whether this is And or Or.
func (m Meaning) IsConnective() bool { return m == And || m == Or }

// Apply returns an operator applied to arguments.
func Apply(op *Op, args ...*Term) *Term { return &Term{Op: op, Args: args} }

// Var returns a variable as a term.
func Var(x *Variable) *Term { return &Term{Variable: x} }

// Compute returns a term of arithmetic, or a fact, whose root belongs to no system.
func Compute(meaning Meaning, args ...*Term) *Term {
	return Apply(&Op{Meaning: meaning, Arity: len(args)}, args...)
}

// Number returns a numeral that belongs to no system.
func Number(value int) *Term { return Apply(&Op{Meaning: Numeral, Value: value}) }
