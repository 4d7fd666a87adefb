package forecastfile

import (
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/lists"
)

func TestAPredictedReturnIsNotTakenForTheRealOne(t *testing.T) {
	for _, share := range []float64{0.2, 0.1, 0.01, 0.001} {
		predicted := func(day int) float64 { return share * returns[(day+7)%days] / 100 }
		for _, header := range []string{"return_pred,realized_return,var_pred", "return_lstm,y,VaR_lstm", "return,actual,VaR"} {
			f := mustRead(t, file(header, predicted, times(0.01, ret), times(0.01, q)), Choices{})
			wantColumn(t, header, f.Series[0].Returns, ret)
		}
	}
	wantNote(t, mustRead(t, file("Return %,VaR", times(0.15, ret), q), Choices{}), "far smaller than the VaR implies")
}

func TestAVaRThatIsFarTooLargeKeepsItsOwnReturns(t *testing.T) {
	wild := func(day int) float64 { return 6 * returns[(day+7)%days] }
	f := mustRead(t, file("Calm return %,Wild return %,Calm VaR,Wild VaR", ret, wild, times(6, q), times(6, q)), Choices{})
	wantColumn(t, "the calm returns", f.Series[0].Returns, ret)
}

func TestASummaryOfResultsIsRefused(t *testing.T) {
	for text, isSummary := range map[string]bool{
		"Method,VaR,Return\nHistorical,-1.8,0.9\nNormal,-1.6,-1.2\nMonte Carlo,-1.7,0.5\n": true,
		"Confidence,VaR,Worst return\n90,-1.2,-4.5\n95,-1.6,-4.6\n99,-2.3,-4.7\n":          true,
		"Name,VaR,Return\nDay 1,-1.8,0.9\nDay 2,-1.6,-1.9\nDay 3,-1.7,0.5\n":               false,
		"VaR,Return\n-1.8,0.9\n-1.6,-1.9\n-1.7,0.5\n":                                      false,
	} {
		_, err := Read([]byte(text), Choices{})
		if (err != nil) != isSummary || isSummary && !strings.Contains(err.Error(), "does not look like a record") {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestQuantilesAreGatheredByModelAndLevel(t *testing.T) {
	data := file("y,q_0.005,q_0.015,q_0.025,q_0.5,q_0.975,other_0.01", ret, times(2, q), es, q, times(0.01, ret), times(-1, q), es)
	if f := mustRead(t, data, Choices{}); !f.CanAddES || len(f.Series[0].Models) != 1 || f.Series[0].Models[0].Lower != nil {
		t.Errorf("without the option: %+v", f.Used)
	}
	m := mustRead(t, data, Choices{AddES: true}).Series[0].Models[0]
	if levels := lists.Map(m.Lower, func(q Quantile) float64 { return q.Level }); !slices.Equal(levels, []float64{0.005, 0.015}) {
		t.Fatalf("the lower levels are %v", levels)
	}
	wantColumn(t, "the middle quantile", m.Lower[1].Values, es)

	f := mustRead(t, file("return,VaR 99%,VaR 95%", ret, times(-1, es), times(-1, q)), Choices{AddES: true})
	wantColumn(t, "a quantile that was written as a loss", f.Series[0].Models[0].Lower[0].Values, es)
	wantNote(t, mustRead(t, file("return,VaR 99%", ret, q), Choices{AddES: true}), "No ES was added")
}
