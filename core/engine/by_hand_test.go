package engine

import (
	"math"
	"slices"
	"strings"
	"testing"

	"tailweight/core/series"
)

func repeated(times int, returns ...float64) []float64 { return slices.Repeat(returns, times) }

func named(name string, input Input) Input {
	input.Name, input.Series.Column = name, name
	return input
}

func wantRisk(t *testing.T, what string, valueAtRisk, shortfall float64, want Risk, share float64) {
	t.Helper()
	if !near(valueAtRisk, want.VaR, share) || !near(shortfall, want.ES, share) {
		t.Errorf("%s: got %v and %v, want %+v", what, valueAtRisk, shortfall, want)
	}
}

// The normal distribution's 2.5% quantile, and the mean below it.
const normalQuantile, normalShortfall = -1.959964, -2.337803

func TestNormalModelsByHand(t *testing.T) {
	// The mean square is 4, so EWMA's variance stays at 4. The sample variance is 4·100/99.
	models := mustFit(t, daily(repeated(50, 2, -2)), Options{Models: List[string]{"Normal", "EWMA-Normal"}}).Models
	sd := 2 * math.Sqrt(100.0/99)
	wantRisk(t, "Normal", models[0].VaR, models[0].ES, Risk{VaR: sd * normalQuantile, ES: sd * normalShortfall}, 1e-6)
	wantRisk(t, "EWMA", models[1].VaR, models[1].ES, Risk{VaR: 2 * normalQuantile, ES: 2 * normalShortfall}, 1e-6)
}

func TestAHorizonStartsFromTomorrowsVolatility(t *testing.T) {
	// After a return of −10, EWMA's variance rises from 1 to 0.94 + 0.06·100. Two days have about twice that variance.
	input := daily(append(repeated(300, 1, -1), -10))
	sd := math.Sqrt(2 * 6.94)
	for _, version := range []int{2, 3} {
		m := mustFit(t, input, Options{Defaults: version, Returns: "log", FileReturns: "log", Models: List[string]{"EWMA-Normal"},
			Horizon: new(2)}).Models[0]
		wantRisk(t, "two days", m.VaR, m.ES, Risk{VaR: sd * normalQuantile, ES: sd * normalShortfall}, 0.03)
	}
}

func TestRedrawnReturnsAreCentredFromVersion3(t *testing.T) {
	// With λ = 1 the volatility is constant, so each day is +3 or −1, and +2 or −2 about their mean.
	// The worst of the 16 paths of four days has a chance of 6.25%, which fills the tail.
	input := daily(repeated(100, 3, -1))
	for version, worst := range map[int]float64{2: -4, 3: -8} {
		options := Options{Defaults: version, FileReturns: "log", Models: List[string]{"FHS-EWMA"}, Lambda: new(1.0), Horizon: new(4),
			Draws: new(4000)}
		result := mustFit(t, input, options)
		m := result.Models[0]
		wantRisk(t, "four days", m.VaR, m.ES, Risk{VaR: worst, ES: worst}, 1e-9)
		if isListed := len(result.ZeroMeanModels) > 0; isListed != (version == 3) {
			t.Errorf("version %d lists %v as having a zero mean", version, result.ZeroMeanModels)
		}
		if saysZero := strings.Contains(result.ConventionsText, "mean is taken to be zero"); saysZero != (version == 3) {
			t.Errorf("version %d says: %s", version, result.ConventionsText)
		}
	}
}

func TestOneSeriesIsHeldFromVersion3(t *testing.T) {
	// The price rises by half on each of two days, to 2.25 times what it was.
	input := daily(append(repeated(50, 1, -1), 50, 50))
	for _, c := range []struct {
		version       int
		weight, want  float64
		returns, says string
	}{
		{2, -1, -75, "simple", "rebalanced to its weight every day"},
		{3, -1, -125, "simple", "held unchanged for the 2 days"},
		{3, 2, 250, "simple", "held unchanged"},
		{3, -0.4, 100 * math.Log(0.5), "log", "held unchanged"},
	} {
		options := Options{
			Defaults: c.version, Models: List[string]{"Historical"}, Weights: List[float64]{c.weight}, FileReturns: "simple", Returns: c.returns,
			Horizon: new(2), Before: "2020-04-10", Start: "2020-04-10", Resamples: new(100),
		}
		fit, backtest := mustFit(t, input, options), mustBacktest(t, options, 1, input).Series[0]
		if !near(fit.Outcome.Return, c.want, 1e-12) || backtest.Returns[0] != fit.Outcome.Return ||
			!strings.Contains(fit.ConventionsText, c.says) {
			t.Errorf("%+v: got %v, and %v in a backtest. %s", c, fit.Outcome.Return, backtest.Returns, fit.ConventionsText)
		}
	}
	options := Options{Defaults: 3, Models: List[string]{"Historical"}, Weights: List[float64]{-1}, Returns: "log", Horizon: new(2),
		Before: "2020-04-10"}
	if fit := mustFit(t, input, options); fit.Outcome != nil ||
		!strings.Contains(fit.Notes[0], "from 2020-04-10, so there is no log return") {
		t.Errorf("a loss of everything is %+v, with the notes %q", fit.Outcome, fit.Notes)
	}

	// Every path is the same here, but for the order of its days: the worst for a short is two rises of 10%.
	options = Options{Defaults: 3, Models: List[string]{"FHS-EWMA"}, Lambda: new(1.0), Weights: List[float64]{-1}, Horizon: new(2),
		Draws: new(1000)}
	m := mustFit(t, daily(repeated(50, 10, -10)), options).Models[0]
	wantRisk(t, "a simulated short", m.VaR, m.ES, Risk{VaR: -21, ES: -21}, 1e-9)
}

