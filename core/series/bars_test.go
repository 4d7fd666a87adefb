package series

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
)

func TestTrueRangesByHand(t *testing.T) {
	// The values are half the closes, as after a split. The third row has no price, and the last has no high.
	s := Series{Kind: Prices, Values: []float64{50, 51, 0, 60, 54}, Bars: &Bars{
		High: []float64{101, 104, 0, 121, 0}, Low: []float64{99, 97, 0, 118, 107}, Close: []float64{100, 102, 0, 120, 108},
	}}
	size := func(high, low float64) float64 { return 100 * math.Log(high/low) }
	ranges := s.Ranges()
	trueRanges, spans := ranges.True, ranges.Spans
	if !floats.EqualApprox(trueRanges, []float64{size(104, 97), size(121, 102), size(120, 108)}, 1e-12) ||
		!floats.EqualApprox(spans, []float64{size(104, 97), size(121, 118), 0}, 1e-12) {
		t.Errorf("got %v and %v", trueRanges, spans)
	}
}

// barsFile writes 40 days under a header. A row's pattern has D for the date, C, H, L and O for the day's
// prices, A for a close adjusted by 0.1%, and the small letters for those of another asset, or the year's.
func barsFile(header string, patterns ...string) []byte {
	text := header + "\n"
	for day := range 40 {
		closing := 100 + float64(day*day%17)/4
		price := func(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) }
		fill := strings.NewReplacer(
			"D", time.Date(2021, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly),
			"C", price(closing), "H", price(closing+1.5), "L", price(closing-1.25), "O", price(closing+float64(day%3-1)/2), "A", price(0.999*closing),
			"c", price(closing+0.125), "h", price(closing+9), "l", price(closing-9),
		)
		for _, pattern := range patterns {
			text += fill.Replace(pattern) + "\n"
		}
	}
	return []byte(text)
}

func TestTheHighsAndLowsAreThoseOfTheChosenClose(t *testing.T) {
	for name, c := range map[string]struct {
		file    []byte
		options Options
	}{
		"an adjusted close":  {barsFile("Date,Open,High,Low,Close,Adj Close", "D,O,H,L,C,A"), Options{}},
		"the low first":      {barsFile("Date,Price,Low,High", "D,C,L,H"), Options{}},
		"the year's too":     {barsFile("Date,52 week high,52 week low,Close,High,Low", "D,h,l,C,H,L"), Options{}},
		"no header":          {barsFile("", "D,O,H,L,C"), Options{}},
		"CRSP":               {barsFile("date,BIDLO,ASKHI,PRC", "D,L,H,C"), Options{}},
		"two header rows":    {barsFile("Price,Close,Close,High,High,Low,Low\nTicker,X,Y,X,Y,X,Y", "D,c,C,h,H,l,L"), Options{Column: "Close Y"}},
		"R's names":          {barsFile("Index,X.High,X.Low,X.Close,Y.High,Y.Low,Y.Close,Y.Adjusted", "D,h,l,c,H,L,C,A"), Options{Column: "Y.Adjusted"}},
		"a long file":        {barsFile("date,ticker,high,low,close", "D,X,h,l,c", "D,Y,H,L,C"), Options{Ticker: "Y"}},
		"with decimal comma": {bytes.ReplaceAll(barsFile("Datum;Hoch;Tief;Schlusskurs", "D;H;L;C"), []byte("."), []byte(",")), Options{}},
	} {
		reading, err := Read(c.file, c.options)
		if err != nil || reading.Series.Bars == nil {
			t.Errorf("%s: there are no highs and lows (%v)", name, err)
			continue
		}
		b := reading.Series.Bars
		if got := []float64{b.High[3], b.Low[3], b.Close[3], float64(len(b.High))}; !slices.Equal(got, []float64{103.75, 101, 102.25, 40}) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestHighsAndLowsFollowTheirRows(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(string(barsFile("Date,High,Low,Close", "D,H,L,C"))), "\n")
	lines[2], lines[3] = "2021-01-02,101.750,99.000,null", "2021-01-03,,,101.000"
	slices.Reverse(lines[1:])
	reading, err := Read([]byte(strings.Join(lines, "\n")), Options{})
	if err != nil || !slices.Equal(reading.Series.Bars.High[:3], []float64{101.5, 0, 103.75}) {
		t.Errorf("got %+v (%v)", reading, err)
	}
}

func TestOtherColumnsHaveNoHighsAndLows(t *testing.T) {
	for name, c := range map[string]struct {
		file   []byte
		column string
	}{
		"the open":        {barsFile("Date,Open,High,Low,Close", "D,O,H,L,C"), "Open"},
		"another's":       {barsFile("Date,High,Low,Close", "D,h,H,C"), ""},
		"only the year's": {barsFile("Date,Close,52 Week High,52 Week Low", "D,C,150,50"), ""},
		"only a high":     {barsFile("Date,High,Close", "D,H,C"), ""},
		"another asset":   {barsFile("Date,X High,X Low,X Close,Y Close", "D,H,L,C,c"), "Y Close"},
	} {
		if reading, err := Read(c.file, Options{Column: c.column}); err != nil || reading.Series.Bars != nil {
			t.Errorf("%s has highs and lows (%v)", name, err)
		}
	}
}
