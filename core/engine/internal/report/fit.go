// Package report holds the results of a forecast and of a backtest. Its types are the JSON that scripts get
// and that the page stores, so a new field must be optional.
package report

import "tailweight/core/engine/internal/request"

// FitResult holds each model's forecast for the steps after the window.
type FitResult struct {
	Window Window     `json:"window"`
	Alpha  float64    `json:"alpha"`
	Lowest float64    `json:"lowest"`
	Cap    float64    `json:"cap"`
	Notes  []string   `json:"notes"` // the inputs' and the position's
	Models []ModelFit `json:"models"`
	Paths  *Paths     `json:"paths,omitempty"`

	Revision int              `json:"revision"`
	Settings request.Settings `json:"settings"`
	Unit     string           `json:"unit"` // "percent", or "money" for profit and loss
	Columns  []ColumnInfo     `json:"columns"`
	Position PositionInfo     `json:"position"`
	Auto     *Choice          `json:"auto,omitempty"`
	Refused  []Refusal        `json:"refused"`
	Spread   string           `json:"spread,omitempty"`  // says so if the models differ widely
	Outcome  *Realised        `json:"outcome,omitempty"` // if the data goes on past the horizon
	Levels   []LevelTable     `json:"levels,omitempty"`

	// Warnings are the doubts about the data that touch the returns which were used. The notes have those of the whole series.
	Warnings        []string      `json:"warnings,omitzero"`
	ConventionsText string        `json:"conventionsText,omitzero"` // the conventions of these figures, in full sentences
	HorizonText     string        `json:"horizonText,omitempty"`    // how each model reached the horizon
	FailedChecks    []FailedCheck `json:"failedChecks,omitzero"`
	ZeroMeanModels  []string      `json:"zeroMeanModels,omitempty"` // those that take the mean to be zero
}

// Realised is what happened over the steps that were forecast.
type Realised struct {
	First  string  `json:"first"`
	Last   string  `json:"last"`
	Return float64 `json:"return"`
}

// LevelTable holds the models' forecasts at one level, on the fit's window.
type LevelTable struct {
	Alpha float64 `json:"alpha"`
	// Auto is the same at every level from defaults 3 on. Before that, it chooses anew at each.
	Auto    *Choice         `json:"auto,omitempty"`
	Models  []LevelForecast `json:"models"`
	Refused []Refusal       `json:"refused"`
}

// LevelForecast is one cell of that table.
type LevelForecast struct {
	Name     string  `json:"name"`
	VaR      float64 `json:"var"`
	ES       float64 `json:"es"`
	Flag     string  `json:"flag,omitempty"`
	Rule     string  `json:"rule"`
	RootTime Risk    `json:"rootTime"`
	Money    *Risk   `json:"money,omitempty"`
}

// CellOf gives a fit as a table of levels has it.
func CellOf(m ModelFit) LevelForecast {
	return LevelForecast{Name: m.Name, VaR: m.VaR, ES: m.ES, Flag: m.Flag, Rule: m.Rule, RootTime: m.RootTime}
}

// Choice says which model "auto" stood for.
type Choice struct {
	Model string `json:"model"`
	Why   string `json:"why"`
}

// Refusal says why a model can't run on a window. It is also the error when none
// of the models can.
type Refusal struct {
	Name    string `json:"name"`
	Why     string `json:"why"`
	Instead string `json:"instead,omitempty"` // a model that can run there
}

func (r *Refusal) Error() string { return r.Why }

// Window says which returns were fitted.
type Window struct {
	First  string `json:"first"` // empty without dates
	Last   string `json:"last"`
	N      int    `json:"n"`
	Offset int    `json:"offset"` // how many of the series' returns come before
}
