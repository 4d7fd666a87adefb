package judge_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/judge"
	"tailweight/core/series"
)

var samples = []string{"USD_per_GBP", "USD_per_EUR", "JPY_per_USD", "CHF_per_USD", "Brent"}

// backtest forecasts the last days of the returns, each from the 500 before it.
func backtest(t *testing.T, returns []float64, days, refit int, models ...string) engine.SeriesResult {
	t.Helper()
	input := engine.Input{Name: "x", Series: series.Series{Kind: series.Percent, Values: returns}}
	options := engine.Options{Models: models, Window: engine.List[int]{500}, Days: &days, Refit: &refit, Resamples: new(100)}
	study, err := engine.NewBacktest([]engine.Input{input}, options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := engine.Run(t.Context(), study, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.Series[0]
}

// alarms counts the periods in which forecasts raise the warning: as they are, made 1 or 10 rows late, and moved up a row.
type alarms struct{ periods, honest, late, movedUp int }

func countAlarms(results []engine.SeriesResult, name string, length int) (a alarms) {
	for _, result := range results {
		warns := func(first, rowsUp int) int {
			vars := result.Model(name).VaR[first+rowsUp:]
			return min(1, len(judge.LookAheadText(name, result.Returns[first:first+length], vars[:length])))
		}
		for first := 10; first+length < len(result.Returns); first += length {
			a.periods++
			a.honest += warns(first, 0)
			a.late += warns(first, -1) + warns(first, -10)
			a.movedUp += warns(first, 1)
		}
	}
	return a
}

func TestLookAheadIsFoundInOurOwnBacktestsOnlyWhenTheyAreMovedUp(t *testing.T) {
	type design struct {
		refit       int
		leastCaught float64 // share of the periods of 1,000 days or more
		models      []string
	}
	static := []string{"Historical", "Historical-Age", "Normal"}
	designs := []design{{25, 1, []string{"EWMA-Normal", "FHS-EWMA", "GJR-GARCH-t", "WQ-Steady"}}, {1, 1, static}, {5, 0, static}}
	days, lengths := 1011, []int{250, 1000}
	var all [][]float64
	for _, name := range samples {
		_, returns := fixture.Sample(t, name)
		all = append(all, returns)
	}
	if *judge.Measure {
		designs = append(designs, design{25, 0.9, []string{"GARCH-t", "EGARCH-t", "WQ-Beta-3-AS", "WQ-Beta-3-SAV"}})
		days, lengths = 4011, []int{100, 250, 1000, 4000}
		for _, name := range []string{"SP500", "NASDAQ", "HSI", "FTSE", "DAX", "SMI", "ASX200"} {
			_, returns := fixture.Index(t, name)
			all = append(all, returns)
		}
	}
	for _, d := range designs {
		var results []engine.SeriesResult
		for _, returns := range all {
			results = append(results, backtest(t, returns, days, d.refit, d.models...))
		}
		for _, name := range d.models {
			for _, length := range lengths {
				a := countAlarms(results, name, length)
				t.Logf("%-15s refit %2d, %4d days: %+v", name, d.refit, length, a)
				missed := length >= 1000 && float64(a.movedUp) < d.leastCaught*float64(a.periods)
				if a.periods == 0 || a.honest+a.late > 0 || missed {
					t.Errorf("%s, refitted every %d, over %d days: %+v", name, d.refit, length, a)
				}
			}
		}
	}
}

// Volatile periods surprise a slow model for weeks, before and after its VaR rises.
func TestASlowAndLateModelDoesNotLookAhead(t *testing.T) {
	for _, name := range samples {
		_, returns := fixture.Sample(t, name)
		a := countAlarms([]engine.SeriesResult{backtest(t, returns, 4011, 1, "Normal")}, "Normal", 4000)
		if a != (alarms{periods: 1, movedUp: 1}) {
			t.Errorf("%s: %+v", name, a)
		}
	}
}

// ewma gives RiskMetrics' VaR for each return, and for the one after the last.
func ewma(returns []float64) []float64 {
	vars, variance := []float64{-1.96}, 1.0
	for _, r := range returns {
		variance = 0.94*variance + 0.06*r*r
		vars = append(vars, -1.96*math.Sqrt(variance))
	}
	return vars
}

func TestTheWarningSaysHowFarToMoveTheForecasts(t *testing.T) {
	returns := fixture.Returns(1, 303)
	for rows, want := range map[int]string{1: "in the same row", 2: "Move the forecasts 2 rows later", 3: "the return 2 rows later"} {
		if got := judge.LookAheadText("A", returns[:300], ewma(returns)[rows:300+rows]); !strings.Contains(got, want) {
			t.Errorf("moved up %d rows: got %q, want %q", rows, got, want)
		}
	}
}

func TestHonestKnowledgeIsNoLookAhead(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	// A bank knows its position, and the days of announcements, before the day starts.
	for name, scale := range map[string]func(day int) float64{
		"a position that changes": func(int) float64 { return math.Exp(random.NormFloat64()) },
		"weekly announcements":    func(day int) float64 { return []float64{4, 1, 1, 1, 1}[day%5] },
		"days without a position": func(day int) float64 { return float64(min(1, day%7)) },
	} {
		returns := fixture.Returns(2, 3000)
		vars := ewma(returns)[:3000]
		for day := range returns {
			size := scale(day)
			returns[day] *= size
			vars[day] *= size
		}
		if text := judge.LookAheadText(name, returns, vars); text != "" {
			t.Error(text)
		}
	}
	thin := fixture.ThinReturns(3, 1000)
	for length := range 10 {
		if text := judge.LookAheadText("short", thin[:length+1], ewma(thin[:length])) + judge.OverlapText(thin[:length+1]); text != "" {
			t.Error(text)
		}
	}
	text := judge.LookAheadText("thin", thin, ewma(thin)[:1000]) + judge.LookAheadText("constant", thin, slices.Repeat([]float64{-2}, 1000))
	if text != "" {
		t.Error(text)
	}
}

func TestOverlappingReturnsAreFound(t *testing.T) {
	const length = 250
	for _, horizon := range []int{1, 2, 5, 10} {
		periods, warned := 0, 0
		for _, name := range samples {
			_, daily := fixture.Sample(t, name)
			var returns []float64
			for day := range len(daily) - horizon {
				returns = append(returns, floats.Sum(daily[day:day+horizon]))
			}
			for first := 0; first+length <= len(returns); first += length {
				periods++
				warned += min(1, len(judge.OverlapText(returns[first:first+length])))
			}
		}
		t.Logf("%d-day returns: %d of %d periods are warned of", horizon, warned, periods)
		if horizon == 1 && warned > 0 || horizon > 1 && 100*warned < 95*periods {
			t.Errorf("%d-day returns: %d of %d periods are warned of", horizon, warned, periods)
		}
	}
}
