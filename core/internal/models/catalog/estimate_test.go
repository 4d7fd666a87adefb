package catalog

import (
	"errors"
	"math"
	"testing"

	"tailweight/core/caviar"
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
			Err: c.err, Grid: c.grid, fallback: Forecast{VaR: -5, ES: -6},
			path: func(int) (float64, float64) { return c.valueAtRisk, c.shortfall },
		}
		if got := estimate.Forecast(0); got != c.want {
			t.Errorf("%v and %v: got %+v, want %+v", c.valueAtRisk, c.shortfall, got, c.want)
		}
	}
}

func TestCollapsedCountsDaysWithoutARealShortfall(t *testing.T) {
	shortfalls := []float64{-3, -0.5, -0.001, 0.2, -1e-9}
	estimate := Estimate{fallback: Forecast{VaR: -2, ES: -3}, path: func(day int) (float64, float64) { return -1, shortfalls[day] }}
	if days := estimate.Collapsed(4); days != 2 {
		t.Errorf("got %d days, want 2", days)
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
