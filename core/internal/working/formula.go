package working

import (
	"math"
	"strings"

	"tailweight/core/internal/formula"
)

// inSymbols takes the place of a count of digits.
const inSymbols = 0

// print writes a formula with each symbol's value in that many digits.
func (s *Sheet) print(text string, digits int) string {
	return formula.Substitute(text, func(word string) string {
		value, isSymbol := s.values[s.name(word)]
		if isSymbol && digits != inSymbols {
			return written(value, digits)
		}
		return s.name(word)
	})
}

// evaluate takes each symbol's value as it is printed with that many digits.
func (s *Sheet) evaluate(e formula.Expression, digits int) float64 {
	return e.Value(func(symbol string) *formula.Value {
		value, isKnown := s.values[s.name(symbol)]
		if !isKnown {
			value = math.NaN()
		}
		return formula.Single(parsed(written(value, digits)))
	})
}

// digitsFor gives the fewest digits with which a calculator comes within one unit of the printed result's last digit.
func (s *Sheet) digitsFor(e formula.Expression, result float64) int {
	digits, printed := usualDigits, parsed(written(result, usualDigits))
	for digits < allDigits && !(math.Abs(s.evaluate(e, digits)-printed) <= lastPlace(result)) {
		digits++
	}
	return digits
}

// Equations gives the lines of a script that are worked out. A workbook makes a step of each.
func Equations(script string) (equations []string) {
	for line := range strings.Lines(script) {
		if line = strings.TrimSpace(line); strings.Contains(line, " = ") && !strings.HasSuffix(line, ".") {
			equations = append(equations, line)
		}
	}
	return equations
}
