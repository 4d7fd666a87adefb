package mcs

import (
	"math"
	"slices"
)

// tie is how near a resampled statistic must come to count as reaching the
// observed one. Models that differ on one day only tie in half the resamples,
// and rounding must not decide those.
const tie = 1 - 1e-6

// pValues runs the rounds. Both statistics drop the models in the same order,
// so it finds that order first and then goes through the rounds backwards, where
// each adds only the pairs of one model: models² × resamples steps in all.
func pValues(models []model) []PValues {
	variances := pairVariances(models)
	order := eliminationOrder(models, variances)
	last := len(order) - 1

	result := make([]PValues, len(models))
	result[order[last]] = PValues{1, 1}
	// R is kept squared, which orders the resamples alike.
	var r, sq float64
	resampledR := make([]float64, len(models[0].shifts))
	resampledSQ := make([]float64, len(resampledR))
	for round := last - 1; round >= 0; round-- {
		i := order[round]
		for _, j := range order[round+1:] {
			a, b := models[i], models[j]
			weight := precision(variances[i][j], a.noise+b.noise)
			square := (a.mean - b.mean) * (a.mean - b.mean) * weight
			r, sq = max(r, square), sq+square
			addPair(resampledR, resampledSQ, a.shifts, b.shifts, weight)
		}
		result[i] = PValues{shareReaching(resampledR, r), shareReaching(resampledSQ, sq)}
	}
	for round, i := range order[1:] {
		before := result[order[round]]
		result[i] = PValues{max(result[i].R, before.R), max(result[i].SQ, before.SQ)}
	}
	return result
}

// precision is 1/variance, with the variance no smaller than rounding can
// resolve. A constant difference then has a huge t, and its resamples none.
func precision(variance, noise float64) float64 {
	const smallest = 1e-290 // leaves room to sum every pair's square
	return 1 / max(variance, noise*noise, smallest)
}

// pairVariances gives the bootstrap variance of every mean loss difference.
func pairVariances(models []model) [][]float64 {
	variances := make([][]float64, len(models))
	for i, a := range models {
		variances[i] = make([]float64, len(models))
		for j, b := range models[:i] {
			variances[i][j] = meanSquareGap(a.shifts, b.shifts)
			variances[j][i] = variances[i][j]
		}
	}
	return variances
}

func meanSquareGap(a, b []float64) float64 {
	b = b[:len(a)]
	sum := 0.0
	for k := range a {
		gap := a[k] - b[k]
		sum += gap * gap
	}
	return sum / float64(len(a))
}

// eliminationOrder lists the models from the first dropped to the last left.
// It needs no pass over the resamples: among n survivors, the variance of model
// i's distance from their mean is Σ_j v_ij/n − Σ_jk v_jk/(2n²).
func eliminationOrder(models []model, variances [][]float64) []int {
	survivors := make([]int, len(models))
	for i := range survivors {
		survivors[i] = i
	}
	var order []int
	rows := make([]float64, len(models))
	for len(survivors) > 0 {
		n := float64(len(survivors))
		var mean, noise, all float64
		for _, i := range survivors {
			rows[i] = 0
			for _, j := range survivors {
				rows[i] += variances[i][j] / n
			}
			all += rows[i] / n
			mean += models[i].mean / n
			noise += models[i].noise / n
		}
		worst, largest := 0, math.Inf(-1)
		for at, i := range survivors {
			if t := (models[i].mean - mean) * math.Sqrt(precision(rows[i]-all/2, noise)); t > largest {
				worst, largest = at, t
			}
		}
		order = append(order, survivors[worst])
		survivors = slices.Delete(survivors, worst, worst+1)
	}
	return order
}

// addPair takes one pair's squared t into each resample's largest and sum.
func addPair(largest, sum, a, b []float64, weight float64) {
	largest, sum, b = largest[:len(a)], sum[:len(a)], b[:len(a)]
	for k := range a {
		gap := a[k] - b[k]
		square := gap * gap * weight
		sum[k] += square
		if square > largest[k] {
			largest[k] = square
		}
	}
}

func shareReaching(resampled []float64, observed float64) float64 {
	count := 0
	for _, statistic := range resampled {
		if statistic >= observed*tie {
			count++
		}
	}
	return float64(count) / float64(len(resampled))
}
