package catalog

import (
	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/contribution"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/vec"
)

// assets holds each asset's piece of a sample's returns, with its mean set apart.
type assets struct {
	residuals [][]float64
	means     []mean.Fit
}

func (p *Panel) splitWindow() (a assets, _ error) {
	n := len(p.window)
	for _, piece := range p.sample.Pieces() {
		residuals, fitted := p.settings.Mean.FitPiece(piece, n, p.mean)
		a.residuals = append(a.residuals, residuals)
		a.means = append(a.means, fitted)
	}
	return a, nil
}

// shareRule gives the assets' shares of a model's risk, from their pieces of the window's returns.
type shareRule struct {
	shares func(pieces [][]float64) []float64
	// afterStandAlone, if it is set, gives better shares once each asset's own ES is known.
	afterStandAlone func(pieces [][]float64, alone []float64, whole float64) []float64
}

func (rule shareRule) sharing() shareRule { return rule }

var (
	byCovariance = shareRule{shares: contribution.ByCovariance}
	byVolatility = shareRule{shares: contribution.ByVolatility, afterStandAlone: contribution.ByStandAlone}
)

// byTail gives each asset its share of the window's worst returns.
func (p *Panel) byTail(pieces [][]float64) []float64 {
	return contribution.ByTail(pieces, empirical.Count(len(p.window), p.settings.Alpha))
}

// Contributions splits the forecast for that many steps among the assets of a sample that ends with the window.
// Each asset keeps its own mean. The pieces are not finite if the portfolio has no risk to split,
// and there are none if the model has no rule for them.
func (e *Estimate) Contributions(whole Forecast, steps int) (pieces []Forecast) {
	a, _ := e.panel.assets()
	if a.means == nil {
		return nil
	}
	rule, canSplit := e.answering().(splitter)
	if !canSplit {
		return nil
	}
	n := len(e.panel.window)
	drift := e.Mean.Over(n, steps)
	for i, share := range rule.sharing().shares(a.residuals) {
		own := a.means[i].Over(n, steps)
		pieces = append(pieces, Forecast{VaR: own + share*(whole.VaR-drift), ES: own + share*(whole.ES-drift)})
	}
	return pieces
}

// ContributionsAfter splits a forecast again, now that each asset's ES alone is known. It gives nothing if that changes nothing.
func (e *Estimate) ContributionsAfter(whole Forecast, alone []float64) []Forecast {
	rule, canSplit := e.answering().(splitter)
	if !canSplit || rule.sharing().afterStandAlone == nil || !(whole.ES < 0) || floats.Max(alone) > 0 {
		return nil
	}
	a, _ := e.panel.assets()
	shares := rule.sharing().afterStandAlone(a.residuals, vec.Scaled(nil, -1, alone), -whole.ES)
	return lists.Map(shares, func(share float64) Forecast { return Forecast{VaR: share * whole.VaR, ES: share * whole.ES} })
}
