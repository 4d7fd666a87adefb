package main

import (
	"io"
	"path/filepath"
	"strings"
	"testing"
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
