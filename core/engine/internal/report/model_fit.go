package report

import (
	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/working"
)

// Interval says how far a forecast could be off because its window is only a sample.
// It says nothing of a wrong model. Each pair has the larger loss first.
type Interval struct {
	Coverage float64    `json:"coverage"`
	VaR      [2]float64 `json:"var"`
	ES       [2]float64 `json:"es"`
	Draws    int        `json:"draws"`
	Failed   int        `json:"failed"` // of the draws, which are left out
	Text     string     `json:"text"`   // what it covers, and any doubt about it
	// TooNarrow is set where the interval is known to hold the truth less often than its coverage says. Text says why.
	TooNarrow bool `json:"tooNarrow,omitempty"`
}

// ModelFit is one fitted model.
type ModelFit struct {
	Name       string     `json:"name"`
	VaR        float64    `json:"var"`
	ES         float64    `json:"es"`
	Flag       string     `json:"flag,omitempty"` // why the forecast was replaced
	Objective  *float64   `json:"objective"`      // the in-sample sum that was minimised, if any
	Params     []float64  `json:"params"`
	ParamNames []string   `json:"paramNames"`
	Shape      []float64  `json:"shape,omitempty"` // WQ-Beta's a and b
	Warnings   []string   `json:"warnings"`
	Notes      []string   `json:"notes,omitempty"` // what is worth knowing of the fit, but is no reason for doubt
	Quantiles  []LevelFit `json:"quantiles,omitempty"`

	About      ModelInfo          `json:"about"`
	MethodText string             `json:"methodText,omitempty"` // how the model works, in sentences for a report
	Money      *Risk              `json:"money,omitempty"`      // with an amount
	Mean       float64            `json:"mean"`                 // of one step; 0 unless it is added back
	MeanParams map[string]float64 `json:"meanParams,omitempty"` // of an AR(1) mean
	Volatility *VolatilityFit     `json:"volatility,omitempty"`

	OneStep       Risk  `json:"oneStep"`
	RootTime      Risk  `json:"rootTime"`                // the one-step figures scaled by √h
	RootTimeMoney *Risk `json:"rootTimeMoney,omitempty"` // with an amount and a horizon
	// Rule is one-step, simulated-law, simulated-redraw, simulated-mix, root-time, overlapping or blocks.
	Rule            string `json:"rule"`
	RuleText        string `json:"ruleText,omitempty"`
	MonteCarloError *Risk  `json:"monteCarloError,omitempty"` // standard errors

	// With the option interval, one of these is set.
	Interval      *Interval `json:"interval,omitempty"`
	WhyNoInterval string    `json:"whyNoInterval,omitempty"`
	// ShortWindow is the warning that an interval takes the place of, if the fit has it.
	ShortWindow string `json:"shortWindow,omitempty"`

	// With the option working, one of these is set.
	Working      []working.WorkedStep `json:"working,omitempty"`
	WhyNoWorking string               `json:"whyNoWorking,omitempty"`

	// For a maximum-likelihood fit. StandardErrors are sandwich ones, beside Params;
	// where one is null, WhyNoErrors says why.
	StandardErrors []*float64 `json:"standardErrors,omitempty"`
	WhyNoErrors    string     `json:"whyNoErrors,omitempty"`
	LogLikelihood  *float64   `json:"logLikelihood,omitempty"`
	AIC            *float64   `json:"aic,omitempty"`
	BIC            *float64   `json:"bic,omitempty"`
	LikelihoodOf   string     `json:"likelihoodOf,omitempty"` // only fits of the same thing compare

	// For a portfolio. Diversification is the position's risk less the sum of the
	// parts' alone, so it is positive where holding them together saves.
	Contributions   []Contribution `json:"contributions,omitempty"`
	Diversification *Risk          `json:"diversification,omitempty"`
}

// LevelFit is one level's own fit for one step, before the quantiles are sorted.
type LevelFit struct {
	Level      float64   `json:"level"`
	Objective  float64   `json:"objective"`
	Forecast   float64   `json:"forecast"`
	Params     []float64 `json:"params"`
	ParamNames []string  `json:"paramNames"`
	AtCap      bool      `json:"atCap"`
}

// VolatilityFit is the volatility that a model rests on.
type VolatilityFit struct {
	Name       string    `json:"name"`
	Sigma      float64   `json:"sigma"`     // for the step after the window
	Objective  float64   `json:"objective"` // the negative log-likelihood, with TGARCH's penalty
	Params     []float64 `json:"params"`
	ParamNames []string  `json:"paramNames"`
}

// Finite gives nil for what JSON can't hold.
func Finite(x float64) *float64 {
	if !vec.Finite(x) {
		return nil
	}
	return &x
}

// Contribution is one asset's piece of a portfolio's VaR and ES. The pieces add up to them.
type Contribution struct {
	Name  string   `json:"name"`
	VaR   *float64 `json:"var,omitempty"` // missing only in a result that an earlier release stored
	ES    float64  `json:"es"`
	Money *Risk    `json:"money,omitempty"` // with an amount
	// The asset's risk when it is held alone at its weight, by the same model.
	StandAloneVaR  *float64 `json:"standAloneVar,omitempty"`
	StandAloneES   *float64 `json:"standAloneEs,omitempty"`
	StandAloneFlag string   `json:"standAloneFlag,omitempty"` // why that was replaced, or is missing
}

// Risk is a VaR with its ES.
type Risk struct {
	VaR float64 `json:"var"`
	ES  float64 `json:"es"`
}
