package engine

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/lists"
	"tailweight/core/series"
)

func withWarnings(name string, input Input) Input {
	return NewInput(name, &series.Reading{Series: input.Series, Warnings: input.Series.Warnings()})
}

func TestAWarningAboutTheDataConcernsTheReturnsThatWereUsed(t *testing.T) {
	returns := fixture.Returns(1, 600)
	returns[299] = -70
	for _, jumpy := range []Input{withWarnings("A", withRanges(returns)), withWarnings("A", daily(returns))} {
		for window, want := range map[int]int{300: 0, 301: 1} {
			options := Options{Models: List[string]{"Historical"}, Window: List[int]{window}}
			result := mustFit(t, jumpy, options)
			described, _ := DescribeReturns(t.Context(), []Input{jumpy}, DescribeOptions{Options: options})
			options.Window, options.Days, options.Resamples = List[int]{window - 20}, new(20), new(100)
			backtest := mustBacktest(t, options, 1, jumpy).Series[0]
			if len(result.Warnings) != want || len(described.Warnings) != want || len(backtest.Warnings) != want ||
				!strings.Contains(result.Notes[0], "1 jump") {
				t.Errorf("%s, %d returns: got %q, %q and %q", jumpy.Series.Kind, window, result.Warnings, described.Warnings, backtest.Warnings)
			}
		}
	}
	inputs := []Input{withWarnings("A", daily(returns)), withWarnings("B", daily(fixture.Returns(2, 600)))}
	options := Options{Models: List[string]{"Historical"}, Weights: List[float64]{0.5, 0.5}}
	if got := mustFitPortfolio(t, inputs, options).Warnings; len(got) != 1 || !strings.HasPrefix(got[0], "A: ") {
		t.Errorf("got %q", got)
	}
	options.Before = "2020-10-01"
	if got := mustFitPortfolio(t, inputs, options).Warnings; len(got) > 0 {
		t.Errorf("before the jump, got %q", got)
	}
}

func TestDatesBeforeAnotherAssetBeginsAreNotLost(t *testing.T) {
	long, short := daily(fixture.Returns(1, 900)), daily(fixture.Returns(2, 900))
	short.Series.Times, short.Series.Values = short.Series.Times[600:], short.Series.Values[600:]
	options := Options{Models: List[string]{"Normal"}, Weights: List[float64]{0.5, 0.5}}
	if failed := mustFitPortfolio(t, []Input{long, short}, options).FailedChecks; len(failed) > 0 {
		t.Errorf("got %+v", failed)
	}
	short.Series.Times, short.Series.Values = slices.Delete(short.Series.Times, 100, 140), short.Series.Values[40:]
	wantFailed(t, mustFitPortfolio(t, []Input{long, short}, options), "dates-lost", "loses 40 of its 300 dates")
	options.Window = List[int]{150}
	if failed := mustFitPortfolio(t, []Input{long, short}, options).FailedChecks; len(failed) > 0 {
		t.Errorf("after the gap, got %+v", failed)
	}
}

func TestPercentagesOnColumnsOfMoneyAreWarnedOf(t *testing.T) {
	desks := []Input{asKind(daily(fixture.Returns(1, 300)), series.Money), asKind(daily(fixture.Returns(2, 300)), series.Money)}
	options := Options{Models: List[string]{"Normal"}, Weights: List[float64]{60, 40}}
	wantFailed(t, mustFitPortfolio(t, desks, options), "large-weights", "give each the weight 1")
	options.Weights = List[float64]{1, 25}
	if failed := mustFitPortfolio(t, desks, options).FailedChecks; len(failed) > 0 {
		t.Errorf("got %+v", failed)
	}
}

func TestHistoricalAnswersATinyWindowWithAWarning(t *testing.T) {
	returns := fixture.Returns(1, 100)
	worst := slices.Sorted(slices.Values(returns[34:]))
	for quantile, want := range map[string]float64{"order": worst[0], "interpolated": worst[0] + 0.65*(worst[1]-worst[0])} {
		options := Options{Models: List[string]{"Historical"}, Alpha: new(0.01), Window: List[int]{66}, Quantile: quantile, Working: true}
		m := mustFit(t, daily(returns), options).Models[0]
		if !near(m.VaR, want, 1e-12) || m.ES != worst[0] || len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "less than one") ||
			m.Working == nil {
			t.Errorf("%s: got %v and %v, with %q", quantile, m.VaR, m.ES, m.Warnings)
		}
	}
	// An earlier version's answer had no row for it, and keeps its rows.
	for version, want := range map[int]int{3: 1, 4: 2} {
		options := Options{Defaults: version, Models: List[string]{"Historical", "Normal"}, Alpha: new(0.01), Window: List[int]{66}, Resamples: new(100)}
		backtest := mustBacktest(t, options, 1, daily(returns)).Series[0]
		if got := len(mustFit(t, daily(returns), options).Models); got != want || len(backtest.Models) != want || len(backtest.Returns) != 34 {
			t.Errorf("version %d fits %d models, and backtests %d for %d days", version, got, len(backtest.Models), len(backtest.Returns))
		}
	}
}

// warningsOf lists all that a front shows as a warning.
func warningsOf(result *FitResult) []string {
	checks := lists.Map(result.FailedChecks, func(check FailedCheck) string { return check.Text })
	return slices.Concat(result.Warnings, checks, result.Models[0].Warnings)
}

// ordinaryShare gives the share of seeded, ordinary requests on these series that get a warning.
func ordinaryShare(t *testing.T, all []Input, requests int) float64 {
	random, warned := rand.New(rand.NewPCG(1, uint64(len(all)))), 0
	models := []string{"auto", "auto", "auto", "Historical", "Normal", "EWMA-Normal", "GARCH-t", "GJR-GARCH-t", "FHS-EWMA"}
	for range requests {
		options := Options{
			Defaults: LatestDefaults, Models: List[string]{models[random.IntN(len(models))]},
			Alpha: new([]float64{0.05, 0.025, 0.01}[random.IntN(3)]), Horizon: new([]int{1, 1, 10}[random.IntN(3)]), Draws: new(10_000),
		}
		if options.Models[0] != "Historical" {
			options.Window = List[int]{[]int{500, 1000, 2000}[random.IntN(3)]}
		}
		inputs := lists.Map(random.Perm(len(all))[:1+random.IntN(4)], func(i int) Input { return all[i] })
		for range len(inputs) * min(1, len(inputs)-1) {
			options.Weights = append(options.Weights, 0.2+random.Float64())
		}
		floats.Scale(1/floats.Sum(options.Weights), options.Weights)
		if warnings := warningsOf(mustFitPortfolio(t, inputs, options)); len(warnings) > 0 {
			warned++
			t.Logf("%s, %d assets: %.150s", options.Models[0], len(inputs), warnings[0])
		}
	}
	t.Logf("%d of %d requests were warned of", warned, requests)
	return float64(warned) / float64(requests)
}

func TestOrdinaryRequestsAreSeldomWarnedOf(t *testing.T) {
	for _, folder := range []string{"data/panel", "data/indices"} {
		paths, _ := filepath.Glob(filepath.Join(fixture.Shared(t, folder), "*.csv"))
		inputs := lists.Map(paths, func(path string) Input { return readInput(t, path) })
		if share := ordinaryShare(t, inputs, 150); share >= 0.1 {
			t.Errorf("%s: %.0f%% of the requests get a warning", folder, 100*share)
		}
	}
}
