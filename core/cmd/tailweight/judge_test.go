package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tailweight/core/engine"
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

func TestJudgeReadsTablesThatWereMisjudged(t *testing.T) {
	for file, want := range map[string]string{
		"var_backtest_99.csv":        `(?s)WARNING: .*97.5% VaR .* is assumed.*points to 99%.*1.0%.*Your model failed`,
		"judge_predicted_return.csv": `(?s)\npred +14 .*"realized_return" was taken`,
		"summary_of_results.csv":     `^testdata.* does not look like a record of forecasts`,
		"pound_quantiles.csv":        `Add --add-es`,
	} {
		var out strings.Builder
		if err := run(t.Context(), []string{"judge", "testdata/" + file}, &out, nil); err != nil {
			out.WriteString(err.Error())
		}
		if !regexp.MustCompile(want).MatchString(out.String()) {
			t.Errorf("no %s in\n%s", want, &out)
		}
	}
}

// The figures are those of a separate program.
func TestESFromQuantilesIsTheSameAloneAndBesideOurModels(t *testing.T) {
	const quantiles = "testdata/pound_quantiles.csv"
	for _, args := range [][]string{{"judge", quantiles}, {"backtest", pound, "--models", "Normal", "--forecasts", quantiles}} {
		var result engine.BacktestResult
		if err := json.Unmarshal([]byte(output(t, append(args, "--add-es", "--alpha", "0.05", "--json")...)), &result); err != nil {
			t.Fatal(err)
		}
		m, plain := result.Series[0].Models[0], result.Series[0].Models[1]
		if got := fmt.Sprintf("%.5f %.3f %.1f", m.ES[0], m.ES[999], *m.JointLoss); got != "-1.10239 -1.242 1217.8" {
			t.Errorf("%s gives %s", args[0], got)
		}
		if plain.Name != "q (plain mean)" || math.Abs(plain.ES[0]+(1.3252+0.9746+0.7636)/3) > 1e-9 {
			t.Errorf("%s starts at %v", plain.Name, plain.ES[0])
		}
	}
}

func TestABacktestTakesForecastsThatComeWithoutReturns(t *testing.T) {
	text, rows := "Date,VaR 99%\n", fixture.Rows(t, pound)
	for _, row := range rows[len(rows)-100:] {
		text += row[0] + ",1.2\n"
	}
	file := filepath.Join(t.TempDir(), "mine.csv")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	printed := output(t, "backtest", pound, "--models", "Normal", "--forecasts", file, "--combine")
	if !regexp.MustCompile(`(?s)100 forecasts at the 1% level.*\nYour model .*no Combined-Score`).MatchString(printed) {
		t.Error(printed)
	}
}
