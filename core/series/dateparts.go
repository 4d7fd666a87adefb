package series

import (
	"cmp"
	"slices"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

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
		return len(t.Sample) > 0 && !slices.ContainsFunc(t.Sample, func(row table.Row) bool { return monthNumber(row.Cell(column)) <= 0 })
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
	var candidates []int
	for i, c := range columns {
		named := partTags(c).Has(words.MonthOfYear | words.Day)
		if near := max(i-year, year-i) <= 2; i != year && (named || near) && len(candidates) < 6 && mayBePart(t, i) {
			candidates = append(candidates, i)
		}
	}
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
			spare := indices(len(columns), func(i int) bool { return !d.uses(i) && columns[i].Numeric() }) != nil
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
