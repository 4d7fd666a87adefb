// Package score judges VaR and ES forecasts: their losses, the backtests of one
// model, and comparisons between models. Forecasts have the sign of a
// return: ES ≤ VaR, and below zero for a loss.
package score

import "math"

// Quantile gives one day's quantile loss, (r − q)(α − 1[r < q]).
func Quantile(r, q, alpha float64) float64 {
	if r < q {
		return (q - r) * (1 - alpha)
	}
	return (r - q) * alpha
}

// Joint gives one day's asymmetric Laplace log score of VaR and ES together,
//
//	−ln((α − 1)/es) − (r − q)(α − 1[r < q])/(α·es).
//
// The score exists only for es < 0. Any other forecast gets +Inf, which ranks
// last and which the comparisons refuse with a reason.
func Joint(r, q, es, alpha float64) float64 {
	if !(es < 0) {
		return math.Inf(1)
	}
	return math.Log(es/(alpha-1)) - Quantile(r, q, alpha)/(alpha*es)
}

// FZ0 gives one day's zero-homogeneous Fissler–Ziegel loss (Patton, Ziegel and Chen, 2019), for es < 0:
//
//	−1[r ≤ q]·(q − r)/(α·es) + q/es + ln(−es) − 1.
func FZ0(r, q, es, alpha float64) float64 {
	return -max(q-r, 0)/(alpha*es) + q/es + math.Log(-es) - 1
}
