package series

import "math"

// Bars hold each row's highest, lowest and closing price, beside a series' values. The three come from
// one row and are not adjusted, though the values may be. A row without a high or a low has zeros.
type Bars struct{ High, Low, Close []float64 }

// Ranges gives two sizes for each of [Series.Returns], in percent log terms. A span is ln(High/Low).
// A true range also takes in the close and the price that the return starts from:
//
//	max(u, 0, −r) − min(d, 0, −r), with u = ln(High/Close), d = ln(Low/Close) and r the log return.
//
// Both are nil unless the series is of prices, and has bars.
func (s Series) Ranges() (trueRanges, spans []float64) {
	if s.Bars == nil || s.Kind != Prices {
		return nil, nil
	}
	returns, _, _ := s.Returns()
	trueRanges, spans = make([]float64, 0, len(returns)), make([]float64, 0, len(returns))
	hasStarted := false
	for row, price := range s.Values {
		if price <= 0 {
			continue
		}
		if hasStarted {
			up, down := s.Bars.reach(row)
			r := returns[len(spans)]
			trueRanges = append(trueRanges, max(up, 0, -r)-min(down, 0, -r))
			spans = append(spans, up-down)
		}
		hasStarted = true
	}
	return trueRanges, spans
}

// reach gives u and d, which are zero in a row without a high or a low.
func (b *Bars) reach(row int) (up, down float64) {
	high, low, closing := b.High[row], b.Low[row], b.Close[row]
	if !(high > 0 && low > 0 && closing > 0) {
		return 0, 0
	}
	return 100 * (math.Log(high) - math.Log(closing)), 100 * (math.Log(low) - math.Log(closing))
}
