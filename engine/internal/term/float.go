package term

// A floating-point number is a double that is never NaN, and whose zero has no sign. Its Literal
// also holds its spelling in the signature's dialect. Each value has one spelling, so code that tells
// literals apart by their text needs no case for floats.

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Float returns the term for a floating-point number. It is nil if the signature has no floats, or
// none for this value: NaN, and in CafeOBJ an infinity.
func (g *Signature) Float(x float64) *Term {
	infinite := math.IsInf(x, 0)
	if g.Floats == nil || math.IsNaN(x) || infinite && g.Dialect == CafeOBJ {
		return nil
	}
	if x == 0 {
		x = 0 // drops the sign of -0
	}
	sort := g.Floats.Decls[0].Range
	if !infinite && g.FiniteFloat != nil {
		sort = g.FiniteFloat
	}
	text := maudeSpelling(x)
	if g.Dialect == CafeOBJ {
		text = lispSpelling(x)
	}
	return literal(g.Floats, sort, &Literal{Float: x, Text: text})
}

// maudeSpelling has 17 significant digits less the zeros at the end: 1.0, 2.5e+1, 1.0000000000000001e-1.
func maudeSpelling(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	}
	mantissa, exponent := Scientific(x, 16)
	mantissa = withPoint(strings.TrimRight(mantissa, "0"))
	switch {
	case exponent > 0:
		return mantissa + "e+" + strconv.Itoa(exponent)
	case exponent < 0:
		return mantissa + "e" + strconv.Itoa(exponent)
	}
	return mantissa
}

// lispSpelling is CafeOBJ's. It has the fewest digits that tell the value: 25.0d0, 0.1d0, 1.0d10.
func lispSpelling(x float64) string {
	size := math.Abs(x)
	if x == 0 || size >= 1e-3 && size < 1e7 {
		return withPoint(strconv.FormatFloat(x, 'f', -1, 64)) + "d0"
	}
	mantissa, exponent := Scientific(x, -1)
	return withPoint(mantissa) + "d" + strconv.Itoa(exponent)
}

// Scientific writes a finite x as a mantissa with one digit before the point, and a power of ten.
// The mantissa has so many decimals or, for -1, as few as tell the value.
func Scientific(x float64, decimals int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', decimals, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}

// withPoint gives a numeral a point with a digit after it.
func withPoint(numeral string) string {
	switch {
	case strings.HasSuffix(numeral, "."):
		return numeral + "0"
	case !strings.Contains(numeral, "."):
		return numeral + ".0"
	}
	return numeral
}

// ReadFloat returns the float that a token spells in the signature's dialect, or nil.
func (g *Signature) ReadFloat(spelling string) *Term {
	if g.Floats == nil {
		return nil
	}
	read := readMaudeFloat
	if g.Dialect == CafeOBJ {
		read = readLispFloat
	}
	x, ok := read(spelling)
	if !ok {
		return nil
	}
	return g.Float(x)
}

// readMaudeFloat wants a point or an exponent, so that 15 is an integer: 1.5, 1., .5, 1e3, -Infinity.
func readMaudeFloat(spelling string) (x float64, ok bool) {
	switch spelling {
	case "Infinity", "+Infinity":
		return math.Inf(1), true
	case "-Infinity":
		return math.Inf(-1), true
	}
	if !strings.ContainsAny(spelling, ".eE") {
		return 0, false
	}
	return readDecimal(spelling, 64)
}

var lispExponents = strings.NewReplacer("d", "e", "D", "e", "f", "e")

// readLispFloat wants a digit after a point. Like CafeOBJ, it reads 0.1 with single precision, and
// only 0.1d0 with double.
func readLispFloat(spelling string) (x float64, ok bool) {
	_, decimals, _ := strings.Cut(spelling, ".")
	if decimals == "" || decimals[0] < '0' || decimals[0] > '9' {
		return 0, false
	}
	bits := 32
	if strings.ContainsAny(spelling, "dD") {
		bits = 64
	}
	return readDecimal(lispExponents.Replace(spelling), bits)
}

// readDecimal refuses the other forms that strconv knows, such as 0x1.8p1. A number that is too large is an infinity.
func readDecimal(spelling string, bits int) (x float64, ok bool) {
	if strings.Trim(spelling, "0123456789+-.eE") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(spelling, bits)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}
