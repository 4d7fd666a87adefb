package forecast

import (
	"context"
	"slices"

	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/report"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/vec"
)

// contributions splits a forecast among the assets. It is nil if there is nothing to split.
func (f job) contributions(estimate *catalog.Estimate, whole catalog.Forecast) (contributions []report.Contribution) {
	for i, piece := range estimate.Contributions(whole, f.Horizon) {
		if !vec.Finite(piece.ES) {
			return nil
		}
		contributions = append(contributions, report.Contribution{Name: f.Data.Components[i].Name, VaR: &piece.VaR, ES: piece.ES})
	}
	return contributions
}

// assetsAlone counts the assets that are also fitted by themselves.
func (f job) assetsAlone() int {
	if assets := len(f.Data.Components); f.StandAlone && assets > 1 {
		return assets
	}
	return 0
}

func (f job) addStandAlone(ctx context.Context, fits []report.ModelFit) error {
	for i := range fits {
		if f.assetsAlone() > 0 && fits[i].Contributions != nil {
			fits[i].Diversification = &report.Risk{VaR: fits[i].VaR, ES: fits[i].ES}
		}
	}
	for asset := range f.assetsAlone() {
		if err := f.fitAlone(ctx, asset, fits); err != nil {
			return err
		}
		f.stepDone()
	}
	return nil
}

func (f job) fitAlone(ctx context.Context, asset int, fits []report.ModelFit) error {
	alone, hasReturns := f.Data.Alone(f.Sample, asset, f.Rules.HoldsSeries)
	if !hasReturns {
		for i := range fits {
			lackStandAlone(&fits[i], asset, "held alone, it loses everything on some day, which has no log return; use simple returns")
		}
		return nil
	}
	f.Data.Position, f.Sample = alone, alone.Sample()
	return f.FitEach(ctx, f.Lineup.Models, func(i int, estimate *catalog.Estimate) {
		var forecast catalog.Forecast
		if alone.Components[0].Weight != 0 {
			forecast = horizon.Reach(f.Request, alone, estimate, f.Window.N, nil).Forecast
		}
		addStandAlone(&fits[i], asset, forecast)
	})
}

func addStandAlone(fit *report.ModelFit, asset int, alone catalog.Forecast) {
	if fit.Contributions != nil {
		c := &fit.Contributions[asset]
		c.StandAloneVaR, c.StandAloneES, c.StandAloneFlag = &alone.VaR, &alone.ES, alone.Flag
	}
	if d := fit.Diversification; d != nil {
		d.VaR, d.ES = d.VaR-alone.VaR, d.ES-alone.ES
	}
}

func lackStandAlone(fit *report.ModelFit, asset int, why string) {
	fit.Diversification = nil
	if fit.Contributions != nil {
		fit.Contributions[asset].StandAloneFlag = why
	}
}

// splitAgain takes the contributions from the stand-alone figures, where the rules and the model ask for that.
func (f job) splitAgain(fit *report.ModelFit, estimate *catalog.Estimate) {
	if !f.Rules.SplitsByStandAlone || fit.Diversification == nil {
		return
	}
	alone := lists.Map(fit.Contributions, func(c report.Contribution) float64 { return *c.StandAloneES })
	pieces := estimate.ContributionsAfter(catalog.Forecast{VaR: fit.VaR, ES: fit.ES}, alone)
	if slices.ContainsFunc(pieces, func(piece catalog.Forecast) bool { return !vec.Finite(piece.ES) }) {
		return
	}
	for i, piece := range pieces {
		fit.Contributions[i].VaR, fit.Contributions[i].ES = &piece.VaR, piece.ES
	}
}
