package series

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// leastMonths is how many months make a calendar rather than tickers such as MAR and DEC.
const leastMonths = 3

// monthsAmong gives the places of the names that are months, if there are enough different ones.
func monthsAmong(names []string) []int {
	months := map[int]bool{}
	places := indices(len(names), func(i int) bool {
		month := words.MonthNamed(names[i])
		months[month] = true
		return month > 0
	})
	if delete(months, 0); len(months) < leastMonths {
		return nil
	}
	return places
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
	months := monthsAmong(header.Cells)
	if months == nil {
		return r.refuseMonthsDown()
	}
	days, years := -1, -1
	for i, c := range t.Columns {
		switch {
		case !isNumeric(c) || !c.Whole() || slices.Contains(months, i):
		case days < 0 && slices.Min(c.Numbers) >= 1 && slices.Max(c.Numbers) <= 31 && c.Distinct > 1 && (i < months[0] || c.Tags.Has(words.Day)):
			days = i
		case years < 0 && cell.FindCoding(c.Numbers) == cell.Years:
			years = i
		}
	}
	if days < 0 && years < 0 || 2*len(months) < len(t.Columns) {
		return nil
	}
	values, err := r.calendarValues(months, days, years)
	if err != nil || values == nil || len(values) > MaxRows {
		return err
	}
	name := header.Cell(months[0]) + " to " + header.Cell(months[len(months)-1])
	if unrolled := table.Find("Date\t"+table.Text(name)+"\n"+strings.Join(values, "\n"), '\t', true); len(unrolled.Columns) > 0 {
		r.table, r.lines, r.relined = unrolled, len(values), true
		r.note("The table is a calendar grid, with a column for each month. Its %s were read in order of date.", prose.Counted(len(values), "value"))
	}
	return nil
}

// calendarValues writes a line for each value of a grid, in order of date. The
// column of days or that of years may be -1; the year is then in a title.
func (r *reader) calendarValues(months []int, days, years int) (values []string, err *Error) {
	t, year := r.table, 0
	numbers := make([]int, len(months))
	for i, column := range months {
		numbers[i] = words.MonthNamed(t.Header[0].Cell(column))
	}
	for s := t.Rows(); s.Scan() && len(values) <= MaxRows; {
		day, own := wholeNumber(s.Cell(days)), wholeNumber(s.Cell(years))
		if days < 0 && own > 0 {
			day = 1
		}
		filled := slices.ContainsFunc(months, func(column int) bool { return cell.ParseNumber(s.Cell(column)).Valid() })
		switch {
		case s.Line < t.Start || !filled:
			year = cmp.Or(yearIn(s.Row), year)
			continue
		case day < 1 || day > 31:
			r.note("Line %d of the grid, %s, is of no day or year and was left out.", s.Line, quote(s.Cell(max(days, years))))
			continue
		}
		if year = cmp.Or(max(0, own), year); year == 0 {
			return nil, refuse(t.Named, "The table is a calendar grid, with a column for each month, but does not say of which year. "+
				"Write the year above it, or put the dates in one column and the values in another.")
		}
		for i, column := range months {
			if value := s.Cell(column); !cell.IsMissing(value) {
				values = append(values, fmt.Sprintf("%04d-%02d-%02d\t%s", year, numbers[i], day, table.Text(value)))
			}
		}
	}
	slices.SortStableFunc(values, func(a, b string) int { return strings.Compare(a[:10], b[:10]) })
	return values, nil
}

// yearIn finds the year in a title. That of a whole date, such as the day of printing, is not the grid's.
func yearIn(row table.Row) int {
	for _, text := range row.Cells {
		if slices.ContainsFunc(strings.Fields(text), func(word string) bool { return cell.Digits(word) > 6 }) {
			continue
		}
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
		names = append(names, row.Cell(t.First))
	}
	months := monthsAmong(names)
	if months == nil {
		return nil
	}
	first := months[0]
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
