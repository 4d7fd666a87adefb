package engine

import (
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/process"
	"tailweight/core/internal/position"
	"tailweight/core/series"
)

// LatestDefaults is the newest format version.
const LatestDefaults = 2

// Links and saved analyses leave defaults out, so those of a released version never
// change. A new default needs a new version.
const (
	usualWindow   = 2000 // or all the returns, if fewer
	fitDraws      = 100_000
	backtestDraws = 20_000 // fewer, as the error averages out over the periods
	// leastInTail is how many draws are to fall beyond VaR: by default, and at least.
	usualInTail, leastInTail = 100, 10
)

func defaultsOf(version int) Settings {
	s := Settings{
		Defaults: version, Models: []string{catalog.PaperModel},
		Alpha: 0.025, Cap: 0.98, Seed: 1, StandAlone: true, Refit: 1, Confidence: 0.75, Resamples: 5000,
		Conventions: Conventions{Returns: "log", Mean: "zero", Quantile: "order", Horizon: 1, Lambda: 0.94, AgeLambda: 0.98},
	}
	if version >= 2 {
		s.Models = []string{catalog.Auto}
	}
	return s
}

// paperDesign holds a simulation's defaults, in every version.
func paperDesign() SimulationOptions {
	first := defaultsOf(1)
	return SimulationOptions{
		Process: process.AbsoluteValue, Reps: new(1000), N: new(1900), Grid: List[int]{3}, BurnIn: new(1000),
		Omega: new(0.05), Gamma: new(0.10), Delta: new(0.85), Nu: new(10.0), Seed: &first.Seed, Alpha: &first.Alpha, Cap: &first.Cap,
	}
}

// Range holds the least and the most that an option may be.
type Range struct {
	Min float64 `json:"min"`
	Max float64 `json:"max"`
}

// Limits holds the options' ranges. A model may ask for more: see [ModelInfo].
type Limits struct {
	Alpha      Range `json:"alpha"`
	Cap        Range `json:"cap"`
	Grid       Range `json:"grid"`
	Window     Range `json:"window"`
	Lambda     Range `json:"lambda"` // and ageLambda
	Parts      Range `json:"parts"`
	Horizon    Range `json:"horizon"`
	Draws      Range `json:"draws"`
	Days       Range `json:"days"` // and refit and block
	Confidence Range `json:"confidence"`
	Resamples  Range `json:"resamples"`
}

var limits = Limits{
	Alpha: Range{catalog.LowestAlpha, catalog.HighestAlpha}, Cap: Range{0, 0.9999}, Grid: Range{catalog.MinGrid, catalog.MaxGrid},
	Window: Range{1, MaxWindow}, Lambda: Range{0.5, 1}, Parts: Range{1, position.MaxParts}, Horizon: Range{1, position.MaxHorizon},
	Draws: Range{100, 10_000_000}, Days: Range{1, series.MaxRows}, Confidence: Range{0.5, 0.999}, Resamples: Range{100, 100_000},
}
