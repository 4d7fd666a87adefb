package series

import (
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// row is what is taken from a row of data.
type row struct {
	number cell.Number // once the decimal mark is settled, the value is in Point
	stamp  cell.Stamp
	line   int32
	fault  reason
}

// extract is a choice on its way to a series. Its rows are collected, and then read as numbers, put in order and interpreted.
type extract struct {
	choice
	rows     []row
	skipped  ledger
	barCells *barCells   // nil unless the file may have the series' highs and lows
	labels   []labelling // of the rows as they were collected

	series               Series
	name                 string
	tickers, tickerNames []string
	tickerColumn         int  // or -1
	steady               bool // the values are a bill's returns
}

// collect makes the one pass over the whole table. If visit is not nil, it sees each row that the first choice keeps.
func collect(choices []choice, visit func(table.Row)) ([]*extract, *Error) {
	collectors := mapped(choices, newCollector)
	first := collectors[0]
	for s := first.table.Rows(); s.Scan(); {
		if s.Line < first.table.Start {
			continue
		}
		var date *dateColumn
		var stamp cell.Stamp
		before := len(first.rows)
		for _, c := range collectors {
			if c.date != nil && (date == nil || *c.date != *date) {
				date, stamp = c.date, c.date.stamp(s.Row)
			}
			c.take(s, stamp)
		}
		if visit != nil && len(first.rows) > before {
			visit(s.Row)
		}
	}
	for _, c := range collectors {
		if lines := c.skipped[misdated]; c.tooMany(len(lines)) {
			return nil, c.notDates(int(lines[0]), c.date.column)
		}
	}
	return mapped(collectors, func(c *collector) *extract { return c.extract }), nil
}

// collector is an extract on its way through the rows.
type collector struct {
	*extract
	dayPrices []int // the columns of opens, highs and lows
	counted   bool  // the rows have numbers in place of dates

	afterBlank, afterHeader, elsewhere bool
}

func newCollector(chosen choice) *collector {
	e := &extract{choice: chosen, rows: make([]row, 0, chosen.lines), labels: chosen.labellings(), tickerColumn: -1}
	e.barCells = chosen.barCandidates()
	for _, line := range e.table.Titles {
		e.skipped.add(title, int32(line))
	}
	dayPrices := indices(len(e.columns), func(i int) bool {
		c := &e.columns[i]
		return i != e.value && c.Numeric() && c.Tags.Has(words.Open|words.HighLow) && !c.Tags.Has(words.Other|words.Change)
	})
	return &collector{extract: e, dayPrices: dayPrices, counted: e.date == nil && numbersRows(e.table, e.table.First)}
}

// take keeps a row or notes why not. The stamp counts only if there are dates.
func (c *collector) take(s *table.Scanner, stamp cell.Stamp) {
	next := row{line: int32(s.Line), number: cell.ParseNumber(s.Cell(c.value))}
	placed, dated := next.number.Valid(), c.date != nil
	if dated {
		next.stamp, placed = stamp, stamp.Valid()
	} else if c.counted {
		placed = cell.Classify(s.Cell(c.table.First)) == cell.Numeric
	} else if c.labelsTotal(s.Row) {
		c.skipped.add(text, next.line)
		return
	}
	if !placed && s.Width() == 0 {
		c.skipped.add(empty, next.line)
		c.afterBlank = true
		return
	}
	if !placed && dated && startsWithDate(s.Cell(c.date.column)) && !next.number.Valid() {
		c.skipped.add(misaligned, next.line)
		return
	}
	if !placed && !hasNumber(s.Row) && (dated || !cell.IsMissing(s.Cell(c.value))) {
		if again := c.isHeader(s.Row); again || c.startsTable(s.Row, c.afterBlank) {
			c.afterHeader, c.elsewhere = again, !again
			c.skipped.add(text, next.line)
			return
		}
		if dated || c.counted || s.Done() || !cell.HasDigit(s.Cell(c.value)) && strings.Contains(s.Cell(c.value), " ") {
			c.skipped.add(text, next.line)
			return
		}
	}
	// The same header again continues the table, unless its dates start afresh.
	if c.afterHeader && dated && len(c.rows) > 0 {
		c.elsewhere = !placed || next.stamp == c.rows[0].stamp && c.labels == nil
	}
	c.afterBlank, c.afterHeader = false, false
	switch {
	case c.elsewhere:
		c.skipped.add(otherTable, next.line)
	case !placed && dated && cell.HasDigit(s.Cell(c.date.column)) && next.number.Valid():
		c.skipped.add(misdated, next.line)
	case !placed && dated:
		c.skipped.add(undated, next.line)
	case !placed && c.counted:
		c.skipped.add(text, next.line)
	default:
		next.fault = c.fault(s, next.number)
		c.rows = append(c.rows, next)
		if c.barCells != nil {
			c.barCells.add(s.Row)
		}
		for i := range c.labels {
			c.labels[i].add(s.Row)
		}
	}
}

// labelsTotal reports whether a row has a word such as "Mean" before its value, where the rest have none.
func (c *collector) labelsTotal(row table.Row) bool {
	if c.value == 0 || len(c.rows) < 10 {
		return false
	}
	at, left := c.value-1, &c.columns[c.value-1]
	wordless := left.Class == cell.Missing || left.Class == cell.Text && 10*left.Filled < len(c.table.Sample) ||
		left.Numeric() && c.afterBlank
	return wordless && at <= c.table.First && cell.Classify(row.Cell(at)) == cell.Text &&
		cell.ParseNumber(row.Cell(c.value)).Valid() && !hasNumber(table.Row{Cells: row.Cells[:at]})
}

// startsWithDate reports whether a cell is a whole row of data under another delimiter.
func startsWithDate(text string) bool {
	end := strings.IndexAny(text, table.Delimiters)
	return end > 0 && cell.ParseDate(text[:end]).Valid() && cell.HasDigit(text[end:])
}

func hasNumber(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(text string) bool { return cell.ParseNumber(cell.Trim(text)).Valid() })
}

