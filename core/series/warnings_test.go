package series

import (
	"math"
	"slices"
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

func TestAWarningConcernsOnlyItsRows(t *testing.T) {
	// Each fault is in the return from row 99 to row 100, or follows it.
	for want, spoil := range map[string]func(s *Series, i int){
		"1 long gap":           func(s *Series, i int) { s.Times[i] += 30 * secondsPerDay },
		"1 jump":               func(s *Series, i int) { s.Values[i] /= 2 },
		"a factor of 100":      func(s *Series, i int) { s.Values[i] /= 100 },
		"1 price of zero":      func(s *Series, _ int) { s.Values[100] = 0 },
		"25 of the 50 returns": func(s *Series, i int) { s.Values[100+i%25] = s.Values[99] },
	} {
		s := stepped(secondsPerDay)
		for i := 100; i < 300; i++ {
			spoil(&s, i)
		}
		r := Reading{Series: s, Warnings: []string{"Of all rows.", s.Warnings()[0] + " (--repair)"}}
		if got := r.WarningsAbout(0, 300); !slices.Equal(got, r.Warnings) {
			t.Errorf("%s: all the rows give %q", want, got)
		}
		if got := r.WarningsAbout(99, 150); len(got) != 2 || !strings.Contains(got[1], want) || !strings.HasSuffix(got[1], "(--repair)") {
			t.Errorf("%s: its rows give %q", want, got)
		}
		for _, others := range [][2]int{{0, 100}, {125, 300}} {
			if got := r.WarningsAbout(others[0], others[1]); !slices.Equal(got, r.Warnings[:1]) {
				t.Errorf("%s: rows %v give %q", want, others, got)
			}
		}
	}
}

func TestAJumpNeedsBothOfItsPrices(t *testing.T) {
	s := stepped(secondsPerDay)
	s.Times, s.Values[10], s.Values[100] = nil, 0, 2*s.Values[100]
	r := Reading{Series: s, Warnings: s.Warnings()}
	for rows, want := range map[[2]int]string{{99, 102}: "2 jumps", {100, 300}: "1 jump (return 100:", {11, 101}: "1 jump (return 99:", {101, 300}: ""} {
		if got := strings.Join(r.WarningsAbout(rows[0], rows[1]), ""); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("rows %v give %q, want %q", rows, got, want)
		}
	}
}

func TestARowThatWasLeftOutConcernsTheNextValue(t *testing.T) {
	for _, fault := range []string{"{iso},oops", "2022-13-45,{c}", "{iso},{o}1\n{iso},{c}"} {
		lines := strings.Split(rows("{iso},{c}", "\n", 0, 100)+"\n"+rows(fault, "", 100, 101)+"\n"+rows("{iso},{c}", "\n", 101, madeDays), "\n")
		for range 2 {
			r := mustRead(t, []byte("Date,Close\n"+strings.Join(lines, "\n")), Options{})
			if len(r.WarningsAbout(99, 101)) != 1 || r.WarningsAbout(0, 100) != nil || r.WarningsAbout(101, madeDays) != nil {
				t.Errorf("%q: got %v for %q", fault, r.WarnedRows, r.Warnings)
			}
			slices.Reverse(lines)
		}
	}
}
