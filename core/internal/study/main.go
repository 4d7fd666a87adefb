// Command study measures the tables of the docs. The first writes its own, and the others print theirs. From the project's root:
//
//	go run ./core/internal/study paper OUTSIDE_DATA
//	go run ./core/internal/study steady OUTSIDE_DATA
//	go run ./core/internal/study range OUTSIDE_DATA
//	go run ./core/internal/study interval
//
// Each takes a few minutes at most, and fails if a figure misses its target.
package main

import (
	"context"
	"log"
	"os"
	"path/filepath"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/series"
)

const steady = "WQ-Steady"

func main() {
	log.SetFlags(0)
	switch args := os.Args[1:]; {
	case len(args) == 2 && args[0] == "paper":
		studyPaper(args[1])
	case len(args) == 2 && args[0] == "steady":
		studySteady(args[1])
	case len(args) == 2 && args[0] == "range":
		studyRange(args[1])
	case len(args) == 1 && args[0] == "interval":
		studyInterval()
	default:
		log.Fatal("usage, from the project's root: go run ./core/internal/study (paper | steady | range) OUTSIDE_DATA, or interval")
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// readAll reads the files that match the patterns, each under its own name.
func readAll(patterns ...string) (inputs []engine.Input) {
	for _, pattern := range patterns {
		paths := must(filepath.Glob(pattern))
		if paths == nil {
			log.Fatal("no file matches ", pattern)
		}
		for _, path := range paths {
			reading := must(series.Read(must(os.ReadFile(path)), series.Options{}))
			inputs = append(inputs, engine.NewInput(strings.TrimSuffix(filepath.Base(path), ".csv"), reading))
		}
	}
	return inputs
}

func backtest(input engine.Input, options engine.Options) engine.SeriesResult {
	options.Resamples = new(100) // the confidence set is not used
	return must(engine.Run(context.Background(), must(engine.NewBacktest([]engine.Input{input}, options)), 0, nil)).Series[0]
}

var paperWindows = map[string]int{"SP500": 1905, "NASDAQ": 1892, "HSI": 1890, "FTSE": 1943, "DAX": 1936, "SMI": 1930, "ASX200": 1871}

// paperDesign gives a model's mean joint loss over 2,000 days of each index from 2008, with daily refits.
func paperDesign(model string, inputs []engine.Input) (mean float64) {
	for _, input := range inputs {
		if window, isIndex := paperWindows[input.Name]; isIndex {
			options := engine.Options{Models: []string{model}, Window: []int{window}, Start: "2008-01-01", Days: new(2000)}
			mean += *backtest(input, options).Models[0].JointLoss / float64(len(paperWindows))
		}
	}
	return mean
}
