package catalog

import (
	"tailweight/core/caviar"
	"tailweight/core/internal/formula"
)

// The formulas that the Working and the workbook both show. Those of a volatility, a distribution and a mean are with them.
const (
	// Scaling gives the forecast from a volatility and the tail of its errors.
	Scaling = `
		VaR = σ × z
		ES = σ × zₑₛ`

	// TailCount is the rank of Historical's VaR. The other three interpolate it, as Excel does.
	TailCount        = "k = ⌈α × n⌉"
	InterpolatedRank = "rank = 1 + α × (n − 1)"
	WholeRank        = "k = ⌊rank⌋"
	InterpolatedVaR  = "VaR = xₖ + (rank − k) × (xₖ₊₁ − xₖ)"
	// AgeWeightedES takes the weight W and the weighted sum S of the returns that are worse than VaR.
	AgeWeightedES = "ES = (S + (α − W) × xₖ) ÷ α"

	// Trust is the share of the window's own tail in a quantile of TGARCH, and Blend is that quantile.
	Trust = "w = n × α ÷ (n × α + K)"
	Blend = "Qᵢ = σ × (w × e + (1 − w) × t)"
)

// recursions give a CAViaR quantile from the last one.
var recursions = map[caviar.Spec]formula.Rule{
	caviar.SAV: {Text: "β₀ + β₁ × |rₜ| + β₂ × Qₜ", Params: []formula.Param{
		{Symbol: "β₀", Name: "intercept", Meaning: "the intercept"},
		{Symbol: "β₁", Name: "slope", Meaning: "the slope on the size of the last return"},
		{Symbol: "β₂", Name: "persistence", Meaning: "the persistence: the weight of the last quantile"},
	}},
	caviar.AS: {Text: "β₀ + β₁ × max(rₜ, 0) + β₂ × max(−rₜ, 0) + β₃ × Qₜ", Params: []formula.Param{
		{Symbol: "β₀", Name: "intercept", Meaning: "the intercept"},
		{Symbol: "β₁", Name: "gain slope", Meaning: "the slope on the last return, if it is a gain"},
		{Symbol: "β₂", Name: "loss slope", Meaning: "the slope on the size of the last return, if it is a loss"},
		{Symbol: "β₃", Name: "persistence", Meaning: "the persistence: the weight of the last quantile"},
	}},
}

// Formulas say how a spreadsheet repeats a model's method, from the parameters that were fitted.
type Formulas struct {
	LayOut func(Spreadsheet, Settings)
	// AtOneLevel is set if the parameters are fitted for the level α, which then can't be changed there.
	AtOneLevel bool
}

// Spreadsheet has the steps that a method is laid out with. The last one must give VaR and ES.
type Spreadsheet interface {
	// These read VaR and ES off the returns.
	Historical()
	AgeWeighted()

	// These give σ.
	Deviation()
	FittedScale(isStudent bool)
	Variance(next formula.Rule)
	// These give z and zₑₛ, and Scale multiplies those by σ.
	NormalTail()
	StudentTail()
	SkewedTail()
	ResidualsTail()
	Scale()

	// These give a grid of quantiles, and WeightedSum weighs them.
	CAViaR(next formula.Rule)
	BlendedQuantiles(nextSize formula.Rule, hasRanges bool)
	WeightedSum()
}

// laidOut gives the formulas that are these steps, whatever the settings.
func laidOut(steps ...func(Spreadsheet)) *Formulas {
	return &Formulas{LayOut: func(s Spreadsheet, _ Settings) {
		for _, step := range steps {
			step(s)
		}
	}}
}
