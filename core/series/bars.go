package series

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Bars hold each row's highest, lowest and closing price, beside a series' values. The three come from
// one row and are not adjusted, though the values may be. A row without a high or a low has zeros.
type Bars struct{ High, Low, Close []float64 }

// Ranges holds two sizes for each of [Series.Returns], in percent log terms.
type Ranges struct {
	// True holds max(u, 0, −r) − min(d, 0, −r), with u = ln(High/Close), d = ln(Low/Close) and r the log return.
	True []float64
	// Spans holds ln(High/Low).
	Spans []float64
	// Doubtful lists the returns whose high and low can't be believed, and count as missing.
	Doubtful []int
}

// The limits of a believable high and low. One mistyped low would otherwise make a forecast twenty times too large.
const (
	// mostOutside is how far, in percent, the close may lie outside them. Beyond it they are in another unit.
	mostOutside = 5
	// A true range is too wide if it passes both of these: a multiple of those of the days before, and one of its own return.
	// In the flash crash of 2010, the S&P 500 had about six times the first and three times the second.
	mostOfUsual, mostOfReturn = 8, 4
	usualDays                 = 20
)

// Ranges is empty unless the series is of prices, and has bars.
func (s Series) Ranges() (ranges Ranges) {
	if s.Bars == nil || s.Kind != Prices {
		return ranges
	}
	returns, _, _ := s.Returns()
	hasStarted := false
	for row, price := range s.Values {
		if price <= 0 {
			continue
		}
		if hasStarted {
			up, down := s.Bars.reach(row)
			ranges.add(up, down, returns[len(ranges.True)])
		}
		hasStarted = true
	}
	return ranges
}

func (ranges *Ranges) add(up, down, r float64) {
	trueRange := max(up, 0, -r) - min(down, 0, -r)
	if up < -mostOutside || down > mostOutside || trueRange > mostOfReturn*math.Abs(r) && ranges.dwarfsUsual(trueRange) {
		ranges.Doubtful = append(ranges.Doubtful, len(ranges.True))
		trueRange, up, down = math.Abs(r), 0, 0
	}
	ranges.True, ranges.Spans = append(ranges.True, trueRange), append(ranges.Spans, up-down)
}

// dwarfsUsual looks only at earlier days, so that a backtest does not look ahead.
func (ranges *Ranges) dwarfsUsual(trueRange float64) bool {
	before := ranges.True[max(0, len(ranges.True)-usualDays):]
	sum := floats.Sum(before)
	return sum > 0 && trueRange > mostOfUsual*sum/float64(len(before))
}

// reach gives u and d, which are zero in a row without a high or a low.
func (b *Bars) reach(row int) (up, down float64) {
	if !b.isWhole(row) {
		return 0, 0
	}
	closing := math.Log(b.Close[row])
	return 100 * (math.Log(b.High[row]) - closing), 100 * (math.Log(b.Low[row]) - closing)
}
