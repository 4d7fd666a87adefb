package engine

import (
	"math"

	"tailweight/core/internal/models/catalog"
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
	Fan [][]float64 `json:"fan,omitempty"`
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
