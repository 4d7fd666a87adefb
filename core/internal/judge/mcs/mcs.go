// Package mcs finds Hansen, Lunde and Nason's model confidence set: the models
// that the data cannot tell from the best.
//
// One set of stationary-bootstrap resamples serves every round. With d_ij the
// mean loss difference of models i and j, and t_ij that over its bootstrap
// standard deviation, a round tests the surviving models by
//
//	R = max |t_ij|   and   SQ = Σ_{i<j} t_ij²
//
// against the same statistics of the resamples, centred on d_ij. It then drops
// the model whose mean d_ij over the survivors, over its own bootstrap standard
// deviation, is largest. A model's p-value is the largest of the rounds up to its
// own, and the last model's is 1. The 75% set holds those with p ≥ 0.25.
//
// Models whose losses are the same to rounding take part as one model.
package mcs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/numeric/vec"
)

const (
	defaultResamples = 5000
	// MaxMeans bounds models × resamples, and so the memory, at 256 MB.
	MaxMeans = 1 << 25
)

// Options sets the bootstrap. The zero value is usable.
type Options struct {
	Resamples int // 0 means 5,000
	Block     int // mean block length in days; 0 means ⌊√days⌋
	Seed      uint64
}

// PValues holds one model's p-values by the two statistics.
type PValues struct {
	R  float64 `json:"r"`
	SQ float64 `json:"sq"`
}

// Run gives each model's p-values from losses[model][day]. They do not depend on
// the order of the models. Where there are none, the error is a plain sentence.
func Run(losses [][]float64, options Options) ([]PValues, error) {
	if why := whyUnusable(losses, options); why != "" {
		return nil, errors.New(why)
	}
	distinct, places := merge(losses)
	found := []PValues{{1, 1}}
	if len(distinct) > 1 {
		days := len(losses[0])
		options.Resamples = cmp.Or(options.Resamples, defaultResamples)
		options.Block = cmp.Or(options.Block, int(math.Sqrt(float64(days))))
		if why := whyUnresampled(len(distinct), days, options); why != "" {
			return nil, errors.New(why)
		}
		found = pValues(resample(distinct, options, maxPrefixSums))
	}
	result := make([]PValues, len(losses))
	for i, place := range places {
		result[i] = found[place]
	}
	return result, nil
}

func whyUnusable(losses [][]float64, options Options) string {
	if len(losses) == 0 {
		return "There are no models to compare."
	}
	if options.Resamples < 0 || options.Block < 0 {
		return "The number of resamples and the block length cannot be negative."
	}
	for _, daily := range losses {
		if len(daily) != len(losses[0]) {
			return "The models' losses do not cover the same days."
		}
		if len(losses) > 1 && !vec.Finite(daily...) {
			return "Some losses are not finite numbers, so the models cannot be compared."
		}
	}
	return ""
}

func whyUnresampled(models, days int, options Options) string {
	switch {
	case days < score.MinDays:
		return fmt.Sprintf("The model confidence set needs at least %d days.", score.MinDays)
	case options.Block > days/2:
		return fmt.Sprintf("Blocks of %d days are too long to resample %d days: use at most %d.", options.Block, days, days/2)
	case options.Resamples > MaxMeans/models:
		return fmt.Sprintf("With %d models the confidence set can use at most %d resamples.", models, MaxMeans/models)
	}
	return ""
}

// merge keeps one of each group of models with the same losses, and gives each
// model's place among those kept. Both the choice and the order follow from the
// losses alone.
func merge(losses [][]float64) (distinct [][]float64, places []int) {
	waiting := make([]int, len(losses))
	for i := range waiting {
		waiting[i] = i
	}
	order.Stable(waiting, func(i, j int) int { return slices.Compare(losses[i], losses[j]) })
	places = make([]int, len(losses))
	for len(waiting) > 0 {
		group := []int{waiting[0]}
		waiting = waiting[1:]
		// Sameness to rounding is not transitive, so every member draws in its own.
		for next := 0; next < len(group); next++ {
			member := group[next]
			places[member] = len(distinct)
			waiting = slices.DeleteFunc(waiting, func(i int) bool {
				same := score.Same(losses[member], losses[i])
				if same {
					group = append(group, i)
				}
				return same
			})
		}
		distinct = append(distinct, losses[group[0]])
	}
	return distinct, places
}
