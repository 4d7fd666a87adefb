package engine

import (
	"testing"

	"tailweight/core/internal/fixture"
)

// BenchmarkBacktest is for profiling; ./build.sh bench gives the figures.
func BenchmarkBacktest(b *testing.B) {
	pound := readInput(b, fixture.Project("static/samples/USD_per_GBP.csv"))
	for name, models := range map[string]List[string]{
		"paper":     {"paper"},
		"quantiles": {"SA-No-BC-3-SAV", "SA-No-BC-5-SAV", "SA-No-BC-10-SAV", "SA-No-BC-3-AS", "SA-No-BC-5-AS", "SA-No-BC-10-AS"},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustBacktest(b, Options{Models: models, Window: List[int]{1900}, Start: "2008-01-01", Days: new(200)}, 1, pound)
			}
		})
	}
}
