package lessons

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/solve"
)

const (
	mixAlpha        = 0.05
	mixSteps        = 50 // even, so that half and half is among the mixes
	shareVolatility = 2.0
)

// MixRequest chooses two assets that are equally risky.
type MixRequest struct {
	// Bonds are lost whole if they default, each on its own, and otherwise gain
	// nothing. The other assets are shares, whose returns are normal.
	Bonds         bool    `json:"bonds"`
	DefaultChance float64 `json:"defaultChance"` // of a bond
	Correlation   float64 `json:"correlation"`   // of the shares
}

// MixResult holds the exact VaR and ES of each way to split money between two
// assets. As the two are alike, the assets' own figures always add up to those at
// either end.
type MixResult struct {
	Alpha   float64   `json:"alpha"`
	Shares  []float64 `json:"shares"` // of the money in the second asset, in percent
	VaR     []float64 `json:"var"`
	ES      []float64 `json:"es"`
	Meaning string    `json:"meaning"`
}

// Mix is the lesson on diversification: ES never punishes it, and VaR can.
func Mix(r MixRequest) (*MixResult, error) {
	if !(math.Abs(r.Correlation) <= 1 && r.DefaultChance >= 0 && r.DefaultChance <= 1) {
		return nil, errRange
	}
	result := &MixResult{Alpha: mixAlpha}
	for step := range mixSteps + 1 {
		weight := float64(step) / mixSteps
		valueAtRisk, shortfall := twoShares(weight, r.Correlation)
		if r.Bonds {
			valueAtRisk, shortfall = twoBonds(weight, r.DefaultChance)
		}
		result.Shares = append(result.Shares, 100*weight)
		result.VaR, result.ES = append(result.VaR, valueAtRisk), append(result.ES, shortfall)
	}
	switch alone, mixed := result.VaR[0], result.VaR[mixSteps/2]; {
	case mixed < alone:
		result.Meaning = "According to VaR, diversification added risk. According to ES, which uses the whole tail, it reduced the risk."
	case mixed > alone:
		result.Meaning = "Both measures show that diversification reduces the risk."
	case r.Bonds:
		result.Meaning = "Defaults are now so rare that they do not affect VaR. They still affect ES."
	default:
		result.Meaning = "The two shares are perfectly correlated, so diversification does not reduce the risk."
	}
	return result, nil
}

func twoShares(weight, correlation float64) (valueAtRisk, shortfall float64) {
	volatility := shareVolatility * math.Sqrt(max(0, 1-2*weight*(1-weight)*(1-correlation)))
	quantile := distuv.UnitNormal.Quantile(mixAlpha)
	return volatility * quantile, -volatility * distuv.UnitNormal.Prob(quantile) / mixAlpha
}

func twoBonds(weight, chance float64) (valueAtRisk, shortfall float64) {
	onlyOne := chance * (1 - chance)
	risk := solve.Tail([]solve.Outcome{
		{Gain: -100, Chance: chance * chance},
		{Gain: -100 * max(weight, 1-weight), Chance: onlyOne},
		{Gain: -100 * min(weight, 1-weight), Chance: onlyOne},
		{Gain: 0, Chance: (1 - chance) * (1 - chance)},
	}, mixAlpha)
	return risk.VaR, risk.ES
}
