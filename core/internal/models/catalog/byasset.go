package catalog

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/garch"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/vec"
	"tailweight/core/internal/working"
)

// byAssetModel is Hull and White's (1998). Each asset's returns are scaled by its next EWMA σ over their own day's.
// The scaled returns are weighted and summed, and Historical reads the tail of those scenarios.
func byAssetModel() Model {
	filter := pair(ewmaVolatility, normalTail)
	return define(Model{
		Name: "FHS-Parts", Family: "Filtered", Origin: FromTextbook, Since: 3, Label: "The worst past returns, each asset rescaled",
		Description: "The window's own worst returns, after each asset's are scaled to its own EWMA volatility today (Hull and White)",
		Parts:       Parts{Distribution: historical.errors}, Options: slices.Concat(historical.options, filter.options), Cost: 1,
		Needs: Needs{Returns: volatilityNeeds.Returns, InTail: 1, LowestAlpha: LowestAlpha, EnoughInTail: enoughToRank},
		Mean:  WindowsMean, Weighs: true, ScalesPast: true,
	}, func(p *Panel) func() (*byAssetFit, error) {
		fitWhole := p.needVolatility(filter)
		return func() (*byAssetFit, error) {
			whole, err := fitWhole()
			if err != nil {
				return nil, err
			}
			f := &byAssetFit{panel: p, wholeSigmas: whole.Sigmas}
			f.shares = f.byScenarios
			if f.assets, err = p.filterAssets(filter.model(p.settings)); err != nil {
				return nil, err
			}
			f.valueAtRisk, f.shortfall = p.settings.historical(f.scenarios(len(p.window)))
			return f, nil
		}
	})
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

// byAssetFit has a volatility for each asset, and none to simulate the whole by.
type byAssetFit struct {
	Report
	rootTime
	shareRule
	panel                  *Panel
	assets                 []filteredAsset
	wholeSigmas            []float64
	valueAtRisk, shortfall float64 // for the day after the window
}

// scenarios gives the window's returns as they would be at day t's volatilities.
func (f *byAssetFit) scenarios(t int) []float64 {
	scenarios := make([]float64, len(f.panel.window))
	for _, asset := range f.assets {
		floats.AddScaled(scenarios, asset.sigmas[t], asset.residuals)
	}
	return scenarios
}

func (f *byAssetFit) at(t int) (valueAtRisk, shortfall float64) {
	n := len(f.panel.window)
	if t > n {
		return f.panel.settings.historical(f.scenarios(t))
	}
	// The window's own days are only for a chart. There the forecast follows the whole position's EWMA volatility.
	scale := f.wholeSigmas[t] / f.wholeSigmas[n]
	return scale * f.valueAtRisk, scale * f.shortfall
}

func (f *byAssetFit) byScenarios([][]float64) []float64 {
	n := len(f.panel.window)
	return f.panel.byTail(lists.Map(f.assets, func(asset filteredAsset) []float64 {
		return vec.Scaled(nil, asset.sigmas[n], asset.residuals)
	}))
}

// bootstrap takes the scenarios for the sample, and reads each draw of them as Historical does.
func (f *byAssetFit) bootstrap(*Estimate) bootstrap {
	scenarios := sample.Sample{Returns: f.scenarios(len(f.panel.window))}
	return bootstrap{draw: redrawSteps(scenarios, nil), model: Named(HistoricalModel), real: scenarios, isAboutMean: true}
}

func (f *byAssetFit) explain(w *working.Sheet) {
	n, terms := len(f.panel.window), ""
	scenarios := f.scenarios(n)
	w.Write(`# Rescale each asset's returns
		An asset's contribution x is what it adds to the position's return. Its own EWMA volatility is u on the last {day}, and v on the next.
		Multiply each contribution by v over its own {day}'s volatility, and add over the assets.
		That makes each {day} a scenario. The last one is shown here.
		table The contributions on the last {day}|Asset|Contribution xᵢ|Decay λᵢ|Last uᵢ|Next vᵢ`)
	for i, asset := range f.assets {
		last := asset.sigmas[n-1]
		w.Row(w.Assets[i], asset.residuals[n-1]*last, asset.lambda, last, asset.sigmas[n])
		// Cash has no volatility.
		if last == 0 {
			continue
		}
		if terms == "" {
			w.Write("vᵢ = √(λᵢ × uᵢ² + (1 − λᵢ) × xᵢ²)")
		} else {
			terms += " + "
		}
		terms += working.At("xᵢ × vᵢ ÷ uᵢ", i+1)
	}
	w.Write("Scenario = "+terms+"\ncheck Scenario", scenarios[n-1])
	f.panel.explainHistorical(w, scenarios, "scenario")
}
