// Command baseline times CAViaR fits by the paper's recipe, as the yardstick of
// the benchmark: 10,000 random starts, the best two polished by Nelder–Mead. It
// prints the mean milliseconds of a fit to a file's last 1,900 returns, over
// SAV and AS, on one thread.
package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"time"

	"gonum.org/v1/gonum/optimize"

	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/series"
)

const (
	windowSize = 1900
	level      = 0.025
	starts     = 10_000
	rounds     = 9
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: baseline PRICES.csv")
	}
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	reading, err := series.Read(data, series.Options{})
	if err != nil {
		log.Fatal(err)
	}
	returns, _, _ := reading.Series.Returns()
	window := returns[max(0, len(returns)-windowSize):]

	runtime.GOMAXPROCS(1)
	var times []time.Duration
	for round := range uint64(rounds) {
		began := time.Now()
		fitByRecipe(caviar.SAV, window, round)
		fitByRecipe(caviar.AS, window, round)
		times = append(times, time.Since(began)/2)
	}
	slices.Sort(times)
	fmt.Println(times[rounds/2].Seconds() * 1000)
}

// fitByRecipe gives the least quantile loss that the recipe finds.
func fitByRecipe(spec caviar.Spec, window []float64, seed uint64) float64 {
	loss := lossOf(spec, window)
	random := rand.New(rand.NewPCG(seed, 0))
	type candidate struct {
		params []float64
		loss   float64
	}
	best := [2]candidate{{loss: math.Inf(1)}, {loss: math.Inf(1)}}
	params := make([]float64, 3)
	if spec == caviar.AS {
		params = make([]float64, 4)
	}
	for range starts {
		// A loss is negative here, so all but the persistence start on [−1, 0].
		for i := range params {
			params[i] = -random.Float64()
		}
		params[len(params)-1] *= -1
		if value := loss(params); value < best[1].loss {
			best[1] = candidate{slices.Clone(params), value}
			if value < best[0].loss {
				best[0], best[1] = best[1], best[0]
			}
		}
	}
	least := best[0].loss
	for _, start := range best {
		if polished, err := optimize.Minimize(optimize.Problem{Func: loss}, start.params, nil, &optimize.NelderMead{}); err == nil {
			least = min(least, polished.F)
		}
	}
	return least
}

// lossOf gives the quantile loss as a tight loop, so that the yardstick is fair.
func lossOf(spec caviar.Spec, window []float64) func([]float64) float64 {
	first, _ := empirical.Start(window, level)
	gains, losses := make([]float64, len(window)), make([]float64, len(window))
	for t, r := range window {
		gains[t], losses[t] = max(r, 0), max(-r, 0)
	}
	return func(p []float64) float64 {
		intercept, onGain, onLoss, persistence := p[0], p[1], p[1], p[len(p)-1]
		if spec == caviar.AS {
			onLoss = p[2]
		}
		q, sum, size := first, 0.0, 0.0
		for t, r := range window {
			sum += r - q
			size += math.Abs(r - q)
			q = intercept + onGain*gains[t] + onLoss*losses[t] + persistence*q
		}
		// (α − 1[e < 0])·e = (α − ½)·e + |e|/2, which needs no branch.
		return (level-0.5)*sum + size/2
	}
}
