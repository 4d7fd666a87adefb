package derived

import (
	"math"
	"slices"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/lists"
)

var levels = []float64{0.01, 0.025, 0.05}

// ewmaQuantiles gives normal quantiles at those levels.
func ewmaQuantiles(returns []float64) [][]float64 {
	quantiles, variance := make([][]float64, 3), 1.0
	for _, r := range returns {
		for i, z := range []float64{2.326, 1.96, 1.645} {
			quantiles[i] = append(quantiles[i], -z*math.Sqrt(variance))
		}
		variance = 0.94*variance + 0.06*r*r
	}
	return quantiles
}

func TestESStartsFromTheStudentRatioAndThenLearns(t *testing.T) {
	returns := fixture.Returns(1, 150)
	s := FromQuantiles(returns, levels, ewmaQuantiles(returns))
	for day, es := range s.Weighted.ES {
		if isPrior := math.Abs(es/s.PlainMean.ES[day]-1.07958) < 1e-5; isPrior != (day < 100) {
			t.Fatalf("row %d has %v times the plain mean", day, es/s.PlainMean.ES[day])
		}
	}
}

func TestNoRowOfESLooksAhead(t *testing.T) {
	returns := fixture.Returns(2, 230)
	quantiles := ewmaQuantiles(returns)
	want := FromQuantiles(returns, levels, quantiles).Weighted.ES
	for _, day := range []int{0, 99, 100, 101, 124, 125, 200} {
		crashed, wider := slices.Clone(returns), lists.Map(quantiles, slices.Clone)
		for later := day; later < len(returns); later++ {
			crashed[later] -= 5
			if later > day {
				wider[0][later] *= 2
			}
		}
		got := FromQuantiles(crashed, levels, wider).Weighted.ES
		if !slices.Equal(got[:day+1], want[:day+1]) || slices.Equal(got, want) {
			t.Errorf("a change from row %d on must change the later rows, and no others", day)
		}
	}
}

func TestCrossedQuantilesAreSortedAndESIsNeverAboveVaR(t *testing.T) {
	s := FromQuantiles([]float64{0, 0}, levels[:2], [][]float64{{-1, 2}, {-2, 2}})
	if s.Crossed != 1 || s.Weighted.VaR[0] != -1 || s.Weighted.ES[1] != 2 || len(s.Weighted.Flags) != 1 || s.Weighted.Flags[0].Day != 1 {
		t.Errorf("%+v", s)
	}
}

func TestCombinationsAverageByEarlierLossesOnly(t *testing.T) {
	returns := []float64{-4, 1}
	members := []judge.Forecasts{{VaR: []float64{-1, -1}, ES: []float64{-2, -2}}, {VaR: []float64{-3, -3}, ES: []float64{-6, -6}}}
	if mean := Mean(members); !slices.Equal(mean.VaR, []float64{-2, -2}) || !slices.Equal(mean.ES, []float64{-4, -4}) {
		t.Errorf("the mean is %+v", mean)
	}
	got, ok := ByScore(returns, members, 0.05)
	first := 1 / (1 + math.Exp(0.02*(score.Joint(-4, -1, -2, 0.05)-score.Joint(-4, -3, -6, 0.05))))
	if !ok || got.VaR[0] != -2 || math.Abs(got.VaR[1]-(2*first-3)) > 1e-12 || math.Abs(got.ES[1]-(4*first-6)) > 1e-12 {
		t.Errorf("with the weight %v, the combination is %+v", first, got)
	}
	for _, es := range [][]float64{nil, {0, -6}} {
		members[1].ES = es
		if _, ok := ByScore(returns, members, 0.05); ok || (Mean(members).ES == nil) != (es == nil) {
			t.Errorf("an ES of %v was combined", es)
		}
	}
}
