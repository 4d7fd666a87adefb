package engine

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/fixture"
)

var steadyModels = List[string]{"WQ-Steady", "WQ-Beta-3-TGARCH", "WQ-UNC-3-TGARCH", "WQ-EW-3-TGARCH", "SA-BC-3-TGARCH", "SA-No-BC-3-TGARCH"}

func readReference(t *testing.T, name string, into any) {
	t.Helper()
	if err := json.Unmarshal(fixture.Bytes(t, fixture.Shared(t, "reference/"+name)), into); err != nil {
		t.Fatal(err)
	}
}

func TestSteadyReachesTheReferenceFits(t *testing.T) {
	var fits []struct {
		File, Before                         string
		N                                    int
		Alpha, PenalisedLoss, VaR, ES, Sigma float64
		ErrorQuantiles                       []float64
	}
	readReference(t, "steady-fits.json", &fits)
	for _, want := range fits {
		options := Options{Models: steadyModels[:1], Alpha: &want.Alpha, Before: want.Before, Window: List[int]{want.N}}
		m := mustFit(t, readInput(t, fixture.Shared(t, want.File)), options).Models[0]
		if *m.Objective > want.PenalisedLoss+0.01 || !near(m.VaR, want.VaR, 0.005) || !near(m.ES, want.ES, 0.02) || m.Flag != "" {
			t.Errorf("got %v, %v and %v (%s), want %+v", *m.Objective, m.VaR, m.ES, m.Flag, want)
		}
		for i, level := range m.Quantiles {
			if !near(level.Forecast, want.Sigma*want.ErrorQuantiles[i], 0.005) {
				t.Errorf("%s: quantile %d is %v, want %v", want.File, i, level.Forecast, want.Sigma*want.ErrorQuantiles[i])
			}
		}
	}
}

func TestSteadyPullsBetaTowardsTheStudentT(t *testing.T) {
	result := mustFit(t, daily(fixture.Returns(1, 400)), Options{Models: steadyModels, Alpha: new(0.05), Paths: true})
	steady, beta, fan := result.Models[0], result.Models[1], result.Paths.Fan
	// Twenty returns in the tail weigh as much as the distribution, whose three weights are equal and sum to about one.
	rest := floats.AddScaledTo(make([]float64, 4), steady.Params, -0.5, beta.Params)
	if steady.VaR != beta.VaR || rest[0] != 0 || !near(rest[1], rest[3], 1e-9) || !near(3*rest[2], 0.55, 0.1) {
		t.Errorf("WQ-Steady has the weights %v, and WQ-Beta %v", steady.Params, beta.Params)
	}
	if es := floats.Dot(steady.Params, []float64{1, fan[0][fanDays], fan[1][fanDays], fan[2][fanDays]}); !near(steady.ES, es, 1e-12) ||
		result.Lowest != 0.01 {
		t.Errorf("ES is %v, but the weights and the fan from %v give %v", steady.ES, result.Lowest, es)
	}
	var objectives []float64
	for _, m := range result.Models[2:] {
		objectives = append(objectives, *m.Objective)
	}
	if !slices.IsSorted(objectives) || objectives[0] > *beta.Objective {
		t.Errorf("the objectives %v and Beta's %v don't nest", objectives, *beta.Objective)
	}
}

func TestWarmSteadyFitsAgreeWithColdOnes(t *testing.T) {
	for _, c := range []struct {
		input  Input
		window int
		start  string
	}{{daily(fixture.Returns(2, 300)), 100, "2020-07-01"}, {sampleInput(t, "CHF_per_USD"), 250,
		"2015-01-02"}, {sampleInput(t, "USD_per_GBP"), 1000, "2016-06-10"}} {
		options := Options{Models: steadyModels[:1], Window: List[int]{c.window}, Start: c.start, Days: new(work.BlockDays), Resamples: new(100)}
		s := mustBacktest(t, options, 1, c.input).Series[0]
		for day, date := range s.Dates {
			options.Before = date
			if cold, warm := mustFit(t, c.input, options).Models[0], s.Models[0]; !near(warm.VaR[day], cold.VaR, 1e-3) ||
				!near(warm.ES[day], cold.ES, 1e-3) {
				t.Errorf("%s: warm %v and %v, cold %v and %v", date, warm.VaR[day], warm.ES[day], cold.VaR, cold.ES)
			}
		}
	}
}

