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
