package caviar

import (
	"math"
	"testing"
)

// paperLevels is the union of the grids of 3, 5 and 10 levels from 0.5% to 2.5%.
var paperLevels = []float64{0.005, 0.065 / 9, 0.085 / 9, 0.01, 0.105 / 9, 0.125 / 9, 0.015, 0.145 / 9, 0.165 / 9, 0.02, 0.185 / 9, 0.205 / 9, 0.025}

// mustFit fits a window, and checks that each fit's parameters give its loss.
func mustFit(t testing.TB, f *Fitter, window []float64) []Fit {
	t.Helper()
	fits, err := f.Fit(window)
	if err != nil {
		t.Fatal(err)
	}
	for _, fit := range fits {
		path, loss, size := fit.Path(nil, window), 0.0, 0.0
		for i, r := range window {
			loss += max(fit.Level*(r-path[i]), (fit.Level-1)*(r-path[i]))
			size += fit.Level * math.Abs(r)
		}
		if !(math.Abs(loss-fit.Loss) <= 1e-8*size) {
			t.Fatalf("%+v: its path has loss %v", fit, loss)
		}
	}
	return fits
}
