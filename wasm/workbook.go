package main

import (
	"encoding/json"

	"tailweight/core/engine"
)

func init() {
	offer("fitWorkbook", fitWorkbook)
	offer("backtestWorkbook", backtestWorkbook)
}

// fitWorkbook takes the result that the page shows, so that the workbook has the same figures.
func fitWorkbook(request annotateRequest) ([]byte, error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	var result *engine.FitResult
	if err := json.Unmarshal(request.Result, &result); err != nil {
		return nil, err
	}
	return engine.FitWorkbook(result, inputs, request.Options)
}

// backtestWorkbook takes a stored result, whose fields are those of its own release.
func backtestWorkbook(stored json.RawMessage) ([]byte, error) {
	var result *engine.BacktestResult
	if err := json.Unmarshal(stored, &result); err != nil {
		return nil, err
	}
	return engine.BacktestWorkbook(result)
}
