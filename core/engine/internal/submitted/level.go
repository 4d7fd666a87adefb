package submitted

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tailweight/core/engine/internal/backtest"
	"tailweight/core/engine/internal/report"
	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/judge/forecastfile"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
)

// With fewer violations than this, their rate points to no level.
const leastViolations = 3

// levelAssumed says that the level is a guess, and what points to another. The hints never choose the
// level: a model would always pass at the level that its own violations point to.
func levelAssumed(s backtest.Record, alpha float64) report.FailedCheck {
	text := fmt.Sprintf("The table names no level, so %s VaR (α = %s) is assumed until you give one. "+
		"A verdict at the wrong level means nothing.", prose.Percent(1-alpha), prose.Percent(alpha))
	if level := forecastfile.LevelInName(s.Name); level != 0 {
		text += fmt.Sprintf(" The name %q points to %s.", s.Name, prose.Percent(1-level))
	}
	counts := lists.Map(s.Forecasts, func(f judge.Forecasts) int { return score.Violations(s.Returns, f.VaR) })
	slices.Sort(counts)
	if typical := counts[len(counts)/2]; typical >= leastViolations {
		rate := float64(typical) / float64(len(s.Returns))
		distance := func(level float64) float64 { return math.Abs(math.Log(level / rate)) }
		nearest := slices.MinFunc([]float64{0.1, 0.05, 0.025, 0.01}, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })
		text += fmt.Sprintf(" The rate of violations, %.1f%%, is nearest to that of a %s VaR, but a poor model can have any rate.",
			100*rate, prose.Percent(1-nearest))
	}
	return report.FailedCheck{Kind: checkkind.LevelAssumed, Text: text + " Give the level that the forecasts were made for."}
}
