package main

import (
	"context"
	"encoding/json"

	"tailweight/core/engine"
	"tailweight/core/series"
)

func init() {
	offer("catalog", engine.Catalog)
	offer("fitWork", fitWork)
	offerCall("fit", fit)
	offer("annotate", annotate)
	offer("settleConventions", settleConventions)
}

type fitRequest struct {
	Inputs  []input        `json:"inputs"`
	Options engine.Options `json:"options"`
	// Simulation says how a simulated series was drawn, to add its truth.
	Simulation *engine.SimulationOptions `json:"simulation,omitempty"`
}

type fitAnswer struct {
	*engine.FitResult
	Truth *truth `json:"truth,omitempty"`
}

func unpackAll(packed []input) (inputs []engine.Input, err error) {
	inputs = make([]engine.Input, len(packed))
	for i, in := range packed {
		if inputs[i], err = in.unpack(); err != nil {
			return nil, err
		}
	}
	return inputs, nil
}

func fitWork(request fitRequest) (seconds float64, err error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return 0, err
	}
	return engine.FitWork(inputs, request.Options)
}

func fit(request fitRequest, c call) (answer fitAnswer, err error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return answer, err
	}
	answer.FitResult, err = engine.FitPortfolio(context.Background(), inputs, request.Options, c.progress)
	if err == nil && request.Simulation != nil {
		answer.Truth, err = truthOf(*request.Simulation, answer.FitResult, len(inputs[0].Series.Values))
	}
	return answer, err
}

type annotateRequest struct {
	Inputs  []input        `json:"inputs"`
	Options engine.Options `json:"options"`
	// Result is a stored one. Its fields are those of its own release, so they are not held to today's.
	Result json.RawMessage `json:"result"`
}

// annotate gives a stored result today's sentences, money and checks.
func annotate(request annotateRequest) (result *engine.FitResult, err error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(request.Result, &result); err != nil {
		return nil, err
	}
	return result, engine.Annotate(result, inputs, request.Options)
}

type conventionsRequest struct {
	Columns []engine.ColumnInfo `json:"columns"`
	Options engine.Options      `json:"options"`
}

func settleConventions(request conventionsRequest) (engine.Conventions, error) {
	var inputs []engine.Input
	for _, c := range request.Columns {
		inputs = append(inputs, engine.Input{Name: c.Name, Series: series.Series{Column: c.Column, Kind: c.Kind}})
	}
	return engine.SettleConventions(inputs, request.Options)
}
