package engine

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
)

func wantFailed(t *testing.T, result *FitResult, kind, words string) {
	t.Helper()
	if !slices.ContainsFunc(result.FailedChecks, func(c FailedCheck) bool { return c.Kind == kind && strings.Contains(c.Text, words) }) {
		t.Errorf("want %s with %q, got %+v", kind, words, result.FailedChecks)
	}
}

func TestOrdinaryAnswersFailNoCheck(t *testing.T) {
	for _, id := range []string{"USD_per_GBP", "JPY_per_USD", "Brent"} {
		result := mustFit(t, sampleInput(t, id), Options{Defaults: 3, Models: everyModel, Before: "2019-06-01"})
		if result.FailedChecks == nil || len(result.FailedChecks) > 0 {
			t.Errorf("%s: %+v", id, result.FailedChecks)
		}
	}
}

func TestAutoIsOneModelDownATableFromVersion3(t *testing.T) {
	pound := sampleInput(t, "USD_per_GBP")
	options := Options{Defaults: 2, Before: "2016-06-27", Levels: List[float64]{0.025, 0.01}}
	wantFailed(t, mustFit(t, pound, options), "levels-cross", "ES at 99% confidence is −4.15%, a smaller loss than the −5.78% at 97.5%")

	options.Defaults = 3
	for lowest, want := range map[float64]string{0.01: catalog.PaperModel, 0.001: catalog.SteadyModel} {
		options.Levels[1] = lowest
		result := mustFit(t, pound, options)
		first, second := result.Levels[0].Models[0], result.Levels[1].Models[0]
		if first.Name != want || second.Name != want || second.ES >= first.ES || result.Models[0].Name != catalog.PaperModel {
			t.Errorf("down to %v: got %+v and %+v", lowest, first, second)
		}
		if isNoted := strings.Contains(strings.Join(result.Notes, ""), "table differs"); isNoted != (want != catalog.PaperModel) {
			t.Errorf("down to %v: the notes are %q", lowest, result.Notes)
		}
	}
}

func TestAnAnswerIsCheckedAgainstThoseAtOtherLevels(t *testing.T) {
	pound := sampleInput(t, "USD_per_GBP")
	options := Options{Defaults: 3, Before: "2016-06-27", Alpha: new(0.01), CheckAgainst: List[float64]{0.05, 0.025, 0.01}}
	wantFailed(t, mustFit(t, pound, options), "levels-cross", "The first is from WQ-Steady and the second from WQ-Beta-3-AS")
	options.Before = "2016-06-01"
	if failed := mustFit(t, pound, options).FailedChecks; len(failed) > 0 {
		t.Errorf("a calm day fails %+v", failed)
	}
}

func TestTheFrancIsBlamedForItsOwnJump(t *testing.T) {
	inputs := []Input{sampleInput(t, "CHF_per_USD"), index(t, "DAX")}
	result := mustFitPortfolio(t, inputs, Options{Defaults: 2, Weights: List[float64]{0.5, 0.5}, Before: "2015-01-19"})
	if c := result.Models[0].Contributions; math.Abs(c[0].ES+2.95) > 0.005 || math.Abs(c[1].ES+0.75) > 0.005 {
		t.Errorf("got %+v", c)
	}
}

func TestWeightsThatLookLikeAMistakeAreWarnedOf(t *testing.T) {
	inputs := currencies(t)
	for want, weights := range map[string]List[float64]{
		"100 times too large. You probably meant 0.5,0.3,0.2.": {50, 30, 20},
		"You probably meant 1.5,-0.7,0.2.":                     {150, -70, 20},
		"fraction of the total: 0.5,0.25,0.25.":                {2e6, 1e6, 1e6},
	} {
		options := Options{Models: List[string]{"Normal"}, Weights: weights, Days: new(5), Resamples: new(100)}
		wantFailed(t, mustFitPortfolio(t, inputs, options), "large-weights", want)
		if failed := mustBacktest(t, options, 1, inputs...).FailedChecks; len(failed) != 1 || !strings.Contains(failed[0].Text, want) {
			t.Errorf("a backtest says %+v", failed)
		}
	}
}

func TestAMeanThatOutgrowsTheRiskIsWarnedOf(t *testing.T) {
	// The mean is 1 and the Historical ES is 3 below it. Over h days that is h − 3√h: −2.24 at 2, and +0.513 at 10.
	options := Options{Models: List[string]{"Historical"}, Mean: "sample", Horizon: new(10)}
	result := mustFit(t, daily(repeated(50, 4, -2)), options)
	wantFailed(t, result, "no-loss", "VaR is 0.513%")
	wantFailed(t, result, "horizons-cross", "less risk than the −2.24% over 2 days")
}

func TestASimpleReturnBelowMinus100IsWarnedOf(t *testing.T) {
	result := mustFit(t, daily(append(repeated(50, 1, -1), -140)), Options{Defaults: 3, Models: List[string]{"Normal"}})
	wantFailed(t, result, "impossible-return", "-140%")
}

// pegged has that share of its returns set to zero, in one run in the middle.
func pegged(seed uint64, n int, share float64) []float64 {
	returns := fixture.Returns(seed, n)
	clear(returns[int(float64(n)*(1-share)/2):][:int(float64(n)*share)])
	return returns
}

