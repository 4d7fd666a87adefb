package engine

import (
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
)

func TestForecastsUseEarlierReturnsOnly(t *testing.T) {
	const window, days = 250, 32
	returns := fixture.Returns(1, window+days)
	for _, refit := range []int{1, 7} {
		options := Options{Models: everyModel, Window: List[int]{window}, Refit: &refit, Resamples: new(100)}
		before := mustBacktest(t, options, 2, withRanges(returns)).Series[0]
		if len(before.Models) != len(everyModel) {
			t.Fatalf("these were refused: %v", before.Refused)
		}
		for _, day := range []int{0, 10, 26} {
			changed := slices.Clone(returns)
			for i := window + day; i < len(changed); i++ {
				changed[i] = 3*changed[i] - 4
			}
			for i, m := range mustBacktest(t, options, 2, withRanges(changed)).Series[0].Models {
				was := before.Models[i]
				if !slices.Equal(m.VaR[:day+1], was.VaR[:day+1]) || !slices.Equal(m.ES[:day+1], was.ES[:day+1]) {
					t.Errorf("refit %d, %s: returns from day %d on changed an earlier forecast", refit, m.Name, day)
				}
				if day == 0 && slices.Equal(m.ES, was.ES) {
					t.Errorf("refit %d, %s: the later forecasts ignore the returns", refit, m.Name)
				}
			}
		}
	}
}

func TestResultIsTheSameForAnyWorkersAndAfterAResume(t *testing.T) {
	inputs := []Input{withRanges(fixture.Returns(2, 360)), daily(fixture.Returns(3, 400))}
	options := Options{Models: everyModel, Window: List[int]{300, 250}, Days: new(55), Resamples: new(200)}
	alone := mustBacktest(t, options, 1, inputs...)
	if !reflect.DeepEqual(alone, mustBacktest(t, options, 2, inputs...)) {
		t.Error("two workers disagree with one")
	}

	// Each block comes from a study of its own, last first, and by way of JSON.
	plan := func() *Backtest {
		backtest, err := NewBacktest(inputs, options)
		if err != nil {
			t.Fatal(err)
		}
		return backtest
	}
	blocks := make([]BacktestBlock, plan().Blocks())
	for i := range slices.Backward(blocks) {
		block, runErr := plan().RunBlock(t.Context(), i)
		stored, encodeErr := json.Marshal(block)
		if err := errors.Join(runErr, encodeErr, json.Unmarshal(stored, &blocks[i])); err != nil {
			t.Fatal(err)
		}
	}
	if resumed, err := plan().Assemble(blocks); err != nil || !reflect.DeepEqual(alone, resumed) {
		t.Errorf("a resumed run disagrees (%v)", err)
	}
	blocks[0], blocks[1] = blocks[1], blocks[0]
	_, err := plan().Assemble(blocks)
	wantError(t, err, "does not match")

	first, a, b := alone.Summary[0], alone.Series[0].Models[0], alone.Series[1].Models[0]
	if !near(*first.JointLoss, (*a.JointLoss+*b.JointLoss)/2, 1e-12) || *first.JointRank != (*a.JointRank+*b.JointRank)/2 {
		t.Errorf("the summary %+v is not the mean of the series", first)
	}
}

func TestABlockStartsWithTheForecastOfFitAndRunsOnBetweenRefits(t *testing.T) {
	input := daily(fixture.Returns(4, 520))
	options := Options{Models: everyModel, Window: List[int]{500}, Start: "2021-05-20", Days: new(5), Refit: new(5), Before: "2021-05-20",
		Draws: new(2000)}
	s, fit := mustBacktest(t, options, 1, input).Series[0], mustFit(t, input, options)
	if s.Dates[0] != "2021-05-20" || s.Returns[0] != input.Series.Values[505] {
		t.Errorf("the first forecast is for %s", s.Dates[0])
	}
	for i, m := range s.Models {
		if m.VaR[0] != fit.Models[i].VaR || m.ES[0] != fit.Models[i].ES {
			t.Errorf("%s: backtest %v, fit %v", m.Name, m.VaR[0], fit.Models[i].VaR)
		}
		if p := fit.Models[i].Params; m.Name == "CARE-SAV" &&
			!near(m.VaR[1], p[0]+p[1]*max(s.Returns[0], -s.Returns[0])+p[2]*m.VaR[0], 1e-9) {
			t.Errorf("%s: the recursion does not run on", m.Name)
		}
	}
}

