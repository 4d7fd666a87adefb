// Package checkkind names the kinds of failed check that a result can list. The manual's table is made from these comments.
package checkkind

// A forecast's checks. A backtest has those that apply to its days.
const (
	// LevelsCross means that a higher confidence gives a smaller loss. A fit compares the rows of `levels` and `check-against`.
	LevelsCross = "levels-cross"
	// HorizonsCross means that ES is a smaller loss than at 1, 2, 5, 10, 20 or 40 steps, by over two Monte Carlo standard errors.
	HorizonsCross = "horizons-cross"
	// OverTotalLoss means that a long position, or a long asset alone, would lose more than its whole value.
	OverTotalLoss = "over-total-loss"
	// SimulationError means that the Monte Carlo standard error is over a tenth of ES.
	SimulationError = "simulation-error"
	// ContributionExceeds means that an asset contributes more to ES than its stand-alone ES.
	ContributionExceeds = "contribution-exceeds"
	// NoLoss means that the mean is so large that VaR is a gain.
	NoLoss = "no-loss"
	// PoorFit means that ES is under 2% of the historical ES, or on average over three times it. If a tenth of the returns
	// are zero, it is enough that the next ES is over three times it, or that the window has far too many violations.
	PoorFit = "poor-fit"
	// DoubtfulRanges means that WQ-Range left out some highs and lows, or that over two of the last ten days have none.
	DoubtfulRanges = "doubtful-ranges"
)

// A position's checks.
const (
	// LargeWeights means that the weights add up to about 100, as percentages would. Or their absolute values add up to over 20,
	// and the columns are not money.
	LargeWeights = "large-weights"
	// DatesLost means that over a tenth of an asset's dates in the window are missing from another asset. Or the window is
	// the latest, and over a quarter of an asset's dates come after it.
	DatesLost = "dates-lost"
	// DatesDiffer means that assets are matched by period, and their dates are usually over four days apart, or one day if weekly.
	DatesDiffer = "dates-differ"
	// ImpossibleReturn means that a column of simple returns has one below −100%.
	ImpossibleReturn = "impossible-return"
)

// The checks of a record of forecasts.
const (
	// MostlyReplaced means that over half of a model's forecasts were replaced.
	MostlyReplaced = "mostly-replaced"
	// LevelAssumed means that your table names no level, and none was given.
	LevelAssumed = "level-assumed"
	// ReturnsDiffer means that your table's returns differ from the data's, by over 5% of a standard deviation.
	ReturnsDiffer = "returns-differ"
	// LookAhead means that a forecast seems to use the return that it forecasts, or that highs and lows include the next day's prices.
	LookAhead = "look-ahead"
	// OverlappingReturns means that returns over several days seem to be given for every day.
	OverlappingReturns = "overlapping-returns"
)
