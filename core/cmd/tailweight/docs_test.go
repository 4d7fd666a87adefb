package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tailweight/core/internal/fixture"
)

var (
	codeBlock   = regexp.MustCompile("(?ms)^ *```\\w*\n(.*?)^ *```")
	commandLine = regexp.MustCompile(`^ *(tailweight|\./tailweight|go run \./core/cmd/tailweight) `)
	assignment  = regexp.MustCompile(`^\w+=`)
)

// commandsIn gives the arguments of each tailweight command in a page's code blocks, as a shell passes them.
// With IFS empty, bash does not split a variable into words. Neither does zsh.
func commandsIn(t *testing.T, page string) (commands [][]string) {
	script := `set -eu; IFS=; show() { printf '%s\t' "$@"; echo; }` + "\n"
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		for line := range strings.Lines(strings.ReplaceAll(block[1], "\\\n", "")) {
			if commandLine.MatchString(line) || assignment.MatchString(line) {
				script += commandLine.ReplaceAllString(line, "show ")
			}
		}
	}
	shown, err := exec.Command("bash", "-c", script).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, shown)
	}
	for line := range strings.Lines(string(shown)) {
		commands = append(commands, strings.Split(strings.TrimSuffix(line, "\t\n"), "\t"))
	}
	return commands
}

// writeExampleFiles fills the working folder with the files that the docs take a reader to have.
func writeExampleFiles(t *testing.T) {
	book := excelize.NewFile()
	errs := []error{book.SetSheetName("Sheet1", "Prices"), os.Symlink(fixture.Project("static"), "static")}
	prices, forecasts := "", "Date,Return %,VaR,ES\n"
	returns, closes := fixture.Returns(1, 1200), fixture.Rows(t, pound)
	for i, r := range returns {
		row := []string{"Date", "Open", "Close", "AAPL", "MSFT", "XOM", "CVX"}
		if i > 0 {
			row = []string{closes[i][0], closes[i][1], closes[i+1][1]}
			for asset := 1; asset <= 4; asset++ {
				row = append(row, closes[i+1200*asset][1])
			}
			forecasts += fmt.Sprintf("%s,%.3f,-2.5,-3.2\n", row[0], r)
		}
		prices += strings.Join(row, ",") + "\n"
		errs = append(errs, book.SetSheetRow("Prices", fmt.Sprint("A", i+1), &row))
	}
	for name, text := range map[string]string{
		"prices.csv": prices, "forecasts.csv": forecasts, "my-forecasts.csv": forecasts,
		"holdings.csv": "Portfolio,Stock,Shares\nA,AAPL,10\nA,MSFT,20\nB,XOM,5\n",
	} {
		errs = append(errs, os.WriteFile(name, []byte(text), 0o644))
	}
	for name := range strings.FieldsSeq("a b c SP500 NASDAQ HSI FTSE DAX SMI ASX200") {
		errs = append(errs, os.Symlink(pound, name+".csv"))
	}
	if err := errors.Join(append(errs, book.SaveAs("prices.xlsx"), book.SaveAs("course.xlsx"))...); err != nil {
		t.Fatal(err)
	}
}

// isLongStudy picks out the simulations and the backtests of the paper's 40 models, which take up to minutes.
func isLongStudy(args []string) bool {
	return args[0] == "simulate" || args[0] == "backtest" && slices.Contains(args, "paper")
}

func TestTheDocsCommandsRun(t *testing.T) {
	pages, _ := filepath.Glob(fixture.Project("docs/*/*.md"))
	t.Chdir(t.TempDir())
	writeExampleFiles(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	count := 0
	for _, page := range append(pages, fixture.Project("README.md")) {
		for _, args := range commandsIn(t, string(fixture.Bytes(t, page))) {
			count++
			// A long study has its flags and files checked, and stops at its first step.
			ctx, want := t.Context(), error(nil)
			if isLongStudy(args) {
				ctx, want = cancelled, context.Canceled
			}
			if err := run(ctx, args, io.Discard, nil); !errors.Is(err, want) {
				t.Errorf("%s: tailweight %q: %v", filepath.Base(page), args, err)
			}
		}
	}
	if count < 20 {
		t.Errorf("only %d commands were found", count)
	}
}
