package catalog

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
)

// Settings are what all the models of a panel share.
type Settings struct {
	Alpha        float64
	Lowest       float64 // the lowest level of a grid; 0 leaves it to the source of quantiles
	Cap          float64 // the highest persistence
	Lambda       float64 // EWMA's decay
	AgeLambda    float64 // Historical-Age's
	Interpolated bool    // Historical quantiles are Excel's
	SampleMean   bool    // the window's mean is taken out, and added back
	Short        bool    // the position gains when prices fall
}

func (s Settings) historical(returns []float64) (valueAtRisk, shortfall float64) {
	if s.Interpolated {
		return empirical.InterpolatedTail(returns, s.Alpha)
	}
	return empirical.Tail(returns, s.Alpha)
}

// ErrNoTail marks a window whose Historical VaR is no loss: no model can
// measure a tail that the data doesn't have.
var ErrNoTail = errors.New("the window has too few losses")

// fitter fits one model to its panel's current window.
type fitter func() (Estimate, error)

// Panel fits a set of models to one window after another, each fit starting
// from the one before.
type Panel struct {
	settings    Settings
	firstWindow int // the size that default levels are set by
	fitters     []fitter
	stages      map[caviar.Spec]*stage
	grids       map[GridKey]*grid
	filters     map[string]func() (*Volatility, error)

	round   int // counts windows, so that shared work knows when it is stale
	window  []float64
	returns []float64
}

// NewPanel prepares to fit the models, to windows of n returns or more.
func NewPanel(models []Model, settings Settings, n int) *Panel {
	p := &Panel{
		settings: settings, firstWindow: n,
		stages: map[caviar.Spec]*stage{}, grids: map[GridKey]*grid{}, filters: map[string]func() (*Volatility, error){},
	}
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
	mean := 0.0
	if p.settings.SampleMean {
		mean, returns = stat.Mean(returns[:n], nil), slices.Clone(returns)
		floats.AddConst(-mean, returns)
	}
	p.round++
	p.window, p.returns = returns[:n], returns
	var fallback Forecast
	fallback.VaR, fallback.ES = p.settings.historical(p.window)
	for i, fit := range p.fitters {
		if err := ctx.Err(); err != nil {
			return err
		}
		var estimate Estimate
		err := ErrNoTail
		if fallback.VaR < 0 {
			estimate, err = fit()
		}
		estimate.Err, estimate.Mean, estimate.window, estimate.fallback = err, mean, p.window, fallback
		use(i, estimate)
	}
	return nil
}

// oncePerWindow lets several models share a piece of work.
func oncePerWindow[T any](p *Panel, work func() (T, error)) func() (T, error) {
	var (
		round int
		value T
		err   error
	)
	return func() (T, error) {
		if round != p.round {
			round = p.round
			value, err = work()
		}
		return value, err
	}
}
