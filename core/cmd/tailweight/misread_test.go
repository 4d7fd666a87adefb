package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

// TestFilesThatWereMisread runs each command on its file, and wants the right result in its output or its refusal.
func TestFilesThatWereMisread(t *testing.T) {
	const half, historical = " --weights 0.5,0.5 --column AAA,BBB", `\nHistorical +`
	for command, want := range map[string]string{
		"judge 01":              `(?s)\nCalm +2 .*\nWild +29 .* failed`,
		"judge 02":              `(?s)\nPortfolio +2 .*"Portfolio_return" was taken`,
		"judge 03":              `holds no VaR forecasts`,
		"judge 04":              `(?s)210 forecasts.*\nYour model +1 `,
		"judge 05":              `(?s)\nYour model +2 .*"cond_var" was left out`,
		"judge 06":              `(?s)in money.*\nYour model +2 `,
		"judge 07":              `(?s)at the 1% level.*\nYour model +2 .*another level: "VaR_5"`,
		"judge 07 --alpha 0.05": `(?s)at the 5% level.*\nYour model +5 `,
		"judge 08":              `(?s)\nYour model +2 .*another decimal mark`,
		"fit 14" + half:         historical + `-2.1555 +-2.8615`,
		"fit 15" + half:         historical + `-2.1555 +-2.8615`,
		"read 16":               `as prices: 300 values, 2023-01-02 to 2024-02-23, from 18.07 to 20.36`,
		"fit 17":                `(?s)` + historical + `-21,?555.06.*not in time order`,
		"read 21":               `(?s)Column NoDur.*4 columns that could`,
		"fit 22":                historical + `-2.2854 +-2.8033`,
		"fit 23":                historical + `-2.2538 +-2.7913`,
		"fit 24":                historical + `-2.2464 +-2.7913`,
		"fit 25":                `(?s)` + historical + `-2.2538 .*could mean profit and loss`,
		"fit 26":                historical + `-2.2538 +-2.7913`,
		"fit 27":                `(?s)` + historical + `-11.27.*sums of money`,
		"read 35":               `300 values`,
		"read 36":               `list of holdings`,
		"fit 34 --weights 1,-1 --column FUND,BILL": historical + `-2.5281 +-3.5075`,
	} {
		args := strings.Fields(command)
		files, _ := filepath.Glob(filepath.Join(filepath.Dir(fixture.Shared(t, "data/misread/expected.tsv")), args[1]+"_*"))
		args[1] = files[0]
		if args[0] == "fit" {
			args = append(args, "--models", "Historical")
		}
		var out strings.Builder
		if err := run(t.Context(), args, &out, nil); err != nil {
			out.WriteString(err.Error())
		}
		if !regexp.MustCompile(want).MatchString(out.String()) {
			t.Errorf("%s: no %s in\n%s", command, want, &out)
		}
	}
}

func TestJudgeTakesTheReturnsFromASecondFile(t *testing.T) {
	forecasts := "Date,VaR 99%"
	for _, line := range strings.Split(strings.TrimSpace(string(fixture.Bytes(t, pound))), "\n")[1:] {
		if strings.HasPrefix(line, "2016") {
			forecasts += "\n" + line[:len("2016-06-24")] + ",0.04"
		}
	}
	path := filepath.Join(t.TempDir(), "mine.csv")
	if err := os.WriteFile(path, []byte(forecasts), 0o600); err != nil {
		t.Fatal(err)
	}
	// In 2016 the pound lost over 4% on one day, that after the vote.
	if got := output(t, "judge", path, pound, "--column",
		"Close"); !regexp.MustCompile(`(?s)^mine: 251 forecasts at the 1% level.*\nYour model +1 `).MatchString(got) {
		t.Errorf("got %s", got)
	}
}

func TestTheReadersWarningsStandOut(t *testing.T) {
	text := "PL,VaR"
	for _, r := range fixture.Returns(1, 300) {
		text += fmt.Sprintf("\n%.4f,%d", r, -2*min(1, len(text)%7))
	}
	forecasts, alone := scratchFile(t, text), scratchFile(t, regexp.MustCompile(",.*").ReplaceAllString(text, ""))
	for _, args := range [][]string{
		{"read", alone}, {"describe", alone}, {"fit", alone, "--models", "Historical"}, {"judge", forecasts},
		{"backtest", alone, "--models", "Historical", "--window", "250"},
	} {
		got := output(t, args...)
		if !regexp.MustCompile(`\nWARNING: (Zeros among|.*could mean profit and loss)`).MatchString(got) ||
			!strings.Contains(got, "note: ") {
			t.Errorf("%s: got %s", args[0], got)
		}
		if got := output(t, append(args, "--json")...); strings.Contains(got, warningMark) {
			t.Errorf("%s: the mark is in the JSON", args[0])
		}
	}
	err := run(t.Context(), []string{"fit", alone, "--window", "900"}, io.Discard, nil)
	if err == nil || !strings.Contains(err.Error(), "\nWARNING: ") {
		t.Errorf("a refusal lost the warning: %v", err)
	}
}
