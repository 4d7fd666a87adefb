package link

import (
	"math"
	"math/bits"
)

// The forms of a series' values.
const (
	formRaw = iota
	formDecimal
	formSingle
	formSingleBits
)

const (
	// maxPlaces gives the largest power of ten that a float64 holds exactly.
	maxPlaces = 22
	// integerLimit is where float64 stops holding every integer.
	integerLimit = 1 << 53
	// probes is how many rows a notation is tried on.
	probes = 251
)

// notation is a way to write values as integers.
type notation struct {
	form, places, printed byte
}

func (w notation) value(n int64) float64 {
	var v float64
	switch w.form {
	case formDecimal:
		v = float64(n) / math.Pow10(int(w.places))
	case formSingle:
		v = float64(float32(float64(n) / math.Pow10(int(w.places))))
	case formSingleBits:
		v = float64(math.Float32frombits(uint32(n)))
	}
	if w.printed != 0 {
		scale := math.Pow10(int(w.printed))
		v = math.RoundToEven(v*scale) / scale
	}
	return v
}

// integer gives the n that stands for v, if one does to the last bit.
func (w notation) integer(v float64) (n int64, exact bool) {
	if w.form == formSingleBits {
		n = int64(math.Float32bits(float32(v)))
	} else {
		scaled := math.RoundToEven(v * math.Pow10(int(w.places)))
		if !(math.Abs(scaled) < integerLimit) {
			return 0, false
		}
		n = int64(scaled)
	}
	return n, math.Float64bits(w.value(n)) == math.Float64bits(v)
}

// cost estimates the bits that a value takes, from evenly spread rows. It stops once they are sure to pass the limit.
func (w notation) cost(values []float64, differenced bool, limit float64) float64 {
	count, total := min(probes, len(values)), 0
	for probe := 0; probe < count && float64(total-1) <= limit*float64(count); probe++ {
		i := probe * len(values) / count
		n, exact := w.integer(values[i])
		if !exact {
			total += oddMark + 1 + 64
			continue
		}
		if differenced && i > 0 {
			before, _ := w.integer(values[i-1])
			n -= before
		}
		total += 2 + bits.Len64(fold(n))
	}
	return float64(total) / float64(count)
}

// chooseNotation finds the notation that looks shortest. A poor choice costs
// only space, since a value without an integer is written whole.
func chooseNotation(values []float64, differenced bool) notation {
	best, least := notation{form: formRaw}, 64.0
	try := func(w notation) {
		if cost := w.cost(values, differenced, least); cost < least {
			best, least = w, cost
		}
	}
	for places := range byte(maxPlaces + 1) {
		try(notation{formDecimal, places, 0})
	}
	// If these are float32s in print, they were printed to the places just found.
	for _, printed := range []byte{0, best.places} {
		try(notation{formSingleBits, 0, printed})
		for places := range byte(maxPlaces + 1) {
			try(notation{formSingle, places, printed})
		}
	}
	return best
}
