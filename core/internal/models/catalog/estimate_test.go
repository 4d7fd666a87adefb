package catalog

import (
	"errors"
	"math"
	"testing"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
)

func TestForecastReplacesWhatIsUnusable(t *testing.T) {
	grid := &GridFit{Quantiles: [][]float64{{-4}, {-2}}}
	for _, c := range []struct {
		valueAtRisk, shortfall float64
		grid                   *GridFit
		err                    error
		want                   Forecast
	}{
		{-2, -2.5, grid, nil, Forecast{-2, -2.5, ""}},
		{-2, -70, nil, nil, Forecast{-2, -70, ""}},
		{-2, -71, nil, nil, Forecast{-5, -6, FlagAbsurd}},
		{-80, -1, grid, nil, Forecast{-5, -6, FlagAbsurd}},
		{-2, -2, nil, nil, Forecast{-2, -2, ""}},
		{-2, -1, grid, nil, Forecast{-2, -3, FlagCrossed}},
		{-2, -1, nil, nil, Forecast{-5, -6, FlagUnusable}},
		{0.5, -1, grid, nil, Forecast{-5, -6, FlagUnusable}},
		{-1e-17, -1, grid, nil, Forecast{-5, -6, FlagUnusable}},
		{-2, math.NaN(), grid, nil, Forecast{-5, -6, FlagUnusable}},
		{-2, math.Inf(-1), nil, nil, Forecast{-5, -6, FlagUnusable}},
		{-2, -2.5, nil, errors.New("singular"), Forecast{-5, -6, FlagFailed}},
		{-2, -2.5, nil, ErrNoTail, Forecast{-5, -6, FlagNoTail}},
	} {
		estimate := Estimate{
			Err: c.err, Grid: c.grid, fallback: Forecast{VaR: -5, ES: -6}, Mean: mean.Constant(0), largest: 7,
			path: func(int) (float64, float64) { return c.valueAtRisk, c.shortfall },
		}
		if got := estimate.Forecast(0); got != c.want {
			t.Errorf("%v and %v: got %+v, want %+v", c.valueAtRisk, c.shortfall, got, c.want)
		}
	}
}

func TestARecordCountsWhatWentWrongInTheWindow(t *testing.T) {
	window, shortfalls := []float64{0, -1.5, 2, -1}, []float64{-3, -0.5, -0.001, 0.201, -6}
	estimate := Estimate{
		panel: &Panel{window: window, sample: sample.Sample{Returns: window}}, window: window, largest: 2, fallback: Forecast{VaR: -2, ES: -3},
		path: func(day int) (float64, float64) { return -1, shortfalls[day] },
	}
	got := estimate.Record()
	if got.Collapsed != 2 || got.Violations != 1 || got.NextES != 2 || got.ZeroShare != 0.25 || math.Abs(got.MeanES-0.275) > 1e-12 {
		t.Errorf("got %+v", got)
	}
}

func TestThePaperNeeds26CAViaRFitsADay(t *testing.T) {
	models, err := Select([]string{"paper", "CARE-AS"}, 1)
	if err != nil || len(models) != 40 {
		t.Fatalf("got %d models, %v", len(models), err)
	}
	stages := NewPanel(models, Settings{Alpha: 0.025, Lowest: 0.005}, 2000).stages
	if fits := len(stages[caviar.SAV].levels) + len(stages[caviar.AS].levels); fits != 26 {
		t.Errorf("got %d fits", fits)
	}
}
