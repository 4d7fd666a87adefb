package catalog

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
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
	Short        bool    // the position gains when prices fall
	FitLambda    bool    // EWMA's decay is estimated
	Nu           float64 // of a t distribution; 0 leaves it to the fit
	Threshold    float64 // EVT's, as a loss; 0 leaves a tenth of the returns beyond it
	Draws        int     // of a model that is simulated at one step
	Seed         uint64
	Direct       Direct
	Mean         mean.Model
	// KeepsDrift has simulated paths redraw the window's returns with their mean, and
	// WQ-Steady's draw from its t alone, as defaults 1 and 2 do.
	KeepsDrift bool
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

// Panel fits a set of models to one window after another, each fit starting
// from the one before.
type Panel struct {
	settings    Settings
	firstWindow int // the size that default levels are set by
	models      []Model
	fitters     []func() (fit, error)
	stages      map[caviar.Spec]*stage
	grids       map[GridKey]*grid
	filters     map[string]func() (*Volatility, error)
	assets      func() (assets, error)

	round  int // counts windows, so that shared work knows when it is stale
	sample sample.Sample
	// The sample's returns less their mean, and those of them that are fitted.
	returns, window []float64
	mean            mean.Fit
	largest         float64  // the size of the window's largest return
	fallback        Forecast // the window's Historical forecast
}

// NewPanel prepares to fit the models, to windows of n returns or more.
func NewPanel(models []Model, settings Settings, n int) *Panel {
	p := &Panel{
		settings: settings, firstWindow: n, models: models,
		stages: map[caviar.Spec]*stage{}, grids: map[GridKey]*grid{}, filters: map[string]func() (*Volatility, error){},
	}
	p.assets = oncePerWindow(p, p.splitWindow)
	for _, m := range models {
		p.fitters = append(p.fitters, m.join(p))
	}
	return p
}

// Fit fits every model to the sample's first n returns and runs its recursion over the
// rest. It hands each estimate to use, in the models' order; an estimate is
// valid until the next call. Only the context's end is an error: a fit that
// fails says so in its estimate.
func (p *Panel) Fit(ctx context.Context, s sample.Sample, n int, use func(int, *Estimate)) error {
	residuals, fittedMean := p.settings.Mean.Fit(s.Returns, n)
	p.round++
	p.sample, p.returns, p.window, p.mean = s, residuals, residuals[:n], fittedMean
	p.largest = floats.Norm(p.window, math.Inf(1))
	p.fallback.VaR, p.fallback.ES = p.settings.historical(p.window)
	for i := range p.models {
		if err := ctx.Err(); err != nil {
			return err
		}
		estimate := p.estimate(i)
		if p.settings.Direct.Applies(p.models[i]) {
			var err error
			if estimate.Direct, err = p.fitDirect(ctx, p.models[i]); err != nil {
				return err
			}
		}
		use(i, estimate)
	}
	return nil
}

func (p *Panel) estimate(i int) *Estimate {
	e := &Estimate{Err: ErrNoTail, Mean: p.mean, model: &p.models[i], panel: p}
	if p.fallback.VaR < 0 {
		e.fit, e.Err = p.fitters[i]()
	}
	if e.Err != nil {
		e.fit = p.historicalFit(p.window)
	}
	e.Report = *e.fit.report()
	return e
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

// zeroShare gives the share of the window's returns that are zero, or next to nothing, before any mean is taken out.
func (p *Panel) zeroShare() float64 {
	returns := p.sample.Returns[:len(p.window)]
	nothing := 1e-3 * floats.Norm(returns, 1) / float64(len(returns))
	zeros := 0
	for _, r := range returns {
		if math.Abs(r) <= nothing {
			zeros++
		}
	}
	return float64(zeros) / float64(len(returns))
}
