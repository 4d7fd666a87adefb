package link

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

func forecastOf(data ...series.Series) Analysis {
	a := Analysis{Kind: "forecast", Title: "Made-up closes", Settings: json.RawMessage(`{"models":["WQ-Beta-3-AS"],"alpha":0.025}`)}
	for _, s := range data {
		a.Sources = append(a.Sources, Source{Name: "made-up.csv", Series: s})
	}
	return a
}

func sameAnalysis(a, b Analysis) bool {
	return max(a.Version, 1) == max(b.Version, 1) && a.Kind == b.Kind && a.Title == b.Title && bytes.Equal(a.Settings, b.Settings) &&
		slices.EqualFunc(a.Sources, b.Sources, func(x, y Source) bool {
			return x.Name == y.Name && x.Sample == y.Sample && sameSeries(x.Series, y.Series)
		})
}

var safeInChat = regexp.MustCompile(`^v\d+\.[\w-]+[A-Za-z0-9]$`)

// mustEncode also checks the fragment's characters and that it decodes to a.
func mustEncode(t testing.TB, a Analysis) string {
	t.Helper()
	fragment, err := Encode(a)
	if err != nil || !safeInChat.MatchString(fragment) {
		t.Fatalf("got %.60q, %v", fragment, err)
	}
	if back, err := Decode(fragment); err != nil || !sameAnalysis(a, back) {
		t.Fatalf("%.60q came back changed (error %v)", fragment, err)
	}
	return fragment
}

func sealed(t testing.TB, body []byte) string {
	t.Helper()
	deflated, err := deflate(body, maxBody)
	if err != nil {
		t.Fatal(err)
	}
	return seal(deflated, 1)
}

func TestAnalysesComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	for range 400 {
		a := Analysis{
			Kind:     []string{"forecast", "backtest", "simulation"}[random.IntN(3)],
			Title:    strings.Repeat("<é>#% ", random.IntN(4)),
			Settings: fmt.Appendf(nil, ` {"seed": %d}`, random.Uint64()),
			Version:  random.IntN(3),
		}
		for i := range random.IntN(5) {
			source := Source{Name: fmt.Sprint("file ", i), Sample: "USD_per_GBP"}
			if random.IntN(3) > 0 {
				source.Sample, source.Series = "", anySeries(random)
			}
			if a.Version == 2 {
				source.Series.Kind = series.Kinds()[random.IntN(len(series.Kinds()))]
			}
			if source.Sample != "" {
				source.Series = series.Series{}
			}
			a.Sources = append(a.Sources, source)
		}
		mustEncode(t, a)
	}
}

// Deflate stores what it cannot shrink, which is a path of its own.
func TestIncompressibleDataComesBack(t *testing.T) {
	for size := 16; size <= maxText; size *= 2 {
		noise := make([]byte, size)
		rand.NewChaCha8([32]byte{}).Read(noise)
		a := forecastOf()
		a.Title = string(noise)
		mustEncode(t, a)
	}
	mustEncode(t, forecastOf(series.Series{Kind: series.Percent, Values: fixture.Returns(1, 50_000)}))
}

func TestEmptySettingsBecomeAnObject(t *testing.T) {
	fragment, _ := Encode(Analysis{Kind: "simulation"})
	if a, err := Decode(fragment); err != nil || string(a.Settings) != "{}" {
		t.Errorf("got %q, %v", a.Settings, err)
	}
}

func TestLinksAreShort(t *testing.T) {
	check := func(name string, a Analysis, limit int) {
		length := len(mustEncode(t, a))
		t.Logf("%s: %d characters", name, length)
		if length >= limit {
			t.Errorf("%s: want under %d characters", name, limit)
		}
	}
	for _, level := range []float64{100, 3000, 30_000} {
		for _, volatility := range []float64{0.01, 0.02} {
			check(fmt.Sprintf("5,000 closes near %v moving by %v", level, volatility), forecastOf(closes(5000, level, volatility, cents)),
				16_000)
		}
	}
	check("a sample", Analysis{
		Kind:     "backtest",
		Title:    "Which model saw 15 January 2015 coming?!",
		Settings: json.RawMessage(`{"models":["WQ-UNC-5-SAV","GJR-GARCH-t"],"alpha":0.05,"window":1234,"lowest":0.0125,"cap":0.995,"start":"2014-06-17","days":375,"refit":5,"seed":8271}`),
		Sources:  []Source{{Name: "Swiss francs per dollar", Sample: "CHF_per_USD"}},
	}, 230)
}

