// Package work estimates how long a request takes, and refuses what is too much for the host.
package work

import (
	"cmp"
	"math"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
)

// Work is in seconds on one core, in a tab. It serves to tell a moment from a wait, and a wait from a day.
//
// Each figure is a time in wasm on S&P 500 returns, over that of the benchmark's baseline fit in the same run.
// The fits are timed as backtests of one model, on windows of 500 and 2,000 returns. A refit every 25 days makes each fit cold.
// The draws are timed as ten-day forecasts, and the judging as that of 4 and 40 models over 250 and 2,000 days.
const (
	baselineSeconds    = 0.05                     // on the laptop that the estimates are for
	secondsPerReturn   = 1.4e-6 * baselineSeconds // in a daily refit of one CAViaR level
	SecondsPerDraw     = 2e-6 * baselineSeconds   // of one simulated day
	secondsPerForecast = 2.5e-4 * baselineSeconds // that is judged
	secondsPerBlock    = 1.6e-7 * baselineSeconds // of one model's days, in a resample for the confidence set
	fixedReturns       = 850                      // the returns that take as long as the rest of a fit
	coldFit            = 2.5                      // the daily refits that a fit from nothing usually costs
)

// RefitSeconds is for a fit of each model to a window that has moved by so many days. It counts a grid once.
func RefitSeconds(models []catalog.Model, n, moved int) float64 {
	var daily, extra float64
	for _, m := range models {
		daily += m.Cost - m.GridCost
	}
	for _, m := range oneOfEachGrid(models) {
		daily, extra = daily+m.GridCost, extra+m.ColdCost
	}
	// The estimates drift as the root of the days do, and each block starts cold.
	coldShare := math.Sqrt(min(1, float64(moved-1)/(BlockDays-1)))
	return (daily + coldShare*((coldFit-1)*daily+extra)) * float64(n+fixedReturns) * secondsPerReturn
}

// FitSeconds is for a fit of each model from nothing.
func FitSeconds(models []catalog.Model, n int) float64 { return RefitSeconds(models, n, BlockDays) }

func oneOfEachGrid(models []catalog.Model) (kept []catalog.Model) {
	seen := map[catalog.GridKey]bool{}
	for _, m := range models {
		if m.Grid.Levels == 0 || !seen[m.Grid] {
			kept, seen[m.Grid] = append(kept, m), true
		}
	}
	return kept
}

// HorizonSeconds is for one forecast by each model.
func HorizonSeconds(r request.Request, models []catalog.Model) (seconds float64) {
	for _, m := range models {
		if m.Simulates() && r.Horizon > 1 {
			seconds += float64(r.Draws*r.Horizon) * SecondsPerDraw * cmp.Or(m.PathCost, 1)
		}
	}
	return seconds
}

// DrawSeconds is for the draws that each model makes at one step.
func DrawSeconds(r request.Request, models []catalog.Model) (seconds float64) {
	for _, m := range models {
		if m.Draws {
			seconds += float64(r.Draws) * SecondsPerDraw
		}
	}
	return seconds
}

// JudgingSeconds takes a resample to have √days blocks, and the drawing of one to cost as much as ten models' sums.
func JudgingSeconds(r request.Request, models, days int) float64 {
	blocks := float64(r.Resamples) * math.Sqrt(float64(days))
	return float64(models*days)*secondsPerForecast + blocks*float64(models+10)*secondsPerBlock
}

// IntervalSeconds counts each model by itself, as each is fitted to samples of its own.
func IntervalSeconds(r request.Request, models []catalog.Model, n int) (seconds float64) {
	if r.Interval == 0 {
		return 0
	}
	for _, m := range models {
		alone := []catalog.Model{m}
		seconds += request.IntervalDraws * (FitSeconds(alone, n) + DrawSeconds(r, alone) + float64(n)*SecondsPerDraw)
	}
	return seconds
}
