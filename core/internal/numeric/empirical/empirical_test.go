package empirical

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
)

func TestTailAgreesWithSorting(t *testing.T) {
	for _, c := range []struct {
		n, k  int
		level float64
	}{{200, 5, 0.025}, {201, 6, 0.025}, {100, 7, 0.07}, {100, 1, 0.001}, {2000, 200, 0.1}} {
		for _, returns := range [][]float64{fixture.Returns(1, c.n), fixture.ThinReturns(1, c.n)} {
			sorted := slices.Sorted(slices.Values(returns))
			quantile, mean := Tail(returns, c.level)
			if quantile != sorted[c.k-1] || math.Abs(mean-stat.Mean(sorted[:c.k], nil)) > 1e-12 {
				t.Errorf("%+v: got %v and %v from %v", c, quantile, mean, sorted[:c.k])
			}
		}
	}
}

func TestStartUsesTheFirst300Returns(t *testing.T) {
	returns := fixture.Returns(2, 1000)
	returns[300] = -50
	got, _ := Start(returns, 0.001)
	if want := slices.Min(returns[:300]); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInterpolatedTailIsExcels(t *testing.T) {
	returns := []float64{3, -8, -2, 1, -2, -4, 0, 5, 2, 7, 6}
	for level, want := range map[float64][2]float64{0.05: {-6, -8}, 0.1: {-4, -6}, 0.2: {-2, -4}} {
		if quantile, mean := InterpolatedTail(returns, level); quantile != want[0] || mean != want[1] {
			t.Errorf("at %v: got %v and %v, want %v", level, quantile, mean, want)
		}
	}
	if low, high := AtRank([]float64{1, 2}, 0.5), AtRank([]float64{1, 2}, 3); low != 1 || high != 2 {
		t.Errorf("beyond the ends: got %v and %v", low, high)
	}
}
