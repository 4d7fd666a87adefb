package catalog

import "math"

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
