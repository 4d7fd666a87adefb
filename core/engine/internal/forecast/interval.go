package forecast

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// addInterval gives a fit its interval, or a warning that says why it has none.
func (f job) addInterval(ctx context.Context, fit *report.ModelFit, m catalog.Model, e *catalog.Estimate) error {
	spread, err := e.Bootstrap(ctx, request.IntervalDraws, f.Seed, f.Horizon)
	if errors.Is(err, catalog.ErrNoBootstrap) {
		fit.WhyNoInterval = fmt.Sprintf("There is no interval: %v.", err)
		return nil
	}
	if err != nil {
		return err
	}
	forecasts := spread.Forecasts
	failed := request.IntervalDraws - len(forecasts)
	if failed > len(forecasts) {
		fit.WhyNoInterval = fmt.Sprintf("There is no interval: the model could not be fitted to %d of the %d samples "+
			"that were drawn from it. "+
			"That is a reason to doubt this fit.", failed, request.IntervalDraws)
		return nil
	}
	// What lies beyond the mean keeps its ratio from one step to the horizon. Each draw brings its own mean.
	drift, worst := e.Mean.Over(f.Window.N, f.Horizon), f.Data.WorstReturn(f.Horizon)
	atHorizon := func(redrawn, ownDrift, oneStep, whole float64) float64 {
		if f.Horizon == 1 || oneStep == fit.Mean {
			return redrawn + ownDrift
		}
		return max(min(worst, whole), ownDrift+(whole-drift)*redrawn/(oneStep-fit.Mean))
	}
	var vars, ess []float64
	for _, forecast := range forecasts {
		vars = append(vars, atHorizon(forecast.VaR, forecast.Drift, fit.OneStep.VaR, fit.VaR))
		ess = append(ess, atHorizon(forecast.ES, forecast.Drift, fit.OneStep.ES, fit.ES))
	}
	fit.Interval = &report.Interval{
		Coverage: f.Interval, Draws: request.IntervalDraws, Failed: failed,
		VaR: percentileEnds(vars, f.Interval), ES: percentileEnds(ess, f.Interval),
	}
	fit.Interval.Text, fit.Interval.TooNarrow = f.intervalText(*fit, m, spread)
	// The interval shows how rough the estimates are.
	fit.Warnings = slices.DeleteFunc(fit.Warnings, func(warning string) bool { return warning == fit.ShortWindow })
	return nil
}

// percentileEnds gives the k-th value from either end, with k = (1 − coverage)·(count + 1)/2.
func percentileEnds(values []float64, coverage float64) [2]float64 {
	slices.Sort(values)
	k := max(1, int((1-coverage)*float64(len(values)+1)/2+1e-9))
	return [2]float64{values[k-1], values[len(values)-k]}
}

// nextToNoWidth is the width of an interval, as a share of ES, that shows a model with nothing to estimate.
const nextToNoWidth = 1e-3

// With fewer returns than this beyond VaR, even WQ-Steady's interval held the truth too seldom. See docs/interval.md.
const fewInTail = 5

func (f job) intervalText(fit report.ModelFit, m catalog.Model, spread catalog.Spread) (text string, tooNarrow bool) {
	interval := fit.Interval
	text = "The interval covers sampling error. It assumes that the model is correct."
	readsTail := m.Needs.FromTail || catalog.Forecast{Flag: fit.Flag}.IsHistorical()
	switch inTail := f.Alpha * f.effectiveWindow(m, spread); {
	case interval.ES[1]-interval.ES[0] < nextToNoWidth*math.Abs(fit.ES):
		tooNarrow = true
		text += " Its width is almost zero, because every sample gives this model the same answer. That does not make the answer certain."
	case readsTail && inTail < plan.EnoughInTail:
		tooNarrow = true
		text += fmt.Sprintf(" With only about %.0f returns in the tail it is too narrow, especially for ES: "+
			"no bootstrap sample can have a larger loss than the window has.", inTail)
	case spread.HasPrior && inTail < fewInTail:
		text += " The window is short, so the model relies on its prior beliefs, and the interval is a little too narrow."
	}
	if f.Horizon > 1 {
		text += fmt.Sprintf(" It is the interval for one %s, scaled to the horizon.", f.Data.Step)
	}
	if f.Direct(nil).Applies(m) {
		tooNarrow = true
		text += " That makes it too narrow here, as the window holds far fewer returns over the horizon."
	}
	if interval.Failed > 0 {
		text += fmt.Sprintf(" The model could not be fitted to %d of the %s, which are left out.",
			interval.Failed, prose.Counted(interval.Draws, "redrawn sample"))
		// Those are likely to be the extreme ones.
		tooNarrow = tooNarrow || 10*interval.Failed > interval.Draws
	}
	if !tooNarrow && (checks.IsSmallerLoss(interval.ES[0], fit.ES) || checks.IsSmallerLoss(fit.ES, interval.ES[1])) {
		text += " The forecast lies outside its own interval, so the fit to this window is unusual for this model. Treat it with care."
	}
	return text, tooNarrow
}

// effectiveWindow counts the independent returns that a model's tail rests on.
func (f job) effectiveWindow(m catalog.Model, spread catalog.Spread) float64 {
	n := float64(f.Window.N)
	if f.Direct(nil).Applies(m) {
		n /= float64(f.Horizon)
	}
	return min(n, cmp.Or(spread.MostReturns, n))
}
