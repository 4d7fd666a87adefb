package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/engine"
	"tailweight/core/series"
)

const (
	benchmark = "GJR-GARCH-t"
	// panelSlack is how far the mean daily score may be from the reference trial's.
	panelSlack = 0.003
	// paperTarget is the mean joint loss to reach in the paper's design.
	paperTarget = 4275
)

var rivals = []string{steady, "WQ-Beta-3-AS", benchmark, "Historical", "EWMA-Normal", "Student-t"}

// studySteady sets WQ-Steady beside its rivals on real series, and prints the table of docs/reference/extensions.md.
func studySteady(outside string) {
	inputs := readAll(filepath.Join(outside, "data", "indices", "*.csv"), filepath.Join(outside, "data", "panel", "*.csv"),
		"static/samples/*_per_*.csv")
	fmt.Printf("%d series. Each cell is the mean daily joint loss minus %s's, times 1,000, and the violation rate.\n\n",
		len(inputs), benchmark)
	fmt.Printf("| Returns | Window | %s | Wins | Error |\n|---|--:|%s\n", strings.Join(rivals, " | "),
		strings.Repeat("--:|", len(rivals)+2))
	dailyLosses := map[int]float64{}
	for _, window := range []int{250, 500, 1000, 2000} {
		dailyLosses[window] = printRow("Daily", inputs, window, 2500, 20)
	}
	week := func(t time.Time) int { year, week := t.ISOWeek(); return 100*year + week }
	for _, window := range []int{100, 250, 500} {
		printRow("Weekly", thinned(inputs, week), window, 2500, 4)
	}
	for _, window := range []int{100, 120, 150} {
		printRow("Monthly", thinned(inputs, func(t time.Time) int { return 100*t.Year() + int(t.Month()) }), window, 2500, 1)
	}
	loss := paperDesign(steady, inputs)
	fmt.Printf("\nMean joint loss in the paper's design: %.1f\n", loss)
	if loss > paperTarget {
		log.Fatalf("%s should be at %v or less in the paper's design", steady, paperTarget)
	}
	compareWithTrial(dailyLosses, filepath.Join(outside, "reference", "steady-panel.csv"))
}

// compareWithTrial holds the daily losses, by window, to those of a separate program.
func compareWithTrial(losses map[int]float64, path string) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("There is no %s, so the losses are not compared with a reference trial.\n", path)
		return
	}
	reference := readReference(path)
	for _, window := range slices.Sorted(maps.Keys(losses)) {
		gap := losses[window] - reference[window]
		fmt.Printf("Daily loss of %s less the reference trial's, at a window of %d: %+.5f\n", steady, window, gap)
		if !(math.Abs(gap) <= panelSlack) {
			log.Fatalf("%s should be within %v of the trial", steady, panelSlack)
		}
	}
}

// readReference gives WQ-Steady's mean loss over the series, by window.
func readReference(path string) map[int]float64 {
	rows := must(csv.NewReader(strings.NewReader(string(must(os.ReadFile(path))))).ReadAll())
	sums, counts := map[int]float64{}, map[int]float64{}
	for _, row := range rows[1:] {
		window := must(strconv.Atoi(row[1]))
		sums[window] += must(strconv.ParseFloat(row[slices.Index(rows[0], steady)], 64))
		counts[window]++
	}
	for window := range sums {
		sums[window] /= counts[window]
	}
	return sums
}

// thinned keeps the last price of each week or month.
func thinned(inputs []engine.Input, period func(time.Time) int) (kept []engine.Input) {
	for _, input := range inputs {
		all, s := input.Series, series.Series{Kind: series.Prices}
		for i, t := range all.Times[:len(all.Times)-1] {
			if period(time.Unix(t, 0).UTC()) != period(time.Unix(all.Times[i+1], 0).UTC()) {
				s.Times, s.Values = append(s.Times, t), append(s.Values, all.Values[i])
			}
		}
		kept = append(kept, engine.Input{Name: input.Name, Series: s})
	}
	return kept
}

// printRow forecasts up to that many of each series' last steps, and gives WQ-Steady's mean loss.
func printRow(label string, inputs []engine.Input, window, steps, refit int) float64 {
	losses, rates := map[string]float64{}, map[string]float64{}
	var gaps []float64
	for _, input := range inputs {
		days := min(steps, len(input.Series.Values)-1-window)
		s := backtest(input, engine.Options{Models: rivals, Window: []int{window}, Days: &days, Refit: &refit})
		gaps = append(gaps, 1000*(*s.Model(steady).JointLoss-*s.Model(benchmark).JointLoss)/float64(days))
		for _, m := range s.Models {
			losses[m.Name] += *m.JointLoss / float64(days*len(inputs))
			rates[m.Name] += m.ViolationRate / float64(len(inputs))
		}
	}
	fmt.Printf("| %s | %d |", label, window)
	for _, name := range rivals {
		if loss, ran := losses[name]; ran {
			fmt.Printf(" %+.0f (%.2f%%)", 1000*(loss-losses[benchmark]), 100*rates[name])
		}
		fmt.Print(" |")
	}
	wins := floats.Count(func(gap float64) bool { return gap < 0 }, gaps)
	fmt.Printf(" %d | %.0f |\n", wins, stat.StdErr(stat.StdDev(gaps, nil), float64(len(gaps))))
	return losses[steady]
}
