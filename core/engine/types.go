package engine

// go doc shows no fields for an alias, so each comment here is a copy of the type that it stands for.
// Edit that type, or add an alias, and then run: go test ./core/engine -run Aliases -update

import (
	"tailweight/core/engine/internal/backtest"
	"tailweight/core/engine/internal/description"
	"tailweight/core/engine/internal/listing"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/simulation"
	"tailweight/core/engine/internal/submitted"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/judge/score"
)

// Options choose what a fit or a backtest does. What is left nil or empty takes its
// default. [Catalog] describes each one, with its limits.
//
//	type Options struct {
//		// Defaults is the format version whose defaults and rules apply. Without it they
//		// are version 1's, though a group then holds all of today's models.
//		Defaults int `json:"defaults,omitempty"`
//
//		Models    List[string] `json:"models,omitempty"`
//		Alpha     *float64     `json:"alpha,omitempty"`
//		Lowest    *float64     `json:"lowest,omitempty"`
//		Cap       *float64     `json:"cap,omitempty"`
//		Window    List[int]    `json:"window,omitempty"`
//		Lambda    *float64     `json:"lambda,omitempty"`
//		AgeLambda *float64     `json:"ageLambda,omitempty"`
//		FitLambda bool         `json:"fitLambda,omitempty"`
//		Nu        *float64     `json:"nu,omitempty"`
//		Threshold *float64     `json:"threshold,omitempty"`
//		Quantile  string       `json:"quantile,omitempty"`
//		Seed      *uint64      `json:"seed,omitempty"`
//		Range     *bool        `json:"range,omitempty"`
//
//		// The position.
//		Weights     List[float64] `json:"weights,omitempty"`
//		Shares      List[float64] `json:"shares,omitempty"`
//		OneTable    bool          `json:"oneTable,omitempty"`
//		Returns     string        `json:"returns,omitempty"`
//		FileReturns string        `json:"fileReturns,omitempty"`
//		Mean        string        `json:"mean,omitempty"`
//		Horizon     *int          `json:"horizon,omitempty"`
//		HorizonRule string        `json:"horizonRule,omitempty"`
//		Draws       *int          `json:"draws,omitempty"`
//
//		// For a fit.
//		Before       string        `json:"before,omitempty"`
//		Paths        bool          `json:"paths,omitempty"`
//		Working      bool          `json:"working,omitempty"`
//		Amount       *float64      `json:"amount,omitempty"`
//		Levels       List[float64] `json:"levels,omitempty"`
//		CheckAgainst List[float64] `json:"checkAgainst,omitempty"`
//		Interval     *float64      `json:"interval,omitempty"`
//		StandAlone   *bool         `json:"standAlone,omitempty"`
//
//		// For a backtest.
//		Start      string   `json:"start,omitempty"`
//		Days       *int     `json:"days,omitempty"`
//		Refit      *int     `json:"refit,omitempty"`
//		Expanding  bool     `json:"expanding,omitempty"`
//		Confidence *float64 `json:"confidence,omitempty"`
//		Resamples  *int     `json:"resamples,omitempty"`
//		Block      *int     `json:"block,omitempty"`
//		Combine    bool     `json:"combine,omitempty"`
//		// ForecastColumns counts the last inputs that are no series, but a table of forecasts as [ReadForecasts] gives it.
//		ForecastColumns int  `json:"forecastColumns,omitempty"`
//		AddEs           bool `json:"addEs,omitempty"`
//	}
type Options = request.Options

// List is an option with several values. Its JSON is an array, a single value,
// or the comma-separated text that a flag takes.
//
//	type List[T any] []T
type List[T any] = request.List[T]

// Settings are [Options] with every default filled in and every value checked.
// What depends on the data stays empty here, and each result says what it came to.
//
//	type Settings struct {
//		Defaults int      `json:"defaults"`
//		Models   []string `json:"models"` // with groups spelled out
//		Alpha    float64  `json:"alpha"`
//		Lowest   float64  `json:"lowest,omitempty"`
//		Cap      float64  `json:"cap"`
//		Window   []int    `json:"window,omitempty"`
//		Seed     uint64   `json:"seed"`
//		Range    bool     `json:"range,omitempty"`
//		Conventions
//
//		Weights  []float64 `json:"weights,omitempty"`
//		Shares   []float64 `json:"shares,omitempty"`
//		OneTable bool      `json:"oneTable,omitempty"`
//
//		Before       string    `json:"before,omitempty"`
//		Amount       float64   `json:"amount,omitempty"`
//		Levels       []float64 `json:"levels,omitempty"`
//		CheckAgainst []float64 `json:"checkAgainst,omitempty"`
//		Interval     float64   `json:"interval,omitempty"`
//		StandAlone   bool      `json:"standAlone"`
//
//		Start      string  `json:"start,omitempty"`
//		Days       int     `json:"days,omitempty"`
//		Refit      int     `json:"refit"`
//		Expanding  bool    `json:"expanding"`
//		Confidence float64 `json:"confidence"`
//		Resamples  int     `json:"resamples"`
//		Block      int     `json:"block,omitempty"`
//
//		Combine         bool `json:"combine,omitempty"`
//		ForecastColumns int  `json:"forecastColumns,omitempty"`
//		AddEs           bool `json:"addEs,omitempty"`
//	}
type Settings = request.Settings

