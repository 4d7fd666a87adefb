package series

import (
	"cmp"
	"math"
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

// isCode reports whether a column's few different numbers are likelier labels than values.
func isCode(c table.Column) bool {
	distinct := c.Distinct()
	return len(c.Numbers) > 1 && distinct == 1 || 8*distinct <= len(c.Numbers) && c.Whole()
}

// merit is a column's rank by its name, lowered where its numbers speak against it.
func (r *reader) merit(column int) rank {
	c, fullest := r.table.Columns[column], r.table.MostFilled
	merit := rankOf(c)
	blank := !c.Varies && len(c.Numbers) > 1 && (merit == unknown || c.Numbers[0] == 0)
	sparse := 2*c.Filled < fullest && (merit == unknown || 10*c.Filled < fullest)
	likeVolume := merit == unknown && c.Whole() && roughness(c.Run) > 0.15
	code := merit == unknown && (isCode(c) || c.Whole() && r.datesRepeat() && c.Monotone())
	// Neither a time index nor sorted returns are a series.
	if blank || sparse || likeVolume || code || merit <= returns && c.Steady() {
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
	const highestInterest = 25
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

// roughness is the mean absolute step of a series over its mean absolute value.
func roughness(values []float64) float64 {
	var steps, sizes float64
	for i := 1; i < len(values); i++ {
		if step := math.Abs(values[i] - values[i-1]); !math.IsNaN(step) {
			steps += step
			sizes += math.Abs(values[i])
		}
	}
	if sizes == 0 {
		return 0
	}
	return steps / sizes
}

// findClose looks for four unnamed columns that behave as open, high, low and close.
func (r *reader) findClose(candidates []int) bool {
	columns := r.table.Columns
	for ; len(candidates) >= 4; candidates = candidates[1:] {
		four := candidates[:4]
		var inner []int
		for _, i := range four {
			if !r.table.Bounds(i, four, 1) && !r.table.Bounds(i, four, -1) {
				inner = append(inner, i)
			}
		}
		if len(inner) > 2 || !r.spanOneDay(four) || !slices.ContainsFunc(four, func(i int) bool { return r.table.Bounds(i, four, 1) }) ||
			!slices.ContainsFunc(four, func(i int) bool { return r.table.Bounds(i, four, -1) }) {
			continue
		}
		if len(inner) < 2 { // too few rows to tell them apart
			inner = []int{four[0], four[3]}
		}
		// Different series keep their order, whereas a close is now above the open and now below.
		opening, closing := columns[inner[0]].Run, columns[inner[1]].Run
		if named := columns[inner[0]].Name != ""; named && (r.table.Bounds(inner[0], inner, 1) || r.table.Bounds(inner[0], inner, -1) || len(opening) < 10) {
			return false
		}
		var forward, backward float64
		for t := 1; t < len(opening); t++ {
			if f, b := math.Abs(opening[t]-closing[t-1]), math.Abs(closing[t]-opening[t-1]); !math.IsNaN(f + b) {
				forward, backward = forward+f, backward+b
			}
		}
		if r.sampleIsNewestFirst() {
			forward, backward = backward, forward
		}
		if r.value = inner[1]; 1.5*backward < forward && len(opening) >= 5 {
			r.value = inner[0]
		}
		return true
	}
	return false
}

// spanOneDay reports whether four columns lie as close together as a day's prices
// do: a day's range is about twice its move, while four shares are far apart.
func (r *reader) spanOneDay(four []int) bool {
	const mostMoves = 10
	var ranges, moves float64
	for t := 1; t < len(r.table.Columns[four[0]].Run); t++ {
		low, high, move := math.Inf(1), math.Inf(-1), 0.0
		for _, i := range four {
			run := r.table.Columns[i].Run
			low, high, move = min(low, run[t]), max(high, run[t]), move+math.Abs(run[t]-run[t-1])/4
		}
		if !math.IsNaN(move) {
			ranges, moves = ranges+high-low, moves+move
		}
	}
	return ranges <= mostMoves*moves
}

// preferSoundClose turns from an adjusted close that is not always positive, as
// subtracting dividends can make it, to a plain close that is.
func (r *reader) preferSoundClose(before *reader) {
	unsound := func(r *reader) int {
		return slices.IndexFunc(r.rows, func(row row) bool { v := row.number.Either(); return row.fault == kept && v <= 0 && !isMissingCode(v) })
	}
	chosen, at := r.table.Columns[r.value], unsound(r)
	if r.given.Column != "" || rankOf(chosen) < adjusted || at < 0 {
		return
	}
	// Of several tickers' closes, the one with the same ticker shares most words.
	own, plain, most := words.Split(chosen.Name), -1, -1
	for i, c := range r.table.Columns {
		if merit := rankOf(c); isNumeric(c) && merit >= rawPrice && merit < adjusted && merit != returns {
			shared := len(slices.DeleteFunc(words.Split(c.Name), func(word string) bool { return !slices.Contains(own, word) }))
			if score := shared*int(adjusted) + int(merit); score > most {
				plain, most = i, score
			}
		}
	}
	if plain < 0 {
		return
	}
	before.given.Column, before.given.Ticker = r.table.Columns[plain].Label, r.Used.Ticker
	if before.gather() == nil && unsound(before) < 0 {
		before.warn("Column %s is zero or less on line %d, which no price can be, so %s was read instead. It may not allow for dividends and splits.",
			quote(chosen.Label), r.rows[at].line, quote(before.Used.Column))
		*r = *before
	}
}

func (r *reader) sampleIsNewestFirst() bool {
	if len(r.dates) == 0 {
		return false
	}
	best := r.trySample(r.dates[0])
	return best.falls > best.rises
}
