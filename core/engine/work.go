package engine

import (
	"fmt"

	"tailweight/core/internal/models/catalog"
)

// Work is in seconds on one core of a laptop, in a tab. It is rough, and serves
// only to tell a moment from a wait, and a wait from a day.
const (
	secondsPerReturn   = 1e-7 // in a daily refit of one CAViaR level
	secondsPerDraw     = 1e-7 // of one simulated day
	secondsPerResample = 3e-9 // of one model's day, in the confidence set
	coldFit            = 10   // the daily refits that a fit from nothing costs
	mostWork           = 12 * 3600
	// mostQuantiles bounds the fitted quantiles that are held at once, at about 30 bytes each.
	mostQuantiles = 6_000_000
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
		if m.Recursive && r.Horizon > 1 {
			// Each level of a grid adds about a tenth to a draw.
			seconds += float64(r.Draws*r.Horizon) * secondsPerDraw * (1 + float64(m.Parts.Grid)/10)
		}
	}
	return seconds
}

func checkWork(seconds float64, fewer string) error {
	if seconds > mostWork {
		return fmt.Errorf("this would take about %.0f hours on one core, and the limit is %d; choose fewer %s", seconds/3600, mostWork/3600, fewer)
	}
	return nil
}

func checkMemory(models []catalog.Model, n int) error {
	levels := 0
	for _, m := range oneOfEachGrid(models) {
		levels += m.Parts.Grid
	}
	if levels*n > mostQuantiles {
		return fmt.Errorf("%d quantile levels on %d returns would not fit in a tab's memory; choose fewer grids or a shorter window", levels, n)
	}
	return nil
}
