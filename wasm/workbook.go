package main

import (
	"encoding/json"

	"tailweight/core/engine"
)

func init() {
	offer("fitWorkbook", fitWorkbook)
	offer("backtestWorkbook", backtestWorkbook)
}

// workbookRequest has a stored result. That of a backtest needs no inputs or options.
type workbookRequest struct {
	Inputs  []input         `json:"inputs,omitempty"`
	Options engine.Options  `json:"options,omitzero"`
	Result  json.RawMessage `json:"result"`
	// Warnings are what the page warns of beside the result.
	Warnings []string `json:"warnings"`
}

// workbookFile is an xlsx file. It crosses to the page as bytes, because its JSON would take many times the memory.
type workbookFile struct {
	Bytes []byte `json:"bytes"`
}

func fileOf(bytes []byte, err error) (*workbookFile, error) { return &workbookFile{bytes}, err }

// fitWorkbook takes the result that the page shows, so that the workbook has the same figures.
func fitWorkbook(request workbookRequest) (*workbookFile, error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	var result *engine.FitResult
	if err := json.Unmarshal(request.Result, &result); err != nil {
		return nil, err
	}
	return fileOf(engine.FitWorkbook(result, inputs, request.Options, request.Warnings...))
}

// backtestWorkbook takes a stored result, whose fields are those of its own release.
func backtestWorkbook(request workbookRequest) (*workbookFile, error) {
	var result *engine.BacktestResult
	if err := json.Unmarshal(request.Result, &result); err != nil {
		return nil, err
	}
	return fileOf(engine.BacktestWorkbook(result, request.Warnings...))
}
