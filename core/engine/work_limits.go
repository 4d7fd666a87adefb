package engine

import (
	"fmt"
	"math"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// hostLimits bound the work that is taken on.
type hostLimits struct {
	seconds float64
	// quantiles bounds the fitted quantiles that are held at once, at about 30 bytes each.
	quantiles int
	// forecasts bounds a backtest's days × models × series, at about 300 bytes each.
	forecasts int
	isTab     bool
}

// host holds the limits of a computer, unless [KeepWithinTab] narrows them.
var host = hostLimits{seconds: math.Inf(1), quantiles: math.MaxInt32, forecasts: 20_000_000}

// KeepWithinTab has the engine refuse, from now on, work that a browser's tab could not finish or hold.
// A program that runs in one calls it once, before any request.
func KeepWithinTab() {
	host.seconds, host.quantiles, host.isTab = 24*3600, 6_000_000, true
}

func checkWork(seconds float64, fewer string) error {
	if seconds > host.seconds {
		return fmt.Errorf("this would take about %.0f hours on one core, and the limit in a browser is %.0f; "+
			"choose fewer %s, or use the command",
			seconds/3600, host.seconds/3600, fewer)
	}
	return nil
}

func checkMemory(models []catalog.Model, n int) error {
	levels := 0
	for _, m := range oneOfEachGrid(models) {
		levels += m.Parts.Grid
	}
	if levels*n > host.quantiles {
		return fmt.Errorf("%d quantile levels on %d returns would not fit in a tab's memory; choose fewer grids or a shorter window",
			levels, n)
	}
	return nil
}

// judgingLoad adds up the series that are to be judged. The zero value is empty.
type judgingLoad struct {
	forecasts int
	inTab     judge.Load
}

// Add counts in a series of that many days with those models, and fails as soon as the whole is too much.
func (l *judgingLoad) Add(names []string, days int, settings judge.Settings) error {
	l.forecasts += len(names) * days
	if host.isTab {
		return l.inTab.Add(names, days, settings)
	}
	if l.forecasts > host.forecasts {
		return fmt.Errorf("this would make over %s forecasts, too many to hold in memory; choose fewer days, models or series",
			prose.Grouped(host.forecasts))
	}
	return nil
}
