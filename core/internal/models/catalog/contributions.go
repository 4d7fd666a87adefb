package catalog

import (
	"tailweight/core/internal/models/contribution"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/numeric/empirical"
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
type shareRule func(pieces [][]float64) []float64

func (rule shareRule) shares(pieces [][]float64) []float64 { return rule(pieces) }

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
	for i, share := range rule.shares(a.residuals) {
		own := a.means[i].Over(n, steps)
		pieces = append(pieces, Forecast{VaR: own + share*(whole.VaR-drift), ES: own + share*(whole.ES-drift)})
	}
	return pieces
}
