package catalog

import (
	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/working"
	"tailweight/core/wq"
)

const (
	steadyLevels = 3
	// studentWeight is how many returns beyond VaR the Student t counts for.
	studentWeight = 20
)

// trust is the share that the window's own tail gets beside the distribution's.
func (p *Panel) trust() float64 {
	inTail := float64(len(p.window)) * p.settings.Alpha
	return inTail / (inTail + studentWeight)
}

// TGARCH is the source of quantiles for short windows. One volatility, learnt from
// all the returns, serves every level:
//
//	Q_{t,i} = σ_t·(w·e_i + (1 − w)·t_i),
//
// with t_i the distribution's quantile, e_i that of the window's r_t/σ_t, and w the trust.
var TGARCH = Source{
	Name: "TGARCH", Label: "One volatility for all levels", Description: "a penalised threshold GARCH",
	origin: Ours, since: 2, options: []string{"lowest"}, cost: 2, costPerLevel: 0.1, coldCost: 5,
	needs:  Needs{Returns: volatilityNeeds.Returns, LowestAlpha: LowestAlpha, FromTail: true},
	lowest: lowestAtAnyWindow,
	join:   joinThreshold(thresholdT),
}

func joinThreshold(pair pairing) func(p *Panel, levels []float64) stepOne {
	return func(p *Panel, levels []float64) stepOne {
		fitVolatility := p.needVolatility(pair)
		return func(quantiles [][]float64) (Estimate, error) {
			v, err := fitVolatility()
			if err != nil {
				return Estimate{}, err
			}
			return p.thresholdEstimate(v, levels, quantiles), nil
		}
	}
}

func lowestAtAnyWindow(alpha float64, _ int) float64 { return alpha / 5 }

func (p *Panel) thresholdEstimate(v *Volatility, levels []float64, quantiles [][]float64) Estimate {
	n, w := len(p.window), p.trust()
	ranks := float64(n + 1)
	worst := empirical.Smallest(v.Residuals(), int(ranks*p.settings.Alpha)+2)
	errors := make([]float64, len(levels))
	for i, level := range levels {
		ofLaw, _ := v.Errors.Tail(level)
		errors[i] = w*empirical.AtRank(worst, ranks*level) + (1-w)*ofLaw
		quantiles[i] = vec.Scaled(quantiles[i], errors[i], v.Sigmas)
	}
	describe := func() (fits []LevelFit) {
		for i, level := range levels {
			fit := LevelFit{Forecast: quantiles[i][n], Params: errors[i : i+1], ParamNames: []string{"error quantile"}}
			for t, r := range p.window {
				gap := r - quantiles[i][t]
				fit.Loss += max(level*gap, (level-1)*gap)
			}
			fits = append(fits, fit)
		}
		return fits
	}
	explain := func(sheet *working.Sheet) { v.explainBlend(sheet, levels, worst) }
	return Estimate{Volatility: v, Errors: v.Errors, Grid: &GridFit{LevelFits: describe}, ownShare: w, explain: explain}
}

// steadyModel is WQ-Beta on three TGARCH quantiles, pulled towards the distribution: the
// intercept is w·w0, and weight i is w·w_i + (1 − w)·θ/3, with θ the distribution's ES over
// the mean of the t_i. Its objective is the volatility's penalised loss.
func steadyModel() Model {
	return Model{
		Name: SteadyModel, Family: "Weighted quantiles, steady",
		Label: "Weighted quantiles for short windows",
		Description: "The paper's two steps with more stable quantiles, for short windows and high confidence levels. " +
			"It is our extension, not Storti and Wang's, and its fit includes prior beliefs about daily returns",
		Parts:  Parts{Quantiles: TGARCH.Name, Volatility: thresholdT.volatility, Law: thresholdT.errors},
		Origin: Ours, Since: 2, Needs: volatilityNeeds, Cost: 3.5, ColdCost: 3, Recursive: true,
		join: func(p *Panel) fitter { return p.joinSteady(TGARCH) },
	}
}

func (p *Panel) joinSteady(source Source) fitter {
	fitBeta := p.grid(source, steadyLevels, lowestAtAnyWindow(p.settings.Alpha, 0)).join(Estimator{Estimator: wq.Beta})
	return func() (Estimate, error) {
		e, err := fitBeta()
		if err != nil {
			return Estimate{}, err
		}
		var sum, es float64
		for _, level := range e.Grid.Levels {
			var quantile float64
			quantile, es = e.Errors.Tail(level)
			sum += quantile
		}
		w, beta := p.trust(), e.Grid.Weights
		pulled := wq.Fit{Intercept: w * beta.Intercept, Weights: vec.Scaled(nil, w, beta.Weights), Loss: e.Volatility.Loss}
		floats.AddConst((1-w)*es/sum, pulled.Weights)
		e.weigh(pulled, false, "The weights are fitted on a Beta curve, and then pulled towards those that give the t distribution's ES.")
		return e, nil
	}
}

// rangeModel is WQ-Steady on a volatility that each day's range drives. In a window
// whose highs and lows can't be used, it is WQ-Steady itself, and says so.
func rangeModel() Model {
	m := steadyModel()
	m.Name, m.Label = RangeModel, "Weighted quantiles from highs and lows"
	m.Description = "The paper's two steps, with a volatility that is estimated from each day's high and low. " +
		"It is our extension, not Storti and Wang's. " +
		"It uses more data than the paper's models do, and its fit includes prior beliefs about daily returns"
	m.Parts.Volatility, m.Since, m.Needs.Ranges, m.Options = rangedT.volatility, 3, true, []string{"range"}
	m.Cost = 4.2
	m.join = func(p *Panel) fitter {
		withRanges, without := p.joinSteady(Source{Name: rangedT.name, join: joinThreshold(rangedT)}), p.joinSteady(TGARCH)
		return func() (Estimate, error) {
			if p.sample.Slice(0, len(p.window)).CheckRanges() == nil {
				return withRanges()
			}
			e, err := without()
			e.standIn = FlagNoRanges
			return e, err
		}
	}
	return m
}
