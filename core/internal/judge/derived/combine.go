// Package derived makes new forecasts from forecasts that exist: ES from a model's quantiles, and
// combinations of models. Each day's result uses only that day's forecasts and the returns before it.
package derived

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/numeric/vec"
)

// learningRate says how fast the weights follow the joint loss. Differences of that loss have no unit, so one rate suits any data.
const learningRate = 0.02

// Mean averages the members' VaR, and their ES if all have one.
func Mean(members []judge.Forecasts) (mean judge.Forecasts) {
	equal := slices.Repeat([]float64{1}, len(members))
	for day := range members[0].VaR {
		addAverage(&mean, members, equal, day)
	}
	return mean
}

// ByScore weights member k on day t in proportion to exp(−0.02·C), where C is its joint loss summed over the days
// before t (Taylor, 2020). It reports false if a member has no joint loss on some day.
func ByScore(returns []float64, members []judge.Forecasts, alpha float64) (combined judge.Forecasts, ok bool) {
	if !allHaveES(members) {
		return combined, false
	}
	losses, weights := make([]float64, len(members)), make([]float64, len(members))
	for day, r := range returns {
		least := floats.Min(losses)
		for k, m := range members {
			weights[k] = math.Exp(-learningRate * (losses[k] - least))
			losses[k] += score.Joint(r, m.VaR[day], m.ES[day], alpha)
		}
		if !vec.Finite(losses...) {
			return judge.Forecasts{}, false
		}
		addAverage(&combined, members, weights, day)
	}
	return combined, true
}

func allHaveES(members []judge.Forecasts) bool {
	return !slices.ContainsFunc(members, func(m judge.Forecasts) bool { return len(m.ES) == 0 })
}

// addAverage adds one day's forecast. The weights need not add up to one.
func addAverage(to *judge.Forecasts, members []judge.Forecasts, weights []float64, day int) {
	hasES, total := allHaveES(members), floats.Sum(weights)
	var valueAtRisk, es float64
	for k, m := range members {
		valueAtRisk += weights[k] * m.VaR[day]
		if hasES {
			es += weights[k] * m.ES[day]
		}
	}
	to.VaR = append(to.VaR, valueAtRisk/total)
	if hasES {
		to.ES = append(to.ES, es/total)
	}
}
