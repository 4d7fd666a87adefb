package catalog

import (
	"fmt"

	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/prose"
)

// The least window and level at which the paper tested its model.
const (
	testedWindow = 1800
	testedAlpha  = 0.025
)

// Choose gives the model that Auto stands for on a window of n returns, and why.
// The last argument says why the window's highs and lows can't be used, if they can't.
func Choose(n int, alpha float64, noRanges error) (m Model, why string) {
	switch {
	case n < testedWindow:
		why = fmt.Sprintf("%s returns are too few for the paper's model, which was tested on 1,800 or more.", prose.Grouped(n))
	case alpha < testedAlpha:
		why = fmt.Sprintf("A %s tail is too small for the paper's model, which was tested at 2.5%%.", prose.Percent(alpha))
	default:
		why := fmt.Sprintf("%s returns and a %s tail are enough for the paper's model.", prose.Grouped(n), prose.Percent(alpha))
		return Named(PaperModel), why
	}
	switch noRanges {
	case nil:
		return Named(RangeModel), why + " This model also uses each day's high and low."
	case sample.ErrNoRanges, sample.ErrPortfolioRanges:
		return Named(SteadyModel), why
	}
	return Named(SteadyModel), fmt.Sprintf("%s The highs and lows are not used: %v.", why, noRanges)
}

// Substitute names a model that runs on a window of n returns, or none.
func Substitute(n int, alpha float64) string {
	for _, name := range []string{SteadyModel, historical.name, normal.name} {
		if Named(name).Needs.Runs(n, alpha) {
			return name
		}
	}
	return ""
}
