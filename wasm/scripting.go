package main

import (
	"tailweight/core/engine"
	"tailweight/core/link"
	"tailweight/core/series"
)

func init() { offerCall("readInputs", readInputs) }

type inputsRequest struct {
	Name    string         `json:"name"`
	Options series.Options `json:"options"`
}

// readInputs reads a script's file. Where the options list several series, each is an input, named after itself.
func readInputs(request inputsRequest, c call) (inputs []input, err error) {
	readings, err := series.ReadColumns(c.attachment, request.Options, nil)
	for i, reading := range readings {
		name := request.Name
		if len(readings) > 1 {
			name = series.PartNames(readings)[i]
		}
		inputs = append(inputs, input{Name: name, Data: link.PackSeries(reading.Series), Notes: engine.NewInput(name, reading).Notes})
	}
	return inputs, err
}
