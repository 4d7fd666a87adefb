package series

import (
	"cmp"
	"slices"
	"strings"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

const (
	priceTags = words.Adjusted | words.Close | words.Last | words.Price | words.RawPrice | words.Open | words.HighLow
	valueTags = priceTags | words.Return | words.Change | words.Profit | words.Loss
)

// rank orders columns by how well they serve as the series.
type rank int

const (
	never rank = iota
	lastResort
	partOfDay
	unknown
	level
	profit
	logPrice
	rawPrice
	returns
	price
	last
	closing
	adjusted
	adjustedClose
)

func isNumeric(c table.Column) bool { return c.Class == cell.Numeric }

func rankOf(c table.Column) rank {
	switch has := c.Tags.Has; {
	case has(words.Volume | words.Previous), has(words.Other|words.Ticker|words.Label|table.DateNames) && !has(valueTags|words.Level|words.Yield) && c.Whole():
		return never
	case has(words.Time) && has(priceTags) && c.Whole(): // the time of the close
		return never
	case has(words.Payout) && has(words.Adjusted) && has(words.Close): // "Close, adjusted for splits"
		if first, _, _ := strings.Cut(c.Name, " "); words.Meaning(first).Has(words.Adjusted) {
			return adjustedClose
		}
		return adjusted
	case has(words.Other), has(words.Yield) && !has(words.Adjusted|words.Close|words.Last), has(table.DateNames) && !has(valueTags|words.Level) && c.Monotone():
		return lastResort
	case has(words.Profit|words.Loss) && !persistent(c.Numbers):
		return profit
	case has(words.Return) && !has(words.Level):
		return returns
	case has(words.Change | words.Percent):
		return lastResort
	case has(words.Open|words.HighLow) || has(words.Quote) && !has(words.Close):
		return partOfDay
	case has(words.Log) && has(priceTags):
		return logPrice
	case has(words.Adjusted) && !has(words.Unadjusted) && has(words.Close):
		return adjustedClose
	case has(words.Adjusted) && !has(words.Unadjusted):
		return adjusted
	case has(words.Close) && !has(words.Unadjusted):
		return closing
	case has(words.Last | words.Close):
		return last
	case has(words.Price):
		return price
	case has(words.RawPrice):
		return rawPrice
	case has(words.Level) && has(words.Return):
		return level
	}
	return unknown
}

// numbersRows reports whether a column is a row number, perhaps of filtered rows.
func (r *reader) numbersRows(column int) bool {
	c := r.table.Columns[column]
	filtered := column == r.table.First && c.Name == "" && len(r.table.Header) > 0 && c.Whole()
	return !c.Tags.Has(valueTags) && (c.Counts() || filtered) && slices.ContainsFunc(r.table.Columns[column+1:], isNumeric)
}

// offerColumns lists the columns of numbers that are neither dates nor row numbers.
func (r *reader) offerColumns() (offered []int) {
	r.Columns = nil
	for i, c := range r.table.Columns {
		if isNumeric(c) && !r.numbersRows(i) && !slices.ContainsFunc(r.dates, func(d dating) bool { return d.uses(i) }) {
			offered = append(offered, i)
			r.Columns = append(r.Columns, c.Label)
		}
	}
	return offered
}

func (r *reader) chooseColumn() *Error {
	offered, given := r.offerColumns(), r.given.Column
	// A wide file has its tickers in its columns' names, and a long one its names in a column.
	if ticker := r.given.Ticker; ticker != "" && !r.mayBeLong() && r.columnsCalled(given+" "+ticker) != nil {
		given, r.given.Ticker = strings.TrimSpace(given+" "+ticker), ""
	} else if given != "" && ticker == "" && r.column(given) < 0 && r.columnsCalled(given) == nil && r.mayBeLong() {
		given, r.given.Ticker = "", given
	}
	var err *Error
	switch {
	case given != "":
		err = r.findColumn(given)
	case offered == nil:
		err = refuse(r.table.Start, "The file has dates but no column of numbers. It needs a column of prices or returns.")
	default:
		err = r.guessColumn(offered)
	}
	if err != nil {
		return err
	}
	c := r.table.Columns[r.value]
	r.Used.Column, r.Series.Column = c.Label, cmp.Or(c.Name, c.Label)
	if c.Doubtful && c.Name != "" {
		r.warn("The header on line %d has more or fewer names than the rows have cells. Check that %s is the column you mean: it starts with %s.",
			r.table.Named, quote(c.Label), quote(r.table.CellAt(r.table.Start, r.value)))
	} else if r.table.Fit == table.Moved {
		r.note("The header on line %d has more or fewer names than the rows have cells, so they were matched by what the columns hold.", r.table.Named)
	}
	return nil
}

// findColumn takes the column with a name, or else the best of those that go by it.
func (r *reader) findColumn(name string) *Error {
	if r.value = r.column(name); r.value >= 0 {
		return nil
	}
	best, _ := r.bestOf(r.columnsCalled(name))
	if best == nil {
		return r.lacksColumn(name)
	}
	labels := make([]string, len(best))
	for i, column := range best {
		labels[i] = r.table.Columns[column].Label
	}
	if r.value = best[0]; len(best) > 1 {
		return ask(0, "column", labels, "Several columns go by %s: %s. Choose one.", quote(name), quoteAll(labels))
	}
	r.note("Column %s was taken for %s.", quote(labels[0]), quote(name))
	return nil
}

func (r *reader) lacksColumn(name string) *Error {
	r.offerColumns()
	return ask(0, "column", r.Columns, "The file has no column %s. Its columns of numbers are %s.", quote(name), cmp.Or(quoteAll(r.Columns), "none"))
}

// isCode reports whether a column's few different numbers are likelier labels than
// values: they stay for long or take turns, where a low, whole price wanders.
func isCode(c table.Column) bool {
	stretches := len(slices.Compact(slices.Clone(c.Run)))
	few := 8*c.Distinct <= len(c.Numbers) && c.Whole() && (20*stretches <= len(c.Run) || !persistent(c.Run))
	return few || len(c.Numbers) > 1 && c.Distinct == 1
}

// highestInterest is a rate of interest, in percent, beyond the usual ones.
const highestInterest = 25

// merit is a column's rank by its name, lowered where its numbers speak against it.
func (r *reader) merit(column int) rank {
	c, fullest := r.table.Columns[column], r.table.MostFilled
	merit := rankOf(c)
	blank := !c.Varies && len(c.Numbers) > 1 && (merit == unknown || c.Numbers[0] == 0)
	sparse := 2*c.Filled < fullest && (merit == unknown || 10*c.Filled < fullest)
	likeVolume := merit == unknown && c.Whole() && roughness(c.Run) > 0.15
	code := merit == unknown && (isCode(c) || c.Whole() && r.datesRepeat() && c.Monotone())
	yield := merit <= price && c.Tags.Has(words.Bond) && isNumeric(c) && slices.Max(c.Numbers) <= highestInterest
	// Neither a time index nor sorted returns are a series.
	if blank || sparse || likeVolume || code || yield || merit <= returns && c.Steady() {
		return min(merit, lastResort)
	}
	if c.Aside && merit < closing {
		return min(merit, unknown)
	}
	return merit
}

// bestOf gives the columns of most merit among some.
func (r *reader) bestOf(columns []int) (best []int, most rank) {
	for _, i := range columns {
		merit := r.merit(i)
		if merit > most {
			best, most = nil, merit
		}
		if merit == most {
			best = append(best, i)
		}
	}
	return best, most
}

func (r *reader) guessColumn(offered []int) *Error {
	columns := r.table.Columns
	best, most := r.bestOf(offered)
	isHidden := func(column int) bool { return slices.Contains(r.hiddenColumns, column) }
	if visible, merit := r.bestOf(slices.DeleteFunc(slices.Clone(offered), isHidden)); visible != nil && merit >= min(most, price) {
		best, most = visible, merit
	} else if isHidden(best[0]) {
		r.warn("Column %s is hidden in the workbook. Check that it is the series you mean.", quote(columns[best[0]].Label))
	}
	if most == price && !slices.ContainsFunc(best, func(i int) bool {
		return !columns[i].Tags.Has(words.Rate) || slices.Max(columns[i].Numbers) > highestInterest
	}) {
		// Beside an index or a share, a rate may as well be of interest as of exchange.
		levels := slices.DeleteFunc(slices.Clone(offered), func(i int) bool {
			return r.merit(i) != unknown || !persistent(columns[i].Numbers) || slices.Min(columns[i].Numbers) <= 0
		})
		best = slices.Sorted(slices.Values(append(best, levels...)))
	}
	r.value = best[0]
	label := quote(columns[r.value].Label)
	// A price column with no numbers is a fault in the file, not a reason to take another.
	spoilt := slices.IndexFunc(columns, func(c table.Column) bool { return !isNumeric(c) && c.Class != cell.Dated && rankOf(c) >= price })
	switch {
	case spoilt >= 0 && most <= unknown && columns[spoilt].Class == cell.Text:
		return ask(r.table.Start, "column", r.Columns, "%s in column %s is not a number. Correct the column, or choose another.",
			quote(r.table.CellAt(r.table.Start, spoilt)), quote(columns[spoilt].Label))
	case most == never:
		return ask(0, "column", r.Columns, "No column looks like prices or returns: the numbers are in %s. Choose the one to use.", quoteAll(r.Columns))
	case most == unknown && r.findClose(best):
		r.note("Column %s was taken as the close, as it lies between a high and a low and leads to the next open.", quote(columns[r.value].Label))
	case len(best) > 1 && r.table.Fit == table.Unmatched:
		return ask(r.table.Named, "column", r.Columns, "The header has more or fewer words than the rows have cells, so the names cannot be matched to the columns. "+
			"Choose the column by its place, or put tabs or commas between the names.")
	case most <= partOfDay && len(offered) > 1:
		r.warn("No column is named as a close, a price or a return, so %s was used. Check that it is the series you mean.", label)
	case len(best) > 1:
		r.note("The file has %d columns that could be the series. The first, %s, was used.", len(best), label)
	}
	return nil
}
