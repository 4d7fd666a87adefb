package catalog

import (
	"math"
	"slices"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
)

// A model that is run over its own simulated days must find them to be redrawn ones.
func TestFuturesRedrawTheWindowAtThePathsOwnScale(t *testing.T) {
	const n, later = 800, 3
	known := fixture.Returns(1, n+later)
	models, _ := Select([]string{"WQ-Beta-5-AS", "SA-BC-3-SAV", "ES-CAViaR-Add-AS", "CARE-SAV", "FHS-EWMA", "EVT-GJR"}, 2)
	for _, m := range models {
		fit := func(returns []float64, use func(*Estimate)) {
			panel := NewPanel([]Model{m}, Settings{Alpha: 0.025, Cap: 0.98, Lambda: 0.94, Mean: mean.Named("sample")}, n)
			if err := panel.Fit(t.Context(), sample.Sample{Returns: returns}, n, func(_ int, e *Estimate) { use(e) }); err != nil {
				t.Fatal(err)
			}
		}
		drawn := make([]float64, 20)
		fit(known, func(e *Estimate) {
			future, _ := e.Future(n + later)
			future(dist.NewRandom(1), drawn)
		})
		fit(slices.Concat(known, drawn), func(e *Estimate) {
			pool := pathRules{centres: true}.pool(e.standardised())
			for day, r := range drawn {
				ratio := (r - e.Mean.Over(n, 1)) / -e.usable(n+later+day).VaR
				if !slices.ContainsFunc(pool, func(x float64) bool { return math.Abs(x-ratio) < 1e-10 }) {
					t.Errorf("%s, day %d: %v is none of the window's ratios", m.Name, day, ratio)
				}
			}
		})
	}
}
