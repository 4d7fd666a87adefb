package main

import (
	"tailweight/core/engine"
	"tailweight/core/link"
	"tailweight/core/series"
)

func init() {
	offerCall("readForecasts", readForecasts)
	offer("judge", judge)
	offerCall("judgeFile", func(options engine.JudgeFileOptions, c call) (*engine.BacktestResult, error) {
		return engine.JudgeFile("forecasts", c.attachment, options)
	})
}

type forecastsRequest struct {
	Name    string                  `json:"name"`
	Options engine.JudgeFileOptions `json:"options"`
}

// forecastSources is a table of forecasts as the page holds it: a source for each column.
type forecastSources struct {
	*engine.ForecastTable
	Sources []columnSource `json:"sources"`
}

type columnSource struct {
	source
	Name string `json:"name"`
}

func readForecasts(request forecastsRequest, c call) (answer forecastSources, err error) {
	if answer.ForecastTable, err = engine.ReadForecasts(request.Name, c.attachment, request.Options); err != nil {
		return answer, err
	}
	for _, in := range answer.Inputs {
		// No column is drawn from its preview, and there may be hundreds.
		unseen := preview{Rows: []int{}, Dates: []string{}, Values: []float64{}}
		reading := engine.Describe(&series.Reading{Series: in.Series, Notes: in.Notes})
		answer.Sources = append(answer.Sources, columnSource{source{Data: link.PackSeries(in.Series), Reading: reading, Preview: unseen}, in.Name})
	}
	return answer, nil
}

type judgeRequest struct {
	Inputs  []input             `json:"inputs"`
	Options engine.JudgeOptions `json:"options"`
}

func judge(request judgeRequest) (*engine.BacktestResult, error) {
	columns, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	return withoutModels(engine.Judge(columns, request.Options))
}
