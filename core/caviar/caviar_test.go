package caviar

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/vec"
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

// awkward gives windows on which the regressors are collinear, tied or wild.
func awkward(n int) map[string][]float64 {
	change := func(f func(t int, r float64) float64) []float64 {
		returns := fixture.Returns(3, n)
		for t, r := range returns {
			returns[t] = f(t, r)
		}
		return returns
	}
	only := func(keep bool, r float64) float64 {
		if keep {
			return r
		}
		return 0
	}
	return map[string][]float64{
		"thin":        fixture.ThinReturns(3, n),
		"no gains":    change(func(_ int, r float64) float64 { return -math.Abs(r) }),
		"no losses":   change(func(_ int, r float64) float64 { return math.Abs(r) }),
		"one size":    change(func(_ int, r float64) float64 { return math.Copysign(0.3, r) }),
		"constant":    change(func(int, float64) float64 { return -0.1 }),
		"alternating": change(func(t int, _ float64) float64 { return float64(t%2*2 - 1) }),
		"pegged":      change(func(t int, r float64) float64 { return only(t%37 == 5, r) }),
		"unpegged":    change(func(t int, r float64) float64 { return only(t > 2*n/3, r) }),
		"one move":    change(func(t int, _ float64) float64 { return only(t == n/2, -5) }),
		"jump":        change(func(t int, r float64) float64 { return r/100 + only(t == n/2, -19) }),
	}
}

// checkAgainstGrid compares a fit with the profile at many persistences.
func checkAgainstGrid(t *testing.T, name string, fit Fit, window []float64, maxPersistence float64) {
	t.Helper()
	persistences := make([]float64, 400)
	for i := range persistences {
		persistences[i] = min(maxPersistence, 1-math.Pow(1-maxPersistence, float64(i)/399))
	}
	losses, err := Profile(fit.Spec, window, fit.Level, persistences)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if best := slices.Min(losses); fit.Loss > best*1.0001+1e-9 {
		t.Errorf("%s, cap %v: %+v, but the grid has %v", name, maxPersistence, fit, best)
	}
	if b := fit.Params[len(fit.Params)-1]; b < 0 || b > maxPersistence || fit.AtCap != (b == maxPersistence) {
		t.Errorf("%s: %+v under cap %v", name, fit, maxPersistence)
	}
}

func TestAwkwardWindows(t *testing.T) {
	for _, n := range []int{100, 701} {
		for name, returns := range awkward(n + 6) {
			for _, spec := range specs {
				for _, maxPersistence := range []float64{0, 0.5, DefaultCap, 0.9999} {
					f := NewFitter(spec, []float64{0.025, 0.1}, maxPersistence)
					for _, day := range []int{0, 1, 6} {
						window := returns[day : day+n]
						for _, fit := range mustFit(t, f, window) {
							checkAgainstGrid(t, name, fit, window, maxPersistence)
						}
					}
				}
			}
		}
	}
}

func TestRescaledReturnsRescaleForecasts(t *testing.T) {
	for seed := range uint64(12) {
		window := fixture.Returns(seed, 300+100*int(seed))
		if seed%4 == 3 {
			window = fixture.ThinReturns(seed, len(window))
		}
		for _, spec := range specs {
			want := mustFit(t, NewFitter(spec, paperLevels, DefaultCap), window)
			for _, k := range []float64{1e-9, 0.01, 7e5} {
				scaled := vec.Scaled(nil, k, window)
				for i, fit := range mustFit(t, NewFitter(spec, paperLevels, DefaultCap), scaled) {
					got, want := fit.Path(nil, scaled)[len(window)]/k, want[i].Path(nil, window)[len(window)]
					if math.Abs(got/want-1) > 1e-7 {
						t.Errorf("seed %d, %v at %v, times %v: forecast %v, want %v", seed, spec, fit.Level, k, got, want)
					}
				}
			}
		}
	}
}

func TestLevelsAreIndependent(t *testing.T) {
	returns := fixture.Returns(1, 620)
	all, one := NewFitter(AS, paperLevels, DefaultCap), NewFitter(AS, paperLevels[6:7], DefaultCap)
	for day := range 20 {
		window := returns[day : day+600]
		if got, want := mustFit(t, all, window)[6], mustFit(t, one, window)[0]; !reflect.DeepEqual(got, want) {
			t.Fatalf("day %d: %+v among others, %+v alone", day, got, want)
		}
	}
}

func TestUnrelatedWindowIsFittedCold(t *testing.T) {
	f := NewFitter(AS, paperLevels, DefaultCap)
	for seed, n := range []int{500, 500, 900, 200} {
		window := fixture.Returns(uint64(seed), n)
		if got, want := mustFit(t, f, window), mustFit(t, NewFitter(AS, paperLevels, DefaultCap), window); !reflect.DeepEqual(got, want) {
			t.Errorf("window %d: %+v, want %+v", seed, got, want)
		}
	}
}

func TestPath(t *testing.T) {
	for _, c := range []struct {
		fit  Fit
		want []float64
	}{
		{Fit{Spec: SAV, Params: []float64{-1, -0.25, 0.5}, Start: -2}, []float64{-2, -3, -3}},
		{Fit{Spec: AS, Params: []float64{-1, 0.25, -1, 0.5}, Start: -2}, []float64{-2, -1, -3.5}},
	} {
		dst := make([]float64, 5)
		if got := c.fit.Path(dst, []float64{4, -2}); !slices.Equal(got, c.want) || &got[0] != &dst[0] {
			t.Errorf("%v: path %v, want %v in dst", c.fit.Spec, got, c.want)
		}
	}
}

func TestBadInput(t *testing.T) {
	good := fixture.Returns(1, 100)
	for _, c := range []struct {
		spec               Spec
		level, persistence float64
		window             []float64
		want               error
	}{
		{2, 0.05, 0.9, good, ErrSetting},
		{AS, 0, 0.9, good, ErrSetting},
		{AS, math.NaN(), 0.9, good, ErrSetting},
		{AS, 0.05, 1, good, ErrSetting},
		{AS, 0.05, -0.1, good, ErrSetting},
		{AS, 0.05, 0.9, nil, ErrWindow},
		{AS, 0.05, 0.9, make([]float64, 100), ErrWindow},
		{AS, 0.05, 0.9, []float64{1, math.NaN(), 2}, ErrWindow},
		{AS, 0.05, 0.9, []float64{1, math.Inf(-1), 2}, ErrWindow},
	} {
		_, fitErr := NewFitter(c.spec, []float64{c.level}, c.persistence).Fit(c.window)
		_, profileErr := Profile(c.spec, c.window, c.level, []float64{c.persistence})
		if !errors.Is(fitErr, c.want) || !errors.Is(profileErr, c.want) {
			t.Errorf("%+v: errors %v and %v", c, fitErr, profileErr)
		}
	}
}
