package lessons

import (
	"context"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/caviar"
	"tailweight/core/engine"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/wq"
)

const (
	tourLevels = 3
	// tourMarket is one of the paper's simulated series. It is one in which the fit follows the truth well.
	tourMarket  = 18
	tourDays    = 120 // those that are drawn
	tourMarkets = 200
)

// TourRequest holds the weights that the student tries, lowest level first.
type TourRequest struct {
	Weights [tourLevels]float64 `json:"weights"`
}

// TourResult follows the method through one simulated market. Each path has the last days, and then tomorrow.
type TourResult struct {
	Levels    []float64   `json:"levels"`
	Returns   []float64   `json:"returns"`
	Quantiles [][]float64 `json:"quantiles"`
	TrueVaR   []float64   `json:"trueVar"`
	TrueES    []float64   `json:"trueEs"`
	// Shape is the density of any day's return, at Multiples of the size of that day's true VaR.
	Multiples []float64    `json:"multiples"`
	Shape     []float64    `json:"shape"`
	Plain     TourEstimate `json:"plain"`
	Tried     TourEstimate `json:"tried"`
	Fitted    TourEstimate `json:"fitted"`
}

// TourEstimate is the ES that one choice of weights gives.
type TourEstimate struct {
	Intercept float64   `json:"intercept"`
	Weights   []float64 `json:"weights"`
	ES        []float64 `json:"es"`
	// Excess is how far its mean over all the days is a larger loss than the true ES, in percent of that.
	Excess float64 `json:"excess"`
}

// Tour fits the paper's model to a market whose true ES is known.
func Tour(r TourRequest) (*TourResult, error) {
	defaults, err := engine.Catalog(engine.Options{})
	if err != nil {
		return nil, err
	}
	design := defaults.Simulation
	simulation, err := engine.NewSimulation(design)
	if err != nil {
		return nil, err
	}
	drawn, trueVaR, trueES := simulation.Series(tourMarket)
	n, alpha := len(drawn.Values), *design.Alpha
	model := catalog.Weighted(wq.Beta, tourLevels, catalog.CAViaR(caviar.SAV), alpha/5)
	var grid *catalog.GridFit
	panel := catalog.NewPanel([]catalog.Model{model}, catalog.Settings{Alpha: alpha, Cap: *design.Cap}, n)
	// Nothing cancels the background context, so only the estimate can fail.
	_ = panel.Fit(context.Background(), sample.Sample{Returns: drawn.Values}, n, func(_ int, e *catalog.Estimate) {
		grid, err = e.Grid, e.Err
	})
	if err != nil {
		return nil, err
	}
	estimate := func(fit wq.Fit) TourEstimate {
		es := make([]float64, n+1)
		for t := range es {
			es[t] = fit.ES(grid.Quantiles, t)
		}
		return TourEstimate{fit.Intercept, fit.Weights, es[n-tourDays:], 100 * (floats.Sum(es)/floats.Sum(trueES) - 1)}
	}
	result := &TourResult{
		Levels: grid.Levels, Returns: drawn.Values[n-tourDays:], TrueVaR: trueVaR[n-tourDays:], TrueES: trueES[n-tourDays:],
		Plain:  estimate(wq.Fit{Weights: []float64{1. / 3, 1. / 3, 1. / 3}}),
		Tried:  estimate(wq.Fit{Weights: r.Weights[:]}),
		Fitted: estimate(grid.Weights),
	}
	for _, quantiles := range grid.Quantiles {
		result.Quantiles = append(result.Quantiles, quantiles[n-tourDays:])
	}
	shocks := distuv.StudentsT{Sigma: 1, Nu: *design.Nu}
	quantile := shocks.Quantile(alpha)
	result.Multiples = floats.Span(make([]float64, 161), -2, 2)
	for _, multiple := range result.Multiples {
		result.Shape = append(result.Shape, shocks.Prob(multiple*quantile))
	}
	return result, nil
}

// TourBiasResult gives each estimator's mean error in tomorrow's ES, as TourEstimate.Excess does.
type TourBiasResult struct {
	Markets int     `json:"markets"`
	Plain   float64 `json:"plain"`
	Fitted  float64 `json:"fitted"`
	Error   float64 `json:"error"` // the Monte Carlo standard error of Fitted
}

// TourBias runs a small copy of the paper's simulation.
func TourBias(struct{}) (*TourBiasResult, error) {
	simulation, err := engine.NewSimulation(engine.SimulationOptions{Reps: new(tourMarkets)})
	if err != nil {
		return nil, err
	}
	study, err := engine.Run(context.Background(), simulation, 1, nil)
	if err != nil {
		return nil, err
	}
	result := &TourBiasResult{Markets: study.Reps}
	for _, row := range study.Rows {
		switch excess := 100 * row.Bias / study.TrueES; {
		case strings.HasPrefix(row.Estimator, wq.SANoBC.String()):
			result.Plain = excess
		case strings.HasPrefix(row.Estimator, wq.Beta.String()):
			result.Fitted, result.Error = excess, 100*(*row.BiasError)/-study.TrueES
		}
	}
	return result, nil
}
