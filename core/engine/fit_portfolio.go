package engine

import (
	"context"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/vec"
)

// PositionInfo says what was held.
type PositionInfo struct {
	Step string `json:"step"` // day, week, month or period
	// Logarithmic is set if a return r changes an amount by e^(r/100) − 1, not by r/100.
	Logarithmic bool       `json:"logarithmic"`
	Parts       []PartInfo `json:"parts,omitempty"` // with weights
	Notes       []string   `json:"notes"`
	// Correlations are of the assets' own simple returns in the window; null for a constant asset.
	Correlations [][]*float64 `json:"correlations,omitempty"`
	// Covariances are of the same returns, in their unit squared.
	Covariances [][]float64 `json:"covariances,omitempty"`
}

// PartInfo is one asset of a portfolio.
type PartInfo struct {
	Name      string  `json:"name"`
	Weight    float64 `json:"weight"`
	DatesLost int     `json:"datesLost"`
	Price     float64 `json:"price,omitempty"` // with counts of shares: the last before the forecast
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

// mostInMatrices is how many assets get their matrices even in a fit that is to be quick, with no stand-alone figures.
const mostInMatrices = 50

func (f fitPlan) describePosition() PositionInfo {
	p := f.position
	info := PositionInfo{Step: p.Step, Logarithmic: p.Logarithmic, Parts: assetsOf(p), Notes: array(p.Notes)}
	if len(p.Holdings) > mostInMatrices && !f.StandAlone {
		return info
	}
	correlations, covariances := p.Correlations(f.window.Offset, f.window.N)
	info.Covariances = covariances
	for _, row := range correlations {
		cells := make([]*float64, len(row))
		for j, correlation := range row {
			cells[j] = finite(correlation)
		}
		info.Correlations = append(info.Correlations, cells)
	}
	return info
}

func assetsOf(p holding) (assets []PartInfo) {
	for _, h := range p.Holdings {
		assets = append(assets, PartInfo{Name: h.Name, Weight: h.Weight, DatesLost: h.DatesLost})
	}
	for i, price := range p.prices {
		assets[i].Price = price
	}
	return assets
}

// contributions splits a forecast among the assets. It is nil if there is nothing to split.
func (f fitPlan) contributions(estimate catalog.Estimate, whole catalog.Forecast) (contributions []Contribution) {
	for i, piece := range estimate.Contributions(whole, f.Horizon) {
		if !vec.Finite(piece.ES) {
			return nil
		}
		contributions = append(contributions, Contribution{Name: f.position.Holdings[i].Name, VaR: &piece.VaR, ES: piece.ES})
	}
	return contributions
}

// assetsAlone counts the assets that are also fitted by themselves.
func (f fitPlan) assetsAlone() int {
	if assets := len(f.position.Holdings); f.StandAlone && assets > 1 {
		return assets
	}
	return 0
}

func (f fitPlan) addStandAlone(ctx context.Context, fits []ModelFit) error {
	for i := range fits {
		if f.assetsAlone() > 0 && fits[i].Contributions != nil {
			fits[i].Diversification = &Risk{fits[i].VaR, fits[i].ES}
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

func (f fitPlan) fitAlone(ctx context.Context, asset int, fits []ModelFit) error {
	alone, hasReturns := f.position.Alone(f.sample, asset, f.rules.holdsSeries)
	if !hasReturns {
		for i := range fits {
			fits[i].lackStandAlone(asset, "held alone, it loses everything on some day, which has no log return; use simple returns")
		}
		return nil
	}
	f.position.Position, f.sample = alone, alone.Sample()
	return f.fitEach(ctx, f.lineup.models, func(i int, estimate catalog.Estimate) {
		var forecast catalog.Forecast
		if alone.Holdings[0].Weight != 0 {
			forecast = f.forecast(alone, estimate, f.window.N, nil).Forecast
		}
		fits[i].addStandAlone(asset, forecast)
	})
}

func (fit *ModelFit) addStandAlone(asset int, alone catalog.Forecast) {
	if fit.Contributions != nil {
		c := &fit.Contributions[asset]
		c.StandAloneVaR, c.StandAloneES, c.StandAloneFlag = &alone.VaR, &alone.ES, alone.Flag
	}
	if d := fit.Diversification; d != nil {
		d.VaR, d.ES = d.VaR-alone.VaR, d.ES-alone.ES
	}
}

func (fit *ModelFit) lackStandAlone(asset int, why string) {
	fit.Diversification = nil
	if fit.Contributions != nil {
		fit.Contributions[asset].StandAloneFlag = why
	}
}