// Conventions are the choices that make two people's numbers differ for one model.
//
//	type Conventions struct {
//		// Returns is "log" or "simple", or "mixed" in a backtest whose series differ.
//		Returns string `json:"returns"`
//		// FileReturns is the kind that the columns of returns hold, if that is known and the same for all.
//		FileReturns string  `json:"fileReturns,omitempty"`
//		Mean        string  `json:"mean"`
//		Quantile    string  `json:"quantile"`
//		Lambda      float64 `json:"lambda"`
//		AgeLambda   float64 `json:"ageLambda"`
//		Horizon     int     `json:"horizon"`
//		Draws       int     `json:"draws"`
//
//		FitLambda   bool    `json:"fitLambda,omitempty"`
//		Nu          float64 `json:"nu,omitempty"`
//		Threshold   float64 `json:"threshold,omitempty"`
//		HorizonRule string  `json:"horizonRule,omitempty"`
//	}
type Conventions = request.Conventions

// Range holds the least and the most that an option may be.
//
//	type Range struct {
//		Min float64 `json:"min"`
//		Max float64 `json:"max"`
//	}
type Range = request.Range

// Limits holds the options' ranges. A model may ask for more: see [ModelInfo].
//
//	type Limits struct {
//		Alpha      Range `json:"alpha"`
//		Cap        Range `json:"cap"`
//		Grid       Range `json:"grid"`
//		Window     Range `json:"window"`
//		Lambda     Range `json:"lambda"` // and the other decays
//		Parts      Range `json:"parts"`
//		Horizon    Range `json:"horizon"`
//		Draws      Range `json:"draws"`
//		Days       Range `json:"days"` // and refit and block
//		Confidence Range `json:"confidence"`
//		Resamples  Range `json:"resamples"`
//	}
type Limits = request.Limits

// OptionInfo describes an option. Its default, its check, its flag and its field on the page all come from this.
//
//	type OptionInfo struct {
//		Name string `json:"name"` // in JSON. Its flag has a hyphen before each capital.
//		// Type is "number", "count", "text" or "switch". With IsList, the option takes several of them.
//		Type     string       `json:"type"`
//		IsList   bool         `json:"isList,omitempty"`
//		Help     string       `json:"help"`
//		Default  string       `json:"default,omitempty"` // as it would be typed, or in words if it depends on the data
//		Limits   *Range       `json:"limits,omitempty"`
//		Choices  []PartChoice `json:"choices,omitempty"`
//		Commands []string     `json:"commands"` // those that take it
//
//		// Label names the field of a convention, which all the page's views share. Other options have none.
//		Label string `json:"label,omitempty"`
//		// ByModel is set if only some models use the option: see [ModelOptions].
//		ByModel bool `json:"byModel,omitempty"`
//		// UsedBy names the models that use it, if it is refused where none does.
//		UsedBy string `json:"usedBy,omitempty"`
//		// IsPart is set if it changes one of a model's own parts, and so is chosen with the model.
//		IsPart bool `json:"isPart,omitempty"`
//		// Replaces names the option that may not be given with this one.
//		Replaces string `json:"replaces,omitempty"`
//		// ForHorizon is set if it has no effect on a forecast for one step.
//		ForHorizon bool `json:"forHorizon,omitempty"`
//
//		usual   any    // the default, unless it depends on the data
//		subject string // what an error calls it, if not by its name
//		// words says what its value means for a result, in a sentence about the models that use it.
//		words func(Settings) string
//	}
type OptionInfo = request.OptionInfo

// PartChoice is an entry for a menu, such as an estimator or a source of quantiles.
//
//	type PartChoice struct {
//		Name  string `json:"name"`
//		Label string `json:"label"`
//	}
type PartChoice = request.PartChoice

// ModelOptions marks which of the options that only some models use are this one's.
//
//	type ModelOptions struct {
//		Lowest      bool `json:"lowest"`
//		Cap         bool `json:"cap"`
//		Lambda      bool `json:"lambda"`
//		AgeLambda   bool `json:"ageLambda"`
//		Quantile    bool `json:"quantile"`
//		FitLambda   bool `json:"fitLambda,omitempty"`
//		Nu          bool `json:"nu,omitempty"`
//		Threshold   bool `json:"threshold,omitempty"`
//		HorizonRule bool `json:"horizonRule,omitempty"`
//		Range       bool `json:"range,omitempty"` // it needs highs and lows
//	}
type ModelOptions = request.ModelOptions

// SimulationOptions choose what a simulation does. What is left nil or empty
// takes its default, which is the paper's design.
//
//	type SimulationOptions struct {
//		Process string        `json:"process,omitempty"`
//		Reps    *int          `json:"reps,omitempty"`
//		N       *int          `json:"n,omitempty"`
//		Grid    List[int]     `json:"grid,omitempty"`
//		Lowest  List[float64] `json:"lowest,omitempty"`
//		Seed    *uint64       `json:"seed,omitempty"`
//		Alpha   *float64      `json:"alpha,omitempty"`
//		Cap     *float64      `json:"cap,omitempty"`
//		Omega   *float64      `json:"omega,omitempty"`
//		Gamma   *float64      `json:"gamma,omitempty"`
//		Delta   *float64      `json:"delta,omitempty"`
//		Nu      *float64      `json:"nu,omitempty"`
//		BurnIn  *int          `json:"burnIn,omitempty"`
//	}
type SimulationOptions = request.SimulationOptions

// SolveOptions hold a problem that gives only numbers: a portfolio of amounts, or else outcomes with their chances.
// [Catalog] describes each one.
//
//	type SolveOptions struct {
//		Alpha *float64 `json:"alpha,omitempty"`
//
//		// A portfolio.
//		Amounts      List[float64] `json:"amounts,omitempty"`
//		Sd           List[float64] `json:"sd,omitempty"`
//		Means        List[float64] `json:"means,omitempty"`
//		Correlations List[float64] `json:"correlations,omitempty"`
//		Yearly       bool          `json:"yearly,omitempty"`
//		DaysPerYear  *int          `json:"daysPerYear,omitempty"`
//		Nu           *float64      `json:"nu,omitempty"`
//		Horizon      *int          `json:"horizon,omitempty"`
//
//		// Outcomes.
//		Outcomes List[float64] `json:"outcomes,omitempty"`
//		Chances  List[float64] `json:"chances,omitempty"`
//		Copies   *int          `json:"copies,omitempty"`
//	}
type SolveOptions = request.SolveOptions

