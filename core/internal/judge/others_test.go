package judge

import (
	"slices"
	"strings"
	"testing"
)

func TestAModelThatPassesIsToldOfTheOtherTestsThatReject(t *testing.T) {
	// The violations are as many as they should be, and evenly spread. But they come just when VaR is small, which DQ sees.
	returns, vars := make([]float64, 1000), slices.Repeat([]float64{-3}, 1000)
	for day := 0; day < 1000; day += 40 {
		returns[day], vars[day] = -2, -1
	}
	forecasts := []Forecasts{{VaR: vars}, {VaR: vars}}
	j := Run(Series{Returns: returns}, []string{"A", "B"}, forecasts, Settings{Alpha: 0.025, Confidence: 0.75, Resamples: 100})
	finding, text := j.Models[0].Finding, strings.Join(j.Sentences(), " ")
	if finding.Outcome != Held || !slices.Equal(finding.OtherRejections, []Decision{{"dq", "DQ, p < 0.001"}}) {
		t.Errorf("%+v", finding)
	}
	for _, words := range []string{"rejects it: DQ, p < 0.001", "decide (binomial, gaps and independence)", "another test (DQ) rejects A and B"} {
		if !strings.Contains(text, words) {
			t.Errorf("no %q in: %s", words, text)
		}
	}
}
