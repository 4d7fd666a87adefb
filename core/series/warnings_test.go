package series

import (
	"math"
	"strings"
	"testing"
	"time"

	"tailweight/core/internal/fixture"
)

// stepped gives 300 prices at even steps of seconds from 1970.
func stepped(step int64) Series {
	s, price := Series{Kind: Prices}, 100.0
	for i, r := range fixture.Returns(1, 300) {
		price *= math.Exp(r / 100)
		s.Times, s.Values = append(s.Times, int64(i)*step), append(s.Values, price)
	}
	return s
}

func TestWarnings(t *testing.T) {
	for want, spoil := range map[string]func(s *Series, i int){
		"":                                    func(*Series, int) {},
		"long gap (1970-09-07 to 1970-10-08)": func(s *Series, i int) { s.Times[i] += 30 * secondsPerDay },
		"1 jump (1970-09-08: a log return of -69%). An unadjusted": func(s *Series, i int) { s.Values[i] /= 2 },
		"50 of the 299 returns are zero":                           func(s *Series, i int) { s.Values[i] = s.Values[249] },
		"zero or less (1970-09-08: -3)":                            func(s *Series, _ int) { s.Values[250] = -3 },
		"Hardly any return is negative":                            func(s *Series, _ int) { s.Kind = Percent },
		"which is very large":                                      func(s *Series, _ int) { s.Kind, s.Values = Decimal, fixture.Returns(1, 300) },
	} {
		s := stepped(secondsPerDay)
		for i := 250; i < 300; i++ {
			spoil(&s, i)
		}
		if got := s.Warnings(); len(got) != min(len(want), 1) || !strings.Contains(strings.Join(got, ""), want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPeriod(t *testing.T) {
	for hours, want := range map[int64]string{1: "period", 24: "day", 3 * 24: "period", 7 * 24: "week", 30 * 24: "month", 91 * 24: "period"} {
		if got := stepped(3600 * hours).Period(); got != want {
			t.Errorf("steps of %d hours: got %s, want %s", hours, got, want)
		}
	}
}

func TestDatesAreWrittenAsTheLibraryWritesThem(t *testing.T) {
	for seconds := int64(-7e10); seconds < 3e11; seconds += 37e7 {
		if got, want := FormatTime(seconds, false), time.Unix(seconds, 0).UTC().Format(time.DateOnly); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
