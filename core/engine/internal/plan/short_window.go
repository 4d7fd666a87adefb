package plan

import (
	"fmt"
	"math"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// EnoughInTail is how many returns beyond VaR a model that learns from them wants.
const EnoughInTail = 25

// ShortWindow warns a model that learns from the tail alone of too few returns there.
func ShortWindow(r request.Request, m catalog.Model, n int) string {
	enough := catalog.ReturnsFor(EnoughInTail, r.Alpha)
	periods := n / r.Horizon
	if r.Direct(nil).Applies(m) && m.Needs.FromTail && periods < enough {
		return fmt.Sprintf("The window is short for this horizon: "+
			"it has %s of %d steps that do not overlap, and only about %.0f of those are in the %s tail. "+
			"So the estimates are imprecise.",
			prose.Counted(periods, "period"), r.Horizon, math.Ceil(r.Alpha*float64(periods)), prose.Percent(r.Alpha))
	}
	if !m.Needs.FromTail || n >= enough {
		return ""
	}
	warning := fmt.Sprintf("The window is short: of %s returns, only about %.0f are in the %s tail, so the estimates are imprecise. "+
		"Use %s or more if you can",
		prose.Grouped(n), r.Alpha*float64(n), prose.Percent(r.Alpha), prose.Grouped(enough))
	if catalog.Substitute(n, r.Alpha) == catalog.SteadyModel {
		warning += ", or choose " + catalog.SteadyModel + ", which is made for short windows"
	}
	return warning + "."
}

// WindowWarnings gives a model's warnings about a window of n returns.
func WindowWarnings(r request.Request, m catalog.Model, n int) (warnings []string) {
	if short := ShortWindow(r, m, n); short != "" {
		warnings = append(warnings, short)
	}
	if m.Uses("lowest") && r.Lowest > 0 && n < catalog.ReturnsFor(1, r.Lowest) {
		warnings = append(warnings, fmt.Sprintf("The lowest level, %s, lies beyond the data: "+
			"fewer than one of %d returns is expected to be so extreme.", prose.Percent(r.Lowest), n))
	}
	return warnings
}
