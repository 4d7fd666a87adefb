package catalog

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
)

// Redrawn is the forecast of a fit to a drawn window.
type Redrawn struct {
	VaR, ES float64 // for one step, about that fit's own mean
	Drift   float64 // that mean's sum over the horizon
}

// Spread holds the forecasts of the fits to drawn windows, with what limits their worth.
type Spread struct {
	Forecasts []Redrawn
	// MostReturns, if it is set, is how many equal returns the model's weights amount to, however long the window.
	MostReturns float64
	HasPrior    bool // which holds the fits together
}

// ErrNoBootstrap refuses the interval of a model that has no way to draw samples.
var ErrNoBootstrap = errors.New("this model has no way to draw other samples")

// bootstrap is a fit's way to an interval.
type bootstrap struct {
	Spread
	draw windowDrawer
	// The model is fitted to each drawn window, and then runs over the real one.
	model Model
	real  sample.Sample
	// isAboutMean is set if those have had the mean taken out already.
	isAboutMean bool
}

// windowDrawer draws a window. It reports false if the model's VaR stopped being a loss on the way.
type windowDrawer func(*dist.Random) (sample.Sample, bool)

// Bootstrap shows how far the forecast could be off because the window is only a sample. Each time, it draws a window of
// the same length from the fitted model, fits the model to that, and runs that fit over the real window to get a
// one-step forecast. It leaves out the draws that fail. Each draw has a seed and a fit of its own, so their order does not matter.
func (e *Estimate) Bootstrap(ctx context.Context, draws int, seed uint64, horizon int) (Spread, error) {
	var b bootstrap
	if e.Next().IsHistorical() {
		b = e.refitting(nil)
		b.model, b.draw = Named(HistoricalModel), redrawSteps(b.real, nil)
	} else if own, canResample := e.fit.(resampler); canResample {
		b = own.bootstrap(e)
	} else {
		return Spread{}, ErrNoBootstrap
	}
	n, settings, shift := len(e.panel.window), e.panel.settings, 0.0
	settings.Direct = Direct{}
	if b.isAboutMean {
		settings.Mean, shift = mean.Model{}, e.Mean.Over(n, horizon)
	}
	seeds := dist.NewRandom(seed)
	for range draws {
		drawn, ok := b.draw(dist.NewRandom(seeds.Uint64()))
		if !ok {
			continue
		}
		// A fit's recursion runs on past its window, so the real window only has to follow the drawn one.
		err := NewPanel([]Model{b.model}, settings, n).Fit(ctx, drawn.Then(b.real), n, func(_ int, refitted *Estimate) {
			if forecast := refitted.usable(2 * n); !forecast.IsHistorical() {
				b.Forecasts = append(b.Forecasts, Redrawn{forecast.VaR, forecast.ES, refitted.Mean.Over(2*n, horizon) + shift})
			}
		})
		if err != nil {
			return Spread{}, err
		}
	}
	return b.Spread, nil
}

// refitting gives the bootstrap that fits the estimate's own model to each drawn window.
func (e *Estimate) refitting(draw windowDrawer) bootstrap {
	window := e.panel.sample.Slice(0, len(e.panel.window))
	window.Assets = nil
	return bootstrap{draw: draw, model: *e.model, real: window}
}

// simulateWindows draws each window as a path from the first day.
func (e *Estimate) simulateWindows(s simulator) windowDrawer {
	n := len(e.panel.window)
	// The errors keep their mean, as the fitted quantiles do.
	future, _ := e.withMean(s, 0, pathRules{mixes: true})
	return func(random *dist.Random) (sample.Sample, bool) {
		returns := make([]float64, n)
		ok := future(random, returns)
		e.addRemovedMean(returns)
		return sample.Sample{Returns: returns}, ok
	}
}

// redrawReturns draws the window's own returns. Where the mean follows them, it draws their residuals and carries the mean on.
func (e *Estimate) redrawReturns(weights []float64) windowDrawer {
	if !e.panel.settings.Mean.Moves {
		return redrawSteps(sample.Sample{Returns: e.panel.sample.Returns[:len(e.panel.window)]}, weights)
	}
	redraw := redrawSteps(sample.Sample{Returns: e.panel.window}, weights)
	return func(random *dist.Random) (sample.Sample, bool) {
		drawn, _ := redraw(random)
		e.Mean.AddTo(0, drawn.Returns)
		return drawn, true
	}
}

// addRemovedMean gives a drawn window any mean that the real one has, and that forecasts leave out.
func (e *Estimate) addRemovedMean(returns []float64) {
	if !e.panel.settings.Mean.IsKept {
		floats.AddConst(e.panel.sample.Returns[0]-e.panel.window[0], returns)
	}
}

// redrawSteps draws the window's own steps, with equal chances unless they have weights.
func redrawSteps(window sample.Sample, weights []float64) windowDrawer {
	n := len(window.Returns)
	pick := func(random *dist.Random) int { return random.Index(n) }
	if weights != nil {
		sums := floats.CumSum(make([]float64, n), weights)
		pick = func(random *dist.Random) int {
			step, _ := slices.BinarySearch(sums, random.Share()*sums[n-1])
			return step
		}
	}
	return func(random *dist.Random) (sample.Sample, bool) {
		steps := make([]int, n)
		for i := range steps {
			steps[i] = pick(random)
		}
		return window.Steps(steps), true
	}
}

// redrawRanges draws each day's error together with its range.
func (e *Estimate) redrawRanges(v *Volatility) windowDrawer {
	n := len(e.panel.window)
	errors, ranges := v.Residuals(), floats.DivTo(make([]float64, n), v.ranges, v.Sigmas[:n])
	redraw := redrawSteps(sample.Sample{Returns: errors, Ranges: ranges}, nil)
	return func(random *dist.Random) (sample.Sample, bool) {
		drawn, _ := redraw(random)
		v.WalkRanges(v.Sigmas[0], drawn.Returns, drawn.Ranges)
		e.Mean.AddTo(0, drawn.Returns)
		e.addRemovedMean(drawn.Returns)
		return drawn, true
	}
}
