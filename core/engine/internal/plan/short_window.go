package plan

import (
	"fmt"
	"math"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// ShortWindow warns a model that learns from the tail alone of too few returns there.
func ShortWindow(r request.Request, m catalog.Model, n int) string {
	enough := catalog.ReturnsFor(m.Needs.EnoughInTail, r.Alpha)
	periods := n / r.Horizon
	if r.Direct(nil).Applies(m) && periods < enough {
		return fmt.Sprintf("The window is short for this horizon: "+
			"it has %s of %d steps that do not overlap, and only about %.0f of those are in the %s tail. "+
			"So the estimates are imprecise.",
			prose.Counted(periods, "period"), r.Horizon, math.Ceil(r.Alpha*float64(periods)), prose.Percent(r.Alpha))
	}
	if n >= enough || isTiny(r, m, n) {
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

// isTiny reports whether a model that runs has less than its usual least window.
func isTiny(r request.Request, m catalog.Model, n int) bool { return n < m.Needs.LeastWindow(r.Alpha) }

// WindowWarnings gives a model's warnings about a window of n returns.
func WindowWarnings(r request.Request, m catalog.Model, n int) (warnings []string) {
	if short := ShortWindow(r, m, n); short != "" {
		warnings = append(warnings, short)
	}
	if isTiny(r, m, n) {
		warnings = append(warnings, fmt.Sprintf("Of %d returns, less than one is expected in the %s tail. So VaR and ES come from "+
			"the worst return or two, and are likely to understate the risk. Use %s or more if you can.",
			n, prose.Percent(r.Alpha), prose.Grouped(m.Needs.LeastWindow(r.Alpha))))
	}
	if m.Uses("lowest") && r.Lowest > 0 && n < catalog.ReturnsFor(1, r.Lowest) {
		warnings = append(warnings, fmt.Sprintf("The lowest level, %s, lies beyond the data: "+
			"fewer than one of %d returns is expected to be so extreme.", prose.Percent(r.Lowest), n))
	}
	return warnings
}
