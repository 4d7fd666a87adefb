package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"tailweight/core/engine"
	"tailweight/core/series"
)

func init() { offer("checkSaved", checkSaved) }

// savedAnalysis is an analysis as it comes from a saved file.
type savedAnalysis struct {
	Version  int               `json:"version"`
	Kind     string            `json:"kind"`
	Settings json.RawMessage   `json:"settings"`
	Sources  []json.RawMessage `json:"sources"`
	Result   json.RawMessage   `json:"result,omitempty"`
	Blocks   []savedBlock      `json:"blocks"`
}

type savedBlock struct {
	Index int             `json:"index"`
	Block json.RawMessage `json:"block"`
}

// rewritten holds a saved result as the engine would write it, which shows the page any field that it lacks.
type rewritten struct {
	Result json.RawMessage `json:"result,omitempty"`
}

// checkSaved fails, naming the part, unless the series unpack, everything has its
// type, and the parts agree with each other. It fits nothing.
func checkSaved(saved savedAnalysis) (_ rewritten, err error) {
	inputs := make([]engine.Input, len(saved.Sources))
	for i, text := range saved.Sources {
		if inputs[i], err = checkSource(text); err != nil {
			return rewritten{}, fmt.Errorf("its series %d: %w", i+1, err)
		}
	}
	if saved.Kind == "simulation" {
		return checkSimulation(saved)
	}
	var options engine.Options
	if err := decodeSaved(saved.Settings, &options); err != nil {
		return rewritten{}, fmt.Errorf("its settings: %w", err)
	}
	if saved.Kind == "forecast" {
		return checkResult(saved, fitAgrees)
	}
	if saved.Result != nil {
		return checkResult(saved, func(r engine.BacktestResult) bool { return backtestAgrees(r, saved.Kind == "judge") })
	}
	options.Defaults = saved.Version
	planned, err := engine.NewBacktest(inputs, options)
	if err != nil && saved.Version == 1 {
		// The first release began studies that are now refused as too large. Such a one is not damaged.
		if _, err := engine.Catalog(options); err == nil {
			return rewritten{}, nil
		}
	}
	if err != nil {
		return rewritten{}, fmt.Errorf("its settings: %w", err)
	}
	return rewritten{}, checkBlocks(saved.Blocks, planned.CheckBlock)
}

func checkSimulation(saved savedAnalysis) (rewritten, error) {
	var options engine.SimulationOptions
	if err := decodeSaved(saved.Settings, &options); err != nil {
		return rewritten{}, fmt.Errorf("its settings: %w", err)
	}
	planned, err := engine.NewSimulation(options)
	if err != nil {
		return rewritten{}, fmt.Errorf("its settings: %w", err)
	}
	if saved.Result == nil {
		return rewritten{}, checkBlocks(saved.Blocks, planned.CheckBlock)
	}
	return checkResult(saved, func(r engine.SimulationResult) bool {
		estimators := len(r.Options.Grid) * len(r.Options.Lowest)
		return r.Reps > 0 && estimators > 0 && len(r.Rows) > 0 && len(r.Rows)%estimators == 0
	})
}

// decodeSaved lets unknown fields pass, as a later release may add some without a new version.
func decodeSaved(text json.RawMessage, into any) error {
	err := json.Unmarshal(text, into)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s can't be this %s", mismatch.Field, mismatch.Value)
	}
	return err
}

func checkSource(text json.RawMessage) (engine.Input, error) {
	var saved struct {
		source
		Name string `json:"name"`
	}
	if decodeSaved(text, &saved) != nil {
		return engine.Input{}, errors.New("it can't be read")
	}
	in, err := input{Name: saved.Name, Data: saved.Data}.unpack()
	if err != nil || len(in.Series.Values) == 0 {
		return in, errors.New("its values can't be unpacked")
	}
	// A packed series has no checksum, but the reading and the preview quote it.
	said, is := saved.Reading, engine.Describe(&series.Reading{Series: in.Series})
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

func checkBlocks[Block any](blocks []savedBlock, check func(int, Block) error) error {
	for _, saved := range blocks {
		var block Block
		if decodeSaved(saved.Block, &block) != nil || check(saved.Index, block) != nil {
			return fmt.Errorf("its finished part %d doesn't fit the study", saved.Index+1)
		}
	}
	return nil
}

func checkResult[Result any](saved savedAnalysis, agrees func(Result) bool) (rewritten, error) {
	var result Result
	if err := decodeSaved(saved.Result, &result); err != nil {
		return rewritten{}, fmt.Errorf("its result: %w", err)
	}
	if !agrees(result) {
		return rewritten{}, errors.New("the parts of its result don't agree")
	}
	text, err := json.Marshal(result)
	return rewritten{text}, err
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
