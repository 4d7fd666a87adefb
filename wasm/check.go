package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"tailweight/core/engine"
	"tailweight/core/series"
)

func init() { offer("checkSaved", checkSaved) }

// savedEntry is all that is kept of one analysis, in a saved file or in the store.
type savedEntry struct {
	Analysis savedAnalysis       `json:"analysis"`
	Title    string              `json:"title,omitempty"`
	Blocks   [][]json.RawMessage `json:"blocks"` // each is an index, a block and, since the second release, a revision
}

type savedAnalysis struct {
	Version  int               `json:"version"`
	ID       string            `json:"id"`
	Kind     string            `json:"kind"`
	Title    *string           `json:"title"`
	Updated  string            `json:"updated"`
	Settings json.RawMessage   `json:"settings"`
	Sources  []json.RawMessage `json:"sources"`
	Result   json.RawMessage   `json:"result,omitempty"`
}

var errSeriesCount = errors.New("its series are too few or too many")

// checkSaved fails, naming the part, unless the series unpack, everything is there
// with its type, and the parts agree with each other. It fits nothing.
func checkSaved(text json.RawMessage) (bool, error) {
	entry, err := decodeEntry(text)
	if err != nil {
		return false, err
	}
	inputs := make([]engine.Input, len(entry.Analysis.Sources))
	for i, text := range entry.Analysis.Sources {
		if inputs[i], err = checkSource(text); err != nil {
			return false, fmt.Errorf("its series %d: %w", i+1, err)
		}
	}
	check := map[string]func(savedEntry, []engine.Input) error{
		"forecast": checkForecast, "backtest": checkBacktest, "judge": checkJudged, "simulation": checkSimulation,
	}[entry.Analysis.Kind]
	if check == nil || entry.Analysis.Version < 1 {
		return false, errors.New("it is of no known kind")
	}
	return true, check(entry, inputs)
}

// decodeEntry leaves the large parts as text, to be decoded once their types are known.
func decodeEntry(text json.RawMessage) (entry savedEntry, err error) {
	if err := decodeTyped(text, &entry, "record"); err != nil {
		return entry, err
	}
	saved := entry.Analysis
	if saved.ID == "" || saved.Title == nil || saved.Updated == "" || saved.Sources == nil || entry.Blocks == nil {
		return entry, errors.New("its id, title, time, series or list of finished parts is missing")
	}
	return entry, nil
}

// settingsWithModels reads the settings of a forecast or a backtest, which always name their models.
func settingsWithModels(saved savedAnalysis) (options engine.Options, err error) {
	if err := decodeWhole(saved.Settings, &options, "settings"); err != nil {
		return options, err
	}
	var listed struct {
		Models []string `json:"models"`
	}
	return options, decodeWhole(saved.Settings, &listed, "settings")
}

func checkForecast(entry savedEntry, inputs []engine.Input) error {
	options, err := settingsWithModels(entry.Analysis)
	if err != nil {
		return err
	}
	if len(inputs) != max(1, len(options.Weights), len(options.Shares)) {
		return errSeriesCount
	}
	_, err = checkResult(entry.Analysis, fitAgrees)
	return err
}

func checkBacktest(entry savedEntry, inputs []engine.Input) error {
	saved := entry.Analysis
	options, err := settingsWithModels(saved)
	if err != nil {
		return err
	}
	if saved.Result != nil {
		result, err := checkResult(saved, func(r engine.BacktestResult) bool { return backtestAgrees(r, options.ForecastColumns > 0) })
		if err == nil && len(inputs)-options.ForecastColumns != cmp.Or(len(options.Weights), len(options.Shares), len(result.Series)) {
			return errSeriesCount
		}
		return err
	}
	options.Defaults = saved.Version
	planned, err := engine.NewBacktest(inputs, options)
	if err != nil && saved.Version == 1 {
		// The first release began studies that are now refused as too large. Such a one is not damaged.
		if _, err := engine.Catalog(options); err == nil {
			return nil
		}
	}
	if err != nil {
		return fmt.Errorf("its settings: %w", err)
	}
	return checkBlocks(entry.Blocks, planned.CheckBlock)
}

func checkJudged(entry savedEntry, inputs []engine.Input) error {
	if len(inputs) < 2 {
		return errSeriesCount
	}
	if err := decodeWhole(entry.Analysis.Settings, new(engine.Options), "settings"); err != nil {
		return err
	}
	_, err := checkResult(entry.Analysis, func(r engine.BacktestResult) bool { return backtestAgrees(r, true) })
	return err
}

