package catalog

import "math"

// Needs is what a model asks of a window and a level.
type Needs struct {
	Returns     int     // at any level
	InTail      float64 // returns expected beyond VaR
	LowestAlpha float64
	// EnoughInTail is set if the model learns from the returns beyond VaR alone. It is imprecise with fewer than that many.
	EnoughInTail float64
	// Tiny, if it is set, is a window that the model can still answer from, however few returns are expected beyond VaR.
	Tiny int
	// Ranges is set if the model needs each day's high and low.
	Ranges bool
}

// The range of levels.
const (
	LowestAlpha  = 0.001
	HighestAlpha = 0.1
)

// A fitted tail wants more returns in it than one that is only ranked.
const enoughToFit, enoughToRank = 25, 10

// The needs that several models share.
var (
	CAViaRNeeds     = Needs{Returns: 100, InTail: 5, LowestAlpha: 0.005, EnoughInTail: enoughToFit}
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
