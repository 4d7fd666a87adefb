package catalog

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/order"
)

func usual(meanName string) Settings {
	return Settings{Alpha: 0.05, Cap: 0.98, Lambda: 0.94, AgeLambda: 0.98, Draws: 20_000, Seed: 1, Mean: mean.Named(meanName)}
}

func estimateOf(t *testing.T, m Model, settings Settings, s sample.Sample, n int) (estimate *Estimate) {
	t.Helper()
	if err := NewPanel([]Model{m}, settings, n).Fit(t.Context(), s, n, func(_ int, e *Estimate) { estimate = e }); err != nil {
		t.Fatal(err)
	}
	if flag := estimate.Next().Flag; flag != "" {
		t.Fatalf("%s: %s", m.Name, flag)
	}
	return estimate
}

func shifted(seed uint64, n int, by float64) []float64 {
	returns := fixture.Returns(seed, n)
	floats.AddConst(by, returns)
	return returns
}

func portfolio(assets ...[]float64) (s sample.Sample) {
	s.Returns = make([]float64, len(assets[0]))
	for _, returns := range assets {
		s.Assets = append(s.Assets, sample.Asset{Weight: 1, Returns: returns})
		floats.Add(s.Returns, returns)
	}
	return s
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

func TestEveryModelsPathsKeepTheMean(t *testing.T) {
	const n, drift = 500, 3.0
	for _, m := range lists.Filter(Every(), func(m Model) bool { return m.Simulates() && !m.Needs.Ranges }) {
		e := estimateOf(t, m, usual("sample"), sample.Sample{Returns: shifted(1, n, drift)}, n)
		future, _ := e.Future(n)
		random, day, sum := dist.NewRandom(1), make([]float64, 1), 0.0
		for range 2000 {
			future(random, day)
			sum += day[0]
		}
		if !near(sum/2000, drift, 0.05) {
			t.Errorf("%s: the first day's mean is %v", m.Name, sum/2000)
		}
	}
}

func TestMonteCarlosErrorsAreThoseOfItsSeeds(t *testing.T) {
	var vars, ess []float64
	var claimed Forecast
	settings := usual("zero")
	settings.Nu, settings.Draws = 6, 10_000
	for settings.Seed = 1; settings.Seed <= 100; settings.Seed++ {
		e := estimateOf(t, Named("Monte-Carlo"), settings, sample.Sample{Returns: fixture.Returns(1, 300)}, 300)
		vars, ess = append(vars, e.Next().VaR), append(ess, e.Next().ES)
		claimed.VaR, claimed.ES = claimed.VaR+e.DrawError.VaR/100, claimed.ES+e.DrawError.ES/100
	}
	if ofVaR, ofES := stat.StdDev(vars, nil), stat.StdDev(ess, nil); !near(claimed.VaR, ofVaR, 0.2) || !near(claimed.ES, ofES, 0.2) {
		t.Errorf("it claims %+v, and the seeds differ by %v and %v", claimed, ofVaR, ofES)
	}
}

func TestFHSPartsFollowsTheVolatilityBetweenFits(t *testing.T) {
	const n = 400
	s := sample.Sample{Returns: append(fixture.Returns(1, n), -8, 0.1, 5)}
	byAsset, whole := estimateOf(t, Named("FHS-Parts"), usual("zero"), s, n), estimateOf(t, Named("FHS-EWMA"), usual("zero"), s, n)
	for day := n; day <= n+3; day++ {
		if got, want := byAsset.Forecast(day).ES, whole.Forecast(day).ES; !near(got, want, 1e-12) {
			t.Errorf("day %d: ES is %v, and for one series it should be FHS-EWMA's %v", day, got, want)
		}
	}
}

func TestFHSPartsSplitsItsRiskByTodaysVolatilities(t *testing.T) {
	// The assets are the same until the first becomes four times as volatile.
	const n = 400
	first, second := fixture.Returns(1, n), fixture.Returns(1, n)
	floats.Scale(4, first[n-100:])
	e := estimateOf(t, Named("FHS-Parts"), usual("zero"), portfolio(first, second), n)
	if pieces := e.Contributions(e.Next(), 1); !near(pieces[0].ES/pieces[1].ES, 4, 0.25) {
		t.Errorf("got %+v", pieces)
	}
}

func medianVaR(spread Spread) float64 {
	vars := order.Sorted(lists.Map(spread.Forecasts, func(r Redrawn) float64 { return r.VaR }))
	return vars[len(vars)/2]
}

func TestEveryModelsBootstrapLiesAroundItsForecastAndKeepsTheMean(t *testing.T) {
	const n, drift, horizon, draws = 400, 1, 4, 7
	settings := usual("sample")
	settings.Draws = 1000
	// The larger grids only repeat the smallest.
	for _, m := range lists.Filter(Every(), func(m Model) bool { return m.Grid.Levels <= 3 && !m.Needs.Ranges }) {
		e := estimateOf(t, m, settings, portfolio(shifted(1, n, drift), shifted(2, n, drift)), n)
		spread, err := e.Bootstrap(t.Context(), draws, 1, horizon)
		if err != nil || len(spread.Forecasts) < draws-1 {
			t.Fatalf("%s: %d draws succeeded (%v)", m.Name, len(spread.Forecasts), err)
		}
		drifted := stat.Mean(lists.Map(spread.Forecasts, func(r Redrawn) float64 { return r.Drift }), nil)
		if own := e.usable(n).VaR; !near(medianVaR(spread), own, 0.25) || !near(drifted, e.Mean.Over(n, horizon), 0.1) {
			t.Errorf("%s: the draws have VaR %v and the drift %v; the fit has %v and %v", m.Name, medianVaR(spread), drifted, own, e.Mean.Over(n, horizon))
		}
	}
}

// A model that leaves the mean in the returns has it in its quantiles. Windows that were drawn without it would have larger losses.
func TestABootstrapKeepsTheMeanOfItsErrors(t *testing.T) {
	const n = 600
	for _, name := range []string{"FHS-EWMA", "FHS-GARCH"} {
		e := estimateOf(t, Named(name), usual("zero"), sample.Sample{Returns: shifted(1, n, 0.7)}, n)
		spread, _ := e.Bootstrap(t.Context(), 40, 1, 1)
		if got := medianVaR(spread); !near(got, e.Next().VaR, 0.2) {
			t.Errorf("%s: the draws' median VaR is %v, and the fit's %v", name, got, e.Next().VaR)
		}
	}
}
