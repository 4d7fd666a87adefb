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

// collect makes the one pass over the whole file.
func (r *reader) collect() *Error { return collectAll([]*reader{r}, nil) }

// collectAll serves several readers of one table in one pass. If visit is not
// nil, it sees each row that the first of them keeps.
func collectAll(readers []*reader, visit func(table.Row)) *Error {
	collectors := make([]collector, len(readers))
	for i, r := range readers {
		collectors[i] = newCollector(r)
	}
	first := readers[0]
	for s := first.table.Rows(); s.Scan(); {
		if s.Line < first.table.Start {
			continue
		}
		var date *dating
		var stamp cell.Stamp
		before := len(first.rows)
		for i := range collectors {
			c := &collectors[i]
			if c.date != nil && (date == nil || *c.date != *date) {
				date, stamp = c.date, c.date.stamp(s.Row)
			}
			c.take(s, stamp)
		}
		if visit != nil && len(first.rows) > before {
			visit(s.Row)
		}
	}
	for _, r := range readers {
		if lines := r.skipped[misdated]; r.tooMany(len(lines)) {
			return r.notDates(int(lines[0]), r.date.column)
		}
	}
	return nil
}

// collector is a reader on its way through the rows.
type collector struct {
	*reader
	dayPrices []int // the columns of opens, highs and lows
	counted   bool  // the rows have numbers in place of dates

	afterBlank, afterHeader, elsewhere bool
}

func newCollector(r *reader) collector {
	for _, line := range r.table.Titles {
		r.skipped.add(title, int32(line))
	}
	r.findLabels()
	r.rows = make([]row, 0, r.lines)
	c := collector{reader: r, counted: r.date == nil && r.numbersRows(r.table.First)}
	for i, column := range r.table.Columns {
		if i != r.value && isNumeric(column) && column.Tags.Has(words.Open|words.HighLow) && !column.Tags.Has(words.Other|words.Change) {
			c.dayPrices = append(c.dayPrices, i)
		}
	}
	return c
}

// take keeps a row or notes why not. The stamp counts only if the reader has dates.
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
		next.fault = c.fault(s, next.number, c.dayPrices)
		c.rows = append(c.rows, next)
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
	left := c.table.Columns[c.value-1]
	return (left.Class == cell.Missing || left.Class == cell.Text && 10*left.Filled < len(c.table.Sample) || isNumeric(left) && c.afterBlank) &&
		c.value-1 <= c.table.First && cell.Classify(row.Cell(c.value-1)) == cell.Text && cell.ParseNumber(row.Cell(c.value)).Valid() && !hasNumber(table.Row{Cells: row.Cells[:c.value-1]})
}

// startsWithDate reports whether a cell is a whole row of data under another delimiter.
func startsWithDate(text string) bool {
	end := strings.IndexAny(text, table.Delimiters)
	return end > 0 && cell.ParseDate(text[:end]).Valid() && cell.HasDigit(text[end:])
}

func hasNumber(row table.Row) bool {
	return slices.ContainsFunc(row.Cells, func(text string) bool { return cell.ParseNumber(cell.Trim(text)).Valid() })
}

func (r *reader) isHeader(row table.Row) bool {
	return slices.ContainsFunc(r.table.Header, func(header table.Row) bool {
		return slices.EqualFunc(header.Cells, row.Cells, func(a, b string) bool { return cell.Trim(a) == cell.Trim(b) })
	})
}

// startsTable reports whether a row of words is the header of a different table.
func (r *reader) startsTable(row table.Row, afterBlank bool) bool {
	if row.Width() < 2 || r.table.Delimiter == ' ' && row.Width() != r.table.Width || cell.IsMissing(row.Cell(row.Width()-1)) {
		return false
	}
	if r.table.Exact && row.Cell(r.value) == "" { // the labels of a side calculation
		return false
	}
	return afterBlank || words.Meaning(row.Cell(0)).Has(words.Date) && !cell.HasDigit(row.Cell(1))
}

// fault says why a row's value cannot be used, if so.
func (r *reader) fault(s *table.Scanner, number cell.Number, dayPrices []int) reason {
	if !number.Valid() {
		switch {
		case slices.ContainsFunc(s.Cells[:min(len(s.Cells), 4)], isPayout):
			return dividend
		case cell.IsMissing(s.Cell(r.value)):
			return missing
		case s.Cell(r.value) == r.table.Columns[r.value].Name:
			return text // the title of a side calculation
		}
		return unreadable
	}
	width, spaced := r.table.Width, r.table.Delimiter == ' '
	if r.table.Exact {
		width = len(s.Cells)
	}
	if len(s.Cells) < width {
		if slices.ContainsFunc(s.Cells, isPayout) {
			return dividend
		}
		if spaced || s.Done() && r.value == len(s.Cells)-1 && r.usuallyFilled(r.value+1) { // the file was cut off
			return misaligned
		}
	}
	if len(s.Cells) > width && s.Width() > width && (spaced || r.table.Delimiter == ',') && r.splitsCell(s.Row) {
		return misaligned
	}
	if number.Either() == 0 && dayPrices != nil && !slices.ContainsFunc(dayPrices, func(i int) bool { return cell.ParseNumber(s.Cell(i)).Either() > 0 }) {
		return noTrading
	}
	return kept
}

func (r *reader) usuallyFilled(column int) bool {
	return column < len(r.table.Columns) && 2*len(r.table.Columns[column].Numbers) > r.table.MostFilled
}

func isPayout(text string) bool {
	return len(text) > 4 && strings.ContainsAny(text, "iI") && words.Meaning(text).Has(words.Payout)
}

// splitsCell reports whether a row with a cell too many may have had a number
// cut in two, at or before the value, by a comma or a space inside it.
func (r *reader) splitsCell(row table.Row) bool {
	for i := 0; i <= r.value; i++ {
		whole, rest := row.Cell(i), row.Cell(i+1)
		if isNumeric(r.table.Columns[i]) && (r.date == nil || !r.date.uses(i)) && cell.ParseNumber(whole+string(r.table.Delimiter)+rest).Valid() && rest != "" {
			return true
		}
	}
	return false
}
