package main

import (
	"context"
	"fmt"
	"math"

	"tailweight/core/engine"
	"tailweight/core/internal/models/process"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/series"
)

const coverageSeries = 200

// market is a process whose true VaR and ES are known.
type market struct {
	name string
	process.Process
}

// tail gives the true VaR and ES over some days, from the first day's σ. Beyond one day, it simulates the squared process.
func (m market) tail(sigma, alpha float64, days int) (valueAtRisk, shortfall float64) {
	if days == 1 {
		quantile, tailMean := dist.StudentTail(m.Nu, alpha)
		return sigma * quantile, sigma * tailMean
	}
	random, errors, sums := dist.NewRandom(2), make([]float64, days), make([]float64, 50_000)
	for path := range sums {
		dist.Student{Nu: m.Nu}.Draw(random, errors)
		variance := sigma * sigma
		for _, z := range errors {
			r := math.Sqrt(variance) * z
			sums[path], variance = sums[path]+r, m.Omega+m.Gamma*r*r+m.Delta*variance
		}
	}
	return empirical.Tail(sums, alpha)
}

// studyInterval counts how often the 90% interval holds the truth, and prints the table of docs/reference/interval.md.
func studyInterval() {
	first := market{"The paper's first",
		process.Process{Name: process.AbsoluteValue, Omega: 0.05, Gamma: 0.1, Delta: 0.85, Nu: 10, BurnIn: 1000}}
	garch := market{"GARCH, ν = 5", process.Process{Name: "garch-t", Omega: 0.05, Gamma: 0.1, Delta: 0.85, Nu: 5, BurnIn: 1000}}
	independent := market{"Independent t, ν = 5", process.Process{Name: "garch-t", Omega: 1, Nu: 5, BurnIn: 1}}
	fmt.Println("| Model | Window | Level | Days | Process | True VaR inside | True ES inside | ES, about | No interval |")
	fmt.Println("|---|--:|--:|--:|---|--:|--:|--:|--:|")
	printCoverage(steady, 250, 0.025, 1, first)
	printCoverage(steady, 250, 0.01, 1, garch)
	printCoverage(steady, 1000, 0.025, 1, garch)
	printCoverage("WQ-Beta-3-AS", 1900, 0.025, 1, first)
	printCoverage("WQ-Beta-3-AS", 250, 0.025, 1, first)
	printCoverage("GJR-GARCH-t", 250, 0.025, 1, garch)
	printCoverage("GJR-GARCH-t", 1000, 0.025, 1, garch)
	for _, horizon := range []int{10, 20, 60} {
		printCoverage("GARCH-t", 1000, 0.025, horizon, garch)
	}
	for _, window := range []int{250, 500, 1000, 2000} {
		printCoverage("Historical", window, 0.025, 1, independent)
	}
	printCoverage("Historical", 250, 0.01, 1, independent)
	printCoverage("Historical", 1000, 0.01, 1, independent)
}

func printCoverage(model string, window int, alpha float64, horizon int, m market) {
	var count, holdsVaR, holdsES, width float64
	holds := func(ends [2]float64, truth float64) float64 {
		if ends[0] <= truth && truth <= ends[1] {
			return 1
		}
		return 0
	}
	for i := range coverageSeries {
		returns, sigmas := m.Draw(1, i, window)
		input := engine.Input{Series: series.Series{Kind: series.Percent, Values: returns}}
		options := engine.Options{
			Models: []string{model}, Alpha: &alpha, Interval: new(0.9), Seed: new(uint64(i)), Horizon: &horizon, Draws: new(20_000),
		}
		fit := must(engine.Fit(context.Background(), input, options, nil)).Models[0]
		if fit.Interval == nil {
			continue
		}
		count++
		trueVaR, trueES := m.tail(sigmas[window], alpha, horizon)
		holdsVaR += holds(fit.Interval.VaR, trueVaR)
		holdsES += holds(fit.Interval.ES, trueES)
		width += (fit.Interval.ES[1] - fit.Interval.ES[0]) / math.Abs(fit.ES) / 2
	}
	fmt.Printf("| %s | %d | %g%% | %d | %s | %.0f%% | %.0f%% | ±%.0f%% | %.0f%% |\n",
		model, window, 100*alpha, horizon, m.name, 100*holdsVaR/count, 100*holdsES/count, 100*width/count, 100-100*count/coverageSeries)
}
