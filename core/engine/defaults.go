package engine

import (
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
)

// LatestDefaults is the newest format version.
const LatestDefaults = 3

// These defaults are needed by name. The others are in optionTable.
const (
	usualAlpha    = 0.025
	usualWindow   = 2000 // or all the returns, if fewer
	fitDraws      = 100_000
	backtestDraws = 20_000 // fewer, as the error averages out over the periods
	// These say how many draws are to fall beyond VaR: by default, and at least.
	usualInTail, leastInTail = 100, 10
)

// rules are what differs between the versions. People hold the results of a
// released version in links, so its rules never change.
type rules struct {
	model string // the default
	// keepsDrift lets simulated paths drift as the window did: see [catalog.Settings].
	keepsDrift bool
	// runsOn lets a long position's simulated paths lose more than everything, unless ES then does too.
	runsOn bool
	// holdsSeries leaves a single weighted series alone over a horizon.
	holdsSeries bool
	// keepsAuto has auto stand for one model down a table of levels.
	keepsAuto bool
	// readsReturns tells from a column's name which kind of return it holds.
	readsReturns bool
	// usesRanges is the default of the option range.
	usesRanges bool
}

var rulesOf = [LatestDefaults + 1]rules{
	1: {model: catalog.PaperModel, keepsDrift: true, runsOn: true},
	2: {model: catalog.Auto, keepsDrift: true, runsOn: true},
	3: {model: catalog.Auto, holdsSeries: true, keepsAuto: true, readsReturns: true, usesRanges: true},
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

var limits = func() Limits {
	all := Limits{Grid: Range{catalog.MinGrid, catalog.MaxGrid}, Window: Range{1, MaxWindow}, Parts: Range{1, position.MaxAssets}}
	for _, option := range optionTable {
		field := fieldOf(&all, option.Name)
		if field.IsValid() && option.Limits != nil {
			*field.Addr().Interface().(*Range) = *option.Limits
		}
	}
	return all
}()
