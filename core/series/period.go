package series

import (
	"math"
	"slices"
)

// Period names the step between values: "day", "week" or "month", and "period"
// for intraday, irregular or undated data.
func (s Series) Period() string {
	if len(s.Times) < 2 || s.Intraday() {
		return "period"
	}
	var oneDay, days, weeks, months int
	for i, t := range s.Times[1:] {
		switch step := (t - s.Times[i]) / secondsPerDay; {
		case step == 1:
			oneDay++
			days++
		case step <= 4:
			days++
		case step <= 10:
			weeks++
		case step >= 25 && step <= 35:
			months++
		}
	}
	most := 0.75 * float64(len(s.Times)-1)
	switch {
	case float64(days) >= most && 2*oneDay >= days:
		return "day"
	case float64(weeks) >= most:
		return "week"
	case float64(months) >= most:
		return "month"
	}
	return "period"
}

// usualStep is the median time between values, taken from an even sample.
func usualStep(times []int64) int64 {
	var steps []int64
	for i := 1; i < len(times); i += len(times)/500 | 1 {
		steps = append(steps, times[i]-times[i-1])
	}
	if steps == nil {
		return 0
	}
	slices.Sort(steps)
	return steps[len(steps)/2]
}

// daysScale is how much larger a step's return is than a day's, by the square
// root of trading time.
func (s Series) daysScale() float64 {
	switch days := float64(usualStep(s.Times)) / secondsPerDay; {
	case days == 0:
		return 1
	case days < 1:
		return math.Sqrt(math.Min(1, 2*days))
	default:
		return math.Sqrt(math.Max(1, days*5/7))
	}
}