// Input is a series as a result speaks of it.
//
//	type Input struct {
//		Name   string
//		Series series.Series
//		Notes  []string // repeated in the result, so that nothing done to the data goes unsaid
//		// Warnings are those of the notes that may spoil an answer, and WarnedRows is as in [series.Reading].
//		// A result warns only of those that touch its window.
//		Warnings   []string
//		WarnedRows map[string][]int
//	}
type Input = plan.Input

// FitResult holds each model's forecast for the steps after the window.
//
//	type FitResult struct {
//		Window Window     `json:"window"`
//		Alpha  float64    `json:"alpha"`
//		Lowest float64    `json:"lowest"`
//		Cap    float64    `json:"cap"`
//		Notes  []string   `json:"notes"` // the inputs' and the position's
//		Models []ModelFit `json:"models"`
//		Paths  *Paths     `json:"paths,omitempty"`
//
//		Revision int              `json:"revision"`
//		Settings Settings `json:"settings"`
//		Unit     string           `json:"unit"` // "percent", or "money" for profit and loss
//		Columns  []ColumnInfo     `json:"columns"`
//		Position PositionInfo     `json:"position"`
//		Auto     *Choice          `json:"auto,omitempty"`
//		Refused  []Refusal        `json:"refused"`
//		Spread   string           `json:"spread,omitempty"`  // says so if the models differ widely
//		Outcome  *Realised        `json:"outcome,omitempty"` // if the data goes on past the horizon
//		Levels   []LevelTable     `json:"levels,omitempty"`
//
//		// Warnings are the doubts about the data that touch the returns which were used. The notes have those of the whole series.
//		Warnings        []string      `json:"warnings,omitzero"`
//		ConventionsText string        `json:"conventionsText,omitzero"` // the conventions of these figures, in full sentences
//		HorizonText     string        `json:"horizonText,omitempty"`    // how each model reached the horizon
//		FailedChecks    []FailedCheck `json:"failedChecks,omitzero"`
//		ZeroMeanModels  []string      `json:"zeroMeanModels,omitempty"` // those that take the mean to be zero
//	}
type FitResult = report.FitResult

// Window says which returns were fitted.
//
//	type Window struct {
//		First  string `json:"first"` // empty without dates
//		Last   string `json:"last"`
//		N      int    `json:"n"`
//		Offset int    `json:"offset"` // how many of the series' returns come before
//	}
type Window = report.Window

// ModelFit is one fitted model.
//
//	type ModelFit struct {
//		Name       string     `json:"name"`
//		VaR        float64    `json:"var"`
//		ES         float64    `json:"es"`
//		Flag       string     `json:"flag,omitempty"` // why the forecast was replaced
//		Objective  *float64   `json:"objective"`      // the in-sample sum that was minimised, if any
//		Params     []float64  `json:"params"`
//		ParamNames []string   `json:"paramNames"`
//		Shape      []float64  `json:"shape,omitempty"` // WQ-Beta's a and b
//		Warnings   []string   `json:"warnings"`
//		Notes      []string   `json:"notes,omitempty"` // what is worth knowing of the fit, but is no reason for doubt
//		Quantiles  []LevelFit `json:"quantiles,omitempty"`
//
//		About      ModelInfo          `json:"about"`
//		MethodText string             `json:"methodText,omitempty"` // how the model works, in sentences for a report
//		Money      *Risk              `json:"money,omitempty"`      // with an amount
//		Mean       float64            `json:"mean"`                 // of one step; 0 unless it is added back
//		MeanParams map[string]float64 `json:"meanParams,omitempty"` // of an AR(1) mean
//		Volatility *VolatilityFit     `json:"volatility,omitempty"`
//
//		OneStep       Risk  `json:"oneStep"`
//		RootTime      Risk  `json:"rootTime"`                // the one-step figures scaled by √h
//		RootTimeMoney *Risk `json:"rootTimeMoney,omitempty"` // with an amount and a horizon
//		// Rule is one-step, simulated-law, simulated-redraw, simulated-mix, root-time, overlapping or blocks.
//		Rule            string `json:"rule"`
//		RuleText        string `json:"ruleText,omitempty"`
//		MonteCarloError *Risk  `json:"monteCarloError,omitempty"` // standard errors
//
//		// With the option interval, one of these is set.
//		Interval      *Interval `json:"interval,omitempty"`
//		WhyNoInterval string    `json:"whyNoInterval,omitempty"`
//		// ShortWindow is the warning that an interval takes the place of, if the fit has it.
//		ShortWindow string `json:"shortWindow,omitempty"`
//
//		// With the option working, one of these is set.
//		Working      []working.WorkedStep `json:"working,omitempty"`
//		WhyNoWorking string               `json:"whyNoWorking,omitempty"`
//
//		// For a maximum-likelihood fit. StandardErrors are sandwich ones, beside Params;
//		// where one is null, WhyNoErrors says why.
//		StandardErrors []*float64 `json:"standardErrors,omitempty"`
//		WhyNoErrors    string     `json:"whyNoErrors,omitempty"`
//		LogLikelihood  *float64   `json:"logLikelihood,omitempty"`
//		AIC            *float64   `json:"aic,omitempty"`
//		BIC            *float64   `json:"bic,omitempty"`
//		LikelihoodOf   string     `json:"likelihoodOf,omitempty"` // only fits of the same thing compare
//
//		// For a portfolio. Diversification is the position's risk less the sum of the
//		// parts' alone, so it is positive where holding them together saves.
//		Contributions   []Contribution `json:"contributions,omitempty"`
//		Diversification *Risk          `json:"diversification,omitempty"`
//	}
type ModelFit = report.ModelFit

