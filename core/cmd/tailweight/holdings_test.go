package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/series"
)

func scratchFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// madeUpPanel has prices for the assets S0, S1 and so on, side by side or stacked.
func madeUpPanel(assets int) (wide, long string) {
	const days = 300
	rows, stacked := make([]string, days+1), []string{"Date,Ticker,Close"}
	rows[0] = "Date"
	for asset := range assets {
		rows[0] += fmt.Sprint(",S", asset)
		price := 50.0 + float64(asset)
		for day, change := range fixture.Returns(uint64(asset), days) {
			date := series.FormatTime(int64(19000+day)*86400, false)
			if asset == 0 {
				rows[day+1] = date
			}
			price *= 1 + change/100
			rows[day+1] += fmt.Sprintf(",%.2f", price)
			stacked = append(stacked, fmt.Sprintf("%s,S%d,%.2f", date, asset, price))
		}
	}
	return strings.Join(rows, "\n"), strings.Join(stacked, "\n")
}

// withoutNotes gives what a fit prints, from its table to its notes.
func withoutNotes(t *testing.T, args ...string) string {
	t.Helper()
	_, table, found := strings.Cut(output(t, append(args, "--models", "Historical")...), "\nHistorical ")
	if !found {
		t.Fatalf("%q prints no table", args)
	}
	table, _, _ = strings.Cut(table, "note:")
	return strings.TrimSpace(table)
}

func TestAListGivesWhatItsFlagsWould(t *testing.T) {
	wide, long := madeUpPanel(200)
	prices := scratchFile(t, wide)
	var all, counts []string
	everything := "Ticker,Shares"
	for i := range 200 {
		all, counts = append(all, fmt.Sprint("S", i)), append(counts, fmt.Sprint(i+1))
		everything += "\n" + all[i] + "," + counts[i]
	}
	const two = "Portfolio,Stock,Holding\nA,S2,120\nA,S1,45\nB,S2,10\nB,S0,-200"
	for _, c := range []struct{ file, list, flags, same string }{
		{prices, two, "--portfolio A", "--column S2,S1 --shares 120,45"},
		{scratchFile(t, long), two, "", "--column S2,S1,S0 --shares 130,45,-200"},
		{prices, "Name,Amount\nS1,3000\nS7,-1000", "", "--column S1,S7 --weights 0.75,-0.25 --amount 4000"},
		{prices, "S1,60%\nNONE,10%\nS7,30%", "--skip-unmatched", "--column S1,S7 --weights 0.6,0.3"},
		{prices, everything, "", "--column " + strings.Join(all, ",") + " --shares " + strings.Join(counts, ",")},
	} {
		got := withoutNotes(t, append([]string{"fit", c.file, "--holdings", scratchFile(t, c.list)}, strings.Fields(c.flags)...)...)
		if want := withoutNotes(t, append([]string{"fit", prices}, strings.Fields(c.same)...)...); got != want {
			t.Errorf("%.40q gives\n%.600s\nwant\n%.600s", c.list, got, want)
		}
	}
}

func TestNoHoldingIsDroppedQuietly(t *testing.T) {
	list := scratchFile(t, "Name,A,B\nUSD_per_GBP,20000,\nGold,10000,\nJPY per USD,,50000\nCash,,10000")
	for flags, want := range map[string]string{
		"fit":                             "no series for Gold and Cash. Add their prices",
		"fit --skip-unmatched":            "their risk is left out: Gold and Cash.",
		"describe --skip-unmatched":       "--portfolio A|B|Total",
		"backtest --portfolio b":          "no series for Cash.",
		"fit --portfolio C":               `It has "A", "B", "Total"`,
		"fit --weights 1,1":               "leave out --weights",
		"fit --skip-unmatched --amount 5": "leave out --amount",
	} {
		var out strings.Builder
		if err := run(t.Context(), append(strings.Fields(flags), pound, yen, "--holdings", list, "--window", "250"), &out, nil); err != nil {
			out.WriteString(err.Error())
		}
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s: no %q in\n%s", flags, want, &out)
		}
	}
}

func TestDoubtsAboutAListAreWarnings(t *testing.T) {
	many := "Ticker,Shares\nBBB,1"
	for i := range 500 {
		many += fmt.Sprintf("\nGONE%d,1", i)
	}
	for list, want := range map[string]string{
		"testdata/holdings_pence.csv":                        `WARNING: The list has its own prices, and that of "AAA.L" (115.758) is 100 times smaller`,
		"testdata/holdings_after_summary.xlsx":               `"Holdings" was read`,
		scratchFile(t, "Name,Now,New\nBBB,.7,.2\nCCC,.3,.8"): `WARNING: The list has several portfolios ("Now", "New"), and "Now" was used.`,
		scratchFile(t, many):                                 "GONE18 and 481 more.\n",
	} {
		got := output(t, "fit", "testdata/prices_pence.csv", "--holdings", list, "--skip-unmatched", "--models", "Historical")
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