func TestEveryCutIsCalledCutOff(t *testing.T) {
	fragment := mustEncode(t, forecastOf(closes(200, 100, 0.01, cents)))
	for length := range len(fragment) {
		for _, ending := range []string{"", "…", "..."} {
			if _, err := Decode(fragment[:length] + ending); err != ErrCutOff {
				t.Fatalf("the first %d characters and %q: got %v", length, ending, err)
			}
		}
	}
}

func TestEveryChangedCharacterIsCalledDamaged(t *testing.T) {
	fragment := mustEncode(t, forecastOf(closes(50, 100, 0.01, cents)))
	for at := len(prefix(1)); at < len(fragment); at++ {
		for _, c := range "ABQgz07" {
			changed := fragment[:at] + string(c) + fragment[at+1:]
			if _, err := Decode(changed); changed != fragment && err != ErrDamaged {
				t.Fatalf("%c at %d: got %v", c, at, err)
			}
		}
	}
}

func TestMailDoesNoHarm(t *testing.T) {
	a := forecastOf(closes(50, 100, 0.01, cents))
	fragment := mustEncode(t, a)
	var escaped strings.Builder
	for _, c := range fragment {
		fmt.Fprintf(&escaped, "%%%02x", c)
	}
	for _, received := range []string{
		"#" + fragment, " \t" + fragment + "\r\n", fragment + ").", "<" + fragment + ">,", fragment + "_*", fragment + "”。",
		fragment + "%E2%80%9D", fragment + "%", fragment + "%2529", escaped.String(),
		fragment[:70] + "\r\n " + fragment[70:], fragment[:70] + "%20" + fragment[70:],
		fragment + "?utm_source=mail&utm_medium=a.b", fragment + "&utm_source=x", "#" + fragment + "%3Ffbclid%3D1", fragment +
			".?a=1", fragment + "&amp;b",
	} {
		if back, err := Decode(received); err != nil || !sameAnalysis(a, back) {
			t.Errorf("%q: %v", received, err)
		}
	}
}

