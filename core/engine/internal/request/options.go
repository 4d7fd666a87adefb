// Package request resolves options into settings: it fills in each version's defaults and checks every value.
// It looks at no data.
package request

import "tailweight/core/internal/models/catalog"

// ModelOptions marks which of the options that only some models use are this one's.
type ModelOptions struct {
	Lowest      bool `json:"lowest"`
	Cap         bool `json:"cap"`
	Lambda      bool `json:"lambda"`
	AgeLambda   bool `json:"ageLambda"`
	Quantile    bool `json:"quantile"`
	FitLambda   bool `json:"fitLambda,omitempty"`
	Nu          bool `json:"nu,omitempty"`
	Threshold   bool `json:"threshold,omitempty"`
	HorizonRule bool `json:"horizonRule,omitempty"`
	Range       bool `json:"range,omitempty"` // it needs highs and lows
}

// MaxWindow is the most returns that one fit takes.
const MaxWindow = 50_000

// Options choose what a fit or a backtest does. What is left nil or empty takes its
// default. [Catalog] describes each one, with its limits.
type Options struct {
	// Defaults is the format version whose defaults and rules apply. Without it they
	// are version 1's, though a group then holds all of today's models.
	Defaults int `json:"defaults,omitempty"`

	Models    List[string] `json:"models,omitempty"`
	Alpha     *float64     `json:"alpha,omitempty"`
	Lowest    *float64     `json:"lowest,omitempty"`
	Cap       *float64     `json:"cap,omitempty"`
	Window    List[int]    `json:"window,omitempty"`
	Lambda    *float64     `json:"lambda,omitempty"`
	AgeLambda *float64     `json:"ageLambda,omitempty"`
	FitLambda bool         `json:"fitLambda,omitempty"`
	Nu        *float64     `json:"nu,omitempty"`
	Threshold *float64     `json:"threshold,omitempty"`
	Quantile  string       `json:"quantile,omitempty"`
	Seed      *uint64      `json:"seed,omitempty"`
	Range     *bool        `json:"range,omitempty"`

	// The position.
	Weights     List[float64] `json:"weights,omitempty"`
	Shares      List[float64] `json:"shares,omitempty"`
	OneTable    bool          `json:"oneTable,omitempty"`
	Returns     string        `json:"returns,omitempty"`
	FileReturns string        `json:"fileReturns,omitempty"`
	Mean        string        `json:"mean,omitempty"`
	Horizon     *int          `json:"horizon,omitempty"`
	HorizonRule string        `json:"horizonRule,omitempty"`
	Draws       *int          `json:"draws,omitempty"`

	// For a fit.
	Before       string        `json:"before,omitempty"`
	Paths        bool          `json:"paths,omitempty"`
	Working      bool          `json:"working,omitempty"`
	Amount       *float64      `json:"amount,omitempty"`
	Levels       List[float64] `json:"levels,omitempty"`
	CheckAgainst List[float64] `json:"checkAgainst,omitempty"`
	Interval     *float64      `json:"interval,omitempty"`
	StandAlone   *bool         `json:"standAlone,omitempty"`

	// For a backtest.
	Start      string   `json:"start,omitempty"`
	Days       *int     `json:"days,omitempty"`
	Refit      *int     `json:"refit,omitempty"`
	Expanding  bool     `json:"expanding,omitempty"`
	Confidence *float64 `json:"confidence,omitempty"`
	Resamples  *int     `json:"resamples,omitempty"`
	Block      *int     `json:"block,omitempty"`
	Combine    bool     `json:"combine,omitempty"`
	// ForecastColumns counts the last inputs that are no series, but a table of forecasts as [ReadForecasts] gives it.
	ForecastColumns int  `json:"forecastColumns,omitempty"`
	AddEs           bool `json:"addEs,omitempty"`
}

// OptionsOf marks the options that a model uses.
func OptionsOf(m catalog.Model) (uses ModelOptions) {
	for _, option := range m.Options {
		fieldOf(&uses, option).SetBool(true)
	}
	return uses
}
