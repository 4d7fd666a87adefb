package wq_test

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/wq"
)

// Any model can supply the quantiles. Here they are the true ones, of normal
// returns whose volatility swings slowly, and ends at 1.
func Example() {
	const n, alpha = 4000, 0.025
	volatility := func(t int) float64 { return 1 + 0.5*math.Sin(2*math.Pi*float64(t)/n) }
	returns := make([]float64, n)
	for t := range returns {
		_, spread := math.Modf(float64(t+1) * math.Phi)
		returns[t] = volatility(t) * distuv.UnitNormal.Quantile(spread)
	}
	quantiles := make([][]float64, 3)
	for i, level := range wq.Levels(3, 0.005, alpha) {
		for t := range n + 1 {
			quantiles[i] = append(quantiles[i], volatility(t)*distuv.UnitNormal.Quantile(level))
		}
	}
	wq.Rearrange(quantiles)

	fits, errs := wq.NewFitter(alpha).Fit(returns, quantiles, []wq.Estimator{wq.Beta})
	if errs[0] != nil {
		fmt.Println(errs[0])
		return
	}
	fmt.Printf("VaR %.1f, ES %.1f\n", quantiles[2][n], fits[0].ES(quantiles, n))
	// Output: VaR -2.0, ES -2.3
}
