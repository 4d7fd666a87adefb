package catalog

import (
	"math"
	"slices"
)

// Model is one way to forecast VaR and ES.
type Model struct {
	Name        string
	Family      string
	Label       string // a few plain words, for a menu
	Description string
	Origin      Origin
	Paper       bool // one of the paper's 40
	Parts       Parts
	Grid        GridKey  // the same in models that share step 1
	Options     []string // the settings that only some models use
	Needs       Needs
	// Cost is the time of a daily refit, in refits of one CAViaR level. Each is measured in wasm, from a backtest
	// of the model alone on 2,000 returns. GridCost is the part of it that the models with one Grid share.
	Cost, GridCost float64
	// ColdCost is what a fit from nothing takes beyond its usual multiple of Cost, in the same unit.
	ColdCost float64
	// Recursive is set if the model carries a state from day to day, and so can be simulated.
	Recursive bool
	// Draws is set if the model has no recursion, but is simulated all the same, even at one step.
	Draws bool
	// ZeroMean is set if the model's distribution is centred on zero. The others read their
	// tail off the returns, with whatever mean those have.
	ZeroMean bool
	// Since is the format version in which the model first came.
	Since int

	// join tells a panel what the model needs, and returns its fitter.
	join func(*Panel) fitter
}

// Simulates reports whether the model reaches a horizon by drawing paths.
func (m Model) Simulates() bool { return m.Recursive || m.Draws }

// Uses reports whether the model heeds an option that only some models do.
func (m Model) Uses(option string) bool { return slices.Contains(m.Options, option) }

// Origin says where a model is from.
type Origin string

// The origins.
const (
	FromPaper    Origin = "paper"
	FromTextbook Origin = "textbook"
	Ours         Origin = "extension"
)

// Parts names what a model is built from: a source of quantiles with an
// estimator, or a volatility with a distribution.
type Parts struct {
	Estimator  string
	Grid       int
	Quantiles  string
	Volatility string
	Law        string
}

// Needs is what a model asks of a window and a level.
type Needs struct {
	Returns     int     // at any level
	InTail      float64 // returns expected beyond VaR
	LowestAlpha float64
	// FromTail is set if the model learns from the returns beyond VaR alone, and
	// is rough when they are few.
	FromTail bool
	// Ranges is set if the model needs each day's high and low.
	Ranges bool
}

// The range of levels.
const (
	LowestAlpha  = 0.001
	HighestAlpha = 0.1
)

// The needs that several models share.
var (
	CAViaRNeeds     = Needs{Returns: 100, InTail: 5, LowestAlpha: 0.005, FromTail: true}
	volatilityNeeds = Needs{Returns: 100, LowestAlpha: LowestAlpha}
	momentNeeds     = Needs{Returns: 30, LowestAlpha: LowestAlpha}
)

// ReturnsFor gives how many returns hold that many in the tail, on average.
func ReturnsFor(inTail, alpha float64) int { return int(math.Ceil(inTail/alpha - 1e-9)) }

// LeastWindow gives the fewest returns that a fit at that level takes.
func (n Needs) LeastWindow(alpha float64) int { return max(n.Returns, ReturnsFor(n.InTail, alpha)) }

// Runs reports whether a window of that size will do at that level.
func (n Needs) Runs(window int, alpha float64) bool {
	return alpha >= n.LowestAlpha && window >= n.LeastWindow(alpha)
}
