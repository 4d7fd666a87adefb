package table

import (
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// appendSpaced cuts a line at runs of spaces, and keeps together the words that
// make one cell: Jan 2, 2024; 4:00 PM; $ 12; 1.5 %; Adj Close.
func appendSpaced(cells []string, line string) []string {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ' ' || r == '\t' }) {
		n := len(cells)
		switch {
		case n > MaxColumns:
			return cells
		case n == 0 && word == "#":
		case n >= 2 && (lettered(cells[n-2]) || lettered(cells[n-1])) && cell.Classify(cells[n-2]) != cell.Dated &&
			spelledDate(cells[n-2]+" "+cells[n-1]+" "+word):
			cells = append(cells[:n-2], cells[n-2]+" "+cells[n-1]+" "+word)
		case n >= 1 && belongTogether(cells[n-1], word):
			cells[n-1] += " " + word
		default:
			cells = append(cells, word)
		}
	}
	return cells
}

func lettered(word string) bool { return word[0] >= 'A' && len(word) < 20 }

func spelledDate(s string) bool { return cell.Digits(s) >= 3 && cell.ParseDate(s).Valid() }

func belongTogether(before, word string) bool {
	switch word {
	case "%", "€", "AM", "PM":
		return len(before) < 40
	}
	if before == "$" || before == "£" {
		return true
	}
	if !lettered(before) || !lettered(word) {
		return false
	}
	first, second := words.Meaning(before), words.Meaning(word)
	qualifies := first == words.Adjusted || first == words.Previous
	return qualifies && second != 0 || second == words.Price && first.Has(words.Open|words.HighLow|words.Close|words.Last)
}
