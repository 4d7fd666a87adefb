package main

import (
	"errors"

	"tailweight/core/engine"
)

func init() {
	offer("simulatedSeries", simulatedSeries)
	offer("drawSeries", drawSeries)
}

// truth holds a simulated series' true VaR and ES, over a fit's window and the day after.
type truth struct {
	VaR []float64 `json:"var"`
	ES  []float64 `json:"es"`
}

// simulatedSeries gives a simulation's first series.
func simulatedSeries(options engine.SimulationOptions) (source, error) {
	simulation, err := engine.NewSimulation(options)
	if err != nil {
		return source{}, err
	}
	drawn, _, _ := simulation.Series(0)
	return bareSource(drawn), nil
}

// truthOf draws the series again, as the truth follows the fit's level.
func truthOf(options engine.SimulationOptions, fit *engine.FitResult, length int) (*truth, error) {
	options.Alpha, options.Lowest = &fit.Alpha, nil
	simulation, err := engine.NewSimulation(options)
	if err != nil {
		return nil, err
	}
	drawn, vars, ess := simulation.Series(0)
	if len(drawn.Values) != length {
		return nil, errors.New("this series is not the one that its simulation draws; send it to the forecast view again")
	}
	from, to := fit.Window.Offset, fit.Window.Offset+fit.Window.N+1
	return &truth{vars[from:to], ess[from:to]}, nil
}

// seriesWithTruth is a simulation's first series, as its picture needs it.
type seriesWithTruth struct {
	Returns []float64 `json:"returns"`
	truth
}

func drawSeries(options engine.SimulationOptions) (seriesWithTruth, error) {
	simulation, err := engine.NewSimulation(options)
	if err != nil {
		return seriesWithTruth{}, err
	}
	drawn, vars, ess := simulation.Series(0)
	n := len(drawn.Values)
	return seriesWithTruth{drawn.Values, truth{vars[:n], ess[:n]}}, nil
}
