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
func (r *reader) collect() *Error {
	t := r.table
	for _, line := range t.Titles {
		r.skipped.add(title, int32(line))
	}
	r.findLabels()
	var dayPrices []int
	for i, c := range t.Columns {
		if i != r.value && isNumeric(c) && c.Tags.Has(words.Open|words.HighLow) && !c.Tags.Has(words.Other|words.Change) {
			dayPrices = append(dayPrices, i)
		}
	}
	counted := r.date == nil && r.numbersRows(0)
	var afterBlank, afterHeader, elsewhere bool
	for s := t.Rows(); s.Scan(); {
		if s.Line < t.Start {
			continue
		}
		next := row{line: int32(s.Line), number: cell.ParseNumber(s.Cell(r.value))}
		placed := next.number.Valid()
		if r.date != nil {
			next.stamp = r.date.stamp(s.Row)
			placed = next.stamp.Valid()
		} else if counted {
			placed = cell.Classify(s.Cell(0)) == cell.Numeric
		}
		if !placed && s.Width() == 0 {
			r.skipped.add(empty, next.line)
			afterBlank = true
			continue
		}
		if !placed && !hasNumber(s.Row) && (r.date != nil || !cell.IsMissing(s.Cell(r.value))) {
			if again := r.isHeader(s.Row); again || r.startsTable(s.Row, afterBlank) {
				afterHeader, elsewhere = again, !again
				r.skipped.add(text, next.line)
				continue
			}
			if r.date != nil || counted || s.Done() || !cell.HasDigit(s.Cell(r.value)) && strings.Contains(s.Cell(r.value), " ") {
				r.skipped.add(text, next.line)
				continue
			}
		}
		// The same header again continues the table, unless its dates start afresh.
		if afterHeader && r.date != nil && len(r.rows) > 0 {
			elsewhere = !placed || next.stamp == r.rows[0].stamp && r.labels == nil
		}
		afterBlank, afterHeader = false, false
		switch {
		case elsewhere:
			r.skipped.add(otherTable, next.line)
		case !placed && r.date != nil && cell.HasDigit(s.Cell(r.date.column)) && next.number.Valid():
			r.skipped.add(misdated, next.line)
		case !placed && r.date != nil:
			r.skipped.add(undated, next.line)
		case !placed && counted:
			r.skipped.add(text, next.line)
		default:
			next.fault = r.fault(s, next.number, dayPrices)
			r.rows = append(r.rows, next)
			for i := range r.labels {
				r.labels[i].add(s.Row)
			}
		}
	}
	if lines := r.skipped[misdated]; r.tooMany(len(lines)) {
		return r.notDates(int(lines[0]), r.date.column)
	}
	return nil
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
		}
		return unreadable
	}
	width, spaced := r.table.Width, r.table.Delimiter == ' '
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
	return column < len(r.table.Columns) && 2*len(r.table.Columns[column].Numbers) > r.table.MostFilled()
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
