package engine

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"tailweight/core/internal/fixture"
)

func TestASingleDayGivesReasonsInPlaceOfNumbers(t *testing.T) {
	result := mustBacktest(t, Options{Models: List[string]{"Historical", "EWMA-Normal"}, Days: new(1)}, 1, daily(fixture.Returns(6, 300)))
	s := result.Series[0]
	if _, err := json.Marshal(result); err != nil || s.Models[0].Tests.DQ.Why == "" || s.Models[0].MCS.Why == "" ||
		s.Verdict[0] != "There are too few forecasts for a verdict." {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestAStudyTooLargeForATabIsRefusedBeforeItRuns(t *testing.T) {
	inTab(t)
	var models List[string]
	for size := 2; size <= 50; size++ {
		for _, estimator := range []string{"WQ-Beta", "WQ-EW", "WQ-UNC", "SA-BC", "SA-No-BC"} {
			models = append(models, fmt.Sprintf("%s-%d-SAV", estimator, size), fmt.Sprintf("%s-%d-AS", estimator, size))
		}
	}
	input := daily(fixture.Returns(1, 3900))
	_, err := NewBacktest(slices.Repeat([]Input{input}, 30), Options{Models: models, Days: new(20)})
	wantError(t, err, "every pair of models")
	if _, err := NewBacktest(slices.Repeat([]Input{input}, 7), Options{Models: models[:70], Days: new(2000)}); err != nil {
		t.Errorf("a study of the paper's size: %v", err)
	}
}

func TestTheSummaryMatchesModelsByNameAndFollowsAuto(t *testing.T) {
	// The long series gets the paper's model from auto, and the short one refuses EVT.
	long, short := daily(fixture.Returns(1, 1850)), daily(fixture.Returns(2, 200))
	options := Options{Models: List[string]{"auto", "EVT", "Historical"}, Days: new(20), Refit: new(20), Resamples: new(100)}
	result := mustBacktest(t, options, 1, long, short)
	a, b := result.Series[0].Models, result.Series[1].Models
	if len(a) != 3 || len(b) != 2 || a[0].Name == b[0].Name || len(result.Summary) != 2 {
		t.Fatalf("the summary is %+v", result.Summary)
	}
	for i, want := range []ModelSummary{
		{Name: "auto", QuantileLoss: (a[0].QuantileLoss + b[0].QuantileLoss) / 2},
		{Name: "Historical", QuantileLoss: (a[2].QuantileLoss + b[1].QuantileLoss) / 2},
	} {
		if got := result.Summary[i]; got.Name != want.Name || !near(got.QuantileLoss, want.QuantileLoss, 1e-12) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	if alike := mustBacktest(t, options, 1, short, short).Summary; alike[0].Name != b[0].Name || len(alike) != 2 {
		t.Errorf("where auto chooses alike, the summary is %+v", alike)
	}
}
