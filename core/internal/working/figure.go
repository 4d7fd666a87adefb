package working

import (
	"math"
	"strconv"
	"strings"

	"tailweight/core/internal/prose"
)

const (
	usualDigits = 6
	// typedDigits is the most that a number from a file or a form is taken to have. A computed one has more.
	typedDigits = 10
	allDigits   = 17
)

// Figure writes a number to six figures, or whole if it is larger, so that a reader can repeat a step on a calculator.
func Figure(x float64) string { return figure(x, usualDigits) }

// written keeps all the digits of a number that was typed, such as a price.
func written(x float64, digits int) string {
	if digits < typedDigits && parsed(figure(x, typedDigits)) == x {
		digits = typedDigits
	}
	return figure(x, digits)
}

func figure(x float64, digits int) string {
	size, sign := math.Abs(x), ""
	if x < 0 {
		sign = "−"
	}
	if !(size >= 1e-6 && size < 1e15) {
		return sign + strconv.FormatFloat(size, 'g', digits, 64)
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(size))))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', decimals, 64), ".")
	return sign + strings.TrimSuffix(prose.GroupedDigits(whole)+"."+strings.TrimRight(fraction, "0"), ".")
}

// parsed reads a figure back, and gives NaN for any other text.
func parsed(text string) float64 {
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.Replace(text, "−", "-", 1), ",", ""), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// lastPlace gives one unit of a figure's sixth digit, or of its last if it is larger.
func lastPlace(x float64) float64 {
	return min(1, math.Pow(10, math.Floor(math.Log10(math.Abs(x)))+1-usualDigits))
}
