package series

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

const (
	// leastInside is the share of rows whose close must lie between the high and the low. Real files
	// have some that do not, as the three may come from different feeds.
	leastInside = 0.75
	// mostMoves is how many of the close's mean moves a day's range may be. It is usually two, and a year's is thirty.
	mostMoves = 10
	// mostOfAKind bounds the columns that are tried as the high or low, and those tried as the close.
	mostOfAKind = 4
)

// barCells holds, for the rows that were collected, the columns that may be a close's highs and lows.
type barCells struct {
	extremes, closes []int // columns; the chosen one is not among the closes
	lines            []int32
	numbers          [][]cell.Number // by candidate, then row
}

// barCandidates goes by the columns' names. It gives nil unless the chosen column may be a close with a high and a low.
func (c choice) barCandidates() *barCells {
	const notOfTheDay = words.Other | words.Change | words.Percent | words.Volume | words.Previous | words.Return | words.Log
	chosen := c.columns[c.value]
	if chosen.Tags.Has(words.Open|words.HighLow|words.Quote|notOfTheDay) || chosen.swings {
		return nil
	}
	extremes := filtered(c.offered, func(i int) bool {
		column := c.columns[i]
		isUnnamed := chosen.Name == "" && i < c.value && i >= c.value-3
		isOfDatabase := slices.Contains([]string{"askhi", "bidlo", "prchd", "prcld"}, strings.ToLower(column.Name))
		return isUnnamed || isOfDatabase || column.Tags.Has(words.HighLow) && !column.Tags.Has(notOfTheDay)
	})
	if len(extremes) < 2 {
		return nil
	}
	closes := filtered(c.offered, func(i int) bool {
		tags := c.columns[i].Tags
		return i != c.value && tags.Has(words.Close|words.Last|words.RawPrice) && !tags.Has(words.HighLow|words.Open|notOfTheDay)
	})
	asset := chosen.asset()
	isOwn := func(i int) bool { return c.columns[i].asset() == asset }
	isAnothers := func(i int) bool {
		other := c.columns[i].asset()
		return other != asset && other != "" && asset != ""
	}
	if own := filtered(extremes, isOwn); len(own) >= 2 {
		extremes = own
	}
	extremes = slices.DeleteFunc(extremes, isAnothers)
	closes = filtered(closes, isOwn)
	if len(extremes) < 2 {
		return nil
	}
	return &barCells{extremes: extremes[:min(len(extremes), mostOfAKind)], closes: closes[:min(len(closes), mostOfAKind)]}
}

func (b *barCells) add(row table.Row) {
	if b.numbers == nil {
		b.numbers = make([][]cell.Number, len(b.extremes)+len(b.closes))
	}
	b.lines = append(b.lines, int32(row.Line))
	for i := range b.numbers {
		b.numbers[i] = append(b.numbers[i], cell.ParseNumber(row.Cell(b.column(i))))
	}
}

// column gives the place in the table of the i-th candidate, counting the extremes first.
func (b *barCells) column(i int) int {
	if i < len(b.extremes) {
		return b.extremes[i]
	}
	return b.closes[i-len(b.extremes)]
}

// candidate is a column's prices for the rows of a series, with zeros where it has none.
type candidate struct {
	prices     []float64
	isAdjusted bool
}

func (e *extract) candidates() (extremes, closes []candidate) {
	b := e.barCells
	places := mapped(e.rows, func(r row) int {
		place, _ := slices.BinarySearch(b.lines, r.line)
		return place
	})
	var all []candidate
	for i, numbers := range b.numbers {
		prices := mapped(places, func(place int) float64 {
			price := numbers[place].Point
			if e.used.Decimal == "comma" {
				price = numbers[place].Comma
			}
			if !(price > 0 && price <= math.MaxFloat64) {
				return 0
			}
			return price
		})
		all = append(all, candidate{prices, e.columns[b.column(i)].Tags.Has(words.Adjusted)})
	}
	own := candidate{slices.Clone(e.series.Values), e.columns[e.value].Tags.Has(words.Adjusted)}
	return all[:len(b.extremes)], append([]candidate{own}, all[len(b.extremes):]...)
}

// barFit says how well three columns go together as a high, a low and a close.
type barFit struct {
	Bars
	inside float64 // the share of rows with the close between the other two
	width  float64 // the mean of ln(High/Low)
	alike  bool    // all are adjusted, or none
}

func fitBars(high, low, closing candidate) barFit {
	fit := barFit{Bars: Bars{high.prices, low.prices, closing.prices}}
	fit.alike = high.isAdjusted == low.isAdjusted && low.isAdjusted == closing.isAdjusted
	rows := 0.0
	for row, price := range fit.Close {
		top, bottom := fit.High[row], fit.Low[row]
		if top <= 0 || bottom <= 0 || price <= 0 {
			continue
		}
		rows++
		fit.width += math.Log(top / bottom)
		if bottom <= price && price <= top {
			fit.inside++
		}
	}
	fit.inside, fit.width = fit.inside/rows, fit.width/rows
	return fit
}

// findBars takes, of the columns that hold the close between them, the narrowest: the day's, and not the year's.
func (e *extract) findBars() *Bars {
	if e.barCells == nil || e.series.Kind != Prices {
		return nil
	}
	var fits []barFit
	extremes, closes := e.candidates()
	for h, high := range extremes {
		for l, low := range extremes {
			for _, closing := range closes {
				if fit := fitBars(high, low, closing); h != l && fit.inside >= leastInside && fit.width >= 0 {
					fits = append(fits, fit)
				}
			}
		}
	}
	// An adjusted close may lie between unadjusted highs and lows for years, and still not be theirs.
	if alike := filtered(fits, func(fit barFit) bool { return fit.alike }); alike != nil {
		fits = alike
	}
	if fits == nil {
		return nil
	}
	best := slices.MinFunc(fits, func(a, b barFit) int { return cmp.Or(cmp.Compare(a.width, b.width), cmp.Compare(b.inside, a.inside)) })
	returns, _, _ := e.series.Returns()
	if 100*best.width > mostMoves*floats.Norm(returns, 1)/float64(len(returns)) {
		return nil
	}
	return &best.Bars
}
