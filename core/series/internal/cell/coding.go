package cell

import (
	"math"
	"slices"
	"time"
)

// Coding is a way to write a date as a bare number.
type Coding struct {
	// Name describes it to a reader.
	Name string
	// Unmistakable is set where other numbers hardly ever fit by chance.
	Unmistakable bool
	// Origin names a count of days, and is empty for other codings.
	Origin string
	// A column's middle value must be within these bounds.
	low, high float64
	stamp     func(v float64) Stamp
}

// Years is the coding of a column that holds only the year.
var Years = &Coding{"years", false, "", 1600, 2200, whole(func(n int) Stamp { return Civil(n, 1, 1) })}

var codings = []*Coding{
	{"YYYYMMDD", true, "", 1800e4, 2100e4, packed(1)},
	{"YYYYMMDDhhmm", true, "", 1900e8, 2100e8, packed(1e4)},
	{"YYYYMMDDhhmmss", true, "", 1900e10, 2100e10, packed(1e6)},
	{"YYYYMM", false, "", 1800e2, 2100e2, whole(func(n int) Stamp { return Civil(n/100, n%100, 1) })},
	Years,
	TwelfthsOfYears,
	// Below 1e5 a number with the year last is more likely a spreadsheet's day.
	{"YYMMDD", false, "", 101, 1e5, sixDigits(YMD)},
	nil, // the place of the day counts that a spreadsheet could have written
	{"day, month and year in six digits", false, "", 1e4, 1e6, sixDigits(DMY, MDY, YMD)},
	{"day, month and year in eight digits", false, "", 1e6, 32e6, whole(func(n int) Stamp { return stamp(n/1e6, n/1e4%100, n%1e4, false, DMY, MDY) })},
	{"Unix times, in UTC", false, "", 1e8, 5e18, func(v float64) Stamp {
		// Each cell has its own unit, as some files change it midway.
		for math.Abs(v) >= 5e9 {
			v /= 1000
		}
		s := unix(v)
		s.UTC = s.Valid()
		return s
	}},
}

// FindCoding gives the coding that fits nearly all of a column's numbers, or nil.
func FindCoding(values []float64) *Coding {
	if len(values) == 0 {
		return nil
	}
	middle := slices.Sorted(slices.Values(values))[len(values)/2]
	counts := LikeliestCounts(values)
	for _, coding := range codings {
		if coding == nil && counts != nil && middle < 1e5 {
			return counts[0]
		} else if coding != nil && middle >= coding.low && middle <= coding.high && coding.fits(values) {
			return coding
		}
	}
	if counts != nil {
		return counts[0]
	}
	return nil
}

func (c *Coding) fits(values []float64) bool {
	misfits := 0
	for _, v := range values {
		if !c.stamp(v).Valid() {
			misfits++
		}
	}
	return 8*misfits <= len(values)
}

// Parse reads a trimmed cell in the coding. A nil Coding reads spelled dates.
func (c *Coding) Parse(s string) Stamp {
	if c != nil {
		if n := ParseNumber(s); n.Valid() {
			return c.stamp(n.Either())
		}
	}
	return ParseDate(s)
}

func whole(stamp func(int) Stamp) func(float64) Stamp {
	return func(v float64) Stamp {
		if v != math.Trunc(v) || math.Abs(v) > 1e15 {
			return Stamp{}
		}
		return stamp(int(v))
	}
}

func sixDigits(orders ...Order) func(float64) Stamp {
	return whole(func(n int) Stamp { return stamp(n/1e4, n/100%100, n%100, true, orders...) })
}

// packed reads YYYYMMDD followed by a time of day that is less than size.
func packed(size int) func(float64) Stamp {
	return whole(func(n int) Stamp {
		date, hhmmss := n/size, n%size*(1e6/size)
		return Civil(date/1e4, date/100%100, date%100).at(hhmmss/1e4, hhmmss/100%100, hhmmss%100)
	})
}

func unix(seconds float64) Stamp {
	if math.Abs(seconds) > 1e10 {
		return Stamp{}
	}
	t := time.Unix(int64(math.Floor(seconds)), 0).UTC()
	year, month, day := t.Date()
	return Civil(year, int(month), day).at(t.Clock())
}
