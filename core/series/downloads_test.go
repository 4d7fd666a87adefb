package series

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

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

func TestDownloads(t *testing.T) {
	list := fixture.Shared(t, "data/downloads/expected.tsv")
	for _, line := range strings.Split(strings.TrimSpace(string(fixture.Bytes(t, list))), "\n")[1:] {
		f := strings.Split(strings.TrimSpace(line), "\t")
		t.Run(f[0], func(t *testing.T) {
			s := mustRead(t, fixture.Bytes(t, filepath.Join(filepath.Dir(list), f[0])), Options{}).Series
			first, _ := strconv.ParseFloat(f[7], 64)
			last, _ := strconv.ParseFloat(f[8], 64)
			n := len(s.Values)
			want := fmt.Sprintln(strings.TrimSuffix(f[2], " (no header)"), strings.Replace(f[3], "returns (percent)", "percent", 1), f[4], f[5], f[6], first, last)
			got := fmt.Sprintln(s.Column, s.Kind, n, FormatTime(s.Times[0], s.Intraday()), FormatTime(s.Times[n-1], s.Intraday()), s.Values[0], s.Values[n-1])
			if got != want || s.Period() != "day" {
				t.Errorf("got %s by the %s, want %s", got, s.Period(), want)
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
