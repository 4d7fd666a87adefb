package catalog

import (
	"context"
	"errors"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
)

// Settings are what all the models of a panel share.
type Settings struct {
	Alpha  float64
	Lowest float64 // the lowest level of a grid
	Cap    float64 // the highest persistence
}

// ErrNoTail marks a window whose Historical VaR is no loss: no model can
// measure a tail that the data doesn't have.
var ErrNoTail = errors.New("the window has too few losses")

// fitter fits one model to its panel's current window.
type fitter func() (Estimate, error)

// Panel fits a set of models to one window after another, each fit starting
// from the one before.
type Panel struct {
	settings Settings
	fitters  []fitter
	stages   map[caviar.Spec]*stage
	grids    map[gridKey]*grid

	round    int // counts windows, so that shared work knows when it is stale
	window   []float64
	returns  []float64
	fallback Forecast
}

// NewPanel prepares to fit the models.
func NewPanel(models []Model, settings Settings) *Panel {
	p := &Panel{settings: settings, stages: map[caviar.Spec]*stage{}, grids: map[gridKey]*grid{}}
	for _, m := range models {
		p.fitters = append(p.fitters, m.join(p))
	}
	return p
}

// Fit fits every model to the first n returns and runs its recursion over the
// rest. It hands each estimate to use, in the models' order; an estimate is
// valid until the next call. Only the context's end is an error: a fit that
// fails says so in its estimate.
func (p *Panel) Fit(ctx context.Context, returns []float64, n int, use func(int, Estimate)) error {
	p.round++
	p.window, p.returns = returns[:n], returns
	p.fallback.VaR, p.fallback.ES = empirical.Tail(p.window, p.settings.Alpha)
	for i, fit := range p.fitters {
		if err := ctx.Err(); err != nil {
			return err
		}
		var estimate Estimate
		err := ErrNoTail
		if p.fallback.VaR < 0 {
			estimate, err = fit()
		}
		estimate.Err, estimate.fallback = err, p.fallback
		use(i, estimate)
	}
	return nil
}
