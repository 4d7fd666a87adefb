package lessons

import (
	"context"

	"tailweight/core/engine"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/series"
)

const (
	redrawAlpha    = 0.025
	redrawCoverage = 0.9
	redrawNu       = 5
)

// RedrawRequest chooses one sample of a market whose days are independent draws from a t distribution.
type RedrawRequest struct {
	Window int `json:"window"`
	Sample int `json:"sample"` // counted from 1
}

// RedrawResult holds what the right model makes of one sample.
type RedrawResult struct {
	RedrawRequest
	Alpha      float64 `json:"alpha"`
	Coverage   float64 `json:"coverage"`
	TrueES     float64 `json:"trueEs"` // the same for every sample
	ES         float64 `json:"es"`
	Low        float64 `json:"low"`
	High       float64 `json:"high"`
	HoldsTruth bool    `json:"holdsTruth"`
}

// Redraw is the lesson on intervals. The model is the market's own, so all of its error is the luck of the sample.
func Redraw(r RedrawRequest) (*RedrawResult, error) {
	if r.Window < 1 || r.Window > longestWindow || r.Sample < 1 {
		return nil, errRange
	}
	market, drawn := dist.Student{Nu: redrawNu}, series.Series{Column: "Return", Kind: series.Percent, Values: make([]float64, r.Window)}
	market.Draw(dist.NewRandom(uint64(r.Sample)), drawn.Values)
	options := engine.Options{Models: []string{"Student-t"}, Alpha: new(redrawAlpha), Interval: new(redrawCoverage)}
	result, err := engine.Fit(context.Background(), engine.Input{Series: drawn}, options, nil)
	if err != nil {
		return nil, err
	}
	fit := result.Models[0]
	if fit.Interval == nil {
		return nil, errNoTail
	}
	_, truth := market.Tail(redrawAlpha)
	low, high := fit.Interval.ES[0], fit.Interval.ES[1]
	return &RedrawResult{
		RedrawRequest: r, Alpha: redrawAlpha, Coverage: redrawCoverage,
		TrueES: truth, ES: fit.ES, Low: low, High: high, HoldsTruth: low <= truth && truth <= high,
	}, nil
}