// Risk is a VaR with its ES.
//
//	type Risk struct {
//		VaR float64 `json:"var"`
//		ES  float64 `json:"es"`
//	}
type Risk = report.Risk

// LevelFit is one level's own fit for one step, before the quantiles are sorted.
//
//	type LevelFit struct {
//		Level      float64   `json:"level"`
//		Objective  float64   `json:"objective"`
//		Forecast   float64   `json:"forecast"`
//		Params     []float64 `json:"params"`
//		ParamNames []string  `json:"paramNames"`
//		AtCap      bool      `json:"atCap"`
//	}
type LevelFit = report.LevelFit

// VolatilityFit is the volatility that a model rests on.
//
//	type VolatilityFit struct {
//		Name       string    `json:"name"`
//		Sigma      float64   `json:"sigma"`     // for the step after the window
//		Objective  float64   `json:"objective"` // the negative log-likelihood, with TGARCH's penalty
//		Params     []float64 `json:"params"`
//		ParamNames []string  `json:"paramNames"`
//	}
type VolatilityFit = report.VolatilityFit

// Interval says how far a forecast could be off because its window is only a sample.
// It says nothing of a wrong model. Each pair has the larger loss first.
//
//	type Interval struct {
//		Coverage float64    `json:"coverage"`
//		VaR      [2]float64 `json:"var"`
//		ES       [2]float64 `json:"es"`
//		Draws    int        `json:"draws"`
//		Failed   int        `json:"failed"` // of the draws, which are left out
//		Text     string     `json:"text"`   // what it covers, and any doubt about it
//		// TooNarrow is set where the interval is known to hold the truth less often than its coverage says. Text says why.
//		TooNarrow bool `json:"tooNarrow,omitempty"`
//	}
type Interval = report.Interval

// Contribution is one asset's piece of a portfolio's VaR and ES. The pieces add up to them.
//
//	type Contribution struct {
//		Name  string   `json:"name"`
//		VaR   *float64 `json:"var,omitempty"` // missing only in a result that an earlier release stored
//		ES    float64  `json:"es"`
//		Money *Risk    `json:"money,omitempty"` // with an amount
//		// The asset's risk when it is held alone at its weight, by the same model.
//		StandAloneVaR  *float64 `json:"standAloneVar,omitempty"`
//		StandAloneES   *float64 `json:"standAloneEs,omitempty"`
//		StandAloneFlag string   `json:"standAloneFlag,omitempty"` // why that was replaced, or is missing
//	}
type Contribution = report.Contribution

// Choice says which model "auto" stood for.
//
//	type Choice struct {
//		Model string `json:"model"`
//		Why   string `json:"why"`
//	}
type Choice = report.Choice

// Refusal says why a model can't run on a window. It is also the error when none
// of the models can.
//
//	type Refusal struct {
//		Name    string `json:"name"`
//		Why     string `json:"why"`
//		Instead string `json:"instead,omitempty"` // a model that can run there
//	}
type Refusal = report.Refusal

// Realised is what happened over the steps that were forecast.
//
//	type Realised struct {
//		First  string  `json:"first"`
//		Last   string  `json:"last"`
//		Return float64 `json:"return"`
//	}
type Realised = report.Realised

// LevelTable holds the models' forecasts at one level, on the fit's window.
//
//	type LevelTable struct {
//		Alpha float64 `json:"alpha"`
//		// Auto is the same at every level from defaults 3 on. Before that, it chooses anew at each.
//		Auto    *Choice         `json:"auto,omitempty"`
//		Models  []LevelForecast `json:"models"`
//		Refused []Refusal       `json:"refused"`
//	}
type LevelTable = report.LevelTable

// LevelForecast is one cell of that table.
//
//	type LevelForecast struct {
//		Name     string  `json:"name"`
//		VaR      float64 `json:"var"`
//		ES       float64 `json:"es"`
//		Flag     string  `json:"flag,omitempty"`
//		Rule     string  `json:"rule"`
//		RootTime Risk    `json:"rootTime"`
//		Money    *Risk   `json:"money,omitempty"`
//	}
type LevelForecast = report.LevelForecast

// FailedCheck is a rule that a result does not obey. Its numbers are kept, and Text says what is wrong with them.
//
//	type FailedCheck struct {
//		Kind  string `json:"kind"`
//		Model string `json:"model"` // empty if the check is about the position
//		Text  string `json:"text"`
//	}
type FailedCheck = report.FailedCheck

// ColumnInfo says what one input was taken for.
//
//	type ColumnInfo struct {
//		Name   string      `json:"name"`
//		Column string      `json:"column"`
//		Kind   series.Kind `json:"kind"`
//	}
type ColumnInfo = report.ColumnInfo

// PositionInfo says what was held.
//
//	type PositionInfo struct {
//		Step string `json:"step"` // day, week, month or period
//		// Logarithmic is set if a return r changes an amount by e^(r/100) − 1, not by r/100.
//		Logarithmic bool       `json:"logarithmic"`
//		Parts       []PartInfo `json:"parts,omitempty"` // with weights
//		Notes       []string   `json:"notes"`
//		// Correlations are of the assets' own simple returns in the window; null for a constant asset.
//		Correlations [][]*float64 `json:"correlations,omitempty"`
//		// Covariances are of the same returns, in their unit squared.
//		Covariances [][]float64 `json:"covariances,omitempty"`
//	}
type PositionInfo = report.PositionInfo

