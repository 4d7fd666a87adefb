package main

import (
	"slices"

	"tailweight/core/engine"
)

func init() {
	offer("timeline", timeline)
	offer("longestWindow", longestWindow)
}

// timelineRequest asks for a position's returns from index From up to To.
type timelineRequest struct {
	Inputs  []input        `json:"inputs"`
	Options engine.Options `json:"options"`
	From    int            `json:"from"`
	To      int            `json:"to"`
}

// returnsOverTime is the ground that a forecast's date is dragged along.
type returnsOverTime struct {
	From    int       `json:"from"`
	Total   int       `json:"total"` // how many returns the position has in all
	Dates   []string  `json:"dates"` // empty without dates
	Returns []float64 `json:"returns"`
}

func timeline(request timelineRequest) (*returnsOverTime, error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return nil, err
	}
	dates, returns, err := engine.Returns(inputs, request.Options)
	if err != nil {
		return nil, err
	}
	to := min(max(0, request.To), len(returns))
	from := min(max(0, request.From), to)
	if len(dates) > 0 {
		dates = dates[from:to]
	}
	return &returnsOverTime{from, len(returns), dates, returns[from:to]}, nil
}

// longestWindow counts the returns before the forecast, as far as a window can hold them.
func longestWindow(request fitRequest) (int, error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return 0, err
	}
	dates, returns, err := engine.Returns(inputs, request.Options)
	available := len(returns)
	if before := request.Options.Before; before != "" && len(dates) > 0 {
		available, _ = slices.BinarySearch(dates, before)
	}
	return min(available, engine.MaxWindow), err
}
