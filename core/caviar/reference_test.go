package caviar

import (
	"fmt"
	"testing"

	"tailweight/core/internal/fixture"
)

var specs = []Spec{SAV, AS}

func TestReachesReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, best := fixture.Reference(t, index)
		compared := 0
		for _, spec := range specs {
			for _, fit := range mustFit(t, NewFitter(spec, []float64{0.005, 0.01, 0.015, 0.02, 0.025}, DefaultCap), window) {
				name := fmt.Sprintf("CAViaR-%v@%.3f", spec, fit.Level)
				if want, known := best[name]; known {
					compared++
					if fit.Loss > want.Objective*1.0001 {
						t.Errorf("%s %s: loss %v, want at most %v", index, name, fit.Loss, want.Objective)
					}
				}
			}
		}
		if compared != 10 {
			t.Errorf("%s: compared %d fits, want 10", index, compared)
		}
	}
}

func TestReachesEngleManganelliLosses(t *testing.T) {
	path := fixture.Shared(t, "data/benchmarks/engle-manganelli.csv")
	for _, c := range []struct {
		series string
		spec   Spec
		losses [2]float64 // at 1% and 5%
	}{
		{"GM", SAV, [2]float64{170.485, 551.292}},
		{"IBM", SAV, [2]float64{182.648, 521.507}},
		{"SP500", SAV, [2]float64{107.815, 306.506}},
		{"GM", AS, [2]float64{169.22, 548.31}},
		{"IBM", AS, [2]float64{179.40, 515.58}},
		{"SP500", AS, [2]float64{105.82, 300.82}},
	} {
		window := fixture.Column(t, path, c.series)[:2892]
		for i, fit := range mustFit(t, NewFitter(c.spec, []float64{0.01, 0.05}, DefaultCap), window) {
			if fit.Loss > c.losses[i]+0.01 {
				t.Errorf("%s %v at %v: loss %v, want at most %v", c.series, c.spec, fit.Level, fit.Loss, c.losses[i])
			}
		}
	}
}
