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
	Returns *input                  `json:"returns,omitempty"` // from another file
	// With Cells, a refusal is an answer and no failure, so that it can be shown on them.
	Cells *cellsRequest `json:"cells,omitempty"`
}

// forecastSources is a table of forecasts as the page holds it: a source for each column.
type forecastSources struct {
	*engine.ForecastTable
	Sources []columnSource  `json:"sources"`
	Refusal *readRefusal    `json:"refusal,omitempty"`
	Cells   *series.Preview `json:"cells,omitempty"`
}

type columnSource struct {
	source
	Name string `json:"name"`
}

func readForecasts(request forecastsRequest, c call) (answer forecastSources, err error) {
	file := engine.ForecastFile{Name: request.Name, Data: c.attachment}
	if request.Returns != nil {
		returns, err := request.Returns.unpack()
		if err != nil {
			return answer, err
		}
		file.Returns = &returns
	}
	if request.Cells != nil {
		file.PreviewFrom = request.Cells.From
	}
	answer.ForecastTable, answer.Cells, err = file.Read(request.Options)
	if request.Cells == nil {
		answer.Cells = nil
	} else if err != nil {
		unread := &engine.ForecastTable{Used: request.Options, Columns: []string{}}
		return forecastSources{unread, []columnSource{}, refusalOf(err), answer.Cells}, nil
	}
	if err != nil {
		return answer, err
	}
	for _, in := range answer.Inputs {
		// No column is drawn from its preview, and there may be hundreds.
		unseen := preview{Rows: []int{}, Dates: []string{}, Values: []float64{}}
		reading := engine.NewReadResult(&series.Reading{Series: in.Series, Notes: in.Notes})
		if len(in.Notes) > 0 { // they are of the returns, and end with the warnings
			reading.Warnings = append(reading.Warnings, answer.Warnings...)
		}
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