func (c *collector) isHeader(row table.Row) bool {
	return slices.ContainsFunc(c.table.Header, func(header table.Row) bool {
		return slices.EqualFunc(header.Cells, row.Cells, func(a, b string) bool { return cell.Trim(a) == cell.Trim(b) })
	})
}

// startsTable reports whether a row of words is the header of a different table.
func (c *collector) startsTable(row table.Row, afterBlank bool) bool {
	if row.Width() < 2 || c.table.Delimiter == ' ' && row.Width() != c.table.Width || cell.IsMissing(row.Cell(row.Width()-1)) {
		return false
	}
	if c.table.Exact && row.Cell(c.value) == "" { // the labels of a side calculation
		return false
	}
	return afterBlank || words.Meaning(row.Cell(0)).Has(words.Date) && !cell.HasDigit(row.Cell(1))
}

// fault says why a row's value cannot be used, if so.
func (c *collector) fault(s *table.Scanner, number cell.Number) reason {
	if !number.Valid() {
		switch {
		case slices.ContainsFunc(s.Cells[:min(len(s.Cells), 4)], isPayout):
			return dividend
		case cell.IsMissing(s.Cell(c.value)):
			return missing
		case s.Cell(c.value) == c.columns[c.value].Name:
			return text // the title of a side calculation
		}
		return unreadable
	}
	width, spaced := c.table.Width, c.table.Delimiter == ' '
	if c.table.Exact {
		width = len(s.Cells)
	}
	if len(s.Cells) < width {
		if slices.ContainsFunc(s.Cells, isPayout) {
			return dividend
		}
		next := c.value + 1
		cutOff := s.Done() && next == len(s.Cells) && next < len(c.columns) && 2*len(c.columns[next].Numbers) > c.table.MostFilled
		if spaced || cutOff {
			return misaligned
		}
	}
	if len(s.Cells) > width && s.Width() > width && (spaced || c.table.Delimiter == ',') && c.splitsCell(s.Row) {
		return misaligned
	}
	traded := func(i int) bool { return cell.ParseNumber(s.Cell(i)).Either() > 0 }
	if number.Either() == 0 && c.dayPrices != nil && !slices.ContainsFunc(c.dayPrices, traded) {
		return noTrading
	}
	return kept
}

func isPayout(text string) bool {
	return len(text) > 4 && strings.ContainsAny(text, "iI") && words.Meaning(text).Has(words.Payout)
}

// splitsCell reports whether a row with a cell too many may have had a number
// cut in two, at or before the value, by a comma or a space inside it.
func (c *collector) splitsCell(row table.Row) bool {
	for i := 0; i <= c.value; i++ {
		whole, rest := row.Cell(i), row.Cell(i+1)
		if c.columns[i].Numeric() && !c.date.uses(i) && cell.ParseNumber(whole+string(c.table.Delimiter)+rest).Valid() && rest != "" {
			return true
		}
	}
	return false
}
