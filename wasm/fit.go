package main

import (
	"context"

	"tailweight/core/engine"
)

func init() {
	offer("models", func(struct{}) ([]engine.ModelInfo, error) { return engine.Models(), nil })
	offerCall("fit", fit)
}

type fitRequest struct {
	Input   input          `json:"input"`
	Options engine.Options `json:"options"`
	// Simulation says how a simulated series was drawn, to add its truth.
	Simulation *engine.SimulationOptions `json:"simulation,omitempty"`
}

type fitAnswer struct {
	*engine.FitResult
	Truth *truth `json:"truth,omitempty"`
}

func fit(request fitRequest, c call) (answer fitAnswer, err error) {
	in, err := request.Input.unpack()
	if err != nil {
		return answer, err
	}
	answer.FitResult, err = engine.Fit(context.Background(), in, request.Options, c.progress)
	if err == nil && request.Simulation != nil {
		answer.Truth, err = truthOf(*request.Simulation, answer.FitResult, len(in.Series.Values))
	}
	return answer, err
}
