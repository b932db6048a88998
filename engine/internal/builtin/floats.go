package builtin

// The operations of FLOAT, and its part of CONVERSION. One that has no value, such as a division by
// zero or the root of a negative number, leaves the call as it is.

import (
	"math"
	"math/big"
	"strings"

	"lazuli/engine/internal/term"
)

// floatFunctions return NaN where they have no value. One of a single argument ignores y.
var floatFunctions = map[string]func(x, y float64) float64{
	"float-negate":    func(x, _ float64) float64 { return -x },
	"float-add":       func(x, y float64) float64 { return x + y },
	"float-subtract":  func(x, y float64) float64 { return x - y },
	"float-multiply":  func(x, y float64) float64 { return x * y },
	"float-divide":    divideFloats,
	"float-remainder": math.Mod,
	"float-power":     power,
	"float-minimum":   func(x, y float64) float64 { return min(x, y) },
	"float-maximum":   func(x, y float64) float64 { return max(x, y) },
	"float-absolute":  func(x, _ float64) float64 { return math.Abs(x) },
	"float-floor":     func(x, _ float64) float64 { return math.Floor(x) },
	"float-ceiling":   func(x, _ float64) float64 { return math.Ceil(x) },
	"float-root":      func(x, _ float64) float64 { return math.Sqrt(x) },
	"float-exp":       func(x, _ float64) float64 { return exp(x) },
	"float-log":       func(x, _ float64) float64 { return log(x) },
	"float-sin":       func(x, _ float64) float64 { return sin(x) },
	"float-cos":       func(x, _ float64) float64 { return cos(x) },
	"float-tan":       func(x, _ float64) float64 { return tan(x) },
	"float-asin":      func(x, _ float64) float64 { return asin(x) },
	"float-acos":      func(x, _ float64) float64 { return acos(x) },
	"float-atan":      func(x, _ float64) float64 { return atan2(x, 1) },
	"float-atan2":     atan2,
}

func divideFloats(x, y float64) float64 {
	if y == 0 {
		return math.NaN()
	}
	return x / y
}

// floatOfNumber is `float(1/3)`: the nearest float.
func floatOfNumber(sig *term.Signature, v values) *term.Term {
	nearest, _ := v[0].Rat().Float64()
	return sig.Float(nearest)
}

// numberOfFloat is `rat(0.375)`, which is exact. Its declaration admits only finite floats.
func numberOfFloat(sig *term.Signature, v values) *term.Term {
	return sig.Rat(new(big.Rat).SetFloat64(v[0].Float))
}

// A double has at most this many significant decimal digits.
const mostDigits = 767

// decimalDigits is `decFloat(x, n)`. It gives `< sign, "digits", e >`, where x is about
// sign * 0.digits * 10^e. There are n digits or, for n = 0, all that it takes to be exact.
func decimalDigits(sig *term.Signature, v values) *term.Term {
	x := v[0].Float
	count := index(v[1], mostPaddedDigits+1)
	if count > mostPaddedDigits {
		return nil
	}
	sign := 1
	if x < 0 {
		sign = -1
	}
	var digits string
	exponent := 0
	switch {
	case x == 0:
		sign = 0
		digits = strings.Repeat("0", count)
	case math.IsInf(x, 0):
		digits = "Infinity"
	case count == 0:
		digits, exponent = significantDigits(x, mostDigits)
		digits = strings.TrimRight(digits, "0")
	default:
		digits, exponent = significantDigits(x, count)
	}
	return preludeTerm(sig, "<_,_,_>", integer(sig, sign), sig.Str(digits), integer(sig, exponent))
}

// mostPaddedDigits bounds what `decFloat` may be asked for.
const mostPaddedDigits = 1 << 20

func significantDigits(x float64, count int) (digits string, exponent int) {
	mantissa, exponent := term.Scientific(math.Abs(x), count-1)
	return strings.Replace(mantissa, ".", "", 1), exponent + 1
}
