package link

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

const day = 24 * 60 * 60

// written gives v as a file with that format would hold it.
func written(format string, v float64) float64 {
	read, _ := strconv.ParseFloat(fmt.Sprintf(format, v), 64)
	return read
}

func cents(v float64) float64  { return written("%.2f", v) }
func single(v float64) float64 { return float64(float32(v)) }

// closes makes up n prices that stay near a level, on weekdays with holidays.
func closes(n int, level, volatility float64, write func(float64) float64) series.Series {
	random := rand.New(rand.NewPCG(1, 0))
	s := series.Series{Column: "Close", Kind: series.Prices}
	date, distance := time.Date(2004, 1, 1, 0, 0, 0, 0, time.UTC), 0.0
	for len(s.Values) < n {
		date = date.AddDate(0, 0, 1)
		if date.Weekday() == time.Saturday || date.Weekday() == time.Sunday || random.IntN(28) == 0 {
			continue
		}
		distance = 0.99*distance + volatility*random.NormFloat64()
		s.Times = append(s.Times, date.Unix())
		s.Values = append(s.Values, write(level*math.Exp(distance)))
	}
	return s
}

// anySeries draws a valid series with any kind of times and values.
func anySeries(random *rand.Rand) series.Series {
	edges := []float64{0, math.Copysign(0, -1), math.MaxFloat64, -math.MaxFloat64, 5e-324, 1 << 53, 1<<53 - 1, 1 - 1<<53, 1e22, 1e-22,
		math.MaxFloat32}
	scale, format := math.Pow10(random.IntN(24)-8), fmt.Sprintf("%%.%df", random.IntN(12))
	draws := []func() float64{
		func() float64 { return edges[random.IntN(len(edges))] },
		func() float64 { return math.Float64frombits(random.Uint64() &^ (1 << (52 + random.IntN(11)))) },
		func() float64 { return written(format, scale*random.NormFloat64()) },
		func() float64 { return single(scale * random.NormFloat64()) },
		func() float64 { return single(cents(scale * random.Float64())) },
		func() float64 { return written(format, single(cents(scale*random.Float64()))) },
		func() float64 { return float64(random.Int64N(1<<54) - 1<<53) },
		func() float64 { return 7.75 },
	}
	s := series.Series{
		Column: []string{"", "Close", "收盘价", "<b>\x00\xff"}[random.IntN(4)],
		Kind:   []series.Kind{series.Prices, series.Percent, series.Decimal}[random.IntN(3)],
	}
	usual, unit := random.IntN(len(draws)), []int64{0, 1, 60, day}[random.IntN(4)]
	t := earliest + random.Int64N(2e11)
	for range random.IntN(1 << random.IntN(11)) {
		draw := draws[usual]
		if random.IntN(30) == 0 {
			draw = draws[random.IntN(len(draws))]
		}
		s.Values = append(s.Values, draw())
		if unit > 0 {
			s.Times = append(s.Times, t)
			t += unit * (1 + random.Int64N(1<<random.IntN(10)))
		}
	}
	return s
}

func sameSeries(a, b series.Series) bool {
	return reflect.DeepEqual(a.Bars, b.Bars) && reflect.DeepEqual(a.Traded, b.Traded) &&
		a.Column == b.Column && a.Kind == b.Kind && slices.Equal(a.Times, b.Times) && (a.Times == nil) == (b.Times == nil) &&
		slices.EqualFunc(a.Values, b.Values, func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
}

func mustRoundTrip(t *testing.T, s series.Series) (packed []byte) {
	t.Helper()
	packed = PackSeries(s)
	if back, err := UnpackSeries(packed); err != nil || !sameSeries(s, back) {
		t.Fatalf("a series of %d rows came back changed (error %v)", len(s.Values), err)
	}
	return packed
}

func TestSeriesComeBackToTheBit(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 3000 {
		mustRoundTrip(t, anySeries(random))
	}
	first, last := time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC)
	mustRoundTrip(t, series.Series{Kind: series.Prices, Times: []int64{first.Unix(), last.Unix()}, Values: []float64{1, 2}})
	mustRoundTrip(t, series.Series{Kind: series.Percent, Values: make([]float64, series.MaxRows)})
}

