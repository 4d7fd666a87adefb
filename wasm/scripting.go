package main

import (
	"cmp"

	"tailweight/core/engine"
	"tailweight/core/link"
	"tailweight/core/series"
)

func init() { offerCall("readInputs", readInputs) }

type inputsRequest struct {
	Name    string         `json:"name"`
	Options series.Options `json:"options"`
}

// readInputs reads a script's file. Where the options list several columns or tickers, each is an input, named after itself.
func readInputs(request inputsRequest, c call) (inputs []input, err error) {
	readings, err := series.ReadColumns(c.attachment, request.Options, nil)
	for _, reading := range readings {
		name := request.Name
		if len(readings) > 1 {
			name = reading.Series.Column
			if readings[0].Used.Ticker != readings[1].Used.Ticker {
				name = cmp.Or(reading.Used.Ticker, name)
			}
		}
		inputs = append(inputs, input{Name: name, Data: link.PackSeries(reading.Series), Notes: engine.NewInput(name, reading).Notes})
	}
	return inputs, err
}
