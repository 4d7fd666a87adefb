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
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/newton/newtontest"
	"tailweight/core/internal/numeric/vec"
)

const alpha = 0.025

var estimated = []named{garchT, egarchT, gjrT, skewT}

func mustFit(t testing.TB, f *Fitter, window []float64) Fit {
	t.Helper()
	fit, err := f.Fit(window)
	if err != nil {
		t.Fatal(f.likelihood.ParamNames(), err)
	}
	return fit
}

func forecast(fit Fit, returns []float64) []float64 {
	quantile, es := fit.Errors.Tail(alpha)
	sigma := fit.Sigmas(nil, returns)[len(returns)]
	return []float64{sigma * quantile, sigma * es}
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
func fittable(window string) []named {
	if window == "thin" || window == "pegged" {
		return []named{garchT, gjrT, skewT, ewmaNormal, garchNormal}
	}
	return append(estimated, ewmaNormal, garchNormal, studentT)
}

func TestReachesTheReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, references := fixture.Reference(t, index)
		for _, model := range estimated {
			fit, want := mustFit(t, NewFitter(model.Model), window), references[model.String()]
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
			fit := mustFit(t, NewFitter(model.Model), window)
			loss, _ := plain(model, fit.Params, window, firstVariance(window))
			_, sigma := plain(model, fit.Params, later, firstVariance(window))
			got := forecast(fit, later)
			// The plain normal density underflows where EWMA meets the end of a peg.
			if !scalar.EqualWithinRel(fit.Loss, loss, 1e-8) && !(model == ewmaNormal && math.IsInf(loss, 1)) ||
				!scalar.EqualWithinRel(fit.Sigmas(nil, later)[len(later)], sigma, 1e-8) {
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
	for _, model := range append(estimated, garchNormal, studentT) {
		fit := mustFit(t, NewFitter(model.Model), window)
		problem := optimize.Problem{Func: func(params []float64) float64 {
			loss, _ := plain(model, params, window, firstVariance(window))
			return loss
		}}
		result, err := optimize.Minimize(problem, fit.Params, &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{SimplexSize: 1e-3})
		if err != nil || result.F < fit.Loss-1e-6 {
			t.Errorf("%v: Nelder–Mead reached %v from %v (%v)", model, result.F, fit.Loss, err)
		}
	}
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	for model, x := range map[named][]float64{
		garchT:                          {0.05, 0.1, 0.9, 0.21},
		egarchT:                         {-0.1, 0.15, -0.08, 0.93, 0.11},
		gjrT:                            {0.05, 0.02, 0.08, 0.9, 0.3},
		skewT:                           {0.05, 0.1, 0.9, 0.21, -0.25},
		garchNormal:                     {0.05, 0.1, 0.9},
		studentT:                        {0.2, 0.21},
		{"threshold", Threshold(false)}: {0.1, 3, -2, 0.7, 1.1},
	} {
		l := &NewFitter(model.Model).likelihood
		l.load(fixture.Returns(6, 301))
		newtontest.CheckDerivatives(t, l, x)
	}
}

func TestRescaledReturnsGiveRescaledForecasts(t *testing.T) {
	for name, window := range awkwardWindows() {
		for _, model := range fittable(name) {
			want := forecast(mustFit(t, NewFitter(model.Model), window), window)
			for _, scale := range []float64{1e-6, 3e4} {
				scaled := vec.Scaled(nil, scale, window)
				got := forecast(mustFit(t, NewFitter(model.Model), scaled), scaled)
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
		for _, model := range append(estimated, garchNormal, studentT, named{"threshold", Threshold(false)}) {
			warm := NewFitter(model.Model)
			for first := 0; first+c.n <= len(c.returns); first += c.step {
				window := c.returns[first : first+c.n]
				if got, cold := mustFit(t, warm, window), mustFit(t, NewFitter(model.Model), window); got.Loss > cold.Loss+1e-4 {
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
		if got := strings.Join(mustFit(t, NewFitter(garchT.Model), window).Warnings, " "); !strings.Contains(got, want) {
			t.Errorf("warnings %q lack %q", got, want)
		}
	}
	if got := mustFit(t, NewFitter(garchT.Model), fixture.Returns(1, 1900)).Warnings; len(got) > 0 {
		t.Errorf("an ordinary window gave %q", got)
	}
}

func TestRefusesUnusableWindows(t *testing.T) {
	for _, model := range fittable("ordinary") {
		for _, window := range [][]float64{nil, make([]float64, 200), {1, math.NaN()}, {1, math.Inf(1)}} {
			if _, err := NewFitter(model.Model).Fit(window); !errors.Is(err, ErrWindow) {
				t.Errorf("%v on %d returns: %v", model, len(window), err)
			}
		}
	}
	for _, name := range []string{"thin", "pegged"} {
		if _, err := NewFitter(egarchT.Model).Fit(awkwardWindows()[name]); !errors.Is(err, ErrNoMaximum) {
			t.Errorf("EGARCH on %s returns: %v", name, err)
		}
	}
	if _, err := NewFitter(ewmaNormal.Model).Fit(append(make([]float64, 20000), 1)); !errors.Is(err, ErrRange) {
		t.Errorf("EWMA after 20,000 zeros: %v", err)
	}
}

func TestPathIsZeroAfterAnOverflow(t *testing.T) {
	window := fixture.Returns(1, 1000)
	fit := mustFit(t, NewFitter(egarchT.Model), window)
	if got := forecast(fit, append(window, -1e9, 1)); got[0] != 0 || got[1] != 0 {
		t.Errorf("forecast %v", got)
	}
}

func TestAWalkFollowsTheRecursion(t *testing.T) {
	window, errors := fixture.Returns(1, 600), []float64{-2, 0.5, 1, -0.3}
	for _, model := range append(fittable("ordinary"), named{"threshold", Threshold(false)}) {
		fit, returns := mustFit(t, NewFitter(model.Model), window), slices.Clone(errors)
		fit.Walk(fit.Sigmas(nil, window)[600], returns)
		floats.Div(returns, fit.Sigmas(nil, slices.Concat(window, returns))[600:604])
		if !floats.EqualApprox(returns, errors, 1e-12) {
			t.Errorf("%v: the walk's returns have the errors %v", model, returns)
		}
	}
}

// Where the distribution is right, the standard errors are the estimates' spread over samples.
func TestStandardErrorsMatchTheSpreadOfEstimates(t *testing.T) {
	for _, model := range []named{gjrT, egarchT} {
		var estimates, errors [5][]float64
		for seed := range uint64(40) {
			f := NewFitter(model.Model)
			fit := mustFit(t, f, fixture.Returns(seed, 2000))
			se, _ := f.StandardErrors()
			for i := range se {
				if estimates[i] = append(estimates[i], fit.Params[i]); !math.IsNaN(se[i]) {
					errors[i] = append(errors[i], se[i])
				}
			}
		}
		for i, name := range model.ParamNames() {
			if ratio := stat.Mean(errors[i], nil) / stat.StdDev(estimates[i], nil); !(ratio > 0.75 && ratio < 1.33) {
				t.Errorf("%v, %s: the mean standard error is %.2f times the spread", model, name, ratio)
			}
		}
	}
}

// A backtest refits 25 times in a block: once cold, then warm.
func BenchmarkFit(b *testing.B) {
	const n = 1900
	returns := fixture.Returns(1, n+24)
	for _, model := range estimated {
		b.Run(model.String()+"/cold", func(b *testing.B) {
			for b.Loop() {
				mustFit(b, NewFitter(model.Model), returns[:n])
			}
		})
		b.Run(model.String()+"/warm", func(b *testing.B) {
			var f *Fitter
			for day := 0; b.Loop(); day = (day + 1) % 24 {
				if day == 0 {
					b.StopTimer()
					f = NewFitter(model.Model)
					mustFit(b, f, returns[:n])
					b.StartTimer()
				}
				mustFit(b, f, returns[day+1:][:n])
			}
		})
	}
}
