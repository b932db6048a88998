package builtin

// Arithmetic on integers and fractions of any size, and the comparisons of all literals. An operation
// that is in both tables below uses the first where it can, which spares it the common divisors.

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

var one = big.NewInt(1)

// In these tables z is new, for the result. An operation of one argument ignores b.
var onIntegers = map[string]func(z, a, b *big.Int) *big.Int{
	term.Successor: func(z, a, _ *big.Int) *big.Int { return z.Add(a, one) },
	term.Increment: func(z, a, _ *big.Int) *big.Int { return z.Add(a, one) },
	"decrement":    func(z, a, _ *big.Int) *big.Int { return z.Sub(a, one) },
	term.Minus:     func(z, a, _ *big.Int) *big.Int { return z.Neg(a) },
	"complement":   func(z, a, _ *big.Int) *big.Int { return z.Not(a) },
	"add":          (*big.Int).Add,
	"subtract":     (*big.Int).Sub,
	"multiply":     (*big.Int).Mul,
	"distance":     func(z, a, b *big.Int) *big.Int { return z.Abs(z.Sub(a, b)) },
	"quotient":     (*big.Int).Quo,
	"remainder":    (*big.Int).Rem,
	"and":          (*big.Int).And,
	"or":           (*big.Int).Or,
	"xor":          (*big.Int).Xor,
	"shift-right":  shiftRight,
}

var onFractions = map[string]func(z, a, b *big.Rat) *big.Rat{
	term.Minus:    func(z, a, _ *big.Rat) *big.Rat { return z.Neg(a) },
	term.Division: (*big.Rat).Quo,
	"add":         (*big.Rat).Add,
	"subtract":    (*big.Rat).Sub,
	"multiply":    (*big.Rat).Mul,
	"quotient":    func(z, a, b *big.Rat) *big.Rat { return truncate(z, z.Quo(a, b)) },
	"remainder":   func(z, a, b *big.Rat) *big.Rat { return z.Sub(a, z.Mul(b, truncate(z, z.Quo(a, b)))) },
	"absolute":    func(z, a, _ *big.Rat) *big.Rat { return z.Abs(a) },
	"truncate":    func(z, a, _ *big.Rat) *big.Rat { return truncate(z, a) },
	"fraction":    func(z, a, _ *big.Rat) *big.Rat { return z.Sub(a, truncate(z, a)) },
	"floor":       func(z, a, _ *big.Rat) *big.Rat { return floor(z, a) },
	"ceiling":     func(z, a, _ *big.Rat) *big.Rat { return z.Neg(floor(z, z.Neg(a))) },
	"minimum":     func(_, a, b *big.Rat) *big.Rat { return slices.MinFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) },
	"maximum":     func(_, a, b *big.Rat) *big.Rat { return slices.MaxFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) },
	"gcd":         gcd,
	"lcm":         lcm,
}

// comparisons say what each sign of a comparison gives, from less to greater.
var comparisons = map[string][3]bool{
	"less": {true, false, false}, "less-or-equal": {true, true, false},
	"greater": {false, false, true}, "greater-or-equal": {false, true, true},
}

func shiftRight(z, a, by *big.Int) *big.Int {
	if !by.IsInt64() || by.Int64() > int64(a.BitLen()) {
		return z.Rsh(a, uint(a.BitLen()))
	}
	return z.Rsh(a, uint(by.Int64()))
}

func truncate(z, a *big.Rat) *big.Rat { return z.SetInt(new(big.Int).Quo(a.Num(), a.Denom())) }

func floor(z, a *big.Rat) *big.Rat { return z.SetInt(new(big.Int).Div(a.Num(), a.Denom())) }

// gcd is the greatest fraction of which both are whole multiples.
func gcd(z, a, b *big.Rat) *big.Rat {
	left := new(big.Int).Mul(a.Num(), b.Denom())
	right := new(big.Int).Mul(b.Num(), a.Denom())
	return z.SetFrac(left.GCD(nil, nil, left, right), new(big.Int).Mul(a.Denom(), b.Denom()))
}