func TestPegsZerosAndJumpsGiveAnAnswerOrAFlag(t *testing.T) {
	for seed := range uint64(12) {
		returns := fixture.Returns(seed, 260)
		switch at := 20 * int(seed); seed % 4 {
		case 0:
			clear(returns[:min(at+100, 230)])
		case 1:
			clear(returns[at/2+60:])
		case 2:
			returns[at+59] = -3000
		case 3:
			returns = fixture.ThinReturns(seed, 260)
		}
		result := mustFit(t, daily(returns), Options{Models: append(steadyModels, "textbook"), Alpha: new(0.01),
			Horizon: new(1 + int(seed)%3), Draws: new(1000), Paths: true})
		if _, err := json.Marshal(result); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
		for _, m := range result.Models {
			if !(m.ES <= m.VaR && m.VaR < 0) {
				t.Errorf("seed %d, %s: VaR %v and ES %v, flag %q", seed, m.Name, m.VaR, m.ES, m.Flag)
			}
		}
	}
}

func TestAutoTakesThePapersModelWhereItWasTested(t *testing.T) {
	input := daily(fixture.Returns(3, 1810))
	for _, c := range []struct {
		window      int
		alpha       float64
		model, word string
	}{{1800, 0.025, "WQ-Beta-3-AS", "enough"}, {1799, 0.05, "WQ-Steady", "1,799 returns"}, {1800, 0.01, "WQ-Steady", "1% tail"}} {
		r := mustFit(t, input, Options{Defaults: 2, Window: List[int]{c.window}, Alpha: &c.alpha})
		if r.Models[0].Name != c.model || r.Auto.Model != c.model || !strings.Contains(r.Auto.Why, c.word) {
			t.Errorf("%+v: got %s, %+v", c, r.Models[0].Name, r.Auto)
		}
	}
	options := Options{Models: List[string]{"auto", "WQ-Steady"}, Window: List[int]{1800, 250}, Days: new(3), Resamples: new(100)}
	both := mustBacktest(t, options, 1, input, input).Series
	if !slices.Equal(both[0].ModelNames, []string{"WQ-Beta-3-AS", "WQ-Steady"}) || len(both[1].Models) != 1 ||
		both[1].Auto.Model != "WQ-Steady" {
		t.Errorf("the series ran %v and %v", both[0].ModelNames, both[1].ModelNames)
	}
	short := mustFit(t, input, Options{Window: List[int]{250}}).Models[0]
	if short.Name != "WQ-Beta-3-AS" || !strings.Contains(strings.Join(short.Warnings, ""), "WQ-Steady") {
		t.Errorf("without defaults, %s warns %q", short.Name, short.Warnings)
	}
}

func TestAModelThatCannotRunSaysWhyAndTheRestGoOn(t *testing.T) {
	year := daily(fixture.Returns(4, 250))
	options := Options{Models: List[string]{"CARE-AS", "WQ-Steady", "Historical"}, Alpha: new(0.01), Resamples: new(100)}
	fit, period := mustFit(t, year, options), mustBacktest(t, options, 1, year).Series[0]
	for _, refused := range [][]Refusal{fit.Refused, period.Refused} {
		if len(refused) != 1 || refused[0].Name != "CARE-AS" || refused[0].Instead != "WQ-Steady" ||
			!strings.Contains(refused[0].Why, "at least 500") {
			t.Errorf("refused %+v", refused)
		}
	}
	if len(fit.Models) != 2 || len(period.Models) != 2 || period.Window != 125 {
		t.Errorf("%d models were fitted, and %d backtested on %d returns", len(fit.Models), len(period.Models), period.Window)
	}
	if len(period.Notes) == 0 || !strings.HasPrefix(period.Notes[0], "For Historical: The window is short") {
		t.Errorf("the notes are %q", period.Notes)
	}
	for _, c := range []struct {
		n              int
		alpha          float64
		words, instead string
	}{{250, 0.001, "of at least 0.5%", "WQ-Steady"}, {60, 0.05, "only 60", "Historical"}, {60, 0.01, "only 60", "Normal"}, {20, 0.01,
		"longer series", ""}} {
		_, err := Fit(t.Context(), daily(year.Series.Values[:c.n]), Options{Alpha: &c.alpha}, nil)
		if refusal, ok := errors.AsType[*Refusal](err); !ok || refusal.Instead != c.instead || !strings.Contains(refusal.Why, c.words) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestModelsThatDifferWidelyAreRemarkedOn(t *testing.T) {
	pound, options := sampleInput(t, "USD_per_GBP"), Options{Models: List[string]{"Historical", "EWMA-Normal"}}
	if calm := mustFit(t, pound, options).Spread; calm != "" {
		t.Errorf("on an ordinary day: %s", calm)
	}
	options.Before = "2016-06-28"
	if got := mustFit(t, pound, options).Spread; !strings.Contains(got, "ES of EWMA-Normal is") || !strings.Contains(got, "more volatile") {
		t.Errorf("after the Brexit vote: %s", got)
	}
}
