package report

import (
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
)

// ModelInfo describes a model. WQ and SA models exist for every grid size from 2
// to 50, beyond those that are listed.
type ModelInfo struct {
	Name   string `json:"name"`
	Family string `json:"family"`
	Paper  bool   `json:"paper"` // one of the paper's 40

	Label       string `json:"label"` // a few plain words, for a menu
	Description string `json:"description"`
	// Origin is "paper", "textbook" or "extension", which is ours.
	Origin      string               `json:"origin"`
	Parts       ModelParts           `json:"parts"`
	Uses        request.ModelOptions `json:"uses"`
	Recursive   bool                 `json:"recursive"` // so a horizon is simulated
	LowestAlpha float64              `json:"lowestAlpha"`
	LeastWindow int                  `json:"leastWindow"` // at the request's alpha
	Cost        float64              `json:"cost"`        // of a refit, in refits of one CAViaR level

	Draws   bool `json:"draws,omitempty"`   // it is simulated even at one step
	Filters bool `json:"filters,omitempty"` // it reads its tail off standardised returns, so a threshold is in σ
	// ScalesPast is set if its fitted values in the window are the forecast, scaled by each step's volatility.
	ScalesPast bool `json:"scalesPast,omitempty"`
}

// ModelParts names what a model is built from. One with an estimator is called
// ESTIMATOR-GRID-QUANTILES.
type ModelParts struct {
	Estimator  string `json:"estimator,omitempty"`
	Grid       int    `json:"grid,omitempty"`
	Quantiles  string `json:"quantiles,omitempty"`
	Volatility string `json:"volatility,omitempty"`
	Law        string `json:"law,omitempty"` // the distribution of the errors, or the rule that reads their tail
}

// NewModelInfo describes a model at a level.
func NewModelInfo(m catalog.Model, alpha float64) ModelInfo {
	return ModelInfo{
		Name: m.Name, Family: m.Family, Paper: m.Paper, Label: m.Label, Description: m.Description, Origin: string(m.Origin),
		Parts:     ModelParts{m.Parts.Estimator, m.Parts.Grid, m.Parts.Quantiles, m.Parts.Volatility, m.Parts.Distribution},
		Recursive: m.IsRecursive(), Cost: m.Cost, Draws: m.Draws, Filters: m.Filters, ScalesPast: m.ScalesPast,
		LowestAlpha: m.Needs.LowestAlpha, LeastWindow: m.Needs.LeastWindow(alpha), Uses: request.OptionsOf(m),
	}
}
