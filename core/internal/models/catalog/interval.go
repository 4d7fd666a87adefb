package catalog

import (
	"context"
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

// Bootstrap shows how far the forecast could be off because the window is only a sample. Each time, it draws a window of
// the same length from the fitted model, fits the model to that, and runs that fit over the real window to get a
// one-step forecast. It leaves out the draws that fail. Each draw has a seed and a fit of its own, so their order does not matter.
func (e Estimate) Bootstrap(ctx context.Context, draws int, seed uint64, horizon int) (forecasts []Redrawn, err error) {
	n, model := len(e.window), e.model
	window, draw := e.panel.sample.Slice(0, n), e.windowDrawer()
	window.Assets = nil
	settings, shift := e.panel.settings, 0.0
	settings.Direct = Direct{}
	switch {
	case e.Next().IsHistorical():
		model, draw = Named(HistoricalModel), redrawSteps(window, nil)
	case e.Scenarios != nil:
		// The scenarios are the sample here, and are about the mean already.
		window, settings.Mean, shift = sample.Sample{Returns: e.Scenarios}, mean.Model{}, e.Mean.Over(n, horizon)
		model, draw = Named(HistoricalModel), redrawSteps(window, nil)
	}
	seeds := dist.NewRandom(seed)
	for range draws {
		drawn, ok := draw(dist.NewRandom(seeds.Uint64()))
		if !ok {
			continue
		}
		// A fit's recursion runs on past its window, so the real window only has to follow the drawn one.
		err := NewPanel([]Model{model}, settings, n).Fit(ctx, drawn.Then(window), n, func(_ int, refitted Estimate) {
			if forecast := refitted.usable(2 * n); !forecast.IsHistorical() {
				forecasts = append(forecasts, Redrawn{forecast.VaR, forecast.ES, refitted.Mean.Over(2*n, horizon) + shift})
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return forecasts, nil
}

// windowDrawer draws a window. It reports false if the model's VaR stopped being a loss on the way.
type windowDrawer func(*dist.Random) (sample.Sample, bool)

func (e Estimate) windowDrawer() windowDrawer {
	n := len(e.window)
	if e.Volatility != nil && e.Volatility.ranges != nil {
		return e.redrawRanges()
	}
	// The errors keep their mean, as the fitted quantiles do.
	future, _ := e.future(0, pathRules{mixes: true})
	if future == nil {
		return e.redrawReturns()
	}
	return func(random *dist.Random) (sample.Sample, bool) {
		returns := make([]float64, n)
		ok := future(random, returns)
		e.addRemovedMean(returns)
		return sample.Sample{Returns: returns}, ok
	}
}

// redrawReturns draws the window's own returns. Where the mean follows them, it draws their residuals and carries the mean on.
func (e Estimate) redrawReturns() windowDrawer {
	if !e.panel.settings.Mean.Moves {
		return redrawSteps(sample.Sample{Returns: e.panel.sample.Returns[:len(e.window)]}, e.stepWeights)
	}
	redraw := redrawSteps(sample.Sample{Returns: e.window}, e.stepWeights)
	return func(random *dist.Random) (sample.Sample, bool) {
		drawn, _ := redraw(random)
		e.Mean.AddTo(0, drawn.Returns)
		return drawn, true
	}
}

// addRemovedMean gives a drawn window any mean that the real one has, and that forecasts leave out.
func (e Estimate) addRemovedMean(returns []float64) {
	if !e.panel.settings.Mean.IsKept {
		floats.AddConst(e.panel.sample.Returns[0]-e.window[0], returns)
	}
}

// redrawSteps draws the window's own steps, with equal chances unless they have weights.
func redrawSteps(window sample.Sample, weights func() []float64) windowDrawer {
	n := len(window.Returns)
	pick := func(random *dist.Random) int { return random.Index(n) }
	if weights != nil {
		sums := floats.CumSum(make([]float64, n), weights())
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
func (e Estimate) redrawRanges() windowDrawer {
	v, n := e.Volatility, len(e.window)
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
