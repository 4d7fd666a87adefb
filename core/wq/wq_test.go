package wq

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/vec"
)

const alpha = 0.025

var (
	estimators = []Estimator{Beta, EW, UNC, SABC, SANoBC}
	specs      = []caviar.Spec{caviar.SAV, caviar.AS}
)

// data is a window with quantiles for its days and the day after.
type data struct {
	window    []float64
	quantiles [][]float64
}

func fitQuantiles(t testing.TB, spec caviar.Spec, m int, window []float64) data {
	t.Helper()
	fits, err := caviar.NewFitter(spec, Levels(m, 0.005, alpha), caviar.DefaultCap).Fit(window)
	if err != nil {
		t.Fatal(err)
	}
	d := data{window: window}
	for _, fit := range fits {
		d.quantiles = append(d.quantiles, fit.Path(nil, window))
	}
	Rearrange(d.quantiles)
	return d
}

func mustFit(t testing.TB, f *Fitter, d data) []Fit {
	t.Helper()
	fits, errs := f.Fit(d.window, d.quantiles, estimators)
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
	return fits
}

// cases calls check on ordinary and awkward windows, for small and large M.
func cases(t *testing.T, check func(t *testing.T, d data)) {
	dates, franc := fixture.Sample(t, "CHF_per_USD")
	pegged := fixture.Returns(4, 900)
	clear(pegged[100:600])
	for name, window := range map[string][]float64{
		"ordinary": fixture.Returns(1, 1500), "short": fixture.Returns(2, 200), "thin": fixture.ThinReturns(3, 800),
		"franc": franc[slices.Index(dates, "2015-01-15")-700:][:800], "pegged": pegged,
	} {
		for _, spec := range specs {
			for _, m := range []int{2, 3, 10, 50} {
				t.Run(fmt.Sprint(name, "-", m, "-", spec), func(t *testing.T) { check(t, fitQuantiles(t, spec, m, window)) })
			}
		}
	}
}

func checkFits(t *testing.T, d data) {
	t.Helper()
	fits := mustFit(t, NewFitter(alpha), d)
	for _, pair := range [][2]Estimator{{UNC, Beta}, {UNC, EW}, {EW, SABC}, {SABC, SANoBC}} {
		if wide, narrow := fits[pair[0]].Loss, fits[pair[1]].Loss; !(wide <= narrow) || math.IsInf(wide, 0) {
			t.Errorf("%v has loss %v, and %v has %v", pair[0], wide, pair[1], narrow)
		}
	}
	for e, fit := range fits {
		if want := plainLoss(fit, d); !scalar.EqualWithinRel(fit.Loss, want, 1e-9) || floats.Min(fit.Weights) < 0 {
			t.Errorf("%v: %+v really has loss %v", Estimator(e), fit, want)
		}
	}
	if beta := fits[Beta]; !slices.Equal(beta.Weights, BetaWeights(len(d.quantiles), beta.A, beta.B)) {
		t.Errorf("the weights are not those of a and b: %+v", beta)
	}
}

func TestReachesTheReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, references := fixture.Reference(t, index)
		for _, spec := range specs {
			for _, m := range []int{3, 5, 10} {
				d := fitQuantiles(t, spec, m, window)
				for e, fit := range mustFit(t, NewFitter(alpha), d) {
					name := fmt.Sprint(Estimator(e), "-", m, "-", spec)
					// Step 1 differs a little too, so the sharp test is on the same quantiles.
					want := references[name]
					same := plainLoss(Fit{Intercept: want.Params[0], Weights: want.Params[1:]}, d)
					if fit.Loss > want.Objective+0.1 || fit.Loss > same+1e-4 {
						t.Errorf("%s %s: loss %v, want %v, or %v on these quantiles", index, name, fit.Loss, want.Objective, same)
					}
				}
			}
		}
	}
}

func TestLossesAreTrueAndNest(t *testing.T) { cases(t, checkFits) }

