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
	valueTags = priceTags | words.Return | words.Change
)

// rank orders columns by how well they serve as the series.
type rank int

const (
	never rank = iota
	lastResort
	partOfDay
	unknown
	level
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
	case has(words.Other):
		return lastResort
	case has(words.Return) && !has(words.Level):
		return returns
	case has(words.Change | words.Percent):
		return lastResort
	case has(words.Open|words.HighLow) || has(words.Quote) && !has(words.Close):
		return partOfDay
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
	filtered := column == 0 && c.Name == "" && len(r.table.Header) > 0 && c.Whole()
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
	columns, offered := r.table.Columns, r.offerColumns()
	switch given := r.given.Column; {
	case given != "":
		if r.value = r.find(given); r.value < 0 {
			return r.lacksColumn(given)
		}
	case offered == nil:
		return refuse(r.table.Start, "The file has dates but no column of numbers. It needs a column of prices or returns.")
	default:
		if err := r.guessColumn(offered); err != nil {
			return err
		}
	}
	c := columns[r.value]
	r.Used.Column, r.Series.Column = c.Label, cmp.Or(c.Name, c.Label)
	return nil
}

func (r *reader) lacksColumn(name string) *Error {
	r.offerColumns()
	return ask(0, "column", r.Columns, "The file has no column %s. Its columns of numbers are %s.", quote(name), cmp.Or(quoteAll(r.Columns), "none"))
}

func (r *reader) guessColumn(offered []int) *Error {
	columns := r.table.Columns
	var best []int
	most, fullest := never, r.table.MostFilled()
	for _, i := range offered {
		c := columns[i]
		merit := rankOf(c)
		blank := !c.Varies && len(c.Numbers) > 1 && (merit == unknown || c.Numbers[0] == 0)
		if sparse := 2*c.Filled < fullest && (merit == unknown || 10*c.Filled < fullest); blank || sparse {
			merit = min(merit, lastResort)
		} else if merit == unknown && c.Whole() && roughness(c.Run) > 0.15 {
			merit = lastResort // moves like a volume
		}
		if merit > most {
			best, most = nil, merit
		}
		if merit == most {
			best = append(best, i)
		}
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
			if !r.bounds(i, four, 1) && !r.bounds(i, four, -1) {
				inner = append(inner, i)
			}
		}
		if len(inner) > 2 || !slices.ContainsFunc(four, func(i int) bool { return r.bounds(i, four, 1) }) ||
			!slices.ContainsFunc(four, func(i int) bool { return r.bounds(i, four, -1) }) {
			continue
		}
		if len(inner) < 2 { // too few rows to tell them apart
			inner = []int{four[0], four[3]}
		}
		// Different series keep their order, whereas a close is now above the open and now below.
		opening, closing := columns[inner[0]].Run, columns[inner[1]].Run
		if named := columns[inner[0]].Name != ""; named && (r.bounds(inner[0], inner, 1) || r.bounds(inner[0], inner, -1) || len(opening) < 10) {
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

// bounds reports whether a column is nearly always the highest of a group, or
// with a sign of -1 the lowest.
func (r *reader) bounds(column int, group []int, sign float64) bool {
	run, exceptions := r.table.Columns[column].Run, 0
	for t, v := range run {
		if slices.ContainsFunc(group, func(i int) bool { return sign*r.table.Columns[i].Run[t] > sign*v }) {
			exceptions++
		}
	}
	return 20*exceptions <= len(run)
}

func (r *reader) sampleIsNewestFirst() bool {
	if len(r.dates) == 0 {
		return false
	}
	var sample []row
	for _, cells := range r.table.Sample {
		sample = append(sample, row{stamp: r.dates[0].stamp(cells)})
	}
	best := tryOrders(sample)[0]
	return best.falls > best.rises
}
