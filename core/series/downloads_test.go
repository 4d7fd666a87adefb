package series

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/fixture"
)

// mustRead reads a file and checks that the choices it reports give the same series.
func mustRead(t *testing.T, data []byte, options Options) *Reading {
	t.Helper()
	reading, err := Read(data, options)
	if err != nil {
		t.Fatal(err)
	}
	again, err := Read(data, reading.Used)
	if err != nil || !reflect.DeepEqual(again.Series, reading.Series) {
		t.Fatalf("reading again with %+v gave another series, or %v", reading.Used, err)
	}
	return reading
}

// checkListed reads each file in a list of right readings, and gives its period to a test.
func checkListed(t *testing.T, list string, checkPeriod func(*testing.T, string)) {
	for _, line := range strings.Split(strings.TrimSpace(string(fixture.Bytes(t, list))), "\n")[1:] {
		f := append(strings.Split(strings.TrimSpace(line), "\t"), "")
		t.Run(f[0], func(t *testing.T) {
			reading := mustRead(t, fixture.Bytes(t, filepath.Join(filepath.Dir(list), f[0])), Options{})
			s := reading.Series
			first, _ := strconv.ParseFloat(f[7], 64)
			last, _ := strconv.ParseFloat(f[8], 64)
			n := len(s.Values)
			want := fmt.Sprintln(strings.TrimSuffix(f[2], " (no header)"), strings.Replace(f[3], "returns (percent)", "percent", 1), f[4], f[5], f[6], rounded(first), rounded(last))
			var from, to string
			if s.Times != nil {
				from, to = FormatTime(s.Times[0], s.Intraday()), FormatTime(s.Times[n-1], s.Intraday())
			}
			got := fmt.Sprintln(s.Column, s.Kind, n, from, to, rounded(s.Values[0]), rounded(s.Values[n-1]))
			if got != want || reading.Sheets != nil && reading.Used.Sheet != f[9] {
				t.Errorf("got %s in %q, want %s", got, reading.Used.Sheet, want)
			}
			checkPeriod(t, s.Period())
		})
	}
}

// rounded keeps the digits that the lists have of every value.
func rounded(v float64) string { return fmt.Sprintf("%.13g", v) }

func TestDownloads(t *testing.T) {
	checkListed(t, fixture.Shared(t, "data/downloads/expected.tsv"), func(t *testing.T, period string) {
		if period != "day" {
			t.Errorf("the period is %s", period)
		}
	})
}

func TestCoursework(t *testing.T) {
	checkListed(t, fixture.Shared(t, "data/coursework/expected.tsv"), func(t *testing.T, period string) {
		if weekly := strings.Contains(t.Name(), "weekly") || strings.Contains(t.Name(), "petrol"); period != "day" && !(weekly && period == "week") {
			t.Errorf("the period is %s", period)
		}
	})
}

func TestHomework(t *testing.T) {
	checkListed(t, fixture.Shared(t, "data/homework/expected.tsv"), func(t *testing.T, period string) {
		want := map[string]string{"rgui": "period", "futu": "period", "spx_": "week", "gp_i": "month", "fren": "month"}[t.Name()[len("TestHomework/"):][:4]]
		if period != cmp.Or(want, "day") {
			t.Errorf("the period is %s", period)
		}
	})
}

// TestAwkwardFiles checks the Historical VaR and ES that the list gives, and what it says in words.
func TestAwkwardFiles(t *testing.T) {
	list := fixture.Shared(t, "data/awkward/expected.tsv")
	year := "prices 260 2022-01-03 2022-12-30"
	worded := map[string]string{
		"05_": "4 columns that could", "08a": year, "08b": year, "10_": "repeats the last week", "11_": year, "16_": "factor of 100 on 2023-11-29",
		"18_": `Clsprc ` + year + `.*"000651" was read`, "20_": "^FXREUR", "03_": "flipped", "07_": " money 260",
	}
	for _, line := range strings.Split(strings.TrimSpace(string(fixture.Bytes(t, list))), "\n")[1:] {
		f := append(strings.Split(strings.TrimSpace(line), "\t"), "")
		t.Run(f[0], func(t *testing.T) {
			file, flags, _ := strings.Cut(f[0], " ")
			var options Options
			if flag, value, _ := strings.Cut(flags, " "); flag == "--ticker" {
				options.Ticker = value
			} else {
				options.Column = value
			}
			reading := mustRead(t, fixture.Bytes(t, filepath.Join(filepath.Dir(list), file)), options)
			s := reading.Series
			said := fmt.Sprint(s.Column, " ", s.Kind, " ", len(s.Values), " ")
			if s.Times != nil {
				said += FormatTime(s.Times[0], false) + " " + FormatTime(s.Times[len(s.Times)-1], false)
			}
			if said += fmt.Sprint(reading.Notes, reading.Warnings); !regexp.MustCompile(worded[file[:3]]).MatchString(said) || worded[file[:3]] == "" && f[2] == "" {
				t.Errorf("got %s, want %s", said, f[1])
			}
			returns, _, _ := s.Returns()
			slices.Sort(returns)
			tail := returns[:int(math.Ceil(0.025*float64(len(returns))))]
			rounding := 0.0005 // of the list, whose sums of money are from before the file rounded them to cents
			if s.InMoney() {
				rounding += 0.005
			}
			var wantVaR, wantES float64
			if _, err := fmt.Sscanf(f[2], "%f/%f", &wantVaR, &wantES); (err != nil) != (f[2] == "") {
				t.Fatal(err)
			}
			if gotVaR, gotES := tail[len(tail)-1], stat.Mean(tail, nil); f[2] != "" && max(math.Abs(gotVaR-wantVaR), math.Abs(gotES-wantES)) > rounding {
				t.Errorf("got a VaR and ES of %v/%v, want %s", gotVaR, gotES, f[2])
			}
		})
	}
}

func TestPlainFiles(t *testing.T) {
	check := func(t *testing.T, path, column string, kind Kind) {
		s := mustRead(t, fixture.Bytes(t, path), Options{}).Series
		if s.Column != column || s.Kind != kind || !reflect.DeepEqual(s.Values, fixture.Column(t, path, column)) {
			t.Errorf("%s: read %d %s from %s", path, len(s.Values), s.Kind, s.Column)
		}
	}
	for _, name := range []string{"CHF_per_USD", "JPY_per_USD", "USD_per_EUR", "USD_per_GBP"} {
		check(t, fixture.Project("static/samples/"+name+".csv"), "Close", Prices)
	}
	t.Run("outside", func(t *testing.T) {
		for _, name := range []string{"ASX200", "DAX", "FTSE", "HSI", "NASDAQ", "SMI", "SP500"} {
			check(t, fixture.Shared(t, "data/indices/"+name+".csv"), "Close", Prices)
		}
		check(t, fixture.Shared(t, "data/benchmarks/dem2gbp.csv"), "Return", Percent)
		check(t, fixture.Shared(t, "data/benchmarks/engle-manganelli.csv"), "GM", Percent)
	})
}
