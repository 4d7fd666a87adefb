package series

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// leastMonths is how many months in a row make a calendar rather than tickers such as MAR and DEC.
const leastMonths = 3

// monthColumns gives the first column of a run of months in order, and its length.
func monthColumns(names []string) (first, count int) {
	for first = range names {
		month := words.MonthNamed(names[first])
		for count = 0; month > 0 && first+count < len(names) && words.MonthNamed(names[first+count]) == month+count; {
			count++
		}
		if count >= leastMonths {
			return first, count
		}
	}
	return 0, 0
}

// unrollCalendar makes one dated column of a grid with a column for each month,
// and a row for each day or each year. To ask for a month's column is to leave it a grid.
func (r *reader) unrollCalendar() *Error {
	t := r.table
	if r.given.Column != "" && r.column(r.given.Column) >= 0 || slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Class == cell.Dated }) {
		return nil
	}
	var header table.Row
	if len(t.Header) > 0 {
		header = t.Header[0]
	}
	first, count := monthColumns(header.Cells)
	if count == 0 || first == 0 {
		return r.refuseMonthsDown()
	}
	key := t.Columns[first-1]
	if key.Class != cell.Numeric || !key.Whole() || slices.Max(key.Numbers) > 31 && cell.FindCoding(key.Numbers) != cell.Years {
		return nil
	}
	var values []string
	year, january := 0, words.MonthNamed(header.Cell(first))
	for s := t.Rows(); s.Scan(); {
		n := wholeNumber(s.Cell(first - 1))
		data := s.Line >= t.Start && n > 0 && s.Width() > first
		if found := yearIn(s.Row, first); found != 0 && (data || !hasNumber(table.Row{Cells: s.Cells[min(first, len(s.Cells)):]})) {
			year = found
		}
		if !data {
			continue
		}
		if year == 0 {
			return refuse(header.Line, "The table is a calendar grid, with a column for each month, but does not say of which year. Write the year above it, or put the dates in one column and the values in another.")
		}
		for i := range count {
			day := n
			if n > 31 {
				day = 1
			}
			if value := s.Cell(first + i); !cell.IsMissing(value) {
				values = append(values, fmt.Sprintf("%04d-%02d-%02d\t%s", year, january+i, day, table.Text(value)))
			}
		}
	}
	if values == nil || len(values) > MaxRows {
		return nil
	}
	slices.SortStableFunc(values, func(a, b string) int { return strings.Compare(a[:10], b[:10]) })
	name := header.Cell(first) + " to " + header.Cell(first+count-1)
	unrolled := table.Find("Date\t"+table.Text(name)+"\n"+strings.Join(values, "\n"), '\t', true)
	if len(unrolled.Columns) > 0 {
		r.table, r.lines, r.relined = unrolled, len(values), true
		r.note("The table is a calendar grid, with a column for each month. Its %s were read in order of date.", counted(len(values), "value"))
	}
	return nil
}

// yearIn finds a year among the first cells of a row, or anywhere in a title.
func yearIn(row table.Row, cells int) int {
	if wholeNumber(row.Cell(cells-1)) < 0 {
		cells = len(row.Cells)
	}
	for _, text := range row.Cells[:min(cells, len(row.Cells))] {
		for _, word := range words.Split(text) {
			if year, err := strconv.Atoi(word); err == nil && year >= 1800 && year <= 2100 {
				return year
			}
		}
	}
	return 0
}

// refuseMonthsDown refuses the grid that has a row for each month and a column for each year or day.
func (r *reader) refuseMonthsDown() *Error {
	t := r.table
	var names []string
	for _, row := range t.Sample {
		names = append(names, row.Cell(t.First()))
	}
	first, count := monthColumns(names)
	if count == 0 {
		return nil
	}
	// Years or days across the top are taken for a row of data, or else for names.
	var across []int
	for i, c := range t.Columns {
		if first > 0 {
			c.Name = t.Sample[first-1].Cell(i)
		}
		if n := wholeNumber(c.Name); n > 0 {
			across = append(across, n)
		}
	}
	if len(across) >= 2 && max(across[1]-across[0], across[0]-across[1]) == 1 {
		return refuse(t.Start, "The table is a calendar grid, with a row for each month. Transpose it so that the months run across, or put the dates in one column and the values in another.")
	}
	return nil
}
