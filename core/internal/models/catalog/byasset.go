package catalog

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/models/contribution"
	"tailweight/core/internal/models/garch"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/working"
)

// byAssetModel is Hull and White's (1998). Each asset's returns are scaled by its next EWMA σ over their own day's.
// The scaled returns are weighted and summed, and Historical reads the tail of those scenarios.
func byAssetModel() Model {
	filter := pair(ewmaVolatility, normalTail)
	return Model{
		Name: "FHS-Parts", Family: "Filtered", Origin: FromTextbook, Since: 3, Label: "The worst past returns, each asset rescaled",
		Description: "The window's own worst returns, after each asset's are scaled to its own EWMA volatility today (Hull and White)",
		Parts:       Parts{Law: historical.errors}, Options: slices.Concat(historical.options, filter.options), Cost: 1,
		Needs: Needs{Returns: volatilityNeeds.Returns, InTail: 1, LowestAlpha: LowestAlpha, FromTail: true},
		join: func(p *Panel) fitter {
			fitWhole := p.needVolatility(filter)
			return func() (Estimate, error) {
				whole, err := fitWhole()
				if err != nil {
					return Estimate{}, err
				}
				assets, err := p.filterAssets(filter.model(p.settings))
				if err != nil {
					return Estimate{}, err
				}
				return p.byAssetEstimate(assets, whole.Sigmas), nil
			}
		},
	}
}

// filteredAsset holds an asset's r_t/σ_t over the window, and its σ_t as far as the returns go.
type filteredAsset struct {
	residuals, sigmas []float64
	lambda            float64
}

func (p *Panel) filterAssets(model garch.Model) (assets []filteredAsset, err error) {
	n, pieces := len(p.window), [][]float64{p.returns}
	if split, _ := p.assets(); split.residuals != nil {
		pieces = split.residuals
	}
	for _, piece := range pieces {
		asset := filteredAsset{residuals: make([]float64, n), sigmas: make([]float64, len(piece)+1)}
		// Cash has no volatility to scale by, and adds nothing.
		if floats.Norm(piece[:n], 1) > 0 {
			fit, err := garch.NewFitter(model).Fit(piece[:n])
			if err != nil {
				return nil, err
			}
			asset.sigmas, asset.lambda = fit.Sigmas(asset.sigmas, piece), fit.Params[0]
			floats.DivTo(asset.residuals, piece[:n], asset.sigmas[:n])
		}
		assets = append(assets, asset)
	}
	return assets, nil
}

func (p *Panel) byAssetEstimate(assets []filteredAsset, wholeSigmas []float64) Estimate {
	n := len(p.window)
	scenariosFor := func(t int) []float64 {
		scenarios := make([]float64, n)
		for _, asset := range assets {
			floats.AddScaled(scenarios, asset.sigmas[t], asset.residuals)
		}
		return scenarios
	}
	e := Estimate{Scenarios: scenariosFor(n)}
	valueAtRisk, shortfall := p.settings.historical(e.Scenarios)
	e.path = func(t int) (float64, float64) {
		if t > n {
			return p.settings.historical(scenariosFor(t))
		}
		// The window's own days are only for a chart. There the forecast follows the whole position's EWMA volatility.
		scale := wholeSigmas[t] / wholeSigmas[n]
		return scale * valueAtRisk, scale * shortfall
	}
	e.explain = func(w *working.Sheet) { p.explainByAsset(w, assets, scenariosFor(n)) }
	e.shares = func([][]float64) []float64 {
		var scaled [][]float64
		for _, asset := range assets {
			scaled = append(scaled, floats.ScaleTo(make([]float64, n), asset.sigmas[n], asset.residuals))
		}
		return contribution.ByTail(scaled, empirical.Count(n, p.settings.Alpha))
	}
	return e
}
