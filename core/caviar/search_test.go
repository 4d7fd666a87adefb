package caviar

import (
	"math"
	"math/rand/v2"
	"testing"

	"tailweight/core/internal/fixture"
)

// eachSeries runs a test on the samples, and on the indices if they are at hand.
func eachSeries(t *testing.T, test func(t *testing.T, returns []float64)) {
	run := func(load func(testing.TB, string) ([]string, []float64), names ...string) {
		for _, name := range names {
			t.Run(name, func(t *testing.T) {
				_, returns := load(t, name)
				test(t, returns)
			})
		}
	}
	run(fixture.Sample, "CHF_per_USD", "JPY_per_USD", "USD_per_EUR", "USD_per_GBP")
	run(fixture.Index, "SP500", "NASDAQ", "HSI", "FTSE", "DAX", "SMI", "ASX200")
}

func TestColdFitsMatchFineGrid(t *testing.T) {
	eachSeries(t, func(t *testing.T, returns []float64) {
		random := rand.New(rand.NewPCG(uint64(len(returns)), 0))
		for i := range 24 {
			n := []int{100, 250, 600, 1900}[i%4]
			maxPersistence := []float64{DefaultCap, DefaultCap, 0.9999}[i%3]
			window := returns[random.IntN(len(returns)-n):][:n]
			for _, fit := range mustFit(t, NewFitter(specs[i/12], []float64{max(0.005, 2.5/float64(n)), 0.03, 0.1}, maxPersistence), window) {
				checkAgainstGrid(t, "cold", fit, window, maxPersistence)
			}
		}
	})
}

func TestWarmFitsMatchCold(t *testing.T) {
	levels := []float64{0.005, 0.025}
	jumps := 0
	eachSeries(t, func(t *testing.T, returns []float64) {
		for _, c := range []struct {
			spec          Spec
			n, days, step int
			grows         bool
		}{{SAV, 500, 400, 1, false}, {AS, 500, 1400, 7, false}, {AS, 1900, 200, 1, false}, {AS, 300, 300, 3, true}} {
			f := NewFitter(c.spec, levels, DefaultCap)
			before := make([]float64, len(levels))
			for day := 0; day < c.days; day += c.step {
				window := returns[len(returns)/3+day:][:c.n]
				if c.grows {
					window = returns[len(returns)/3:][:c.n+day]
				}
				cold := mustFit(t, NewFitter(c.spec, levels, DefaultCap), window)
				for i, warm := range mustFit(t, f, window) {
					if math.Abs(warm.Loss/cold[i].Loss-1) > 1e-4 {
						t.Errorf("%+v, day %d: warm %+v, cold %+v", c, day, warm, cold[i])
					}
					b := warm.Params[len(warm.Params)-1]
					if day > 0 && math.Abs(b-before[i]) > 0.2 {
						jumps++
					}
					before[i] = b
				}
			}
		}
	})
	if jumps < 20 {
		t.Errorf("the persistence jumped to another basin only %d times", jumps)
	}
}

func TestLongWindow(t *testing.T) {
	window := fixture.Returns(1, 50_000)
	for _, fit := range mustFit(t, NewFitter(AS, []float64{0.005, 0.1}, DefaultCap), window) {
		checkAgainstGrid(t, "long", fit, window, DefaultCap)
	}
}
