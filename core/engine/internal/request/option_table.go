package request

import (
	"fmt"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/position"
	"tailweight/core/series"
)

// The commands that options belong to.
var (
	forFit        = []string{"fit"}
	forBacktest   = []string{"backtest"}
	forForecasts  = []string{"fit", "backtest"}
	forWindows    = []string{"fit", "describe"}
	forPositions  = []string{"fit", "backtest", "describe"}
	forJudging    = []string{"backtest", "judge"}
	forSimulation = []string{"simulate"}
)

var (
	decays      = &Range{0.5, 1}
	anyDays     = &Range{1, series.MaxRows}
	returnKinds = []PartChoice{{"log", "Log"}, {"simple", "Simple"}}
)

// optionTable describes the fields of [Options]. Links and saved analyses leave defaults out,
// so those of a released version never change: a new default needs a new version.
var optionTable = described[Options](forecastOptions)

// forecastOptions has a name of its own so that it is compiled as data, which is a smaller download than code that builds it.
var forecastOptions = []OptionInfo{
	{
		Name: "defaults", Commands: forPositions, usual: 1,
		Help: fmt.Sprintf("the version of the defaults and rules; the page uses %d", LatestDefaults),
	},
	{
		Name: "models", Commands: forForecasts, Default: catalog.PaperModel + ", and auto from defaults 2 on",
		Help: "the models' names with commas between, or auto, or a group: paper, textbook or all",
	},
	{Name: "range", Commands: forForecasts, ByModel: true, Default: "on from defaults 3", Help: "let auto use the file's highs and lows"},
	{
		Name: "alpha", Commands: forPositions, usual: UsualAlpha, Limits: &Range{catalog.LowestAlpha, catalog.HighestAlpha},
		Help: "the tail's probability: 0.01 for 99% VaR",
	},
	{
		Name: "lowest", Commands: forForecasts, ByModel: true, Default: "alpha/5, and for CAViaR at least 2.5/window",
		Help: "the level of the lowest quantile in a weighted-quantile model",
	},
	{
		Name: "cap", Commands: forForecasts, ByModel: true, usual: 0.98, Limits: &Range{0, 0.9999},
		Help: "the upper limit of the persistence in the CAViaR and CARE models", subject: "the persistence cap",
	},
	{
		Name: "window", Commands: forPositions, Default: fmt.Sprint("up to ", UsualWindow),
		Help: "how many returns to use: one size, or one for each series",
	},
	{
		Name: "weights", Commands: forPositions,
		Help: "make the files, or the columns of --column A,B, a portfolio: weights with commas between, negative if short",
	},
	{Name: "shares", Commands: forPositions, Help: "in place of weights: the number of shares of each asset, negative if short"},
	{Name: "oneTable", Commands: []string{}, Help: "inputs without dates are columns of one table"},
	{
		Name: "fileReturns", Commands: forPositions, Choices: returnKinds, Label: "The file’s returns",
		Default: "the kind that returns names; from defaults 3 on, simple unless the column's name says log",
		Help:    "the kind that a column of returns holds", subject: "the kind of the file's returns",
	},
	{
		Name: "returns", Commands: forPositions, Choices: returnKinds, Label: "Returns",
		Default: "log, but simple with weights; from defaults 3 on, a column of returns keeps its kind",
		Help:    "the kind of return that the models see",
	},
	{
		Name: "mean", Commands: forPositions, usual: mean.Models[0].Name, Choices: meanChoices(), Label: "Mean",
		Help: "the model of the mean",
	},
	{
		Name: "quantile", Commands: forForecasts, ByModel: true, usual: "order", Label: "Historical quantile",
		Choices: []PartChoice{{"order", "Order statistic"}, {interpolated, "As in Excel"}},
		Help:    "how the Historical models read a quantile; Excel interpolates",
		words: func(s Settings) string {
			if s.Quantile == interpolated {
				return "Quantiles are interpolated, as in Excel."
			}
			return "Quantiles are order statistics, with no interpolation."
		},
	},
	{
		Name: "lambda", Commands: forPositions, ByModel: true, usual: 0.94, Limits: decays, Label: "EWMA decay, λ",
		Help: "EWMA's decay", IsPart: true,
		words: func(s Settings) string {
			if s.FitLambda {
				return "EWMA's decay λ is fitted by maximum likelihood."
			}
			return fmt.Sprintf("EWMA's decay λ is %v.", s.Lambda)
		},
	},
	{
		Name: "fitLambda", Commands: forForecasts, ByModel: true, Label: "Fit λ to the data", IsPart: true, Replaces: "lambda",
		Help: "fit EWMA's decay by maximum likelihood", subject: "a fitted λ", UsedBy: "models with an EWMA volatility",
	},
	{
		Name: "nu", Commands: forForecasts, ByModel: true, Limits: &Range{2.05, 500}, Default: "fitted", Label: "Degrees of freedom, ν",
		Help: "fix the t distribution's degrees of freedom", IsPart: true,
		UsedBy: "models with t errors, such as Student-t, GARCH-t and Monte-Carlo",
		words: saying("The t distribution has %v degrees of freedom, which are set and not fitted.",
			func(s Settings) float64 { return s.Nu }),
	},
	{
		Name: "threshold", Commands: forForecasts, ByModel: true, Default: "the worst tenth", Label: "EVT threshold, as a loss",
		Help:    "where EVT's tail begins: a loss in the series' unit, or in σ for a filtered model",
		subject: "the threshold", UsedBy: "EVT models", IsPart: true,
		words: saying("EVT is fitted to the losses larger than %v. This threshold is in percent, or in money if the data is in money. "+
			"For EVT with a volatility model, it is in standard deviations.", func(s Settings) float64 { return s.Threshold }),
	},
	{
		Name: "ageLambda", Commands: forForecasts, ByModel: true, usual: 0.98, Limits: decays, Label: "Decay with age, λ",
		Help: "Historical-Age's decay", subject: "the age lambda",
		words: saying("Each return has %v times the weight of the next newer one.", func(s Settings) float64 { return s.AgeLambda }),
	},
	{
		Name: "horizon", Commands: forForecasts, usual: 1, Limits: &Range{1, position.MaxHorizon},
		Help: "how many steps ahead to forecast, such as days", subject: "the horizon",
	},
	{
		Name: "horizonRule", Commands: forForecasts, ByModel: true, Default: RuleRootTime, Label: "Rule for the horizon",
		Choices: []PartChoice{{RuleRootTime, "The √h rule"}, {RuleOverlapping, "Overlapping returns"}, {RuleBlocks, "Returns in blocks"}},
		Help:    "how a model without a recursion reaches the horizon", ForHorizon: true,
		subject: "the horizon rule", UsedBy: "models without a recursion, such as Historical",
	},
	{
		Name: "draws", Commands: forForecasts, Limits: &Range{100, 10_000_000},
		Default: fmt.Sprintf("%d, and %d in a backtest", FitDraws, BacktestDraws), Help: "paths simulated for a horizon, or by Monte-Carlo",
	},
	{Name: "seed", Commands: []string{"fit", "backtest", "judge"}, usual: uint64(1), Help: "the seed of the simulations and bootstraps"},

	{Name: "before", Commands: forWindows, Help: "use only the returns before this date, such as 2016-06-24"},
	{Name: "paths", Commands: forWindows, Help: "add each day's values to the JSON: the first model's in a fit, or the prices and returns"},
	{Name: "working", Commands: forFit, Help: "add each model's steps from the data to its answer, with the numbers in each formula"},
	{Name: "amount", Commands: forFit, Help: "the position's size, to add the answers in money"},
	{Name: "levels", Commands: forFit, Help: "add a table at these values of alpha, such as 0.05,0.025,0.01"},
	{Name: "checkAgainst", Commands: forFit, Help: "also fit at these values of alpha, and warn if a higher confidence gives less risk"},
	{
		Name: "interval", Commands: forFit, Limits: &Range{0.5, 0.99},
		Help: "add a bootstrap interval for VaR and ES with this coverage, such as 0.9", subject: "the interval's coverage",
	},
	{Name: "standAlone", Commands: forFit, usual: true, Help: "also fit each asset by itself; --stand-alone=false saves the time"},

	{Name: "start", Commands: forBacktest, Help: "the date of the first forecast, such as 2008-01-01"},
	{Name: "days", Commands: forBacktest, Limits: anyDays, Default: "all", Help: "how many days to forecast: the latest, or from --start"},
	{Name: "refit", Commands: forBacktest, Limits: anyDays, usual: 1, Help: "days between fits"},
	{Name: "expanding", Commands: forBacktest, Help: "use an expanding window in place of a rolling one"},
	{
		Name: "confidence", Commands: forJudging, usual: 0.75, Limits: &Range{0.5, 0.999},
		Help: "the confidence level of the model confidence set", subject: "the confidence",
	},
	{Name: "resamples", Commands: forJudging, usual: 5000, Limits: &Range{100, 100_000}, Help: "the number of bootstrap resamples"},
	{
		Name: "block", Commands: forJudging, Limits: anyDays, Default: "the square root of the days",
		Help: "the mean block length of the bootstrap",
	},
	{Name: "combine", Commands: forJudging, Help: "add the mean of the models, and their combination weighted by past joint losses"},
	{Name: "addEs", Commands: forJudging, Help: "give ES to your models that have quantiles at several levels, by weighting those"},
	{Name: "forecastColumns", Commands: []string{}, Limits: anyDays, Help: "how many of the last inputs are a table of forecasts"},
}

const interpolated = "interpolated"

func meanChoices() (choices []PartChoice) {
	for _, m := range mean.Models {
		choices = append(choices, PartChoice{m.Name, m.Label})
	}
	return choices
}

// saying gives the words for a number, or none if it is not set.
func saying(format string, value func(Settings) float64) func(Settings) string {
	return func(s Settings) string {
		if value(s) == 0 {
			return ""
		}
		return fmt.Sprintf(format, value(s))
	}
}

// OptionInfos describes the options of every command.
func OptionInfos() []OptionInfo { return slices.Concat(optionTable, simulationTable, solveTable) }
