package mcs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// plainMeans gives means[resample][model] by visiting every resampled day.
func plainMeans(losses [][]float64, options Options) [][]float64 {
	days := len(losses[0])
	draw := newBlocks(days, options)
	means := make([][]float64, options.Resamples)
	for b := range means {
		means[b] = make([]float64, len(losses))
		for left := days; left > 0; {
			start, length := draw.next(left)
			left -= length
			for t := range length {
				for i, daily := range losses {
					means[b][i] += daily[(start+t)%days] / float64(days)
				}
			}
		}
	}
	return means
}

// plainRun follows the package comment word for word, a round at a time.
func plainRun(losses [][]float64, options Options) []PValues {
	resampled := plainMeans(losses, options)
	var observed []float64
	var survivors []int
	for i, daily := range losses {
		observed, survivors = append(observed, stat.Mean(daily, nil)), append(survivors, i)
	}
	// studentise gives the t of model i's mean difference from others, and its resamples'.
	studentise := func(i int, others ...int) (float64, []float64) {
		difference := func(means []float64) (d float64) {
			for _, j := range others {
				d += (means[i] - means[j]) / float64(len(others))
			}
			return d
		}
		d, centred := difference(observed), make([]float64, len(resampled))
		for b, means := range resampled {
			centred[b] = difference(means) - d
		}
		deviation := math.Sqrt(floats.Dot(centred, centred) / float64(len(centred)))
		floats.Scale(1/deviation, centred)
		return d / deviation, centred
	}
	share := func(values []float64, from float64) float64 {
		return float64(floats.Count(func(v float64) bool { return v >= from }, values)) / float64(len(values))
	}

	result := make([]PValues, len(losses))
	var running PValues
	for len(survivors) > 1 {
		var r, sq float64
		rs, sqs := make([]float64, len(resampled)), make([]float64, len(resampled))
		excess := make([]float64, len(survivors))
		for at, i := range survivors {
			excess[at], _ = studentise(i, survivors...)
			for _, j := range survivors[:at] {
				t, ts := studentise(i, j)
				r, sq = max(r, math.Abs(t)), sq+t*t
				for b, t := range ts {
					rs[b], sqs[b] = max(rs[b], math.Abs(t)), sqs[b]+t*t
				}
			}
		}
		running = PValues{max(running.R, share(rs, r)), max(running.SQ, share(sqs, sq))}
		worst := floats.MaxIdx(excess)
		result[survivors[worst]] = running
		survivors = slices.Delete(survivors, worst, worst+1)
	}
	result[survivors[0]] = PValues{1, 1}
	return result
}

func TestRunAgreesWithItsPlainTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for seed := range uint64(40) {
		handicaps := make([]float64, 2+random.IntN(10))
		for i := range handicaps {
			handicaps[i] = 0.4 * random.Float64()
		}
		losses := simulate(seed, 20+random.IntN(200), handicaps...)
		options := Options{Resamples: 200, Block: 1 + random.IntN(10), Seed: seed}
		want := plainRun(losses, options)
		if got := mustRun(t, losses, options); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		// A table with room for three models at a time.
		if got := pValues(resample(losses, options, 3*len(losses[0]))); !slices.Equal(got, want) {
			t.Fatalf("seed %d in batches: got %v, want %v", seed, got, want)
		}
	}
}
