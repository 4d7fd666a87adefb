package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func TestAWorkbookReadsBackAndIsNeverWrittenOverItsData(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.xlsx")
	output(t, "fit", pound, "--models", "Normal", "--window", "100", "--workbook", path)
	if got := output(t, "read", path); !strings.Contains(got, "6499 values, 1999-01-04 to 2024-11-29") {
		t.Error(got)
	}
	refusals := map[string]string{path: "would overwrite", "prices.csv": "ending in .xlsx", path + "x/out.xlsx": "can't be written"}
	for target, want := range refusals {
		err := run(t.Context(), []string{"fit", path, "--workbook", target}, io.Discard, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", target, err, want)
		}
	}
}

func TestABacktestsWorkbookIsJudgedAtItsOwnLevel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.xlsx")
	output(t, "backtest", pound, "--models", "Normal", "--alpha", "0.01", "--window", "100", "--days", "200", "--workbook", path)
	if got := output(t, "judge", path); !strings.Contains(got, "200 forecasts at the 1% level, in percent") {
		t.Error(got)
	}
}

func TestWarningsAboutTheDataStandOnceUnderAWorkbooksWarnings(t *testing.T) {
	dir, prices := t.TempDir(), "Date,AAA,BBB\n"
	for i := range 300 {
		day, split := time.Date(2020, 1, 1+i, 0, 0, 0, 0, time.UTC), float64(1+3*(i/200))
		prices += fmt.Sprintf("%s,%.3f,%.3f\n", day.Format(time.DateOnly), (100+math.Sin(float64(i*i)))/split, 50+math.Cos(float64(i*i)))
	}
	data, list, path := filepath.Join(dir, "p.csv"), filepath.Join(dir, "h.csv"), filepath.Join(dir, "out.xlsx")
	if err := errors.Join(os.WriteFile(data, []byte(prices), 0o666),
		os.WriteFile(list, []byte("Ticker,Shares\nAAA,10\nBBB,20\nZZZ,5\n"), 0o666)); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"fit", "backtest"} {
		output(t, command, data, "--holdings", list, "--skip-unmatched", "--models", "Normal", "--window", "150", "--workbook", path)
		book, err := excelize.OpenFile(path)
		if err != nil {
			t.Fatal(err)
		}
		rows, _ := book.GetRows(book.GetSheetName(0))
		warnings, rest, _ := strings.Cut(fmt.Sprint(rows), "How to use this workbook")
		for _, want := range []string{"left out: ZZZ.", "split"} {
			if strings.Count(warnings, want) != 1 || strings.Contains(rest, want) {
				t.Errorf("%s: %q is not once under the warnings: %s", command, want, rows)
			}
		}
	}
}

func TestTheWorkingSaysOnlyWhatIsTrueOfTheData(t *testing.T) {
	path, rows := filepath.Join(t.TempDir(), "in.csv"), strings.Repeat("-136.9\n80.7\n-271.5\n33.6\n", 30)
	for _, c := range []struct{ heading, flags, want, untrue string }{
		{"Return (bp)", "", "After reading, the value there is x.\n   x = 0.336", "The file holds"},
		{"Loss", "--kind money-losses --weights -2", "each asset's profit in money", "simple return"},
		{"Loss", "--kind money-losses --weights -2 --horizon 2 --horizon-rule overlapping", "Profit Rᵢ", "compound"},
	} {
		if err := os.WriteFile(path, []byte(c.heading+"\n"+rows), 0o666); err != nil {
			t.Fatal(err)
		}
		got := output(t, append([]string{"fit", path, "--models", "Normal", "--working"}, strings.Fields(c.flags)...)...)
		if !strings.Contains(got, c.want) || strings.Contains(got, c.untrue) {
			t.Errorf("%v: got %s", c, got)
		}
	}
}
