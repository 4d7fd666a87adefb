package catalog

import (
	"errors"
	"math"
	"slices"
	"testing"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/working"
)

// bareFit has none of the abilities that a fit may have.
type bareFit struct {
	Report
	vars, ess []float64
}

func (f *bareFit) at(t int) (float64, float64) { return f.vars[t], f.ess[t] }

func TestWhatAFitDoesNotSupplyIsRefused(t *testing.T) {
	const n = 300
	m := define(Model{Name: "Bare", Description: "A bare model", Mean: ZeroMean}, func(*Panel) func() (*bareFit, error) {
		return func() (*bareFit, error) {
			return &bareFit{vars: slices.Repeat([]float64{-2}, n+1), ess: slices.Repeat([]float64{-3}, n+1)}, nil
		}
	})
	returns := fixture.Returns(1, n)
	e := estimateOf(t, m, usual("zero"), sample.Sample{Returns: returns, Assets: []sample.Asset{{Weight: 1, Returns: returns}}}, n)
	_, err := e.Bootstrap(t.Context(), 9, 1, 1)
	sheet := working.NewSheet("day")
	e.Explain(sheet)
	if e.Next() != (Forecast{-2, -3, ""}) || m.ReachesHorizon() || !errors.Is(err, ErrNoBootstrap) || sheet.Err == nil ||
		e.Contributions(e.Next(), 1) != nil || m.Formulas != nil {
		t.Errorf("got %+v, with the errors %v and %v", e.Next(), err, sheet.Err)
	}
}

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
			Err: c.err, Report: Report{Grid: c.grid}, Mean: mean.Constant(0), panel: &Panel{fallback: Forecast{VaR: -5, ES: -6}, largest: 7},
			fit: &bareFit{vars: []float64{c.valueAtRisk}, ess: []float64{c.shortfall}},
		}
		if got := estimate.Forecast(0); got != c.want {
			t.Errorf("%v and %v: got %+v, want %+v", c.valueAtRisk, c.shortfall, got, c.want)
		}
	}
}

func TestARecordCountsWhatWentWrongInTheWindow(t *testing.T) {
	window, shortfalls := []float64{0, -1.5, 2, -1}, []float64{-3, -0.5, -0.001, 0.201, -6}
	estimate := Estimate{
		panel: &Panel{window: window, sample: sample.Sample{Returns: window}, largest: 2, fallback: Forecast{VaR: -2, ES: -3}},
		fit:   &bareFit{vars: []float64{-1, -1, -1, -1, -1}, ess: shortfalls},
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
