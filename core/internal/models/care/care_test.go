package care

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/newton/newtontest"
	"tailweight/core/internal/numeric/vec"
)

const alpha = 0.025

var specs = []caviar.Spec{caviar.SAV, caviar.AS}

func usual(spec caviar.Spec) *Fitter { return NewFitter(spec, alpha, caviar.DefaultCap) }

// forecast fits the window and gives the fit, its τ and the next day's VaR and ES.
func forecast(t testing.TB, f *Fitter, window []float64) (fit Fit, tau float64, next []float64) {
	t.Helper()
	fit, err := f.Fit(window)
	if err != nil {
		t.Fatal(err)
	}
	vars, ess := fit.Path(nil, nil, window)
	return fit, fit.Params[len(fit.Params)-1], []float64{vars[len(window)], ess[len(window)]}
}

func windows(t *testing.T) map[string][]float64 {
	dates, franc := fixture.Sample(t, "CHF_per_USD")
	pegged, falling := fixture.Returns(4, 900), fixture.Returns(5, 300)
	clear(pegged[100:600])
	for i, r := range falling {
		falling[i] = -math.Abs(r)
	}
	return map[string][]float64{
		"ordinary": fixture.Returns(1, 1500), "short": fixture.Returns(2, 200), "thin": fixture.ThinReturns(3, 800),
		"franc": franc[slices.Index(dates, "2015-01-15")-700:][:800], "after the franc's jump": franc[3936:][:1900], "pegged": pegged, "falling": falling,
	}
}

func TestReachesTheReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, references := fixture.Reference(t, index)
		for _, spec := range specs {
			want := references["CARE-"+spec.String()]
			fit, _, next := forecast(t, usual(spec), window)
			if fit.Loss > want.Objective+1e-6 || !floats.EqualApprox(fit.Params, want.Params, 1e-4) ||
				!floats.EqualApprox(next, []float64{want.VaR, want.ES}, 1e-4) {
				t.Errorf("%s %v: %+v forecasts %v, want %+v", index, spec, fit, next, want)
			}
		}
	}
}

func TestChoosesAsAnExhaustiveSearchDoes(t *testing.T) {
	for name, window := range windows(t) {
		for _, setting := range [][2]float64{{alpha, caviar.DefaultCap}, {0.1, 0.9999}, {0.005, 0.5}, {0.05, 0}} {
			for _, spec := range specs {
				f := NewFitter(spec, setting[0], setting[1])
				fit, tau, _ := forecast(t, f, window)
				wantTau, wantLoss := plainChoice(f, 4)
				if wantLoss *= math.Pow(vec.RootMeanSquare(window), 2); tau != wantTau || !scalar.EqualWithinRel(fit.Loss, wantLoss, 1e-7) {
					t.Errorf("%s %v %v: τ = %v with loss %v, want %v with %v", name, spec, setting, tau, fit.Loss, wantTau, wantLoss)
				}
				params := fit.Params[:len(fit.Params)-1]
				if loss := plainLoss(tau, window, plainPath(params, window, f.alpha)); !scalar.EqualWithinRel(fit.Loss, loss, 1e-9) {
					t.Errorf("%s %v %v: loss %v, but the parameters give %v", name, spec, setting, fit.Loss, loss)
				}
				if b := params[len(params)-1]; b < 0 || b > setting[1] || fit.AtCap != (b == setting[1]) {
					t.Errorf("%s %v %v: persistence %v, AtCap %v", name, spec, setting, b, fit.AtCap)
				}
			}
		}
	}
}

func TestLevelsLeftOutWouldNotHaveBeenChosen(t *testing.T) {
	random, spared := rand.New(rand.NewPCG(1, 0)), 0
	const tries = 120
	for _, name := range []string{"CHF_per_USD", "USD_per_GBP", "JPY_per_USD", "USD_per_EUR"} {
		_, returns := fixture.Sample(t, name)
		for i := range tries / 4 {
			n := 200 + random.IntN(2500)
			f := NewFitter(specs[i%2], []float64{0.005, 0.01, alpha, 0.05, 0.1}[i%5], []float64{caviar.DefaultCap, 0.9999, 0.8}[i%3])
			_, tau, _ := forecast(t, f, returns[random.IntN(len(returns)-n):][:n])
			all := span{0, levels - 1}
			if likely := f.likelyLevels(); likely != all && f.rulesOutTheRest(likely, 1) {
				spared++
			}
			f.profile(all, f.others)
			level, _, _ := f.choose(all)
			if tau != f.tau(level) {
				t.Errorf("%s, try %d: τ = %v, but %v among all levels", name, i, tau, f.tau(level))
			}
			for _, without := range []span{{0, level - 1}, {level + 1, levels - 1}} {
				if without.lowest > without.highest {
					continue
				}
				if _, _, distance := f.choose(without); f.rulesOutTheRest(without, distance) {
					t.Errorf("%s, try %d: the levels %v rule out the best, %d", name, i, without, level)
				}
			}
		}
	}
	if spared < tries/3 {
		t.Errorf("only %d of %d fits left levels out", spared, tries)
	}
}

