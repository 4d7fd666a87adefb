package series

import (
	"math"

	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/words"
)

// settleKind fills in the values and says what they are.
func (r *reader) settleKind() *Error {
	s := &r.Series
	s.Values = make([]float64, len(r.rows))
	signs, currencies := 0, 0
	for i, row := range r.rows {
		if s.Values[i] = row.number.Point; row.number.Percent {
			signs++
		} else if row.number.Currency {
			currencies++
		}
	}
	if signs > 0 && signs < len(r.rows) {
		r.matchPercentSigns()
	}
	column := r.table.Columns[r.value]
	if s.Kind = r.given.Kind; (s.Kind == "" || s.Kind == Prices) && r.readQuotes() {
		s.Kind = Prices
	}
	if s.Kind == "" {
		var err *Error
		if s.Kind, err = r.guessKind(signs > 0, 2*currencies > len(r.rows)); err != nil {
			return err
		}
	}
	r.Used.Kind = s.Kind
	switch {
	case (s.Kind == Decimal || s.Kind == DecimalLosses) && signs > 0:
		r.convert(func(v float64) float64 { return v / 100 })
		r.note("The values have percent signs, so they were divided by 100 to give decimal returns.")
	case s.Kind == Decimal && around(s.Values, 1):
		r.convert(func(v float64) float64 { return v - 1 })
		r.note("The values lie around 1, so they were read as gross returns: 1.01 became 0.01, a gain of 1%%.")
	case (s.Kind == Percent || s.Kind == PercentLosses) && r.named("bp", "bps", "basis") && r.inBasisPoints():
		r.convert(func(v float64) float64 { return v / 100 })
		r.note("The values are in basis points, so they were divided by 100 to give percent.")
	case s.Kind == LogPrices && r.named("log10"):
		r.convert(func(v float64) float64 { return v * math.Ln10 })
		r.note("The logarithms are to base 10, so they were multiplied by ln 10 to give natural ones.")
	case s.Kind == LogPrices && typicalSize(s.Values) > largestLog:
		r.convert(func(v float64) float64 { return v / 100 })
		r.note("The values are too large for logarithms of prices, so they were taken for 100 times those and divided by 100.")
	case s.Kind == Prices && (signs > 0 || column.Tags.Has(words.Yield) && (r.named("yield", "yld") || rankOf(column) < last)):
		r.warn("The values look like yields or rates. They were treated as prices, so the risk is that of the rate's relative change, not of a bond.")
	}
	return nil
}

// largestLog is the logarithm of a price beyond any.
const largestLog = 40

// named reports whether the column's name has any of some words.
func (r *reader) named(some ...string) bool {
	return hasAnyWord(r.Series.Column, some...)
}

// inBasisPoints tells them from the returns of the share BP by their size.
func (r *reader) inBasisPoints() bool { return typicalSize(r.Series.Values)/r.Series.daysScale() > 5 }

// readQuotes drops the minus signs with which CRSP marks a price that is the mean
// of bid and ask. Under another name, they must leave the size of the price unmoved.
func (r *reader) readQuotes() bool {
	values, tags := r.Series.Values, r.table.Columns[r.value].Tags
	var flips, smooth int
	for i, v := range values[1:] {
		if ratio := -v / values[i]; ratio > 0 {
			if flips++; ratio > 0.8 && ratio < 1.25 {
				smooth++
			}
		}
	}
	negatives := indices(len(values), func(i int) bool { return values[i] < 0 })
	marks := tags.Has(words.RawPrice) || flips >= 2 && 10*smooth >= 9*flips && (tags.Has(priceTags) || persistent(sizes(values)))
	if negatives == nil || !marks || tags.Has(words.Return|words.Change|words.Profit|words.Loss|words.Log) {
		return false
	}
	r.convert(math.Abs)
	r.note("Took the absolute value of %s, the first on line %d. CRSP marks with a minus sign a price that is a quote, midway between bid and ask.",
		prose.Counted(len(negatives), "negative price"), r.rows[negatives[0]].line)
	return true
}

func (r *reader) convert(f func(float64) float64) {
	for i, v := range r.Series.Values {
		r.Series.Values[i] = f(v)
	}
}

// matchPercentSigns scales the cells that lack the others' percent sign, if
// their size shows them to be fractions, as a half-formatted spreadsheet has them.
func (r *reader) matchPercentSigns() {
	var signed, bare []float64
	for _, row := range r.rows {
		if row.number.Percent {
			signed = append(signed, row.number.Point)
		} else {
			bare = append(bare, row.number.Point)
		}
	}
	if size := typicalSize(bare); size == 0 || size > typicalSize(signed)/10 {
		return
	}
	for i, row := range r.rows {
		if !row.number.Percent {
			r.Series.Values[i] *= 100
		}
	}
	r.warn("Multiplied by 100 the %s without a percent sign, which looked like fractions among percentages.", prose.Counted(len(bare), "value"))
}
