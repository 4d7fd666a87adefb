package catalog

import (
	"fmt"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/working"
)

// StudentWeight is how many returns beyond VaR the Student t counts for.
const StudentWeight = 20

// trust is the share that the window's own tail gets beside the distribution's.
func (p *Panel) trust() float64 {
	inTail := float64(len(p.window)) * p.settings.Alpha
	return inTail / (inTail + StudentWeight)
}

// TGARCH is the source of quantiles for short windows. One volatility, learnt from all the returns, serves every level: see [Blend].
var TGARCH = thresholdSource(thresholdT)

func thresholdSource(pair pairing) Source {
	return Source{
		Name: pair.name, Label: "One volatility for all levels", Description: "a penalised threshold GARCH",
		origin: Ours, since: 2, options: []string{"lowest"}, cost: 2, costPerLevel: 0.1, coldCost: 5,
		needs:  Needs{Returns: volatilityNeeds.Returns, LowestAlpha: LowestAlpha, EnoughInTail: enoughToFit},
		lowest: lowestAtAnyWindow, mean: WindowsMeanInStep, method: pair.thresholdMethod,
		layOut: func(s Spreadsheet, settings Settings) {
			s.BlendedQuantiles(pair.model(settings).Volatility.Formula(), pair.ranged)
		},
		join: func(p *Panel, levels []float64) stepOne {
			fitVolatility := p.needVolatility(pair)
			return func(quantiles [][]float64) (quantileFit, error) {
				v, err := fitVolatility()
				if err != nil {
					return nil, err
				}
				return p.newBlendedFit(v, levels, quantiles), nil
			}
		},
	}
}

func (pair pairing) thresholdMethod(name, grid, weighing string) string {
	driver, remark := "", ""
	if pair.ranged {
		driver, remark = ", driven by each day's true range", " With each day's high and low, it uses more data than the paper's models do."
	}
	return fmt.Sprintf("Quantiles at %s were taken from a penalised threshold GARCH with t errors%s, and %s. The two steps follow %s, "+
		"but %s is Tailweight's extension, not Storti and Wang's, and its fit includes prior beliefs about daily returns.%s",
		grid, driver, weighing, citation, name, remark)
}

func lowestAtAnyWindow(alpha float64, _ int) float64 { return alpha / 5 }

// blendedFit has each level's quantile of the errors lie between the window's own and the distribution's.
type blendedFit struct {
	Report
	trust                 float64
	levels, errors, worst []float64 // the last are the worst residuals, in order
	quantiles             [][]float64
}

func (p *Panel) newBlendedFit(v *Volatility, levels []float64, quantiles [][]float64) *blendedFit {
	ranks := float64(len(p.window) + 1)
	f := &blendedFit{trust: p.trust(), levels: levels, errors: make([]float64, len(levels)), quantiles: quantiles}
	f.Volatility = v
	f.worst = empirical.Smallest(v.Residuals(), int(ranks*p.settings.Alpha)+2)
	for i, level := range levels {
		fitted, _ := v.Errors.Tail(level)
		f.errors[i] = f.trust*empirical.AtRank(f.worst, ranks*level) + (1-f.trust)*fitted
		quantiles[i] = vec.Scaled(quantiles[i], f.errors[i], v.Sigmas)
	}
	return f
}

func (f *blendedFit) levelFits() (fits []LevelFit) {
	window := f.Volatility.window
	for i, level := range f.levels {
		fit := LevelFit{Forecast: f.quantiles[i][len(window)], Params: f.errors[i : i+1], ParamNames: []string{"error quantile"}}
		for t, r := range window {
			gap := r - f.quantiles[i][t]
			fit.Loss += max(level*gap, (level-1)*gap)
		}
		fits = append(fits, fit)
	}
	return fits
}

func (f *blendedFit) explain(w *working.Sheet) { f.Volatility.explainBlend(w, f.levels, f.worst) }

func (f *blendedFit) future(_ *Estimate, t int, rules pathRules) (Future, ErrorSource) {
	v := f.Volatility
	if !rules.mixes {
		return v.walk(t, v.Errors.Draw), FromDistribution
	}
	return v.walk(t, mix(rules.pool(v.Residuals()), f.trust, v.Errors)), FromBoth
}

func (f *blendedFit) bootstrap(e *Estimate) (b bootstrap) {
	if f.Volatility.ranges != nil {
		b = e.refitting(e.redrawRanges(f.Volatility))
	} else {
		b = e.refitting(e.simulateWindows(f))
	}
	b.HasPrior = true
	return b
}
