package series

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// dateColumn says where a row's date is. Absent columns are -1.
type dateColumn struct {
	column, month, day, clock int
	coding                    *cell.Coding // nil for spelled dates
	// clockScale turns a time written as a number into hhmmss.
	clockScale int
}

// uses reports whether a column is a part of the dates, which may be nil.
func (d *dateColumn) uses(column int) bool {
	return d != nil && (column == d.column || column == d.month || column == d.day || column == d.clock)
}

func anyUses(dates []dateColumn, column int) bool {
	return slices.ContainsFunc(dates, func(d dateColumn) bool { return d.uses(column) })
}

func (d *dateColumn) stamp(row table.Row) (s cell.Stamp) {
	switch {
	case d.month < 0:
		s = d.coding.Parse(row.Cell(d.column))
	case d.day < 0:
		s = cell.Parts(wholeNumber(row.Cell(d.column)), monthNumber(row.Cell(d.month)), 1)
	default:
		s = cell.Parts(wholeNumber(row.Cell(d.column)), monthNumber(row.Cell(d.month)), wholeNumber(row.Cell(d.day)))
	}
	if d.clock < 0 || !s.Valid() {
		return s
	}
	if seconds := cell.ParseClock(row.Cell(d.clock)); seconds >= 0 {
		s.Seconds = seconds
	} else if n := wholeNumber(row.Cell(d.clock)) * d.clockScale; n > 0 && n < 24e4 {
		s.Seconds = int32(min(n/1e4*3600+n/100%100*60+n%100, secondsPerDay-1))
	}
	return s
}

// try gives the most plausible trial of the dates on a table's first rows.
func (d *dateColumn) try(t *table.Table) trial {
	return tryOrders(lists.Map(t.Sample, func(cells table.Row) row { return row{stamp: d.stamp(cells)} }))[0]
}

// wholeNumber reads a small whole number, or gives -1.
func wholeNumber(text string) int {
	if v := cell.ParseNumber(text).Either(); v == math.Trunc(v) && math.Abs(v) < 1e6 {
		return int(v)
	}
	return -1
}

// datesAt reads a column as dates, with the columns that complete them, or gives nil. The origin is the user's.
func datesAt(t *table.Table, column int, origin string) *dateColumn {
	d := &dateColumn{column: column, month: -1, day: -1, clock: -1}
	if c := t.Columns[column]; c.Class != cell.Dated {
		d.coding = cell.FindCoding(c.Numbers)
		if d.coding == cell.Years || partTags(c).Has(words.Year) && c.Whole() && c.Within(0, 99) {
			d.month, d.day = findParts(t, column)
		}
		if d.month >= 0 {
			d.coding = cell.Years
		} else if origin != "" && c.Numeric() && c.Tags.Has(words.Date) && (d.coding == nil || !d.coding.Unmistakable) {
			d.coding = cell.DayCounts[0] // the user knows of day numbers that no guess would take for them
		}
		if d.coding == nil {
			return nil
		}
	}
	for _, next := range []int{column + 1, column - 1, max(d.day, d.month, column) + 1} {
		if next < 0 || next >= len(t.Columns) || d.clock >= 0 {
			continue
		}
		if c := t.Columns[next]; c.Class == cell.Clock {
			d.clock = next
		} else if next > column && c.Tags.Has(words.Time) && !c.Tags.Has(valueTags) && c.Whole() && c.Within(0, 24e4) {
			d.clock, d.clockScale = next, 1
			if c.Within(0, 24) {
				d.clockScale = 1e4
			} else if c.Within(0, 2400) {
				d.clockScale = 100
			}
		}
	}
	return d
}

// findDates lists the columns of dates.
func findDates(t *table.Table, origin string) (dates []dateColumn) {
	leftmost := true
	for i, c := range t.Columns {
		d := datesAt(t, i, origin)
		ok := d != nil && (d.coding == nil || d.month >= 0 || d.isCoded(t, leftmost))
		if ok && !anyUses(dates, i) {
			dates = append(dates, *d)
		}
		leftmost = leftmost && c.Class != cell.Dated && (!c.Numeric() || !ok && (c.Counts() || isCode(c)))
	}
	return dates
}

