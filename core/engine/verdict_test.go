package engine

import (
	"encoding/json"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

func TestASingleDayGivesReasonsInPlaceOfNumbers(t *testing.T) {
	result := mustBacktest(t, Options{Models: List[string]{"Historical", "EWMA-Normal"}, Days: new(1)}, 1, daily(fixture.Returns(6, 300)))
	s := result.Series[0]
	if _, err := json.Marshal(result); err != nil || s.Models[0].Tests.DQ.Why == "" || s.Models[0].MCS.Why == "" || s.Verdict[0] != "No winner can be named." {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestVerdictCrownsOnlyAModelAloneInTheSet(t *testing.T) {
	inSet, outside := Membership{InR: true, InSQ: true}, Membership{}
	for want, rival := range map[string]Membership{"A did best": outside, "No clear winner: the 2": inSet, "No clear winner": {InSQ: true}} {
		s := SeriesResult{Models: []ModelResult{{Name: "B", JointLoss: new(2.0), MCS: rival}, {Name: "A", JointLoss: new(1.0), MCS: inSet}}}
		if got := verdict(s, BacktestSettings{Confidence: 0.75}); !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
