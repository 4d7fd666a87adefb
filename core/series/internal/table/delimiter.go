package table

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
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
	scanners := lists.Map([]byte(Delimiters), func(delimiter byte) *Scanner { return NewScanner("", delimiter) })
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
	coding, c := cell.FindCoding(firsts), Column{Run: firsts}
	dated := coding != nil && (coding.Unmistakable || len(firsts) >= 20 && firsts[0] > 1e4 && c.Monotone())
	return headed || dated || c.Counts()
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

// learnShape notes what a full row holds, so that a row with other delimiters can
// be cut to fit. It reports whether the sample has such a row.
func (t *Table) learnShape(rows []sampled) bool {
	t.shape = lists.Map(t.Columns[:t.filled(usualWidth(rows))], func(c Column) cell.Class { return c.Class })
	return slices.ContainsFunc(rows, func(row sampled) bool { return !slices.Equal(recut(row.Row, t.Delimiter, t.shape).Cells, row.Cells) })
}

// filled is a width less the empty columns at its end.
func (t *Table) filled(width int) int {
	for width > 0 && t.Columns[width-1].Class == cell.Missing {
		width--
	}
	return width
}

// cutOtherwise gives a row as another delimiter cuts it into so many cells, if they pass a test, or else as it is.
func cutOtherwise(row Row, delimiter byte, width int, fits func(Row) bool) Row {
	record := strings.Join(row.Cells[:row.Width()], string(delimiter))
	for _, other := range []byte(Delimiters) {
		s := Scanner{Row: Row{Line: row.Line}, delimiter: other}
		if other != delimiter && (strings.IndexByte(record, other) >= 0 || other == ' ') {
			s.split(record)
		}
		if s.Cells != nil && s.Width() == width && fits(s.Row) {
			return s.Row
		}
	}
	return row
}

// recut cuts a row that lacks some cells by another delimiter, if they make no sense as they are and then have the table's shape.
func recut(row Row, delimiter byte, shape []cell.Class) Row {
	fits := func(row Row) bool {
		for i, want := range shape {
			if class := cell.Classify(row.Cell(i)); class != want && class != cell.Missing && want != cell.Text {
				return false
			}
		}
		return true
	}
	width := row.Width()
	full := width >= len(shape) && !slices.Contains(row.Cells[:width], "")
	if width == 0 || full || width > 1 && fits(row) || width == 1 && cell.Classify(row.Cell(0)) != cell.Text {
		return row
	}
	return cutOtherwise(row, delimiter, len(shape), fits)
}

// recutNames cuts the row just above the data by another delimiter, where no
// row has a name for each column and that gives one.
func (t *Table) recutNames(above []sampled) {
	width, last := t.filled(t.Width), len(above)-1
	if last < 0 || slices.ContainsFunc(above, func(row sampled) bool { return row.Width() >= width }) {
		return
	}
	above[last] = classify(cutOtherwise(above[last].Row, t.Delimiter, width, func(way Row) bool {
		names := classify(way, true)
		return !names.hasNumber() && (t.Columns[0].Class != cell.Dated || isDateName(names.Cell(0))) && t.knownNames(names) > 0
	}), true)
}
