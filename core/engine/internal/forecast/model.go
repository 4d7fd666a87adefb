package forecast

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
)

func (f job) describeModel(m catalog.Model, estimate *catalog.Estimate) (report.ModelFit, checks.Evidence) {
	n := f.Window.N
	step, mean := estimate.Forecast(n), estimate.Mean.Over(n, 1)
	forecast, record := horizon.Reach(f.Request, f.Data.Position, estimate, n, horizon.ShorterHorizons(f.Request)), estimate.Record()
	contributions := f.contributions(estimate, forecast.Forecast)
	meanNames, meanValues := estimate.Mean.Params()
	if estimate.Direct != nil {
		// The parameters and warnings are those of the fit that gave the answer.
		estimate = estimate.Direct
	}
	fit := report.ModelFit{
		Name: m.Name, VaR: forecast.VaR, ES: forecast.ES, Flag: forecast.Flag,
		Params: lists.NonNil(estimate.Params), ParamNames: lists.NonNil(estimate.ParamNames),
		Warnings: f.warnings(m, estimate, forecast.Flag, record), Notes: estimate.Notes,
		Mean: mean, OneStep: report.Risk{VaR: step.VaR, ES: step.ES}, RootTime: forecast.RootTime,
		Rule: forecast.Rule, MonteCarloError: forecast.MonteCarloError,
		Contributions: contributions, ShortWindow: plan.ShortWindow(f.Request, m, n),
	}
	evidence := checks.Evidence{Shorter: forecast.Shorter}
	if !step.IsHistorical() && !m.OnlyReadsTail() {
		evidence.Record = &record
	}
	if meanNames != nil {
		fit.MeanParams = map[string]float64{}
	}
	for i, name := range meanNames {
		fit.MeanParams[name] = meanValues[i]
	}
	if estimate.Objective != nil {
		fit.Objective = report.Finite(*estimate.Objective)
	}
	if v := estimate.Volatility; v != nil {
		fit.Volatility = &report.VolatilityFit{
			Name: v.Name, Sigma: v.Sigmas[n], Objective: v.Loss, Params: v.Params, ParamNames: v.ParamNames,
		}
	}
	if grid := estimate.Grid; grid != nil {
		if grid.HasShape {
			fit.Shape = []float64{grid.Weights.A, grid.Weights.B}
		}
		for i, level := range grid.LevelFits() {
			fit.Quantiles = append(fit.Quantiles, report.LevelFit{
				Level: grid.Levels[i], Objective: level.Loss, Forecast: level.Forecast + mean,
				Params: level.Params, ParamNames: level.ParamNames, AtCap: level.AtCap,
			})
		}
	}
	if estimate.Likelihood != nil {
		addLikelihood(&fit, estimate.Likelihood, forecast.Rule == request.RuleOverlapping)
	}
	return fit, evidence
}

func (f job) warnings(m catalog.Model, estimate *catalog.Estimate, flag string, record catalog.Record) []string {
	warnings, n := lists.NonNil(estimate.Warnings), f.Window.N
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
	if m.Uses("ageLambda") && !f.IsUsual("lambda") && f.IsUsual("ageLambda") {
		warnings = append(warnings, fmt.Sprintf("Lambda is EWMA's decay, and has no effect on this model. "+
			"Its own decay is %g, which the age lambda sets.", f.AgeLambda))
	}
	return append(warnings, plan.WindowWarnings(f.Request, m, n)...)
}

func addLikelihood(fit *report.ModelFit, l *catalog.Likelihood, overlaps bool) {
	k := float64(l.Estimated)
	fit.LikelihoodOf, fit.LogLikelihood = l.Of, report.Finite(l.Log)
	fit.StandardErrors = make([]*float64, len(fit.Params))
	if overlaps {
		fit.WhyNoErrors = "There are no standard errors, AIC or BIC: they are for independent returns, and these overlap."
		return
	}
	fit.AIC, fit.BIC = report.Finite(2*k-2*l.Log), report.Finite(k*math.Log(float64(l.Observations))-2*l.Log)
	errors, identified := l.StandardErrors()
	if !identified {
		fit.WhyNoErrors = "There are no standard errors: at this fit, the likelihood does not determine every parameter."
		return
	}
	var bounded, reasons []string
	for i, se := range errors {
		fit.StandardErrors[i] = report.Finite(se)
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
