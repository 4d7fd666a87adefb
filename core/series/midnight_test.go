package series

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // so that the zones do not depend on the machine
)

// calendarDays gives the days from 2 January 2023 on that pass a test.
func calendarDays(span int, keep func(time.Time) bool) (days []time.Time) {
	for i := range span {
		if day := time.Date(2023, 1, 2+i, 0, 0, 0, 0, time.UTC); keep(day) {
			days = append(days, day)
		}
	}
	return days
}

func onDays(weekdays ...time.Weekday) []time.Time {
	return calendarDays(420, func(day time.Time) bool { return slices.Contains(weekdays, day.Weekday()) })
}

var timeSpellings = map[string]func(time.Time) string{
	"offset": func(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05-07:00") },
	"Z":      func(t time.Time) string { return t.UTC().Format("2006-01-02T15:04:05.000Z") },
	"epoch":  func(t time.Time) string { return strconv.FormatInt(t.UnixMilli(), 10) },
	"local":  func(t time.Time) string { return t.Format("2006-01-02 15:04:05-07:00") },
	"bare":   func(t time.Time) string { return t.UTC().Format(time.DateTime) },
}

// wantDays writes each day at a zone's time of day, and checks that the same days are read.
func wantDays(t *testing.T, days []time.Time, zone string, minutes int, spellings ...string) {
	t.Helper()
	location, err := time.LoadLocation(zone)
	if err != nil {
		t.Fatal(err)
	}
	for _, spelling := range spellings {
		text, moved := "Date,Close\n", false
		var want []int64
		for i, day := range days {
			moment := time.Date(day.Year(), day.Month(), day.Day(), 0, minutes, 0, 0, location)
			text += fmt.Sprintf("%s,%.2f\n", timeSpellings[spelling](moment), 100+float64(i*7%13)/4)
			want = append(want, day.Unix())
			moved = moved || spelling != "local" && moment.UTC().Day() != day.Day()
		}
		reading := mustRead(t, []byte(text), Options{})
		if got := reading.Series.Times; !slices.Equal(got, want) {
			t.Errorf("%s at minute %d, %s: %d dates from %s, want %d from %s",
				zone, minutes, spelling, len(got), FormatTime(got[0], true), len(want), FormatTime(want[0], true))
		}
		if says := strings.Contains(strings.Join(reading.Notes, " "), "moved to the next day"); says != moved {
			t.Errorf("%s, %s: the notes are %q", zone, spelling, reading.Notes)
		}
	}
}

func TestLocalMidnightsKeepTheirDay(t *testing.T) {
	working := onDays(1, 2, 3, 4, 5)
	monthStarts := calendarDays(1500, func(day time.Time) bool { return day.Day() == 1 })
	for _, zone := range []string{
		"Europe/London", "Europe/Berlin", "Europe/Helsinki", "Europe/Moscow", "Asia/Kolkata", "Asia/Kathmandu", "Asia/Shanghai",
		"Asia/Tokyo", "Australia/Sydney", "Pacific/Auckland", "UTC", "America/Sao_Paulo", "America/New_York", "Pacific/Honolulu",
	} {
		for _, days := range [][]time.Time{working, onDays(time.Monday), monthStarts} {
			wantDays(t, days, zone, 0, "offset", "Z", "epoch", "local")
		}
	}
	for _, zone := range []string{"Europe/London", "Europe/Berlin"} {
		wantDays(t, working, zone, 0, "bare")
		wantDays(t, onDays(0, 1, 2, 3, 4, 5, 6), zone, 0, "Z", "epoch")
	}
	wantDays(t, working[:12], "Asia/Tokyo", 0, "Z")
	wantDays(t, onDays(0, 1, 2, 3, 4), "Asia/Jerusalem", 0, "Z")
	wantDays(t, working, "Australia/Sydney", 10*60, "epoch") // Yahoo stamps the opening
}

func TestTrueTimesOfDayAreLeftOnTheirDay(t *testing.T) {
	all := []string{"offset", "epoch", "local", "bare"}
	working, daily := onDays(1, 2, 3, 4, 5), onDays(0, 1, 2, 3, 4, 5, 6)
	lastWorkingDays := calendarDays(1500, func(day time.Time) bool {
		next := day.AddDate(0, 0, []int{0, 1, 1, 1, 1, 3, 0}[day.Weekday()])
		return next.Month() != day.Month()
	})
	for _, hour := range []int{16, 17, 18} {
		for _, days := range [][]time.Time{working, onDays(time.Friday), lastWorkingDays, onDays(0, 1, 2, 3, 4, 5)} {
			wantDays(t, days, "America/New_York", 60*hour, all...)
		}
	}
	wantDays(t, daily, "UTC", 23*60, all...)
	wantDays(t, daily, "UTC", 23*60+59, all...)
	wantDays(t, daily, "America/New_York", 16*60, all...)
	wantDays(t, onDays(0, 1, 2, 3, 4), "Asia/Riyadh", 15*60, all...)
	wantDays(t, onDays(0, 1, 2, 3, 4), "Asia/Jerusalem", 17*60+25, all...)
}

func TestIntradayEveningsAreNotMoved(t *testing.T) {
	for _, hours := range [][]int{{22, 23}, {0, 4, 8, 12, 16, 20}} {
		text := "Time,Close\n"
		var want []int64
		for i, day := range onDays(0, 1, 2, 3, 4) {
			for _, hour := range hours {
				moment := day.Add(time.Duration(hour) * time.Hour)
				text += fmt.Sprintf("%s,%.2f\n", timeSpellings["Z"](moment), 100+float64((i+hour)*7%13)/4)
				want = append(want, moment.Unix())
			}
		}
		if got := mustRead(t, []byte(text), Options{}).Series.Times; !slices.Equal(got, want) {
			t.Errorf("hours %v: %d times from %s", hours, len(got), FormatTime(got[0], true))
		}
	}
}
