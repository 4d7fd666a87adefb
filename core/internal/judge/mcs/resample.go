package mcs

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

const (
	// maxPrefixSums bounds the table of prefix sums at 32 MB.
	maxPrefixSums = 1 << 22
	// resolution is the share of a model's mean absolute loss that rounding may
	// leave in its means.
	resolution = 1e-12
)

// model is what the rounds need of one model's losses, in a unit common to all.
type model struct {
	mean   float64
	noise  float64   // the rounding error of a mean
	shifts []float64 // each resample's mean, less mean
}

// blocks draws Politis and Romano's stationary bootstrap: runs of days that
// start anywhere, have geometric lengths, and wrap from the last day to the first.
type blocks struct {
	random *rand.Rand
	days   int
	spread float64
}

func newBlocks(days int, options Options) blocks {
	spread := -1 / math.Log1p(-1/float64(options.Block))
	return blocks{rand.New(rand.NewPCG(options.Seed, 0)), days, spread}
}

// next draws a block of at most limit days.
func (b blocks) next(limit int) (start, length int) {
	return b.random.IntN(b.days), min(limit, 1+int(b.random.ExpFloat64()*b.spread))
}

// resample bootstraps every model's mean loss on the same resamples. It takes
// as many models at a time as have room in a table of tableSize prefix sums.
func resample(losses [][]float64, options Options, tableSize int) []model {
	days := len(losses[0])
	// In units of the largest loss, no square overflows.
	unit := 0.0
	for _, daily := range losses {
		unit = max(unit, floats.Norm(daily, math.Inf(1)))
	}
	models := make([]model, len(losses))
	width := min(len(losses), max(1, tableSize/days))
	table := make([]float64, width*days)
	for first := 0; first < len(losses); first += width {
		batch := models[first:min(first+width, len(losses))]
		for i := range batch {
			batch[i] = tabulate(losses[first+i], unit, table[i:], len(batch))
			batch[i].shifts = make([]float64, options.Resamples)
		}
		sumBlocks(batch, table, newBlocks(days, options))
	}
	return models
}

// tabulate writes, stride apart, the sum of a model's centred losses before each day.
func tabulate(daily []float64, unit float64, prefix []float64, stride int) model {
	var sum, size float64
	for _, loss := range daily {
		sum += loss / unit
		size += math.Abs(loss / unit)
	}
	days := float64(len(daily))
	mean, before := sum/days, 0.0
	for t, loss := range daily {
		prefix[t*stride] = before
		before += loss/unit - mean
	}
	return model{mean: mean, noise: resolution * size / days}
}

// sumBlocks fills the models' shifts from table[day][model]. A block costs one
// subtraction a model, even if it wraps, because centred losses sum to zero.
func sumBlocks(batch []model, table []float64, draw blocks) {
	sums := make([]float64, len(batch))
	for b := range batch[0].shifts {
		clear(sums)
		for left := draw.days; left > 0; {
			start, length := draw.next(left)
			left -= length
			end := (start + length) % draw.days
			low, high := table[start*len(sums):][:len(sums)], table[end*len(sums):][:len(sums)]
			for i := range sums {
				sums[i] += high[i] - low[i]
			}
		}
		for i, sum := range sums {
			batch[i].shifts[b] = sum / float64(draw.days)
		}
	}
}
