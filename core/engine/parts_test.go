package engine

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

// builtModels names every pairing, and the other models that are in no group and need only closes.
func builtModels() List[string] {
	names := List[string]{"FHS-Parts", "Monte-Carlo"}
	info, _ := Catalog(Options{})
	for _, row := range info.Builder.Models {
		for _, m := range row {
			names = append(names, m.Name)
		}
	}
	return names
}

func TestEveryPairingWorksByName(t *testing.T) {
	input := daily(fixture.Returns(11, 1010))
	options := Options{Defaults: 3, Models: builtModels(), Window: List[int]{1000}, Resamples: new(100), Before: "2022-09-27"}
	fit, backtest := mustFit(t, input, options), mustBacktest(t, options, 1, input).Series[0]
	if len(fit.Models) != 32 || len(fit.FailedChecks) > 0 {
		t.Fatalf("%d models were fitted, with %+v", len(fit.Models), fit.FailedChecks)
	}
	seen := map[float64]string{}
	for i, m := range fit.Models {
		if m.Flag != "" || backtest.Models[i].Flagged > 0 || !near(backtest.Models[i].ES[0], m.ES, 0.03) ||
			len(m.Params) != len(m.ParamNames) {
			t.Errorf("%s gives %v (%s), and %v in a backtest", m.Name, m.ES, m.Flag, backtest.Models[i].ES[0])
		}
		// For one series, FHS-Parts is FHS-EWMA.
		if twin, isSeen := seen[math.Round(m.ES*1e9)]; isSeen != (m.Name == "FHS-EWMA") {
			t.Errorf("%s and %q: %v", m.Name, twin, m.ES)
		}
		seen[math.Round(m.ES*1e9)] = m.Name
	}
	aliases := mustFit(t, input, Options{Models: List[string]{"gjr-normal", "FHS-GJR-GARCH", "egarch-skew-t"}}).Settings.Models
	if !slices.Equal(aliases, []string{"GJR-GARCH-Normal", "FHS-GJR", "EGARCH-Skew-t"}) {
		t.Errorf("got %v", aliases)
	}
}

