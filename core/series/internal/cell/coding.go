package cell

import (
	"math"
	"slices"
	"time"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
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
	{"day, month and year in eight digits", false, "", 1e6, 32e6, whole(func(n int) Stamp {
		return stamp(n/1e6, n/1e4%100, n%1e4, false, DMY, MDY)
	})},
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
	middle := order.Sorted(values)[len(values)/2]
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
	return 8*lists.Count(len(values), func(i int) bool { return !c.stamp(values[i]).Valid() }) <= len(values)
}

// Parse reads a trimmed cell in the coding. A nil Coding reads spelled dates.
func (c *Coding) Parse(s string) Stamp {
	if c == nil || !ParseNumber(s).Valid() {
		return ParseDate(s)
	}
	return c.stamp(ParseNumber(s).Either())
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

func dayCount(origin, name string, daysTo1970, low, high float64) *Coding {
	return &Coding{name, false, origin, low, high, func(v float64) Stamp { return unix(math.Round((v - daysTo1970) * SecondsPerDay)) }}
}

// DayCounts are the codings that count days, the commonest first. The bounds of
// Stata and R end near 2040, which leaves later numbers to spreadsheets.
var DayCounts = []*Coding{
	dayCount("excel", "spreadsheet day numbers", 25569, 15000, 73000),
	dayCount("excel-1904", "spreadsheet day numbers from 1904", 24107, 0, 0), // only a workbook or the user can tell
	dayCount("stata", "Stata's or SAS's day numbers", 3653, 3650, 29200),
	dayCount("r", "R's day numbers", 0, 3650, 25550),
	dayCount("matlab", "MATLAB's day numbers", 719529, 690000, 770000),
	dayCount("python", "Python's day numbers", 719163, 690000, 770000),
	dayCount("julian", "Julian day numbers", 2440588, 2410000, 2490000),
}

// LikeliestCounts gives the day counts under which numbers best keep to weekdays,
// or to the ends of months. There are several if the numbers cannot tell.
func LikeliestCounts(values []float64) (likeliest []*Coding) {
	// Under a wrong origin, a fifth or more of trading days fall on weekends.
	const tolerance, enough = 0.05, 10
	sorted := order.Sorted(values)
	middle, nearlyLast := sorted[len(sorted)/2], sorted[len(sorted)*7/8]
	misfits, least := map[*Coding]float64{}, 1.0
	for _, count := range DayCounts {
		last := nearlyLast
		if count == DayCounts[0] {
			last = middle
		}
		if middle >= count.low && last <= count.high && count.fits(values) {
			misfits[count] = count.misfit(values)
			likeliest, least = append(likeliest, count), min(least, misfits[count])
		}
	}
	telling := least < tolerance && len(slices.Compact(sorted)) >= enough
	if !telling && middle < DayCounts[0].low { // as likely a row number
		return nil
	}
	return slices.DeleteFunc(likeliest, func(count *Coding) bool { return telling && misfits[count] > least+tolerance })
}

// misfit is the share of weekends, or of days inside a month if that is smaller.
func (c *Coding) misfit(values []float64) float64 {
	day := func(i int) time.Time {
		seconds, _ := c.stamp(values[i]).Unix(YMD)
		return time.Unix(seconds, 0).UTC()
	}
	weekends := lists.Count(len(values), func(i int) bool { return day(i).Weekday() == time.Saturday || day(i).Weekday() == time.Sunday })
	inside := lists.Count(len(values), func(i int) bool { return day(i).Day() != 1 && day(i).AddDate(0, 0, 1).Day() != 1 })
	return float64(min(weekends, inside)) / float64(len(values))
}

// TwelfthsOfYears is the coding of R's monthly and quarterly series, where 2024.25 is April.
var TwelfthsOfYears = &Coding{"years with their fractions", false, "", 1600, 2200, func(v float64) Stamp {
	months := math.Round(12 * v)
	if math.Abs(12*v-months) > 0.011 || math.Abs(v) > 1e4 { // R prints three decimals
		return Stamp{}
	}
	return Civil(int(months)/12, int(months)%12+1, 1)
}}