// PartInfo is one asset of a portfolio.
//
//	type PartInfo struct {
//		Name      string  `json:"name"`
//		Weight    float64 `json:"weight"`
//		DatesLost int     `json:"datesLost"`
//		Price     float64 `json:"price,omitempty"` // with counts of shares: the last before the forecast
//	}
type PartInfo = report.PartInfo

// Paths holds one model's fitted one-step values on each day of its window.
//
//	type Paths struct {
//		Dates      []string  `json:"dates"` // empty without dates
//		Returns    []float64 `json:"returns"`
//		VaR        []float64 `json:"var"`
//		ES         []float64 `json:"es"`
//		Violations []int     `json:"violations"` // the days on which the return was below VaR
//		// Fan holds the sorted quantiles of a WQ or SA model, by level, on the
//		// window's last days and the forecast day.
//		Fan        [][]float64 `json:"fan,omitempty"`
//		MeanExcess *MeanExcess `json:"meanExcess,omitempty"` // of an EVT model
//		Outcomes   *Outcomes   `json:"outcomes,omitempty"`   // of Monte-Carlo
//	}
type Paths = report.Paths

// MeanExcess holds, for rising thresholds, how far the losses beyond each lie from it on average. All are positive.
//
//	type MeanExcess struct {
//		Thresholds []float64 `json:"thresholds"`
//		Means      []float64 `json:"means"`
//		Counts     []int     `json:"counts"` // of the losses beyond
//
//		Chosen  float64 `json:"chosen"`  // the fit's own threshold
//		Beyond  int     `json:"beyond"`  // the count of losses beyond it
//		Highest float64 `json:"highest"` // of the thresholds that leave enough losses to fit
//	}
type MeanExcess = report.MeanExcess

// Outcomes is a histogram of the simulated returns over the horizon. The bins at its ends also count all that lie beyond.
//
//	type Outcomes struct {
//		Centres []float64 `json:"centres"`
//		Counts  []int     `json:"counts"`
//	}
type Outcomes = report.Outcomes

// ModelInfo describes a model. WQ and SA models exist for every grid size from 2
// to 50, beyond those that are listed.
//
//	type ModelInfo struct {
//		Name   string `json:"name"`
//		Family string `json:"family"`
//		Paper  bool   `json:"paper"` // one of the paper's 40
//
//		Label       string `json:"label"` // a few plain words, for a menu
//		Description string `json:"description"`
//		// Origin is "paper", "textbook" or "extension", which is ours.
//		Origin      string               `json:"origin"`
//		Parts       ModelParts           `json:"parts"`
//		Uses        ModelOptions `json:"uses"`
//		Recursive   bool                 `json:"recursive"` // so a horizon is simulated
//		LowestAlpha float64              `json:"lowestAlpha"`
//		LeastWindow int                  `json:"leastWindow"` // at the request's alpha
//		Cost        float64              `json:"cost"`        // of a refit, in refits of one CAViaR level
//
//		Draws   bool `json:"draws,omitempty"`   // it is simulated even at one step
//		Filters bool `json:"filters,omitempty"` // it reads its tail off standardised returns, so a threshold is in σ
//		// ScalesPast is set if its fitted values in the window are the forecast, scaled by each step's volatility.
//		ScalesPast bool `json:"scalesPast,omitempty"`
//	}
type ModelInfo = report.ModelInfo

// ModelParts names what a model is built from. One with an estimator is called
// ESTIMATOR-GRID-QUANTILES.
//
//	type ModelParts struct {
//		Estimator  string `json:"estimator,omitempty"`
//		Grid       int    `json:"grid,omitempty"`
//		Quantiles  string `json:"quantiles,omitempty"`
//		Volatility string `json:"volatility,omitempty"`
//		Law        string `json:"law,omitempty"` // the distribution of the errors, or the rule that reads their tail
//	}
type ModelParts = report.ModelParts

// BacktestResult judges every model on every series.
//
//	type BacktestResult struct {
//		BacktestSettings
//		Series  []SeriesResult       `json:"series"`
//		Summary []ModelSummary `json:"summary"`
//		// FailedChecks are those of all the series. If there are several, each text starts with its series' name.
//		FailedChecks []FailedCheck `json:"failedChecks,omitzero"`
//	}
type BacktestResult = report.BacktestResult

// BacktestSettings are the choices that hold for every series, defaults filled in.
//
//	type BacktestSettings struct {
//		Alpha      float64 `json:"alpha"`
//		Cap        float64 `json:"cap"`
//		Refit      int     `json:"refit"`
//		Confidence float64 `json:"confidence"`
//		Resamples  int     `json:"resamples"`
//		Block      int     `json:"block,omitempty"` // 0 for ⌊√days⌋
//		Seed       uint64  `json:"seed"`
//
//		Revision            int  `json:"revision"`
//		Expanding           bool `json:"expanding"`
//		Conventions `json:"conventions"`
//	}
type BacktestSettings = report.BacktestSettings

// SeriesResult judges every model on one series.
//
//	type SeriesResult struct {
//		Period
//		Verdict  []string            `json:"verdict"` // the findings in plain sentences
//		Findings Findings      `json:"findings"`
//		Models   []ModelResult `json:"models"`
//		// FailedChecks say why the verdict can't be trusted.
//		FailedChecks []FailedCheck `json:"failedChecks,omitempty"`
//	}
type SeriesResult = report.SeriesResult

