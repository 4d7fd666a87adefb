package series

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// The directions in which series run.
const (
	down   = "down"
	across = "across"
)

// reshape makes the series run down the columns, where they run across the rows or through a calendar grid.
func reshape(s source, given Options) source {
	t := s.table
	s.found.Direction = given.Direction
	if given.Direction == "" && hasRowForEachMonth(t) && !namesColumn(t, given.Column) {
		s.refusal = ask(t.Start, "direction", []string{across}, "The table is a calendar grid, with a row for each month. "+
			"Turn it so that the months run across, or put the dates in one column and the values in another.")
		return s
	}
	sideways := given.Direction == "" && t.Sideways != 0 && findDates(t, given.DateOrigin) == nil
	if sideways || given.Direction == across {
		turned := t.Turned()
		if turned == nil {
			s.refusal = refuse(t.Sideways, "The series run across the rows, but the table is too large to turn, or has no series then. "+
				"Keep only the rows that you need, at most %s.", prose.Grouped(table.MaxColumns))
			return s
		}
		s.table, s.lines, s.relined, s.hiddenColumns, s.found.Direction = turned, turned.Lines, true, nil, across
		s.note("The series run across the rows, so the table was turned.")
	}
	if namesColumn(s.table, given.Column) { // to ask for a month is to leave the grid as it is
		return s
	}
	return unrollCalendar(s)
}

func namesColumn(t *table.Table, label string) bool { return label != "" && t.Column(label) >= 0 }

// monthsAmong gives the places of the names that are months, if there are more different ones than tickers such as MAR and DEC make.
func monthsAmong(names []string) []int {
	const leastMonths = 3
	months := lists.Map(names, words.MonthNamed)
	places := lists.Indices(len(names), func(i int) bool { return months[i] > 0 })
	if len(lists.Distinct(lists.Map(places, func(i int) int { return months[i] }))) < leastMonths {
		return nil
	}
	return places
}

// unrollCalendar makes one dated column of a grid with a column for each month, and a row for each day or each year.
func unrollCalendar(s source) source {
	t := s.table
	if len(t.Header) == 0 || t.HasDates() {
		return s
	}
	header := t.Header[0]
	months := monthsAmong(header.Cells)
	if 2*len(months) < len(t.Columns) {
		return s
	}
	days, years := -1, -1
	for i, c := range t.Columns {
		switch {
		case !c.Numeric() || !c.Whole() || slices.Contains(months, i):
		case days < 0 && c.Within(1, 31) && c.Distinct > 1 && (i < months[0] || c.Tags.Has(words.Day)):
			days = i
		case years < 0 && cell.FindCoding(c.Numbers) == cell.Years:
			years = i
		}
	}
	if days < 0 && years < 0 {
		return s
	}
	values, strays, dated := calendarValues(t, months, days, years)
	if !dated {
		s.refusal = refuse(t.Named, "The table is a calendar grid, with a column for each month, but does not say of which year. "+
			"Write the year above it, or put the dates in one column and the values in another.")
		return s
	}
	name := header.Cell(months[0]) + " to " + header.Cell(months[len(months)-1])
	unrolled := table.Find("Date\t"+table.Text(name)+"\n"+strings.Join(values, "\n"), '\t', true)
	if len(unrolled.Columns) == 0 || len(values) > MaxRows {
		return s
	}
	s.table, s.lines, s.relined, s.hiddenColumns, s.calendar = unrolled, len(values), true, nil, true
	s.note("The table is a calendar grid, with a column for each month. Its %s were read in order of date.",
		prose.Counted(len(values), "value"))
	if strays != nil {
		s.note("Left out the grid's rows that are of no day or year: %s.", say.QuoteFew(strays))
	}
	return s
}

// calendarValues writes a line for each value of a grid, in order of date, and lists the labels of its other rows.
// The column of days or that of years may be -1; the year is then in a title.
func calendarValues(t *table.Table, months []int, days, years int) (values, strays []string, dated bool) {
	year, numbers := 0, lists.Map(months, func(column int) int { return words.MonthNamed(t.Header[0].Cell(column)) })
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
			strays = append(strays, s.Cell(max(days, years)))
			continue
		}
		year = cmp.Or(max(0, own), year)
		if year == 0 {
			return nil, nil, false
		}
		for i, column := range months {
			if value := s.Cell(column); !cell.IsMissing(value) {
				values = append(values, fmt.Sprintf("%04d-%02d-%02d\t%s", year, numbers[i], day, table.Text(value)))
			}
		}
	}
	order.Stable(values, func(a, b string) int { return strings.Compare(a[:10], b[:10]) })
	return values, strays, true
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

// hasRowForEachMonth reports whether a table is a grid with the months at its left, and years or days across its top.
func hasRowForEachMonth(t *table.Table) bool {
	if t.HasDates() {
		return false
	}
	months := monthsAmong(t.Cells(t.First))
	if months == nil {
		return false
	}
	top := lists.Map(t.Columns, func(c table.Column) string { return c.Name })
	if months[0] > 0 { // the numbers were taken for a row of data
		top = t.Sample[months[0]-1].Cells
	}
	numbers := lists.Filter(lists.Map(lists.Map(top, cell.Trim), wholeNumber), func(n int) bool { return n > 0 })
	return len(numbers) >= 2 && max(numbers[1]-numbers[0], numbers[0]-numbers[1]) == 1
}
