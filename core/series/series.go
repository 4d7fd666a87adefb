package series

import (
	"math"
	"time"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/table"
)

// Kind says what the values of a series are.
type Kind string

// The kinds of value. In the three kinds of losses, a loss is positive.
const (
	Prices        Kind = "prices"
	Percent       Kind = "percent"    // returns, 1.5 for 1.5%
	Decimal       Kind = "decimal"    // returns, 0.015 for 1.5%
	Money         Kind = "money"      // profit and loss, a loss negative
	LogPrices     Kind = "log-prices" // natural logarithms of prices
	PercentLosses Kind = "percent-losses"
	DecimalLosses Kind = "decimal-losses"
	MoneyLosses   Kind = "money-losses"
)

// kindTraits say how a sentence names a kind, and what turns a value that is no level into a gain in percent or in money.
type kindTraits struct {
	kind   Kind
	phrase string
	factor float64
}

var kinds = []kindTraits{
	{Prices, "prices", 1},
	{Percent, "returns in percent", 1},
	{Decimal, "returns as decimals", 100},
	{Money, "profit and loss in money", 1},
	{LogPrices, "logarithms of prices", 1},
	{PercentLosses, "losses in percent", -1},
	{DecimalLosses, "losses as decimals", -100},
	{MoneyLosses, "losses in money", -1},
}

func (k Kind) traits() kindTraits {
	for _, t := range kinds {
		if t.kind == k {
			return t
		}
	}
	return kindTraits{k, k.name(), 1}
}

func (k Kind) name() string { return string(k) }

// Kinds lists the kinds of value.
func Kinds() []Kind { return lists.Map(kinds, func(t kindTraits) Kind { return t.kind }) }

// Phrase names the kind as a sentence would, such as "returns in percent".
func (k Kind) Phrase() string { return k.traits().phrase }

// Levels reports whether the values are prices or their logarithms, so that a
// return takes two of them.
func (k Kind) Levels() bool { return k == Prices || k == LogPrices }

// Limits on what is read.
const (
	MaxBytes = table.MaxBytes // 50 MB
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
	// Bars is nil unless the file has the highs and lows that belong to these prices.
	Bars *Bars
	// Traded holds each row's close as it was traded, if the values are adjusted for dividends or splits and the
	// file has both. Returns come from the values, but shares are worth these. It is positive wherever the value is.
	Traded []float64
}

// InMoney reports whether [Series.Returns] gives sums of money, not percent.
func (s Series) InMoney() bool { return s.Kind == Money || s.Kind == MoneyLosses }

// Returns gives the series as percent returns, or as profit and loss if it is
// [Series.InMoney], each with the time of its end. A loss is always negative.
// A price of zero or less has no logarithm, so the return runs across it from
// the positive price before to the one after; skipped counts such prices.
func (s Series) Returns() (returns []float64, times []int64, skipped int) {
	returns = make([]float64, 0, len(s.Values))
	if s.Times != nil {
		times = make([]int64, 0, len(s.Times))
	}
	previous, factor := 0.0, s.Kind.traits().factor
	for i, v := range s.Values {
		switch s.Kind {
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
			v = 100 * math.Log(v/before)
			if math.IsInf(v, 0) { // the ratio overflowed
				v = 100 * (math.Log(previous) - math.Log(before))
			}
		case LogPrices:
			if i == 0 {
				continue
			}
			v = 100 * (v - s.Values[i-1])
		default:
			if v != 0 { // a flipped zero would print as -0
				v *= factor
			}
		}
		returns = append(returns, v)
		if s.Times != nil {
			times = append(times, s.Times[i])
		}
	}
	return returns, times, skipped
}

// Prices gives the positive, finite prices of a series of prices or of their
// logarithms, with their times if it has any. For other kinds both are nil.
func (s Series) Prices() (prices []float64, times []int64) {
	if !s.Kind.Levels() {
		return nil, nil
	}
	prices = make([]float64, 0, len(s.Values))
	if s.Times != nil {
		times = make([]int64, 0, len(s.Times))
	}
	for i, v := range s.Values {
		if s.Kind == LogPrices {
			v = math.Exp(v)
		}
		if v > 0 && v <= math.MaxFloat64 {
			prices = append(prices, v)
			if s.Times != nil {
				times = append(times, s.Times[i])
			}
		}
	}
	return prices, times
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
	// Results hold thousands of dates, and writing the digits is faster than a layout.
	year, month, day := time.Unix(t, 0).UTC().Date()
	if year < 0 || year > 9999 {
		return time.Unix(t, 0).UTC().Format(time.DateOnly)
	}
	digit := func(n int) byte { return '0' + byte(n%10) }
	return string([]byte{digit(year / 1000), digit(year / 100), digit(year / 10), digit(year), '-', digit(int(month) / 10),
		digit(int(month)), '-', digit(day / 10), digit(day)})
}

// Period names the step between values: "day", "week" or "month", and "period"
// for intraday, irregular or undated data.
func (s Series) Period() string {
	steps := len(s.Times) - 1
	var single, daily, weekly, monthly int
	for i := range steps {
		switch days := (s.Times[i+1] - s.Times[i]) / secondsPerDay; {
		case days == 1:
			single++
			daily++
		case days <= 4:
			daily++
		case days <= 10:
			weekly++
		case days >= 25 && days <= 35:
			monthly++
		}
	}
	switch {
	case steps < 1 || s.Intraday():
	case 4*daily >= 3*steps && 2*single >= daily:
		return "day"
	case 4*weekly >= 3*steps:
		return "week"
	case 4*monthly >= 3*steps:
		return "month"
	}
	return "period"
}
