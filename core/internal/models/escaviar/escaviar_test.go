package escaviar

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/vec"
)

type model struct {
	form Form
	spec caviar.Spec
}

var models = []model{{Add, caviar.SAV}, {Add, caviar.AS}, {Mult, caviar.SAV}, {Mult, caviar.AS}}

func (m model) String() string {
	return fmt.Sprintf("ES-CAViaR-%s-%v", [...]string{Add: "Add", Mult: "Mult"}[m.form], m.spec)
}

// allowance is how far above the best known score a fit may be. Add's score jumps.
func (m model) allowance() float64 { return [...]float64{Add: 3, Mult: 0.1}[m.form] }

func quantileFit(t testing.TB, spec caviar.Spec, window []float64, level, maxPersistence float64) caviar.Fit {
	t.Helper()
	fits, err := caviar.NewFitter(spec, []float64{level}, maxPersistence).Fit(window)
	if err != nil {
		t.Fatal(err)
	}
	return fits[0]
}

func plainScore(level, r, q, es float64) float64 {
	return -math.Log((level-1)/es) - max(level*(r-q), (level-1)*(r-q))/(level*es)
}

// mustFit fits a window, and checks that the fit's path gives its loss.
func mustFit(t testing.TB, f *Fitter, window []float64, start caviar.Fit) Fit {
	t.Helper()
	fit, err := f.Fit(window, start)
	if err != nil {
		t.Fatal(err)
	}
	vars, ess := fit.Path(nil, nil, window)
	loss := 0.0
	for i, r := range window {
		if !(ess[i] <= vars[i] && ess[i] < 0) {
			t.Fatalf("%v: day %d has VaR %v and ES %v", fit.Params, i, vars[i], ess[i])
		}
		loss += plainScore(start.Level, r, vars[i], ess[i])
	}
	if !(math.Abs(loss-fit.Loss) <= 1e-9*float64(len(window))) {
		t.Fatalf("%v: loss %v, but its path gives %v", fit.Params, fit.Loss, loss)
	}
	return fit
}

func (m model) coldFit(t testing.TB, window []float64, level, maxPersistence float64) Fit {
	t.Helper()
	return mustFit(t, NewFitter(m.form, maxPersistence), window, quantileFit(t, m.spec, window, level, maxPersistence))
}

func TestReachesReferenceFits(t *testing.T) {
	for _, index := range fixture.Referenced {
		window, best := fixture.Reference(t, index)
		for _, m := range models {
			above := m.coldFit(t, window, 0.025, caviar.DefaultCap).Loss - best[m.String()].Objective
			t.Logf("%s %v: %+.4f", index, m, above)
			if above > m.allowance() {
				t.Errorf("%s %v: %v above the reference", index, m, above)
			}
		}
	}
}

// The parameters alone must give the loss, by the equations as they are published.
func TestParamsGiveLoss(t *testing.T) {
	const level = 0.025
	window := fixture.Returns(2, 1003)
	for _, m := range models {
		fit := m.coldFit(t, window, level, caviar.DefaultCap)
		p := fit.Params
		if m.spec == caviar.SAV {
			p = slices.Insert(slices.Clone(p), 1, p[1])
		}
		q, tailMean := empirical.Start(window, level)
		gap, loss := q-tailMean, 0.0
		for _, r := range window {
			es := (1 + math.Exp(p[4])) * q
			if m.form == Add {
				es = q - gap
				if r <= q+1e-9 {
					gap = p[4] + p[5]*(q-r) + p[6]*gap
				}
			}
			loss += plainScore(level, r, q, es)
			q = p[0] + p[1]*max(r, 0) + p[2]*max(-r, 0) + p[3]*q
		}
		if math.Abs(loss-fit.Loss) > 1e-6 {
			t.Errorf("%v: loss %v, but %v give %v", m, fit.Loss, fit.Params, loss)
		}
		if m.form == Add && (slices.Min(p[4:]) < 0 || p[6] > 1) {
			t.Errorf("%v: γ = %v", m, p[4:])
		}
	}
}