// Period is the part of a series that a backtest forecasts.
//
//	type Period struct {
//		Name    string    `json:"name"`
//		Window  int       `json:"window"` // the first, if it expands
//		Lowest  float64   `json:"lowest"`
//		Offset  int       `json:"offset"` // how many of the series' returns come before
//		Dates   []string  `json:"dates"`  // of each forecast's first day; empty without dates
//		Returns []float64 `json:"returns"`
//		Notes   []string  `json:"notes"`
//
//		Unit       string       `json:"unit"` // "percent", or "money" for profit and loss
//		Step       string       `json:"step"` // day, week, month or period
//		Columns    []ColumnInfo `json:"columns,omitempty"`
//		Parts      []PartInfo   `json:"parts,omitempty"`
//		ModelNames []string     `json:"modelNames,omitempty"` // those that run here, in a block's order
//		Auto       *Choice      `json:"auto,omitempty"`
//		Refused    []Refusal    `json:"refused,omitempty"`
//		// Warnings are the doubts about the data that touch the returns which were used. The notes have those of the whole series.
//		Warnings []string `json:"warnings,omitzero"`
//		// ConventionsText gives the conventions in full sentences. Forecasts made elsewhere have none.
//		ConventionsText string   `json:"conventionsText,omitempty"`
//		ZeroMeanModels  []string `json:"zeroMeanModels,omitempty"` // those that take the mean to be zero
//		ReturnKind      string   `json:"returnKind,omitempty"`     // log or simple, which can differ between the series
//
//		Submitted []string `json:"submitted,omitempty"` // the models that were made elsewhere, if ours stand beside them
//		AddedES   []string `json:"addedEs,omitempty"`   // those whose ES was made from their quantiles
//		Combined  []string `json:"combined,omitempty"`  // the members of the combinations
//	}
type Period = report.Period

// Forecasts are one model's, day by day.
//
//	type Forecasts struct {
//		VaR   []float64 `json:"var"`
//		ES    []float64 `json:"es"` // empty if the model forecasts VaR alone
//		Flags []Flag    `json:"flags"`
//	}
type Forecasts = judge.Forecasts

// Flag marks a day whose forecast was replaced.
//
//	type Flag struct {
//		Day    int    `json:"day"` // counted in the series' period
//		Reason string `json:"reason"`
//	}
type Flag = judge.Flag

// ModelResult judges one model on one series.
//
//	type ModelResult struct {
//		Name string `json:"name"`
//		Forecasts
//		QuantileLoss float64 `json:"quantileLoss"`
//		QuantileRank float64 `json:"quantileRank"`
//		// The joint loss is null for a model without ES, and for all if on some day an
//		// ES is not a loss. The joint rank is null unless every model has a joint loss.
//		JointLoss *float64 `json:"jointLoss"`
//		JointRank *float64 `json:"jointRank"`
//		// FZ0 is the mean FZ0 loss. It is there whenever the joint loss is.
//		FZ0 *float64 `json:"fz0,omitempty"`
//		// CumulativeLoss, DieboldMariano and MCS are of the loss that the findings name.
//		CumulativeLoss []float64 `json:"cumulativeLoss"`
//
//		Violations     int                   `json:"violations"`
//		ViolationRate  float64               `json:"violationRate"`
//		Flagged        int                   `json:"flagged"`
//		Tests          Tests           `json:"tests"`
//		DieboldMariano map[string]Test `json:"dieboldMariano"` // against each other model
//		MCS            Membership            `json:"mcs"`
//		Finding        Finding               `json:"finding"`
//	}
type ModelResult = judge.ModelResult

// Membership holds a model's p-values in the model confidence set, by the R
// and SQ statistics, or the reason why there are none.
//
//	type Membership struct {
//		R    *float64 `json:"r"`
//		SQ   *float64 `json:"sq"`
//		InR  bool     `json:"inR"`
//		InSQ bool     `json:"inSq"`
//		Why  string   `json:"why,omitempty"`
//	}
type Membership = judge.Membership

// Findings are the verdict on one series. Each model's own is its [Finding].
//
//	type Findings struct {
//		Headline string         `json:"headline"`
//		Groups   []FindingGroup `json:"groups"`
//		Expected float64        `json:"expected"` // violations, of a correct model
//		Loss     string         `json:"loss"`     // by which the models are compared: joint or quantile
//		Ranking  string         `json:"ranking"`  // who did best, and whether that could be luck
//		// Cautions say what weakens the verdict.
//		Cautions []string `json:"cautions"`
//	}
type Findings = judge.Findings

// ModelSummary is one model's record over all the series.
//
//	type ModelSummary struct {
//		Name         string   `json:"name"`
//		QuantileLoss float64  `json:"quantileLoss"` // this and the next three are means
//		QuantileRank float64  `json:"quantileRank"`
//		JointLoss    *float64 `json:"jointLoss"` // null if any series has none
//		JointRank    *float64 `json:"jointRank"`
//		InR          int      `json:"inR"` // times in the confidence set
//		InSQ         int      `json:"inSq"`
//		Failed       int      `json:"failed"` // times that the verdict failed it
//	}
type ModelSummary = judge.ModelSummary

// Test is the outcome of one test. When it is undefined, Why says so in a plain
// sentence and Stat and P are nil. Neither is ever NaN or infinite.
//
//	type Test struct {
//		Stat *float64 `json:"stat"`
//		P    *float64 `json:"p"`
//		Why  string   `json:"why,omitempty"`
//		Zone string   `json:"zone,omitempty"` // the traffic light's: green, yellow or red
//		// ChiSquaredP is the asymptotic p-value of Nolde–Ziegel, whose P is simulated.
//		ChiSquaredP *float64 `json:"chiSquaredP,omitempty"`
//	}
type Test = score.Test

