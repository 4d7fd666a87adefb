package series

import (
	"math"
	"slices"

	"tailweight/core/series/internal/words"
)

// settleKind fills in the values and says what they are.
func (r *reader) settleKind() *Error {
	s := &r.Series
	s.Values = make([]float64, len(r.rows))
	signs := 0
	for i, row := range r.rows {
		if s.Values[i] = row.number.Point; row.number.Percent {
			signs++
		}
	}
	if signs > 0 && signs < len(r.rows) {
		r.matchPercentSigns()
	}
	if s.Kind = r.given.Kind; s.Kind == "" {
		var err *Error
		if s.Kind, err = r.guessKind(signs > 0); err != nil {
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
	case s.Kind == Prices && (signs > 0 || r.table.Columns[r.value].Tags.Has(words.Yield)):
		r.warn("The values look like yields or rates. They were treated as prices, so the risk is that of the rate's relative change, not of a bond.")
	}
	return nil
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
	r.warn("Multiplied by 100 the %s without a percent sign, which looked like fractions among percentages.", counted(len(bare), "value"))
}

func (r *reader) guessKind(percentSigns bool) (Kind, *Error) {
	values, tags := r.Series.Values, r.table.Columns[r.value].Tags
	column, line := quote(r.Series.Column), int(r.rows[0].line)
	negative := share(values, func(v float64) bool { return v < 0 })
	namedReturn := tags.Has(words.Return|words.Change) && !tags.Has(words.Level)
	namedPrice := tags.Has(priceTags) && !namedReturn
	wanders := persistent(values)
	sizes := make([]float64, len(values))
	for i, v := range values {
		sizes[i] = math.Abs(v)
	}
	switch {
	case negative >= 0.15 && namedPrice && (wanders || roughness(sizes) < 0.2 && len(values) > 2):
		return Prices, nil
	case negative >= 0.15 && wanders && (!namedReturn || tags.Has(words.Other)):
		return "", ask(line, "kind", []string{string(Prices), string(Percent), string(Decimal)},
			"Column %s drifts like a price but is often negative, as a spread or a cumulative return is. Use a column of prices or of each period's returns, or choose what it holds.", column)
	case negative >= 0.15 && (len(values) >= 10 || !namedPrice || typicalSize(values) < 5):
	case negative > 0 && !wanders && !namedPrice && roughness(values) > 0.7:
	case around(values, 1) && !percentSigns && (namedReturn && !wanders || !namedPrice && !wanders && len(values) >= 20 && roughness(values) > 0.002):
		return Decimal, nil
	case (namedReturn || percentSigns) && !wanders && typicalSize(values) < 20:
	default:
		return Prices, nil
	}
	if percentSigns {
		return Percent, nil
	}
	if tags.Has(words.Change) && !tags.Has(words.Percent|words.Return) && r.given.Column == "" {
		r.warn("Column %s may hold changes in points rather than returns.", column)
	}
	return r.guessScale(tags.Has(words.Percent))
}

// guessScale tells percent from decimal returns by the size of a typical day.
// Few assets move under 0.1% a day, and few over 4%; in between it has to ask.
func (r *reader) guessScale(namedPercent bool) (Kind, *Error) {
	s := r.Series
	size := typicalSize(s.Values)
	daily := size / s.daysScale()
	kind := Decimal
	switch ruinous := share(s.Values, func(v float64) bool { return v < -1 }); {
	case daily >= 0.1, ruinous > 0.005, namedPercent && daily > 0.03:
		kind = Percent
	case daily > 0.04:
		return "", ask(0, "kind", []string{string(Percent), string(Decimal)},
			"A typical value in %s is %.2g, which could be a return of %.2g%% (percent) or of %.2g%% (decimal). Choose which.", quote(s.Column), size, size, 100*size)
	default:
		size *= 100
	}
	r.note("The values were read as %s returns, which makes a typical move %.2g%%.", kind, size)
	return kind, nil
}

// around reports whether values scatter closely on both sides of a centre.
func around(values []float64, centre float64) bool {
	above := share(values, func(v float64) bool { return v > centre })
	below := share(values, func(v float64) bool { return v < centre })
	return min(above, below) >= 0.2 && slices.Min(values) > 0 && share(values, func(v float64) bool { return math.Abs(v-centre) < 0.3 }) > 0.9
}

// persistent reports whether values stay near their predecessors, as levels do.
// Independent values step about 1.4 times their distance from the mean.
func persistent(values []float64) bool {
	var mean, steps, distances float64
	for _, v := range values {
		mean += v / float64(len(values))
	}
	for i, v := range values[1:] {
		steps += math.Abs(v - values[i])
		distances += math.Abs(v - mean)
	}
	return len(values) >= 10 && steps < 0.6*distances
}

func share(values []float64, test func(float64) bool) float64 {
	count := 0
	for _, v := range values {
		if test(v) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(values)))
}

// typicalSize is the median magnitude of the values other than zero, from an even sample.
func typicalSize(values []float64) float64 {
	var sizes []float64
	for i := 0; i < len(values); i += len(values)/500 | 1 {
		if values[i] != 0 {
			sizes = append(sizes, math.Abs(values[i]))
		}
	}
	if sizes == nil {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}
