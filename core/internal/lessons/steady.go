package lessons

import (
	"context"
	"math"

	"tailweight/core/engine"
)

const (
	markets       = 24
	steadyAlpha   = 0.025
	longestWindow = 2000
)

// SteadyRequest chooses how many returns the models see.
type SteadyRequest struct {
	Window int `json:"window"`
}

// SteadyResult holds two models' errors in markets whose true ES is known.
type SteadyResult struct {
	Alpha  float64 `json:"alpha"`
	Window int     `json:"window"`
	InTail float64 `json:"inTail"` // how many returns lie beyond VaR, on average
	Paper  Misses  `json:"paper"`
	Steady Misses  `json:"steady"`
}

// Misses says how far a model's ES overstates the true loss, in percent of it.
type Misses struct {
	Name    string    `json:"name"`
	Each    []float64 `json:"each"`    // by market
	Typical float64   `json:"typical"` // their mean size
}

// Steady is the lesson on short windows. The markets are those of the paper's
// simulation, and end on the same day whatever the window, so only the data differs.
func Steady(r SteadyRequest) (*SteadyResult, error) {
	simulation, err := engine.NewSimulation(engine.SimulationOptions{N: new(longestWindow), Alpha: new(steadyAlpha)})
	if err != nil {
		return nil, err
	}
	result := &SteadyResult{
		Alpha: steadyAlpha, Window: r.Window, InTail: steadyAlpha * float64(r.Window),
		Paper: Misses{Name: "WQ-Beta-3-AS"}, Steady: Misses{Name: "WQ-Steady"},
	}
	for market := range markets {
		drawn, _, shortfalls := simulation.Series(market)
		for _, model := range []*Misses{&result.Paper, &result.Steady} {
			options := engine.Options{Models: []string{model.Name}, Alpha: new(steadyAlpha), Window: []int{r.Window}}
			fit, err := engine.Fit(context.Background(), engine.Input{Series: drawn}, options, nil)
			if err != nil {
				return nil, err
			}
			miss := 100 * (fit.Models[0].ES/shortfalls[longestWindow] - 1)
			model.Each = append(model.Each, miss)
			model.Typical += math.Abs(miss) / markets
		}
	}
	return result, nil
}
