package engine

import (
	"tailweight/core/internal/models/catalog"
)

// Work is in seconds on one core of a laptop, in a tab. It is rough, and serves
// only to tell a moment from a wait, and a wait from a day.
const (
	secondsPerReturn   = 1e-7 // in a daily refit of one CAViaR level
	secondsPerDraw     = 1e-7 // of one simulated day
	secondsPerResample = 3e-9 // of one model's day, in the confidence set
	coldFit            = 10   // the daily refits that a fit from nothing costs
)

// fitSeconds counts a grid once, since its estimators share it.
func fitSeconds(models []catalog.Model, n int, refits float64) float64 {
	cost := 0.0
	for _, m := range oneOfEachGrid(models) {
		cost += m.Cost
	}
	return cost * float64(n) * refits * secondsPerReturn
}

func oneOfEachGrid(models []catalog.Model) (kept []catalog.Model) {
	seen := map[catalog.GridKey]bool{}
	for _, m := range models {
		if m.Parts.Grid == 0 || !seen[m.Grid] {
			kept, seen[m.Grid] = append(kept, m), true
		}
	}
	return kept
}

// horizonSeconds is for one forecast by each model.
func (r request) horizonSeconds(models []catalog.Model) (seconds float64) {
	for _, m := range models {
		if m.Simulates() && r.Horizon > 1 {
			// Each level of a grid adds about a tenth to a draw.
			seconds += float64(r.Draws*r.Horizon) * secondsPerDraw * (1 + float64(m.Parts.Grid)/10)
		}
	}
	return seconds
}

// intervalSeconds counts each model by itself, as each is fitted to samples of its own.
func (f fitPlan) intervalSeconds() (seconds float64) {
	if f.Interval == 0 {
		return 0
	}
	for _, m := range f.lineup.models {
		seconds += intervalDraws * m.ColdCost * float64(f.window.N) * secondsPerReturn / 4
		if m.Draws {
			seconds += intervalDraws * float64(f.Draws) * secondsPerDraw / 4
		}
		seconds += intervalDraws * (fitSeconds([]catalog.Model{m}, f.window.N, coldFit)/4 + float64(f.window.N)*secondsPerDraw)
	}
	return seconds
}
