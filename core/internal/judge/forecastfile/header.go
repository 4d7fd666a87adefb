package forecastfile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tailweight/core/internal/lists"
)

type role int

const (
	other role = iota
	valueAtRisk
	shortfall
)

// header is what a column's name says of it.
type header struct {
	role  role
	model string  // the name without its role and level
	level float64 // the tail's probability, or 0
	words []string
}

// phrases name the measures, the longer before those that they contain.
var phrases = []struct {
	role  role
	words string
}{
	{shortfall, "conditional value at risk"}, {shortfall, "conditional var"}, {shortfall, "tail var"},
	{shortfall, "expected shortfall"}, {shortfall, "expected tail loss"}, {shortfall, "shortfall"},
	{shortfall, "cvar"}, {shortfall, "tvar"}, {shortfall, "etl"},
	{valueAtRisk, "value at risk"}, {valueAtRisk, "valueatrisk"}, {valueAtRisk, "var"}, {shortfall, "es"}, {valueAtRisk, "quantile"},
}

// usualLevels are the only levels looked for, so that "EWMA 0.94" names none.
var usualLevels = []float64{0.1, 0.05, 0.025, 0.01, 0.005, 0.001}

// token is a word or a number, and where it stands in the name.
type token struct {
	text     string // in lower case
	from, to int
}

// tokens splits "garchVaR_97.5%" into garch, var and 97.5%.
func tokens(name string) (found []token) {
	runes := []rune(name)
	for from := 0; from < len(runes); {
		to := from
		for to < len(runes) && unicode.IsLetter(runes[to]) {
			to++
		}
		if to > from {
			to = from + firstWord(string(runes[from:to]))
		} else {
			for to < len(runes) && (unicode.IsDigit(runes[to]) || to > from && (runes[to] == '.' || runes[to] == ',' || runes[to] == '%')) {
				to++
			}
		}
		if to > from {
			found = append(found, token{strings.ToLower(string(runes[from:to])), from, to})
		}
		from = max(to, from+1)
	}
	return found
}

// firstWord counts the letters up to where a measure is joined to another word.
func firstWord(letters string) int {
	for _, measure := range []string{"CVaR", "TVaR", "VaR", "ES"} {
		before, after, found := strings.Cut(letters, measure)
		switch {
		case !found, measure == "ES" && strings.ToUpper(letters) == letters:
		case before != "" && (after == "" || measure != "ES"):
			return len([]rune(before))
		case before == "":
			return len(measure)
		}
	}
	return len([]rune(letters))
}

// levelIn reads 99, 99%, 0.99, 975, 1%, 0.01 or 01. A bare 1 or 5 is more likely a model's number, so it counts only on request.
func levelIn(text string, bare bool) float64 {
	digits, signed := strings.CutSuffix(strings.TrimRight(text, ".,"), "%")
	x, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if err != nil || !unicode.IsDigit(rune(text[0])) {
		return 0
	}
	readings := []float64{1 - x/100, 1 - x, x, 1 - x/1000}
	if signed || bare && (digits == "1" || digits == "5" || digits == "10") {
		readings = []float64{1 - x/100, x / 100}
	} else if x == 2.5 {
		return 0.025
	} else if digits[0] == '0' && x >= 1 {
		readings = []float64{x / math.Pow10(len(digits))}
	} else if x == 900 || x == 950 || x == 990 { // more likely a window
		return 0
	}
	for _, level := range usualLevels {
		if slices.ContainsFunc(readings, func(reading float64) bool { return sameLevel(reading, level) }) {
			return level
		}
	}
	// With a percent sign, an unusual confidence is plain too.
	if signed && x >= 90 && x <= 99.9 {
		return math.Round(1e6*(100-x)) / 1e8
	}
	return 0
}

func sameLevel(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func parseHeader(name string, bareLevels bool) header {
	found, rest := tokens(name), []rune(name)
	h := header{words: lists.Map(found, func(t token) string { return t.text })}
	cut := func(from, to int) { copy(rest[from:to], slices.Repeat([]rune{0}, to-from)) }
	// A model may be called ES-CAViaR, so a measure at the end counts first.
	for _, atEnd := range []bool{true, false} {
		for _, phrase := range phrases {
			words := strings.Fields(phrase.words)
			for at := len(found) - len(words); at >= 0 && h.role == other; at-- {
				if slices.Equal(h.words[at:at+len(words)], words) && (!atEnd || at+len(words) == len(found)) {
					h.role = phrase.role
					cut(found[at].from, found[at+len(words)-1].to)
				}
			}
		}
	}
	for _, t := range slices.Backward(found) {
		h.level = levelIn(t.text, bareLevels)
		if h.level != 0 {
			cut(t.from, t.to)
			break
		}
	}
	parts := lists.Map(strings.Split(string(rest), "\x00"), trimJoints)
	h.model = strings.Join(lists.Filter(parts, func(part string) bool { return part != "" }), " ")
	if h.saysViolation() {
		h.role = other
	}
	return h
}

// trimJoints trims what joined a part of a name to the rest, but not the end of "GARCH(1,1)".
func trimJoints(part string) string {
	trimmed := strings.Trim(part, " _-.,:;%@/[]()")
	if strings.Count(trimmed, "(") > strings.Count(trimmed, ")") {
		return trimmed + ")"
	}
	return trimmed
}

func (h header) says(words ...string) bool {
	return slices.ContainsFunc(h.words, func(word string) bool { return slices.Contains(words, word) })
}

func (h header) saysViolation() bool {
	return h.says("hit", "hits", "violation", "violations", "breach", "breaches", "exception", "exceptions", "exceedance", "exceedances",
		"exceeded", "flag")
}

// saysProfit also knows "P&L" and "P/L", which are two words.
func (h header) saysProfit() bool {
	return h.says("pnl", "pl", "profit", "pandl") || h.says("p") && h.says("l")
}

func (h header) saysReturn() bool {
	named := h.says("loss", "losses", "r", "y", "actual", "realized", "realised", "observed", "ret", "rets", "logret", "retorno")
	return named || h.saysProfit() ||
		slices.ContainsFunc(h.words, func(word string) bool { return strings.Contains(word, "return") || strings.HasPrefix(word, "rend") })
}

func (h header) saysPrice() bool { return h.says("price", "prices", "close") }

// LevelInName gives the tail's probability that a name such as var_99 points to, or 0.
func LevelInName(name string) float64 {
	for _, t := range slices.Backward(tokens(name)) {
		// In a file's name, 01 and 05 are more likely a month or a number in a list.
		if level := levelIn(t.text, false); level != 0 && (t.text[0] != '0' || strings.ContainsAny(t.text[:min(2, len(t.text))], ".,")) {
			return level
		}
	}
	return 0
}