func TestNoTDistributionIsFittedToMostlyZeros(t *testing.T) {
	models := List[string]{"Historical", "WQ-Steady", "SA-BC-3-TGARCH", "Student-t", "GARCH-t", "FHS-GJR"}
	for _, mean := range []string{"zero", "sample"} {
		fits := mustFit(t, daily(pegged(1, 1000, 0.7)), Options{Models: models, Mean: mean}).Models
		for _, m := range fits[1:] {
			if m.ES != fits[0].ES || m.Flag != catalog.FlagFailed ||
				!strings.Contains(m.Warnings[0], "70% of the window's returns are zero") {
				t.Errorf("%s gives %v beside Historical's %v, and says %q", m.Name, m.ES, fits[0].ES, m.Warnings)
			}
		}
	}
}

func TestFitsThatStalePricesMisleadAreWarnedOf(t *testing.T) {
	input := daily(pegged(2, 1000, 0.35))
	wantFailed(t, mustFit(t, input, Options{Models: List[string]{"GARCH-t"}}), "poor-fit",
		"understates the risk. Of the returns, 35% are zero")
	wantFailed(t, mustFit(t, input, Options{Models: List[string]{"WQ-Steady"}}), "poor-fit", "times the historical ES")
	stopped := daily(append(fixture.Returns(3, 800), make([]float64, 200)...))
	wantFailed(t, mustFit(t, stopped, Options{Models: List[string]{"EWMA-Normal"}}), "poor-fit", "almost zero")
}

func TestEVTNamesTiesAtItsThreshold(t *testing.T) {
	returns := fixture.Returns(4, 300)
	for i, r := range returns {
		returns[i] = math.Round(r)
	}
	fits := mustFit(t, daily(returns), Options{Models: List[string]{"EVT", "Historical"}, Alpha: new(0.01)}).Models
	if fits[0].ES != fits[1].ES || !strings.Contains(fits[0].Warnings[0], "ties at the threshold") {
		t.Errorf("got %v beside %v, and %q", fits[0].ES, fits[1].ES, fits[0].Warnings)
	}
}

func TestAStoredResultGainsWordsAndMoneyButKeepsItsFigures(t *testing.T) {
	inputs := []Input{daily(repeated(50, 60, -60))}
	options := Options{Defaults: 2, Models: List[string]{"Normal"}, Returns: "simple"}
	text, _ := json.Marshal(mustFit(t, inputs[0], options))
	var stored FitResult
	if err := json.Unmarshal(text, &stored); err != nil {
		t.Fatal(err)
	}
	stored.ConventionsText, stored.FailedChecks, stored.Models[0].ES = "", nil, -150
	options.Amount = new(200.0)
	if err := Annotate(&stored, inputs, options); err != nil {
		t.Fatal(err)
	}
	m := stored.Models[0]
	if m.ES != -150 || !reflect.DeepEqual(m.Money, &Risk{VaR: 2 * m.VaR, ES: -300}) || !strings.Contains(stored.ConventionsText, "simple returns") {
		t.Errorf("got %v, or %+v in money. %s", m.ES, m.Money, stored.ConventionsText)
	}
	wantFailed(t, &stored, "over-total-loss", "ES is −150%")
}

func TestABacktestSaysWhichRulesItsForecastsBreak(t *testing.T) {
	for kind, c := range map[string]struct {
		returns []float64
		options Options
	}{
		"over-total-loss": {repeated(60, 30, -30), Options{Models: List[string]{"Normal"}, Returns: "simple", Horizon: new(10)}},
		"no-loss":         {repeated(60, 4, -2), Options{Models: List[string]{"Historical"}, Mean: "sample", Horizon: new(10)}},
		"poor-fit":        {append(fixture.Returns(1, 400), make([]float64, 200)...), Options{Models: List[string]{"EWMA-Normal"}}},
	} {
		c.options.Resamples = new(100)
		if failed := mustBacktest(t, c.options, 1, daily(c.returns)).FailedChecks; len(failed) != 1 || failed[0].Kind != kind {
			t.Errorf("want %s, got %+v", kind, failed)
		}
	}
}

func TestPartOfTheMoneyCanLoseOnlyThatPart(t *testing.T) {
	wild, calm := named("Wild", daily(repeated(50, 30, -30))), daily(repeated(25, 1, 1, -1, -1))
	options := Options{Defaults: 3, Models: List[string]{"Normal"}, Weights: List[float64]{0.5}, Returns: "log", Horizon: new(9)}
	wantFailed(t, mustFit(t, wild, options), "over-total-loss", "loses everything at −69.3%")
	options.Weights, options.Returns, options.Horizon = List[float64]{0.5, 0.5}, "", new(4)
	wantFailed(t, mustFitPortfolio(t, []Input{wild, calm}, options), "over-total-loss",
		"Wild alone is −70.5%, but that asset is worth nothing at −50%")
}

func TestAnESThatAFewPathsDecideIsWarnedOf(t *testing.T) {
	options := Options{Models: List[string]{"Monte-Carlo"}, Nu: new(2.05), Draws: new(400)}
	wantFailed(t, mustFit(t, daily(fixture.Returns(1, 300)), options), "simulation-error", "Monte Carlo standard error")
}

func TestLostDatesAreWarnedOfOnlyIfTheWindowReachesThem(t *testing.T) {
	inputs := []Input{daily(fixture.Returns(1, 600)), daily(fixture.Returns(2, 400))}
	options := Options{Models: List[string]{"Normal"}, Weights: List[float64]{0.5, 0.5}}
	wantFailed(t, mustFitPortfolio(t, inputs, options), "dates-lost", "loses its last 200 dates")
	options.Before = "2020-12-01"
	if failed := mustFitPortfolio(t, inputs, options).FailedChecks; len(failed) > 0 {
		t.Errorf("got %+v", failed)
	}
}
