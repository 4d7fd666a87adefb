package cell

import (
	"slices"
	"time"
)

const hour = 60 * 60

// MoveEvenings mends dates that are a day early because a local midnight was written in the time of a zone
// further west: Monday in Berlin starts on Sunday at 23:00 UTC. It moves such times to the next midnight, in place,
// and counts them. The times are in order, and inUTC says that they are known to be in UTC.
//
// An evening may as well be a true closing time, so the calendar must speak for the move.
func MoveEvenings(times []int64, inUTC bool) (moved int) {
	evenings := findEvenings(times, inUTC)
	if !calendarAgrees(times, evenings, inUTC) {
		return 0
	}
	for _, i := range evenings {
		times[i] += SecondsPerDay - TimeOfDay(times[i])
	}
	// A row that is later on the same evening belongs to the next day too.
	for i := 1; i < len(times); i++ {
		times[i] = max(times[i], times[i-1])
	}
	return len(evenings)
}

// calendarAgrees reports whether the evenings at those places fit the calendar better as the next days.
func calendarAgrees(times []int64, evenings []int, inUTC bool) bool {
	var weekdays [7]int
	monthEnds, clocks := 0, map[int64]bool{}
	for _, i := range evenings {
		day, clock := time.Unix(times[i], 0).UTC(), TimeOfDay(times[i])
		if i+1 < len(times) && times[i+1] == times[i]-clock+SecondsPerDay {
			return false // the next day has a row of its own
		}
		weekdays[day.Weekday()]++
		clocks[clock] = true
		if day.AddDate(0, 0, 1).Day() == 1 {
			monthEnds++
		}
	}
	// Sundays become Mondays, and Fridays become Saturdays. That is a fifth of a market's days, and chance gives far fewer.
	enough := max(2, len(evenings)/10)
	if weekdays[time.Sunday]-weekdays[time.Friday] >= enough {
		return true
	}
	// No market closes on the last day of every month, weekend or not. These are the starts of months.
	if inUTC && monthEnds >= 12 && monthEnds == len(evenings) {
		return true
	}
	// A series of all seven days has only its clock to tell: Europe's midnights are at 23:00 UTC for half the year.
	midnights := slices.ContainsFunc(times, func(t int64) bool { return TimeOfDay(t) == 0 })
	summerTime := clocks[23*hour] && (clocks[22*hour] || midnights)
	return summerTime && weekdays[time.Friday]-weekdays[time.Saturday] < enough && len(evenings) >= 7
}

// TimeOfDay gives the seconds since midnight.
func TimeOfDay(t int64) int64 { return (t%SecondsPerDay + SecondsPerDay) % SecondsPerDay }

// findEvenings gives the places of the times that could be one zone's midnights, if nearly all the others are midnights as written.
func findEvenings(times []int64, inUTC bool) (places []int) {
	// New Zealand's summer midnight is at 11:00 UTC. Times of no known zone must be later than
	// the close of the markets that do trade from Sunday to Thursday.
	earliest := int64(16 * hour)
	if inUTC {
		earliest = 11 * hour
	}
	var clocks []int64
	midnights, laterInDay := 0, 0
	for i, t := range times {
		clock := TimeOfDay(t)
		if clock == 0 {
			midnights++
		} else if clock >= earliest && clock%(hour/4) == 0 {
			places, clocks = append(places, i), append(clocks, clock)
		}
		if i > 0 && t != times[i-1] && t-times[i-1] < 22*hour {
			laterInDay++
		}
	}
	slices.Sort(clocks)
	// A constant noon is a neutral stamp, or Riyadh's close.
	if len(places) == 0 || 5*laterInDay > len(times) || clocks[0] == 12*hour && clocks[len(clocks)*9/10] == 12*hour {
		return nil
	}
	// Summer time and changes of law move a midnight by up to two hours. A last row may have the time of the download.
	usual := clocks[len(clocks)/2]
	places = slices.DeleteFunc(places, func(i int) bool { return max(TimeOfDay(times[i])-usual, usual-TimeOfDay(times[i])) > 2*hour })
	if others := len(times) - len(places) - midnights; others > max(1, len(times)/10) {
		return nil
	}
	return places
}