// Tests holds the backtests of one model.
//
//	type Tests struct {
//		Kupiec              Test `json:"kupiec"`
//		Independence        Test `json:"independence"`
//		ConditionalCoverage Test `json:"conditionalCoverage"`
//		DQ                  Test `json:"dq"`
//		// TrafficLight's Stat is the chance of at most as many violations, and its P
//		// the chance of at least as many.
//		TrafficLight Test `json:"trafficLight"`
//		// McNeilFrey's Stat is the mean of (r − ES)/|ES| over the violations.
//		McNeilFrey  Test `json:"mcNeilFrey"`
//		NoldeZiegel Test `json:"noldeZiegel"`
//		// AcerbiSzekely's Stat is Z2, which has no p-value.
//		AcerbiSzekely Test `json:"acerbiSzekely"`
//		// Gaps tests whether the violations come in clusters.
//		Gaps Test `json:"gaps"`
//		// ExactCount's Stat is the number of violations. Results stored without this test are written without it.
//		ExactCount Test `json:"exactCount,omitzero"`
//	}
type Tests = score.Tests

// BacktestBlock holds every model's forecasts for a run of days of one series.
//
//	type BacktestBlock struct {
//		Series int               `json:"series"`
//		First  int               `json:"first"` // the first day, counted in the series' period
//		Models []Forecasts `json:"models"`
//	}
type BacktestBlock = backtest.BacktestBlock

// JudgeOptions choose how someone's own forecasts are judged. They default as in [Options].
//
//	type JudgeOptions struct {
//		Alpha      *float64 `json:"alpha,omitempty"`
//		Confidence *float64 `json:"confidence,omitempty"`
//		Resamples  *int     `json:"resamples,omitempty"`
//		Block      *int     `json:"block,omitempty"`
//		Seed       *uint64  `json:"seed,omitempty"`
//		Combine    bool     `json:"combine,omitempty"`
//		AddEs      bool     `json:"addEs,omitempty"`
//	}
type JudgeOptions = submitted.JudgeOptions

// JudgeFileOptions choose how a table of forecasts is read and judged. Column and
// Kind are those of the returns.
//
//	type JudgeFileOptions struct {
//		series.Options
//		ForecastColumns
//		JudgeOptions
//	}
type JudgeFileOptions = submitted.JudgeFileOptions

// ForecastColumns say which columns of a table hold forecasts. What is empty is guessed.
//
//	type ForecastColumns struct {
//		VaR  List[string] `json:"var,omitempty"`
//		ES   List[string] `json:"es,omitempty"`   // one for each of VaR, or "none"
//		Sign string               `json:"sign,omitempty"` // how a loss is written: negative or positive
//		// Against holds the column of returns for each of VaR, or one for all. It comes before the option Column.
//		Against List[string] `json:"against,omitempty"`
//	}
type ForecastColumns = submitted.ForecastColumns

// ForecastFile is a table of forecasts. Its name is that of its series, unless the table names them.
//
//	type ForecastFile struct {
//		Name string
//		Data []byte
//		// Returns, if not nil, are matched to the forecasts by date, and the table needs none of its own.
//		Returns *Input
//		// PreviewFrom is the place of the preview's first column, as in [series.PreviewTable].
//		PreviewFrom int
//	}
type ForecastFile = submitted.ForecastFile

// ForecastTable is a table of forecasts as it was read.
//
//	type ForecastTable struct {
//		Inputs []Input `json:"-"` // for [Judge]
//		// Used holds every choice, guessed or given, with the level if the file names it.
//		Used    JudgeFileOptions `json:"used"`
//		Columns []string         `json:"columns"` // on offer
//		Sheets  []string         `json:"sheets,omitempty"`
//		// Warnings are the doubts that could change the verdict. They are also the last of each series' notes.
//		Warnings []string `json:"warnings,omitempty"`
//		// CanAddEs is set if a model has quantiles at several levels and no ES, which the option AddEs would give it.
//		CanAddEs bool `json:"canAddEs,omitempty"`
//	}
type ForecastTable = submitted.ForecastTable

// SimulationResult compares the forecasts with the truth.
//
//	type SimulationResult struct {
//		Revision int                       `json:"revision"`
//		Options  SimulationOptions `json:"options"` // defaults filled in
//		Reps     int                       `json:"reps"`    // how many replications are counted
//		TrueVaR  float64                   `json:"trueVar"` // means over the replications
//		TrueES   float64                   `json:"trueEs"`
//		Rows     []SimulationRow           `json:"rows"`
//	}
type SimulationResult = simulation.SimulationResult

// SimulationRow sums up one estimator's errors in ES: forecast minus truth.
//
//	type SimulationRow struct {
//		Estimator string   `json:"estimator"`
//		Grid      int      `json:"grid"`
//		Lowest    float64  `json:"lowest"`
//		Bias      float64  `json:"bias"`
//		BiasError *float64 `json:"biasError"` // the Monte Carlo standard error; null with one replication
//		MAE       float64  `json:"mae"`
//		RMSE      float64  `json:"rmse"`
//		VaRBias   float64  `json:"varBias"`
//		Flagged   int      `json:"flagged"`
//		Errors    Spread   `json:"errors"`
//
//		Weights []WeightSpread `json:"weights,omitempty"` // WQ-Beta only
//	}
type SimulationRow = simulation.SimulationRow

// Spread holds the 5th, 25th, 50th, 75th and 95th percentiles.
//
//	type Spread [5]float64
type Spread = simulation.Spread

// WeightSpread says how one level's fitted weight varies over the replications.
//
//	type WeightSpread struct {
//		Level  float64 `json:"level"`
//		Mean   float64 `json:"mean"`
//		Spread Spread  `json:"spread"`
//	}
type WeightSpread = simulation.WeightSpread

// SimulationBlock holds the outcomes of a run of replications.
//
//	type SimulationBlock struct {
//		Replications []Replication `json:"replications"`
//	}
type SimulationBlock = simulation.SimulationBlock

