// Package builtin computes the operations of the built-in modules.
//
// A declaration in package prelude names its operation with the attribute `builtin(name)`. A machine
// calls Apply where it would try an equation, and counts a result as one rewrite. Nothing here
// evaluates an argument.
package builtin

import (
	"fmt"
	"math/big"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Conditional names `if_then_else_fi`.
const Conditional = "if"

var errTooLarge = limits.Exceeded(fmt.Sprintf("a number or string would be larger than %d kB", limits.LiteralBytes>>10))

// Apply returns the result of t's built-in operation, or nil if that does not apply to these
// arguments. The result may be one of the arguments.
func Apply(t *term.Term) (*term.Term, error) {
	sym := t.Sym
	sig := t.Sym.Sig
	switch {
	case sym.Class != term.Operator, sym.Builtin == syntax.SearchBuiltin: // a search is the machine's work
		return nil, nil
	case sym.Tested != nil:
		return sig.Bool(t.Arg(0).Sort.Leq(sym.Tested)), nil
	case sym.Builtin == Conditional:
		return branch(t), nil
	case sym.Builtin == "equal":
		return sig.Bool(term.Equal(t.Arg(0), t.Arg(1))), nil
	case sym.Builtin == "unequal":
		return sig.Bool(!term.Equal(t.Arg(0), t.Arg(1))), nil
	case sym.Builtin == "same":
		return same(t), nil
	case sym.Assoc:
		return foldLiterals(t)
	}
	literals := make(values, t.Arity())
	for i := range literals {
		if !isOperand(sym, t.Arg(i)) {
			return nil, nil
		}
		literals[i] = t.Arg(i).Value
	}
	if !inDomain(t) {
		return nil, nil
	}
	return compute(t, literals)
}

// isOperand reports whether a term is a literal of a family on which sym's operation computes. Its sort
// does not settle that. Subsorts can put Int, Float and String into one kind, and their `_+_` are then
// overloads of one symbol, which has the operation of the first.
func isOperand(sym *term.Symbol, t *term.Term) bool {
	switch {
	case t.Value == nil:
		return false
	case floatFunctions[sym.Builtin] != nil:
		return t.Sym.Class == term.Float
	case sym.Builtin == "float-of-number", sym.Assoc: // only numbers may be gathered by foldLiterals
		return t.Sym.Class == term.Number
	case sym.Builtin == "concatenate", sym.Builtin == "float-of-string":
		return t.Sym.Class == term.String
	default:
		return true
	}
}

// compute applies the operation of t's symbol to literals.
func compute(t *term.Term, v values) (*term.Term, error) {
	sig := t.Sym.Sig
	if operation := onLiterals[t.Sym.Builtin]; operation != nil {
		return checked(operation(sig, v))
	}
	if function := floatFunctions[t.Sym.Builtin]; function != nil {
		return sig.Float(function(v[0].Float, v[len(v)-1].Float)), nil
	}
	return onNumbers(t, v)
}

// inDomain reports whether a built-in declaration takes the arguments. Others, such as a divisor of 0,
// are left to the user's own overloads.
func inDomain(t *term.Term) bool {
	return slices.ContainsFunc(t.Sym.Decls, func(d term.Decl) bool {
		for i, sort := range d.Domain {
			if !t.Arg(i).Sort.Leq(sort) {
				return false
			}
		}
		return d.Basic || d.Source.Span.File == diag.PreludeFile
	})
}

// NeedsValues reports whether the operation looks at all of its arguments, so that a strategy must
// evaluate them first.
func NeedsValues(sym *term.Symbol) bool { return sym.Builtin != Conditional }

// branch is `if_then_else_fi`.
func branch(t *term.Term) *term.Term {
	switch sig := t.Sym.Sig; t.Arg(0).Sym {
	case sig.True:
		return t.Arg(1)
	case sig.False:
		return t.Arg(2)
	}
	return nil
}

// same is CafeOBJ's `_=_`, which leaves different terms to the user's equations.
func same(t *term.Term) *term.Term {
	sig := t.Sym.Sig
	a := t.Arg(0)
	b := t.Arg(1)
	isTruth := func(t *term.Term) bool { return t.Sym == sig.True || t.Sym == sig.False }
	if equal := term.Equal(a, b); equal || isTruth(a) && isTruth(b) {
		return sig.Bool(equal)
	}
	return nil
}

// foldLiterals combines the literals among the arguments of an associative and commutative operator:
// `1 + X + 2` becomes `X + 3`. It returns nil if there are fewer than two.
func foldLiterals(t *term.Term) (*term.Term, error) {
	var total *term.Term
	var others []*term.Term
	for i := range t.Arity() {
		arg := t.Arg(i)
		switch {
		case !isOperand(t.Sym, arg):
			others = append(others, arg)
		case total == nil:
			total = arg
		default:
			combined, err := compute(t, values{total.Value, arg.Value})
			if combined == nil {
				return nil, err
			}
			total = combined
		}
	}
	switch {
	case t.Arity()-len(others) < 2:
		return nil, nil
	case len(others) == 0:
		return total, nil
	}
	return term.Canonical(t.Sym, append(others, total)...), nil
}

// checked refuses a literal beyond the limit on size.
func checked(result *term.Term) (*term.Term, error) {
	if result == nil || result.Value == nil {
		return result, nil
	}
	v := result.Value
	if len(v.Text)+byteLength(v.Int)+byteLength(v.Den) > limits.LiteralBytes {
		return nil, errTooLarge
	}
	return result, nil
}

func byteLength(n *big.Int) int {
	if n == nil {
		return 0
	}
	return n.BitLen() / 8
}
