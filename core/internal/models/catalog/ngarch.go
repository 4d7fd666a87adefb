package catalog

import (
	"tailweight/core/internal/formula"
	"tailweight/core/internal/models/garch"
)

// ngarchVolatility is Engle and Ng's (1993) nonlinear asymmetric GARCH.
var ngarchVolatility = garchFamily("NGARCH", "NGARCH", garch.Stated(garch.Recursion{
	Idea:     "The variance follows the last return's distance from θ × σₜ, so a loss raises it more than a gain does if θ is positive.",
	Variance: "ω + α₁ × (rₜ − θ × σₜ)² + β₁ × σₜ²",
	Params: []garch.Bounded{
		{Param: garch.Intercept, InVariance: true},
		{Param: garch.Reaction, StationaryBelow: "1 ÷ (1 + θ²)"},
		{Param: formula.Param{Symbol: "θ", Name: "theta", Meaning: "the asymmetry"}, Least: -10, Most: 10},
		{Param: garch.Persistence, StationaryBelow: "1 − α₁ × (1 + θ²)"},
	},
	// The likelihood may have several maxima: these are a usual volatility, two that follow one sign, and one with little memory.
	Starts: [][]float64{{0.03, 0.06, 1, 0.85}, {0.02, 0.02, 5, 0.46}, {0.02, 0.02, -3, 0.78}, {0.7, 0.2, 0, 0.05}},
}))
