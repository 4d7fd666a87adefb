package catalog

import (
	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/vec"
	"tailweight/core/wq"
)

const steadyLevels = 3

// steadyModel is WQ-Beta on three TGARCH quantiles, pulled towards the distribution: the
// intercept is w·w0, and weight i is w·w_i + (1 − w)·θ/3, with θ the distribution's ES over
// the mean of the t_i. Its objective is the volatility's penalised loss.
func steadyModel() Model {
	return define(TGARCH.describe(steadyFacts, steadyLevels, pulledWeighing), func(p *Panel) func() (*weightedFit, error) {
		return p.joinSteady(TGARCH)
	})
}

const pulledWeighing = "ES is their Beta-weighted sum, pulled towards that of the t distribution"

var steadyFacts = Model{
	Name: SteadyModel, Family: "Weighted quantiles, steady",
	Label: "Weighted quantiles for short windows",
	Description: "The paper's two steps with more stable quantiles, for short windows and high confidence levels. " +
		"It is our extension, not Storti and Wang's, and its fit includes prior beliefs about daily returns",
	Parts:  Parts{Quantiles: TGARCH.Name, Volatility: thresholdT.volatility, Distribution: thresholdT.errors},
	Origin: Ours, Since: 2, Needs: volatilityNeeds, Cost: 3.5, ColdCost: 3,
	lowest: func(s Settings, n int) float64 { return lowestAtAnyWindow(s.Alpha, n) },
}

func (p *Panel) joinSteady(source Source) func() (*weightedFit, error) {
	fitBeta := p.grid(source, steadyLevels, steadyFacts.lowest(p.settings, 0)).join(Estimator{Estimator: wq.Beta})
	return func() (*weightedFit, error) {
		f, err := fitBeta()
		if err != nil {
			return nil, err
		}
		var sum, es float64
		for _, level := range f.Grid.Levels {
			var quantile float64
			quantile, es = f.Volatility.Errors.Tail(level)
			sum += quantile
		}
		w, beta := p.trust(), f.Grid.Weights
		pulled := wq.Fit{Intercept: w * beta.Intercept, Weights: vec.Scaled(nil, w, beta.Weights), Loss: f.Volatility.Loss}
		floats.AddConst((1-w)*es/sum, pulled.Weights)
		const weighing = "The weights are fitted on a Beta curve, and then pulled towards those that give the t distribution's ES."
		return f.weighed(pulled, false, weighing), nil
	}
}

// rangeModel is WQ-Steady on a volatility that each day's range drives. In a window
// whose highs and lows can't be used, it is WQ-Steady itself, and says so.
func rangeModel() Model {
	m, source := steadyFacts, thresholdSource(rangedT)
	m.Name, m.Label = RangeModel, "Weighted quantiles from highs and lows"
	m.Description = "The paper's two steps, with a volatility that is estimated from each day's high and low. " +
		"It is our extension, not Storti and Wang's. " +
		"It uses more data than the paper's models do, and its fit includes prior beliefs about daily returns"
	m.Parts.Volatility, m.Since, m.Needs.Ranges, m.Options = rangedT.volatility, 3, true, []string{"range"}
	m.Cost = 4.2
	return define(source.describe(m, steadyLevels, pulledWeighing), func(p *Panel) func() (*weightedFit, error) {
		withRanges, without := p.joinSteady(source), p.joinSteady(TGARCH)
		return func() (*weightedFit, error) {
			if p.sample.Slice(0, len(p.window)).CheckRanges() == nil {
				return withRanges()
			}
			f, err := without()
			if err == nil {
				f.StandIn = FlagNoRanges
			}
			return f, err
		}
	})
}