// isCoded reports whether bare numbers are dates, by their name, their form or their steady progress at the left of the table.
func (d *dateColumn) isCoded(t *table.Table, leftmost bool) bool {
	c, alone := t.Columns[d.column], len(t.Columns) == 1
	named := c.Tags.Has(table.DateNames) && !c.Tags.Has(valueTags|words.Volume) && (c.Whole() || c.Monotone()) && !alone
	unnamed := c.Tags&^(words.Other|words.Level) == 0 && slices.ContainsFunc(t.Columns[d.column+1:], table.Column.Numeric)
	steady := leftmost && c.Monotone() && !countsRows(c) && (c.Name == "" && len(c.Run) >= 3 || c.Whole() && len(c.Run) >= 20)
	if named || unnamed && (d.coding.Unmistakable || steady || d.coding == cell.TwelfthsOfYears && c.Steady()) {
		return true
	}
	// Programs write Unix times in any place, and under names such as t and x. They are in sequence, and whole minutes apart.
	if alone || c.Tags.Has(valueTags|words.Volume|words.Other) || !c.Whole() || slices.Min(c.Numbers) < 1e8 {
		return false
	}
	first := d.try(t)
	return first.impossible == 0 && first.reversals() == 0 && first.rises+first.falls >= 2 && (first.longest%60 == 0 || c.Steady())
}

// countsRows reports whether a column counts by ones, below the day numbers of a spreadsheet.
func countsRows(c table.Column) bool { return c.Counts() && c.Run[0] < 15000 }

// partTags gives a column's meaning, in which a lone letter may be part of a date.
func partTags(c table.Column) words.Tags {
	switch c.Name {
	case "y", "Y":
		return words.Year
	case "m", "M":
		return words.MonthOfYear
	case "d", "D":
		return c.Tags | words.Day
	}
	return c.Tags
}

// monthNumber reads a month's number or name, or gives 0 or less.
func monthNumber(text string) int {
	if n := wholeNumber(text); n >= 0 {
		return n
	}
	return words.MonthNamed(text)
}

// mayBePart reports whether a column could hold months or days.
func mayBePart(t *table.Table, column int) bool {
	c := t.Columns[column]
	if c.Class == cell.Text {
		return len(t.Sample) > 0 && slices.Min(lists.Map(t.Cells(column), monthNumber)) > 0
	}
	return !c.Tags.Has(valueTags|words.Volume|words.Ticker) && c.Whole() && c.Within(1, 31)
}

// findParts looks for the month and the day that go with a column of years. Names
// are believed unless the rows show them wrong, and neighbours need no names if
// they make dates that follow one another.
func findParts(t *table.Table, year int) (month, day int) {
	columns := t.Columns
	// A price in yen may look like a year.
	yearNamed := partTags(columns[year]).Has(table.DateNames)
	wanders := !columns[year].Monotone() && len(slices.Compact(slices.Clone(columns[year].Run))) > 1
	if !yearNamed && (columns[year].Tags.Has(valueTags) || wanders) {
		return -1, -1
	}
	candidates := lists.Head(lists.Indices(len(columns), func(i int) bool {
		named, near := partTags(columns[i]).Has(words.MonthOfYear|words.Day), max(i-year, year-i) <= 2
		return i != year && (named || near) && mayBePart(t, i)
	}), 6)
	type pairing struct {
		month, day, names int
		trial
	}
	var pairings []pairing
	for _, month := range candidates {
		for _, day := range append([]int{-1}, candidates...) {
			if day == month || day >= 0 && !columns[day].Numeric() {
				continue
			}
			p, d := pairing{month: month, day: day}, dateColumn{column: year, month: month, day: day, clock: -1}
			if partTags(columns[month]).Has(words.MonthOfYear) || !columns[month].Numeric() {
				p.names++
			}
			if day >= 0 && partTags(columns[day]).Has(words.Day) {
				p.names++
			}
			p.trial = d.try(t)
			steps := p.rises + p.falls
			evident := p.reversals() == 0 && steps >= 2 && p.longest < 100*secondsPerDay
			spare := lists.Indices(len(columns), func(i int) bool { return !d.uses(i) && columns[i].Numeric() }) != nil
			// Days beyond the twelfth may lie outside the first rows.
			months := !columns[month].Numeric() || slices.Max(columns[month].Numbers) <= 12
			if months && spare && 8*p.impossible <= len(t.Sample) && (evident || yearNamed && (p.names == 2 || p.names == 1 && day < 0)) {
				pairings = append(pairings, p)
			}
		}
	}
	if pairings == nil {
		return -1, -1
	}
	best := slices.MinFunc(pairings, func(a, b pairing) int {
		return cmp.Or(min(b.day, 0)-min(a.day, 0), min(a.reversals(), 1)-min(b.reversals(), 1), b.names-a.names,
			cmp.Compare(a.longest, b.longest))
	})
	return best.month, best.day
}
