package series

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/lists"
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

// barCandidates goes by the columns' names. It gives none unless the chosen column may be a close with a high and a low.
// That column is not among the closes.
func (c *choice) barCandidates() (extremes, closes []int) {
	const notOfTheDay = words.Other | words.Change | words.Percent | words.Volume | words.Previous | words.Return | words.Log
	chosen := c.columns[c.value]
	if chosen.Tags.Has(words.Open|words.HighLow|words.Quote|notOfTheDay) || chosen.swings {
		return nil, nil
	}
	extremes = lists.Filter(c.offered, func(i int) bool {
		column := c.columns[i]
		isUnnamed := chosen.Name == "" && i < c.value && i >= c.value-3
		isOfDatabase := slices.Contains([]string{"askhi", "bidlo", "prchd", "prcld"}, strings.ToLower(column.Name))
		return isUnnamed || isOfDatabase || column.Tags.Has(words.HighLow) && !column.Tags.Has(notOfTheDay)
	})
	if len(extremes) < 2 {
		return nil, nil
	}
	closes = lists.Filter(c.offered, func(i int) bool {
		tags := c.columns[i].Tags
		return i != c.value && tags.Has(words.Close|words.Last|words.RawPrice) && !tags.Has(words.HighLow|words.Open|notOfTheDay)
	})
	asset := chosen.asset()
	isOwn := func(i int) bool { return c.columns[i].asset() == asset }
	isAnothers := func(i int) bool {
		other := c.columns[i].asset()
		return other != asset && other != "" && asset != ""
	}
	if own := lists.Filter(extremes, isOwn); len(own) >= 2 {
		extremes = own
	}
	extremes = slices.DeleteFunc(extremes, isAnothers)
	closes = lists.Filter(closes, isOwn)
	if len(extremes) < 2 {
		return nil, nil
	}
	return lists.Head(extremes, mostOfAKind), lists.Head(closes, mostOfAKind)
}

// candidate is a column's prices for the rows of a series, with zeros where it has none.
type candidate struct {
	prices     []float64
	isAdjusted bool
}

// barFit says how well three columns go together as a high, a low and a close.
type barFit struct {
	Bars
	inside float64 // the share of rows with the close between the other two
	alike  bool    // all are adjusted, or none
}

func (b Bars) isWhole(row int) bool { return b.High[row] > 0 && b.Low[row] > 0 && b.Close[row] > 0 }

// width is the mean of ln(High/Low).
func (b Bars) width() float64 {
	var sum, rows float64
	for row := range b.Close {
		if b.isWhole(row) {
			sum, rows = sum+math.Log(b.High[row]/b.Low[row]), rows+1
		}
	}
	return sum / rows
}

func fitBars(high, low, closing candidate) barFit {
	b := Bars{high.prices, low.prices, closing.prices}
	inside := lists.Count(len(b.Close), func(i int) bool { return b.isWhole(i) && b.Low[i] <= b.Close[i] && b.Close[i] <= b.High[i] })
	alike := high.isAdjusted == low.isAdjusted && low.isAdjusted == closing.isAdjusted
	return barFit{b, float64(inside) / float64(lists.Count(len(b.Close), b.isWhole)), alike}
}

// pricesIn gives one of the other columns of numbers for the rows of the series, with zeros where it has no price.
func (s selection) pricesIn(other int) []float64 {
	comma := s.log.used.Decimal == "comma"
	return fromRows(s.rows, func(r *row) float64 {
		if price := s.numbers[other][r.at].With(comma); price > 0 {
			return price
		}
		return 0
	})
}

// findBars takes, of the columns that hold the close between them, the narrowest: the day's, and not the year's.
func (s selection) findBars(series Series) *Bars {
	if s.extremes == 0 || series.Kind != Prices {
		return nil
	}
	var all []candidate
	for i, column := range s.otherNumbers[:s.extremes+s.closes] {
		all = append(all, candidate{s.pricesIn(i), s.columns[column].Tags.Has(words.Adjusted)})
	}
	own := candidate{slices.Clone(series.Values), s.columns[s.value].Tags.Has(words.Adjusted)}
	extremes, closes := all[:s.extremes], append([]candidate{own}, all[s.extremes:]...)
	var best barFit
	narrowest := math.Inf(1)
	for h, high := range extremes {
		for _, low := range slices.Concat(extremes[:h], extremes[h+1:]) {
			for _, closing := range closes {
				// An adjusted close may lie between unadjusted highs and lows for years, and still not be theirs.
				fit := fitBars(high, low, closing)
				if !(fit.inside >= leastInside) || best.alike && !fit.alike {
					continue
				}
				width := fit.width()
				if width >= 0 && (fit.alike && !best.alike || width < narrowest || width == narrowest && fit.inside > best.inside) {
					best, narrowest = fit, width
				}
			}
		}
	}
	returns, _, _ := series.Returns()
	if best.Close == nil || 100*narrowest > mostMoves*floats.Norm(returns, 1)/float64(len(returns)) {
		return nil
	}
	return &best.Bars
}
