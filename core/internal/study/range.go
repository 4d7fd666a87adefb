package main

import (
	"fmt"
	"log"
	"path/filepath"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/engine"
)

const ranged = "WQ-Range"

// What WQ-Range must reach.
const (
	leastGain        = 0.018 // in the mean daily joint loss
	rangePaperTarget = 4225
	// These bound the violation rate at ten days.
	leastRate, mostRate = 0.02, 0.032
)

// studyRange sets WQ-Range beside WQ-Steady, and prints the table of docs/range.md.
func studyRange(outside string) {
	inputs := readAll(filepath.Join(outside, "data", "ohlc", "[A-Z]*.csv"))
	fmt.Printf("%d series.\n\n| Horizon | Window | Loss less %s's | Error | Wins | Violations | Those of %[2]s |\n", len(inputs), steady)
	fmt.Println("|--:|--:|--:|--:|--:|--:|--:|")
	isMet := true
	for _, window := range []int{250, 500, 1000, 2000} {
		gap, _ := printRangeRow(inputs, window, 1)
		isMet = isMet && gap <= -leastGain
	}
	for _, window := range []int{250, 500, 1000, 2000} {
		gap, rate := printRangeRow(inputs, window, 10)
		isMet = isMet && gap <= 0 && rate >= leastRate && rate <= mostRate
	}
	loss := paperDesign(ranged, inputs)
	fmt.Printf("\nMean joint loss in the paper's design: %.1f\n", loss)
	if !isMet || loss > rangePaperTarget {
		log.Fatalf("%s misses a target", ranged)
	}
}

// printRangeRow gives WQ-Range's mean joint loss less WQ-Steady's, and its violation rate.
func printRangeRow(inputs []engine.Input, window, horizon int) (gap, rate float64) {
	var gaps, rates, steadyRates []float64
	for _, input := range inputs {
		days := min(2500, len(input.Series.Values)-1-window)
		if days < 250 {
			continue
		}
		s := backtest(input, engine.Options{
			Defaults: 3, Models: []string{ranged, steady}, Window: []int{window}, Days: &days, Refit: new(20), Horizon: &horizon, Draws: new(4000),
		})
		with, without := s.Model(ranged), s.Model(steady)
		gaps = append(gaps, (*with.JointLoss-*without.JointLoss)/float64(len(s.Returns)))
		rates, steadyRates = append(rates, with.ViolationRate), append(steadyRates, without.ViolationRate)
	}
	gap, deviation := stat.MeanStdDev(gaps, nil)
	rate = stat.Mean(rates, nil)
	wins := floats.Count(func(gap float64) bool { return gap < 0 }, gaps)
	fmt.Printf("| %d | %d | %+.0f | %.0f | %d of %d | %.2f%% | %.2f%% |\n", horizon, window,
		1000*gap, 1000*stat.StdErr(deviation, float64(len(gaps))), wins, len(gaps), 100*rate, 100*stat.Mean(steadyRates, nil))
	return gap, rate
}
