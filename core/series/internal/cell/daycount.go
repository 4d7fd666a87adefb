package cell

import (
	"math"
	"slices"
	"time"
)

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
	sorted := slices.Sorted(slices.Values(values))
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
	var weekends, inside float64
	for _, v := range values {
		seconds, _ := c.stamp(v).Unix(YMD)
		t := time.Unix(seconds, 0).UTC()
		if t.Weekday() == time.Saturday || t.Weekday() == time.Sunday {
			weekends++
		}
		if t.Day() != 1 && t.Day() != daysIn(t.Year(), int(t.Month())) {
			inside++
		}
	}
	return min(weekends, inside) / float64(len(values))
}

// TwelfthsOfYears is the coding of R's monthly and quarterly series, where 2024.25 is April.
var TwelfthsOfYears = &Coding{"years with their fractions", false, "", 1600, 2200, func(v float64) Stamp {
	months := math.Round(12 * v)
	if math.Abs(12*v-months) > 0.011 || math.Abs(v) > 1e4 { // R prints three decimals
		return Stamp{}
	}
	return Civil(int(months)/12, int(months)%12+1, 1)
}}
