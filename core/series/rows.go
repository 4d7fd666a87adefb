package series

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// row is what is taken from a row of data.
type row struct {
	number   cell.Number // once the decimal mark is settled, the value is in Point
	stamp    cell.Stamp
	time     int64 // once the order of day and month is settled
	line, at int32 // in the file, and among the rows as they were collected
	fault    reason
}

// fromRows is lists.Map without a copy of each row, which is slow in wasm.
func fromRows[T any](rows []row, take func(*row) T) []T {
	taken := make([]T, len(rows))
	for i := range rows {
		taken[i] = take(&rows[i])
	}
	return taken
}

// collected is what the pass over the table takes for a choice, beside the rows. Each list has an item for each of them.
type collected struct {
	choice
	labels  []labelling
	numbers [][]cell.Number // for each of the choice's otherNumbers
	texts   [][]string      // for each of its otherTexts
}

// selection is the rows of one series, or those of all the series of a long file.
type selection struct {
	*collected
	rows    []row
	log     *account
	name    string     // the asset's
	tickers *labelling // nil unless the file has several
}

// collector is a selection on its way through the table.
type collector struct {
	selection
	dayPrices []int // the columns of opens, highs and lows
	counted   bool  // the rows have numbers in place of dates

	afterBlank, afterHeader, elsewhere bool
}

// collect makes the one pass over the whole table.
func collect(choices ...choice) ([]selection, *Error) {
	t, collectors := choices[0].table, lists.Map(choices, newCollector)
	s := t.Rows()
	for more := s.Seek(t.Start); more; more = s.Scan() {
		var date *dateColumn
		var stamp cell.Stamp
		for _, c := range collectors {
			if c.date != nil && (date == nil || *c.date != *date) {
				date, stamp = c.date, c.date.stamp(s.Row)
			}
			c.take(s, stamp)
		}
	}
	for _, c := range collectors {
		if lines := c.log.skipped[misdated]; tooMany(lines, c.rows) {
			return nil, c.notDates(lines[0], c.date.column)
		}
	}
	return lists.Map(collectors, func(c *collector) selection { return c.selection }), nil
}

func newCollector(chosen choice) *collector {
	c := &collector{counted: chosen.date == nil && numbersRows(chosen.table, chosen.table.First)}
	c.collected = &collected{choice: chosen, labels: chosen.labellings(), texts: make([][]string, len(chosen.otherTexts))}
	room := min(c.lines, MaxRows/max(1, len(c.otherNumbers))) // bounded, as the lines of a wide table may be empty
	c.numbers = lists.Map(c.otherNumbers, func(int) []cell.Number { return make([]cell.Number, 0, room) })
	c.rows, c.log = make([]row, 0, c.lines), &account{remarks: c.said, used: c.used}
	c.log.skipped[title] = c.table.Titles
	c.dayPrices = lists.Indices(len(c.columns), func(i int) bool {
		other := &c.columns[i]
		return i != c.value && other.Numeric() && other.Tags.Has(words.Open|words.HighLow) && !other.Tags.Has(words.Other|words.Change)
	})
	return c
}

// take keeps a row or notes why not. The stamp counts only if there are dates.
func (c *collector) take(s *table.Scanner, stamp cell.Stamp) {
	next := row{number: cell.ParseNumber(s.Cell(c.value)), line: int32(s.Line), at: int32(len(c.rows))}
	if c.date != nil {
		next.stamp = stamp
	}
	// Nearly every row has a date and a number, and follows another such row.
	followsData := !c.afterBlank && !c.afterHeader && !c.elsewhere
	isUsual := followsData && next.stamp.Valid() && next.number.Valid() && len(s.Cells) == c.table.Width
	if !isUsual {
		if why := c.whyNoData(s, &next); why != kept {
			c.log.skip(why, s.Line)
			return
		}
	}
	if !isUsual || next.number.Either() == 0 {
		next.fault = c.fault(s, next.number)
	}
	c.rows = append(c.rows, next)
	for i, column := range c.otherNumbers {
		c.numbers[i] = append(c.numbers[i], cell.ParseNumber(s.Cell(column)))
	}
	for i, column := range c.otherTexts {
		c.texts[i] = append(c.texts[i], strings.Clone(s.Cell(column)))
	}
	for i := range c.labels {
		c.labels[i].add(s.Cell(c.labels[i].column))
	}
}

