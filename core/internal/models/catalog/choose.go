package catalog

import (
	"fmt"

	"tailweight/core/internal/prose"
)

// The least window and level at which the paper tested its model.
const (
	testedWindow = 1800
	testedAlpha  = 0.025
)

// Choose gives the model that Auto stands for on a window of n returns, and why.
func Choose(n int, alpha float64) (m Model, why string) {
	switch {
	case n < testedWindow:
		return Named(SteadyModel), fmt.Sprintf("%s returns are too few for the paper's model, tested on 1,800 or more.", prose.Grouped(n))
	case alpha < testedAlpha:
		return Named(SteadyModel), fmt.Sprintf("A %s tail is too thin for the paper's model, tested at 2.5%%.", prose.Percent(alpha))
	}
	return Named(PaperModel), fmt.Sprintf("%s returns and a %s tail are enough for the paper's model.", prose.Grouped(n), prose.Percent(alpha))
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
