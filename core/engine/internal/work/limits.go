package work

import (
	"fmt"
	"math"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// Limits bound the work that is taken on.
type Limits struct {
	seconds float64
	// quantiles bounds the fitted quantiles that are held at once, at about 30 bytes each.
	quantiles int
	// forecasts bounds a backtest's days × models × series, at about 300 bytes each.
	forecasts int
	isTab     bool
}

// The limits of the two kinds of Host.
var (
	Computer = Limits{seconds: math.Inf(1), quantiles: math.MaxInt32, forecasts: 20_000_000}
	Tab      = Limits{seconds: 24 * 3600, quantiles: 6_000_000, isTab: true}
)

// Host holds the limits in force. A program sets them once, before any request.
var Host = Computer

// CheckSeconds refuses work that takes too long. The error says what there should be fewer of.
func CheckSeconds(seconds float64, fewer string) error {
	if seconds > Host.seconds {
		return fmt.Errorf("this would take about %.0f hours on one core, and the limit in a browser is %.0f; "+
			"choose fewer %s, or use the command",
			seconds/3600, Host.seconds/3600, fewer)
	}
	return nil
}

// CheckMemory refuses grids whose quantiles on n returns the host cannot hold.
func CheckMemory(models []catalog.Model, n int) error {
	levels := 0
	for _, m := range oneOfEachGrid(models) {
		levels += m.Grid.Levels
	}
	if levels*n > Host.quantiles {
		return fmt.Errorf("%d quantile levels on %d returns would not fit in a tab's memory; choose fewer grids or a shorter window",
			levels, n)
	}
	return nil
}

// JudgingLoad adds up the series that are to be judged. The zero value is empty.
type JudgingLoad struct {
	forecasts int
	inTab     judge.Load
}

// Add counts in a series of that many days with those models, and fails as soon as the whole is too much.
func (l *JudgingLoad) Add(names []string, days int, settings judge.Settings) error {
	l.forecasts += len(names) * days
	if Host.isTab {
		return l.inTab.Add(names, days, settings)
	}
	if l.forecasts > Host.forecasts {
		return fmt.Errorf("this would make over %s forecasts, too many to hold in memory; choose fewer days, models or series",
			prose.Grouped(Host.forecasts))
	}
	return nil
}
