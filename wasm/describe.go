package main

import (
	"context"

	"tailweight/core/engine"
)

func init() { offer("describe", describe) }

type describeRequest struct {
	Inputs  []input                `json:"inputs"`
	Options engine.DescribeOptions `json:"options"`
}

func describe(request describeRequest) (*engine.Description, error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	return engine.DescribeReturns(context.Background(), inputs, request.Options)
}
