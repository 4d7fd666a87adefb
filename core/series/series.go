package series

import (
	"math"
	"time"

	"tailweight/core/series/internal/cell"
)

// Kind says what the values of a series are.
type Kind string

// The kinds of value.
const (
	Prices  Kind = "prices"
	Percent Kind = "percent" // returns, 1.5 for 1.5%
	Decimal Kind = "decimal" // returns, 0.015 for 1.5%
)

// Limits on what is read.
const (
	MaxBytes = 50 << 20
	MaxRows  = 1_000_000
)

const secondsPerDay = cell.SecondsPerDay

// Series is one column of a file, oldest first, with its values as written.
type Series struct {
	Column string
	Kind   Kind
	// Times holds each value's date and time as written, counted in seconds from
	// 1970 as if it were UTC. It is strictly increasing, or nil without dates.
	// Unless the data is intraday, every time is a midnight.
	Times  []int64
	Values []float64
}

// Returns gives the series as percent returns, each with the time of its end.
// A price of zero or less has no logarithm, so the return runs across it from
// the positive price before to the one after; skipped counts such prices.
func (s Series) Returns() (returns []float64, times []int64, skipped int) {
	returns = make([]float64, 0, len(s.Values))
	if s.Times != nil {
		times = make([]int64, 0, len(s.Times))
	}
	previous := 0.0
	for i, v := range s.Values {
		switch s.Kind {
		case Decimal:
			v *= 100
		case Prices:
			if v <= 0 {
				skipped++
				continue
			}
			before := previous
			previous = v
			if before == 0 {
				continue
			}
			if v = 100 * math.Log(v/before); math.IsInf(v, 0) { // the ratio overflowed
				v = 100 * (math.Log(previous) - math.Log(before))
			}
		}
		returns = append(returns, v)
		if s.Times != nil {
			times = append(times, s.Times[i])
		}
	}
	return returns, times, skipped
}

// Intraday reports whether any value has a time of day.
func (s Series) Intraday() bool {
	for _, t := range s.Times {
		if t%secondsPerDay != 0 {
			return true
		}
	}
	return false
}

// FormatTime writes one of a series' times as an ISO date, with the time of
// day if the series is intraday.
func FormatTime(t int64, intraday bool) string {
	if intraday {
		return time.Unix(t, 0).UTC().Format("2006-01-02T15:04:05")
	}
	return time.Unix(t, 0).UTC().Format(time.DateOnly)
}
