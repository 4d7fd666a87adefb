package derived

import (
	"slices"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/wq"
)

const (
	firstFit    = 100 // the row, counted from 0
	rowsPerFit  = 25
	longestFit  = 2000
	priorNu     = 6
	priorWeight = 20 // in expected violations
)

const esAboveVaR = "the weighted quantiles gave an ES that was a smaller loss than VaR"

// Shortfall is what a model's quantiles give.
type Shortfall struct {
	Weighted  judge.Forecasts
	PlainMean judge.Forecasts // the same VaR, with the mean of the quantiles as ES
	Crossed   int             // the rows whose quantiles had to be sorted
}

// FromQuantiles is step 2 of the weighted-quantile method, on anyone's forecasts. The levels rise to α, and
// quantiles[i][t] is level i on day t. With each row sorted, and m the row's mean,
//
//	ES = w·B + (1 − w)·θ·m,    w = nα/(nα + 20).
//
// B is WQ-Beta, fitted to the n rows before the last refit. A short record has too few violations for that fit
// alone, so it leans on θ, the ratio of ES to the mean quantile in a Student t with ν = 6.
func FromQuantiles(returns, levels []float64, quantiles [][]float64) (s Shortfall) {
	sorted := lists.Map(quantiles, slices.Clone)
	wq.Rearrange(sorted)
	s.Crossed = lists.Count(len(returns), func(day int) bool {
		return lists.Count(len(levels), func(i int) bool { return sorted[i][day] != quantiles[i][day] }) > 0
	})
	top := len(levels) - 1
	alpha, theta := levels[top], studentRatio(levels)
	s.Weighted.VaR, s.PlainMean.VaR = sorted[top], sorted[top]
	plain := wq.Fit{Weights: slices.Repeat([]float64{1 / float64(len(levels))}, len(levels))}
	fitter := wq.NewFitter(alpha)
	var beta wq.Fit
	var trust float64
	for day, valueAtRisk := range sorted[top] {
		if day >= firstFit && day%rowsPerFit == 0 {
			beta, trust = fitBefore(fitter, returns, sorted, day, alpha)
		}
		mean := plain.ES(sorted, day)
		es := trust*beta.ES(sorted, day) + (1-trust)*theta*mean
		if es > valueAtRisk {
			es = min(theta*mean, valueAtRisk)
			s.Weighted.Flags = append(s.Weighted.Flags, judge.Flag{Day: day, Reason: esAboveVaR})
		}
		s.Weighted.ES = append(s.Weighted.ES, es)
		s.PlainMean.ES = append(s.PlainMean.ES, min(mean, valueAtRisk)) // rounding can lift the mean of equal quantiles
	}
	return s
}

// fitBefore fits WQ-Beta to the rows before a day, and gives its weight w. A fit that fails has no weight.
func fitBefore(fitter *wq.Fitter, returns []float64, quantiles [][]float64, day int, alpha float64) (wq.Fit, float64) {
	from := max(0, day-longestFit)
	known := lists.Map(quantiles, func(level []float64) []float64 { return level[from:day] })
	fits, errs := fitter.Fit(returns[from:day], known, []wq.Estimator{wq.Beta})
	if errs[0] != nil {
		return wq.Fit{}, 0
	}
	expected := alpha * float64(day-from)
	return fits[0], expected / (expected + priorWeight)
}

// studentRatio gives θ.
func studentRatio(levels []float64) float64 {
	var sum, es float64
	for _, level := range levels {
		var quantile float64
		quantile, es = dist.StudentTail(priorNu, level)
		sum += quantile
	}
	return es / (sum / float64(len(levels)))
}