func TestASimulatedLongPositionLosesEverythingAtMost(t *testing.T) {
	options := Options{Models: List[string]{"EWMA-Normal"}, Returns: "simple", Horizon: new(10), Draws: new(1000)}
	result := mustFit(t, daily(repeated(50, 60, -60)), options)
	m := result.Models[0]
	wantRisk(t, "ten days", m.VaR, m.ES, Risk{VaR: -100, ES: -100}, 1e-12)
	wantFailed(t, result, "over-total-loss", "By the √10 rule, ES would be −444%")
}

func TestEarlierVersionsStopAPathOnlyIfESIsPastTotalLoss(t *testing.T) {
	// One day in a hundred has a return of −150%, which a path of two days meets about 2% of the time.
	input := daily(append(repeated(99, 1, -1), -150, -150))
	for version, isStopped := range map[int]bool{2: false, 3: true} {
		options := Options{Defaults: version, Models: List[string]{"FHS-EWMA"}, Returns: "simple", Lambda: new(1.0), Horizon: new(2),
			Alpha: new(0.1)}
		// A fifth of the tail is such paths: about −30 of ES if they run on, and −20 if they stop.
		if m := mustFit(t, input, options).Models[0]; (m.ES > -25) != isStopped {
			t.Errorf("version %d gives %v", version, m.ES)
		}
	}
}

func TestContributionsByHand(t *testing.T) {
	// The tail of 80 returns at 2.5% is the first two days, on which the halves lose 5 + 0 and 1 + 3.
	// The next two days are losses too, and would shift the shares.
	a := append([]float64{-10, -2, 0, 0}, repeated(38, 1, -1)...)
	b := append([]float64{0, -6, -7, -7}, repeated(19, 1, 1, -1, -1)...)
	options := Options{Models: List[string]{"Historical"}, Weights: List[float64]{0.5, 0.5}, Amount: new(1000.0)}
	c := mustFitPortfolio(t, []Input{daily(a), daily(b)}, options).Models[0].Contributions
	wantRisk(t, "Historical's first", *c[0].VaR, c[0].ES, Risk{VaR: -4 * 2.0 / 3, ES: -3}, 1e-12)
	wantRisk(t, "Historical's second", *c[1].VaR, c[1].ES, Risk{VaR: -4 * 1.0 / 3, ES: -1.5}, 1e-12)
	wantRisk(t, "that in money", c[1].Money.VaR, c[1].Money.ES, Risk{VaR: -40.0 / 3, ES: -15}, 1e-12)

	// With weights by age, the last day alone fills the tail, and on it only the second asset lost.
	aged := Options{Models: List[string]{"Historical-Age"}, Weights: options.Weights, AgeLambda: new(0.9)}
	c = mustFitPortfolio(t, []Input{daily(append(a, 0)), daily(append(b, -20))}, aged).Models[0].Contributions
	wantRisk(t, "Historical-Age's second", *c[1].VaR, c[1].ES, Risk{VaR: -10, ES: -10}, 1e-12)

	// Two assets that are uncorrelated in every run of four days. The first is three times as volatile
	// in the last 200 days, and the second in the 200 before. Over the whole window they are alike.
	a = slices.Concat(repeated(100, 1, -1), repeated(100, 3, -3))
	b = slices.Concat(repeated(50, 3, 3, -3, -3), repeated(50, 1, 1, -1, -1))
	for model, share := range map[string]float64{"Normal": 0.5, "EWMA-Normal": 0.9, "GARCH-t": 0.9, "WQ-Steady": 0.9, "FHS-EWMA": 0.9} {
		options.Models = List[string]{model}
		m := mustFitPortfolio(t, []Input{daily(a), daily(b)}, options).Models[0]
		wantRisk(t, model, *m.Contributions[0].VaR, m.Contributions[0].ES, Risk{VaR: share * m.VaR, ES: share * m.ES}, 0.01)
	}

	// With λ = 0.5 the last day's products have half the weight: (8·8 + 0)/2 and 0, beside half of the earlier ones.
	a, b = append(repeated(100, 0, 0), 8), append(repeated(100, 4, -4), 0)
	options.Models, options.Lambda = List[string]{"EWMA-Normal"}, new(0.5)
	m := mustFitPortfolio(t, []Input{daily(a), daily(b)}, options).Models[0]
	wantRisk(t, "EWMA's own decay", *m.Contributions[0].VaR, m.Contributions[0].ES, Risk{VaR: 0.8 * m.VaR, ES: 0.8 * m.ES}, 1e-9)
}