func TestCrisisLossesAgreeWithAnIndependentRun(t *testing.T) {
	want := map[string]float64{}
	for _, row := range fixture.Rows(t, fixture.Shared(t, "reference/rolling-SP500.csv"))[1:] {
		want[row[0]], _ = strconv.ParseFloat(row[2], 64)
	}
	options := Options{Window: List[int]{1905}, Start: "2008-01-01", Days: new(400)}
	for name := range want {
		options.Models = append(options.Models, name)
	}
	for _, m := range mustBacktest(t, options, 0, readInput(t, fixture.Shared(t, "data/indices/SP500.csv"))).Series[0].Models {
		if !near(*m.JointLoss, want[m.Name], 0.015) {
			t.Errorf("%s: joint loss %.1f, want within 1.5%% of %.1f", m.Name, *m.JointLoss, want[m.Name])
		}
		if m.Name == "WQ-EW-3-SAV" && (m.Flagged == 0 || m.Flags[0].Reason != catalog.FlagCrossed) {
			t.Errorf("%s crosses in the crisis, but has flags %v", m.Name, m.Flags)
		}
	}
}

func TestBadDaysAreFlaggedAndTheRunGoesOn(t *testing.T) {
	// A peg that breaks: the first windows hold no losses at all.
	returns := append(make([]float64, 205), fixture.Returns(5, 60)...)
	result := mustBacktest(t, Options{Models: everyModel, Window: List[int]{200}}, 2, daily(returns))
	if _, err := json.Marshal(result); err != nil {
		t.Fatal(err)
	}
	for _, m := range result.Series[0].Models {
		if m.Flags[0] != (Flag{Day: 0, Reason: catalog.FlagNoTail}) || m.Flagged != len(m.Flags) || !(m.VaR[64] < 0) ||
			m.JointLoss != nil || m.MCS.Why == "" {
			t.Errorf("%s: flags %v, last VaR %v, set %+v", m.Name, m.Flags, m.VaR[64], m.MCS)
		}
	}
}

func TestBacktestPeriodDefaultsAndRefusals(t *testing.T) {
	inputs := []Input{daily(fixture.Returns(7, 900))}
	for _, c := range []struct {
		options      Options
		window, days int
	}{
		{Options{}, 450, 450},
		{Options{Window: List[int]{600}}, 600, 300},
		{Options{Days: new(100)}, 800, 100},
		{Options{Start: "2021-01-01"}, 366, 534},
	} {
		backtest, err := NewBacktest(inputs, c.options)
		if err != nil {
			t.Fatal(err)
		}
		if _, periods := backtest.Outline(); periods[0].Window != c.window || len(periods[0].Returns) != c.days {
			t.Errorf("%+v: a window of %d and %d days", c.options, periods[0].Window, len(periods[0].Returns))
		}
	}
	for words, options := range map[string]Options{
		"only 534 returns are dated":     {Start: "2021-01-01", Days: new(600)},
		"the series ends on 2022-06-18":  {Start: "2030-01-01"},
		"before the last 800 days":       {Days: new(800)},
		"only 899 before the last day":   {Window: List[int]{900}},
		"only 31 returns before 2020-02": {Start: "2020-02-01"},
		"refit is 0":                     {Refit: new(0)},
		"days is -1":                     {Days: new(-1)},
	} {
		_, err := NewBacktest(inputs, options)
		wantError(t, err, words)
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	backtest, err := NewBacktest([]Input{daily(fixture.Returns(8, 900))}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	finished := 0
	_, err = Run(ctx, backtest, 1, func(done, _ int) {
		finished = done
		cancel()
	})
	if !errors.Is(err, context.Canceled) || finished != 1 {
		t.Errorf("got %v after %d blocks", err, finished)
	}
}
