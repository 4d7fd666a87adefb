package engine

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

var someOfEachFamily = List[string]{"textbook", "WQ-Steady", "WQ-Beta-3-AS", "ES-CAViaR-Mult-SAV", "CARE-AS", "EGARCH-t"}

func mustFitPortfolio(t testing.TB, inputs []Input, options Options) *FitResult {
	t.Helper()
	result, err := FitPortfolio(t.Context(), inputs, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func currencies(t testing.TB) []Input {
	return []Input{sampleInput(t, "USD_per_GBP"), sampleInput(t, "USD_per_EUR"), sampleInput(t, "JPY_per_USD")}
}

func TestPortfolioAgreesWithPerformanceAnalytics(t *testing.T) {
	var want struct {
		First, Last      string
		N                int
		Weights          []float64
		PortfolioMeanPct float64
		Levels           []struct {
			Alpha     float64
			Single    map[string]float64
			Component map[string]struct {
				Total      float64
				Components []float64
			}
		}
	}
	readReference(t, "portfolio.json", &want)
	inputs := []Input{index(t, "SP500"), index(t, "DAX"), index(t, "FTSE")}
	// Its figures for a single series divide the variance by n.
	byN := func(risk float64) float64 {
		return want.PortfolioMeanPct + (risk-want.PortfolioMeanPct)*math.Sqrt(float64(want.N-1)/float64(want.N))
	}
	for _, level := range want.Levels {
		fit := func(model, mean, quantile string) ModelFit {
			r := mustFitPortfolio(t, inputs, Options{Models: List[string]{model}, Weights: want.Weights, Window: List[int]{want.N},
				Alpha: &level.Alpha, Mean: mean, Quantile: quantile})
			if r.Window.First != want.First || r.Window.Last != want.Last {
				t.Fatalf("the window is %+v", r.Window)
			}
			return r.Models[0]
		}
		excel, order, normal, zeroMean := fit("Historical", "", "interpolated"), fit("Historical", "sample", ""), fit("Normal", "sample",
			""), fit("Normal", "", "")
		for name, got := range map[string]float64{
			"historicalVaR": excel.VaR, "historicalES": excel.ES, "orderStatisticVaR": order.VaR,
			"gaussianVaR": byN(normal.VaR), "gaussianES": byN(normal.ES), "cornishFisherVaR": byN(fit("Cornish-Fisher", "sample", "").VaR),
		} {
			if !near(got, level.Single[name], 1e-6) {
				t.Errorf("%s at %v is %v, want %v", name, level.Alpha, got, level.Single[name])
			}
		}
		for name, m := range map[string]ModelFit{"gaussianES": normal, "gaussianES_zeroMean": zeroMean, "historicalES_baseR": order} {
			for i, c := range m.Contributions {
				if parts := level.Component[name]; !near(m.ES, parts.Total, 1e-6) || !near(c.ES, parts.Components[i], 1e-6) {
					t.Errorf("%s at %v: %s adds %v to %v, want %+v", name, level.Alpha, c.Name, c.ES, m.ES, parts)
				}
			}
		}
	}
}

func TestContributionsAddUpAndPartsStandAlone(t *testing.T) {
	inputs := currencies(t)
	for _, options := range []Options{
		{Weights: List[float64]{0.5, 0.3, 0.2}},
		{Weights: List[float64]{1.5, -1, 0}, Returns: "log", Mean: "sample", Horizon: new(3), Draws: new(1000)},
	} {
		options.Models, options.Window = someOfEachFamily, List[int]{300}
		together := mustFitPortfolio(t, inputs, options)
		options.Weights = options.Weights[1:2]
		euro := mustFit(t, inputs[1], options).Models
		for i, m := range together.Models {
			var sum, alone float64
			for _, c := range m.Contributions {
				sum, alone = sum+c.ES, alone+*c.StandAloneES
			}
			if !near(sum, m.ES, 1e-12) || !near(alone+m.Diversification.ES, m.ES, 1e-12) ||
				*m.Contributions[1].StandAloneVaR != euro[i].VaR {
				t.Errorf("%s: ES %v, in parts %+v; the euro alone has %v", m.Name, m.ES, m.Contributions, euro[i].VaR)
			}
		}
		if c := together.Position.Correlations; !near(*c[0][0], 1, 1e-12) || *c[0][1] < 0.5 || *c[2][1] > 0 || *c[1][2] != *c[2][1] {
			t.Errorf("the correlations are %v, %v and %v", *c[0][0], *c[0][1], *c[2][1])
		}
	}
}

func TestOnePartIsThatSeriesAndAShortIsItsNegative(t *testing.T) {
	pound := sampleInput(t, "USD_per_GBP")
	same := func(what string, a, b *FitResult, except string) {
		for i, m := range a.Models {
			if other := b.Models[i]; (near(m.VaR, other.VaR, 1e-6) && near(m.ES, other.ES, 1e-6)) == (m.Name == except) ||
				a.Window.N != b.Window.N {
				t.Errorf("%s, %s: %v and %v against %v and %v", what, m.Name, m.VaR, m.ES, other.VaR, other.ES)
			}
		}
	}
	fit := func(input Input, returns string, weights ...float64) *FitResult {
		return mustFit(t, input, Options{Models: someOfEachFamily, Window: List[int]{500}, Returns: returns, Weights: weights, Paths: true})
	}
	long := fit(pound, "simple")
	same("simple", fit(pound, "", 1), long, "")
	same("log", fit(pound, "log", 1), fit(pound, ""), "")
	// WQ-Steady's prior knows that a short position's gains are the falls in price.
	same("short", fit(pound, "", -1), fit(daily(floats.ScaleTo(make([]float64, 500), -1, long.Paths.Returns)), "simple"), "WQ-Steady")
	if prices := pound.Series.Values; !near(long.Paths.Returns[499], 100*(prices[len(prices)-1]/prices[len(prices)-2]-1), 1e-9) {
		t.Errorf("the last simple return is %v", long.Paths.Returns[499])
	}
}

func TestAPortfolioIsBacktestedAsOneSeries(t *testing.T) {
	inputs := currencies(t)
	options := Options{Models: List[string]{"WQ-Steady", "Normal"}, Weights: List[float64]{0.6, 0.6, -0.2}, Start: "2008-10-01",
		Before: "2008-10-01", Days: new(3), Resamples: new(100)}
	all, fit := mustBacktest(t, options, 1, inputs...).Series, mustFitPortfolio(t, inputs, options)
	if s := all[0]; len(all) != 1 || s.Models[0].ES[0] != fit.Models[0].ES || s.Returns[0] != fit.Outcome.Return ||
		fit.Outcome.First != "2008-10-01" ||
		!strings.Contains(strings.Join(s.Notes, ""), "Currencies are not converted") {
		t.Errorf("%d series; the first has %v after %v, and the fit %v before %+v", len(all), s.Returns[0], s.Models[0].ES[0],
			fit.Models[0].ES, fit.Outcome)
	}
}

func TestProfitAndLossGetsAnAnswerInMoney(t *testing.T) {
	profits := daily(floats.ScaleTo(make([]float64, 300), 5000, fixture.Returns(1, 300)))
	profits.Series.Kind = series.Money
	r := mustFit(t, profits, Options{Models: List[string]{"Historical"}, Returns: "simple", Amount: new(100.0), Horizon: new(2),
		Before: "2020-10-25"})
	if values := profits.Series.Values; r.Unit != "money" || r.Models[0].Money != nil ||
		r.Models[0].OneStep.VaR != slices.Sorted(slices.Values(values[:298]))[7] || r.Outcome.Return != values[298]+values[299] {
		t.Errorf("got %+v in %s, and then %+v", r.Models[0].OneStep, r.Unit, r.Outcome)
	}
}

func TestAConstantPartLeavesValidJSON(t *testing.T) {
	inputs := []Input{daily(fixture.Returns(2, 300)), daily(make([]float64, 300))}
	r := mustFitPortfolio(t, inputs, Options{Models: someOfEachFamily, Weights: List[float64]{0.5, 0.5}})
	if _, err := json.Marshal(r); err != nil || r.Position.Correlations[0][1] != nil || r.Models[0].Contributions[1].ES != 0 {
		t.Errorf("cash contributes %+v (%v)", r.Models[0].Contributions[1], err)
	}
}

func TestSharesAreWorthTheTradedPrice(t *testing.T) {
	input := withRanges(fixture.Returns(1, 300))
	input.Series.Bars, input.Series.Traded = nil, floats.ScaleTo(make([]float64, 301), 1.3, input.Series.Values)
	options := Options{Models: List[string]{"Historical"}, Shares: List[float64]{10}, Before: "2020-09-07"}
	result := mustFit(t, input, options)
	if want := 10 * input.Series.Traded[249]; !near(result.Settings.Amount, want, 1e-12) {
		t.Errorf("the shares are worth %v, want %v", result.Settings.Amount, want)
	}
}

func TestContributionsStartFromTheStandAloneFiguresInVersion4(t *testing.T) {
	const n = 700
	a, b, c := fixture.Returns(1, n), fixture.Returns(2, n), fixture.Returns(3, n)
	floats.Add(b, a)
	floats.AddScaled(c, 0.5, a)
	weights := []float64{0.7, 0.5, -0.2}
	fit := func(version int, standAlone bool) ModelFit {
		options := Options{Defaults: version, Models: List[string]{"GARCH-t"}, Weights: weights, StandAlone: &standAlone, Amount: new(100.0)}
		return mustFitPortfolio(t, []Input{daily(a), daily(b), daily(c)}, options).Models[0]
	}
	// The definition is written out here with its matrix.
	m, s, residuals := fit(4, true), make([]float64, 3), make([][]float64, 3)
	for i, returns := range [][]float64{a, b, c} {
		s[i] = -*m.Contributions[i].StandAloneES
		variance := floats.Dot(returns, returns) / n
		for _, r := range returns {
			residuals[i], variance = append(residuals[i], weights[i]*r/math.Sqrt(variance)), 0.94*variance+0.06*r*r
		}
	}
	rhoS, d := make([]float64, 3), make([]float64, 3)
	for i := range s {
		for j := range s {
			rhoS[i] += stat.Correlation(residuals[i], residuals[j], nil) * s[j]
		}
	}
	for i := range s {
		d[i] = s[i] * (1 - rhoS[i]/math.Sqrt(floats.Dot(s, rhoS)))
	}
	for i, got := range m.Contributions {
		want := -(s[i] - (floats.Sum(s)+m.ES)*d[i]/floats.Sum(d))
		if !near(got.ES, want, 1e-9) || !near(*got.VaR/m.VaR, want/m.ES, 1e-9) || !near(got.Money.ES, want, 1e-9) {
			t.Errorf("asset %d contributes %v, want %v", i, got.ES, want)
		}
	}
	if quick, earlier := fit(4, false).Contributions[0].ES, fit(3, true).Contributions[0].ES; quick != earlier || quick == m.Contributions[0].ES {
		t.Errorf("without the stand-alone fits it is %v, and in version 3 %v", quick, earlier)
	}
}
