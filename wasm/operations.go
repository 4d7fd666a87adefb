//go:build js && wasm

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"syscall/js"

	"tailweight/core/engine"
	"tailweight/core/lesson"
)

func engineOperations() map[string]operation {
	var study studySlot
	return map[string]operation{
		"models":          plain(func(struct{}) ([]engine.ModelInfo, error) { return engine.Models(), nil }),
		"read":            typed(read),
		"fit":             typed(fit),
		"simulatedSeries": plain(simulatedSeries),
		"planBacktest":    plain(study.planBacktest),
		"planSimulation":  plain(study.planSimulation),
		"block":           func(c call) (any, error) { return study.block(c) },
		"assemble":        func(c call) (any, error) { return study.assemble(c) },
		"encodeLink":      plain(encodeLink),
		"decodeLink":      plain(decodeLink),
		"tail":            plain(lesson.Tail),
		"average":         plain(lesson.Average),
		"persistence":     plain(lesson.Persistence),
		"weights":         plain(lesson.Weights),
	}
}

// typed makes an operation of a function between Go values, by way of JSON.
// One string crosses the boundary far faster than the same values one by one.
func typed[Request, Answer any](run func(Request, call) (Answer, error)) operation {
	return func(c call) (any, error) {
		jsJSON := js.Global().Get("JSON")
		decoder := json.NewDecoder(strings.NewReader(jsJSON.Call("stringify", c.request).String()))
		decoder.DisallowUnknownFields()
		var request Request
		if err := decoder.Decode(&request); err != nil {
			return nil, plainJSONError(err)
		}
		answer, err := run(request, c)
		if err != nil {
			return nil, err
		}
		text, err := json.Marshal(answer)
		if err != nil {
			return nil, err
		}
		return jsJSON.Call("parse", string(text)), nil
	}
}

// plain is typed for a function that needs only its request.
func plain[Request, Answer any](run func(Request) (Answer, error)) operation {
	return typed(func(request Request, _ call) (Answer, error) { return run(request) })
}

func plainJSONError(err error) error {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("the option %s can't be this %s; check its value", strings.TrimPrefix(mismatch.Field, "options."), mismatch.Value)
	}
	if name, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return fmt.Errorf("there is no option called %s; check its spelling", name)
	}
	return err
}

type fitRequest struct {
	Input   input          `json:"input"`
	Options engine.Options `json:"options"`
	// Simulation says how a simulated series was drawn, to add its truth.
	Simulation *engine.SimulationOptions `json:"simulation"`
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
	answer.FitResult, err = engine.Fit(context.Background(), in, request.Options, func(done, total int) { c.progress.Invoke(done, total) })
	if err == nil && request.Simulation != nil {
		answer.Truth, err = truthOf(*request.Simulation, answer.FitResult, len(in.Series.Values))
	}
	return answer, err
}
