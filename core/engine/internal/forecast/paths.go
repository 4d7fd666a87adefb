package forecast

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/report"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/position"
)

// fanDays keeps the fan small: 50 levels of a long window would be millions of numbers.
const fanDays = 250

const meanExcessPoints, outcomeBins = 150, 81

// addPictures adds what only some models can show.
func (f job) addPictures(paths *report.Paths, e *catalog.Estimate) {
	if tail := cmp.Or(e.Direct, e).Pareto; tail != nil {
		paths.MeanExcess = f.meanExcess(tail.Sample, tail.Threshold)
	}
	if e.DrawError != nil && !e.Next().IsHistorical() {
		paths.Outcomes = f.outcomes(e)
	}
}

// meanExcess takes the threshold as a return, below zero.
func (f job) meanExcess(returns []float64, threshold float64) *report.MeanExcess {
	plot := &report.MeanExcess{Chosen: -threshold, Beyond: floats.Count(func(r float64) bool { return r < threshold }, returns)}
	plot.Thresholds, plot.Means, plot.Counts = textbook.MeanExcess(returns, meanExcessPoints)
	if plot.Thresholds == nil {
		return nil
	}
	for i, count := range plot.Counts {
		if count >= textbook.LeastBeyond(len(returns), f.Alpha) {
			plot.Highest = plot.Thresholds[i]
		}
	}
	return plot
}

// outcomes draws the forecast's own paths again.
func (f job) outcomes(e *catalog.Estimate) *report.Outcomes {
	n := f.Window.N
	centre := e.Mean.Over(n, f.Horizon)
	reach := 1.8 * (centre - position.Scaled(e.Next().ES, e.Mean, n, f.Horizon, e.Mean.Spread(f.Horizon)))
	bins := &report.Outcomes{Centres: floats.Span(make([]float64, outcomeBins), centre-reach, centre+reach), Counts: make([]int, outcomeBins)}
	simulation := horizon.Simulation(f.Request)
	simulation.Keep = func(outcome float64) {
		place := math.Round((outcome - bins.Centres[0]) / (2 * reach) * (outcomeBins - 1))
		bins.Counts[int(min(max(place, 0), outcomeBins-1))]++
	}
	future, _ := e.Future(n)
	if _, err := f.Data.Simulate(simulation, future, reach); err != nil {
		return nil
	}
	return bins
}

func newPaths(estimate *catalog.Estimate, window []float64, dates []string) *report.Paths {
	paths := &report.Paths{Dates: dates, Returns: window, Violations: []int{}}
	for t, r := range window {
		valueAtRisk, shortfall := estimate.Fitted(t)
		paths.VaR, paths.ES = append(paths.VaR, valueAtRisk), append(paths.ES, shortfall)
		// A fitted quantile passes through some returns; rounding must not make those violations.
		if r < valueAtRisk-1e-9*math.Abs(valueAtRisk) {
			paths.Violations = append(paths.Violations, t)
		}
	}
	if estimate.Grid != nil {
		for _, level := range estimate.Grid.Quantiles {
			first := max(0, len(window)-fanDays)
			days := lists.NonNil(level[first:])
			for i := range days {
				days[i] += estimate.Mean.Over(first+i, 1)
			}
			paths.Fan = append(paths.Fan, days)
		}
	}
	return paths
}
