package lessons

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/series"
)

// pound gives the returns that the lessons show until the student opens some.
func pound(t *testing.T) []float64 {
	t.Helper()
	data, err := os.ReadFile("../../../static/samples/USD_per_GBP.csv")
	if err != nil {
		t.Fatal(err)
	}
	reading, err := series.Read(data, series.Options{})
	if err != nil {
		t.Fatal(err)
	}
	returns, _, _ := reading.Series.Returns()
	return returns[len(returns)-2000:]
}

func TestTheNormalIsOverstatingAndThenUnderstating(t *testing.T) {
	returns := pound(t)
	levels := ask(t, Methods, MethodsRequest{returns}).Levels
	if first, last := levels[0], levels[len(levels)-1]; first.Overstated < 5 || last.Overstated > -25 ||
		float64(last.Violations) < 4*last.Expected {
		t.Errorf("from %+v to %+v", first, last)
	}
	at95 := levels[1]
	if at95.Historical != slices.Sorted(slices.Values(returns))[99] || math.Abs(at95.Normal+1.645*stat.StdDev(returns, nil)) > 1e-3 ||
		at95.Violations != floats.Count(func(r float64) bool { return r < at95.Normal }, returns) {
		t.Errorf("at 95%%: %+v", at95)
	}
	if year := ask(t, Methods, MethodsRequest{returns[:250]}).Levels; len(year) != 5 {
		t.Errorf("250 returns reach %+v", year)
	}
	if _, err := Methods(MethodsRequest{slices.Repeat([]float64{1, 2}, 100)}); err == nil {
		t.Error("returns without a loss were taken")
	}
}

func TestShufflingKeepsTheFixedVaRAndEndsTheClusters(t *testing.T) {
	request := ClustersRequest{Returns: pound(t), Lambda: 0.94}
	ordered := ask(t, Clusters, request)
	request.Shuffled = true
	shuffled := ask(t, Clusters, request)
	if !slices.Equal(ordered.Fixed.VaR, shuffled.Fixed.VaR) || len(ordered.Fixed.Violations) != len(shuffled.Fixed.Violations) {
		t.Error("shuffling changed the fixed VaR or its count")
	}
	if ordered.Fixed.Busiest <= max(ordered.Moving.Busiest, shuffled.Fixed.Busiest) {
		t.Errorf("at most %d in a period, %d by EWMA and %d shuffled", ordered.Fixed.Busiest, ordered.Moving.Busiest,
			shuffled.Fixed.Busiest)
	}
	if !strings.Contains(ordered.Meaning, "exceeded in clusters") || !strings.Contains(shuffled.Meaning, "due to chance") {
		t.Errorf("%q, and shuffled %q", ordered.Meaning, shuffled.Meaning)
	}
	request.Shuffled, request.Lambda = false, 0.99
	travel := func(path []float64) float64 { return floats.Distance(path[1:], path[:len(path)-1], 1) }
	if slow := ask(t, Clusters, request); travel(slow.Moving.VaR) > travel(ordered.Moving.VaR)/2 {
		t.Error("a higher λ is no smoother")
	}
	if got := busiest([]int{0, 19, 20, 38, 39, 80}); got != 3 {
		t.Errorf("the busiest period has %d", got)
	}
}

func TestThePapersModelNeedsALongWindow(t *testing.T) {
	var paper []float64
	for _, window := range []int{250, 500, 1000, 2000} {
		result := ask(t, Steady, SteadyRequest{window})
		paper = append(paper, -result.Paper.Typical)
		if window <= 500 && result.Steady.Typical > 0.75*result.Paper.Typical {
			t.Errorf("from %d returns, WQ-Steady misses by %v and the paper's model by %v", window, result.Steady.Typical,
				result.Paper.Typical)
		}
	}
	if !slices.IsSorted(paper) {
		t.Errorf("the paper's model doesn't close in: %v", paper)
	}
}
