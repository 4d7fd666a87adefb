package series

import (
	"cmp"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

const noDates = "none"

// withDates completes a choice of values with the column of their dates.
func (c choice) withDates() (choice, *Error) {
	t, given := c.table, c.wanted.DateColumn
	switch at := t.Column(given); {
	case given == noDates:
	case given == "":
		c.date = c.bestDates(c.value)
		for i := 0; i < len(c.columns) && c.date == nil; i++ {
			if c.hidesDates(i) {
				return c, c.notDates(t.Start, i)
			}
		}
	case at < 0:
		choices := c.dateChoices(-1)
		return c, ask(0, "dateColumn", choices, "The file has no column %s for the dates. Choose one of %s.",
			say.Quote(given), say.QuoteFew(choices))
	default:
		c.date = datesAt(t, at, c.wanted.DateOrigin)
		if c.date == nil || c.date.uses(c.value) {
			return c, c.notDates(t.Start, at)
		}
	}
	if c.date == nil {
		c.used.DateColumn = noDates
		c.said.note("There are no dates, so the rows are taken to run from oldest to newest.")
		c.warnIfNewestFirst()
		return c, nil
	}
	d := *c.date // a copy, as choices share the dates on offer
	c.date, c.used.DateColumn = &d, c.columns[d.column].Label
	if d.coding != nil && d.coding.Origin != "" {
		count, err := c.dayCount(d.column)
		if err != nil {
			return c, err
		}
		d.coding, c.used.DateOrigin = count, count.Origin
	}
	if d.day >= 0 && partTags(t.Columns[d.month]).Has(words.Day) {
		c.said.note("Column %s was read as the month and %s as the day, as the dates make no sense otherwise.",
			say.Quote(c.columns[d.month].Label), say.Quote(c.columns[d.day].Label))
	}
	if d.coding != nil && !d.coding.Unmistakable && d.month < 0 {
		c.said.note("The numbers in %s were read as dates: %s.", say.Quote(c.used.DateColumn), d.coding.Name)
	}
	return c, nil
}

// warnIfNewestFirst looks for a time that falls, and then at the prices and their changes.
func (c *choice) warnIfNewestFirst() {
	for _, other := range c.columns {
		if c.wanted.DateColumn == "" && other.Tags.Has(table.DateNames) && other.Steady() && other.Run[0] > other.Run[1] {
			c.said.warn("Column %s falls from row to row. "+
				"If it is the time, the rows are newest first: reverse them, or every gain counts as a loss.", say.Quote(other.Label))
			return
		}
	}
	if sign := c.signOfNewestFirst(); sign != "" {
		c.said.warn("The rows seem to run from newest to oldest, as %s. They were read the other way round, "+
			"so the answer may be wrong. Add their dates, or reverse them.", sign)
	}
}

// bestDates prefers dates that vary, are the row's own, are called so and are
// spelled out. Where tables stand side by side it takes those of the column of values, which may be -1.
func (p *profiles) bestDates(value int) (best *dateColumn) {
	most, values := -1, p.table.MostFilled
	if value >= 0 {
		values = p.columns[value].Filled
	}
	for i := range p.dates {
		d := &p.dates[i]
		c, score := p.columns[d.column], 0
		for _, merit := range []bool{
			2*c.Filled >= values, c.Varies || d.month >= 0 || d.clock >= 0, d.coding != cell.Years || d.month >= 0,
			!c.Tags.Has(words.Event | words.HighLow), c.Tags.Has(words.Date), d.coding == nil,
		} {
			score *= 2
			if merit {
				score++
			}
		}
		beside := score == most && d.column < value && slices.ContainsFunc(p.columns[best.column+1:d.column], profile.Numeric)
		stray := 10*c.Filled < values && !c.Tags.Has(table.DateNames) // a date in a side calculation
		if (value < 0 || !d.uses(value)) && !stray && (score > most || beside) {
			best, most = d, score
		}
	}
	return best
}

// hidesDates reports whether a column seems to hold dates in an unknown spelling.
// To go on without them would read a file that is newest first backwards.
func (c *choice) hidesDates(column int) bool {
	other := c.columns[column]
	if column == c.value || other.Class != cell.Text || !other.Varies || len(c.table.Sample) == 0 {
		return false
	}
	first := c.table.Sample[0].Cell(column)
	named := other.Tags.Has(table.DateNames) && (cell.HasDigit(first) || other.Tags.Has(words.Date))
	return named || column == c.table.First && other.Tags == 0 && cell.Digits(first) >= 5
}

// dateChoices lists what the option dateColumn may be, but for one column.
func (p *profiles) dateChoices(but int) []string {
	return append(lists.Filter(p.dateLabels, func(label string) bool { return but < 0 || label != p.columns[but].Label }), noDates)
}

func (p *profiles) notDates(line, column int) *Error {
	return ask(line, "dateColumn", p.dateChoices(column),
		"%s in column %s cannot be read as a date. Write the dates like 2024-01-31, or go without them if the oldest row is first.",
		p.quoteCell(line, column), say.Quote(p.columns[column].Label))
}

func origins(counts []*cell.Coding) []string {
	return lists.Map(counts, func(count *cell.Coding) string { return count.Origin })
}

// dayCount settles from which day a column of day numbers counts.
func (c *choice) dayCount(column int) (*cell.Coding, *Error) {
	counts, given := cell.LikeliestCounts(c.columns[column].Numbers), c.wanted.DateOrigin
	if c.from1904 && slices.Contains(origins(counts), "excel") {
		given = cmp.Or(given, "excel-1904")
	}
	if given != "" {
		return cell.DayCounts[slices.Index(origins(cell.DayCounts), given)], nil
	}
	if len(counts) == 1 || counts[0].Origin == "matlab" { // Python's are far rarer
		return counts[0], nil
	}
	text := c.table.RowAt(c.table.Start).Cell(column)
	readings := say.Few(counts, func(count *cell.Coding) string {
		return isoDate(timeOf(count.Parse(text), cell.YMD)) + " in " + count.Name
	})
	return nil, ask(c.table.Start, "dateOrigin", origins(counts),
		"The dates are counts of days, and nothing says from which day they count: %s is %s. Choose which.", say.Quote(text), readings)
}
