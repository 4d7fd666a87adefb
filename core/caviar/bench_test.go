package caviar

import (
	"fmt"
	"testing"

	"tailweight/core/internal/fixture"
)

func reportPerLevel(b *testing.B, fits int) {
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*fits*len(paperLevels)), "µs/level")
}

func BenchmarkCold(b *testing.B) {
	for _, n := range []int{1900, 20_000, 50_000} {
		window := fixture.Returns(1, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				for _, spec := range specs {
					if _, err := NewFitter(spec, paperLevels, DefaultCap).Fit(window); err != nil {
						b.Fatal(err)
					}
				}
			}
			reportPerLevel(b, len(specs))
		})
	}
}

func BenchmarkWarm(b *testing.B) {
	const n, days = 1900, 1000
	returns := fixture.Returns(1, n+days)
	fitters := []*Fitter{NewFitter(SAV, paperLevels, DefaultCap), NewFitter(AS, paperLevels, DefaultCap)}
	for _, f := range fitters {
		mustFit(b, f, returns[:n])
	}
	for day := 1; b.Loop(); day = (day + 1) % days {
		for _, f := range fitters {
			if _, err := f.Fit(returns[day : day+n]); err != nil {
				b.Fatal(err)
			}
		}
	}
	reportPerLevel(b, len(fitters))
}