func TestOtherFragmentsAreNamed(t *testing.T) {
	fragment, body := mustEncode(t, forecastOf()), writeBody(forecastOf())
	for name, c := range map[string]struct {
		fragment string
		want     error
	}{
		"a changed version":    {"v2." + fragment[3:], ErrDamaged},
		"the next version":     {prefix(LatestVersion+1) + fragment[3:], ErrNewer},
		"half a prefix":        {"v2", ErrCutOff},
		"version 10":           {"v10.anything", ErrNewer},
		"version 0":            {"v0." + fragment[3:], ErrDamaged},
		"an anchor":            {"methods", ErrDamaged},
		"letters added":        {fragment + "AAAA", ErrDamaged},
		"lower-cased":          {strings.ToLower(fragment), ErrDamaged},
		"not deflate":          {seal([]byte{0xff, 0xff}, 1), ErrDamaged},
		"bytes after the body": {sealed(t, append(body, 0)), ErrDamaged},
		"a short body":         {sealed(t, body[:len(body)-1]), ErrDamaged},
		"inflates too far":     {sealed(t, make([]byte, maxBody+1)), ErrTooLarge},
		"declares 4 GB":        {prefix(1) + base64url.EncodeToString(header(1<<32-1, 1)) + "A", ErrTooLarge},
		"overlong":             {strings.Repeat("A", maxFragment+1), ErrTooLarge},
	} {
		if _, err := Decode(c.fragment); err != c.want {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestEncodeRefusesWhatDecodeWould(t *testing.T) {
	half := series.Series{Kind: series.Percent, Values: make([]float64, series.MaxRows/2)}
	one := closes(1, 100, 0.01, cents)
	long := strings.Repeat("x", maxText+1)
	mustEncode(t, forecastOf(half, half))
	mustEncode(t, forecastOf(slices.Repeat([]series.Series{one}, int(maxSources(1)))...))
	for name, c := range map[string]struct {
		analysis Analysis
		want     error
	}{
		"an unknown kind":    {Analysis{Kind: "guess"}, ErrDamaged},
		"a problem in 2":     {Analysis{Kind: "problem", Version: 2}, ErrDamaged},
		"judge in version 1": {Analysis{Kind: "judge"}, ErrDamaged},
		"money in version 1": {forecastOf(series.Series{Kind: series.Money}), ErrDamaged},
		"settings not JSON":  {Analysis{Kind: "forecast", Settings: []byte("{")}, ErrDamaged},
		"settings a list":    {Analysis{Kind: "forecast", Settings: []byte("[]")}, ErrDamaged},
		"a path as sample":   {Analysis{Kind: "forecast", Sources: []Source{{Sample: "../other"}}}, ErrDamaged},
		"an invalid series":  {forecastOf(series.Series{}), ErrDamaged},
		"a long title":       {Analysis{Kind: "forecast", Title: long}, ErrTooLarge},
		"a long column":      {forecastOf(series.Series{Kind: series.Prices, Column: long}), ErrTooLarge},
		"too many sources":   {forecastOf(slices.Repeat([]series.Series{one}, int(maxSources(1))+1)...), ErrTooLarge},
		"too many rows":      {forecastOf(half, half, one), ErrTooLarge},
	} {
		if _, err := Encode(c.analysis); !errors.Is(err, c.want) {
			t.Errorf("encoding %s: got %v", name, err)
		}
		if _, err := Decode(sealed(t, writeBody(c.analysis))); err != c.want {
			t.Errorf("decoding %s: got %v", name, err)
		}
	}
}

func TestEncodeWithinUsesItsRoomToTheLastCharacter(t *testing.T) {
	for rows := 50; rows < 54; rows++ {
		a := forecastOf(closes(rows, 100, 0.01, cents))
		fragment := mustEncode(t, a)
		if got, err := EncodeWithin(a, len(fragment)); got != fragment {
			t.Errorf("with just enough room: %v", err)
		}
		if _, err := EncodeWithin(a, len(fragment)-1); err != ErrTooLarge {
			t.Errorf("one character short: got %v", err)
		}
	}
}

// FuzzDecode also reads its input as a body, which the checksum would shield.
// FuzzDecode tries its data as a fragment, and as the body of a link of each version, deflated or not.
func FuzzDecode(f *testing.F) {
	for version := 1; version <= LatestVersion; version++ {
		paths, _ := filepath.Glob(fmt.Sprintf("testdata/v%d-*.txt", version))
		if paths == nil {
			f.Fatalf("version %d has no frozen link to start from", version)
		}
		for _, path := range paths {
			fragment := fixture.Bytes(f, path)
			a, err := Decode(string(fragment))
			if err != nil {
				f.Fatal(err)
			}
			f.Add(fragment)
			f.Add(writeBody(a))
		}
	}
	named := []error{nil, ErrDamaged, ErrCutOff, ErrNewer, ErrTooLarge}
	f.Fuzz(func(t *testing.T, data []byte) {
		fragments := []string{string(data)}
		for version := 1; version <= LatestVersion; version++ {
			fragments = append(fragments, seal(data, version))
			if a, err := readBody(data, version); err == nil {
				mustEncode(t, a)
			}
		}
		for _, fragment := range fragments {
			if _, err := Decode(fragment); !slices.Contains(named, err) {
				t.Fatalf("an unnamed error: %v", err)
			}
		}
	})
}
