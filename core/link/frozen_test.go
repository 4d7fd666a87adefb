package link

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

// frozen holds what the links in testdata must decode to. Those files stand for
// links that people have already sent: never write them again.
var frozen = map[string]Analysis{
	"forecast": forecastOf(walk(750, inCents)),
	"backtest": {
		Kind:     "backtest",
		Title:    "Two models on the pound",
		Settings: json.RawMessage(`{"models":["WQ-Beta-3-AS","Historical"],"window":1000,"days":50}`),
		Sources:  []Source{{Name: "USD per GBP", Sample: "USD_per_GBP"}},
	},
	"simulation": {
		Kind:     "simulation",
		Title:    "A small simulation",
		Settings: json.RawMessage(`{"process":"garch-t","reps":20,"n":500,"grid":[3],"lowest":[0.005],"seed":1}`),
	},
	"notations": forecastOf(
		walk(40, func(n int64) float64 { return single(float64(n) / 100) }),
		walk(40, func(n int64) float64 { return written("%.6f", single(float64(n)/100)) }),
		walk(40, func(n int64) float64 { return single(float64(n) / 97) }),
		series.Series{Kind: series.Decimal, Values: []float64{1.0 / 300, -1.0 / 700}},
		series.Series{Kind: series.Percent, Times: []int64{-61, -1, 0, 59}, Values: []float64{-1.25, 1.0 / 300, 0.5, 19}},
	),
}

var frozen2 = map[string]Analysis{
	"portfolio": {
		Version:  2,
		Kind:     "forecast",
		Title:    "The pound against a share",
		Settings: json.RawMessage(`{"weights":[0.6,0.4],"horizon":10}`),
		Sources: []Source{{Name: "USD per GBP", Sample: "USD_per_GBP"},
			{Name: "made-up.csv", Series: walk(300, inCents)}},
	},
	"kinds": {Version: 2, Kind: "judge", Title: "Every new kind", Settings: json.RawMessage(`{"alpha":0.01}`), Sources: []Source{
		sourceOf(series.Money, -25_000), sourceOf(series.LogPrices, 0), sourceOf(series.PercentLosses, -25_000),
		sourceOf(series.DecimalLosses, -25_000), sourceOf(series.MoneyLosses, -25_000),
	}},
}

var frozen3 = map[string]Analysis{
	"ranges": {
		Version: 3, Kind: "forecast", Title: "Highs and lows", Settings: json.RawMessage(`{"models":["WQ-Range"]}`),
		Sources: []Source{
			{Name: "Close", Series: withBars(walk(120, inCents), 1)},
			{Name: "Adjusted", Series: withBars(walk(20, inCents), 2)},
		},
	},
}

var frozen4 = map[string]Analysis{
	"shares": {
		Version: 4, Kind: "forecast", Title: "Traded closes", Settings: json.RawMessage(`{"shares":[1000,-50,20]}`),
		Sources: []Source{
			{Name: "Alone", Series: withTraded(walk(60, inCents), 2)},
			{Name: "With their bars", Series: withTraded(withBars(walk(20, inCents), 2), 2)},
			{Name: "With adjusted bars", Series: withTraded(withBars(walk(20, inCents), 1), 2)},
		},
	},
}

var frozenByVersion = map[string]map[string]Analysis{"v1": frozen, "v2": frozen2, "v3": frozen3, "v4": frozen4}

func inCents(n int64) float64 { return float64(n) / 100 }

func sourceOf(kind series.Kind, shift int64) Source {
	s := walk(20, func(n int64) float64 { return float64(n+shift) / 10_000 })
	s.Kind = kind
	return Source{Name: string(kind), Series: s}
}

// walk makes up weekday prices from 2021 on in whole numbers, which come out the
// same on every platform.
func walk(n int, write func(int64) float64) series.Series {
	const firstMonday = 18631
	source := rand.NewPCG(5, 0)
	s := series.Series{Column: "Close", Kind: series.Prices}
	price := int64(25_000)
	for i := range int64(n) {
		reach := 100 + source.Uint64()%400
		up, down := source.Uint64()%reach, source.Uint64()%reach
		price += int64(up) - int64(down)
		s.Times = append(s.Times, (firstMonday+i/5*7+i%5)*day)
		s.Values = append(s.Values, write(price))
	}
	return s
}

func TestFrozenLinksStillOpen(t *testing.T) {
	for version, links := range frozenByVersion {
		for name, want := range links {
			got, err := Decode(string(fixture.Bytes(t, "testdata/"+version+"-"+name+".txt")))
			if err != nil || !sameAnalysis(got, want) {
				t.Errorf("the %s link opens to something else (error %v)", version+"-"+name, err)
			}
		}
	}
}

func TestAFrozenProblemStillOpens(t *testing.T) {
	const settings = `{"alpha":0.05,"copies":2,"outcomes":[-10,-1,1],"chances":[0.04,0.02,0.94]}`
	want := Analysis{Version: 3, Kind: "problem", Settings: json.RawMessage(settings)}
	got, err := Decode(string(fixture.Bytes(t, "testdata/v3-problem.txt")))
	if err != nil || !sameAnalysis(got, want) {
		t.Errorf("the link opens to something else (error %v)", err)
	}
}

func TestEachVersionIsWrittenAsItWas(t *testing.T) {
	for version, links := range frozenByVersion {
		for name, a := range links {
			deflated, _, err := unseal(string(fixture.Bytes(t, "testdata/"+version+"-"+name+".txt")))
			body, _ := inflate(deflated)
			if err != nil || !bytes.Equal(body, writeBody(a)) || !strings.HasPrefix(mustEncode(t, a), version+".") {
				t.Errorf("the %s link is now written otherwise (error %v)", name, err)
			}
		}
	}
}

// A link names a sample by its id, so other data needs a new id. The dictionary
// likewise needs a new version.
func TestFilesThatLinksRelyOnAreUnchanged(t *testing.T) {
	want := map[string]string{
		"Brent.csv":         "84135e223a6e9afe842b8651bb3b03ace407f8630db4ed3b571659577f319a88",
		"CHF_per_USD.csv":   "9be0aab3a5e33de736ca1596db8d02b3071570034bfffef7b1c3ee375e93265c",
		"JPY_per_USD.csv":   "4d1e2d15a0a7c406a2c7baf58f3519632c57d34d1c0e2720b5ffe952b07a95ae",
		"USD_per_EUR.csv":   "53afc2d459f695f0a137c33015dfc4549300eb1e9053eee47f4ff925c7af2db9",
		"USD_per_GBP.csv":   "b56ee69019438ee51304ac08a361d0c4ee6b8fd0313ef4f235e4ce6570a2982f",
		"dictionary-v1.bin": "5fe3fb857307325e5bfb0fa17b373b5f2e9eb0bbbcb2caf70bbeac21b0ac64c9",
	}
	paths, err := filepath.Glob(fixture.Project("static/samples/*.csv"))
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, path := range append(paths, "dictionary-v1.bin") {
		got[filepath.Base(path)] = fmt.Sprintf("%x", sha256.Sum256(fixture.Bytes(t, path)))
	}
	if !maps.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}
