package escaviar

import (
	"testing"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
)

func BenchmarkFit(b *testing.B) {
	const n, days = 1900, 100
	returns := fixture.Returns(1, n+days)
	for _, m := range models {
		starts := make([]caviar.Fit, days)
		for day := range starts {
			starts[day] = quantileFit(b, m.spec, returns[day:day+n], 0.025, caviar.DefaultCap)
		}
		b.Run(m.String()+"/cold", func(b *testing.B) {
			for b.Loop() {
				mustFit(b, NewFitter(m.form, caviar.DefaultCap), returns[:n], starts[0])
			}
		})
		b.Run(m.String()+"/warm", func(b *testing.B) {
			f := NewFitter(m.form, caviar.DefaultCap)
			mustFit(b, f, returns[:n], starts[0])
			for day := 1; b.Loop(); day = (day + 1) % days {
				if _, err := f.Fit(returns[day:day+n], starts[day]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
