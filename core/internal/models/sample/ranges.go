package sample

import (
	"errors"
	"fmt"
	"math"
)

// leastMoving is the share of days on which the high must be above the low.
const leastMoving = 0.9

// The reasons why a sample's highs and lows can't be used, as clauses.
var (
	ErrNoRanges        = errors.New("this series has no highs and lows")
	ErrPortfolioRanges = errors.New("a portfolio has no highs and lows of its own")
	// ErrRangesLookAhead is the case of some currency files, whose close is stamped at the start of the day.
	ErrRangesLookAhead = errors.New("each day's high and low say more about the next day's return than about its own, " +
		"so they seem to include prices from after the close")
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
	n, moving := len(s.Spans), 0
	for _, span := range s.Spans {
		if span > 0 {
			moving++
		}
	}
	if float64(moving) < leastMoving*float64(n) {
		return fmt.Errorf("the high is above the low on only %d%% of the window's days, and %.0f%% are needed",
			100*moving/n, 100*leastMoving)
	}
	if n > 2 && sizeCorrelation(s.Spans[:n-1], s.Returns[1:]) > sizeCorrelation(s.Spans, s.Returns) {
		return ErrRangesLookAhead
	}
	return nil
}

// sizeCorrelation gives the correlation of the spans with |r|. It takes one pass, since a backtest checks every window.
func sizeCorrelation(spans, returns []float64) float64 {
	// Measured from their first values, constant series have no variance at all.
	firstSpan, firstSize := spans[0], math.Abs(returns[0])
	var sumX, sumY, sumXX, sumYY, sumXY float64
	for t, r := range returns[:len(spans)] {
		x, y := spans[t]-firstSpan, math.Abs(r)-firstSize
		sumX, sumY = sumX+x, sumY+y
		sumXX, sumYY, sumXY = sumXX+x*x, sumYY+y*y, sumXY+x*y
	}
	n := float64(len(spans))
	return (n*sumXY - sumX*sumY) / math.Sqrt((n*sumXX-sumX*sumX)*(n*sumYY-sumY*sumY))
}
