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
func (r *reader) mayBePart(column int) bool {
	c := r.table.Columns[column]
	if c.Class == cell.Text {
		return len(r.table.Sample) > 0 && !slices.ContainsFunc(r.table.Sample, func(row table.Row) bool { return monthNumber(row.Cell(column)) <= 0 })
	}
	return isNumeric(c) && !c.Tags.Has(valueTags|words.Volume|words.Ticker) && c.Whole() && slices.Min(c.Numbers) >= 1 && slices.Max(c.Numbers) <= 31
}

// findParts looks for the month and the day that go with a column of years. Names
// are believed unless the rows show them wrong, and neighbours need no names if
// they make dates that follow one another.
func (r *reader) findParts(year int) (month, day int) {
	columns := r.table.Columns
	// A price in yen may look like a year.
	yearNamed := partTags(columns[year]).Has(table.DateNames)
	if !yearNamed && (columns[year].Tags.Has(valueTags) || !columns[year].Monotone() && len(slices.Compact(slices.Clone(columns[year].Run))) > 1) {
		return -1, -1
	}
	var candidates []int
	for i, c := range columns {
		named := partTags(c).Has(words.MonthOfYear | words.Day)
		if near := max(i-year, year-i) <= 2; i != year && (named || near) && len(candidates) < 6 && r.mayBePart(i) {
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
			if day == month || day >= 0 && !isNumeric(columns[day]) {
				continue
			}
			p, d := pairing{month: month, day: day}, dating{column: year, month: month, day: day, clock: -1}
			if partTags(columns[month]).Has(words.MonthOfYear) || !isNumeric(columns[month]) {
				p.names++
			}
			if day >= 0 && partTags(columns[day]).Has(words.Day) {
				p.names++
			}
			p.trial = r.trySample(d)
			steps := p.rises + p.falls
			evident := p.reversals() == 0 && steps >= 2 && p.longest < 100*secondsPerDay
			spare := slices.ContainsFunc(indices(len(columns), func(i int) bool { return !d.uses(i) }), func(i int) bool { return isNumeric(columns[i]) })
			// Days beyond the twelfth may lie outside the first rows.
			months := !isNumeric(columns[month]) || slices.Max(columns[month].Numbers) <= 12
			if months && spare && 8*p.impossible <= len(r.table.Sample) && (evident || yearNamed && (p.names == 2 || p.names == 1 && day < 0)) {
				pairings = append(pairings, p)
			}
		}
	}
	if pairings == nil {
		return -1, -1
	}
	best := slices.MinFunc(pairings, func(a, b pairing) int {
		return cmp.Or(min(b.day, 0)-min(a.day, 0), min(a.reversals(), 1)-min(b.reversals(), 1), b.names-a.names, cmp.Compare(a.longest, b.longest))
	})
	return best.month, best.day
}

// trySample gives the most plausible trial of a dating on the first rows.
func (r *reader) trySample(d dating) trial {
	sample := make([]row, len(r.table.Sample))
	for i, cells := range r.table.Sample {
		sample[i].stamp = d.stamp(cells)
	}
	return tryOrders(sample)[0]
}

func origins(counts []*cell.Coding) []string {
	names := make([]string, len(counts))
	for i, count := range counts {
		names[i] = count.Origin
	}
	return names
}

// chooseOrigin settles from which day a column of day numbers counts.
func (r *reader) chooseOrigin() *Error {
	c := r.table.Columns[r.date.column]
	counts := cell.LikeliestCounts(c.Numbers)
	given := r.given.DateOrigin
	if given == "" && r.from1904 && slices.Contains(origins(counts), "excel") {
		given = "excel-1904"
	}
	if given != "" {
		counts = cell.DayCounts[slices.Index(origins(cell.DayCounts), given):][:1]
	}
	if len(counts) > 1 && counts[0].Origin != "matlab" { // Python's are far rarer
		text := r.table.CellAt(r.table.Start, r.date.column)
		readings := listed(len(counts), func(i int) string {
			return FormatTime(timeOf(row{stamp: counts[i].Parse(text)}, cell.YMD), false) + " in " + counts[i].Name
		})
		return ask(r.table.Start, "dateOrigin", origins(counts), "The dates are counts of days, and nothing tells from when: %s is %s. Choose which.", quote(text), readings)
	}
	r.date.coding, r.Used.DateOrigin = counts[0], counts[0].Origin
	return nil
}