// Replication holds one series' truth for the day after it, and each row's forecast.
//
//	type Replication struct {
//		TrueVaR float64   `json:"trueVar"`
//		TrueES  float64   `json:"trueEs"`
//		Rows    []Outcome `json:"rows"`
//	}
type Replication = simulation.Replication

// Outcome is one estimator's forecast in one replication.
//
//	type Outcome struct {
//		VaR     float64   `json:"var"`
//		ES      float64   `json:"es"`
//		Flagged bool      `json:"flagged,omitempty"`
//		Weights []float64 `json:"weights,omitempty"` // WQ-Beta only
//	}
type Outcome = simulation.Outcome

// DescribeOptions choose what is described. Of a fit's options it uses the
// position, the conventions, Window, Before and Paths; Alpha only words its sentences.
//
//	type DescribeOptions struct {
//		Options
//		// Residuals names a model with a volatility. Its standardised residuals are then
//		// described in place of the returns.
//		Residuals string `json:"residuals,omitempty"`
//		// Whole keeps every value of the paths, however long the window.
//		Whole bool `json:"whole,omitempty"`
//	}
type DescribeOptions = description.DescribeOptions

// Description describes the returns that a fit with the same options would see.
//
//	type Description struct {
//		diagnostics.Findings
//		Window    Window `json:"window"`
//		Residuals *Residuals    `json:"residuals,omitempty"`
//		Paths     *DataCourse   `json:"paths,omitempty"`
//
//		Revision    int                 `json:"revision"`
//		Alpha       float64             `json:"alpha"`
//		Conventions Conventions `json:"conventions"`
//		Unit        string              `json:"unit"` // of the returns: "percent" or "money"
//		Columns     []ColumnInfo `json:"columns"`
//		Position    PositionInfo `json:"position"`
//		Notes       []string            `json:"notes"`
//		// Warnings are the doubts about the data that touch the returns which were used. The notes have those of the whole series.
//		Warnings []string `json:"warnings,omitzero"`
//		// ConventionsText says, in full sentences, what the returns are.
//		ConventionsText string               `json:"conventionsText"`
//		FailedChecks    []FailedCheck `json:"failedChecks"` // of the position
//	}
type Description = description.Description

// Residuals says whose standardised residuals, r_t/σ_t, were described.
//
//	type Residuals struct {
//		Model    string   `json:"model"`
//		Warnings []string `json:"warnings"`
//	}
type Residuals = description.Residuals

// DataCourse shows a [Description]'s window over time.
//
//	type DataCourse struct {
//		// Prices are the file's own for one series of prices, as PricesAre says. Else
//		// they are the value of 100 held from the window's start, or the running total
//		// of profit and loss. They are left out if they outgrow a number.
//		Prices        *Line  `json:"prices,omitempty"`
//		PricesAre     string `json:"pricesAre"` // "prices", "value" or "total"
//		PricesMeaning string `json:"pricesMeaning"`
//
//		Values     Line  `json:"values"`               // the returns, or the residuals
//		Volatility *Line `json:"volatility,omitempty"` // with residuals: σ_t
//	}
type DataCourse = description.DataCourse

// Line holds a value for each return. Of a window of over 2,500, it keeps the
// highest and lowest of each interval.
//
//	type Line struct {
//		Numbers []int     `json:"numbers"` // of the position's returns, from 1
//		Dates   []string  `json:"dates"`   // empty without dates
//		Values  []float64 `json:"values"`
//	}
type Line = description.Line

// CatalogInfo is all that a front needs to offer the engine's choices.
//
//	type CatalogInfo struct {
//		Release string `json:"release"`
//		// Settings are the request's own, so those of an empty one are the defaults.
//		Settings      Settings          `json:"settings"`
//		Window        int                       `json:"window"`        // the default, where there are as many returns
//		BacktestDraws int                       `json:"backtestDraws"` // the default in a backtest
//		Simulation    SimulationOptions `json:"simulation"`    // a simulation's defaults
//		Limits        Limits            `json:"limits"`
//		// Options describes the options of every command.
//		Options    []OptionInfo `json:"options"`
//		Auto       PartChoice   `json:"auto"`
//		Models     []ModelInfo   `json:"models"`
//		Named      []ModelInfo   `json:"named"` // the request's, listed or not
//		Estimators []PartChoice `json:"estimators"`
//		Quantiles  []PartChoice `json:"quantiles"`
//		Groups     Groups               `json:"groups"`
//		Builder    Builder              `json:"builder"`
//		// HorizonText says how each of the named models reaches the request's horizon.
//		HorizonText string `json:"horizonText,omitempty"`
//	}
type CatalogInfo = listing.CatalogInfo

// Builder offers the models that are made of a volatility and a tail. The mean is a convention of its own.
//
//	type Builder struct {
//		Volatilities []string             `json:"volatilities"` // labels
//		Tails        []string             `json:"tails"`
//		Models       [][]ModelInfo `json:"models"` // by volatility, then tail
//	}
type Builder = listing.Builder

// Groups are the models and lists of models that fronts offer by name.
//
//	type Groups struct {
//		PaperModel    string   `json:"paperModel"`
//		SteadyModel   string   `json:"steadyModel"`
//		RangeModel    string   `json:"rangeModel"` // it joins the last two groups where a series has highs and lows
//		Paper         []string `json:"paper"`
//		Textbook      []string `json:"textbook"`
//		Quick         []string `json:"quick"`               // a first backtest
//		SecondOpinion []string `json:"secondOpinion"`       // one of each family, to set beside an answer
//		Residuals     []string `json:"residuals,omitempty"` // those whose residuals are offered for a description
//	}
type Groups = listing.Groups
