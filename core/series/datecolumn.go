package series

import (
	"math"
	"slices"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

const noDates = "none"

// dating says where a row's date is. Absent columns are -1.
type dating struct {
	column, month, day, clock int
	coding                    *cell.Coding // nil for spelled dates
	// clockScale turns a time written as a number into hhmmss.
	clockScale int
}

func (d *dating) uses(column int) bool {
	return column == d.column || column == d.month || column == d.day || column == d.clock
}

func (d *dating) stamp(row table.Row) cell.Stamp {
	var s cell.Stamp
	if d.month < 0 {
		s = d.coding.Parse(row.Cell(d.column))
	} else {
		day := 1
		if d.day >= 0 {
			day = wholeNumber(row.Cell(d.day))
		}
		s = cell.Parts(wholeNumber(row.Cell(d.column)), monthNumber(row.Cell(d.month)), day)
	}
	if d.clock < 0 || !s.Valid() {
		return s
	}
	if seconds, ok := cell.ParseClock(row.Cell(d.clock)); ok {
		s.Seconds = seconds
	} else if n := wholeNumber(row.Cell(d.clock)) * d.clockScale; n > 0 && n < 24e4 {
		s.Seconds = int32(min(n/1e4*3600+n/100%100*60+n%100, secondsPerDay-1))
	}
	return s
}

// wholeNumber reads a small whole number, or gives -1.
func wholeNumber(text string) int {
	if v := cell.ParseNumber(text).Either(); v == math.Trunc(v) && math.Abs(v) < 1e6 {
		return int(v)
	}
	return -1
}

// datingAt reads a column as dates, with the columns that complete them, if it can.
func (r *reader) datingAt(column int) (dating, bool) {
	columns := r.table.Columns
	d := dating{column: column, month: -1, day: -1, clock: -1}
	if c := columns[column]; c.Class != cell.Dated {
		d.coding = cell.FindCoding(c.Numbers)
		if d.coding == cell.Years || isNumeric(c) && partTags(c).Has(words.Year) && c.Whole() && slices.Max(c.Numbers) < 100 {
			if d.month, d.day = r.findParts(column); d.month >= 0 {
				d.coding = cell.Years
			}
		}
		// The user knows of day numbers that no guess would take for them.
		if r.given.DateOrigin != "" && isNumeric(c) && c.Tags.Has(words.Date) && d.month < 0 && (d.coding == nil || !d.coding.Unmistakable) {
			d.coding = cell.DayCounts[0]
		}
		if d.coding == nil {
			return d, false
		}
	}
	within := func(c table.Column, tag words.Tags, most float64) bool {
		return c.Class == cell.Numeric && c.Tags.Has(tag) && !c.Tags.Has(valueTags) && c.Whole() && slices.Max(c.Numbers) <= most
	}
	for _, next := range []int{column + 1, column - 1, max(d.day, d.month, column) + 1} {
		if next < 0 || next >= len(columns) || d.clock >= 0 {
			continue
		}
		if c := columns[next]; c.Class == cell.Clock {
			d.clock = next
		} else if next > column && within(c, words.Time, 24e4) {
			d.clock, d.clockScale = next, 1
			if latest := slices.Max(c.Numbers); latest <= 24 {
				d.clockScale = 1e4
			} else if latest <= 2400 {
				d.clockScale = 100
			}
		}
	}
	return d, true
}

// findDates lists the columns of dates. Bare numbers are dates only if their
// name, their form or their steady progress at the left of the table says so.
func (r *reader) findDates() {
	columns := r.table.Columns
	leftmost := true
	for i, c := range columns {
		d, ok := r.datingAt(i)
		if ok && d.coding != nil {
			named := c.Tags.Has(table.DateNames) && !c.Tags.Has(valueTags|words.Volume) && (c.Whole() || c.Monotone()) && len(columns) > 1
			unnamed := c.Tags&^(words.Other|words.Level) == 0 && slices.ContainsFunc(columns[i+1:], isNumeric)
			steady := leftmost && c.Monotone() && !(c.Counts() && c.Run[0] < 15000) && (c.Name == "" && len(c.Run) >= 3 || c.Whole() && len(c.Run) >= 20)
			// Programs write their fields in any order, and under names such as t and x.
			unix := !c.Tags.Has(valueTags|words.Volume|words.Other) && len(columns) > 1 && c.Whole() && slices.Min(c.Numbers) >= 1e8 && r.evenlySpaced(d)
			ok = named || d.month >= 0 || unix || unnamed && (d.coding.Unmistakable || steady || d.coding == cell.TwelfthsOfYears && c.Steady())
		}
		if ok && !slices.ContainsFunc(r.dates, func(other dating) bool { return other.uses(i) }) {
			r.dates = append(r.dates, d)
			r.DateColumns = append(r.DateColumns, c.Label)
		}
		leftmost = leftmost && c.Class != cell.Dated && (c.Class != cell.Numeric || !ok && (c.Counts() || isCode(c)))
	}
}

// evenlySpaced reports whether the first rows are in sequence, at whole minutes from one another.
func (r *reader) evenlySpaced(d dating) bool {
	t := r.trySample(d)
	return t.impossible == 0 && t.reversals() == 0 && t.rises+t.falls >= 2 && (t.longest%60 == 0 || r.table.Columns[d.column].Steady())
}

func (r *reader) chooseDates() *Error {
	choices := append(slices.Clone(r.DateColumns), noDates)
	switch given := r.given.DateColumn; {
	case given == noDates:
	case given != "":
		at := r.column(given)
		if at < 0 {
			return ask(0, "dateColumn", choices, "The file has no column %s for the dates. Choose one of %s.", quote(given), quoteAll(choices))
		}
		d, ok := r.datingAt(at)
		if !ok || d.uses(r.value) {
			return r.notDates(r.table.Start, at)
		}
		r.date = &d
	default:
		if best := r.bestDates(); best != nil {
			own := *best // forks share the dates on offer
			r.date = &own
		}
		for i, c := range r.table.Columns {
			if r.date == nil && i != r.value && r.hidesDates(i, c) {
				return r.notDates(r.table.Start, i)
			}
		}
	}
	if r.date == nil {
		r.Used.DateColumn = noDates
		r.note("There are no dates, so the rows are taken to run from oldest to newest.")
		for _, c := range r.table.Columns {
			if r.given.DateColumn == "" && c.Tags.Has(table.DateNames) && c.Steady() && c.Run[0] > c.Run[1] {
				r.warn("Column %s falls from row to row. If it is the time, the rows are newest first: turn them round, or every gain counts as a loss.", quote(c.Label))
			}
		}
		return nil
	}
	r.Used.DateColumn = r.table.Columns[r.date.column].Label
	if r.date.coding != nil && r.date.coding.Origin != "" {
		if err := r.chooseOrigin(); err != nil {
			return err
		}
	}
	if r.date.day >= 0 && partTags(r.table.Columns[r.date.month]).Has(words.Day) {
		r.note("Column %s was read as the month and %s as the day, as the dates make no sense otherwise.", quote(r.table.Columns[r.date.month].Label), quote(r.table.Columns[r.date.day].Label))
	}
	if r.date.coding != nil && !r.date.coding.Unmistakable && r.date.month < 0 {
		r.note("The numbers in %s were read as dates: %s.", quote(r.Used.DateColumn), r.date.coding.Name)
	}
	return nil
}

// hidesDates reports whether a column seems to hold dates in an unknown spelling.
// To go on without them would read a file that is newest first backwards.
func (r *reader) hidesDates(column int, c table.Column) bool {
	if c.Class != cell.Text || !c.Varies || len(r.table.Sample) == 0 {
		return false
	}
	first := r.table.Sample[0].Cell(column)
	named := c.Tags.Has(table.DateNames) && (cell.HasDigit(first) || c.Tags.Has(words.Date))
	return named || column == r.table.First && c.Tags == 0 && cell.Digits(first) >= 5
}

func (r *reader) notDates(line, column int) *Error {
	label := r.table.Columns[column].Label
	others := slices.DeleteFunc(slices.Clone(r.DateColumns), func(other string) bool { return other == label })
	return ask(line, "dateColumn", append(others, noDates),
		"%s in column %s cannot be read as a date. Write the dates like 2024-01-31, or go without them if the oldest row is first.",
		quote(r.table.CellAt(line, column)), quote(label))
}

// bestDates prefers dates that vary, are the row's own, are called so and are
// spelled out. Where tables stand side by side it takes the value's own.
func (r *reader) bestDates() (best *dating) {
	most, values := -1, r.table.Columns[r.value].Filled
	for i := range r.dates {
		d := &r.dates[i]
		c := r.table.Columns[d.column]
		score := 0
		for _, merit := range []bool{
			2*c.Filled >= values, c.Varies || d.month >= 0 || d.clock >= 0, d.coding != cell.Years || d.month >= 0, !c.Tags.Has(words.Event | words.HighLow),
			c.Tags.Has(words.Date), d.coding == nil,
		} {
			if score *= 2; merit {
				score++
			}
		}
		beside := best != nil && score == most && d.column < r.value && slices.ContainsFunc(r.table.Columns[best.column+1:d.column], isNumeric)
		stray := 10*c.Filled < values && !c.Tags.Has(table.DateNames) // a date in a side calculation
		if !d.uses(r.value) && !stray && (score > most || beside) {
			best, most = d, score
		}
	}
	return best
}