func lcm(z, a, b *big.Rat) *big.Rat {
	z.Abs(z.Mul(a, b))
	if z.Sign() == 0 {
		return z
	}
	return z.Quo(z, gcd(new(big.Rat), a, b))
}

// onNumbers applies the operation of t's symbol, if that is a comparison or belongs to this file.
func onNumbers(t *term.Term, v values) (*term.Term, error) {
	name := t.Sym.Builtin
	sig := t.Sym.Sig
	a := v[0]
	b := v[min(1, len(v)-1)]
	if outcomes, compares := comparisons[name]; compares {
		return sig.Bool(outcomes[a.Compare(b)+1]), nil
	}
	if a.Int == nil || b.Int == nil {
		return nil, nil
	}
	switch name {
	case "quotient", "remainder", term.Division:
		if b.Int.Sign() == 0 {
			return nil, nil
		}
	case "divides":
		return divides(sig, a, b), nil
	case "power":
		return raise(sig, a, b.Int)
	case "shift-left":
		return shiftLeft(sig, a.Int, b.Int)
	case "power-modulo":
		return powerModulo(sig, v)
	}
	if operation := onIntegers[name]; operation != nil && a.Den == nil && b.Den == nil {
		return checked(sig.Int(operation(new(big.Int), a.Int, b.Int)))
	}
	if operation := onFractions[name]; operation != nil {
		return checked(sig.Rat(operation(new(big.Rat), a.Rat(), b.Rat())))
	}
	return nil, nil
}

func divides(sig *term.Signature, a, b *term.Literal) *term.Term {
	if a.Int.Sign() == 0 {
		return nil
	}
	return sig.Bool(new(big.Rat).Quo(b.Rat(), a.Rat()).IsInt())
}

// isTooLarge reports whether so many bits, taken so many times, are more than a literal may have.
func isTooLarge(bits int, times *big.Int) bool {
	const mostBits = 8 * limits.LiteralBytes
	return bits > 0 && (!times.IsInt64() || times.Int64() > int64(mostBits/bits))
}

// raise is `_^_`. It refuses a result that is sure to be too large before it computes it.
func raise(sig *term.Signature, base *term.Literal, exponent *big.Int) (*term.Term, error) {
	fraction := base.Rat()
	bitsPerFactor := max(fraction.Num().BitLen(), fraction.Denom().BitLen()) - 1
	switch {
	case exponent.Sign() < 0:
		return nil, nil
	case isTooLarge(bitsPerFactor, exponent):
		return nil, errTooLarge
	}
	numerator := new(big.Int).Exp(base.Int, exponent, nil)
	if base.Den == nil {
		return checked(sig.Int(numerator))
	}
	denominator := new(big.Int).Exp(base.Den, exponent, nil)
	return checked(sig.Rat(new(big.Rat).SetFrac(numerator, denominator)))
}

func shiftLeft(sig *term.Signature, n, by *big.Int) (*term.Term, error) {
	switch {
	case by.Sign() < 0:
		return nil, nil
	case n.Sign() == 0:
		return sig.Int(n), nil
	case isTooLarge(1, by):
		return nil, errTooLarge
	}
	return checked(sig.Int(new(big.Int).Lsh(n, uint(by.Int64()))))
}

// powerModulo is `modExp`.
func powerModulo(sig *term.Signature, v values) (*term.Term, error) {
	const mostBits = 1 << 14 // the time is cubic in this
	for _, n := range v {
		if n.Int == nil || n.Den != nil || n.Int.Sign() < 0 {
			return nil, nil
		}
		if n.Int.BitLen() > mostBits {
			return nil, limits.Exceeded("`modExp` takes numbers of at most 16,384 bits")
		}
	}
	modulus := v[2].Int
	if modulus.Sign() == 0 {
		return nil, nil
	}
	return sig.Int(new(big.Int).Exp(v[0].Int, v[1].Int, modulus)), nil
}
