package engine

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
)

// A model that always failed would pass most tests, on its Historical fallback.
func TestNoModelFallsBackOnOrdinaryData(t *testing.T) {
	input := withRanges(fixture.Returns(11, 1504))
	options := Options{Models: everyModel, Window: List[int]{1500}, Resamples: new(100)}
	fit, backtest := mustFit(t, input, options), mustBacktest(t, options, 1, input).Series[0]
	if len(fit.Models) != len(everyModel) || len(backtest.Models) != len(everyModel) {
		t.Fatalf("of %d models, %d were fitted and %d backtested", len(everyModel), len(fit.Models), len(backtest.Models))
	}
	for i, m := range fit.Models {
		t.Run(m.Name, func(t *testing.T) {
			if flag, flags := fit.Models[i].Flag, backtest.Models[i].Flags; flag != "" || len(flags) > 0 {
				t.Errorf("the fit has the flag %q, and the backtest %v", flag, flags)
			}
		})
	}
}

func TestEachModelRunsFromItsLeastWindow(t *testing.T) {
	info, err := Catalog(Options{Alpha: new(0.02)})
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]int{"WQ-Beta-3-AS": 250, "CARE-SAV": 250, "WQ-Steady": 100, "GARCH-t": 100, "Historical": 50, "Normal": 30,
		"EWMA-Normal": 30, "FHS-GJR": 100, "EVT-GJR": 250}
	for _, m := range info.Models {
		options := Options{Models: List[string]{m.Name}, Alpha: new(0.02)}
		least := cmp.Or(catalog.Named(m.Name).Needs.Tiny, m.LeastWindow)
		_, err := Fit(t.Context(), withBars(12, least-1), options, nil)
		wantError(t, err, "at least "+strconv.Itoa(least))
		if about := mustFit(t, withBars(12, m.LeastWindow), options).Models[0].About; about != m || m.Label == "" || m.Description == "" ||
			!(m.Cost > 0) {
			t.Errorf("the catalog has %+v, and the fit %+v", m, about)
		}
		if least, listed := want[m.Name]; listed && least != m.LeastWindow {
			t.Errorf("%s needs %d returns, want %d", m.Name, m.LeastWindow, least)
		}
	}
}

func TestDefaultsAndGroupsBelongToTheirVersion(t *testing.T) {
	settings := func(options Options) Settings {
		info, err := Catalog(options)
		if err != nil {
			t.Fatal(err)
		}
		return info.Settings
	}
	first := Settings{
		Defaults: 1, Models: []string{"WQ-Beta-3-AS"}, Alpha: 0.025, Cap: 0.98, Seed: 1, StandAlone: true, Refit: 1, Confidence: 0.75, Resamples: 5000,
		Conventions: Conventions{Returns: "log", Mean: "zero", Quantile: "order", Lambda: 0.94, AgeLambda: 0.98, Horizon: 1,
			Draws: 100_000},
	}
	second := first
	second.Defaults, second.Models = 2, []string{"auto"}
	third := second
	third.Defaults, third.Range = 3, true
	fourth := third
	fourth.Defaults = 4
	for version, want := range []Settings{first, first, second, third, fourth} {
		if got := settings(Options{Defaults: version}); !reflect.DeepEqual(got, want) {
			t.Errorf("version %d has the defaults %+v", version, got)
		}
	}
	for _, c := range []struct {
		version, count int
		group          string
	}{{1, 42, "all"}, {2, 57, "all"}, {3, 57, "all"}, {4, 57, "all"}, {0, len(Models()), "all"}, {0, 40, "paper"}, {0, 11, "textbook"}} {
		if got := settings(Options{Defaults: c.version, Models: List[string]{c.group}}).Models; len(got) != c.count {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestBadOptionsNameTheWayOut(t *testing.T) {
	for words, options := range map[string]Options{
		"for 95% confidence, give 0.05":    {Alpha: new(0.95)},
		"for 99% confidence, give 0.01":    {Alpha: new(99.0)},
		"for 97.5% confidence, give 0.025": {Levels: List[float64]{2.5}},
		"from 0.001 to 0.1":                {Alpha: new(0.3)},
		"from 1 to 60":                     {Horizon: new(61)},
		"log or simple":                    {Returns: "excess"},
		"zero, sample, ar1 or removed":     {Mean: "median"},
		"order or interpolated":            {Quantile: "7"},
		"lambda is 94":                     {Lambda: new(94.0)},
		"draws is 200":                     {Draws: new(200)},
		"weight of -1":                     {Amount: new(-5.0)},
		"newest release":                   {Defaults: LatestDefaults + 1},
	} {
		_, err := Catalog(options)
		wantError(t, err, words)
	}
}

func TestWorkThatCannotFitInATabIsRefusedAtOnce(t *testing.T) {
	inTab(t)
	long := daily(fixture.Returns(13, 50_000))
	var grids List[string]
	for m := 30; m <= 50; m++ {
		grids = append(grids, "SA-BC-"+strconv.Itoa(m)+"-AS")
	}
	_, err := FitWork([]Input{long}, Options{Models: grids, Window: List[int]{50_000}})
	wantError(t, err, "memory")
	_, err = NewBacktest([]Input{long}, Options{Models: List[string]{"GARCH-t", "EGARCH-t"}, Horizon: new(2), Draws: new(10_000_000)})
	wantError(t, err, "hours")
	if seconds, err := FitWork([]Input{long}, Options{}); err != nil || !(seconds > 0 && seconds < 1) {
		t.Errorf("the default fit takes %v seconds (%v)", seconds, err)
	}
}

// inTab gives the engine a tab's limits until the test ends.
func inTab(t *testing.T) {
	t.Cleanup(func() { work.Host = work.Computer })
	KeepWithinTab()
}

// The first release took any backtest of up to five million forecasts.
func TestOnlyATabHasATabsLimits(t *testing.T) {
	input := daily(fixture.Returns(14, 14_000))
	var grids List[string]
	for m := 2; m <= 50; m++ {
		grids = append(grids, "SA-BC-"+strconv.Itoa(m)+"-AS", "SA-BC-"+strconv.Itoa(m)+"-SAV")
	}
	studies := []struct {
		series  int
		options Options
	}{
		{30, Options{Models: List[string]{"paper"}, Days: new(2000)}},
		{62, Options{Models: List[string]{"paper"}, Days: new(2000), Resamples: new(100_000)}},
		{210, Options{Models: List[string]{"Historical", "EWMA-Normal"}, Days: new(11_900)}},
		{10, Options{Models: grids, Window: List[int]{10_000}}},
	}
	for _, study := range studies {
		if _, err := NewBacktest(slices.Repeat([]Input{input}, study.series), study.options); err != nil {
			t.Errorf("%d series are refused: %v", study.series, err)
		}
	}
	slow := SimulationOptions{Reps: new(100_000), N: new(50_000), Grid: List[int]{49, 50}}
	if _, err := NewSimulation(slow); err != nil {
		t.Errorf("a long simulation is refused: %v", err)
	}
	_, err := NewBacktest(slices.Repeat([]Input{input}, 50), Options{Models: List[string]{"paper"}})
	wantError(t, err, "over 20,000,000 forecasts")

	inTab(t)
	for _, study := range studies {
		_, err := NewBacktest(slices.Repeat([]Input{input}, study.series), study.options)
		wantError(t, err, "tab")
	}
	_, err = NewSimulation(slow)
	wantError(t, err, "hours")
}
