package garch

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/optimize"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/newton/newtontest"
	"tailweight/core/internal/numeric/vec"
)

const alpha = 0.025

var estimated = []Model{GARCHT, EGARCHT, GJRT, SkewT}

func mustFit(t testing.TB, f *Fitter, window []float64) Fit {
	t.Helper()
	fit, err := f.Fit(window)
	if err != nil {
		t.Fatal(f.model, err)
	}
	return fit
}

func forecast(fit Fit, returns []float64) []float64 {
	vars, ess := fit.Path(returns)
	return []float64{vars[len(returns)], ess[len(returns)]}
}

func awkwardWindows() map[string][]float64 {
	jump, pegged := fixture.Returns(4, 1500), fixture.Returns(5, 1200)
	jump[1400] = -40
	clear(pegged[200:1000])
	return map[string][]float64{
		"ordinary": fixture.Returns(1, 1900), "short": fixture.Returns(2, 100),
		"thin": fixture.ThinReturns(3, 1000), "jump": jump, "pegged": pegged,
	}
}

// fittable leaves out EGARCH where zeros abound: nothing stops its variance from
// vanishing on them, so its likelihood has no maximum.
func fittable(window string) []Model {
	if window == "thin" || window == "pegged" {
		return []Model{GARCHT, GJRT, SkewT, EWMA}
	}
	return append(estimated, EWMA)
}

func TestReachesTheReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, references := fixture.Reference(t, index)
		for _, model := range estimated {
			fit, want := mustFit(t, NewFitter(model, alpha), window), references[model.String()]
			if got := forecast(fit, window); fit.Loss > want.Objective+1e-4 ||
				!floats.EqualApprox(got, []float64{want.VaR, want.ES}, 0.002) || !floats.EqualApprox(fit.Params, want.Params, 0.002) {
				t.Errorf("%s %v: loss %v, forecast %v, params %v; want %+v", index, model, fit.Loss, got, fit.Params, want)
			}
		}
	}
}

func TestParamsGiveTheLossAndForecast(t *testing.T) {
	for name, window := range awkwardWindows() {
		later := slices.Concat(window, []float64{-1, 0, 0.5})
		for _, model := range fittable(name) {
			fit := mustFit(t, NewFitter(model, alpha), window)
			loss, _ := plain(model, fit.Params, window, meanSquare(window))
			_, sigma := plain(model, fit.Params, later, meanSquare(window))
			got := forecast(fit, later)
			// The plain normal density underflows where EWMA meets the end of a peg.
			if !scalar.EqualWithinRel(fit.Loss, loss, 1e-8) && !(model == EWMA && math.IsInf(loss, 1)) ||
				!floats.EqualApprox(got, []float64{sigma * fit.quantile, sigma * fit.es}, 1e-8) {
				t.Errorf("%s %v: loss %v, forecast %v; want loss %v, σ %v", name, model, fit.Loss, got, loss, sigma)
			}
			if !(got[1] < got[0] && got[0] < 0) || len(fit.Params) != len(model.ParamNames()) {
				t.Errorf("%s %v: forecast %v from %v", name, model, got, fit.Params)
			}
		}
	}
}

func TestNelderMeadCannotImproveOnTheFit(t *testing.T) {
	window := fixture.Returns(1, 1000)
	for _, model := range estimated {
		fit := mustFit(t, NewFitter(model, alpha), window)
		problem := optimize.Problem{Func: func(params []float64) float64 {
			loss, _ := plain(model, params, window, meanSquare(window))
			return loss
		}}
		result, err := optimize.Minimize(problem, fit.Params, &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{SimplexSize: 1e-3})
		if err != nil || result.F < fit.Loss-1e-6 {
			t.Errorf("%v: Nelder–Mead reached %v from %v (%v)", model, result.F, fit.Loss, err)
		}
	}
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	for model, x := range map[Model][]float64{
		GARCHT:  {0.05, 0.1, 0.9, 0.21},
		EGARCHT: {-0.1, 0.15, -0.08, 0.93, 0.11},
		GJRT:    {0.05, 0.02, 0.08, 0.9, 0.3},
		SkewT:   {0.05, 0.1, 0.9, 0.21, -0.25},
	} {
		l := &NewFitter(model, alpha).likelihood
		l.load(fixture.Returns(6, 301), 1)
		newtontest.CheckDerivatives(t, l, x)
	}
}