func TestAColumnOfReturnsIsConvertedOnlyOnRequest(t *testing.T) {
	asLog, asSimple := 100*math.Log(0.8), 100*math.Expm1(-0.2)
	for _, c := range []struct {
		version                      int
		column, fileReturns, returns string
		want, money                  float64
		kind, says                   string
	}{
		{2, "RET", "", "", -20, -20, "log", "used as they are given, and are taken to be log returns"},
		{2, "RET", "simple", "log", asLog, -20, "log", "taken to be simple returns, and are converted"},
		{3, "RET", "", "", -20, -20, "simple", "used as they are given, and are taken to be simple returns"},
		{3, "RET", "", "log", asLog, -20, "log", "and are converted"},
		{3, "log_ret", "", "", -20, asSimple, "log", "Losses in money are converted from log returns"},
		{3, "log_ret", "", "simple", asSimple, asSimple, "simple", "taken to be log returns, and are converted"},
		{3, "log_ret", "simple", "", -20, -20, "simple", "used as they are given"},
	} {
		input := named(c.column, daily(append(repeated(19, 1, -1), -20, 0)))
		options := Options{Defaults: c.version, Models: List[string]{"Historical"}, FileReturns: c.fileReturns, Returns: c.returns,
			Amount: new(100.0)}
		result := mustFit(t, input, options)
		m := result.Models[0]
		if !near(m.VaR, c.want, 1e-12) || !near(m.Money.VaR, c.money, 1e-12) || result.Settings.Returns != c.kind ||
			!strings.Contains(result.ConventionsText, c.says) {
			t.Errorf("%+v: got %v, or %v in money, in %s returns. %s", c, m.VaR, m.Money.VaR, result.Settings.Returns,
				result.ConventionsText)
		}
	}

	// A portfolio weighs simple returns, whatever its columns hold.
	returns := append(repeated(19, 1, -1), -20, 0)
	options := Options{Defaults: 3, Models: List[string]{"Historical"}, Weights: List[float64]{0.5, 0.5}}
	result := mustFitPortfolio(t, []Input{named("ln A", daily(returns)), named("B", daily(returns))}, options)
	if !near(result.Models[0].VaR, (asSimple-20)/2, 1e-12) ||
		!strings.Contains(result.ConventionsText, "for ln A are taken to be log returns, and are converted") {
		t.Errorf("got %v. %s", result.Models[0].VaR, result.ConventionsText)
	}
	options = Options{Defaults: 3, Models: List[string]{"Normal"}, Days: new(5), Resamples: new(100)}
	backtest := mustBacktest(t, options, 1, named("ln A", daily(returns)), named("B", daily(returns)))
	if backtest.Returns != "mixed" || !strings.Contains(backtest.Series[1].ConventionsText, "simple returns") {
		t.Errorf("two kinds of return are called %s. %s", backtest.Returns, backtest.Series[1].ConventionsText)
	}
}

func TestConventionsAreTrueOfEachModel(t *testing.T) {
	prices := daily(repeated(150, 100, 101, 99))
	prices.Series.Kind = series.Prices
	profits := daily(repeated(150, 100, -101, 3))
	profits.Series.Kind = series.Money
	for _, c := range []struct {
		input   Input
		options Options
		want    string
	}{
		{prices, Options{Models: List[string]{"Historical"}},
			"The returns are log returns. The window's mean is not taken out of the returns. Quantiles are order statistics, with no interpolation."},
		{prices, Options{Models: List[string]{"EWMA-Normal"}, Lambda: new(0.97), Returns: "simple", Quantile: "interpolated"},
			"The returns are simple returns. The mean is taken to be zero. EWMA's decay λ is 0.97."},
		{prices, Options{Models: List[string]{"Normal", "Historical-Age"}},
			"The returns are log returns. The mean is taken to be zero for Normal. The other models leave the window's mean in the returns. " +
				"Each return has 0.98 times the weight of the next newer one."},
		{profits, Options{Models: List[string]{"Normal"}, Mean: "sample"},
			"The figures are profit and loss in money. The window's mean is taken out before the fit, and then added back."},
		// So many ties leave EVT with Historical's forecast.
		{profits, Options{Models: List[string]{"EVT"}, Quantile: "interpolated"},
			"The figures are profit and loss in money. The window's mean is not taken out of the returns. Quantiles are interpolated, as in Excel."},
	} {
		if got := mustFit(t, c.input, c.options).ConventionsText; got != c.want {
			t.Errorf("%v: %s", c.options.Models, got)
		}
	}
}
