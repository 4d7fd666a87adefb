package catalog

import (
	"sync"

	"tailweight/core/internal/models/contribution"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/working"
)

// monteCarloModel draws the assets from a normal distribution with the window's covariance matrix C, or from a t with
// that covariance. The weighted sum of such a draw has the same distribution, with the variance w′Cw, which is the
// position's own variance in the window. So the sum is drawn directly, and 200 assets cost no more than one.
func monteCarloModel() Model {
	return Model{
		Name: "Monte-Carlo", Family: textbookFamily, Origin: FromTextbook, Since: 3, Label: "Random draws",
		Description: "Random outcomes from a normal distribution with the window's variances and covariances, or from a t if ν is set",
		Parts:       Parts{Law: "simulated"}, Options: []string{"nu"}, Needs: momentNeeds, Cost: 0.25, ZeroMean: true, Draws: true,
		join: func(p *Panel) fitter {
			errors := p.settings.errors()
			// The seed gives every window the same errors.
			standardTail := sync.OnceValue(func() empirical.SimulatedTail { return p.settings.drawTail(errors) })
			return func() (Estimate, error) {
				sd, tail := textbook.MomentsOf(p.window).SD, standardTail()
				if sd == 0 {
					return Estimate{}, errConstant
				}
				e := fixed(sd*tail.VaR, sd*tail.ES).with([]string{"sigma"}, sd)
				e.Errors, e.shares, e.independentSD = errors, contribution.ByCovariance, sd
				e.explain = func(w *working.Sheet) { p.explainDraws(w, tail.VaR, tail.ES) }
				e.DrawError = &Forecast{VaR: sd * tail.VaRError, ES: sd * tail.ESError}
				return e, nil
			}
		},
	}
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

// independentFuture draws every step from the same distribution.
func (e Estimate) independentFuture(t int) Future {
	return func(random *dist.Random, returns []float64) bool {
		e.Errors.Draw(random, returns)
		for step := range returns {
			returns[step] *= e.independentSD
		}
		e.Mean.AddTo(t, returns)
		return true
	}
}