func TestRegressionMatchesPlainLeastSquares(t *testing.T) {
	for _, window := range [][]float64{fixture.Returns(6, 600), fixture.ThinReturns(7, 600)} {
		window = vec.Scaled(nil, 1/vec.RootMeanSquare(window), window)
		f := usual(caviar.AS)
		forecast(t, f, window)
		f.profile(span{0, levels - 1}, f.others)
		for _, level := range []int{0, 11, levels - 1} {
			for i, persistence := range f.grid {
				got, want := f.profiles[level][i].loss, plainRegression(window, alpha, f.tau(level), persistence)
				if !scalar.EqualWithinRel(got, want, 1e-9) {
					t.Errorf("τ = %v, persistence %v: loss %v, want %v", f.tau(level), persistence, got, want)
				}
			}
		}
	}
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	f := usual(caviar.AS)
	f.load(fixture.Returns(8, 300), -2, 1)
	f.problem.tau = 0.01
	newtontest.CheckDerivatives(t, &f.problem, []float64{-0.1, -0.05, -0.2, 0.85})
}

func TestRescaledReturnsGiveRescaledForecasts(t *testing.T) {
	for name, window := range windows(t) {
		for _, spec := range specs {
			_, _, want := forecast(t, usual(spec), window)
			for _, scale := range []float64{1e-6, 3e4} {
				_, _, got := forecast(t, usual(spec), vec.Scaled(nil, scale, window))
				if floats.Scale(1/scale, got); !floats.EqualApprox(got, want, 1e-6) {
					t.Errorf("%s %v × %g: %v, want %v", name, spec, scale, got, want)
				}
			}
		}
	}
}

func TestEarlierWindowsDoNotChangeAFit(t *testing.T) {
	for _, spec := range specs {
		used := usual(spec)
		for name, window := range windows(t) {
			forecast(t, used, window[:len(window)-1])
			got, _, _ := forecast(t, used, window[1:])
			if want, _, _ := forecast(t, usual(spec), window[1:]); !slices.Equal(got.Params, want.Params) {
				t.Errorf("%s %v: %v, want %v", name, spec, got.Params, want.Params)
			}
		}
	}
}

func TestConstantReturnsAreTheirOwnExpectile(t *testing.T) {
	for _, spec := range specs {
		if fit, _, next := forecast(t, usual(spec), slices.Repeat([]float64{-2}, 200)); fit.Loss > 1e-12 || math.Abs(next[0]+2) > 1e-6 {
			t.Errorf("%v: loss %v, forecast %v", spec, fit.Loss, next)
		}
	}
}

func TestRefusesUnusableInput(t *testing.T) {
	for _, window := range [][]float64{nil, make([]float64, 200), {1, math.NaN()}, {1, math.Inf(-1)}} {
		if _, err := usual(caviar.AS).Fit(window); !errors.Is(err, ErrWindow) {
			t.Errorf("%d returns: %v", len(window), err)
		}
	}
	for _, setting := range [][2]float64{{0, 0.9}, {0.5, 0.9}, {alpha, 1}, {alpha, -0.1}, {alpha, math.NaN()}} {
		if _, err := NewFitter(caviar.AS, setting[0], setting[1]).Fit([]float64{1, -1}); !errors.Is(err, ErrSetting) {
			t.Errorf("%v: %v", setting, err)
		}
	}
}

func BenchmarkFit(b *testing.B) {
	returns := fixture.Returns(1, 1900+250)
	for _, spec := range specs {
		b.Run(spec.String(), func(b *testing.B) {
			f := usual(spec)
			for day := 0; b.Loop(); day = (day + 10) % 250 {
				forecast(b, f, returns[day:][:1900])
			}
		})
	}
}
