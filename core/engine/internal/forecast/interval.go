package forecast

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/horizon"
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
	if float64(failed) > mostFailed*request.IntervalDraws {
		fit.WhyNoInterval = fmt.Sprintf("There is no interval: the model could not be fitted to %d of the %d samples that were drawn from it. "+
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
	if why := f.whyAbsurd(*fit, ess, drift); why != "" {
		fit.WhyNoInterval = "There is no interval: " + why
		return nil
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

const (
	// mostFailed is the share of the draws that may be left out. Those that fail are likely to be the extreme ones.
	mostFailed = 0.1
	// nextToNoWidth is the width of an interval, as a share of ES, that shows a model with nothing to estimate.
	nextToNoWidth = 1e-3
	// mostReach is how many times the forecast of ES its interval may reach. One from a year of data reaches about 1.4 times.
	mostReach = 4
	// Beyond this many steps, an interval that was scaled from one step held the truth too seldom. See docs/reference/interval.md.
	longestScaled = 10
)

// whyAbsurd says why the draws' ES give no interval that is worth showing, if they don't.
func (f job) whyAbsurd(fit report.ModelFit, ess []float64, drift float64) string {
	ends, size := percentileEnds(ess, f.Interval), math.Abs(fit.OneStep.ES-fit.Mean)*math.Sqrt(float64(f.Horizon))
	nearlyAll := percentileEnds(ess, 0.98)
	switch {
	case ends[1]-ends[0] < nextToNoWidth*math.Abs(fit.ES):
		return "the samples that were drawn give this model the same answer. That does not make the answer certain."
	case drift-ends[0] > mostReach*max(size, drift-fit.ES),
		checks.IsSmallerLoss(nearlyAll[0], fit.ES), checks.IsSmallerLoss(fit.ES, nearlyAll[1]):
		return "the samples that were drawn from the model give forecasts that are far from this one. That is a reason to doubt this fit."
	}
	return ""
}

// With fewer returns than these beyond VaR, an interval held the truth too seldom: that of a model which reads
// the window's tail, and even WQ-Steady's. See docs/reference/interval.md.
const fewToRedraw, fewInTail = 25, 5

func (f job) intervalText(fit report.ModelFit, m catalog.Model, spread catalog.Spread) (text string, tooNarrow bool) {
	interval := fit.Interval
	text = "The interval covers sampling error. It assumes that the model is correct."
	readsTail := m.Needs.EnoughInTail > 0 || catalog.Forecast{Flag: fit.Flag}.IsHistorical()
	switch inTail := f.Alpha * f.effectiveWindow(m, spread); {
	case readsTail && inTail < fewToRedraw:
		tooNarrow = true
		text += fmt.Sprintf(" With only about %s in the tail it is too narrow, especially for ES: "+
			"no bootstrap sample can have a larger loss than the window has.", prose.Counted(max(1, int(math.RoundToEven(inTail))), "return"))
	case spread.HasPrior && inTail < fewInTail:
		text += " The window is short, so the model relies on its prior beliefs, and the interval is a little too narrow."
	}
	if f.Horizon > 1 {
		text += fmt.Sprintf(" It is the interval for one %s, scaled to the horizon.", f.Data.Step)
	}
	if f.Horizon > longestScaled && m.IsRecursive() && horizon.IsSimulated(fit.Rule) {
		tooNarrow = true
		text += " That makes it too narrow here, as it leaves out the error in how long a shock lasts."
	}
	if f.Direct(nil).Applies(m) {
		tooNarrow = true
		text += " That makes it too narrow here, as the window holds far fewer returns over the horizon."
	}
	if interval.Failed > 0 {
		text += fmt.Sprintf(" The model could not be fitted to %d of the %s, which are left out.",
			interval.Failed, prose.Counted(interval.Draws, "redrawn sample"))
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
