package report

import (
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
)

// BacktestResult judges every model on every series.
type BacktestResult struct {
	BacktestSettings
	Series  []SeriesResult       `json:"series"`
	Summary []judge.ModelSummary `json:"summary"`
	// FailedChecks are those of all the series. If there are several, each text starts with its series' name.
	FailedChecks []FailedCheck `json:"failedChecks,omitzero"`
}

// SeriesResult judges every model on one series.
type SeriesResult struct {
	Period
	Verdict  []string            `json:"verdict"` // the findings in plain sentences
	Findings judge.Findings      `json:"findings"`
	Models   []judge.ModelResult `json:"models"`
	// FailedChecks say why the verdict can't be trusted.
	FailedChecks []FailedCheck `json:"failedChecks,omitempty"`
}

// Period is the part of a series that a backtest forecasts.
type Period struct {
	Name    string    `json:"name"`
	Window  int       `json:"window"` // the first, if it expands
	Lowest  float64   `json:"lowest"`
	Offset  int       `json:"offset"` // how many of the series' returns come before
	Dates   []string  `json:"dates"`  // of each forecast's first day; empty without dates
	Returns []float64 `json:"returns"`
	Notes   []string  `json:"notes"`

	Unit       string       `json:"unit"` // "percent", or "money" for profit and loss
	Step       string       `json:"step"` // day, week, month or period
	Columns    []ColumnInfo `json:"columns,omitempty"`
	Parts      []PartInfo   `json:"parts,omitempty"`
	ModelNames []string     `json:"modelNames,omitempty"` // those that run here, in a block's order
	Auto       *Choice      `json:"auto,omitempty"`
	Refused    []Refusal    `json:"refused,omitempty"`
	// Warnings are the doubts about the data that touch the returns which were used. The notes have those of the whole series.
	Warnings []string `json:"warnings,omitzero"`
	// ConventionsText gives the conventions in full sentences. Forecasts made elsewhere have none.
	ConventionsText string   `json:"conventionsText,omitempty"`
	ZeroMeanModels  []string `json:"zeroMeanModels,omitempty"` // those that take the mean to be zero
	ReturnKind      string   `json:"returnKind,omitempty"`     // log or simple, which can differ between the series

	Submitted []string `json:"submitted,omitempty"` // the models that were made elsewhere, if ours stand beside them
	AddedES   []string `json:"addedEs,omitempty"`   // those whose ES was made from their quantiles
	Combined  []string `json:"combined,omitempty"`  // the members of the combinations
}

// BacktestSettings are the choices that hold for every series, defaults filled in.
type BacktestSettings struct {
	Alpha      float64 `json:"alpha"`
	Cap        float64 `json:"cap"`
	Refit      int     `json:"refit"`
	Confidence float64 `json:"confidence"`
	Resamples  int     `json:"resamples"`
	Block      int     `json:"block,omitempty"` // 0 for ⌊√days⌋
	Seed       uint64  `json:"seed"`

	Revision            int  `json:"revision"`
	Expanding           bool `json:"expanding"`
	request.Conventions `json:"conventions"`
}

// Model gives the result of the model of that name, or nil if it did not run on this series.
// "auto" stands for the model that it chose.
func (s SeriesResult) Model(name string) *judge.ModelResult {
	if name == catalog.Auto && s.Auto != nil {
		name = s.Auto.Model
	}
	for i := range s.Models {
		if s.Models[i].Name == name {
			return &s.Models[i]
		}
	}
	return nil
}
