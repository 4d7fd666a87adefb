package vec

import "math"

const (
	bias, fractionBits = 1023, 52 // of a float64

	expBits = 6
	// expSteps is how many tabled values lie between two powers of 2. What is left of x
	// is then so small that six terms of its series are exact.
	expSteps = 1 << expBits
	// expRange keeps the power of 2 an ordinary float.
	expRange = 700
	// ln2High has few enough digits that its multiples are exact.
	ln2High = 0x1.62e42fep-1
	ln2Low  = math.Ln2 - ln2High
)

var expTable = func() (table [expSteps]float64) {
	for i := range table {
		table[i] = math.Exp2(float64(i) / expSteps)
	}
	return table
}()

// Exp gives e^x to within two units in the last place, by Tang's (1989) table method.
// In wasm math.Exp makes three calls and a division, and takes three times as long.
func Exp(x float64) float64 {
	if !(math.Abs(x) < expRange) {
		return math.Exp(x)
	}
	steps := math.RoundToEven(x * (expSteps / math.Ln2))
	r, k := x-steps*(ln2High/expSteps)-steps*(ln2Low/expSteps), int64(steps)
	tabled, r2 := expTable[k&(expSteps-1)], r*r
	power := math.Float64frombits(uint64(k>>expBits+bias) << fractionBits)
	return power * (tabled + tabled*(r+r2*(1.0/2+r*(1.0/6))+r2*r2*(1.0/24+r*(1.0/120))))
}

// logTable holds the middle of each of the expSteps equal parts of [1, 2): its
// reciprocal, and its logarithm.
var logTable = func() (table [expSteps]struct{ inverse, log float64 }) {
	for i := range table {
		table[i].inverse = 1 / (1 + (float64(i)+0.5)/expSteps)
		table[i].log = -math.Log(table[i].inverse)
	}
	return table
}()

// Log gives ln x for an ordinary positive float. Its error is a few units in the last
// place of 1 or of the result, whichever is larger, so it suits only an exponent or a sum.
func Log(x float64) float64 {
	bits := math.Float64bits(x)
	tabled := &logTable[bits>>(fractionBits-expBits)%expSteps]
	r := math.Float64frombits(bits&(1<<fractionBits-1)|bias<<fractionBits)*tabled.inverse - 1
	r2 := r * r
	series := r + r2*(-1.0/2+r*(1.0/3)) + r2*r2*(-1.0/4+r*(1.0/5)+r2*(-1.0/6))
	return float64(int64(bits>>fractionBits)-bias)*math.Ln2 + tabled.log + series
}
