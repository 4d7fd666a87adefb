package catalog

import "fmt"

// The least window and level at which the paper tested its model.
const (
	testedWindow = 1800
	testedAlpha  = 0.025
)

// Choose gives the model that Auto stands for on a window of n returns, and why.
func Choose(n int, alpha float64) (m Model, why string) {
	switch {
	case n < testedWindow:
		return Named(SteadyModel), fmt.Sprintf("%s returns are too few for the paper's model, which was tested on 1,800 or more.", grouped(n))
	case alpha < testedAlpha:
		return Named(SteadyModel), fmt.Sprintf("The paper's model was tested on a 2.5%% tail, and a %s tail holds too few returns for it.", Percent(alpha))
	}
	return Named(PaperModel), fmt.Sprintf("%s returns and a %s tail are enough for the paper's model.", grouped(n), Percent(alpha))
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

func grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%d,%03d", n/1000, n%1000)
}