// The bytes are worked by hand from the package comment.
func TestPackedBytesFollowTheSpecification(t *testing.T) {
	s := series.Series{Column: "P", Kind: series.Prices, Times: []int64{-60, 0, 180}, Values: []float64{2.5, 2.6, 2.4}}
	want := []byte{
		1, 6, 'p', 'r', 'i', 'c', 'e', 's', 1, 'P', 3,
		3, 119, 60, 1, 3,
		1, 1, 0,
		// u = 50 is a jump of width 6. Then k = 1 for u = 2 and for u = 3.
		0, 0, 0b110_1_0000, 0b10010_000, 0b0_1_10_0_10_1,
	}
	if got := mustRoundTrip(t, s); !bytes.Equal(got, want) {
		t.Errorf("got  %08b\nwant %08b", got, want)
	}
}

func TestValuesTakeLittleMoreThanTheirDigits(t *testing.T) {
	count := 0
	for _, c := range []struct {
		name  string
		write func(float64) float64
		bits  float64
	}{
		// Moves of 1% at 3,000 hold 13.6 bits in cents, and 19 in float32 steps.
		{"cents", cents, 14.2},
		{"cents kept as float32", func(v float64) float64 { return single(cents(v)) }, 14.2},
		{"the same printed to six places", func(v float64) float64 { return written("%.6f", single(cents(v))) }, 14.2},
		{"the same printed to 15 digits", func(v float64) float64 { return written("%.15g", single(cents(v))) }, 14.2},
		{"float32", single, 19.6},
		{"float32 printed to six places", func(v float64) float64 { return written("%.6f", single(v)) }, 19.6},
		{"one odd value in a hundred", func(v float64) float64 {
			if count++; count%100 == 0 {
				return v
			}
			return cents(v)
		}, 15},
		{"pegged", func(float64) float64 { return 7.75 }, 1.2},
		{"every digit", func(v float64) float64 { return v }, 64.1},
	} {
		s := closes(5000, 3000, 0.01, c.write)
		s.Times = nil
		if bits := 8 * float64(len(mustRoundTrip(t, s))) / 5000; bits > c.bits {
			t.Errorf("%s: %.2f bits a value, want at most %v", c.name, bits, c.bits)
		}
	}
}

