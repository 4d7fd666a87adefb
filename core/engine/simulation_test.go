package engine

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func mustSimulate(t *testing.T, options SimulationOptions, workers int) *SimulationResult {
	t.Helper()
	simulation, err := NewSimulation(options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Run(t.Context(), simulation, workers, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestSimulationReproducesThePaper(t *testing.T) {
	// Storti and Wang's mean true VaR, and SA-No-BC-3's bias at a lowest level of 0.005.
	for process, paper := range map[string]struct{ trueVaR, plainBias float64 }{"av-garch-t": {-1.3775, 0.1055}, "garch-t": {-1.9079, 0.1577}} {
		result := mustSimulate(t, SimulationOptions{Process: process}, 0)
		if result.Reps != 1000 || !near(result.TrueVaR, paper.trueVaR, 0.035) {
			t.Errorf("%s: mean true VaR %v over %d series", process, result.TrueVaR, result.Reps)
		}
		for _, row := range result.Rows {
			want, slack := 0.0, 0.05
			if row.Estimator == "SA-No-BC-3" {
				want, slack = paper.plainBias, 0.035
			}
			if math.Abs(row.Bias-want) >= slack || row.Lowest != 0.005 || !(math.Abs(row.Bias) < row.MAE && row.MAE < row.RMSE) {
				t.Errorf("%s: %+v", process, row)
			}
		}
	}
}

func TestSimulationDependsOnItsSeedAlone(t *testing.T) {
	options := SimulationOptions{Reps: new(25), N: new(300), Grid: List[int]{2, 5}, Lowest: List[float64]{0.01, 0.015}}
	alone := mustSimulate(t, options, 1)
	if !reflect.DeepEqual(alone, mustSimulate(t, options, 3)) || len(alone.Rows) != 20 || len(alone.Rows[10].Weights) != 5 {
		t.Error("three workers disagree with one, or rows are missing")
	}
	options.Seed = new(uint64(2))
	if mustSimulate(t, options, 2).TrueVaR == alone.TrueVaR {
		t.Error("the seed changes nothing")
	}
}

func TestTheTruthHoldsForTheDrawnReturns(t *testing.T) {
	for _, process := range []string{"av-garch-t", "garch-t"} {
		simulation, err := NewSimulation(SimulationOptions{Process: process, N: new(MaxWindow), Alpha: new(0.05), Nu: new(6.0)})
		if err != nil {
			t.Fatal(err)
		}
		drawn, vars, ess := simulation.Series(0)
		var depths []float64
		for day, r := range drawn.Values {
			if r < vars[day] {
				depths = append(depths, r/ess[day])
			}
		}
		// Each bound is about three standard errors.
		if rate, depth := float64(len(depths))/MaxWindow, stat.Mean(depths, nil); !near(rate, 0.05, 0.06) || !near(depth, 1, 0.02) {
			t.Errorf("%s: violations on %v of days, %v times as deep as ES", process, rate, depth)
		}
	}
}

func TestSimulationRefusals(t *testing.T) {
	for words, options := range map[string]SimulationOptions{
		"no process called": {Process: "egarch"},
		"no long-run level": {Process: "garch-t", Delta: new(0.9)},
		"nu is 2":           {Nu: new(2.0)},
		"omega must":        {Omega: new(0.0)},
		"reps is 0":         {Reps: new(0)},
		"n is 150":          {N: new(150)},
		"grid size is 1":    {Grid: List[int]{1}},
		"below alpha":       {Lowest: List[float64]{0.03}},
	} {
		_, err := NewSimulation(options)
		wantError(t, err, words)
	}
}