// whyNoData tells the table's own rows from all others. A row is placed by its date, or else by its number or its value.
func (c *collector) whyNoData(s *table.Scanner, r *row) reason {
	value, placed, dated := s.Cell(c.value), r.number.Valid(), c.date != nil
	switch {
	case dated:
		placed = r.stamp.Valid()
	case c.counted:
		placed = cell.Classify(s.Cell(c.table.First)) == cell.Numeric
	case c.labelsTotal(s.Row):
		return text
	}
	switch {
	case placed:
	case s.Width() == 0:
		c.afterBlank = true
		return empty
	case dated && startsWithDate(s.Cell(c.date.column)) && !r.number.Valid():
		return misaligned
	case hasNumber(s.Row) || !dated && cell.IsMissing(value):
	case c.isHeader(s.Row) || c.startsTable(s.Row):
		c.afterHeader, c.elsewhere = c.isHeader(s.Row), !c.isHeader(s.Row)
		return text
	case dated || c.counted || s.Done() || !cell.HasDigit(value) && strings.Contains(value, " "):
		return text
	}
	// The same header again continues the table, unless its dates start afresh.
	if c.afterHeader && dated && len(c.rows) > 0 {
		c.elsewhere = !placed || r.stamp == c.rows[0].stamp && c.labels == nil
	}
	c.afterBlank, c.afterHeader = false, false
	switch {
	case c.elsewhere:
		return otherTable
	case placed || !dated:
		return text.when(!placed && c.counted)
	case cell.HasDigit(s.Cell(c.date.column)) && r.number.Valid():
		return misdated
	}
	return undated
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
func (c *collector) startsTable(row table.Row) bool {
	if row.Width() < 2 || c.table.Delimiter == ' ' && row.Width() != c.table.Width || cell.IsMissing(row.Cell(row.Width()-1)) {
		return false
	}
	if c.table.Exact && row.Cell(c.value) == "" { // the labels of a side calculation
		return false
	}
	return c.afterBlank || words.Meaning(row.Cell(0)).Has(words.Date) && !cell.HasDigit(row.Cell(1))
}

// fault says why a row's value cannot be used, if so.
func (c *collector) fault(s *table.Scanner, number cell.Number) reason {
	width, next, spaced := c.table.Width, c.value+1, c.table.Delimiter == ' '
	short, long := !c.table.Exact && len(s.Cells) < width, !c.table.Exact && len(s.Cells) > width && s.Width() > width
	cutOff := s.Done() && next == len(s.Cells) && next < len(c.columns) && 2*len(c.columns[next].Numbers) > c.table.MostFilled
	traded := func(i int) bool { return cell.ParseNumber(s.Cell(i)).Either() > 0 }
	switch valid := number.Valid(); {
	case !valid && slices.ContainsFunc(lists.Head(s.Cells, 4), isPayout), valid && short && slices.ContainsFunc(s.Cells, isPayout):
		return dividend
	case !valid && cell.IsMissing(s.Cell(c.value)):
		return missing
	case !valid && s.Cell(c.value) == c.columns[c.value].Name:
		return text // the title of a side calculation
	case !valid:
		return unreadable
	case short && (spaced || cutOff), long && (spaced || c.table.Delimiter == ',') && c.splitsCell(s.Row):
		return misaligned
	}
	return noTrading.when(number.Either() == 0 && c.dayPrices != nil && !slices.ContainsFunc(c.dayPrices, traded))
}

func isPayout(text string) bool {
	return len(text) > 4 && strings.ContainsAny(text, "iI") && words.Meaning(text).Has(words.Payout)
}

// splitsCell reports whether a row with a cell too many may have had a number
// cut in two, at or before the value, by a comma or a space inside it.
func (c *collector) splitsCell(row table.Row) bool {
	return lists.Indices(c.value+1, func(i int) bool {
		whole, rest := row.Cell(i), row.Cell(i+1)
		return c.columns[i].Numeric() && !c.date.uses(i) && rest != "" && cell.ParseNumber(whole+string(c.table.Delimiter)+rest).Valid()
	}) != nil
}