func TestInvalidSeriesAreRefused(t *testing.T) {
	dated := func(times ...int64) series.Series {
		return series.Series{Kind: series.Prices, Times: times, Values: []float64{1, 2}}
	}
	for name, c := range map[string]struct {
		series series.Series
		want   error
	}{
		"no kind":          {series.Series{Values: []float64{1}}, errSeriesKind},
		"NaN":              {series.Series{Kind: series.Prices, Values: []float64{1, 2, 3, math.NaN()}}, errValue},
		"infinity":         {series.Series{Kind: series.Decimal, Values: []float64{math.Inf(-1)}}, errValue},
		"too many rows":    {series.Series{Kind: series.Prices, Values: make([]float64, series.MaxRows+1)}, errRows},
		"a repeated time":  {dated(5, 5), errTimes},
		"falling times":    {dated(5, 4), errTimes},
		"too few times":    {dated(5), errTimes},
		"too many times":   {dated(5, 6, 7), errTimes},
		"the year 0":       {dated(earliest-1, 0), errTimes},
		"the year 10000":   {dated(0, latest+1), errTimes},
		"overflowing step": {dated(1, math.MinInt64), errTimes},
	} {
		if _, err := UnpackSeries(PackSeries(c.series)); err != c.want {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestMalformedBytesAreRefused(t *testing.T) {
	for _, write := range []func(float64) float64{cents, math.Tan} {
		packed := PackSeries(closes(40, 100, 0.01, write))
		for length := range len(packed) {
			if _, err := UnpackSeries(packed[:length]); !errors.Is(err, ErrDamaged) {
				t.Fatalf("the first %d bytes: got %v", length, err)
			}
		}
		if _, err := UnpackSeries(append(packed, 0)); !errors.Is(err, ErrDamaged) {
			t.Errorf("an extra byte: got %v", err)
		}
	}
	if _, err := UnpackSeries([]byte{seriesVersion + 1}); !errors.Is(err, ErrNewer) {
		t.Errorf("a later version: got %v", err)
	}
	if _, err := UnpackSeries(binary.AppendUvarint([]byte("\x01\x06prices\x00"), 1<<60)); !errors.Is(err, ErrTooLarge) {
		t.Errorf("2⁶⁰ rows: got %v", err)
	}
}

func FuzzUnpackSeries(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 40 {
		if s := anySeries(random); len(s.Values) < 50 {
			f.Add(PackSeries(s))
		}
	}
	for _, source := range slices.Concat(frozen3["ranges"].Sources, frozen4["shares"].Sources) {
		f.Add(PackSeries(source.Series))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := UnpackSeries(data); err == nil {
			mustRoundTrip(t, s)
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	for name, s := range map[string]series.Series{
		"closes":  closes(series.MaxRows, 3000, 0.01, cents),
		"returns": {Kind: series.Percent, Values: fixture.Returns(1, series.MaxRows)},
	} {
		packed := PackSeries(s)
		b.Run("pack "+name, func(b *testing.B) {
			for b.Loop() {
				PackSeries(s)
			}
		})
		b.Run("unpack "+name, func(b *testing.B) {
			for b.Loop() {
				if _, err := UnpackSeries(packed); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// withBars gives a series highs and lows. Its closes are its values times the factor, as after a split.
func withBars(s series.Series, factor float64) series.Series {
	s.Bars = new(series.Bars)
	for row, value := range s.Values {
		cents := math.Round(100 * value * factor)
		s.Bars.High = append(s.Bars.High, (cents+float64(row%90))/100)
		s.Bars.Low = append(s.Bars.Low, (cents-float64(row%70))/100)
		s.Bars.Close = append(s.Bars.Close, cents/100)
	}
	s.Bars.High[3], s.Bars.Low[3] = 0, 0
	return s
}

func TestHighsAndLowsTravelFromVersion3(t *testing.T) {
	plain := walk(200, func(n int64) float64 { return float64(n) / 100 })
	for _, factor := range []float64{1, 2} {
		s := withBars(plain, factor)
		packed := PackSeries(s)
		if got, err := UnpackSeries(packed); err != nil || !reflect.DeepEqual(got, s) || packed[0] != 3 {
			t.Errorf("closes of %v times the values do not come back (%v)", factor, err)
		}
		for cut := range packed {
			if _, err := UnpackSeries(packed[:cut]); err == nil {
				t.Fatalf("the first %d bytes unpack", cut)
			}
		}
		for version, want := range []series.Series{plain, plain, plain, s} {
			fragment, _ := Encode(Analysis{Kind: "forecast", Version: version, Sources: []Source{{Series: s}}})
			if got, err := Decode(fragment); err != nil || !reflect.DeepEqual(got.Sources[0].Series, want) {
				t.Errorf("a link of version %d gives another series (%v)", version, err)
			}
		}
	}
}

// withTraded gives a series traded closes, which are its values times the factor.
func withTraded(s series.Series, factor float64) series.Series {
	for _, value := range s.Values {
		s.Traded = append(s.Traded, math.Round(100*value*factor)/100)
	}
	return s
}

func TestTradedClosesArePacked(t *testing.T) {
	for _, source := range frozen4["shares"].Sources {
		packed := PackSeries(source.Series)
		if got, err := UnpackSeries(packed); err != nil || !reflect.DeepEqual(got, source.Series) || packed[0] != 4 {
			t.Errorf("%s does not come back (%v)", source.Name, err)
		}
		for cut := range packed {
			if _, err := UnpackSeries(packed[:cut]); err == nil {
				t.Fatalf("the first %d bytes unpack", cut)
			}
		}
	}
	bars := withBars(walk(200, inCents), 2)
	if extra := len(PackSeries(withTraded(bars, 2))) - len(PackSeries(bars)); extra > 2 {
		t.Errorf("the closes that the bars have already take %d more bytes", extra)
	}
}

func TestOnlyALinkWithSharesCarriesTradedCloses(t *testing.T) {
	plain := walk(200, inCents)
	for _, c := range []struct {
		version  int
		settings string
		carries  bool
	}{{4, `{"shares":[5]}`, true}, {4, `{"weights":[1]}`, false}, {4, `{"shares":null}`, false}, {3, `{"shares":[5]}`, false}} {
		a := forecastOf(plain)
		a.Version, a.Settings = c.version, []byte(c.settings)
		without := mustEncode(t, a)
		a.Sources[0].Series = withTraded(plain, 2)
		if with, err := Encode(a); err != nil || (with != without) != c.carries {
			t.Errorf("%+v: the link has %d characters with them, and %d without (%v)", c, len(with), len(without), err)
		}
	}
}
