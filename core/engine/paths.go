package engine

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/position"
)

// fanDays keeps the fan small: 50 levels of a long window would be millions of numbers.
const fanDays = 250

// Paths holds one model's fitted one-step values on each day of its window.
type Paths struct {
	Dates      []string  `json:"dates"` // empty without dates
	Returns    []float64 `json:"returns"`
	VaR        []float64 `json:"var"`
	ES         []float64 `json:"es"`
	Violations []int     `json:"violations"` // the days on which the return was below VaR
	// Fan holds the sorted quantiles of a WQ or SA model, by level, on the
	// window's last days and the forecast day.
	Fan        [][]float64 `json:"fan,omitempty"`
	MeanExcess *MeanExcess `json:"meanExcess,omitempty"` // of an EVT model
	Outcomes   *Outcomes   `json:"outcomes,omitempty"`   // of Monte-Carlo
}

// MeanExcess holds, for rising thresholds, how far the losses beyond each lie from it on average. All are positive.
type MeanExcess struct {
	Thresholds []float64 `json:"thresholds"`
	Means      []float64 `json:"means"`
	Counts     []int     `json:"counts"` // of the losses beyond

	Chosen  float64 `json:"chosen"`  // the fit's own threshold
	Beyond  int     `json:"beyond"`  // the count of losses beyond it
	Highest float64 `json:"highest"` // of the thresholds that leave enough losses to fit
}

// Outcomes is a histogram of the simulated returns over the horizon. The bins at its ends also count all that lie beyond.
type Outcomes struct {
	Centres []float64 `json:"centres"`
	Counts  []int     `json:"counts"`
}

const meanExcessPoints, outcomeBins = 150, 81

// addPictures adds what only some models can show.
func (f fitPlan) addPictures(paths *Paths, m catalog.Model, e catalog.Estimate) {
	if fitted := cmp.Or(e.Direct, &e); fitted.TailSample != nil {
		paths.MeanExcess = f.meanExcess(fitted.TailSample, fitted.Params[slices.Index(fitted.ParamNames, "threshold")])
	}
	if m.Draws && !e.Next().IsHistorical() {
		paths.Outcomes = f.outcomes(e)
	}
}

// meanExcess takes the threshold as a return, below zero.
func (f fitPlan) meanExcess(returns []float64, threshold float64) *MeanExcess {
	plot := &MeanExcess{Chosen: -threshold, Beyond: floats.Count(func(r float64) bool { return r < threshold }, returns)}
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
func (f fitPlan) outcomes(e catalog.Estimate) *Outcomes {
	n := f.window.N
	centre := e.Mean.Over(n, f.Horizon)
	reach := 1.8 * (centre - position.RootTime(e.Next().ES, e.Mean, n, f.Horizon))
	bins := &Outcomes{floats.Span(make([]float64, outcomeBins), centre-reach, centre+reach), make([]int, outcomeBins)}
	simulation := f.simulation()
	simulation.Keep = func(outcome float64) {
		place := math.Round((outcome - bins.Centres[0]) / (2 * reach) * (outcomeBins - 1))
		bins.Counts[int(min(max(place, 0), outcomeBins-1))]++
	}
	future, _ := e.Future(n)
	if _, err := f.position.Simulate(simulation, future, reach); err != nil {
		return nil
	}
	return bins
}

func newPaths(estimate catalog.Estimate, window []float64, dates []string) *Paths {
	paths := &Paths{Dates: dates, Returns: window, Violations: []int{}}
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
			days := array(level[first:])
			for i := range days {
				days[i] += estimate.Mean.Over(first+i, 1)
			}
			paths.Fan = append(paths.Fan, days)
		}
	}
	return paths
}
