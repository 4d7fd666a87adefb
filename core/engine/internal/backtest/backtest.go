// Package backtest forecasts one period after another, in fixed blocks, and has the forecasts judged.
package backtest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/work"
)

// Study is a planned backtest. At a longer horizon, read "period" for "day".
type Study struct {
	request  request.Request
	settings report.BacktestSettings
	refit    int // in periods
	periods  []periodPlan
	spans    []span
}

// SettingsOf gives the settings that a backtest's result repeats.
func SettingsOf(r request.Request) report.BacktestSettings {
	return report.BacktestSettings{
		Alpha: r.Alpha, Cap: r.Cap, Refit: r.Refit, Confidence: r.Confidence, Resamples: r.Resamples, Block: r.Block, Seed: r.Seed,
		Revision: request.Revision, Expanding: r.Expanding, Conventions: r.Conventions,
	}
}

// span is the days of one block.
type span struct{ series, first, days int }

// New checks a request and plans its blocks. If there are records of forecasts that were made elsewhere, each series has one.
func New(inputs []plan.Input, r request.Request, own []Record) (*Study, error) {
	if err := r.CheckCombination(); err != nil {
		return nil, err
	}
	if len(inputs) == 0 {
		return nil, errors.New("a backtest needs at least one series")
	}
	b := &Study{request: r, settings: SettingsOf(r), refit: roundUp(r.Refit, r.Horizon) / r.Horizon}
	length := roundUp(roundUp(work.BlockDays, r.Horizon)/r.Horizon, b.refit)
	positions := [][]plan.Input{inputs}
	if r.Weights == nil {
		positions = slices.Collect(slices.Chunk(inputs, 1))
	}
	if own != nil && len(own) != len(positions) {
		return nil, fmt.Errorf("the forecasts are for %d series, but the data has %d; give the series that they were made for, "+
			"with its weights if it is a portfolio", len(own), len(positions))
	}
	if own == nil && r.AddEs {
		return nil, errors.New("ES can be added only to forecasts of your own; give a table of quantiles, or do not add ES")
	}
	var load work.JudgingLoad
	for i, held := range positions {
		size, err := r.WindowFor(i, len(positions))
		if err != nil {
			return nil, err
		}
		var t periodPlan
		if own == nil {
			t, err = planPeriod(r, held, size, nil)
		} else {
			t, err = planBeside(r, held, size, own[i])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", plan.PositionName(held), err)
		}
		b.periods = append(b.periods, t)
		for first := 0; first < len(t.Returns); first += length {
			b.spans = append(b.spans, span{i, first, min(length, len(t.Returns)-first)})
		}
		all := Record{Names: t.ModelNames}
		if t.own != nil {
			all = t.own.beside(all)
		}
		names, err := JudgedNames(all.Names, all.AddedES, r.Combine)
		err = cmp.Or(err, load.Add(names, len(t.Returns), Judging(b.settings)), work.CheckMemory(t.models, t.longestWindow))
		if err != nil {
			return nil, err
		}
	}
	b.settings.Conventions = commonConventions(b.periods)
	if err := work.CheckSeconds(b.Work(), "days, models or series, or refit less often"); err != nil {
		return nil, err
	}
	return b, nil
}

// commonConventions gives the series' conventions. Only their kinds of return can differ.
func commonConventions(periods []periodPlan) request.Conventions {
	common := periods[0].conventions
	for _, t := range periods {
		if t.conventions.Returns != common.Returns {
			common.Returns = "mixed"
		}
		if t.conventions.FileReturns != common.FileReturns {
			common.FileReturns = ""
		}
	}
	return common
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// Blocks counts the blocks.
func (b *Study) Blocks() int { return len(b.spans) }

// Work estimates the seconds that the whole study takes on one core.
func (b *Study) Work() (seconds float64) {
	for _, t := range b.periods {
		periods := float64(len(t.Returns))
		n, laterFits := (t.Window+t.longestWindow)/2, float64((len(t.Returns)-1)/b.refit)
		seconds += work.FitSeconds(t.models, n) + laterFits*work.RefitSeconds(t.models, n, b.refit*b.request.Horizon)
		seconds += periods * work.HorizonSeconds(b.request, t.models)
		seconds += work.JudgingSeconds(b.request, len(t.models), len(t.Returns))
	}
	return seconds
}

// Outline gives what is known before any block is run. The models are those that
// run on any series; each period names its own.
func (b *Study) Outline() (models []string, periods []report.Period) {
	for _, t := range b.periods {
		periods = append(periods, t.Period)
		for _, name := range t.ModelNames {
			if !slices.Contains(models, name) {
				models = append(models, name)
			}
		}
	}
	return models, periods
}
