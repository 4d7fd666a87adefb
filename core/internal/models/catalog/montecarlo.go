package catalog

import (
	"sync"

	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/working"
)

// monteCarloModel draws the assets from a normal distribution with the window's covariance matrix C, or from a t with
// that covariance. The weighted sum of such a draw has the same distribution, with the variance w′Cw, which is the
// position's own variance in the window. So the sum is drawn directly, and 200 assets cost no more than one.
func monteCarloModel() Model {
	return define(Model{
		Name: "Monte-Carlo", Family: textbookFamily, Origin: FromTextbook, Since: 3, Label: "Random draws",
		Description: "Random outcomes from a normal distribution with the window's variances and covariances, or from a t if ν is set",
		Parts:       Parts{Distribution: "simulated"}, Options: []string{"nu"}, Needs: momentNeeds,
		Cost: 0.25, PathCost: plainPathCost, Mean: ZeroMean, Draws: true,
	}, func(p *Panel) func() (*drawnFit, error) {
		errors := p.settings.errors()
		// The seed gives every window the same errors.
		standardTail := sync.OnceValue(func() empirical.SimulatedTail { return p.settings.drawTail(errors) })
		return func() (*drawnFit, error) {
			sd, tail := textbook.MomentsOf(p.window).SD, standardTail()
			if sd == 0 {
				return nil, errConstant
			}
			f := &drawnFit{shareRule: byCovariance, panel: p, errors: errors, sd: sd, tail: tail}
			f.ParamNames, f.Params = []string{"sigma"}, []float64{sd}
			f.DrawError = &Forecast{VaR: sd * tail.VaRError, ES: sd * tail.ESError}
			return f, nil
		}
	})
}

// drawnFit draws every step from the same distribution.
type drawnFit struct {
	Report
	shareRule
	panel  *Panel
	errors dist.Distribution
	sd     float64
	tail   empirical.SimulatedTail // of the errors
}

func (f *drawnFit) at(int) (float64, float64)       { return f.sd * f.tail.VaR, f.sd * f.tail.ES }
func (f *drawnFit) explain(w *working.Sheet)        { f.panel.explainDraws(w, f.tail.VaR, f.tail.ES) }
func (f *drawnFit) bootstrap(e *Estimate) bootstrap { return e.refitting(e.redrawReturns(nil)) }

func (f *drawnFit) future(*Estimate, int, pathRules) (Future, ErrorSource) {
	return func(random *dist.Random, returns []float64) bool {
		f.errors.Draw(random, returns)
		for step := range returns {
			returns[step] *= f.sd
		}
		return true
	}, FromDistribution
}

// errors gives the t distribution whose ν is set, or else the normal.
func (s Settings) errors() dist.Distribution {
	if s.Nu > 0 {
		return dist.Student{Nu: s.Nu}
	}
	return dist.Normal{}
}

func (s Settings) drawTail(errors dist.Distribution) empirical.SimulatedTail {
	draws, drawn := empirical.NewDraws(s.Draws, s.Alpha), make([]float64, 1000)
	random := dist.NewRandom(s.Seed)
	for left := s.Draws; left > 0; left -= len(drawn) {
		drawn = drawn[:min(left, len(drawn))]
		errors.Draw(random, drawn)
		for _, z := range drawn {
			draws.Offer(z)
		}
	}
	return draws.Tail()
}
