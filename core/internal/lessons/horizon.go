package lessons

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	horizonAlpha    = 0.01
	longestHorizon  = 60
	usualVolatility = 1.0
	// varianceMemory is the share of the variance's distance from the usual that is
	// left a day later. GARCH fits of daily returns are near it.
	varianceMemory = 0.95
)

// HorizonRequest sets up a market in which a day's return is Autocorrelation times the
// last one plus a normal shock. Today's return was zero.
type HorizonRequest struct {
	Volatility      float64 `json:"volatility"` // tomorrow's volatility over the usual, to which it then fades
	Autocorrelation float64 `json:"autocorrelation"`
}

// HorizonResult holds the VaR over 1, 2, … days: exactly, and by the √h rule.
type HorizonResult struct {
	Alpha    float64   `json:"alpha"`
	Days     []float64 `json:"days"`
	Exact    []float64 `json:"exact"`
	RootTime []float64 `json:"rootTime"`
	Errors   []float64 `json:"errors"` // how far the rule overstates the loss, in percent of it
}

// Horizon is the lesson on when √h misleads.
func Horizon(r HorizonRequest) (*HorizonResult, error) {
	if !(r.Volatility > 0 && r.Volatility <= 100 && math.Abs(r.Autocorrelation) < 1) {
		return nil, errRange
	}
	result, quantile := &HorizonResult{Alpha: horizonAlpha}, usualVolatility*distuv.UnitNormal.Quantile(horizonAlpha)
	excess := r.Volatility*r.Volatility - 1
	var ofDay, ofSum, between float64 // the variances of the day's return and of the sum so far, and their covariance
	for day := 1.0; day <= longestHorizon; day++ {
		ofDay = r.Autocorrelation*r.Autocorrelation*ofDay + 1 + excess
		ofSum += 2*r.Autocorrelation*between + ofDay
		between = r.Autocorrelation*between + ofDay
		excess *= varianceMemory

		exact, rootTime := quantile*math.Sqrt(ofSum), quantile*r.Volatility*math.Sqrt(day)
		result.Days, result.Errors = append(result.Days, day), append(result.Errors, 100*(rootTime/exact-1))
		result.Exact, result.RootTime = append(result.Exact, exact), append(result.RootTime, rootTime)
	}
	return result, nil
}
