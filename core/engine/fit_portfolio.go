package engine

import (
	"context"
	"math"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/position"
)

// PositionInfo says what was held.
type PositionInfo struct {
	Step string `json:"step"` // day, week, month or period
	// Logarithmic is set if a return r changes an amount by e^(r/100) − 1, not by r/100.
	Logarithmic bool       `json:"logarithmic"`
	Parts       []PartInfo `json:"parts,omitempty"` // with weights
	Notes       []string   `json:"notes"`
	// Correlations are of the parts' own simple returns in the window; null for a constant part.
	Correlations [][]*float64 `json:"correlations,omitempty"`
}

// PartInfo is one part of a portfolio.
type PartInfo struct {
	Name      string  `json:"name"`
	Weight    float64 `json:"weight"`
	DatesLost int     `json:"datesLost"`
}

// Contribution is one part's piece of a portfolio's ES. The pieces add up to it.
type Contribution struct {
	Name string  `json:"name"`
	ES   float64 `json:"es"`
	// The part's risk when it is held alone at its weight, by the same model.
	StandAloneVaR  *float64 `json:"standAloneVar,omitempty"`
	StandAloneES   *float64 `json:"standAloneEs,omitempty"`
	StandAloneFlag string   `json:"standAloneFlag,omitempty"` // why that was replaced, or is missing
}

func (f fitPlan) describePosition() PositionInfo {
	p := f.position
	info := PositionInfo{Step: p.Step, Logarithmic: p.Logarithmic, Parts: partsOf(p), Notes: array(p.Notes)}
	for _, row := range p.Correlations(f.window.Offset, f.window.N) {
		cells := make([]*float64, len(row))
		for j, correlation := range row {
			cells[j] = finite(correlation)
		}
		info.Correlations = append(info.Correlations, cells)
	}
	return info
}

func partsOf(p *position.Position) (parts []PartInfo) {
	for _, h := range p.Holdings {
		parts = append(parts, PartInfo{h.Name, h.Weight, h.DatesLost})
	}
	return parts
}

// contributor gives the function that splits a model's ES among the parts.
func (f fitPlan) contributor() func(catalog.Model, catalog.Estimate, float64) []Contribution {
	window := f.position.Split(f.window.Offset, f.window.N, f.Mean == "sample")
	return func(m catalog.Model, estimate catalog.Estimate, es float64) (contributions []Contribution) {
		if f.position.Holdings == nil {
			return nil
		}
		var shares []float64
		if m.Name == catalog.NormalModel {
			shares = window.CovarianceShares()
		} else {
			shares = window.TailShares(estimate.Standardised(), empirical.Count(f.window.N, f.Alpha))
		}
		for i, piece := range window.Contributions(shares, es, f.Horizon) {
			if finite(piece) == nil {
				return nil
			}
			contributions = append(contributions, Contribution{Name: f.position.Holdings[i].Name, ES: piece})
		}
		return contributions
	}
}

// partsAlone counts the parts that are also fitted by themselves.
func (f fitPlan) partsAlone() int {
	if parts := len(f.position.Holdings); f.StandAlone && parts > 1 {
		return parts
	}
	return 0
}

func (f fitPlan) addStandAlone(ctx context.Context, fits []ModelFit) error {
	for i := range fits {
		if f.partsAlone() > 0 && fits[i].Contributions != nil {
			fits[i].Diversification = &Risk{fits[i].VaR, fits[i].ES}
		}
	}
	for part, holding := range f.position.Holdings[:f.partsAlone()] {
		returns := f.position.Alone(part, f.window.Offset, f.window.N)
		if slices.ContainsFunc(returns, func(r float64) bool { return !(r > math.Inf(-1)) }) {
			for i := range fits {
				fits[i].lackStandAlone(part, "held alone, it loses everything on some day, which has no log return; use simple returns")
			}
		} else if err := f.fitEach(ctx, f.lineup.models, returns, holding.Weight < 0, func(i int, _ catalog.Estimate, alone ahead) {
			if holding.Weight == 0 {
				alone = ahead{}
			}
			fits[i].addStandAlone(part, alone.Forecast)
		}); err != nil {
			return err
		}
		f.stepDone()
	}
	return nil
}

func (fit *ModelFit) addStandAlone(part int, alone catalog.Forecast) {
	if fit.Contributions != nil {
		c := &fit.Contributions[part]
		c.StandAloneVaR, c.StandAloneES, c.StandAloneFlag = &alone.VaR, &alone.ES, alone.Flag
	}
	if d := fit.Diversification; d != nil {
		d.VaR, d.ES = d.VaR-alone.VaR, d.ES-alone.ES
	}
}

func (fit *ModelFit) lackStandAlone(part int, why string) {
	if fit.Diversification = nil; fit.Contributions != nil {
		fit.Contributions[part].StandAloneFlag = why
	}
}
