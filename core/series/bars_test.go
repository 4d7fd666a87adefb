package series

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestTrueRangesByHand(t *testing.T) {
	// The values are half the closes, as after a split. The third row has no price, and the last has no high.
	s := Series{Kind: Prices, Values: []float64{50, 51, 0, 60, 54}, Bars: &Bars{
		High: []float64{101, 104, 0, 121, 0}, Low: []float64{99, 97, 0, 118, 107}, Close: []float64{100, 102, 0, 120, 108},
	}}
	size := func(high, low float64) float64 { return 100 * math.Log(high/low) }
	trueRanges, spans := s.Ranges()
	if !floats.EqualApprox(trueRanges, []float64{size(104, 97), size(121, 102), size(120, 108)}, 1e-12) ||
		!floats.EqualApprox(spans, []float64{size(104, 97), size(121, 118), 0}, 1e-12) {
		t.Errorf("got %v and %v", trueRanges, spans)
	}
}
