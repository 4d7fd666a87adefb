package series

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/lists"
)

// afterDividends is the made-up share's file in which {traded} is half as much again as {c} at first, and a quarter more at the end.
func afterDividends(header, pattern string) []byte {
	for day := range madeDays {
		header += "\n" + strings.ReplaceAll(rows(pattern, "", day, day+1), "{traded}", fmt.Sprint(tradedOn(day)))
	}
	return []byte(header)
}

func tradedOn(day int) float64 { return closes[day] * (1.5 - 0.125*float64(day/100)) }

func TestAnAdjustedCloseKeepsTheTradedOne(t *testing.T) {
	want := make([]float64, madeDays)
	for day := range want {
		want[day] = tradedOn(day)
	}
	for _, c := range []struct {
		header, pattern string
		names           []string
		keeps           bool
	}{
		{"Date,Close,Adj Close", "{iso},{traded},{c}", nil, true},
		{"Date,High,Low,Close,Adj Close,Volume", "{iso},999,1,{traded},{c},{v}", nil, true},
		{"date,close,adjHigh,adjLow,adjClose", "{iso},{traded},{h},{l},{c}", nil, true},
		{"Date,Close,Unadjusted Close", "{iso},{c},{traded}", nil, true},
		{"Date,B.Close,B.Adjusted,A.Close,A.Adjusted", "{iso},{high},{twin},{traded},{c}", []string{"B", "A"}, true},
		{"Price,Adj Close,Adj Close,Close,Close\nTicker,B,A,B,A\nDate,,,,", "{iso},{twin},{c},{high},{traded}", []string{"B", "A"}, true},
		{"Date,Ticker,Close,Adj Close", "{iso},B,{high},{twin}\n{iso},A,{traded},{c}", []string{"B", "A"}, true},
		{"Date,Close,Adj Close", "{iso},{c},{c}", nil, false},
		{"Date,Close,Adj Close", "{iso},{twin},{c}", nil, false},
		{"Date,Close,Adj Close", "{iso},{c},{traded}", []string{"Close"}, false},
		{"Date,B Close,A Adj Close", "{iso},{traded},{c}", nil, false},
	} {
		readings, err := ReadColumns(afterDividends(c.header, c.pattern), Options{}, c.names)
		if err != nil {
			t.Fatal(err)
		}
		s, worth := readings[len(readings)-1].Series, closes
		if c.keeps {
			worth = want
		}
		if !slices.Equal(s.Values, closes) || (s.Traded != nil) != c.keeps || !slices.Equal(s.AsTraded().Values, worth) {
			t.Errorf("%q with %s: got %s, traded at %v", c.header, c.pattern, summary(s), lists.Head(s.Traded, 3))
		}
	}
}

func TestTradedClosesFollowTheRows(t *testing.T) {
	r := mustRead(t, []byte("Date,Close,Adj Close\n2024-01-08,,55\n2024-01-05,104,52\n2024-01-04,99,\n2024-01-03,102,51\n2024-01-02,100,50"), Options{})
	if want := []float64{100, 102, 104, 110}; !slices.Equal(r.Series.Traded, want) || !mentions(r.Notes, "has no price in 1 row") {
		t.Errorf("got %v and %q, want %v", r.Series.Traded, r.Notes, want)
	}
}

func TestARepairReachesTradedClosesWithTheSameSlip(t *testing.T) {
	for _, third := range []float64{204, 20400} {
		s, _ := Series{Kind: Prices, Values: []float64{100, 101, 10200, 103, 104, 105, 106}, Traded: []float64{200, 202, third, 206, 208, 210, 212}}.Repaired()
		if s.Values[2] != 102 || s.Traded[2] != 204 {
			t.Errorf("got %v and %v", s.Values, s.Traded)
		}
	}
}
