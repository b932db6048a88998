package builtin

// The elementary functions, correctly rounded.
//
// Go's own can be wrong in the last bit, and differently so on different processors. A float is
// printed with all its digits, so a program would then give another answer in the browser than on the
// command line, or than in Maude. Here Go's function only settles the special cases (infinities,
// zeros and arguments with no value) and gives a first estimate. The result is computed with far more
// bits than a double has, and rounded once.
//
// Everything comes from one series, that of the exponential:
//
//   - For e^x, halve x until it is small, sum the series, and square the sum as often as x was halved.
//   - For cos x and sin x, do the same for e^(ix).
//   - For log and the inverses of sin, cos and tan, improve Go's estimate by one step of an iteration
//     that triples the number of correct bits.

import (
	"math"
	"math/big"
)

// workingBits is the precision of intermediate results.
const workingBits = 192

// smallExponent says when an argument is small enough for the series: below 2^-8.
const smallExponent = -8

// wide returns a double with the working precision, which the functions named wide… keep.
func wide(x float64) *big.Float { return new(big.Float).SetPrec(workingBits).SetFloat64(x) }

// These have the greater precision of their operands.
func sum(a, b *big.Float) *big.Float        { return new(big.Float).Add(a, b) }
func difference(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func product(a, b *big.Float) *big.Float    { return new(big.Float).Mul(a, b) }
func ratio(a, b *big.Float) *big.Float      { return new(big.Float).Quo(a, b) }

// nearestDouble first drops the bits that the computation cannot vouch for. A power that lies exactly
// between two doubles, such as 3^34, is then rounded as a tie.
func nearestDouble(x *big.Float) float64 {
	const sureBits = 128
	rounded, _ := new(big.Float).SetPrec(sureBits).Set(x).Float64()
	return rounded
}

// special reports whether Go's result for these arguments, or these arguments themselves, need no refining.
func special(values ...float64) bool {
	for _, x := range values {
		if x == 0 || math.IsInf(x, 0) || math.IsNaN(x) {
			return true
		}
	}
	return false
}

// exponentialSeries halves x so many times that it is small, and sums the terms x^n/n! apart by n
// modulo 4. Each later squaring loses a bit, so the sums have that many more.
func exponentialSeries(x *big.Float) (sums [4]*big.Float, halvings int) {
	halvings = max(x.MantExp(nil)-smallExponent, 0)
	bits := uint(workingBits + halvings)
	small := new(big.Float).SetMantExp(x, -halvings).SetPrec(bits)
	for i := range sums {
		sums[i] = new(big.Float).SetPrec(bits)
	}
	next := wide(1).SetPrec(bits)
	// Each term is at least 2^8 times smaller than the one before.
	for n := range int(bits)/-smallExponent + 2 {
		sums[n%4].Add(sums[n%4], next)
		next.Mul(next, small)
		next.Quo(next, big.NewFloat(float64(n+1)))
	}
	return sums, halvings
}

func wideExp(x *big.Float) *big.Float {
	sums, halvings := exponentialSeries(x)
	result := sum(sum(sums[0], sums[1]), sum(sums[2], sums[3]))
	for range halvings {
		result.Mul(result, result)
	}
	return result
}

func wideCosSin(x float64) (cosine, sine *big.Float) {
	sums, halvings := exponentialSeries(wide(x))
	cosine = difference(sums[0], sums[2])
	sine = difference(sums[1], sums[3])
	for range halvings {
		mixed := product(cosine, sine)
		cosine = difference(product(cosine, cosine), product(sine, sine))
		sine = sum(mixed, mixed)
	}
	return cosine, sine
}

// wideLog takes a step of Halley's iteration, y + 2(x - e^y)/(x + e^y). x is finite and positive.
func wideLog(x float64) *big.Float {
	// Splitting off the exponent keeps the estimate good for the smallest doubles.
	fraction, exponent := math.Frexp(x)
	estimate := wide(math.Log(fraction) + float64(exponent)*math.Ln2)
	reached := wideExp(estimate)
	half := ratio(difference(wide(x), reached), sum(wide(x), reached))
	return sum(estimate, sum(half, half))
}

// refinedAngle returns the angle of the point (x, y). Turning the point back by the estimate leaves
// an angle so small that it equals its tangent.
func refinedAngle(estimate float64, y, x *big.Float) float64 {
	cosine, sine := wideCosSin(estimate)
	across := difference(product(y, cosine), product(x, sine))
	along := sum(product(x, cosine), product(y, sine))
	return nearestDouble(sum(wide(estimate), ratio(across, along)))
}

// otherLeg returns the root of 1 - x².
func otherLeg(x float64) *big.Float {
	square := difference(wide(1), product(wide(x), wide(x)))
	return square.Sqrt(square)
}

// beyondExp is the size of an argument above which e^x is surely infinite or 0 as a double.
const beyondExp = 800

func exp(x float64) float64 {
	if math.Abs(x) > beyondExp {
		return math.Exp(x)
	}
	return nearestDouble(wideExp(wide(x)))
}

func log(x float64) float64 {
	if special(math.Log(x)) {
		return math.Log(x)
	}
	return nearestDouble(wideLog(x))
}

// power has no value where Maude has none: for 0 to a negative power, and for a negative base to a
// power that is not whole, unless the result tends to 0.
func power(x, y float64) float64 {
	estimate := math.Pow(x, y)
	whole := y == math.Trunc(y) && !math.IsInf(y, 0)
	tendsToZero := estimate == 0 && math.IsInf(y, 0)
	switch {
	case x == 0 && y < 0, x < 0 && !whole && !tendsToZero:
		return math.NaN()
	case special(x, y, estimate), math.Abs(x) == 1:
		return estimate
	}
	size := nearestDouble(wideExp(product(wide(y), wideLog(math.Abs(x)))))
	return math.Copysign(size, estimate)
}

func sin(x float64) float64 {
	if special(x) {
		return math.Sin(x)
	}
	_, sine := wideCosSin(x)
	return nearestDouble(sine)
}

func cos(x float64) float64 {
	if special(x) {
		return math.Cos(x)
	}
	cosine, _ := wideCosSin(x)
	return nearestDouble(cosine)
}

func tan(x float64) float64 {
	if special(x) {
		return math.Tan(x)
	}
	cosine, sine := wideCosSin(x)
	return nearestDouble(ratio(sine, cosine))
}

func asin(x float64) float64 {
	estimate := math.Asin(x)
	if special(estimate) {
		return estimate
	}
	return refinedAngle(estimate, wide(x), otherLeg(x))
}

func acos(x float64) float64 {
	estimate := math.Acos(x)
	if special(estimate) {
		return estimate
	}
	return refinedAngle(estimate, otherLeg(x), wide(x))
}

func atan2(y, x float64) float64 {
	estimate := math.Atan2(y, x)
	if special(y, x, estimate) {
		return estimate
	}
	return refinedAngle(estimate, wide(y), wide(x))
}