func TestRescaledReturnsRescaleForecasts(t *testing.T) {
	const n, days = 600, 3
	for seed := range uint64(6) {
		returns := fixture.Returns(seed, n+days)
		for _, m := range models {
			forecasts := func(k float64) (all []float64) {
				f := NewFitter(m.form, caviar.DefaultCap)
				for day := range days {
					window := vec.Scaled(nil, k, returns[day:day+n])
					vars, ess := mustFit(t, f, window, quantileFit(t, m.spec, window, 0.025, caviar.DefaultCap)).Path(nil, nil, window)
					all = append(all, vars[n]/k, ess[n]/k)
				}
				return all
			}
			want := forecasts(1)
			for _, k := range []float64{1e-8, 0.01, 300} {
				if got := forecasts(k); !floats.EqualApprox(got, want, 1e-7) {
					t.Errorf("seed %d, %v, times %v: %v, want %v", seed, m, k, got, want)
				}
			}
		}
	}
}

func TestWarmFitsKeepUpWithCold(t *testing.T) {
	const n = 1000
	dates, returns := fixture.Sample(t, "USD_per_GBP")
	returns = returns[slices.Index(dates, "2008-09-15")-n:]
	for _, m := range models {
		f := NewFitter(m.form, caviar.DefaultCap)
		for day := 0; day < 80; day += 1 + day/20*3 {
			window := returns[min(day, 40) : day+n] // it slides, and then grows
			warm := mustFit(t, f, window, quantileFit(t, m.spec, window, 0.025, caviar.DefaultCap))
			if above := warm.Loss - m.coldFit(t, window, 0.025, caviar.DefaultCap).Loss; above > m.allowance() {
				t.Errorf("%v, day %d: warm is %v above cold", m, day, above)
			}
		}
	}
}

func TestAwkwardWindows(t *testing.T) {
	jump := fixture.Returns(1, 500)
	jump[350] = -60
	for _, window := range [][]float64{jump, fixture.ThinReturns(1, 500), fixture.Returns(1, 100), slices.Repeat([]float64{1, -1}, 100)} {
		for _, m := range models {
			for _, maxPersistence := range []float64{0, 0.5, 0.9999} {
				fit := m.coldFit(t, window, 0.05, maxPersistence)
				if b := fit.Params[len(fit.quantile.Params)-1]; b < 0 || b > maxPersistence || fit.AtCap != (b == maxPersistence) {
					t.Errorf("%v: %v under cap %v, AtCap %v", m, fit.Params, maxPersistence, fit.AtCap)
				}
			}
		}
	}
}

func TestLowCapIsReported(t *testing.T) {
	for _, m := range models {
		if fit := m.coldFit(t, fixture.Returns(1, 3000), 0.05, 0.6); !fit.AtCap {
			t.Errorf("%v: %v is not on the cap", m, fit.Params)
		}
	}
}

func TestStartWithPositiveQuantiles(t *testing.T) {
	window := fixture.Returns(1, 1000)
	for _, m := range models {
		start := quantileFit(t, m.spec, window, 0.025, caviar.DefaultCap)
		start.Params[1] = 2
		if slices.Max(start.Path(nil, window)) <= 0 {
			t.Fatal("the start is feasible")
		}
		fit := mustFit(t, NewFitter(m.form, caviar.DefaultCap), window, start)
		if above := fit.Loss - m.coldFit(t, window, 0.025, caviar.DefaultCap).Loss; above > m.allowance() {
			t.Errorf("%v: %v above the fit from a good start", m, above)
		}
	}
}

func TestBadInput(t *testing.T) {
	pegged := append(make([]float64, 300), fixture.Returns(1, 100)...)
	start := quantileFit(t, caviar.AS, pegged, 0.025, caviar.DefaultCap)
	for _, form := range []Form{Add, Mult} {
		for _, c := range []struct {
			window []float64
			start  caviar.Fit
			want   error
		}{
			{pegged, start, ErrInfeasible},
			{pegged[:300], start, caviar.ErrWindow},
			{pegged, caviar.Fit{}, caviar.ErrSetting},
		} {
			if _, err := NewFitter(form, caviar.DefaultCap).Fit(c.window, c.start); !errors.Is(err, c.want) {
				t.Errorf("error %v, want %v", err, c.want)
			}
		}
	}
}
