package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"tailweight/core/engine"
	"tailweight/core/internal/fixture"
)

var pound, yen = fixture.Project("static/samples/USD_per_GBP.csv"), fixture.Project("static/samples/JPY_per_USD.csv")

func output(t *testing.T, args ...string) string {
	t.Helper()
	var out strings.Builder
	if err := run(t.Context(), args, &out, nil); err != nil {
		t.Fatalf("%q: %v", args, err)
	}
	return out.String()
}

// field follows a path such as "models.0.var" through JSON.
func field(value any, path string) any {
	for step := range strings.SplitSeq(path, ".") {
		if list, isList := value.([]any); isList {
			i, _ := strconv.Atoi(step)
			value = list[i]
		} else {
			object, _ := value.(map[string]any)
			value = object[step]
		}
	}
	return value
}

func TestJSONHasThePromisedFieldsAndTablesTheirHeadings(t *testing.T) {
	for _, c := range []struct {
		args           []string
		fields, header string
	}{
		{[]string{"read", pound, "--column", "Close", "--kind", "prices"}, "column kind n firstDate lastDate firstValue lastValue notes",
			"6499 values, 1999-01-04 to 2024-11-29"},
		{
			[]string{"fit", "--models", "SA-BC-4-SAV,GARCH-t", pound, "--alpha", ".05", "--lowest=0.01", "--window", "500", "--before",
				"2008-01-01"},
			"window.first window.last window.n models.1.name models.1.var models.1.es models.1.objective models.1.params models.1.warnings " +
				"models.0.quantiles.3.level models.0.quantiles.3.objective models.0.quantiles.3.forecast",
			"5% level, in percent, from 500 returns",
		},
		{
			[]string{"backtest", pound, "--window", "300,400", yen, "--models", "Historical,WQ-EW-3-AS", "--start", "2008-09-01", "--days",
				"60", "--refit", "5", "--workers", "2"},
			"series.1.name series.1.dates.59 series.1.returns.59 series.1.models.1.name series.1.models.1.var.59 series.1.models.1.es.59 " +
				"series.0.models.0.quantileLoss series.0.models.0.jointLoss series.0.models.0.violations series.0.models.0.flagged " +
				"series.0.models.0.tests.kupiec.stat series.0.models.0.tests.kupiec.p series.0.models.0.mcs.r series.0.models.0.mcs.sq",
			"Mean rank",
		},
		{
			[]string{"simulate", "--process", "garch-t", "--reps", "3", "--n", "300", "--grid", "3,5", "--lowest", "0.005,0.01", "--seed",
				"4"},
			"trueVar trueEs rows.19.estimator rows.19.lowest rows.19.bias rows.19.mae rows.19.rmse", "SA-No-BC-5",
		},
		{
			[]string{"fit", pound, yen, "--weights", "1.5,-0.5", "--models", "auto,GARCH-Normal,CARE-AS", "--window", "250", "--alpha",
				"0.01", "--horizon", "10", "--draws", "2000",
				"--returns", "log", "--mean", "sample", "--lambda", "0.97", "--quantile", "interpolated", "--amount", "1e6", "--levels", "0.05,0.01"},
			"auto.why refused.0.why settings.returns settings.mean settings.quantile position.correlations.1.0 levels.0.models.2.money.es " +
				"models.0.rootTime.var models.0.rootTime.es models.0.monteCarloError.es models.0.contributions.1.name models.0.contributions.1.es " +
				"models.0.contributions.1.standAloneVar models.0.diversification.es models.1.standardErrors models.1.aic models.1.bic models.1.logLikelihood",
			"Contribution to ES",
		},
		{[]string{"fit", pound, "--models", "GARCH-t"}, "models.0.standardErrors.3", "Standard error"},
		{
			[]string{"backtest", pound, yen, "--weights", "0.5,0.5", "--models", "Normal", "--days", "100", "--horizon", "5",
				"--expanding"},
			"series.0.returns.19 series.0.parts.1.weight conventions.horizon expanding", "Portfolio",
		},
		{[]string{"models"}, "41.name", "EWMA-Normal"},
	} {
		var result any
		if err := json.Unmarshal([]byte(output(t, append(c.args, "--json")...)), &result); err != nil {
			t.Fatal(err)
		}
		for path := range strings.FieldsSeq(c.fields) {
			if field(result, path) == nil {
				t.Errorf("%s has no %s", c.args[0], path)
			}
		}
		if table := output(t, c.args...); !strings.Contains(table, c.header) {
			t.Errorf("%s should print %q:\n%s", c.args[0], c.header, table)
		}
	}
}

func TestBadInputGetsOnePlainMessage(t *testing.T) {
	ambiguous := filepath.Join(t.TempDir(), "dates.csv")
	if err := os.WriteFile(ambiguous, []byte("Date,Close\n01/02/2020,10\n03/04/2020,11\n05/06/2020,12\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for words, args := range map[string][]string{
		"name a command":      {},
		`no command "guess"`:  {"guess"},
		"name one file":       {"fit"},
		"at least one series": {"backtest"},
		"missing.csv":         {"read", "missing.csv"},
		"fit --help":          {"fit", pound, "--colour"},
		"give one number":     {"fit", pound, "--alpha", "0,025"},
		"give 0.01":           {"fit", pound, "--alpha", "99"},
		"without weights":     {"fit", pound, yen},
		"1 or more":           {"backtest", pound, "--workers", "0"},
		"reads no file":       {"simulate", "--grid", "3", "5"},
		"--date-order":        {"read", ambiguous},
	} {
		var out strings.Builder
		err := run(t.Context(), args, &out, nil)
		if err == nil || !strings.Contains(err.Error(), words) || strings.Contains(err.Error(), "\n") || out.Len() > 0 {
			t.Errorf("%q: got %v and %q, want %q", args, err, out.String(), words)
		}
	}
}

func TestVersionNamesTheRelease(t *testing.T) {
	if got := output(t, "--version"); got != "tailweight "+engine.Release+"\n" {
		t.Errorf("got %q", got)
	}
}

func TestHelpListsTheFlags(t *testing.T) {
	if help := output(t, "--help") + output(t, "backtest", "--help"); !strings.Contains(help, "tailweight simulate") ||
		!strings.Contains(help, "--refit") {
		t.Error(help)
	}
}