func TestHullsFourIndices(t *testing.T) {
	readings, err := series.ReadColumns(fixture.Bytes(t, fixture.Shared(t, "data/benchmarks/hull-four-indices.csv")),
		series.Options{Column: "DJIA,FTSE,CAC,Nikkei"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	var inputs []Input
	for _, reading := range readings {
		inputs = append(inputs, NewInput(reading.Series.Column, reading))
	}
	options := Options{Models: List[string]{"FHS-Parts", "EVT"}, Weights: List[float64]{0.4, 0.3, 0.1, 0.2}, Amount: new(1e7),
		Alpha: new(0.01), Threshold: new(1.6)}
	models := mustFitPortfolio(t, inputs, options).Models
	wantRisk(t, "FHS-Parts", models[0].Money.VaR, models[0].Money.ES, Risk{VaR: -602_968, ES: -750_081}, 2e-6)
	wantRisk(t, "EVT", models[1].Money.VaR, models[1].Money.ES, Risk{VaR: -227_752, ES: -337_886}, 1e-4)
}

func TestEachAssetIsScaledByItsOwnVolatility(t *testing.T) {
	// Each asset's returns are ±σ, but for one loss of 4σ on the same day. Then the first becomes twice as volatile.
	a, b := slices.Concat(repeated(50, 1, -1), []float64{-4}, repeated(150, 1, -1)), slices.Concat(repeated(50, 3, -3), []float64{-12},
		repeated(150, 3, -3))
	for day := 201; day < len(a); day++ {
		a[day] *= 2
	}
	options := Options{Models: List[string]{"FHS-Parts"}, Weights: List[float64]{0.5, 0.5}, Alpha: new(0.0025), Lambda: new(0.8)}
	m := mustFitPortfolio(t, []Input{daily(a), daily(b)}, options).Models[0]
	// Of 401 returns the tail holds two: that day, now 4·(2 + 3)/2, and the first loss after the change.
	if sum := 2*m.ES - m.VaR; !near(sum, -10, 1e-6) {
		t.Errorf("the worst scenario is %v", sum)
	}
}

func TestMeansByHand(t *testing.T) {
	// r_t = 1 + 0.5·r_{t−1} + e_t, with errors that are uncorrelated with the return before.
	errors, returns := fixture.Returns(1, 4000), []float64{2}
	for _, e := range errors {
		returns = append(returns, 1+0.5*returns[len(returns)-1]+e)
	}
	returns[4000] = 10
	input := daily(returns)
	fit := func(mean string, horizon int, model string) ModelFit {
		options := Options{Models: List[string]{model}, Mean: mean, Horizon: &horizon, Window: List[int]{4001}, Lambda: new(1.0),
			FileReturns: "log"}
		return mustFit(t, input, options).Models[0]
	}
	c, phi := stat.LinearRegression(returns[:4000], returns[1:], nil, false)
	m := fit("ar1", 1, "EWMA-Normal")
	sd := m.Volatility.Sigma
	if !near(m.Mean, c+phi*10, 1e-12) || !near(m.MeanParams["phi"], phi, 1e-12) ||
		!near(sd, math.Sqrt(floats.Dot(errors, errors)/4000), 0.02) {
		t.Errorf("the mean is %v with %v, and σ is %v", m.Mean, m.MeanParams, sd)
	}
	// Over two days the first error counts 1 + φ times.
	drift, spread := m.Mean+c+phi*m.Mean, sd*math.Hypot(1+phi, 1)
	two := fit("ar1", 2, "EWMA-Normal")
	wantRisk(t, "two days", two.VaR-drift, two.ES-drift, Risk{VaR: spread * normalQuantile, ES: spread * normalShortfall}, 0.01)

	kept, removed := fit("sample", 1, "Historical"), fit("removed", 1, "Historical")
	wantRisk(t, "removed", removed.VaR, removed.ES, Risk{VaR: kept.VaR - kept.Mean, ES: kept.ES - kept.Mean}, 1e-12)
}

func TestAFixedNuAndAFittedLambda(t *testing.T) {
	// The 2.5% quantile of a t with 4 degrees of freedom is −2.776445, and its variance is 2.
	result := mustFit(t, daily(repeated(50, 2, -2)), Options{Models: List[string]{"Student-t", "EWMA-t", "Monte-Carlo"}, Nu: new(4.0)})
	quantile, sd := -2.776445/math.Sqrt2, 2*math.Sqrt(100.0/99)
	if m := result.Models; !near(m[0].VaR, sd*quantile, 1e-6) || !near(m[1].VaR, 2*quantile, 1e-6) ||
		math.Abs(m[2].ES-m[0].ES) > 3*m[2].MonteCarloError.ES {
		t.Errorf("got %v, %v, and an ES of %v beside %v", m[0].VaR, m[1].VaR, m[2].ES, m[0].ES)
	}

	input := daily(fixture.Returns(2, 1500))
	free := mustFit(t, input, Options{Models: List[string]{"GARCH-t"}}).Models[0]
	set := mustFit(t, input, Options{Models: List[string]{"GARCH-t"}, Nu: &free.Params[3]}).Models[0]
	if !near(set.ES, free.ES, 1e-3) || !near(*set.AIC, *free.AIC-2, 1e-6) || set.StandardErrors[3] != nil ||
		!strings.Contains(set.WhyNoErrors, "set and not fitted") {
		t.Errorf("got %v with an AIC of %v, beside %v and %v. %s", set.ES, *set.AIC, free.ES, *free.AIC, set.WhyNoErrors)
	}

	fitted := mustFit(t, input, Options{Models: List[string]{"EWMA-Normal"}, FitLambda: true})
	best := fitted.Models[0]
	for _, step := range []float64{-0.002, 0.002} {
		other := mustFit(t, input, Options{Models: List[string]{"EWMA-Normal"}, Lambda: new(best.Params[0] + step)}).Models[0]
		if other.Volatility.Objective <= *best.Objective || !strings.Contains(fitted.ConventionsText, "λ is fitted") {
			t.Errorf("λ = %v beats the fitted %v", other.Params[0], best.Params[0])
		}
	}
}

func TestAThresholdChoosesEVTsTail(t *testing.T) {
	input := daily(fixture.Returns(3, 1000))
	usual := mustFit(t, input, Options{Models: List[string]{"EVT"}}).Models[0]
	same := mustFit(t, input, Options{Models: List[string]{"EVT"}, Threshold: new(-usual.Params[2]), Paths: true})
	wantRisk(t, "the same threshold", same.Models[0].VaR, same.Models[0].ES, Risk{VaR: usual.VaR, ES: usual.ES}, 1e-6)

	plot := same.Paths.MeanExcess
	last := len(plot.Counts) - 1
	worst := slices.Sorted(slices.Values(input.Series.Values))[:4]
	if plot.Counts[last] != 3 || plot.Thresholds[last] != -worst[3] || !near(plot.Means[last], worst[3]-stat.Mean(worst[:3], nil), 1e-12) {
		t.Errorf("the plot ends at %v, %v and %d", plot.Thresholds[last], plot.Means[last], plot.Counts[last])
	}
	if plot.Chosen != -usual.Params[2] || plot.Beyond != 100 {
		t.Errorf("%d losses lie beyond %v", plot.Beyond, plot.Chosen)
	}
	highest := mustFit(t, input, Options{Models: List[string]{"EVT"}, Threshold: &plot.Highest, Paths: true})
	if beyond := highest.Paths.MeanExcess.Beyond; beyond != 25 {
		t.Errorf("%d losses lie beyond the highest threshold", beyond)
	}
	_, err := Fit(t.Context(), input, Options{Models: List[string]{"EVT"}, Threshold: new(-worst[3])}, nil)
	wantError(t, err, "and 25 are needed; choose a smaller threshold")
	options := Options{Models: List[string]{"EVT"}, Threshold: new(-worst[3]), Days: new(5), Resamples: new(100)}
	if failed := mustBacktest(t, options, 1, input).FailedChecks; len(failed) != 1 ||
		!strings.Contains(failed[0].Text, "beyond the threshold") {
		t.Errorf("a backtest says %+v", failed)
	}
}

func TestReturnsOverTheHorizonByHand(t *testing.T) {
	// The blocks of two days end on the last day, so the first day is left out, and the two losses of 5 fall in different blocks.
	returns := slices.Concat([]float64{-30, 1, -5, -5, 1}, repeated(38, 1, -1))
	for rule, want := range map[string]Risk{"blocks": {VaR: -4, ES: -4}, "overlapping": {VaR: -10, ES: -19.5}, "root-time": {VaR: -5 * math.Sqrt2, ES: -40 * math.Sqrt2 / 3}} {
		options := Options{Models: List[string]{"Historical"}, Horizon: new(2), HorizonRule: rule}
		m := mustFit(t, daily(returns), options).Models[0]
		wantRisk(t, rule, m.VaR, m.ES, want, 1e-12)
		options.Window, options.Resamples = List[int]{81}, new(100)
		if got := mustBacktest(t, options, 1, daily(append(returns, 0, 0))).Series[0].Models[0]; m.Rule != rule || got.ES[0] != m.ES {
			t.Errorf("%s is called %s, and gives %v in a backtest", rule, m.Rule, got.ES)
		}
	}
	// Simple returns compound: 0.95 twice, and 0.7 times 1.01.
	m := mustFit(t, daily(returns), Options{Models: List[string]{"Historical"}, Horizon: new(2), HorizonRule: "overlapping",
		Returns: "simple"}).Models[0]
	wantRisk(t, "simple", m.VaR, m.ES, Risk{VaR: -9.75, ES: (-9.75 - 29.3) / 2}, 1e-12)
}

func TestMonteCarloIsNormalWithinItsError(t *testing.T) {
	for _, horizon := range []int{1, 10} {
		options := Options{Models: List[string]{"Monte-Carlo", "Normal"}, Weights: List[float64]{0.5, 0.3, 0.2}, Returns: "log",
			Horizon: &horizon, Paths: true, Draws: new(20_000)}
		result := mustFitPortfolio(t, currencies(t), options)
		m, exact := result.Models[0], result.Models[1]
		if gap := math.Abs(m.ES - exact.ES); gap == 0 || gap > 3*m.MonteCarloError.ES ||
			!near(m.Contributions[0].ES/m.ES, exact.Contributions[0].ES/exact.ES, 1e-12) {
			t.Errorf("%d days: got %v, give or take %v, beside %v", horizon, m.ES, m.MonteCarloError.ES, exact.ES)
		}
		bins, total, beyond := result.Paths.Outcomes, 0, 0
		for i, count := range bins.Counts {
			total += count
			if bins.Centres[i] < m.VaR {
				beyond += count
			}
		}
		if total != 20_000 || !near(float64(beyond), 500, 0.15) {
			t.Errorf("%d days: the histogram has %d outcomes, with %d beyond VaR", horizon, total, beyond)
		}
	}
}

func TestSharesAreWorthTheirLastPriceBeforeTheForecast(t *testing.T) {
	inputs := currencies(t)[:2]
	// On 30 September 2008 the pound closed at the first of these prices, and the euro at the second.
	var money []float64
	for i, count := range []float64{1000, -500} {
		s := inputs[i].Series
		row := slices.IndexFunc(s.Times, func(time int64) bool { return series.FormatTime(time, false) == "2008-09-30" })
		money = append(money, count*s.Values[row])
	}
	worth := money[0] - money[1]
	options := Options{Models: List[string]{"Historical"}, Before: "2008-10-01", Start: "2008-10-01", Days: new(30), Resamples: new(100)}
	byShares, byWeights := options, options
	byShares.Shares = List[float64]{1000, -500}
	byWeights.Weights, byWeights.Amount = List[float64]{money[0] / worth, money[1] / worth}, &worth
	got, want := mustFitPortfolio(t, inputs, byShares), mustFitPortfolio(t, inputs, byWeights).Models[0]
	wantRisk(t, "money", got.Models[0].Money.VaR, got.Models[0].Money.ES, *want.Money, 1e-12)
	last := func(options Options) float64 {
		return mustBacktest(t, options, 1, inputs...).Series[0].Models[0].ES[29]
	}
	if !near(last(byShares), last(byWeights), 1e-12) || got.Settings.Amount != worth || got.Position.Parts[0].Price != money[0]/1000 {
		t.Errorf("a backtest ends on %v, not %v; the position is %+v", last(byShares), last(byWeights), got.Position.Parts)
	}
}

func TestCombinationsThatMeanNothingAreRefused(t *testing.T) {
	input := daily(fixture.Returns(4, 300))
	for words, options := range map[string]Options{
		"nu is only for":                {Models: List[string]{"Normal"}, Nu: new(4.0)},
		"means nothing for GARCH-t":     {Models: List[string]{"GARCH-t"}, FitLambda: true},
		"only for EVT":                  {Models: List[string]{"Historical"}, Threshold: new(1.0)},
		"without a recursion":           {Models: List[string]{"GARCH-t"}, HorizonRule: "blocks", Horizon: new(10)},
		"both given and fitted":         {Models: List[string]{"EWMA-t"}, FitLambda: true, Lambda: new(0.9)},
		"an AR(1) mean":                 {Models: List[string]{"Normal"}, HorizonRule: "blocks", Horizon: new(2), Mean: "ar1"},
		"only 30 returns over 10 steps": {Models: List[string]{"Historical"}, HorizonRule: "blocks", Horizon: new(10)},
		"as a loss above zero":          {Models: List[string]{"EVT"}, Threshold: new(-1.6)},
		"there is no price":             {Shares: List[float64]{10}},
		"2 numbers of shares":           {Shares: List[float64]{10, 20}},
		"determine the weights":         {Shares: List[float64]{10}, Amount: new(5.0)},
	} {
		_, err := Fit(t.Context(), input, options, nil)
		wantError(t, err, words)
	}
}

func TestBuiltModelsHaveIntervalsAroundTheirForecasts(t *testing.T) {
	inputs := []Input{daily(fixture.Returns(5, 500)), daily(fixture.Returns(6, 500))}
	floats.AddConst(0.2, inputs[0].Series.Values)
	for _, mean := range []string{"sample", "ar1", "removed"} {
		options := Options{
			Models: List[string]{"FHS-Parts", "Monte-Carlo", "FHS-EWMA", "EWMA-t", "Historical"}, Weights: List[float64]{0.7,
				0.3}, Mean: mean,
			Interval: new(0.9), Draws: new(2000), StandAlone: new(false),
		}
		for _, m := range mustFitPortfolio(t, inputs, options).Models {
			if i := m.Interval; i == nil || i.Failed > 10 || m.VaR < i.VaR[0] || m.VaR > i.VaR[1] || i.VaR[1]-i.VaR[0] > -0.6*m.VaR {
				t.Errorf("%s with the mean %s: %v in %+v", m.Name, mean, m.VaR, i)
			}
		}
	}
}

func TestAnAutoregressiveMeanRefusesOnlyTheModelsThatTakeReturnsOverTheHorizon(t *testing.T) {
	options := Options{Models: List[string]{"Historical", "EWMA-Normal"}, HorizonRule: "overlapping", Horizon: new(2), Mean: "ar1"}
	result := mustFit(t, daily(fixture.Returns(1, 300)), options)
	if len(result.Models) != 1 || len(result.Refused) != 1 || result.Refused[0].Name != "Historical" {
		t.Errorf("got %d models, and the refusals %v", len(result.Models), result.Refused)
	}
}
