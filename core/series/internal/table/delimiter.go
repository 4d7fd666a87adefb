package table

import (
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
)

// Delimiters holds the delimiters, in the order of [DelimiterNames]. Those that
// cannot be part of a number come first, and win a tie.
const Delimiters = "\t;|, "

// DelimiterNames holds each delimiter's name.
var DelimiterNames = []string{"tab", "semicolon", "pipe", "comma", "space"}

// GuessDelimiter obeys a first line of "sep=". Otherwise each sampled line votes
// for the delimiters that leave most of its digits in numbers and dates. A single
// column gets the tab.
func GuessDelimiter(text string) byte {
	if declared := declaredDelimiter(text); declared != 0 {
		return declared
	}
	lines := spread(text, 40)
	if lines == nil {
		return Delimiters[0]
	}
	var votes [len(Delimiters)]int
	var scanners [len(Delimiters)]*Scanner
	for i := range scanners {
		scanners[i] = NewScanner("", Delimiters[i])
	}
	for _, line := range lines {
		var understood [len(Delimiters)]int
		for i, s := range scanners {
			s.rest = line
			if (i == 0 || strings.IndexByte(line, s.delimiter) >= 0) && s.Scan() {
				understood[i] = understoodDigits(s.Row)
			}
		}
		most := slices.Max(understood[:])
		for i, count := range understood {
			if count == most && most > 0 {
				votes[i]++
			}
		}
	}
	enough := func(count int) bool { return 5*count >= 4*slices.Max(votes[:]) }
	best := slices.IndexFunc(votes[:], enough)
	if best == 0 && !slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, "\t") }) {
		for i := 1; i < len(votes); i++ {
			if enough(votes[i]) && twoColumns(text, Delimiters[i]) {
				return Delimiters[i]
			}
		}
	}
	if best == 0 && mixesSpaces(text, lines[len(lines)/2]) {
		return ' '
	}
	if Delimiters[best] == ' ' && !cell.HasDigit(lines[0]) {
		// Spaces also win among dates in an unknown spelling, where the header knows better.
		for _, other := range strings.Split(Delimiters[:best], "") {
			if count := strings.Count(lines[0], other); count > 0 && count == strings.Count(lines[len(lines)/2], other) {
				return other[0]
			}
		}
	}
	return Delimiters[best]
}

// mixesSpaces reports whether tabs part only some of the fields: a line of data
// has several numbers in one cell, and a header has a word for each.
func mixesSpaces(text, line string) bool {
	fields := appendSpaced(nil, strings.TrimSpace(line))
	numbers := func(text string) bool {
		parts := strings.Fields(text)
		return len(parts) > 1 && cell.Classify(text) != cell.Numeric &&
			!slices.ContainsFunc(parts, func(part string) bool { return cell.Classify(part) < cell.Numeric })
	}
	if !strings.Contains(line, "\t") || !slices.ContainsFunc(strings.Split(line, "\t"), numbers) {
		return false
	}
	for s := NewScanner(text, ' '); s.Scan() && s.Line < 20; {
		if len(s.Cells) == len(fields) && cell.Classify(s.Cell(0)) == cell.Text && cell.Classify(s.Cell(len(fields)-1)) == cell.Text {
			return true
		}
	}
	return false
}

func declaredDelimiter(text string) byte {
	first := strings.TrimPrefix(text[:lineEnd(text, 0)], `"`)
	if len(first) > 4 && strings.EqualFold(first[:4], "sep=") && strings.IndexByte(Delimiters, first[4]) >= 0 {
		return first[4]
	}
	return 0
}

func understoodDigits(row Row) (count int) {
	const enoughCells = 30
	for i := range min(len(row.Cells), enoughCells) {
		if text := row.Cell(i); cell.Classify(text) > cell.Text {
			count += cell.Digits(text)
		}
	}
	return count
}

// twoColumns decides whether lines such as 12,345 are two cells rather than one
// number: they are if the header has two cells too, or the first is a date or
// counts the rows.
func twoColumns(text string, delimiter byte) bool {
	var firsts []float64
	headed := false
	for s := NewScanner(text, delimiter); s.Scan() && s.Line < 100; {
		first, second := cell.ParseNumber(s.Cell(0)), s.Cell(1)
		switch {
		case s.Width() == 0:
		case cell.ParseDate(s.Cell(0)).Valid() && second != "":
			return true
		case !first.Valid():
			headed = headed || firsts == nil && len(s.Cells) > 1 && delimiter != ' '
		case len(second) > 1 && second[0] == '0' && second[1] != '.':
			return false
		default:
			firsts = append(firsts, first.Either())
		}
	}
	coding := cell.FindCoding(firsts)
	dated := coding != nil && (coding.Unmistakable || len(firsts) >= 20 && firsts[0] > 1e4 && monotone(firsts))
	return headed || dated || counts(firsts)
}

// spread gives about count whole lines from even steps through a text.
func spread(text string, count int) (lines []string) {
	const longestLine = 1 << 18
	for start := 0; start < len(text); {
		end := lineEnd(text, start)
		lines = append(lines, text[start:min(end, start+longestLine)])
		start = lineEnd(text, min(max(end, start+len(text)/count), len(text))) + 1
	}
	return lines
}
