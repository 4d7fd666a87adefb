package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/working"
)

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
	Quantiles  []LevelFit `json:"quantiles,omitempty"`

	About      ModelInfo          `json:"about"`
	Money      *Risk              `json:"money,omitempty"`      // with an amount
	Mean       float64            `json:"mean"`                 // of one step; 0 unless it is added back
	MeanParams map[string]float64 `json:"meanParams,omitempty"` // of an AR(1) mean
	Volatility *VolatilityFit     `json:"volatility,omitempty"`

	OneStep  Risk `json:"oneStep"`
	RootTime Risk `json:"rootTime"` // the one-step figures scaled by √h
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

	// What the checks need beside the figures. A stored result has neither.
	record  *catalog.Record
	shorter shorterHorizon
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

func (f fitPlan) describeModel(m catalog.Model, estimate catalog.Estimate) ModelFit {
	n := f.window.N
	step, mean := estimate.Forecast(n), estimate.Mean.Over(n, 1)
	forecast, record := f.forecast(f.position.Position, estimate, n, f.shorterHorizons()), estimate.Record()
	contributions := f.contributions(estimate, forecast.Forecast)
	meanNames, meanValues := estimate.Mean.Params()
	if estimate.Direct != nil {
		// The parameters and warnings are those of the fit that gave the answer.
		estimate = *estimate.Direct
	}
	fit := ModelFit{
		Name: m.Name, VaR: forecast.VaR, ES: forecast.ES, Flag: forecast.Flag,
		Params: array(estimate.Params), ParamNames: array(estimate.ParamNames), Warnings: f.warnings(m, estimate, forecast.Flag, record),
		About: newModelInfo(m, f.Alpha), Mean: mean, OneStep: Risk{step.VaR, step.ES}, RootTime: forecast.rootTime,
		Rule: forecast.rule, MonteCarloError: forecast.monteCarloError, shorter: forecast.shorter,
		Contributions: contributions, ShortWindow: f.shortWindow(m, n),
	}
	// A model that only reads the window's own tail has no fit to go wrong.
	if !step.IsHistorical() && (m.Recursive || m.ZeroMean) {
		fit.record = &record
	}
	if meanNames != nil {
		fit.MeanParams = map[string]float64{}
	}
	for i, name := range meanNames {
		fit.MeanParams[name] = meanValues[i]
	}
	if estimate.Objective != nil {
		fit.Objective = finite(*estimate.Objective)
	}
	if v := estimate.Volatility; v != nil {
		fit.Volatility = &VolatilityFit{v.Name, v.Sigmas[n], v.Loss, v.Params, v.ParamNames}
	}
	if grid := estimate.Grid; grid != nil {
		if grid.HasShape {
			fit.Shape = []float64{grid.Weights.A, grid.Weights.B}
		}
		for i, level := range grid.LevelFits() {
			fit.Quantiles = append(fit.Quantiles,
				LevelFit{grid.Levels[i], level.Loss, level.Forecast + mean, level.Params, level.ParamNames, level.AtCap})
		}
	}
	if estimate.Likelihood != nil {
		fit.addLikelihood(estimate.Likelihood)
	}
	return fit
}

func (f fitPlan) warnings(m catalog.Model, estimate catalog.Estimate, flag string, record catalog.Record) []string {
	warnings, n := array(estimate.Warnings), f.window.N
	if flag != "" {
		if estimate.Err != nil {
			flag += fmt.Sprintf(" (%v)", estimate.Err)
		}
		warnings = append(warnings, "The forecast was replaced: "+flag+".")
	}
	if record.Collapsed > 0 {
		warnings = append(warnings, fmt.Sprintf("On %d of the window's %d days the fitted ES is near zero or positive, "+
			"so the joint score cannot be used there. Treat this fit with care; a longer window often helps.", record.Collapsed, n))
	}
	if m.Uses("ageLambda") && !f.isUsual("lambda") && f.isUsual("ageLambda") {
		warnings = append(warnings, fmt.Sprintf("Lambda is EWMA's decay, and has no effect on this model. "+
			"Its own decay is %g, which the age lambda sets.", f.AgeLambda))
	}
	return append(warnings, f.windowWarnings(m, n)...)
}

func (fit *ModelFit) addLikelihood(l *catalog.Likelihood) {
	k := float64(l.Estimated)
	fit.LikelihoodOf, fit.LogLikelihood = l.Of, finite(l.Log)
	fit.AIC, fit.BIC = finite(2*k-2*l.Log), finite(k*math.Log(float64(l.Observations))-2*l.Log)
	fit.StandardErrors = make([]*float64, len(fit.Params))
	errors, identified := l.StandardErrors()
	if !identified {
		fit.WhyNoErrors = "There are no standard errors: at this fit, the likelihood does not determine every parameter."
		return
	}
	var bounded, reasons []string
	for i, se := range errors {
		fit.StandardErrors[i] = finite(se)
		if math.IsNaN(se) && !slices.Contains(l.Set, fit.ParamNames[i]) {
			bounded = append(bounded, fit.ParamNames[i])
		}
	}
	if bounded != nil {
		reasons = append(reasons, "There is no standard error for "+strings.Join(bounded, " or ")+
			": on a bound, an estimate is not normally distributed. The other standard errors treat it as fixed.")
	}
	if l.Set != nil {
		reasons = append(reasons, "There is no standard error for "+strings.Join(l.Set, " or ")+", which is set and not fitted.")
	}
	if set := fit.ParamNames[len(errors):]; len(set) > 0 {
		reasons = append(reasons, "The "+strings.Join(set, " and ")+" is not fitted.")
	}
	fit.WhyNoErrors = strings.Join(reasons, " ")
}

// finite gives nil for what JSON can't hold.
func finite(x float64) *float64 {
	if !vec.Finite(x) {
		return nil
	}
	return &x
}
