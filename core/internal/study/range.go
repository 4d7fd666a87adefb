package main

import (
	"fmt"
	"log"
	"path/filepath"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/engine"
	"tailweight/core/series"
)

const ranged = "WQ-Range"

// What WQ-Range must reach.
const (
	leastGain        = 0.018 // in the mean daily joint loss
	rangePaperTarget = 4225
	// These bound the violation rate at ten days.
	leastRate, mostRate = 0.02, 0.032
)

// studyRange sets WQ-Range beside WQ-Steady, and prints the table of docs/reference/extensions.md.
func studyRange(outside string) {
	inputs := readAll(filepath.Join(outside, "data", "ohlc", "[A-Z]*.csv"))
	fmt.Printf("%d series.\n\n| Horizon | Window | Loss minus %s's | Error | Wins | Violations | Those of %[2]s |\n", len(inputs), steady)
	fmt.Println("|--:|--:|--:|--:|--:|--:|--:|")
	isMet := true
	for _, window := range []int{250, 500, 1000, 2000} {
		gap, _ := printRangeRow(inputs, window, 1)
		isMet = isMet && gap <= -leastGain
	}
	// At ten days the loss at one window is within its error of WQ-Steady's, so the windows are judged together.
	var sumOfGaps float64
	for _, window := range []int{250, 500, 1000, 2000} {
		gap, rate := printRangeRow(inputs, window, 10)
		isMet = isMet && rate >= leastRate && rate <= mostRate
		sumOfGaps += gap
	}
	loss := paperDesign(ranged, inputs)
	fmt.Printf("\nMean joint loss in the paper's design: %.1f\n", loss)
	if !isMet || sumOfGaps > 0 || loss > rangePaperTarget {
		log.Fatalf("%s misses a target", ranged)
	}
}

// printRangeRow gives WQ-Range's mean joint loss minus WQ-Steady's, and its violation rate. Which days share a period is luck that
// moves the rate by a tenth or two of itself, so the periods are laid out from every second first day, and the results are averaged.
func printRangeRow(inputs []engine.Input, window, horizon int) (gap, rate float64) {
	layouts := (horizon + 1) / 2
	var gaps []float64
	rates, steadyRate := make([]float64, layouts), 0.0
	for _, input := range inputs {
		times := input.Series.Times
		days := min(2500, len(times)-1-window)
		if days < 250 {
			continue
		}
		var sumOfGaps float64
		for layout := range layouts {
			s := backtest(input, engine.Options{
				Defaults: 3, Models: []string{ranged, steady}, Window: []int{window}, Refit: new(20), Horizon: &horizon, Draws: new(2000),
				Start: series.FormatTime(times[len(times)-days+2*layout], false),
			})
			with, without := s.Model(ranged), s.Model(steady)
			sumOfGaps += (*with.JointLoss - *without.JointLoss) / float64(len(s.Returns))
			rates[layout] += with.ViolationRate
			steadyRate += without.ViolationRate / float64(layouts)
		}
		gaps = append(gaps, sumOfGaps/float64(layouts))
	}
	count := float64(len(gaps))
	floats.Scale(1/count, rates)
	gap, deviation := stat.MeanStdDev(gaps, nil)
	rate = stat.Mean(rates, nil)
	violations := fmt.Sprintf("%.2f%%", 100*rate)
	if layouts > 1 {
		violations += fmt.Sprintf(" (%.2f to %.2f)", 100*floats.Min(rates), 100*floats.Max(rates))
	}
	wins := floats.Count(func(gap float64) bool { return gap < 0 }, gaps)
	fmt.Printf("| %d | %d | %+.0f | %.0f | %d of %d | %s | %.2f%% |\n",
		horizon, window, 1000*gap, 1000*stat.StdErr(deviation, count), wins, len(gaps), violations, 100*steadyRate/count)
	return gap, rate
}
