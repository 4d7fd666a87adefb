package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/series"
)

// largestReturn bounds a return's size, so that sums of its powers stay finite.
const largestReturn = 1e50

// history is a series as returns.
type history struct {
	returns  []float64
	times    []int64 // nil without dates
	intraday bool
}

func newHistory(s series.Series) (history, error) {
	returns, times, _ := s.Returns()
	for i, r := range returns {
		if !(math.Abs(r) <= largestReturn) {
			return history{}, fmt.Errorf("return %d is %g, too large to be real; check the column and what kind of values it holds", i+1, r)
		}
	}
	return history{returns, times, s.Intraday()}, nil
}

// date gives the i-th return's ISO date, or nothing.
func (h history) date(i int) string {
	if h.times == nil {
		return ""
	}
	return series.FormatTime(h.times[i], h.intraday)
}

func (h history) dates(from, to int) []string {
	dates := []string{}
	for i := from; i < to && h.times != nil; i++ {
		dates = append(dates, h.date(i))
	}
	return dates
}

// countBefore counts the returns dated before the day that an option names.
func (h history) countBefore(option, day string) (int, error) {
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", "2006-01-02T15:04"} {
		t, err := time.Parse(layout, day)
		if err != nil {
			continue
		}
		if h.times == nil {
			return 0, fmt.Errorf("the series has no dates, so %s can't be used; leave it out", option)
		}
		count, _ := slices.BinarySearch(h.times, t.Unix())
		return count, nil
	}
	return 0, fmt.Errorf("%s is %q, which is no date; write it like 2008-01-31", option, day)
}

// returnsFor gives how many returns hold that many in the tail, on average.
func returnsFor(inTail, alpha float64) int { return int(math.Ceil(inTail/alpha - 1e-9)) }

func minWindow(alpha float64) int { return max(100, returnsFor(5, alpha)) }

// windowSize settles the size of a window that must fit in the available returns.
func windowSize(given *int, available int, where string, alpha float64) (int, error) {
	n, least := or(given, min(defaultWindow, available)), minWindow(alpha)
	switch {
	case available < least:
		advice := "use a longer series"
		if available >= minWindow(0.1) {
			advice += " or a higher level"
		}
		return 0, fmt.Errorf("there are only %d returns%s, and a fit at the %s level needs at least %d; %s", max(0, available), where, percent(alpha), least, advice)
	case n > MaxWindow:
		return 0, fmt.Errorf("a window of %d returns is over the limit of %d; choose a smaller one", n, MaxWindow)
	case n > available:
		return 0, fmt.Errorf("a window of %d returns was asked for, but there are only %d%s; choose a smaller one", n, available, where)
	case n < least:
		return 0, fmt.Errorf("a window of %d returns is too short for the %s level; choose at least %d", n, percent(alpha), least)
	}
	return n, nil
}

func checkVaries(returns []float64) error {
	low, high := floats.Min(returns), floats.Max(returns)
	if high-low <= 1e-9*max(-low, high) {
		return errors.New("the series is constant: its returns never vary, so there is no risk to measure; check that the right column was read")
	}
	return nil
}

func checkHasTail(window []float64, alpha float64) error {
	if quantile, _ := empirical.Tail(window, alpha); quantile >= 0 {
		return fmt.Errorf("fewer than %s of the %d returns are losses, so there is no tail to measure; "+
			"check the column and whether it holds prices or returns, or choose another window", percent(alpha), len(window))
	}
	return nil
}

func windowWarnings(n int, alpha, lowest float64) (warnings []string) {
	if enough := returnsFor(25, alpha); n < enough {
		warnings = append(warnings, fmt.Sprintf("The window is short: %d returns put only about %.0f in the %s tail, so the estimates are rough. %d or more would be safer.",
			n, alpha*float64(n), percent(alpha), enough))
	}
	if n < returnsFor(1, lowest) {
		warnings = append(warnings, fmt.Sprintf("The lowest level, %s, lies beyond the data: %d returns are expected to hold none so extreme.", percent(lowest), n))
	}
	return warnings
}

func percent(share float64) string { return fmt.Sprintf("%.4g%%", 100*share) }