func TestRescaledReturnsGiveRescaledForecasts(t *testing.T) {
	for name, window := range awkwardWindows() {
		for _, model := range fittable(name) {
			want := forecast(mustFit(t, NewFitter(model, alpha), window), window)
			for _, scale := range []float64{1e-6, 3e4} {
				scaled := vec.Scaled(nil, scale, window)
				got := forecast(mustFit(t, NewFitter(model, alpha), scaled), scaled)
				if !scalar.EqualWithinRel(got[1]/scale, want[1], 1e-6) {
					t.Errorf("%s %v × %g: ES %v, want %v", name, model, scale, got[1]/scale, want[1])
				}
			}
		}
	}
}

func TestWarmFitsAreAsGoodAsCold(t *testing.T) {
	dates, franc := fixture.Sample(t, "CHF_per_USD")
	unpegged := slices.Index(dates, "2015-01-15")
	for _, c := range []struct {
		returns []float64
		n, step int
	}{
		{fixture.Returns(7, 1930), 1900, 1}, {fixture.Returns(8, 1500), 1000, 20},
		{fixture.Returns(9, 400), 250, 3}, {franc[unpegged-1010 : unpegged+20], 1000, 1},
	} {
		for _, model := range estimated {
			warm := NewFitter(model, alpha)
			for first := 0; first+c.n <= len(c.returns); first += c.step {
				window := c.returns[first : first+c.n]
				if got, cold := mustFit(t, warm, window), mustFit(t, NewFitter(model, alpha), window); got.Loss > cold.Loss+1e-4 {
					t.Errorf("%v, n = %d from %d: warm %v, cold %v", model, c.n, first, got.Loss, cold.Loss)
				}
			}
		}
	}
}

func TestWarnsAtBounds(t *testing.T) {
	growing, bounded := fixture.Returns(1, 1000), make([]float64, 1000)
	for i := range growing {
		growing[i] *= math.Exp(float64(i) / 200)
		bounded[i] = math.Sin(float64(i * i))
	}
	for want, window := range map[string][]float64{
		"stationarity bound": growing, "upper bound of 500": bounded, "lower bound of 2.05": fixture.ThinReturns(3, 1000),
	} {
		if got := strings.Join(mustFit(t, NewFitter(GARCHT, alpha), window).Warnings, " "); !strings.Contains(got, want) {
			t.Errorf("warnings %q lack %q", got, want)
		}
	}
	if got := mustFit(t, NewFitter(GARCHT, alpha), fixture.Returns(1, 1900)).Warnings; len(got) > 0 {
		t.Errorf("an ordinary window gave %q", got)
	}
}

func TestRefusesUnusableWindows(t *testing.T) {
	for model := range EWMA + 1 {
		for _, window := range [][]float64{nil, make([]float64, 200), {1, math.NaN()}, {1, math.Inf(1)}} {
			if _, err := NewFitter(model, alpha).Fit(window); !errors.Is(err, ErrWindow) {
				t.Errorf("%v on %d returns: %v", model, len(window), err)
			}
		}
	}
	for _, name := range []string{"thin", "pegged"} {
		if _, err := NewFitter(EGARCHT, alpha).Fit(awkwardWindows()[name]); !errors.Is(err, ErrNoMaximum) {
			t.Errorf("EGARCH on %s returns: %v", name, err)
		}
	}
	if _, err := NewFitter(EWMA, alpha).Fit(append(make([]float64, 20000), 1)); !errors.Is(err, ErrRange) {
		t.Errorf("EWMA after 20,000 zeros: %v", err)
	}
}

func TestPathIsZeroAfterAnOverflow(t *testing.T) {
	window := fixture.Returns(1, 1000)
	fit := mustFit(t, NewFitter(EGARCHT, alpha), window)
	if got := forecast(fit, append(window, -1e9, 1)); got[0] != 0 || got[1] != 0 {
		t.Errorf("forecast %v", got)
	}
}

// A backtest refits 25 times in a block: once cold, then warm.
func BenchmarkFit(b *testing.B) {
	const n = 1900
	returns := fixture.Returns(1, n+24)
	for _, model := range estimated {
		b.Run(model.String()+"/cold", func(b *testing.B) {
			for b.Loop() {
				mustFit(b, NewFitter(model, alpha), returns[:n])
			}
		})
		b.Run(model.String()+"/warm", func(b *testing.B) {
			var f *Fitter
			for day := 0; b.Loop(); day = (day + 1) % 24 {
				if day == 0 {
					b.StopTimer()
					f = NewFitter(model, alpha)
					mustFit(b, f, returns[:n])
					b.StartTimer()
				}
				mustFit(b, f, returns[day+1:][:n])
			}
		})
	}
}
