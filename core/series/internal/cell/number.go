package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"tailweight/core/series/internal/words"
)

// Number is a cell's value with a decimal point and with a decimal comma.
// A reading that the cell rules out is NaN.
type Number struct {
	Point, Comma float64
	// Percent and Currency are set for a cell with such a sign.
	Percent, Currency bool
}

// NoNumber is the reading of a cell that holds none.
var NoNumber = Number{Point: math.NaN(), Comma: math.NaN()}

// Valid reports whether the cell is a number with either mark.
func (n Number) Valid() bool { return !math.IsNaN(n.Point) || !math.IsNaN(n.Comma) }

// Either gives the value with a decimal point if there is one, else with a comma.
func (n Number) Either() float64 { return n.With(math.IsNaN(n.Point)) }

// With gives the value with a decimal comma, or else with a point.
func (n Number) With(comma bool) float64 {
	if comma {
		return n.Comma
	}
	return n.Point
}

// Ambiguous reports whether the two marks give two different numbers.
func (n Number) Ambiguous() bool { return math.Abs(n.Point-n.Comma) > 0 }

const (
	longestNumber = 100
	// largest keeps squares and sums of values finite.
	largest = 1e100
)

// ParseNumber reads a trimmed cell, with any sign, brackets, currency, percent
// sign, thousands marks, exponent, or K, M or B for a multiple.
func ParseNumber(s string) Number {
	if s == "" || len(s) > longestNumber {
		return NoNumber
	}
	if n, ok := parsePlain(s); ok {
		return n
	}
	if parseISO(s).Valid() {
		return NoNumber
	}
	return parseDecorated(s)
}

// parseDecorated is the long way, for a cell that may have more than digits and a point.
func parseDecorated(s string) Number {
	s = strings.Map(asciiTwin, s)
	start := strings.IndexAny(s, "0123456789")
	if start < 0 {
		return NoNumber
	}
	end := strings.LastIndexAny(s, "0123456789") + 1
	if start > 0 && (s[start-1] == '.' || s[start-1] == ',') && (start == 1 || !unicode.IsLetter(rune(s[start-2]))) {
		start--
	}
	var around affixes
	if !around.read(s[:start], false) || !around.read(strings.TrimPrefix(s[end:], "."), true) || around.brackets != 0 || around.signs > 1 {
		return NoNumber
	}
	digits, exponent := s[start:end], around.multiple
	if e := strings.IndexAny(digits, "eE"); e >= 0 && exponent == "" {
		digits, exponent = digits[:e], digits[e:]
	}
	n := Number{value(digits, exponent, '.'), value(digits, exponent, ','), around.percent, around.currency}
	if around.negative {
		n.Point, n.Comma = 0-n.Point, 0-n.Comma
	}
	return n
}

// parsePlain is the short way for the commonest cells, such as -12.5.
func parsePlain(s string) (n Number, ok bool) {
	const mostExact = 15 // so many digits and their power of ten are exact, and one division rounds them rightly
	unsigned := s
	if s[0] == '-' {
		unsigned = s[1:]
	}
	whole, digits := leadingInt(unsigned)
	fraction, decimals := 0, 0
	if digits < len(unsigned) && unsigned[digits] == '.' {
		fraction, decimals = leadingInt(unsigned[digits+1:])
	}
	if digits+decimals == 0 || digits+decimals+min(1, decimals) != len(unsigned) {
		return n, false
	}
	scale := math.Pow10(decimals)
	withoutPoint := float64(whole)*scale + float64(fraction)
	n = Number{Point: withoutPoint / scale, Comma: math.NaN()}
	if digits+decimals > mostExact {
		n.Point, _ = strconv.ParseFloat(unsigned, 64) // no cell is long enough to overflow
	}
	switch {
	case decimals == 0:
		n.Comma = n.Point
	case decimals == 3 && digits >= 1 && digits <= 3 && unsigned[0] != '0': // the point may mark thousands
		n.Comma = withoutPoint
	}
	if s[0] == '-' {
		n.Point, n.Comma = -n.Point, -n.Comma
	}
	return n, decimals != 3 || withoutPoint != 0 // the long way reads -0.000 without its sign
}

func asciiTwin(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case r == '−' || r >= '‐' && r <= '—':
		return '-'
	case r == '’' || r == '‘' || r == '´' || r == 'ʼ':
		return '\''
	case unicode.IsSpace(r):
		return ' '
	case invisible(r):
		return -1
	}
	return words.Narrow(r)
}

// value reads digits with a given decimal mark. Any other mark must part
// thousands: groups of three, or of two before the last as in India.
func value(digits, exponent string, decimal byte) float64 {
	var buffer [longestNumber + 4]byte
	clean := buffer[:0]
	var thousands byte
	group, i := 0, 0
	for ; i < len(digits) && digits[i] != decimal; i++ {
		b := digits[i]
		if digit(b) {
			clean = append(clean, b)
			group++
			continue
		}
		opens := thousands == 0 && group >= 1 && group <= 3 && digits[0] != '0' && (b == '.' || b == ',' || b == ' ' || b == '\'')
		continues := thousands != 0 && b == thousands && (group == 3 || group == 2 && b == ',')
		if !opens && !continues {
			return math.NaN()
		}
		thousands, group = b, 0
	}
	fraction := digits[min(i+1, len(digits)):]
	if _, decimals := leadingInt(fraction); decimals < len(fraction) || thousands != 0 && group != 3 {
		return math.NaN()
	}
	v, err := strconv.ParseFloat(string(clean)+"."+fraction+exponent, 64)
	if err != nil || v > largest {
		return math.NaN()
	}
	return v
}

// affixes gathers what stands before and after a number's digits.
type affixes struct {
	signs, brackets             int
	negative, percent, currency bool
	multiple                    string // as an exponent
}

const currencies = " USD EUR GBP GBp GBX JPY CHF CAD AUD NZD CNY RMB HKD SGD TWD INR KRW SEK NOK DKK ISK PLN CZK HUF RON TRY RUB UAH" +
	" BRL MXN ARS CLP ZAR ILS AED SAR THB IDR MYR PHP VND USDT BTC US CA AU NZ HK NT MX CN JP A C S R p kr Kr zł Kč Ft lei TL Rs Rp RM" +
	" Fr SFr руб р грн 円 元 원 "

var multiples = map[string]string{"K": "e3", "k": "e3", "M": "e6", "B": "e9"}

func (a *affixes) read(s string, after bool) bool {
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '-' || r == '+':
			a.signs++
			a.negative = r == '-'
		case r == '(' && !after:
			a.signs++
			a.brackets++
			a.negative = true
		case r == ')':
			a.brackets--
		case r == '%':
			a.percent = true
		case r == ' ':
		case unicode.Is(unicode.Sc, r):
			a.currency = true
		case unicode.IsLetter(r):
			rest := strings.TrimLeftFunc(s, unicode.IsLetter)
			word := s[:len(s)-len(rest)]
			size = len(s) - len(strings.TrimPrefix(rest, "."))
			if after && multiples[word] != "" {
				a.multiple = multiples[word]
			} else if label := len(word) <= 2 && rest == "" && !after; label || !strings.Contains(currencies, " "+word+" ") {
				return false // A1 and p50 are labels
			} else {
				a.currency = true
			}
		default:
			return false
		}
		s = s[size:]
	}
	return true
}
