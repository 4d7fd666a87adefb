package series

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"tailweight/core/internal/fixture"
)

// madeDays is the length of the made-up share whose files these tests write in many ways.
const madeDays = 260

func madeDay(i int) time.Time { return time.Date(2022, 1, 3+i/5*7+i%5, 0, 0, 0, 0, time.UTC) }

func madePrices(seed uint64, start float64) (prices []float64) {
	for _, r := range fixture.Returns(seed, madeDays) {
		start *= math.Exp(r / 100)
		prices = append(prices, math.Round(100*start)/100)
	}
	return prices
}

var closes = madePrices(1, 100)

// fields holds, for each day, what stands for {c}, {iso} and the rest in a row's pattern.
var fields = sync.OnceValue(func() (days []*strings.Replacer) {
	high, low, twin, rate := madePrices(2, 900), madePrices(3, 9), madePrices(4, 100), madePrices(5, 400)
	for i, c := range closes {
		day, before := madeDay(i), closes[max(0, i-1)]
		r, open, count := math.Log(c/before), before+0.07*float64(i%5-2), int(day.Unix()/secondsPerDay)
		number := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
		cents := func(v float64) string { return fmt.Sprintf("%.2f", v) }
		days = append(days, strings.NewReplacer(
			"{iso}", day.Format(time.DateOnly), "{y}", day.Format("2006"), "{yy}", day.Format("06"), "{m}", day.Format("1"), "{mon}", day.Format("Jan"), "{d}", day.Format("2"),
			"{ymd}", day.Format("20060102"), "{s}", fmt.Sprint(day.Unix()), "{ms}", fmt.Sprint(day.UnixMilli()), "{i}", fmt.Sprint(i), "{n}", fmt.Sprint(i+1),
			"{excel}", fmt.Sprint(count+25569), "{stata}", fmt.Sprint(count+3653), "{rdays}", fmt.Sprint(count), "{matlab}", fmt.Sprint(count+719529), "{python}", fmt.Sprint(count+719163),
			"{years}", fmt.Sprintf("%.4f", 2022+float64(i)/260),
			"{c}", cents(c), "{o}", cents(open), "{h}", cents(max(c, open)+0.3), "{l}", cents(min(c, open)-0.2), "{v}", fmt.Sprint(1e6+i*i*7919%900001),
			"{quoted}", cents(c*float64(1-2*min(1, i%9/7))), "{sunk}", cents(c-c*float64(max(0, 30-i))/20), "{log}", number(math.Log(c)), "{shifted}", number(math.Log(c)+4), "{log100}", number(100*math.Log(c)), "{log10}", number(math.Log10(c)),
			"{r}", number(r), "{pct}", number(100*r), "{bp}", number(1e4*r), "{loss}", number(-r), "{losspct}", number(-100*r), "{pnl}", number(1e5*r), "{lossmoney}", number(-1e5*r),
			"{high}", cents(high[i]), "{low}", cents(low[i]), "{twin}", cents(twin[i]), "{rf}", number(rate[i]/100), "{sorted}", number(float64(i-130)/5000),
		))
	}
	return days
})

// rows writes a pattern for each day from one to before another, with a text between them.
func rows(pattern, between string, from, to int) string {
	var written []string
	for _, day := range fields()[from:to] {
		written = append(written, day.Replace(pattern))
	}
	return strings.Join(written, between)
}

func made(header, pattern string) string { return header + "\n" + rows(pattern, "\n", 0, madeDays) }

// madeCase is a file that must give the made-up share's returns and, unless undated, its dates.
type madeCase struct {
	text    string
	options Options
	column  string
	kind    Kind   // prices if empty
	says    string // in a note
	warns   string // in the only warning; otherwise there is none
	undated bool
}

func (c madeCase) check(t *testing.T) {
	t.Helper()
	reading := mustRead(t, []byte(c.text), c.options)
	s := reading.Series
	if c.kind == "" {
		c.kind = Prices
	}
	if s.Column != c.column || s.Kind != c.kind || len(s.Values) != madeDays || c.undated != (s.Times == nil) {
		t.Fatalf("got %d %s from %q, dated: %v\n%q", len(s.Values), s.Kind, s.Column, s.Times != nil, reading.Notes)
	}
	returns, _, _ := s.Returns()
	returns = returns[len(returns)-madeDays+1:]
	for i, got := range returns {
		if s.InMoney() {
			got /= 1000
		}
		if want := 100 * math.Log(closes[i+1]/closes[i]); math.Abs(got-want) > 1e-9 || !c.undated && s.Times[i] != madeDay(i).Unix() {
			t.Fatalf("return %d is %v, want %v; dates %.3v", i, got, want, summary(s))
		}
	}
	if !strings.Contains(strings.Join(reading.Notes, "\n"), c.says) {
		t.Errorf("no %q in %q", c.says, reading.Notes)
	}
	if len(reading.Warnings) != min(1, len(c.warns)) || !strings.Contains(strings.Join(reading.Warnings, ""), c.warns) {
		t.Errorf("got the warnings %q, want %q", reading.Warnings, c.warns)
	}
}

func checkAll(t *testing.T, cases map[string]madeCase) {
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

// mustAsk checks that a file is refused in some words, with the option and the choices that answer it.
func mustAsk(t *testing.T, text string, options Options, says, option string, choices ...string) {
	t.Helper()
	_, err := Read([]byte(text), options)
	e, ok := errors.AsType[*Error](err)
	if !ok || !strings.Contains(e.Error(), says) || e.Option != option || choices != nil && !slices.Equal(e.Choices, choices) {
		t.Errorf("%.40q: got %#v, want %q and %s %q", text, err, says, option, choices)
	}
}
