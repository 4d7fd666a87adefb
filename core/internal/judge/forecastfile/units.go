package forecastfile

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series"
)

// A VaR is one or two large returns. One that is this many times more or less is in another unit.
const otherUnit = 15

// size gives the magnitude that a share of the values other than zero stay within, or 0 if there are none.
func size(values []float64, share float64) float64 {
	sizes := lists.Filter(lists.Map(values, math.Abs), func(v float64) bool { return v > 0 })
	slices.Sort(sizes)
	return append(sizes, 0)[int(share*float64(len(sizes)))]
}

// scales bring each kind of return to percent or money, a loss negative.
var scales = map[series.Kind]float64{
	series.Percent: 1, series.Decimal: 100, series.Money: 1, series.Prices: 1, series.LogPrices: 1,
	series.PercentLosses: -1, series.DecimalLosses: -100, series.MoneyLosses: -1,
}

// asReturns gives some of a column's values in percent or money. Prices become log returns, with none in a row after a gap.
func (c *column) asReturns(values []float64) []float64 {
	returns, before := make([]float64, len(values)), math.NaN()
	for i, v := range values {
		if c.Kind == series.Prices && v <= 0 {
			v = math.NaN()
		} else if c.Kind == series.Prices {
			v = math.Log(v)
		}
		returns[i] = v * scales[c.Kind]
		if c.Kind.Levels() {
			returns[i], before = 100*(v-before), v
		}
	}
	return returns
}

// scaled gives a section of a column, which may be nil, in percent or money. It is nil if it has no number.
// Zeros before the first forecast and after the last only fill the rows that the model did not reach, so they count as none.
func (c *column) scaled(section int) []float64 {
	if c == nil || !slices.ContainsFunc(c.sections[section], isNumber) {
		return nil
	} else if c.scale == 0 {
		return c.asReturns(c.sections[section])
	}
	values := slices.Clone(c.sections[section])
	from, to := c.span(values)
	for i := range values {
		values[i] *= c.scale
		if i < from || i >= to {
			values[i] = math.NaN()
		}
	}
	return values
}

// span gives the rows of a section from the first forecast to the last.
func (c *column) span(values []float64) (from, to int) {
	isFiller := func(i int) bool { return !c.exported && (values[i] == 0 || !isNumber(values[i])) }
	to = len(values)
	for from < to && isFiller(from) {
		from++
	}
	for from < to && isFiller(to-1) {
		to--
	}
	return from, to
}

// hasZeros reports whether a column of forecasts has zeros inside its span, or else outside it.
func (c *column) hasZeros(inside bool) bool {
	return slices.ContainsFunc(c.sections, func(values []float64) bool {
		from, to := c.span(values)
		if inside {
			return !c.exported && slices.Contains(values[from:to], 0)
		}
		return slices.Contains(values[:from], 0) || slices.Contains(values[to:], 0)
	})
}

// scaleAgainst gives the factor that brings forecasts to the unit of some returns, or 0 if no usual one does.
func (c *column) scaleAgainst(returns *column) float64 {
	own := math.Abs(scales[returns.Kind])
	ratio := size(c.Values, 0.5) * own / returns.large()
	switch {
	case c.exported && returns.exported, ratio < otherUnit && ratio > 1.0/otherUnit:
		return own
	case own == 100 && ratio >= otherUnit && ratio < 100*otherUnit:
		return 1
	case own == 1 && !(series.Series{Kind: returns.Kind}).InMoney() && !c.Percent && ratio < 1 && ratio > 0.01/otherUnit:
		return 100
	}
	return 0
}

// large is the size, in percent or money, that a tenth of a column's returns exceed.
func (c *column) large() float64 {
	if c.largeAs != c.Kind { // found once, as there may be hundreds of models
		c.largeAs, c.largeSize = c.Kind, size(c.asReturns(c.Values), 0.9)
	}
	return c.largeSize
}

// settleUnits says what the returns are, and finds each forecast's sign and unit. The sign may be given.
func (f *File) settleUnits(models []pairing, sign string) {
	for _, c := range returnsOf(models) {
		f.Warnings = append(f.Warnings, c.Doubts...)
		if c.Kind.Levels() {
			f.note("Column %q was taken to hold %s, and the forecasts were judged against its log returns.", c.Label, c.Kind.Phrase())
		} else if c.at >= 0 {
			f.note("Column %q was taken to hold %s.", c.Label, c.Kind.Phrase())
		}
	}
	var all []*column
	unlike := map[float64][]*column{} // those that are not in their returns' unit, by their scale
	for _, m := range models {
		for _, c := range m.forecasts() {
			own, found := math.Abs(scales[m.returns.Kind]), c.scaleAgainst(m.returns)
			all, c.scale = append(all, c), cmp.Or(found, own)
			if found != own {
				unlike[found] = append(unlike[found], c)
			}
			if sign == Positive || sign == "" && !(c.exported && m.returns.exported) && c.balance > 0 {
				c.scale = -c.scale
			}
		}
	}
	positive := lists.Filter(all, func(c *column) bool { return c.scale < 0 })
	switch len(positive) {
	case 0:
		f.Used.Sign = Negative
	case len(all):
		f.Used.Sign = Positive
	}
	sayOf(f.note, positive, "These columns give a loss as a positive number, so their signs were changed: %s.")
	sayOf(f.note, unlike[1], "Because of their size, these columns were read as percent, unlike the returns: %s.")
	sayOf(f.note, unlike[100], "Because of their size, these columns were read as decimals and multiplied by 100: %s.")
	sayOf(f.note, lists.Filter(all, func(c *column) bool { return c.hasZeros(false) }),
		"The zeros before the first forecast or after the last were read as missing forecasts: %s.")
	sayOf(f.warn, lists.Filter(all, func(c *column) bool { return c.hasZeros(true) }), "Zeros among the forecasts of %s were judged as "+
		"forecasts, which any loss exceeds. Empty those cells if they stand for no forecast.")
	sayOf(f.warn, unlike[0], "These columns are much larger or smaller than the returns, so check their units: %s.")
}
