package escaviar

import (
	"math"
	"testing"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
)

// An estimate is exact at its anchor, and its error is of third order in the step
// for Add, and of second for Mult, whose multiplier moves.
func TestEstimatesFollowTrueScores(t *testing.T) {
	for seed := range uint64(4) {
		window := fixture.Returns(seed, 1001)
		for _, m := range models {
			f := NewFitter(m.form, caviar.DefaultCap)
			mustFit(t, f, window, quantileFit(t, m.spec, window, 0.025, caviar.DefaultCap))
			// A steady gap, so that a new violation is a small step too.
			anchor := f.point(params{-0.1, -0.1, -0.25, 0.9, 0.7, 0.05, 0.05})
			if m.form == Mult {
				clear(anchor[gapBase:])
			}
			f.anchor(anchor, 1)
			for _, size := range []float64{0, 0.003, 0.03, 0.1} {
				const jump = 1e-3 // the error of the step that a new violation makes
				limit := jump + 30*size*size*size
				if m.form == Mult {
					limit += 3 * size * size
				}
				if size == 0 {
					limit = 2 * resolution
				}
				for range 20 {
					x := anchor
					for i, step := range steps {
						if f.free(i) {
							x[i] += size * step * f.uniform()
						}
					}
					if got, want := f.estimate(x).value, f.evaluate(x).value; !(math.Abs(got-want) <= limit) {
						t.Errorf("seed %d, %v, size %v: estimate %v, want %v", seed, m, size, got, want)
					}
				}
			}
		}
	}
}