func TestArbitraryQuantilesNest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(300) {
		n, spread, level := 5+random.IntN(200), 3*random.Float64(), 1-4*random.Float64()
		draw := []func(uint64, int) []float64{fixture.Returns, fixture.ThinReturns}[seed%2]
		d := data{window: draw(seed, n)}
		for i := range 2 + random.Uint64N(12) {
			quantiles := vec.Scaled(nil, spread, draw(1000+seed+i/2, n))
			floats.AddConst(math.Round(level), quantiles)
			d.quantiles = append(d.quantiles, quantiles)
		}
		Rearrange(d.quantiles)
		t.Run(fmt.Sprint(seed), func(t *testing.T) { checkFits(t, d) })
	}
}

func TestRescaledReturnsGiveRescaledForecasts(t *testing.T) {
	cases(t, func(t *testing.T, d data) {
		fits := mustFit(t, NewFitter(alpha), d)
		for _, scale := range []float64{1e-6, 3e4} {
			scaled := data{window: vec.Scaled(nil, scale, d.window)}
			for _, level := range d.quantiles {
				scaled.quantiles = append(scaled.quantiles, vec.Scaled(nil, scale, level))
			}
			for e, fit := range mustFit(t, NewFitter(alpha), scaled) {
				got, want := fit.ES(scaled.quantiles, len(d.window))/scale, fits[e].ES(d.quantiles, len(d.window))
				if !scalar.EqualWithinAbsOrRel(got, want, 1e-12, 1e-6) {
					t.Errorf("%v × %g: ES %v, want %v", Estimator(e), scale, got, want)
				}
			}
		}
	})
}

func TestAFitDependsOnItsDataAlone(t *testing.T) {
	used := NewFitter(alpha)
	cases(t, func(t *testing.T, d data) {
		for e, want := range mustFit(t, NewFitter(alpha), d) {
			if got, _ := used.Fit(d.window, d.quantiles, []Estimator{Estimator(e)}); !reflect.DeepEqual(got[0], want) {
				t.Errorf("%v: %+v, want %+v", Estimator(e), got[0], want)
			}
		}
	})
}

// Here the day the franc was unpegged makes a false basin, with no weight at all.
func TestEscapesTheBasinOfAJump(t *testing.T) {
	_, franc := fixture.Sample(t, "CHF_per_USD")
	fits := mustFit(t, NewFitter(alpha), fitQuantiles(t, caviar.SAV, 10, franc[3843:][:250]))
	if fits[UNC].Loss > fits[EW].Loss-15 || fits[Beta].Loss > fits[EW].Loss-15 {
		t.Errorf("losses: UNC %v, Beta %v, EW %v", fits[UNC].Loss, fits[Beta].Loss, fits[EW].Loss)
	}
}

func TestQuantilesAboveZero(t *testing.T) {
	d := fitQuantiles(t, caviar.SAV, 3, fixture.Returns(1, 1000))
	for i := range d.quantiles {
		d.quantiles[i][500] = 0.1 * float64(i+1)
	}
	checkFits(t, d)
	if loss := mustFit(t, NewFitter(alpha), d)[SANoBC].Loss; !math.IsInf(loss, 1) {
		t.Errorf("SA-No-BC has loss %v", loss)
	}
}

// The score has a pole where ES is zero on a day whose return equals its VaR. The
// fit stays clear of it if there is another optimum, and beside it if there is none.
func TestTheScoresPoleDoesNotSpoilTheForecast(t *testing.T) {
	d := fitQuantiles(t, caviar.SAV, 3, fixture.Returns(1, 1000))
	before := mustFit(t, NewFitter(alpha), d)
	for q, highestES := range map[float64]float64{-1.2: -0.5, -0.6: -1e-5} {
		d.window[500] = q
		for i := range d.quantiles {
			d.quantiles[i][500] = q
		}
		checkFits(t, d)
		for e, fit := range mustFit(t, NewFitter(alpha), d) {
			got, want := fit.ES(d.quantiles, 1000), before[e].ES(d.quantiles, 1000)
			if atPole := fit.ES(d.quantiles, 500); !scalar.EqualWithinRel(got, want, 0.05) || atPole > highestES {
				t.Errorf("%v: a day with VaR %v and ES %v moved the forecast from %v to %v", Estimator(e), q, atPole, want, got)
			}
		}
	}
}