func checkSimulation(entry savedEntry, _ []engine.Input) error {
	var options engine.SimulationOptions
	if err := decodeWhole(entry.Analysis.Settings, &options, "settings"); err != nil {
		return err
	}
	planned, err := engine.NewSimulation(options)
	if err != nil {
		return fmt.Errorf("its settings: %w", err)
	}
	if entry.Analysis.Result == nil {
		return checkBlocks(entry.Blocks, planned.CheckBlock)
	}
	_, err = checkResult(entry.Analysis, func(r engine.SimulationResult) bool {
		estimators := len(r.Options.Grid) * len(r.Options.Lowest)
		return r.Reps > 0 && estimators > 0 && len(r.Rows) > 0 && len(r.Rows)%estimators == 0
	})
	return err
}

func checkSource(text json.RawMessage) (engine.Input, error) {
	var saved struct {
		source
		Name string `json:"name"`
	}
	if err := decodeWhole(text, &saved, "source"); err != nil {
		return engine.Input{}, err
	}
	in, err := input{Name: saved.Name, Data: saved.Data}.unpack()
	if err != nil || len(in.Series.Values) == 0 {
		return in, errors.New("its values can't be unpacked")
	}
	// A packed series has no checksum, but the reading and the preview quote it.
	said, is := saved.Reading, engine.NewReadResult(&series.Reading{Series: in.Series})
	agrees := said.Kind == is.Kind && said.N == is.N && said.FirstDate == is.FirstDate && said.LastDate == is.LastDate &&
		said.FirstValue == is.FirstValue && said.LastValue == is.LastValue &&
		slices.EqualFunc(saved.Preview.Rows, saved.Preview.Values, func(row int, value float64) bool {
			return row >= 1 && row <= is.N && in.Series.Values[row-1] == value
		})
	if !agrees {
		return in, errors.New("its values are not those that were read")
	}
	return in, nil
}

func checkBlocks[Block any](blocks [][]json.RawMessage, check func(int, Block) error) error {
	for _, kept := range blocks {
		var index, revision int
		var block Block
		parts := []any{&index, &block, &revision}
		for i, into := range parts[:min(len(parts), len(kept))] {
			if len(kept) < 2 || decodeWhole(kept[i], into, "block") != nil {
				return errors.New("one of its finished parts is incomplete")
			}
		}
		if check(index, block) != nil {
			return fmt.Errorf("its finished part %d doesn't fit the study", index+1)
		}
	}
	return nil
}

func checkResult[Result any](saved savedAnalysis, agrees func(Result) bool) (result Result, err error) {
	if err := decodeWhole(saved.Result, &result, "result"); err != nil {
		return result, err
	}
	if !agrees(result) {
		return result, errors.New("the parts of its result don't agree")
	}
	return result, nil
}

func fitAgrees(r fitAnswer) bool {
	if r.FitResult == nil || r.Paths == nil || len(r.Models) == 0 {
		return false
	}
	p, n := r.Paths, r.Window.N
	return n > 0 && len(p.Returns) == n && len(p.VaR) == n && len(p.ES) == n && noneOr(p.Dates, n) &&
		all(p.Violations, func(day int) bool { return day >= 0 && day < n && p.Returns[day] < p.VaR[day] }) &&
		all(p.Fan, func(level []float64) bool { return len(level) == len(p.Fan[0]) }) &&
		all(r.Models, func(m engine.ModelFit) bool { return len(m.Params) == len(m.ParamNames) }) &&
		(r.Truth == nil || len(r.Truth.VaR) == n+1 && len(r.Truth.ES) == n+1)
}

// backtestAgrees lets ES be missing from users' own forecasts.
func backtestAgrees(r engine.BacktestResult, isOwn bool) bool {
	return len(r.Series) > 0 && all(r.Series, func(s engine.SeriesResult) bool {
		days := len(s.Returns)
		return days > 0 && noneOr(s.Dates, days) && len(s.Models) > 0 && all(s.Models, func(m engine.ModelResult) bool {
			return len(m.VaR) == days && (len(m.ES) == days || isOwn && len(m.ES) == 0) && noneOr(m.CumulativeLoss, days) &&
				all(m.Flags, func(flag engine.Flag) bool { return flag.Day >= 0 && flag.Day < days }) &&
				m.Violations == violations(s.Returns, m.VaR)
		})
	})
}

func violations(returns, valuesAtRisk []float64) (count int) {
	for day, r := range returns {
		if r < valuesAtRisk[day] {
			count++
		}
	}
	return count
}

func noneOr[T any](items []T, n int) bool { return len(items) == 0 || len(items) == n }

func all[T any](items []T, holds func(T) bool) bool {
	for _, item := range items {
		if !holds(item) {
			return false
		}
	}
	return true
}
