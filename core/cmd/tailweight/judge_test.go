package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

func TestJudgeGivesAVerdictAndTakesCorrections(t *testing.T) {
	text := "outcome,limit,Mine VaR 95%\n"
	for _, r := range fixture.Returns(1, 500) {
		text += fmt.Sprintf("%v,0.016,0.005\n", r/100)
	}
	file := filepath.Join(t.TempDir(), "mine.csv")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	for args, phrases := range map[string][]string{
		"": {"500 forecasts at the 5% level", "Mine failed: too many violations", "signs were changed",
			"needs an ES forecast"},
		"--var limit --alpha 0.05": {"\nlimit  "},
		"--json":                   {`"es":[]`, `"kind":"tooMany"`, `"loss":"quantile"`},
	} {
		printed := output(t, append([]string{"judge", file}, strings.Fields(args)...)...)
		for _, phrase := range phrases {
			if !strings.Contains(printed, phrase) {
				t.Errorf("judge %s should print %q:\n%s", args, phrase, printed)
			}
		}
	}
	if err := run(t.Context(), []string{"judge", file, "--var", "risk"}, io.Discard, nil); err == nil ||
		!strings.Contains(err.Error(), "(--var outcome|limit|") {
		t.Errorf("got %v", err)
	}
}

func TestJudgeWarnsAboveTheVerdictAndInTheTable(t *testing.T) {
	text, variance := "return,Early VaR\n", 1.0
	for _, r := range fixture.Returns(1, 300) {
		variance = 0.94*variance + 0.06*r*r
		text += fmt.Sprintf("%v,%v\n", r, -1.96*math.Sqrt(variance))
	}
	file := filepath.Join(t.TempDir(), "mine.csv")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	printed := output(t, "judge", file)
	want := regexp.MustCompile(`(?s)WARNING: Early seems to look ahead.*But Early.*Decided by\nEarly \(seems to look ahead\)`)
	if !want.MatchString(printed) {
		t.Error(printed)
	}
}

func TestABacktestSaysWhatItForecastAndWhatItLeftOut(t *testing.T) {
	printed := output(t, "backtest", pound, yen, "--weights", "0.7,-0.3", "--horizon", "5", "--days", "100", "--window", "150",
		"--expanding", "--models", "auto,EVT,Normal")
	for _, phrase := range []string{
		"20 forecasts of 5 days that don't overlap", "expands from 150 returns", "JPY_per_USD: column Close, read as prices", "Weights: USD_per_GBP 0.7, JPY_per_USD -0.3",
		"simple returns", "auto chose WQ-Steady", "EVT was left out",
	} {
		if !strings.Contains(printed, phrase) {
			t.Errorf("the backtest should print %q:\n%s", phrase, printed)
		}
	}
}
