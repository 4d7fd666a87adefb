// Package cell reads one cell of a table as a number, a date or a missing
// value. What a cell alone cannot settle, such as the decimal mark or the order
// of day and month, is left open for the whole column to decide.
package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Class is what a cell holds.
type Class uint8

// The classes of cell.
const (
	Missing Class = iota
	Text
	Numeric
	Dated
	Clock // a time of day with no date
)

// Classify tells what a trimmed cell holds.
func Classify(s string) Class {
	switch hasDigit := HasDigit(s); {
	case hasDigit && ParseNumber(s).Valid():
		return Numeric
	case hasDigit && ParseDate(s).Valid():
		return Dated
	case hasDigit && ParseClock(s) >= 0:
		return Clock
	case IsMissing(s):
		return Missing
	}
	return Text
}

// Trim removes what surrounds a cell's content: spaces, invisible marks, stray
// quotes, and the ="…" or apostrophe that keeps a spreadsheet from converting it.
func Trim(s string) string {
	if s == "" || plain(s[0]) && plain(s[len(s)-1]) {
		return s
	}
	s = strings.TrimPrefix(s, `="`)
	from := len(s) - len(strings.TrimLeftFunc(s, surrounds))
	to := from + len(strings.TrimRightFunc(s[from:], surrounds))
	// A quote is no stray one if its partner is inside, as in: Fund "A"
	inner := s[from:to]
	if from > 0 && isQuote(s[from-1]) && closesQuote(inner, strings.IndexByte(inner, s[from-1])) {
		from--
	}
	if to < len(s) && isQuote(s[to]) && opensQuote(inner, strings.LastIndexByte(inner, s[to])) {
		to++
	}
	return s[from:to]
}

func surrounds(r rune) bool {
	return r <= ' ' || r == '"' || r == '\'' || r >= utf8.RuneSelf && (unicode.IsSpace(r) || invisible(r))
}

func isQuote(b byte) bool { return b == '"' || b == '\'' }

// opensQuote and closesQuote tell a quote inside a trimmed text by the space beside it. A place of -1 is neither.
func opensQuote(text string, at int) bool { return at > 0 && text[at-1] == ' ' && text[at+1] != ' ' }

func closesQuote(text string, at int) bool { return at > 0 && text[at-1] != ' ' && text[at+1] == ' ' }

func plain(b byte) bool { return b > '\'' && b < utf8.RuneSelf && b != '=' }

func invisible(r rune) bool {
	return r == '\uFEFF' || r >= '\u200B' && r <= '\u200F' || r >= '\u202A' && r <= '\u202E'
}

func digit(b byte) bool { return b-'0' <= 9 }

// Digits counts a cell's digits, narrow or full-width.
func Digits(s string) (count int) {
	for _, r := range s {
		if r >= '0' && r <= '9' || r >= '０' && r <= '９' {
			count++
		}
	}
	return count
}

// HasDigit reports whether a cell has a digit.
func HasDigit(s string) bool { return Digits(s) > 0 }

// IsMissing reports whether a trimmed cell is empty or a usual sign for no value.
func IsMissing(s string) bool {
	if strings.Trim(s, ".-–—−－_?*:/ $€£%") == "" {
		return true
	}
	switch s = strings.ToLower(s); s {
	case "null", "(null)", "none", "nil", "nan", "-nan", "nat", "na", "<na>", "n/a", "n.a.", "n.a", "n/d", "nd", "n.d.", "n/v", "n.v.",
		"nc", "k.a.", "b/d", "н/д", "missing", "undefined", `\n`, "#na", "#nv", "#н/д":
		return true
	}
	return s[0] == '#' && (strings.HasPrefix(s, "#n/") || strings.HasSuffix(s, "!") || strings.HasSuffix(s, "?")) // a spreadsheet's error
}
