// Package table finds the table in a text: its delimiter, its header and what
// each column holds. It judges from a sample of rows, so the size of the text
// does not matter.
package table

import (
	"bufio"
	"encoding/csv"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// Row is a record and the line that it starts on.
type Row struct {
	Line  int
	Cells []string
}

// Cell gives a trimmed cell, or "" if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return cell.Trim(r.Cells[column])
}

// Width counts the cells up to the last that is not empty.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && r.Cell(width-1) == "" {
		width--
	}
	return width
}

// Scanner reads rows. It finds where each record ends by itself, so that a
// stray quote spoils no more than its line, and has encoding/csv unquote it.
type Scanner struct {
	// Row is the current row. The next Scan overwrites its cells.
	Row
	rest      string
	lines     int
	delimiter byte
	shape     []cell.Class // if known, a row with other delimiters is cut to fit it
	record    strings.Reader
	buffer    *bufio.Reader
	quoted    *csv.Reader
}

// NewScanner reads a text from its first line.
func NewScanner(text string, delimiter byte) *Scanner {
	s := &Scanner{rest: text, delimiter: delimiter}
	s.buffer = bufio.NewReader(&s.record)
	s.quoted = csv.NewReader(s.buffer)
	s.quoted.Comma = rune(delimiter)
	s.quoted.FieldsPerRecord = -1
	s.quoted.ReuseRecord = true
	s.quoted.TrimLeadingSpace = delimiter != '\t'
	return s
}

// Done reports whether the current row is the last.
func (s *Scanner) Done() bool { return s.rest == "" }

// Scan moves to the next row, which may be empty.
func (s *Scanner) Scan() bool {
	if s.Done() {
		return false
	}
	end, quotes := firstLine(s.rest)
	s.lines++
	s.Line = s.lines
	if quotes%2 == 1 {
		end = s.recordEnd(end)
		s.lines += strings.Count(s.rest[:end], "\n")
	}
	record := strings.TrimSuffix(s.rest[:end], "\r")
	s.rest = s.rest[min(end+1, len(s.rest)):]
	if quotes == 0 {
		s.split(record)
		if s.Width() < len(s.shape) || s.delimiter == '\t' && strings.Contains(record, "\t\t") && strings.Contains(record, " ") {
			s.Row = recut(s.Row, s.delimiter, s.shape)
		}
		return true
	}
	s.unquote(record)
	// A spreadsheet that took a whole line for one cell saves it in quotes.
	whole := s.Cells
	if len(whole) == 1 && s.delimiter != ' ' && strings.IndexByte(whole[0], s.delimiter) >= 0 && cell.Classify(whole[0]) == cell.Text {
		s.unquote(whole[0])
	}
	return true
}

// Seek moves to the row on a later line, and reads none before it. It reports whether there is one.
func (s *Scanner) Seek(line int) bool {
	for ; s.lines < line-1 && !s.Done(); s.lines++ {
		s.rest = s.rest[min(lineEnd(s.rest, 0)+1, len(s.rest)):]
	}
	return s.lines < line && s.Scan()
}

// firstLine gives a line's end and counts its quotes. For short lines in wasm, one loop is faster than the library's two searches.
func firstLine(text string) (end, quotes int) {
	for ; end < len(text) && text[end] != '\n'; end++ {
		if text[end] == '"' {
			quotes++
		}
	}
	return end, quotes
}

func lineEnd(text string, from int) int {
	if i := strings.IndexByte(text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(text)
}

// recordEnd follows an open quote over the next lines, unless one of them looks
// like a row of its own: then the quote is a stray one.
func (s *Scanner) recordEnd(firstEnd int) int {
	const mostLines = 20
	first, delimiter := s.rest[:firstEnd], string(s.delimiter)
	if !strings.HasPrefix(first, `"`) && !strings.Contains(first, delimiter+`"`) {
		return firstEnd
	}
	delimiters := strings.Count(first, delimiter)
	for end, lines := firstEnd, 0; end < len(s.rest) && lines < mostLines; lines++ {
		start := end + 1
		end = lineEnd(s.rest, start)
		line := s.rest[start:end]
		if strings.Count(line, delimiter) >= delimiters && cell.Digits(line) > 0 &&
			(cell.Digits(first) > 0 || 2*cell.Digits(line) > len(line)) {
			break
		}
		if strings.Count(line, `"`)%2 == 1 {
			return end
		}
	}
	return firstEnd
}

func (s *Scanner) unquote(record string) {
	if strings.Count(record, string(s.delimiter)) > 4*MaxColumns || !s.parse(record) && !s.parse(s.tighten(record)) {
		s.split(record)
	}
}

func (s *Scanner) parse(record string) bool {
	s.record.Reset(record)
	s.buffer.Reset(&s.record)
	cells, err := s.quoted.Read()
	s.Cells = append(s.Cells[:0], cells...)
	return err == nil
}

// tighten removes what spreadsheets and people put around quotes and encoding/csv forbids.
func (s *Scanner) tighten(record string) string {
	record = strings.ReplaceAll(strings.TrimLeft(record, "\uFEFF"), `="`, `"`)
	if s.delimiter == ' ' {
		return record
	}
	pieces := lists.Map(strings.Split(record, string(s.delimiter)), func(piece string) string { return strings.Trim(piece, " \u00a0") })
	return strings.Join(pieces, string(s.delimiter))
}

// split cuts a record at every delimiter, whatever its quotes.
func (s *Scanner) split(record string) {
	if s.delimiter == ' ' {
		s.Cells = appendSpaced(s.Cells[:0], record)
		return
	}
	cells, start, delimiter := s.Cells[:0], 0, s.delimiter
	for i := range len(record) {
		if record[i] == delimiter && len(cells) < MaxColumns {
			cells = append(cells, record[start:i])
			start = i + 1
		}
	}
	s.Cells = append(cells, record[start:])
}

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
	switch {
	case word == "%" || word == "€" || word == "AM" || word == "PM":
		return len(before) < 40
	case !lettered(before) || !lettered(word) || before == "£":
		return before == "$" || before == "£"
	}
	first, second := words.Meaning(before), words.Meaning(word)
	qualifies := first == words.Adjusted || first == words.Previous
	return qualifies && second != 0 || second == words.Price && first.Has(words.Open|words.HighLow|words.Close|words.Last)
}
