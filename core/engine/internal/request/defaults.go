package request

import (
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
)

// LatestDefaults is the newest format version.
const LatestDefaults = 4

// These defaults are needed by name. The others are in optionTable.
const (
	UsualAlpha    = 0.025
	UsualWindow   = 2000 // or all the returns, if fewer
	FitDraws      = 100_000
	BacktestDraws = 20_000 // fewer, as the error averages out over the periods
	// These say how many draws are to fall beyond VaR: by default, and at least.
	usualInTail, LeastInTail = 100, 10
)

// Rules are what differs between the versions. People hold the results of a
// released version in links, so its rules never change.
type Rules struct {
	model string // the default
	// keepsDrift lets simulated paths drift as the window did: see [catalog.Settings].
	KeepsDrift bool
	// runsOn lets a long position's simulated paths lose more than everything, unless ES then does too.
	RunsOn bool
	// holdsSeries leaves a single weighted series alone over a horizon.
	HoldsSeries bool
	// keepsAuto has auto stand for one model down a table of levels.
	KeepsAuto bool
	// readsReturns tells from a column's name which kind of return it holds.
	ReadsReturns bool
	// usesRanges is the default of the option range.
	usesRanges bool
	// SplitsByStandAlone has contributions start from the assets' stand-alone figures, where those are fitted.
	SplitsByStandAlone bool
	// TakesTinyWindows lets Historical answer, with a warning, where less than one return is expected beyond VaR.
	TakesTinyWindows bool
}

var rulesOf = [LatestDefaults + 1]Rules{
	1: {model: catalog.PaperModel, KeepsDrift: true, RunsOn: true},
	2: {model: catalog.Auto, KeepsDrift: true, RunsOn: true},
	3: {model: catalog.Auto, HoldsSeries: true, KeepsAuto: true, ReadsReturns: true, usesRanges: true},
	4: {
		model: catalog.Auto, HoldsSeries: true, KeepsAuto: true, ReadsReturns: true, usesRanges: true,
		SplitsByStandAlone: true, TakesTinyWindows: true,
	},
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
	Lambda     Range `json:"lambda"` // and the other decays
	Parts      Range `json:"parts"`
	Horizon    Range `json:"horizon"`
	Draws      Range `json:"draws"`
	Days       Range `json:"days"` // and refit and block
	Confidence Range `json:"confidence"`
	Resamples  Range `json:"resamples"`
}

// AllLimits are those of the table of options.
var AllLimits = func() Limits {
	all := Limits{Grid: Range{catalog.MinGrid, catalog.MaxGrid}, Window: Range{1, MaxWindow}, Parts: Range{1, position.MaxAssets}}
	for _, option := range optionTable {
		field := fieldOf(&all, option.Name)
		if field.IsValid() && option.Limits != nil {
			*field.Addr().Interface().(*Range) = *option.Limits
		}
	}
	return all
}()

// The rules that take a forecast to its horizon.
const (
	RuleOneStep  = "one-step"
	RuleFitted   = "simulated-law"    // errors are drawn from the fitted distribution
	RuleRedraw   = "simulated-redraw" // the window's standardised returns are redrawn
	RuleMix      = "simulated-mix"    // each error comes from one or the other
	RuleRootTime = "root-time"
	// These two fit the model to the window's returns over the horizon.
	RuleOverlapping = "overlapping"
	RuleBlocks      = "blocks"
)

// IntervalDraws makes the 5th and 95th percentiles whole ranks: the 10th and the 190th.
const IntervalDraws = 199
