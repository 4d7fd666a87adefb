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
	if _, err := json.Marshal(result); err != nil || s.Models[0].Tests.DQ.Why == "" || s.Models[0].MCS.Why == "" || s.Verdict[0] != "Too few forecasts for a verdict." {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestAStudyTooLargeForATabIsRefusedBeforeItRuns(t *testing.T) {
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
