package engine

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/series"
)

// daily dates percent returns from 1 January 2020 on, one a day.
func daily(returns []float64) Input {
	s := series.Series{Kind: series.Percent, Values: returns}
	for i := range returns {
		s.Times = append(s.Times, time.Date(2020, 1, 1+i, 0, 0, 0, 0, time.UTC).Unix())
	}
	return Input{Name: "test", Series: s}
}

func readInput(t testing.TB, path string) Input {
	t.Helper()
	reading, err := series.Read(fixture.Bytes(t, path), series.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return NewInput("test", reading)
}

func mustFit(t testing.TB, input Input, options Options) *FitResult {
	t.Helper()
	result, err := Fit(t.Context(), input, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func mustBacktest(t testing.TB, options Options, workers int, inputs ...Input) *BacktestResult {
	t.Helper()
	backtest, err := NewBacktest(inputs, options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Run(t.Context(), backtest, workers, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want one that says %q", err, words)
	}
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

// everyModel names every model and pairing. WQ-Range runs only on an input from withRanges.
var everyModel = List[string](request.NamesOf(catalog.Every()))

// withRanges gives prices with those log returns. Each day's high and low depend on that day alone.
func withRanges(returns []float64) Input {
	random, price := rand.New(rand.NewPCG(1, 1)), 100.0
	bars := &series.Bars{High: []float64{price}, Low: []float64{price}, Close: []float64{price}}
	for _, r := range returns {
		before := price
		price *= math.Exp(r / 100)
		beyond := func() float64 { return math.Exp(math.Abs(r) / 100 * (0.1 + random.Float64())) }
		bars.High, bars.Low = append(bars.High, max(before, price)*beyond()), append(bars.Low, min(before, price)/beyond())
		bars.Close = append(bars.Close, price)
	}
	input := daily(slices.Clone(bars.Close))
	input.Series.Kind, input.Series.Bars = series.Prices, bars
	return input
}

// fanDays is the place of the forecast day in a fan.
const fanDays = 250
