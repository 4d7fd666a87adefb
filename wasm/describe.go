package main

import (
	"context"

	"tailweight/core/engine"
)

func init() { offer("describe", describe) }

type describeRequest struct {
	Inputs  []input                `json:"inputs"`
	Options engine.DiagnoseOptions `json:"options"`
}

func describe(request describeRequest) (*engine.Diagnosis, error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	return engine.Diagnose(context.Background(), inputs, request.Options)
}