func TestConstantQuantilesGiveTheMeanCost(t *testing.T) {
	d := data{fixture.Returns(1, 500), [][]float64{slices.Repeat([]float64{-3}, 500), slices.Repeat([]float64{-2}, 500)}}
	want := 0.0
	for _, r := range d.window {
		want -= (r + 2 + max(-2-r, 0)/alpha) / 500
	}
	checkFits(t, d)
	for e, fit := range mustFit(t, NewFitter(alpha), d)[:SANoBC] {
		if got := fit.ES(d.quantiles, 0); !scalar.EqualWithinRel(got, want, 1e-4) {
			t.Errorf("%v: ES %v, want %v", Estimator(e), got, want)
		}
	}
}

func TestRefusesUnusableInput(t *testing.T) {
	two := []float64{-2, -2}
	for name, c := range map[string]struct {
		data
		estimator Estimator
		want      error
	}{
		"no returns":     {data{nil, [][]float64{two, two}}, Beta, ErrInput},
		"one level":      {data{[]float64{1, 0}, [][]float64{two}}, Beta, ErrInput},
		"short level":    {data{[]float64{1, 0}, [][]float64{{-3}, two}}, EW, ErrInput},
		"NaN return":     {data{[]float64{1, math.NaN()}, [][]float64{two, two}}, UNC, ErrInput},
		"infinite level": {data{[]float64{1, 0}, [][]float64{{math.Inf(-1), -3}, two}}, SANoBC, ErrInput},
		"no estimator":   {data{[]float64{1, 0}, [][]float64{two, two}}, 5, ErrInput},
		"no tail":        {data{two, [][]float64{two, two}}, Beta, ErrDegenerate},
		"nothing to fit": {data{two, [][]float64{two, two}}, SANoBC, nil},
	} {
		if _, errs := NewFitter(alpha).Fit(c.window, c.quantiles, []Estimator{c.estimator}); !errors.Is(errs[0], c.want) {
			t.Errorf("%s: %v, want %v", name, errs[0], c.want)
		}
	}
}

func TestLevels(t *testing.T) {
	for m := 2; m <= 50; m++ {
		got := Levels(m, 0.007, 0.03)
		if got[0] != 0.007 || got[m-1] != 0.03 || !floats.EqualApprox(got, floats.Span(make([]float64, m), 0.007, 0.03), 1e-15) {
			t.Errorf("M = %d: %v", m, got)
		}
	}
}

func TestRearrangeSortsEachDay(t *testing.T) {
	var quantiles [][]float64
	for seed := range uint64(7) {
		quantiles = append(quantiles, fixture.ThinReturns(seed, 100))
	}
	days := make([][]float64, 100)
	for day := range days {
		for _, level := range quantiles {
			days[day] = append(days[day], level[day])
		}
		slices.Sort(days[day])
	}
	Rearrange(quantiles)
	for i, level := range quantiles {
		for day, q := range level {
			if q != days[day][i] {
				t.Fatalf("day %d, level %d: %v, want %v", day, i, q, days[day][i])
			}
		}
	}
}

func BenchmarkFit(b *testing.B) {
	for _, m := range []int{3, 5, 10, 50} {
		var windows []data
		for seed := range 8 {
			windows = append(windows, fitQuantiles(b, specs[seed%2], m, fixture.Returns(uint64(seed), 1900)))
		}
		for _, name := range []string{"new", "reused"} {
			b.Run(fmt.Sprint("M=", m, "/", name), func(b *testing.B) {
				f := NewFitter(alpha)
				for i := 0; b.Loop(); i++ {
					if name == "new" {
						f = NewFitter(alpha)
					}
					mustFit(b, f, windows[i%len(windows)])
				}
			})
		}
	}
}
