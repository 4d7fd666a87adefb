package engine

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/lists"
)

// besideOurs plans a backtest of the pound with a table of forecasts, which a function writes from the pound's last 300 days.
func besideOurs(t *testing.T, options Options, header string, row func(day int, date string, r float64) string) (*Backtest, error) {
	pound := sampleInput(t, "USD_per_GBP")
	last := mustBacktest(t, Options{Models: List[string]{"Normal"}, Days: new(300), Resamples: new(100)}, 1, pound).Series[0]
	for day, r := range last.Returns {
		header += "\n" + row(day, last.Dates[day], r)
	}
	table, err := ReadForecasts("mine", []byte(header), JudgeFileOptions{})
	if err != nil {
		t.Fatal(err)
	}
	options.Models, options.Resamples = List[string]{"Historical", "EWMA-Normal"}, new(100)
	options.Alpha, options.ForecastColumns = table.Used.Alpha, len(table.Inputs)
	return NewBacktest(append([]Input{pound}, table.Inputs...), options)
}

func mustRunBeside(t *testing.T, workers int, options Options, header string, row func(int, string, float64) string) SeriesResult {
	t.Helper()
	backtest, err := besideOurs(t, options, header, row)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Run(t.Context(), backtest, workers, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.Series[0]
}

const ownHeader = "date,return %,Historical VaR 99%,Historical ES 99%"

func ownRow(day int, date string, r float64) string {
	return fmt.Sprintf("%s,%.4f,%v,-2", date, r, -1-float64(day)/1000)
}

func TestOurModelsForecastTheSharedDaysAtTheTablesLevel(t *testing.T) {
	var skipped string
	row := func(day int, date string, r float64) string {
		switch day {
		case 100:
			skipped = date
			return ""
		case 299:
			return ownRow(day, "2024-12-02", r)
		}
		return ownRow(day, date, r)
	}
	s := mustRunBeside(t, 1, Options{Combine: true}, ownHeader, row)
	names := lists.Map(s.Models, func(m ModelResult) string { return m.Name })
	if !slices.Equal(names, []string{"Historical (yours)", "Historical", "EWMA-Normal", "Combined-Mean", "Combined-Score"}) {
		t.Fatal(names)
	}
	alone := Options{Models: List[string]{"EWMA-Normal"}, Days: new(300), Alpha: new(0.01)}
	want := mustBacktest(t, alone, 1, sampleInput(t, "USD_per_GBP")).Series[0]
	shared := func(values []float64) []float64 { return slices.Concat(values[:100], values[101:299]) }
	if !slices.Equal(s.Models[2].VaR, shared(want.Models[0].VaR)) || !slices.Equal(s.Returns, shared(want.Returns)) ||
		!near(s.Models[0].VaR[100], -1.101, 1e-12) || len(s.FailedChecks) > 0 {
		t.Errorf("the days are not those of a backtest by itself; the failed checks are %v", s.FailedChecks)
	}
	notes := strings.Join(s.Notes, " ")
	if !strings.Contains(notes, "no return: 2024-12-02") || !strings.Contains(notes, "no forecast: "+skipped) {
		t.Error(notes)
	}
	if again := mustRunBeside(t, 3, Options{Combine: true}, ownHeader, row); !reflect.DeepEqual(again, s) {
		t.Error("the result depends on the workers")
	}
}

func TestBothSidesMustHaveTheSameReturns(t *testing.T) {
	simple := mustRunBeside(t, 1, Options{}, ownHeader, func(day int, date string, r float64) string {
		return ownRow(day, date, 100*math.Expm1(r/100))
	})
	if simple.ReturnKind != "simple" {
		t.Errorf("beside simple returns, ours are %s", simple.ReturnKind)
	}
	odd := mustRunBeside(t, 1, Options{}, "date,return %,VaR,ES", func(day int, date string, r float64) string {
		return ownRow(day, date, map[bool]float64{true: r + 1, false: r}[day == 7])
	})
	kinds := lists.Map(odd.FailedChecks, func(c FailedCheck) string { return c.Kind })
	if !slices.Equal(kinds, []string{"level-assumed", "returns-differ"}) || !strings.Contains(odd.FailedChecks[1].Text, odd.Dates[7]) {
		t.Errorf("%+v", odd.FailedChecks)
	}
	_, err := besideOurs(t, Options{}, ownHeader, func(day int, date string, r float64) string { return ownRow(day, date, -r) })
	wantError(t, err, "Give the prices that the forecasts were made for")
}

func TestTheTablesWarningsReachTheBacktest(t *testing.T) {
	s := mustRunBeside(t, 1, Options{}, "date,return %,VaR 99%", func(day int, date string, r float64) string {
		return fmt.Sprintf("%s,%.4f,%d", date, r, -min(1, (day+1)%200))
	})
	if len(s.Warnings) != 1 || !strings.HasPrefix(s.Warnings[0], "Your forecasts: Zeros among") {
		t.Errorf("the warnings are %q", s.Warnings)
	}
}

func TestForecastsWithoutDatesArePlacedByTheirReturns(t *testing.T) {
	var last string
	s := mustRunBeside(t, 1, Options{}, "return %,VaR 99%", func(day int, date string, r float64) string {
		if day >= 200 {
			return ""
		}
		last = date
		return fmt.Sprintf("%.3f,-1.2", r)
	})
	if len(s.Dates) != 200 || s.Dates[199] != last || s.ReturnKind != "log" {
		t.Errorf("the days are %v", s.Dates)
	}
}

func TestABacktestBesideForecastsSaysWhatItNeeds(t *testing.T) {
	for words, options := range map[string]Options{
		"need earlier returns": {Window: List[int]{9000}},
		"horizon of 1":         {Horizon: new(10)},
		"share only 300":       {Days: new(301)},
		"no return on any day": {Start: "2030-01-01"},
	} {
		_, err := besideOurs(t, options, ownHeader, ownRow)
		wantError(t, err, words)
	}
	_, err := NewBacktest([]Input{sampleInput(t, "USD_per_GBP")}, Options{Combine: true})
	wantError(t, err, "two or more models")
}
