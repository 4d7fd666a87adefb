package sample

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// leastMoving is the share of days on which the high must be above the low.
const leastMoving = 0.9

// The reasons why a sample's highs and lows can't be used, as clauses.
var (
	ErrNoRanges        = errors.New("this series has no highs and lows")
	ErrPortfolioRanges = errors.New("a portfolio has no highs and lows of its own")
	// ErrRangesLookAhead is the case of some currency files, whose close is stamped at the start of the day.
	ErrRangesLookAhead = errors.New("each day's high and low say more about the next day's return than about its own, so they seem to include prices from after the close")
)

// CheckRanges says why the sample's highs and lows can't be used, or gives nil if they can.
func (s Sample) CheckRanges() error {
	switch {
	case len(s.Assets) > 1:
		return ErrPortfolioRanges
	case s.Ranges == nil:
		return ErrNoRanges
	case s.Spans == nil:
		return nil
	}
	n := len(s.Spans)
	moving := floats.Count(func(span float64) bool { return span > 0 }, s.Spans)
	if float64(moving) < leastMoving*float64(n) {
		return fmt.Errorf("the high is above the low on only %d%% of the window's days, and %.0f%% are needed", 100*moving/n, 100*leastMoving)
	}
	sizes := make([]float64, n)
	for t, r := range s.Returns {
		sizes[t] = math.Abs(r)
	}
	if n > 2 && stat.Correlation(s.Spans[:n-1], sizes[1:], nil) > stat.Correlation(s.Spans, sizes, nil) {
		return ErrRangesLookAhead
	}
	return nil
}
